package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// ready is an expression that is lowered already, for code that takes syntax.
type ready struct {
	*syntax.BadExpr
	value ir.Expr
}

func asSyntax(x ir.Expr) syntax.Expr { return &ready{&syntax.BadExpr{Span: x.Where()}, x} }

func (u *unit) typeOf(e syntax.Expr) types.Type {
	if e, ok := e.(*ready); ok {
		return e.value.Type()
	}
	if x := u.standIns[e]; x != nil {
		return x.Type()
	}
	if t := u.info.Types[e]; t != nil {
		return t
	}
	return types.Any
}

// expr lowers an expression to the type that the checker gave it.
func (f *function) expr(e syntax.Expr) ir.Expr {
	defer f.moveTo(e)()
	if x := f.standIns[e]; x != nil {
		return x
	}
	if wrapper := f.info.Wrappers[e]; wrapper != nil {
		return f.wrapped(wrapper)
	}
	x := f.seq(func() ir.Expr { return f.natural(e) })
	switch want := f.typeOf(e); {
	case want.Kind() == types.ClassKind || want.Kind() == types.ModuleKind || want.Kind() == types.NeverKind:
		return x
	case want.Kind() == types.AnyKind && !isName(e), want.Kind() == types.IterableKind:
		return x // what is known beyond the checker's type is kept
	default:
		// A test on an untyped value says nothing about the type arguments of what it finds.
		return f.converted(x, want, isName(e) && !f.info.Unproven[e] && !types.IsDynamic(x.Type()))
	}
}

func isName(e syntax.Expr) bool {
	_, ok := e.(*syntax.Name)
	return ok
}

// optionalExpr lowers an expression that may be left out, to None.
func (f *function) optionalExpr(e syntax.Expr) ir.Expr {
	if e == nil {
		return f.none()
	}
	return f.expr(e)
}

// natural lowers an expression to whatever type its parts give.
func (f *function) natural(e syntax.Expr) ir.Expr {
	switch e := e.(type) {
	case *ready:
		return e.value
	case *syntax.Name:
		return f.name(e)
	case *syntax.Attr:
		return f.attr(e)
	case *syntax.Index:
		return f.index(e)
	case *syntax.Call:
		return f.call(e)
	case *syntax.Unary:
		return f.unary(e)
	case *syntax.Binary:
		return f.binaryExpr(e)
	case *syntax.Compare:
		return f.comparison(f.operand(e.Operands[0], f.typeOf(e.Operands[1])), e.Ops, e.Operands[1:])
	case *syntax.Conditional:
		cond, then, otherwise := f.condition(e.Cond), f.expr(e.Then), f.expr(e.Else)
		return f.choose(f.typeOf(e), cond, then, otherwise)
	case *syntax.Walrus:
		value := f.copy(f.expr(e.Value))
		f.assignTo(e.Target, value)
		return value
	case *syntax.Cast:
		return f.expr(e.X)
	case *syntax.Lambda:
		return f.lambda(e)
	case *syntax.Yield:
		return f.yield(e)
	case *syntax.FString:
		return f.fstring(e)
	case *syntax.Comprehension:
		return f.comprehension(e)
	case *syntax.JSXElement:
		return f.element(e)
	case *syntax.By:
		return f.cannot("expressions that a model computes")
	case *syntax.Connect, *syntax.Disconnect, *syntax.EdgeRef, *syntax.Spawn, *syntax.Filtered, *syntax.AssignEach:
		return f.graphExpr(e)
	}
	return f.literalExpr(e)
}

// condition lowers an expression of which only the truth matters.
func (f *function) condition(e syntax.Expr) ir.Expr {
	defer f.moveTo(e)()
	if e, ok := e.(*syntax.Binary); ok && (e.Op == syntax.And || e.Op == syntax.Or) {
		return f.logical(e.Op, f.condition(e.X), f.condition(e.Y))
	}
	if dict, _ := f.viewOf(e); dict != nil {
		e = dict
	}
	return f.truth(f.expr(e))
}

func (f *function) yield(e *syntax.Yield) ir.Expr {
	if f.space == syntax.Native {
		return f.cannot("generators")
	}
	value := f.optionalExpr(e.Value)
	if e.From {
		value = f.seq(func() ir.Expr { return f.iteratorOver(value) })
	} else if item := types.ItemType(f.fn.Symbol.Sig.Result); item != nil {
		value = f.given(value, item)
	}
	return &ir.Yield{Typed: f.typed(types.Any), X: value, From: e.From}
}
