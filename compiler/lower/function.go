package lower

import (
	"rules_jac/compiler/diag"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// function is the state of lowering one function's body.
type function struct {
	*unit
	fn     *ir.Func
	parent *function // nil unless it is a closure
	at     diag.Span // the position of what is being built
	stmts  []ir.Stmt // the list being built

	implicit types.Implicit
	loop     *loop          // the innermost loop statement
	rounds   int            // how many loops, comprehensions included, are open
	perRound []types.Object // the variables that those loops bind
	caught   *ir.Local      // the exception being handled
	slot     *slot          // the innermost JSX slot
	inJSX    bool
	returns  bool // whether a return of a value has been built
}

// function builds a function whose statements body emits.
func (u *unit) function(at diag.Span, symbol *types.Func, parent *function, body func(*function)) *ir.Func {
	f := &function{unit: u, fn: &ir.Func{Span: at, Symbol: symbol}, parent: parent, at: at}
	if parent != nil {
		f.implicit = parent.implicit
	}
	body(f)
	if symbol.Sig.Result.Kind() != types.NoneKind && !symbol.Generator && !terminates(f.stmts) {
		if types.Assignable(types.None, symbol.Sig.Result) {
			f.returnValue(f.none())
		} else {
			f.raise("TypeError", f.str(symbol.Name+"() ended without returning a value"))
		}
	}
	f.fn.Body = f.stmts
	return f.fn
}

// closure builds an anonymous function; body gets references to its parameters.
func (f *function) closure(sig *types.Signature, body func(inner *function, params []ir.Expr)) *ir.Closure {
	symbol := &types.Func{Decl: f.decl("closure." + f.nextSerial()), Sig: sig, Local: true}
	fn := f.function(f.at, symbol, f, func(inner *function) { body(inner, inner.addParams()) })
	return &ir.Closure{Typed: f.typed(sig), Func: fn}
}

// addParams gives a function that has no source a variable for each parameter.
func (f *function) addParams() []ir.Expr {
	var refs []ir.Expr
	for _, param := range f.fn.Symbol.Sig.Params {
		local := f.newTemp(builtins.ParamType(param))
		if param.Name != "" {
			local.Name = param.Name
		}
		f.fn.Params = append(f.fn.Params, local)
		refs = append(refs, f.ref(local))
	}
	return refs
}

// inOwnFrame evaluates build in a function of its own, so that closures made there get fresh
// variables each time.
func (f *function) inOwnFrame(result types.Type, build func(*function) ir.Expr) ir.Expr {
	return f.withCopies(nil, result, func(inner *function, _ []ir.Expr) ir.Expr { return build(inner) })
}

// funcDecl lowers a def where it stands: its defaults are evaluated there.
func (f *function) funcDecl(decl *syntax.Func) {
	symbol, ok := f.info.Decls[decl].(*types.Func)
	switch {
	case !ok:
	case decl.Event != nil && symbol.Class == nil:
		f.effect(decl, symbol)
	case symbol.Local:
		f.store(f.variable(symbol), f.decorated(f.localFunc(decl, symbol), decl.Decorators))
	case len(f.realDecorators(decl.Decorators)) > 0:
		outer := f.decoratedFunc(decl, symbol)
		f.out.Funcs = append(f.out.Funcs, outer)
	default:
		f.out.Funcs = append(f.out.Funcs, f.declaredFunc(decl, symbol))
	}
}

func (f *function) localFunc(decl *syntax.Func, symbol *types.Func) *ir.Closure {
	f.evaluateDefaults(decl.Signature, symbol)
	return &ir.Closure{Typed: f.typed(symbol.Sig), Func: f.funcBody(decl, symbol, f)}
}

// declaredFunc lowers a function of the module or of a class.
func (f *function) declaredFunc(decl *syntax.Func, symbol *types.Func) *ir.Func {
	f.evaluateDefaults(decl.Signature, symbol)
	return f.funcBody(decl, symbol, nil)
}

func (u *unit) funcBody(decl *syntax.Func, symbol *types.Func, parent *function) *ir.Func {
	u.checkFuncForm(decl)
	return u.function(decl.Span, symbol, parent, func(f *function) {
		if implicit, ok := u.info.Bodies[decl]; ok && symbol.Class != nil {
			f.implicit = implicit
		}
		if symbol.HasReceiver() {
			f.fn.Self = &ir.Local{Name: "self", Type: symbol.Class.Self()}
			if f.implicit.Self != nil {
				u.locals[f.implicit.Self] = f.fn.Self
			}
		}
		if symbol.Event != nil && symbol.Class != nil {
			f.bindCounterpart()
		} else {
			f.bindParams(decl.Signature)
		}
		switch {
		case decl.Body != nil:
			f.statements(decl.Body.Stmts)
		case decl.Abstract:
			f.raise("NotImplementedError", f.str(symbol.Name+" is abstract"))
		}
	})
}

func nameOf(e syntax.Expr) *syntax.Name {
	switch e := e.(type) {
	case *syntax.Name:
		return e
	case *syntax.Attr:
		return e.Name
	}
	return nil
}

func (u *unit) checkFuncForm(decl *syntax.Func) {
	switch {
	case decl.Model != nil:
		u.unsupported(decl.Model, "functions whose body is a model")
	case decl.Async && u.space == syntax.Native:
		u.unsupported(decl, "async functions")
	case decl.Body == nil && !decl.Abstract:
		u.unsupported(decl, "a function that has no body and no impl")
	}
}

// ownParams leaves out the self or cls that a method may spell out.
func ownParams(written *syntax.Signature, sig *types.Signature) []*syntax.Param {
	return written.Params[max(len(written.Params)-len(sig.Params), 0):]
}

func (f *function) bindParams(written *syntax.Signature) {
	for _, param := range ownParams(written, f.fn.Symbol.Sig) {
		declared := builtins.ParamType(f.fn.Symbol.Sig.Params[len(f.fn.Params)])
		local := f.local(f.info.Decls[param])
		if !types.Identical(local.Type, declared) {
			// The body assigns other types to it.
			incoming := f.newTemp(declared)
			f.store(f.ref(local), f.ref(incoming))
			local = incoming
		}
		f.fn.Params = append(f.fn.Params, local)
	}
}

func (f *function) returnValue(value ir.Expr) {
	f.returns = true
	result := f.fn.Symbol.Sig.Result
	if result.Kind() == types.NoneKind || f.fn.Symbol.Generator {
		f.eval(value)
		f.emit(&ir.Return{At: f.here()})
		return
	}
	f.emit(&ir.Return{At: f.here(), Value: f.convert(value, result)})
}

func (f *function) lambda(e *syntax.Lambda) ir.Expr {
	symbol := f.info.Decls[e].(*types.Func)
	if e.Async && f.space == syntax.Native {
		f.unsupported(e, "async functions")
	}
	if f.inJSX && f.rounds > 0 {
		return f.withRoundCopied(e, symbol.Sig, func(inner *function) ir.Expr { return inner.lambda(e) })
	}
	if f.lambdas[e] {
		return f.cannot("a lambda in a call on a union")
	}
	f.lambdas[e] = true
	f.evaluateDefaults(e.Signature, symbol)
	fn := f.function(e.Span, symbol, f, func(inner *function) {
		inner.bindParams(e.Signature)
		if e.Body != nil {
			inner.statements(e.Body.Stmts)
			inner.endHandler()
		} else {
			inner.returnValue(inner.flat(inner.expr(e.Value)))
		}
	})
	return &ir.Closure{Typed: f.typed(symbol.Sig), Func: fn}
}

// endHandler lets a client lambda that declares a result and never returns one give None, as it does on
// the server. Pages have such event handlers, and a type error does not stop client code.
func (f *function) endHandler() {
	if f.space == syntax.Client && !f.returns && !f.fn.Symbol.Generator && f.fn.Symbol.Sig.Result.Kind() != types.NoneKind {
		f.returnValue(f.convert(f.none(), types.Any))
	}
}

func (f *function) test(decl *syntax.Test) {
	f.refuseDecorators(decl.Decorators, "tests")
	symbol := f.madeUpFunc("test."+f.nextSerial(), types.None)
	fn := f.function(decl.Span, symbol, nil, func(inner *function) { inner.statements(decl.Body.Stmts) })
	f.out.Tests = append(f.out.Tests, &ir.Test{Name: decl.Title(), Func: fn})
}

// terminates reports whether control clearly cannot run past the end of stmts.
func terminates(stmts []ir.Stmt) bool {
	if len(stmts) == 0 {
		return false
	}
	switch last := stmts[len(stmts)-1].(type) {
	case *ir.Return, *ir.Raise, *ir.Break, *ir.Continue:
		return true
	case *ir.If:
		return terminates(last.Then) && terminates(last.Else)
	case *ir.Try:
		return terminates(last.Body) && terminates(last.Handler)
	case *ir.Finally:
		return terminates(last.Body)
	}
	return false
}
