package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// state lowers a component's "has".
func (f *function) state(s *syntax.Has) {
	if f.space == syntax.Native {
		f.unsupported(s, "has outside an archetype")
		return
	}
	for _, field := range s.Fields {
		if v, ok := f.info.Decls[field].(*types.Var); !ok || v.Kind != types.StateVar {
			f.unsupported(field, "has here: it declares a field of an archetype or the state of a component")
			continue
		}
		local := f.local(f.info.Decls[field])
		f.emit(&ir.DeclareState{At: f.here(), Var: local, Initial: f.given(f.optionalExpr(field.Default), local.Type)})
	}
}

// effect lowers a component's "can with … entry" or "can with exit".
func (f *function) effect(decl *syntax.Func, symbol *types.Func) {
	if f.space == syntax.Native {
		f.unsupported(decl, "an ability outside an archetype")
		return
	}
	effect := &ir.Effect{At: f.here()}
	var watched []syntax.Expr
	switch list := decl.Event.Type.(type) {
	case nil:
	case *syntax.ListLit:
		watched = list.Items
	case *syntax.TupleLit:
		watched = list.Items
	default:
		watched = []syntax.Expr{list}
	}
	for _, e := range watched {
		effect.Watch = append(effect.Watch, f.expr(e))
	}
	run := &types.Func{Decl: f.decl("effect." + f.nextSerial()), Sig: &types.Signature{Result: types.None, Async: symbol.Sig.Async}, Local: true}
	closure := f.localFunc(decl, run)
	if decl.Event.Exit {
		effect.Leave = closure
	} else {
		effect.Enter = closure
	}
	f.emit(effect)
}
