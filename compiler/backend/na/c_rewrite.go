package na

import (
	"fmt"
	"slices"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// structCopier is the library of a made-up C function that copies a struct's box.
const structCopier = "."

// cRewriter spells out what calls to C do beyond their arguments' types, so that the analysis of
// ownership sees it: a struct that goes by pointer is copied, and the copy is assigned back.
type cRewriter struct{ fn *ir.Func }

func rewriteForC(m *ir.Module) {
	for _, fn := range m.Functions() {
		cRewriter{fn}.statements(&fn.Body)
	}
}

func (r cRewriter) parts() ir.Parts { return ir.Parts{Expr: r.expr, Stmts: r.statements} }

func (r cRewriter) statements(body *[]ir.Stmt) {
	for _, s := range *body {
		r.parts().OfStmt(s)
		if assign, ok := s.(*ir.Assign); ok {
			if field, ok := assign.Place.(*ir.Field); ok && field.X.Type().Kind() == types.StructKind {
				nullCode(&assign.Value)
				markChanged(field)
			}
		}
	}
}

func (r cRewriter) expr(slot *ir.Expr) {
	r.parts().OfExpr(*slot)
	switch e := (*slot).(type) {
	case *ir.Closure:
		cRewriter{e.Func}.statements(&e.Func.Body)
	case *ir.New:
		for i := range e.Args {
			if e.T.Kind() == types.StructKind {
				nullCode(&e.Args[i])
			}
		}
	case *ir.Call:
		if e.Func.Library != "" && e.Func.Library != structCopier {
			*slot = r.call(e)
		}
	}
}

// nullCode turns a 0 that stands for a function into a None, which is a null pointer.
func nullCode(slot *ir.Expr) {
	if conversion, ok := (*slot).(*ir.Convert); ok && conversion.T.Kind() == types.FuncKind {
		if literal, ok := conversion.X.(*ir.Const); ok && literal.Value == int64(0) {
			*slot = &ir.Const{Typed: ir.Typed{Span: conversion.Span, T: types.NewUnion(conversion.T, types.None)}}
		}
	}
}

// markChanged makes closures share the variable whose struct a place lies in.
func markChanged(place ir.Expr) {
	switch place := withoutNarrowing(place).(type) {
	case *ir.Field:
		if place.X.Type().Kind() == types.StructKind {
			markChanged(place.X)
		}
	case *ir.LocalRef:
		place.Var.Shared = place.Var.Captured
	}
}

func (r cRewriter) call(e *ir.Call) ir.Expr {
	var after []ir.Stmt
	for i := range e.Args {
		nullCode(&e.Args[i])
		passAddress(e, i)
		arg := e.Args[i]
		if arg.Type().Kind() != types.UnionKind || types.Without(arg.Type(), types.None).Kind() != types.StructKind {
			continue
		}
		lent := &ir.Seq{Typed: typedAs(arg, arg.Type())}
		place := r.again(arg, &lent.Stmts)
		copier := &types.Func{Decl: e.Func.Decl, Library: structCopier}
		own := r.temporary(&ir.Call{Typed: lent.Typed, Func: copier, Args: []ir.Expr{arg}}, &lent.Stmts)
		e.Args[i], lent.Value = lent, own()
		if place != nil {
			markChanged(place)
			changed := &ir.Convert{Typed: typedAs(arg, place.Type()), X: own(), Proven: true}
			after = append(after, &ir.Assign{At: ir.At{Span: e.Span}, Value: changed, Place: place})
		}
	}
	if after == nil {
		return e
	}
	call := &ir.Seq{Typed: e.Typed}
	call.Value = r.temporary(e, &call.Stmts)()
	call.Stmts = append(call.Stmts, after...)
	return call
}

// again returns a second expression for the place that e reads, or nil if that cannot be assigned to.
// The statements that it adds to before evaluate the place's operands, once for both.
func (r cRewriter) again(e ir.Expr, before *[]ir.Stmt) ir.Expr {
	settle := func(operand *ir.Expr) ir.Expr {
		ref := r.temporary(*operand, before)
		*operand = ref()
		return ref()
	}
	switch e := e.(type) {
	case *ir.Convert:
		if isPointer(e.X.Type()) {
			return r.again(e.X, before)
		}
	case *ir.LocalRef:
		return &ir.LocalRef{Typed: e.Typed, Var: e.Var}
	case *ir.GlobalRef:
		return &ir.GlobalRef{Typed: e.Typed, Var: e.Var}
	case *ir.Field:
		if e.X.Type().Kind() != types.StructKind {
			return &ir.Field{Typed: e.Typed, X: settle(&e.X), Var: e.Var}
		}
		if outer := r.again(e.X, before); outer != nil {
			if outer.Type().Kind() != types.StructKind {
				outer = &ir.Convert{Typed: typedAs(outer, e.X.Type()), X: outer, Proven: true}
			}
			return &ir.Field{Typed: e.Typed, X: outer, Var: e.Var}
		}
	case *ir.Item:
		if kind := e.X.Type().Kind(); kind == types.ListKind || kind == types.DictKind {
			return &ir.Item{Typed: e.Typed, X: settle(&e.X), Key: settle(&e.Key)}
		}
	}
	return nil
}

// passAddress makes a call pass the address of a struct, a str or bytes that it gives for a c_void.
func passAddress(e *ir.Call, i int) {
	conversion, ok := e.Args[i].(*ir.Convert)
	if !ok || conversion.T != types.Int || conversion.X.Type().Kind() != types.StructKind && !isText(conversion.X.Type()) {
		return
	}
	symbol, sig, param := *e.Func, *e.Func.Sig, *e.Func.Sig.Params[i]
	param.Type = types.NewUnion(conversion.X.Type(), types.None)
	sig.Params = slices.Clone(sig.Params)
	e.Func, symbol.Sig, sig.Params[i], conversion.T = &symbol, &sig, &param, param.Type
}

func typedAs(e ir.Expr, t types.Type) ir.Typed { return ir.Typed{Span: e.Where(), T: t} }

// temporary adds a statement that puts a value in a new variable, and returns what makes references to that.
func (r cRewriter) temporary(e ir.Expr, body *[]ir.Stmt) (ref func() ir.Expr) {
	local := &ir.Local{Name: fmt.Sprintf(".c%d", len(r.fn.Locals)), Type: e.Type()}
	r.fn.Locals = append(r.fn.Locals, local)
	ref = func() ir.Expr { return &ir.LocalRef{Typed: typedAs(e, local.Type), Var: local} }
	*body = append(*body, &ir.Assign{At: ir.At{Span: e.Where()}, Value: e, Place: ref()})
	return ref
}
