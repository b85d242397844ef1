package flow

import (
	"slices"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/ir"
)

// Plan says which variables of a function count their references.
type Plan struct {
	variables map[*ir.Local]*variable
	moves     map[*ir.LocalRef]bool
	scattered map[*ir.Local]bool
	counters  counters
}

// Confines reports whether a variable that owns is assigned by one statement, and not needed after the
// block which that is in. It can then be released there, and no other way out of the function sees it.
func (p *Plan) Confines(v *ir.Local) bool { return p.Owns(v) && p.variables[v].blockEnd != 0 }

// CannotOverflow reports whether an operation on ints needs no check.
func (p *Plan) CannotOverflow(e *ir.Binary) bool { return p.counters.steps(e) }

// Scatters reports whether a variable of a tuple type holds just the items, which it owns.
func (p *Plan) Scatters(v *ir.Local) bool { return p.scattered[v] }

// Owns reports whether a variable holds a counted reference. If not, all its values are borrowed.
func (p *Plan) Owns(v *ir.Local) bool { return p.variables[v] != nil && p.variables[v].owns }

// Moves reports whether a read of a variable can take its reference, as nothing reads it afterwards.
func (p *Plan) Moves(ref *ir.LocalRef) bool { return p.moves[ref] }

// A moment is a point in a function, counted in the order of the text. Apart from loops, control
// only moves forward, so a value is needed at most between its assignment and its last use.
type moment int

type span struct{ from, to moment }

// variable is the history of a local variable that can hold a reference.
type variable struct {
	owns     bool
	lends    bool        // a variable that does not own is kept alive by this one
	onHeap   bool        // one of its values is borrowed from the heap
	roots    []*variable // what its values are borrowed from
	assigned []moment
	blockEnd moment // of the block that it is confined to; 0 if there is none
	uses     []*use
}

// use is a read, and the time during which the value that it reads must be kept.
type use struct {
	span
	ref      *ir.LocalRef // nil if it is implicit
	at       moment
	loop     *span // the outermost loop that the value comes from outside of
	replaced bool  // the statement goes on to assign the variable, and nothing in the function can stop that
}

// timeline records the history of a function.
type timeline struct {
	*Module
	variables map[*ir.Local]*variable
	all       []*variable
	now       moment
	frees     []moment
	pending   []*use               // of the statement being read
	sure      map[*variable]moment // the assignment that every path here has passed
	replaced  []certainty          // what sure held before, so that a branch can be undone
	loops     []*span
	guarded   int // how many Try and Finally bodies are open
}

type certainty struct {
	variable *variable
	sure     moment
}

// Plan decides how the variables of a function hold their references.
func (m *Module) Plan(fn *ir.Func) *Plan {
	t := &timeline{Module: m, variables: map[*ir.Local]*variable{}, sure: map[*variable]moment{}}
	t.block(fn.Body)
	for _, v := range t.all {
		for _, u := range v.uses {
			if u.loop != nil {
				u.to = u.loop.to
			}
		}
	}
	t.chooseOwners()
	t.confine(fn.Parameters())
	plan := &Plan{variables: t.variables, moves: map[*ir.LocalRef]bool{}, scattered: m.scattered(fn), counters: findCounters(fn)}
	for _, v := range t.all {
		isLast := v.lastUses()
		for _, u := range v.uses {
			// One node can stand in several places.
			earlier, seen := plan.moves[u.ref]
			plan.moves[u.ref] = (earlier || !seen) && v.owns && !v.lends && isLast(u)
		}
	}
	return plan
}

func (t *timeline) variable(local *ir.Local) *variable {
	if local == nil || local.Shared || !layout.Counted(local.Type) {
		return nil
	}
	if t.variables[local] == nil {
		t.variables[local] = t.newVariable()
	}
	return t.variables[local]
}

func (t *timeline) newVariable() *variable {
	t.all = append(t.all, &variable{})
	return t.all[len(t.all)-1]
}

func (t *timeline) tick() moment {
	t.now++
	return t.now
}

func (t *timeline) effect(node any) {
	if t.FreesItself(node) {
		t.frees = append(t.frees, t.tick())
	}
}

// branch records code that may not run to its end, so that what it assigns is not sure afterwards.
func (t *timeline) branch(record func()) {
	start := len(t.replaced)
	record()
	for _, old := range slices.Backward(t.replaced[start:]) {
		t.sure[old.variable] = old.sure
	}
	t.replaced = t.replaced[:start]
}

