package sv

import (
	"slices"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

// A result says what a function's body does, where no annotation does.
type result struct{ yields, returnsValue bool }

// function emits a def or an ability. It is a method of owner, unless that is nil.
func (g *generator) function(f *syntax.Func, owner *owner) {
	g.gap()
	g.noteTypeParams(f.TypeParams)
	name := g.bind(f.Name, declaration)
	if owner != nil {
		name = identifier(f.Name.MemberID())
	}
	if f.Event != nil {
		g.emit(f.Event, "@"+g.trigger(f.Event))
	}
	if f.Static && owner != nil {
		g.emit(f, "@staticmethod")
	} else if f.ClassMethod && owner != nil {
		g.emit(f, "@classmethod")
	}
	g.define(f, name, owner)
	if owner == nil && f.Name.MemberID() != f.Name.ID {
		g.emit(f, f.Name.MemberID()+" = "+name) // module.init reads __init__, as any attribute does
	}
	g.gap()
}

// define emits a function's own decorators and its definition under a name.
func (g *generator) define(f *syntax.Func, name string, owner *owner) {
	signature, self := f.Signature, receiver(f, owner)
	if f.Event != nil {
		counterpart := &syntax.Name{Span: f.Event.Span, ID: g.scope.owner.counterpart()}
		signature = &syntax.Signature{Params: []*syntax.Param{{Span: f.Event.Span, Kind: syntax.Ordinary, Name: counterpart, Type: f.Event.Type}}}
	}
	path := g.scope.path + f.Name.ID
	members := make([]*syntax.Name, len(signature.Params))
	for i, p := range signature.Params {
		members[i] = p.Name
	}
	g.decorators(f.Decorators)
	g.describe(f, path, members)
	if f.Abstract {
		g.emit(f, "@"+g.runtime("ops", "abstract"))
	}
	s := g.def(f.Name, name, signature, self, f.Async, func() {
		g.scope.path = path + "."
		if owner != nil {
			g.scope.self = ownReceiver(self, signature)
		}
		g.doc(f.Doc)
		g.requireArguments(signature)
		if f.Model != nil {
			g.modelCall(f, name, owner)
		} else if f.Body != nil {
			g.stmts(f.Body.Stmts)
		}
	})
	g.results[f] = result{s.yield.Source != nil, s.value.Source != nil}
}

// receiver returns the first parameter that a method has without declaring it, or "".
func receiver(f *syntax.Func, owner *owner) string {
	params := f.Signature.Params
	switch {
	case owner == nil, isStatic(f):
		return ""
	case f.Event != nil:
		return "self"
	case len(params) > 0 && (owner.kind == syntax.ClassKind && !f.ClassMethod || params[0].Name.ID == "self"):
		return ""
	case f.ClassMethod:
		if len(params) > 0 && params[0].Name.ID == "cls" {
			return ""
		}
		return "cls"
	case hasDecorator(f.Decorators, "classmethod"):
		if len(params) > 0 {
			return ""
		}
		return "cls"
	case owner.kind == syntax.ClassKind && f.Signature.End > f.Signature.Start && !mentionsSelf(f):
		return "" // called on the class
	}
	return "self"
}

func isStatic(f *syntax.Func) bool { return f.Static || hasDecorator(f.Decorators, "staticmethod") }

func mentionsSelf(f *syntax.Func) bool {
	found := f.Body == nil
	syntax.Inspect(f, func(n syntax.Node) bool {
		e, _ := n.(syntax.Expr)
		found = found || isWord(e, "self") || isWord(e, "super")
		return !found
	})
	return found
}

// ownReceiver returns a method's receiver, implicit or declared.
func ownReceiver(implicit string, signature *syntax.Signature) string {
	if implicit == "" && len(signature.Params) > 0 {
		if id := signature.Params[0].Name.ID; id == "self" || id == "cls" {
			return id
		}
	}
	return implicit
}

func hasDecorator(decorators []syntax.Expr, name string) bool {
	return slices.ContainsFunc(decorators, func(e syntax.Expr) bool { return isWord(e, name) })
}

// def emits a Python def whose first parameter, unless it is "", is self.
func (g *generator) def(at diag.Located, name string, signature *syntax.Signature, self string, async bool, body func()) *scope {
	g.flat++ // with an impl, the parameters may come from another file than this line
	header := "def " + name + g.bracketed(at, "(", g.parameters(signature, self, true), ")")
	g.flat--
	if async {
		header = "async " + header
	}
	if signature.Result != nil {
		header += " -> " + g.annotation(signature.Result)
	}
	s := g.within(functionScope, func() {
		g.scope.async = async
		g.bindParameters(signature, self)
		g.suite(at, header, body)
	})
	if async && s.yield.Source != nil && s.value.Source != nil {
		g.diags.Add(s.value, codeMisplacedReturn, "an async function that yields cannot return a value")
	}
	return s
}

func (g *generator) parameters(signature *syntax.Signature, self string, typed bool) []piece {
	late := lateRequired(signature)
	return listParameters(signature, self, func(p *syntax.Param) string {
		equals, text := "=", ""
		if typed && p.Type != nil {
			equals, text = " = ", ": "+g.parameterType(p)
		}
		switch {
		case p.Name.ID == self:
			g.diags.Add(p.Name, codeDuplicateParam, "this method already has the parameter '%s'", self)
		case p.Default != nil:
			text += equals + g.expr(p.Default)
		case slices.Contains(late, p):
			text += equals + g.runtime("ops", "MISSING")
		}
		return text
	})
}

// lateRequired returns the positional parameters that have no default though an earlier one has.
// Python cannot declare those, so they get a default that the body refuses.
func lateRequired(signature *syntax.Signature) []*syntax.Param {
	var late []*syntax.Param
	defaulted := false
	for _, p := range signature.Params {
		if p.Default != nil {
			defaulted = true
		} else if defaulted && p.Kind <= syntax.Ordinary {
			late = append(late, p)
		}
	}
	return late
}

func (g *generator) requireArguments(signature *syntax.Signature) {
	for _, p := range lateRequired(signature) {
		g.emit(p, g.runtime("ops", "require(")+identifier(p.Name.ID)+", "+quote(p.Name.ID)+")")
	}
}

func (g *generator) parameterType(p *syntax.Param) string {
	if starred, ok := p.Type.(*syntax.Starred); ok && p.Kind == syntax.Variadic {
		return "*" + g.annotation(starred.X)
	}
	return g.annotation(p.Type)
}

// listParameters spells parameters with their markers; detail gives what follows each name.
func listParameters(signature *syntax.Signature, self string, detail func(*syntax.Param) string) []piece {
	var pieces []piece
	if self != "" {
		pieces = append(pieces, piece{self, signature})
	}
	params := signature.Params
	for i, p := range params {
		if p.Kind == syntax.KeywordOnly && (i == 0 || params[i-1].Kind < syntax.Variadic) {
			pieces = append(pieces, piece{"*", p})
		}
		stars := [...]string{syntax.Variadic: "*", syntax.Keywords: "**"}[p.Kind]
		pieces = append(pieces, piece{stars + identifier(p.Name.ID) + detail(p), p})
		if p.Kind == syntax.PositionalOnly && (i == len(params)-1 || params[i+1].Kind != syntax.PositionalOnly) {
			pieces = append(pieces, piece{"/", p})
		}
	}
	return pieces
}

func (g *generator) bindParameters(signature *syntax.Signature, self string) {
	if self != "" {
		g.scope.names[self] |= variable
	}
	for _, p := range signature.Params {
		g.bind(p.Name, variable)
	}
}

func (g *generator) decorators(list []syntax.Expr) {
	for _, e := range list {
		g.emit(e, "@"+g.expr(e))
	}
}

func (g *generator) doc(text *syntax.StringLit) {
	if text != nil {
		g.emit(text, docstring(text.Value))
	}
}

// describe attaches the sem texts of the declaration at path and of its members, if there are any.
func (g *generator) describe(at diag.Located, path string, members []*syntax.Name) {
	if len(g.descriptions) == 0 {
		return
	}
	var entries []string
	for _, member := range members {
		if text, ok := g.descriptions[path+"."+member.ID]; ok {
			entries = append(entries, quote(member.ID)+": "+quote(text))
		}
	}
	if text, ok := g.descriptions[path]; ok || len(entries) > 0 {
		g.emit(at, "@"+g.runtime("ops", "sem(")+quote(text)+", {"+strings.Join(entries, ", ")+"})")
	}
}

func (g *generator) trigger(event *syntax.Event) string {
	decorator, wanted := "on_entry(", ""
	if event.Exit {
		decorator = "on_exit("
	}
	if event.Type != nil {
		g.within(lambdaScope, func() { wanted = lambdaText(nil, g.expr(event.Type)) })
	}
	return g.runtime("abilities", decorator) + wanted + ")"
}

// modelCall emits the body of a function that is implemented by a model.
func (g *generator) modelCall(f *syntax.Func, name string, owner *owner) {
	caller := name
	if g.scope.self != "" && owner != nil {
		caller = g.scope.self + "." + name
	} else if owner != nil {
		caller = identifier(owner.name) + "." + name
	}
	var args []string
	for _, p := range f.Signature.Params {
		if p.Name.ID != g.scope.self {
			args = append(args, quote(p.Name.ID)+": "+identifier(p.Name.ID))
		}
	}
	call := g.runtime("models", "call(")
	if f.Async {
		call = "await " + g.runtime("models", "call_async(")
	}
	outer := g.hoist
	g.hoist = &hoistPoint{len(g.lines), g.indent}
	g.emit(f.Model, "return "+call+g.expr(f.Model)+", "+caller+", {"+strings.Join(args, ", ")+"})")
	g.hoist = outer
	g.scope.value = f.Span
}

func (g *generator) test(t *syntax.Test) {
	g.gap()
	g.emit(t, "@"+g.runtime("testing", "test(")+quote(t.Title())+", __name__)")
	g.decorators(t.Decorators)
	g.inTest = true
	g.def(t, "_test", &syntax.Signature{}, "", false, func() {
		g.doc(t.Doc)
		g.stmts(t.Body.Stmts)
		if g.scope.yield.Source != nil {
			g.diags.Add(g.scope.yield, codeMisplacedYield, "a test that yields would never run")
		}
	})
	g.inTest = false
}
