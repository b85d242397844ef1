package lower

import (
	"slices"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// plainDecorators change nothing that the checker has not already recorded.
var plainDecorators = map[string]bool{
	"staticmethod": true, "classmethod": true, "abstractmethod": true, "override": true, "property": true,
	"final": true, "unique": true,
}

// realDecorators returns the decorators that have to run.
func (u *unit) realDecorators(decorators []syntax.Expr) []syntax.Expr {
	return slices.DeleteFunc(slices.Clone(decorators), func(decorator syntax.Expr) bool {
		if attr, ok := decorator.(*syntax.Attr); ok {
			_, isAccessor := u.info.Uses[nameOf(attr.X)].(*types.Property)
			return isAccessor
		}
		return isName(decorator) && plainDecorators[nameOf(decorator).ID]
	})
}

func (u *unit) refuseDecorators(decorators []syntax.Expr, of string) {
	for _, decorator := range u.realDecorators(decorators) {
		u.unsupported(decorator, "decorators on %s", of)
	}
}

// decorated applies decorators to a function value. The result keeps the function's signature.
func (f *function) decorated(fn ir.Expr, decorators []syntax.Expr) ir.Expr {
	var held []ir.Expr
	for _, decorator := range f.realDecorators(decorators) {
		held = append(held, f.hold(f.expr(decorator)))
	}
	result := fn
	for _, decorator := range slices.Backward(held) {
		result = f.callValue(decorator, []ir.Expr{result})
	}
	if !types.Assignable(result.Type(), fn.Type()) {
		return f.cannot("a decorator that turns %s into %s", fn.Type(), result.Type())
	}
	return f.convert(result, fn.Type())
}

// decoratedFunc lowers a module's function to one that calls what its decorators made of its
// body, so that callers need not know about them.
func (f *function) decoratedFunc(decl *syntax.Func, symbol *types.Func) *ir.Func {
	f.evaluateDefaults(decl.Signature, symbol)
	body := *symbol
	body.Name, body.Access = symbol.Name+".body", syntax.Unmarked
	f.out.Funcs = append(f.out.Funcs, f.funcBody(decl, &body, nil))

	current := &types.Var{Decl: f.decl(symbol.Name + ".decorated"), Kind: types.GlobalVar, Type: symbol.Sig}
	f.declareGlobal(current)
	f.store(f.global(current), f.decorated(&ir.FuncRef{Typed: f.typed(body.Sig), Func: &body}, decl.Decorators))
	if symbol.Generator || symbol.Sig.Async {
		f.refuseDecorators(decl.Decorators, "generators and async functions")
	}
	return f.function(decl.Span, symbol, nil, func(inner *function) {
		inner.returnValue(inner.invokeValue(inner.global(current), symbol.Sig, inner.addParams()))
	})
}