func (t *timeline) block(body []ir.Stmt) {
	t.branch(func() { t.statements(body) })
	end := t.tick()
	for _, s := range body {
		if assign, ok := s.(*ir.Assign); ok {
			for _, local := range ir.Bound(assign) {
				if v := t.variable(local); v != nil {
					v.blockEnd = end
				}
			}
		}
	}
}

func (t *timeline) statements(body []ir.Stmt) {
	for _, s := range body {
		t.statement(s)
	}
}

func (t *timeline) statement(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Assign:
		t.assign(s)
	case *ir.While:
		t.loop(func() {
			t.evaluate(s.Cond)
			t.block(s.Body)
			t.block(s.Post)
		})
	case *ir.ForRange:
		t.evaluate(s.Start, s.Stop, s.Step)
		t.loop(func() { t.block(s.Body) })
	case *ir.ForEach:
		t.forEach(s)
	case *ir.Try:
		t.guard(s.Body)
		t.branch(func() {
			t.effect(s)
			t.bind(t.variable(s.Caught), nil)
			t.block(s.Handler)
		})
	case *ir.Finally:
		t.guard(s.Body)
		t.block(s.Cleanup)
	default:
		ir.Parts{
			Expr:  func(e *ir.Expr) { t.evaluate(*e) },
			Stmts: func(body *[]ir.Stmt) { t.block(*body) },
		}.OfStmt(s)
	}
}

func (t *timeline) guard(body []ir.Stmt) {
	t.guarded++
	t.block(body)
	t.guarded--
}

func (t *timeline) loop(round func()) {
	loop := &span{from: t.tick()}
	t.loops = append(t.loops, loop)
	t.branch(round)
	t.loops = t.loops[:len(t.loops)-1]
	loop.to = t.tick()
}

func (t *timeline) assign(s *ir.Assign) {
	place, isLocal := s.Place.(*ir.LocalRef)
	uses := t.together(func() {
		t.expr(s.Value)
		if !isLocal {
			t.expr(s.Place)
		}
		t.effect(s)
	})
	if isStructField(s.Place) {
		for _, root := range roots(s.Place) {
			t.bind(t.variable(root), nil)
		}
	}
	if isLocal {
		for _, u := range uses {
			u.replaced = t.guarded == 0 && u.ref != nil && u.ref.Var == place.Var
		}
		t.bind(t.variable(place.Var), s.Value)
	}
}

// forEach treats the source as a variable that holds it from the start of the loop to the end.
func (t *timeline) forEach(s *ir.ForEach) {
	source := t.newVariable()
	t.evaluate(s.Source)
	t.bind(source, s.Source)
	t.loop(func() {
		t.effect(s)
		for _, local := range ir.Bound(s) {
			if v := t.variable(local); v != nil {
				t.define(v)
				v.owns = v.owns || !holdsItems(s.Source.Type())
				v.onHeap, v.roots = true, append(v.roots, source)
			}
		}
		t.block(s.Body)
	})
	t.together(func() {
		t.read(source, nil)
		for _, root := range roots(s.Source) {
			if t.Survives(s.Source, s) {
				t.read(t.variable(root), nil)
			}
		}
	})
	t.define(source)
}

// bind records an assignment. A nil value is one that must be owned.
func (t *timeline) bind(v *variable, value ir.Expr) {
	if v == nil {
		return
	}
	t.define(v)
	if value == nil || !t.Borrows(value) {
		v.owns = true
		return
	}
	v.onHeap = v.onHeap || t.OnHeap(value)
	for _, root := range roots(value) {
		if lender := t.variable(root); lender != nil {
			v.roots = append(v.roots, lender)
		}
	}
}

func (t *timeline) define(v *variable) {
	t.replaced = append(t.replaced, certainty{v, t.sure[v]})
	t.sure[v] = t.tick()
	v.assigned = append(v.assigned, t.now)
}

func (t *timeline) evaluate(list ...ir.Expr) {
	t.together(func() {
		for _, e := range list {
			t.expr(e)
		}
	})
}

// together records part of a statement. What it reads may be in use until all of it has run.
func (t *timeline) together(record func()) []*use {
	outer := t.pending
	t.pending = nil
	record()
	uses, end := t.pending, t.tick()
	for _, u := range uses {
		u.at, u.to = end, end
	}
	t.pending = outer
	return uses
}

