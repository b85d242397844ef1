package check

import (
	"slices"

	"rules_jac/compiler/sema/types"
)

// place is something that can be narrowed: a variable, or a member or an item of another place.
type place struct {
	variable *variable // nil for a member or an item
	parts    map[string]*place
	order    []*place // the parts, for a fixed order
	fact     fact
}

func (p *place) part(name string) *place {
	part := p.parts[name]
	if part == nil {
		if p.parts == nil {
			p.parts = map[string]*place{}
		}
		part = &place{}
		p.parts[name], p.order = part, append(p.order, part)
	}
	return part
}

// fact is what is known of a place at one point of the code. The zero fact knows nothing.
type fact struct {
	t        types.Type
	epoch    int    // when it was learnt
	hunch    bool   // it was copied from a fact that may have been out of date
	partial  bool   // on some path the variable has no value yet
	excluded uint64 // the ordinals of the enum members that it is not
}

func (f fact) equal(g fact) bool {
	if f.t == nil || g.t == nil {
		return f.t == g.t
	}
	return f.hunch == g.hunch && f.partial == g.partial && f.excluded == g.excluded && types.Identical(f.t, g.t)
}

// reach tells whether code can run.
type reach uint8

const (
	reached  reach = iota
	ruledOut       // the types say that a test cannot have gone this way
	ended          // a jump has left
)

// change is one step from the empty state. States share their beginnings, so that a branch costs
// only as much as it changes.
type change struct {
	previous      *change
	depth         int
	place         *place
	before, after fact
}

func depthOf(c *change) int {
	if c == nil {
		return 0
	}
	return c.depth
}

// state is everything known at one point of the code.
type state struct {
	last  *change
	reach reach
}

// flow is the current state, whose facts are kept in their places.
type flow struct {
	state

	// epoch counts the points where other code may have run. A fact about something that other
	// code can assign is only a hunch in a later epoch.
	epoch int

	unsureReads int       // of variables that may have had no value
	recording   int       // how many try statements want the log
	log         []*change // every change that was made inside one
	assigned    []*place  // every place that was assigned inside one
}

func (f *flow) set(p *place, to fact) {
	if p.fact == to {
		return
	}
	f.last = &change{f.last, depthOf(f.last) + 1, p, p.fact, to}
	p.fact = to
	if f.recording > 0 {
		f.log = append(f.log, f.last)
	}
}

// assign notes that p was given a new value.
func (f *flow) assign(p *place, to fact) {
	f.forgetParts(p)
	f.set(p, to)
	if f.recording > 0 {
		f.assigned = append(f.assigned, p)
	}
}

// forgetParts drops what is known of the members and items of p.
func (f *flow) forgetParts(p *place) {
	for _, part := range p.order {
		f.set(part, fact{})
		f.forgetParts(part)
	}
}

// between returns the changes to undo and to redo on the way from one state to another, each latest first.
func between(from, to *change) (undo, redo []*change) {
	for from != to {
		if depthOf(from) > depthOf(to) {
			undo, from = append(undo, from), from.previous
		} else {
			redo, to = append(redo, to), to.previous
		}
	}
	return undo, redo
}

func (f *flow) goTo(s state) {
	undo, redo := between(f.last, s.last)
	for _, c := range undo {
		c.place.fact = c.before
	}
	for _, c := range slices.Backward(redo) {
		c.place.fact = c.after
	}
	f.state = s
}

// merge goes to the state in which one of the given ones holds. It visits them in turn and looks
// only at what differs between neighbours, so that many exits from one long loop stay cheap.
func (c *checker) merge(states ...state) {
	first := slices.MinFunc(states, func(a, b state) int { return int(a.reach) - int(b.reach) })
	c.flow.goTo(first)
	var differing []*place
	merged := map[*place]fact{}
	for _, s := range states {
		if s.reach != first.reach {
			continue
		}
		undo, redo := between(c.flow.last, s.last)
		steps := append(undo, redo...)
		for _, step := range steps {
			if _, seen := merged[step.place]; !seen {
				merged[step.place], differing = step.place.fact, append(differing, step.place)
			}
		}
		c.flow.goTo(s)
		for _, step := range steps {
			merged[step.place] = c.either(step.place, merged[step.place], step.place.fact)
		}
	}
	c.flow.goTo(first)
	for _, p := range differing {
		c.flow.set(p, merged[p])
	}
}

// either returns what is known of p when a or b holds.
func (c *checker) either(p *place, a, b fact) fact {
	if a == b {
		return a
	}
	if a.t == nil {
		a, b = b, a
	}
	if b.t == nil {
		if !c.startsUnassigned(p) {
			return fact{}
		}
		a.partial = true
		return a
	}
	return fact{
		t: c.join(a.t, b.t), epoch: min(a.epoch, b.epoch), hunch: a.hunch || b.hunch,
		partial: a.partial || b.partial, excluded: a.excluded & b.excluded,
	}
}

// allow widens the current state to one in which each of the changes may also have happened.
func (c *checker) allow(changes []*change) {
	for _, ch := range changes {
		c.flow.set(ch.place, c.either(ch.place, ch.place.fact, ch.after))
	}
}
