package sv

import (
	"slices"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

func (g *generator) lambda(e *syntax.Lambda) (string, precedence) {
	if e.Body != nil || e.Async || len(lateRequired(e.Signature)) > 0 {
		return g.blockLambda(e), precAtom
	}
	var params []string
	for _, p := range g.parameters(e.Signature, "", false) {
		params = append(params, p.text)
	}
	var value string
	g.within(lambdaScope, func() {
		g.bindParameters(e.Signature, "")
		value = g.expr(e.Value)
	})
	return lambdaText(params, value), precLambda
}

func lambdaText(params []string, value string) string {
	if len(params) == 0 {
		return "lambda: " + value
	}
	return "lambda " + strings.Join(params, ", ") + ": " + value
}

func (g *generator) blockLambda(e *syntax.Lambda) string {
	body := e.Body
	if body == nil {
		body = &syntax.Block{Span: e.Span, Stmts: []syntax.Stmt{&syntax.Return{Span: e.Value.Where(), Value: e.Value}}}
	}
	hasDefaults := slices.ContainsFunc(e.Signature.Params, func(p *syntax.Param) bool { return p.Default != nil })
	return g.hoistFunction(e, "lambda", hasDefaults, func(name string) {
		g.def(e, name, e.Signature, "", e.Async, func() {
			g.requireArguments(e.Signature)
			g.stmts(body.Stmts)
		})
	})
}

// hoistFunction has define emit a function in front of the current statement, since a Python
// expression cannot hold statements, and returns the expression for that function.
//
// The variables of an enclosing comprehension or lambda do not exist there, and defaults would be
// evaluated too early, so a function with either is made on the spot by a factory.
func (g *generator) hoistFunction(at diag.Located, purpose string, hasDefaults bool, define func(name string)) string {
	name := g.temp(purpose)
	if g.inType {
		return "..."
	}
	result := name
	g.hoisted(func() {
		// The extra scope collects the free names of both the body and the defaults.
		free := g.within(functionScope, func() {
			g.scope.inIter = 0
			define(name)
		}).uses
		var captured []string
		for _, u := range free {
			if id := identifier(u.id); g.scope.hidesFromStatement(u.id) && !slices.Contains(captured, id) {
				captured = append(captured, id)
			}
		}
		if len(captured) == 0 && !hasDefaults {
			return
		}
		result = "_make" + name + "(" + strings.Join(captured, ", ") + ")"
		inner := g.lines
		g.lines = nil
		g.suite(at, "def "+result, func() {
			for _, l := range inner {
				if l.indent != verbatim {
					l.indent++
				}
				g.add(l)
			}
			g.emit(at, "return "+name)
		})
	})
	return result
}

// hidesFromStatement reports whether a name belongs to a scope inside the current statement.
func (s *scope) hidesFromStatement(id string) bool {
	for ; s.kind >= lambdaScope; s = s.parent {
		if s.names[id]&bound != 0 {
			return true
		}
	}
	return false
}

// flow starts its operand on a thread. The operand keeps the present values of the variables that
// it reads, so that it does not race with a loop that changes them.
func (g *generator) flow(e *syntax.Unary) string {
	var work string
	free := g.within(lambdaScope, func() { work = g.expr(e.X) }).uses
	var params []string
	if g.scope.self != "" && g.find(g.scope.self) != 0 && strings.Contains(work, "super()") {
		params = append(params, g.scope.self+"="+g.scope.self) // super() reads the first parameter
	}
	for _, u := range free {
		param := identifier(u.id) + "=" + identifier(u.id)
		if g.find(u.id)&variable != 0 && !slices.Contains(params, param) {
			params = append(params, param)
		}
	}
	return g.runtime("threads", "flow(") + lambdaText(params, work) + ")"
}
