package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// localDefault is the computed default of a local function's parameter.
type localDefault struct {
	value *ir.Local
	owner *function
	// stale is set when the function is made in a loop: the variable then holds the default of
	// the latest one only.
	stale bool
}

// evaluateDefaults computes the defaults that are not constants, once, as Python does.
func (f *function) evaluateDefaults(written *syntax.Signature, symbol *types.Func) {
	for i, source := range ownParams(written, symbol.Sig) {
		param := symbol.Sig.Params[i]
		if param.Default == nil || param.Default.Constant {
			continue
		}
		value := f.convert(f.expr(source.Default), param.Type)
		if symbol.Local {
			f.defaults[param.Default] = &localDefault{value: f.copy(value).Var, owner: f, stale: f.rounds > 0}
			continue
		}
		global := f.paramDefault(symbol, param)
		f.out.Globals = append(f.out.Globals, global)
		f.store(f.global(global), value)
	}
}

// defaultValue gives the default of a parameter of callee, which is nil for a function value.
func (f *function) defaultValue(callee *types.Func, param *types.Param) ir.Expr {
	if param.Default == nil {
		return f.cannot("a call that leaves out %s", param.Name)
	}
	if param.Default.Constant {
		return f.literal(param.Default.Value)
	}
	if local := f.defaults[param.Default]; local != nil && f.within(local.owner) && (!local.stale || callee != nil) {
		return f.ref(local.value)
	}
	switch {
	case callee == nil || callee.Local || callee.Intrinsic != "":
		return f.cannot("leaving out %s here, as its default is not a constant", param.Name)
	case f.isRemote(callee):
		return f.leftToServer()
	case callee.Synthetic:
		for _, field := range callee.Class.Fields() {
			if field.Name == param.Name {
				return f.fieldDefaultValue(field)
			}
		}
	}
	for _, declared := range callee.Sig.Params {
		if declared.Name == param.Name {
			param = declared
		}
	}
	return f.global(f.paramDefault(callee, param))
}

func (f *function) within(outer *function) bool {
	for ; f != nil; f = f.parent {
		if f == outer {
			return true
		}
	}
	return false
}

func (f *function) fieldDefaultValue(field *types.Var) ir.Expr {
	if field.Default.Constant {
		return f.literal(field.Default.Value)
	}
	if f.isRemote(field) {
		return f.leftToServer()
	}
	return &ir.Call{Typed: f.typed(field.Type), Func: f.fieldDefault(field)}
}

// withDefaults wraps a function value so that it takes only the parameters of want.
func (f *function) withDefaults(value ir.Expr, have, want *types.Signature) ir.Expr {
	var callee *types.Func
	switch value := lastValue(value).(type) {
	case *ir.FuncRef:
		callee = value.Func
	case *ir.Closure:
		callee = value.Func.Symbol
	}
	return f.seq(func() ir.Expr {
		kept := []ir.Expr{f.copy(value)}
		for _, param := range have.Params[len(want.Params):] {
			kept = append(kept, f.omitted(callee, param))
		}
		short := &types.Signature{Params: have.Params[:len(want.Params)], Result: have.Result, Async: have.Async}
		return f.bind(kept, short, func(inner *function, kept, params []ir.Expr) ir.Expr {
			return inner.callValue(kept[0], append(params, kept[1:]...))
		})
	})
}

// withCopies evaluates build in a function of its own, which holds copies of values for the closures made there.
func (f *function) withCopies(values []ir.Expr, result types.Type, build func(inner *function, copies []ir.Expr) ir.Expr) ir.Expr {
	callee := f.closure(signatureOf(result, typesOf(values)...), func(inner *function, copies []ir.Expr) {
		inner.returnValue(build(inner, copies))
	})
	return &ir.ValueCall{Typed: f.typed(result), Callee: callee, Args: values}
}

// bind makes a closure that keeps its own copies of values.
func (f *function) bind(values []ir.Expr, sig *types.Signature, body func(inner *function, kept, params []ir.Expr) ir.Expr) ir.Expr {
	return f.withCopies(values, sig, func(outer *function, kept []ir.Expr) ir.Expr {
		return outer.closure(sig, func(inner *function, params []ir.Expr) { inner.returnValue(body(inner, kept, params)) })
	})
}
