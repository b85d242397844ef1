package check

import (
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// record starts a log of changes, and returns where it starts.
func (f *flow) record() int {
	f.recording++
	return len(f.log)
}

func (f *flow) stopRecording() {
	if f.recording--; f.recording == 0 {
		f.log, f.assigned = nil, nil
	}
}

// interrupted goes to the state after an exception anywhere in the code that was logged since mark.
func (c *checker) interrupted(start state, mark int) {
	changes := c.flow.log[mark:]
	c.flow.goTo(start)
	c.allow(changes)
	c.flow.epoch++
}

func (c *checker) try(s *syntax.Try) {
	start, mark, jumps := c.flow.state, c.flow.record(), c.countJumps()
	defer c.flow.stopRecording()
	c.block(s.Body)
	completed := c.flow.state
	c.interrupted(start, mark)
	failed := c.flow.state
	ends := []state{c.blockFrom(completed, s.Else)}
	if s.Awaiting != nil {
		ends = append(ends, c.blockFrom(failed, s.Awaiting))
	}
	for _, handler := range s.Handlers {
		c.flow.goTo(failed)
		c.handler(handler)
		ends = append(ends, c.flow.state)
	}
	c.merge(ends...)
	if s.Finally != nil {
		end := c.flow.state
		c.interrupted(start, mark)
		c.finally(s.Finally, end, jumps)
	}
}

func (c *checker) handler(h *syntax.Handler) {
	caught := c.testedType(h.Type, c.expr(h.Type, nil))
	if !c.client() && !types.Assignable(caught, builtins.InstanceOf("BaseException")) {
		c.errorf(h.Type, codeRaise, "%s cannot be caught, because it is not an exception", caught)
	}
	if h.Name != nil {
		c.assignType(h.Name, caught)
	}
	c.block(h.Body)
}

// jumpCount is how many breaks and continues a loop had at some point.
type jumpCount struct {
	loop              *loop
	breaks, continues int
}

func (c *checker) countJumps() []jumpCount {
	var counts []jumpCount
	for l := c.scope.function.loop; l != nil && (len(counts) == 0 || counts[len(counts)-1].loop.isSwitch); l = l.outer {
		counts = append(counts, jumpCount{l, len(l.breaks), len(l.continues)})
	}
	return counts
}

// finally checks a finally block once, for every way into it, and applies its assignments to each way out.
func (c *checker) finally(b *syntax.Block, end state, jumps []jumpCount) {
	mark := len(c.flow.assigned)
	c.block(b)
	reach, assigned := c.flow.reach, c.flow.assigned[mark:]
	facts := make([]fact, len(assigned))
	for i, p := range assigned {
		facts[i] = p.fact
	}
	through := func(s state) state {
		c.flow.goTo(s)
		for i, p := range assigned {
			c.flow.forgetParts(p)
			c.flow.set(p, facts[i])
		}
		c.flow.reach = max(s.reach, reach)
		return c.flow.state
	}
	for _, count := range jumps {
		for _, states := range [][]state{count.loop.breaks[count.breaks:], count.loop.continues[count.continues:]} {
			for i, s := range states {
				states[i] = through(s)
			}
		}
	}
	through(end)
}