func (t *timeline) expr(e ir.Expr) {
	switch e := e.(type) {
	case *ir.LocalRef:
		t.read(t.variable(e.Var), e)
	case *ir.Closure:
		for _, captured := range e.Func.Captures {
			t.read(t.variable(captured), nil)
		}
	case *ir.Seq:
		t.branch(func() {
			t.statements(e.Stmts)
			t.expr(e.Value)
		})
	default:
		ir.Parts{Expr: func(part *ir.Expr) { t.expr(*part) }}.OfExpr(e)
		t.effect(e)
	}
}

func (t *timeline) read(v *variable, ref *ir.LocalRef) {
	if v == nil {
		return
	}
	u := &use{span: span{from: t.sure[v]}, ref: ref}
	if i := slices.IndexFunc(t.loops, func(loop *span) bool { return loop.from > u.from }); i >= 0 {
		u.loop = t.loops[i]
	}
	v.uses, t.pending = append(v.uses, u), append(t.pending, u)
}

// chooseOwners makes each variable own its values if what it borrows could be freed while it is needed.
func (t *timeline) chooseOwners() {
	for changed := true; changed; {
		changed = false
		for _, v := range t.all {
			if !v.owns && t.endangered(v) {
				v.owns, changed = true, true
			}
		}
	}
	for _, v := range t.all {
		if !v.owns {
			owners, _, _ := v.origins()
			for _, owner := range owners {
				owner.lends = true
			}
		}
	}
}

// confine clears the blockEnd of each variable whose value may be needed outside that block.
func (t *timeline) confine(params []*ir.Local) {
	for _, param := range params {
		if v := t.variable(param); v != nil {
			v.blockEnd = 0
		}
	}
	for _, v := range t.all {
		if len(v.assigned) != 1 || slices.ContainsFunc(v.uses, func(u *use) bool { return u.from != v.assigned[0] }) {
			v.blockEnd = 0
		}
		if owners, _, _ := v.origins(); !v.owns {
			for _, owner := range owners {
				if v.neededAt([]moment{owner.blockEnd}) {
					owner.blockEnd = 0
				}
			}
		}
	}
}

func (t *timeline) endangered(v *variable) bool {
	owners, onHeap, complete := v.origins()
	return !complete || onHeap && v.neededAt(t.frees) ||
		slices.ContainsFunc(owners, func(owner *variable) bool { return v.neededAt(owner.assigned) })
}

// maxLenders is how many variables one may borrow through. Beyond that it owns, so that long chains cost linear time.
const maxLenders = 64

// origins returns the owners that keep a variable's values alive, and whether the heap does too.
func (v *variable) origins() (owners []*variable, onHeap, complete bool) {
	seen := map[*variable]bool{v: true}
	for queue := []*variable{v}; len(queue) > 0; queue = queue[1:] {
		onHeap = onHeap || queue[0].onHeap
		for _, root := range queue[0].roots {
			if seen[root] {
				continue
			}
			if seen[root] = true; len(seen) > maxLenders {
				return nil, true, false
			}
			if root.owns {
				owners = append(owners, root)
			} else {
				queue = append(queue, root)
			}
		}
	}
	return owners, onHeap, true
}

// neededAt reports whether the variable's value may be used after one of the moments, which are in order.
func (v *variable) neededAt(moments []moment) bool {
	return slices.ContainsFunc(v.uses, func(u *use) bool {
		i, _ := slices.BinarySearch(moments, u.from+1)
		return i < len(moments) && moments[i] <= u.to
	})
}

// lastUses returns a test of whether no other read can see the value that one reads, at the same time or later.
func (v *variable) lastUses() func(*use) bool {
	starts, ends, times := v.moments(func(u *use) moment { return u.from }), v.moments(func(u *use) moment { return u.to }), v.moments(func(u *use) moment { return u.at })
	return func(u *use) bool {
		switch {
		case u.ref == nil:
			return false
		case u.replaced:
			return countBefore(times, u.at+1)-countBefore(times, u.at) == 1
		}
		// The reads that have begun and not ended include u itself.
		return u.to == u.at && countBefore(starts, u.at)-countBefore(ends, u.at) == 1
	}
}

// moments returns a moment of each use, in order.
func (v *variable) moments(of func(*use) moment) []moment {
	all := make([]moment, len(v.uses))
	for i, u := range v.uses {
		all[i] = of(u)
	}
	slices.Sort(all)
	return all
}

func countBefore(sorted []moment, limit moment) int {
	n, _ := slices.BinarySearch(sorted, limit)
	return n
}
