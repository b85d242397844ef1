package sv

import (
	"strconv"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

// A loop is what break and continue refer to: a Jac loop, or the Python loop of a switch.
type loop struct {
	parent    *loop
	step      syntax.Stmt // what a for-to loop does before it goes round again
	selector  string      // a switch's variable
	continued bool        // a continue passes through the switch
}

// continuing is the value of a switch's selector once a continue has left it.
const continuing = "None"

func (g *generator) loop(at diag.Located, header string, step syntax.Stmt, body, otherwise *syntax.Block) {
	g.inLoop(at, header, &loop{step: step}, func() {
		g.stmts(body.Stmts)
		if step != nil {
			g.stmt(step)
		}
	})
	g.block(otherwise, "else", otherwise)
}

func (g *generator) inLoop(at diag.Located, header string, l *loop, body func()) {
	l.parent, g.scope.loop = g.scope.loop, l
	g.guarded(at, 1, func() { g.suite(at, header, body) })
	g.scope.loop = l.parent
}

func (g *generator) jump(s *syntax.Jump) {
	switch s.Kind {
	case syntax.Break:
		if g.scope.loop == nil {
			g.diags.Add(s, codeOutsideLoop, "break is only valid inside a loop or a switch")
		}
		g.emit(s, "break")
	case syntax.Continue:
		g.continueLoop(s)
	case syntax.Skip:
		g.leave(s, "skip", nil)
	case syntax.Disengage:
		g.emit(s, g.runtime("walk", "disengage()"))
		g.leave(s, "disengage", nil)
	}
}

func (g *generator) continueLoop(at diag.Located) {
	target := g.scope.loop
	for target != nil && target.selector != "" {
		target = target.parent
	}
	switch l := g.scope.loop; {
	case target == nil:
		g.diags.Add(at, codeOutsideLoop, "continue is only valid inside a loop")
	case l != target:
		l.continued = true
		g.emit(at, l.selector+" = "+continuing)
		g.emit(at, "break")
	default:
		if l.step != nil {
			g.stmt(l.step)
		}
		g.emit(at, "continue")
	}
}

// switchStmt finds the number of the first case that matches, then runs every case from that one
// on, inside a loop that break can leave.
func (g *generator) switchStmt(s *syntax.Match) {
	l := &loop{selector: g.temp("case")}
	g.emit(s, l.selector+" = "+g.expr(s.Subject))
	keyword, fallback := "if ", len(s.Cases)
	for i, c := range s.Cases {
		if wildcard, ok := c.Pattern.(*syntax.CapturePattern); c.Pattern == nil || ok && wildcard.Name == nil {
			fallback = min(fallback, i)
			continue
		}
		g.suite(c, keyword+g.switchTest(l.selector, c.Pattern), func() { g.emit(c, l.selector+" = "+strconv.Itoa(i)) })
		keyword = "elif "
	}
	choose := func() { g.emit(s, l.selector+" = "+strconv.Itoa(fallback)) }
	if keyword == "if " {
		choose()
	} else {
		g.suite(s, "else", choose)
	}
	g.inLoop(s, "while True", l, func() {
		for i, c := range s.Cases {
			if len(c.Body.Stmts) > 0 {
				g.block(c, "if "+l.selector+" <= "+strconv.Itoa(i), c.Body)
			}
		}
		g.emit(s, "break")
	})
	if l.continued {
		g.suite(s, "if "+l.selector+" is "+continuing, func() { g.continueLoop(s) })
	}
}

func (g *generator) switchTest(subject string, pattern syntax.Pattern) string {
	switch p := pattern.(type) {
	case *syntax.ValuePattern:
		switch p.Value.(type) {
		case *syntax.BoolLit, *syntax.NoneLit:
			return subject + " is " + g.expr(p.Value)
		}
		return subject + " == " + g.operand(p.Value, precBitOr)
	case *syntax.CapturePattern:
		if p.Pattern == nil && p.Name != nil {
			return subject + " == " + g.name(p.Name)
		}
	case *syntax.OrPattern:
		tests := make([]string, len(p.Alternatives))
		for i, alternative := range p.Alternatives {
			tests[i] = g.switchTest(subject, alternative)
		}
		return strings.Join(tests, " or ")
	}
	return g.invalid(pattern, codeBadPattern, "a switch compares values; use match to take one apart")
}
