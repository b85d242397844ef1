package check

import (
	"slices"

	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// loop collects the states at the jumps of a loop or a switch.
type loop struct {
	outer             *loop
	isSwitch          bool
	breaks, continues []state
}

func (c *checker) jump(s *syntax.Jump) {
	f := c.scope.function
	l := f.loop
	for s.Kind == syntax.Continue && l != nil && l.isSwitch {
		l = l.outer
	}
	switch {
	case s.Kind == syntax.Skip || s.Kind == syntax.Disengage:
		if f.topLevel && f.slots == 0 {
			c.misplacedf(s, codeMisplacedReturn, "'%s' is outside a function", [...]string{syntax.Skip: "skip", syntax.Disengage: "disengage"}[s.Kind])
		}
	case l == nil:
		c.misplacedf(s, codeOutsideLoop, "'%s' is outside a loop", [...]string{syntax.Break: "break", syntax.Continue: "continue"}[s.Kind])
	case s.Kind == syntax.Break:
		l.breaks = append(l.breaks, c.flow.state)
	default:
		l.continues = append(l.continues, c.flow.state)
	}
	c.flow.reach = ended
}

// loopBody checks the body of l, and goes to the state in which the next round starts.
func (c *checker) loopBody(l *loop, body *syntax.Block) {
	f := c.scope.function
	l.outer, f.loop = f.loop, l
	c.block(body)
	f.loop = l.outer
	c.merge(append(l.continues, c.flow.state)...)
}

// repeat checks rounds of a loop until the state at its head no longer changes. A round returns
// the state in which the loop ends without a break.
func (c *checker) repeat(node syntax.Node, otherwise *syntax.Block, round func(*loop) (exit state)) {
	c.flow.epoch++
	c.allow(c.backEdges[node])
	reported := len(*c.findings)
	for {
		head, unsureReads, l := c.flow.state, c.flow.unsureReads, &loop{}
		exit := round(l)
		c.merge(head, c.flow.state)
		_, changes := between(head.last, c.flow.last)
		changes = slices.DeleteFunc(changes, func(ch *change) bool { return ch.before.equal(ch.after) })
		// A variable that the loop introduces matters at the head only if it may be read unassigned.
		matters := func(ch *change) bool { return ch.before.t != nil || c.flow.unsureReads != unsureReads }
		if !slices.ContainsFunc(changes, matters) {
			c.leaveLoop(l, exit, otherwise, changes)
			return
		}
		*c.findings = (*c.findings)[:reported]
		c.backEdges[node] = append(c.backEdges[node], changes...)
	}
}

func (c *checker) leaveLoop(l *loop, exit state, otherwise *syntax.Block, introduced []*change) {
	withIntroduced := func(s state) state {
		c.flow.goTo(s)
		for _, ch := range introduced {
			if now := ch.place.fact; now.t == nil || now.partial {
				c.allow([]*change{ch})
			}
		}
		return c.flow.state
	}
	end := c.blockFrom(withIntroduced(exit), otherwise)
	if len(l.breaks) == 0 {
		c.flow.goTo(end)
		return
	}
	c.merge(l.breaks...)
	c.merge(withIntroduced(c.flow.state), end)
}

func (c *checker) while(node syntax.Node, cond syntax.Expr, body *syntax.Block, step syntax.Stmt, otherwise *syntax.Block) {
	c.repeat(node, otherwise, func(l *loop) state {
		_, yes, no := c.test(cond, nil)
		c.flow.goTo(yes)
		c.loopBody(l, body)
		if step != nil {
			c.stmt(step)
		}
		return no
	})
}

func (c *checker) forStmt(s *syntax.For) {
	source := c.expr(s.Iter, nil)
	item := c.itemsOf(s.Iter, source, s.Async)
	c.repeat(s, s.Else, func(l *loop) state {
		head := c.flow.state
		c.assignType(s.Target, item)
		c.loopBody(l, s.Body)
		return head
	})
}

// itemsOf returns the type of what iterating over e, of type t, gives.
func (c *checker) itemsOf(e syntax.Expr, t types.Type, async bool) types.Type {
	if async {
		return types.Any
	}
	t = c.insist(e, t, func(t types.Type) bool { return itemType(t) != nil })
	if item := itemType(t); item != nil {
		return item
	}
	d := c.errorf(e, codeNotIterable, "%s is not iterable", t)
	if rest := types.Without(t, types.None); rest != types.Never && itemType(rest) != nil {
		d.Help = helpNone
	}
	return c.failed()
}

// itemType is types.ItemType, and also trusts a type parameter without a bound.
func itemType(t types.Type) types.Type {
	if isDynamic(t) && !isBlank(t) {
		return types.Any
	}
	return types.ItemType(t)
}

// isDynamic reports whether what can be done with a value of type t is only known when it runs.
func isDynamic(t types.Type) bool {
	p, isParam := t.(*types.TypeParam)
	return t == types.Any || isBlank(t) || isParam && p.Bound == nil
}

// dynamicResult is the type of an operation on a dynamic value.
func dynamicResult(t types.Type) types.Type {
	if isBlank(t) {
		return t
	}
	return types.Any
}
