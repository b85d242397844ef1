package check

import (
	"rules_jac/compiler/internal/work"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// function is the state of a body that is being checked.
type function struct {
	topLevel bool
	parent   *function
	symbol   *types.Func // nil at the top level and in a test
	implicit types.Implicit

	result   types.Type // nil while a lambda's result is being inferred
	returned types.Type // what such a lambda has returned so far
	loop     *loop
	slots    int // how many JSX slots are open
}

// method returns the innermost method around f, or nil.
func (f *function) method() *function {
	for f != nil && (f.symbol == nil || f.symbol.Class == nil) {
		f = f.parent
	}
	return f
}

func (f *function) class() *types.Class {
	if method := f.method(); method != nil {
		return method.symbol.Class
	}
	return nil
}

// declaration checks the code inside a function, a class or a test.
func (c *checker) declaration(stmt syntax.Stmt) {
	defer work.Blame(stmt)
	switch s := stmt.(type) {
	case *syntax.Func:
		c.funcDecl(s)
	case *syntax.Archetype:
		c.classBody(s, &s.Header)
	case *syntax.Enum:
		c.classBody(s, &s.Header)
	case *syntax.Test:
		c.exprs(s.Decorators)
		scope := c.scopeOf(s, func() {
			c.beginFunction(nil)
			c.declareAll(s.Body.Stmts)
		})
		c.body(scope, types.None, func() { c.block(s.Body) })
	}
}

func (c *checker) beginFunction(symbol *types.Func) {
	c.scope.function = &function{parent: c.scope.function, symbol: symbol}
}

// body runs check as the code of a function. What is known at its definition is only a hunch inside.
func (c *checker) body(s *scope, result types.Type, check func()) {
	defer c.enter(s)()
	outside := c.flow.state
	s.function.result, s.function.returned = result, types.Never
	c.flow.epoch++
	c.flow.reach = reached
	check()
	c.flow.goTo(outside)
}

func (c *checker) funcDecl(s *syntax.Func) {
	f := c.info().Decls[s].(*types.Func)
	c.decorators(s.Decorators)
	c.checkOverride(s, f)
	if c.isEffect(s) && s.Event.Type != nil {
		c.expr(s.Event.Type, nil)
	}
	c.defaults(c.ownParams(s), f.Sig)
	defer c.enter(c.scopes[s.Signature])()
	scope := c.scopeOf(s, func() { c.declareBody(s, f) })
	c.body(scope, f.Sig.Result, func() {
		switch {
		case s.Model != nil:
			c.expr(s.Model, nil)
		case f.Library != "":
		case s.Body != nil:
			c.block(s.Body)
			c.checkEnd(s.Name, "'"+s.Name.ID+"'", s.Body)
		case !f.Abstract && !s.Abstract:
			c.errorf(s.Name, codeNoBody, "'%s' has no body", s.Name.ID).Help = "give it one here or in an impl"
		}
	})
}

func (c *checker) decorators(list []syntax.Expr) {
	for _, decorator := range list {
		if attr, ok := decorator.(*syntax.Attr); ok && c.scope.class != nil && (attr.Name.ID == "setter" || attr.Name.ID == "deleter") {
			c.untyped(decorator)
			continue
		}
		c.expr(decorator, nil)
	}
}

func (c *checker) defaults(params []*syntax.Param, sig *types.Signature) {
	for i, p := range params {
		if p.Default != nil && !isEllipsis(p.Default) {
			c.expect(p.Default, withoutTypeParams(sig.Params[i].Type), codeAssign, "the default of '"+p.Name.ID+"'")
		} else if p.Default != nil {
			c.record(p.Default, types.Any)
		}
	}
}

func (c *checker) declareBody(s *syntax.Func, f *types.Func) {
	c.beginFunction(f)
	if f.Class != nil && !f.Static {
		c.declareImplicit(s, f)
	}
	c.declareParams(c.ownParams(s), f.Sig)
	if s.Body != nil {
		c.assumeOuter(s.Body)
		c.declareAll(s.Body.Stmts)
	}
}

func (c *checker) declareParams(params []*syntax.Param, sig *types.Signature) {
	for i, p := range params {
		v := c.newVariable(c.decl(p.Name), types.LocalVar, builtins.ParamType(sig.Params[i]))
		c.variableOf(v).parameter = true
		c.scope.bind(v.Name, v)
		c.info().Uses[p.Name], c.info().Decls[p] = v, v
	}
}

func (c *checker) declareImplicit(s *syntax.Func, f *types.Func) {
	implicit := &c.scope.function.implicit
	name, t := "self", types.Type(f.Class.Self())
	if f.ClassMethod || f.Name == "__new__" || f.Name == "__init_subclass__" {
		name, t = "cls", &types.ClassType{Of: t}
	}
	receiver := c.receiverParam(s)
	if receiver != nil {
		name = receiver.Name.ID
	}
	implicit.Self = c.implicitVariable(name, t, s)
	if receiver != nil {
		c.info().Uses[receiver.Name], c.info().Decls[receiver] = implicit.Self, implicit.Self
	}
	if f.Event != nil {
		own, other := "here", "visitor"
		if f.Class.Archetype == syntax.WalkerKind {
			own, other = other, own
		}
		c.scope.bind(own, implicit.Self)
		implicit.Counterpart = c.implicitVariable(other, f.Event.Trigger, s)
	}
	c.info().Bodies[s] = *implicit
}

func (c *checker) implicitVariable(name string, t types.Type, at *syntax.Func) *types.Var {
	v := c.newVariable(c.decl(&syntax.Name{Span: at.Name.Span, ID: name}), types.LocalVar, t)
	c.scope.bind(name, v)
	return v
}

// checkEnd reports a body that can end without giving the result that it declares.
func (c *checker) checkEnd(at syntax.Node, what string, body *syntax.Block) {
	f := c.scope.function
	if c.flow.reach != reached {
		return
	}
	if f.result == nil {
		f.returned = c.join(f.returned, types.None)
		return
	}
	stub := len(body.Stmts) == 0 || f.symbol.Abstract || isPlaceholder(body.Stmts[len(body.Stmts)-1])
	if types.Assignable(types.None, f.result) || f.symbol.Generator || stub && (!c.native() || f.symbol.Abstract) {
		return
	}
	c.errorf(at, codeMissingReturn, "%s must return %s, but it can end without a return", what, f.result)
}

func isPlaceholder(stmt syntax.Stmt) bool {
	s, ok := stmt.(*syntax.ExprStmt)
	return ok && isEllipsis(s.X)
}

func (c *checker) returnStmt(s *syntax.Return) {
	f := c.scope.function
	switch {
	case f.topLevel:
		c.misplacedf(s, codeMisplacedReturn, "'return' is outside a function")
		c.optional(s.Value)
	case f.result == nil:
		f.returned = c.join(f.returned, c.optional(s.Value))
	case f.slots > 0 || f.symbol != nil && f.symbol.Generator:
		c.optional(s.Value)
	case s.Value != nil:
		c.expect(s.Value, f.result, codeReturn, "the result")
	case !types.Assignable(types.None, f.result):
		c.errorf(s, codeReturn, "this return needs a value of type %s", f.result)
	}
	c.flow.reach = ended
}

// optional checks an expression that may be left out, which is as good as None.
func (c *checker) optional(e syntax.Expr) types.Type {
	if e == nil {
		return types.None
	}
	return c.expr(e, nil)
}

func (c *checker) yield(e *syntax.Yield) types.Type {
	f := c.scope.function
	if f.symbol == nil {
		c.misplacedf(e, codeMisplacedYield, "'yield' is outside a function")
	}
	if e.Value != nil {
		var want types.Type
		if f.result != nil && !e.From {
			want = types.ItemType(f.result)
		}
		c.expr(e.Value, want)
	}
	c.flow.epoch++
	return types.Any
}

// lambda checks a lambda. Where it has no annotations, it takes the types of the expected callable.
// A nil Result there leaves the result to the lambda.
func (c *checker) lambda(e *syntax.Lambda, want types.Type) types.Type {
	expected := expectedSignature(want)
	sig := c.lambdaSignature(e, expected)
	c.defaults(e.Signature.Params, sig)
	scope := c.scopeOf(e, func() { c.declareLambda(e, sig) })
	f := scope.function.symbol
	f.Sig = sig
	for i, p := range e.Signature.Params {
		c.info().Decls[p].(*types.Var).Type = builtins.ParamType(sig.Params[i])
	}
	var hint types.Type
	if expected != nil {
		hint = expected.Result
	}
	c.body(scope, sig.Result, func() { sig.Result = c.lambdaBody(e, hint) })
	if f.Generator && e.Signature.Result == nil {
		sig.Result = types.Any
	}
	return sig
}

func expectedSignature(want types.Type) *types.Signature {
	if want != nil {
		for _, m := range types.Members(want) {
			if sig, ok := m.(*types.Signature); ok {
				return sig
			}
		}
	}
	return nil
}

func (c *checker) lambdaSignature(e *syntax.Lambda, expected *types.Signature) *types.Signature {
	sig := &types.Signature{Async: e.Async}
	for i, p := range e.Signature.Params {
		t := c.annotation(p.Type)
		if p.Type == nil && expected != nil && i < len(expected.Params) && p.Kind <= syntax.Ordinary {
			t = expected.Params[i].Type
		} else if p.Type == nil && p.Default != nil && c.native() {
			t = c.expr(p.Default, nil)
		}
		param := newParam(p, t)
		// A default is known by its address, which must not change when the lambda is checked again.
		if earlier, ok := c.info().Decls[e].(*types.Func); ok {
			param.Default = earlier.Sig.Params[i].Default
		}
		sig.Params = append(sig.Params, param)
	}
	if e.Signature.Result != nil {
		sig.Result = c.annotation(e.Signature.Result)
	}
	return sig
}

func (c *checker) declareLambda(e *syntax.Lambda, sig *types.Signature) {
	f := &types.Func{Decl: c.decl(&syntax.Name{Span: e.Span, ID: "<lambda>"}), Local: true}
	c.info().Decls[e] = f
	c.beginFunction(f)
	c.declareParams(e.Signature.Params, sig)
	var body syntax.Node = e.Value
	if e.Body != nil {
		body = e.Body
	}
	if _, isLambda := body.(*syntax.Lambda); !isLambda {
		_, f.Generator = survey(body)
	}
	c.assumeOuter(body)
	c.declare(body)
}

// lambdaBody checks a lambda's body and returns its result type.
func (c *checker) lambdaBody(e *syntax.Lambda, hint types.Type) types.Type {
	f := c.scope.function
	switch {
	case e.Body != nil:
		c.block(e.Body)
		c.checkEnd(e, "the lambda", e.Body)
	case f.result == types.None:
		c.expr(e.Value, nil)
	case f.result != nil:
		c.expect(e.Value, f.result, codeReturn, "the result")
	default:
		f.returned = c.expr(e.Value, hint)
		if hint != nil && hint != types.None && c.fits(e.Value, f.returned, hint) {
			return hint
		}
	}
	switch {
	case f.result != nil:
		return f.result
	case hint != nil && hint != types.None && types.Assignable(f.returned, hint):
		return hint
	}
	return f.returned
}
