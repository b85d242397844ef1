package modules

import (
	"cmp"
	"slices"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

const (
	codeNoMember      diag.Code = "E2009"
	codeNoDeclaration diag.Code = "W2009"
	codeAbstractImpl  diag.Code = "W2010"
	codeParamCount    diag.Code = "E2011"
	codeParamName     diag.Code = "W2013"
	codeHasBody       diag.Code = "E2016"
	codeSecondImpl    diag.Code = "E2017"
	codeRedeclared    diag.Code = "E2026"
	codeImplDecorator diag.Code = "W2012"
)

// implFolder moves the body of each impl into its declaration.
type implFolder struct {
	diags          *diag.List // errors or advice, by the codespace of what is being looked at
	errors, advice diag.List
	given          map[syntax.Node]*syntax.Impl // by declaration
	members        map[syntax.Node]scope        // of the declarations that an impl has looked into
}

// enter directs diagnostics by codespace. On the server a stray impl is left out and the program runs.
func (f *implFolder) enter(space syntax.Space) {
	if f.diags = &f.errors; space == syntax.Server {
		f.diags = &f.advice
	}
}

// fold returns the elements without their impls.
func (f *implFolder) fold(elements []Element, parts []part) []Element {
	f.given, f.members = map[syntax.Node]*syntax.Impl{}, map[syntax.Node]scope{}
	var impls, rest []Element
	top := scope{}
	for _, e := range elements {
		impls = append(impls, f.foldNested(e)...)
		if _, isImpl := e.Stmt.(*syntax.Impl); isImpl {
			impls = append(impls, e)
		} else {
			rest = append(rest, e)
			top.declare(e.Stmt, e.Space)
		}
	}
	for _, e := range f.apply(top, impls) {
		name := e.Stmt.(*syntax.Impl).Target[0]
		f.enter(e.Space)
		f.diags.Add(name, codeNoDeclaration, "nothing named '%s' is declared, so this impl has no effect", name.ID).
			Suggest(name.ID, top.names())
	}
	f.reportRedeclared(top, rest, parts)
	return rest
}

// foldNested folds the impls in the blocks of an element, and returns those that no block declares.
func (f *implFolder) foldNested(e Element) (left []Element) {
	syntax.Inspect(e.Stmt, func(node syntax.Node) bool {
		block, ok := node.(*syntax.Block)
		if !ok || !slices.ContainsFunc(block.Stmts, isImpl) {
			return true
		}
		var impls []Element
		for _, stmt := range block.Stmts {
			if isImpl(stmt) {
				impl := Element{Stmt: stmt, Space: e.Space}
				left, impls = append(left, f.foldNested(impl)...), append(impls, impl)
			}
		}
		block.Stmts = slices.DeleteFunc(block.Stmts, isImpl)
		left = append(left, f.apply(scopeOf(block), impls)...)
		return true
	})
	return left
}

func isImpl(stmt syntax.Stmt) bool {
	_, ok := stmt.(*syntax.Impl)
	return ok
}

// apply folds the impls whose first name is in the scope, and returns the others.
func (f *implFolder) apply(s scope, impls []Element) (left []Element) {
	// An archetype gets its members before they get their bodies. Going backwards pairs several
	// impls of one name with its declarations in order, and gives a single impl to the last.
	slices.Reverse(impls)
	slices.SortStableFunc(impls, func(a, b Element) int {
		return cmp.Compare(len(a.Stmt.(*syntax.Impl).Target), len(b.Stmt.(*syntax.Impl).Target))
	})
	for _, e := range impls {
		impl := e.Stmt.(*syntax.Impl)
		f.enter(e.Space)
		if s[canonical(impl.Target[0].ID)] == nil {
			left = append(left, e)
		} else if node := f.find(s, impl, e.Space); node != nil {
			f.give(node, impl)
		}
	}
	return left
}

// find follows an impl's target from a scope.
func (f *implFolder) find(s scope, impl *syntax.Impl, space syntax.Space) (node syntax.Node) {
	for i, name := range impl.Target {
		candidates := s[canonical(name.ID)]
		if candidates == nil {
			f.diags.Add(name, codeNoMember, "'%s' declares no '%s' to implement", targetName(impl.Target[:i]), name.ID).
				Suggest(name.ID, s.names())
			return nil
		}
		if i == len(impl.Target)-1 {
			return choose(candidates, space, awaitsImpl)
		}
		node = choose(candidates, space, func(n syntax.Node) bool { return !awaitsImpl(n) })
		if f.members[node] == nil {
			f.members[node] = membersOf(node)
		}
		s = f.members[node]
	}
	return nil
}

// choose returns the last candidate that is wanted, best one of the same codespace.
func choose(candidates []declaration, space syntax.Space, wanted func(syntax.Node) bool) syntax.Node {
	var best syntax.Node
	bestScore := 0
	for _, c := range candidates {
		score := 0
		if wanted(c.node) {
			score += 2
		}
		if c.space == space {
			score++
		}
		if score >= bestScore {
			best, bestScore = c.node, score
		}
	}
	return best
}

// give makes the impl the body of a declaration.
func (f *implFolder) give(node syntax.Node, impl *syntax.Impl) {
	name, at := targetName(impl.Target), impl.Target[0].To(impl.Target[len(impl.Target)-1])
	fn, isFunc := node.(*syntax.Func)
	_, isField := node.(*syntax.Field)
	switch later := f.given[node]; {
	case isField:
		f.diags.Add(at, codeNoMember, "'%s' is a property", name).Help = "implement " + name + ".getter, .setter or .deleter"
	case isFunc && fn.Abstract:
		f.diags.Add(at, codeAbstractImpl, "'%s' is abstract, so this impl has no effect", name)
	case !isFunc && impl.Body == nil:
		f.diags.Add(at, codeNoMember, "'%s' is not a function, so its impl needs braces", name)
	case later != nil:
		f.diags.Add(later.Target[0], codeSecondImpl, "'%s' already has an impl, at %s", name, place(at))
		f.setBody(node, impl)
	case !awaitsImpl(node):
		f.diags.Add(at, codeHasBody, "'%s' already has a body, at %s", name, place(node))
	default:
		f.setBody(node, impl)
	}
}

func (f *implFolder) setBody(node syntax.Node, impl *syntax.Impl) {
	f.given[node] = impl
	f.compareDecorators(headerOf(node), impl)
	switch node := node.(type) {
	case *syntax.Func:
		f.compareParams(node, impl)
		node.Body, node.Model = impl.Body, impl.Model
	case *syntax.Archetype:
		node.Body = impl.Body
	case *syntax.Enum:
		node.Body = impl.Body
		for i, stmt := range node.Body.Stmts {
			node.Body.Stmts[i] = asEnumMember(stmt)
		}
	}
}

// asEnumMember rereads "A = 1" or "A", which look like statements until the impl's target is known.
func asEnumMember(stmt syntax.Stmt) syntax.Stmt {
	switch stmt := stmt.(type) {
	case *syntax.Assign:
		if name, ok := stmt.Targets[0].(*syntax.Name); ok && len(stmt.Targets) == 1 {
			return &syntax.EnumMember{Span: stmt.Span, Name: name, Type: stmt.Type, Value: stmt.Value}
		}
	case *syntax.ExprStmt:
		if name, ok := stmt.X.(*syntax.Name); ok {
			return &syntax.EnumMember{Span: stmt.Span, Name: name}
		}
	}
	return stmt
}

func (f *implFolder) compareDecorators(declared *syntax.Header, impl *syntax.Impl) {
	for _, decorator := range impl.Decorators {
		if !slices.ContainsFunc(declared.Decorators, func(d syntax.Expr) bool { return d.Where().Text() == decorator.Where().Text() }) {
			f.diags.Add(decorator, codeImplDecorator, "a decorator on an impl has no effect").
				Help = "put it on the declaration, at " + place(declared.Name)
		}
	}
}

// compareParams checks an impl's copy of the signature against the declaration's, which counts.
func (f *implFolder) compareParams(fn *syntax.Func, impl *syntax.Impl) {
	if impl.Signature == nil || fn.Event != nil {
		return
	}
	declared, given := ordinaryParams(fn.Signature), ordinaryParams(impl.Signature)
	if len(declared) != len(given) {
		f.diags.Add(impl.Target[len(impl.Target)-1], codeParamCount, "the number of parameters of '%s' is %d here, but %d in its declaration",
			targetName(impl.Target), len(given), len(declared)).Help = "it is declared at " + place(fn.Name)
		return
	}
	for i, p := range given {
		if want := declared[i].Name.ID; p.Name.ID != want {
			f.diags.Add(p.Name, codeParamName, "the declaration names this parameter '%s', and that is its name in the body", want)
		}
	}
}

func ordinaryParams(signature *syntax.Signature) []*syntax.Param {
	return slices.DeleteFunc(slices.Clone(signature.Params), func(p *syntax.Param) bool {
		return p.Kind != syntax.Ordinary || p.Name.ID == "self"
	})
}

// reportRedeclared finds "def f {…}" in an impl file where "impl f {…}" was meant.
func (f *implFolder) reportRedeclared(top scope, elements []Element, parts []part) {
	inImplFile := func(node syntax.Node) bool {
		return slices.ContainsFunc(parts, func(p part) bool { return p.Role == Implements && p.file.Source == node.Where().Source })
	}
	for _, e := range elements {
		header := headerOf(e.Stmt)
		if header == nil || !inImplFile(e.Stmt) {
			continue
		}
		name := header.Name
		f.enter(e.Space)
		for _, other := range top[canonical(name.ID)] {
			if awaitsImpl(other.node) && !inImplFile(other.node) {
				f.diags.Add(name, codeRedeclared, "this declares '%s' again and leaves the declaration at %s without a body",
					name.ID, place(other.node)).Help = "write 'impl " + name.ID + "' here"
				break
			}
		}
	}
}

func targetName(target []*syntax.Name) string {
	names := make([]string, len(target))
	for i, name := range target {
		names[i] = name.ID
	}
	return strings.Join(names, ".")
}
