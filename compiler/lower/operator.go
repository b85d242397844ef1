package lower

import (
	"math"
	"math/big"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (f *function) unary(e *syntax.Unary) ir.Expr {
	switch e.Op {
	case syntax.Not:
		return f.not(f.condition(e.X))
	case syntax.Await:
		if f.space == syntax.Native {
			return f.cannot("await")
		}
		return &ir.Await{Typed: f.typed(f.typeOf(e)), X: f.expr(e.X)}
	case syntax.Flow, syntax.Wait, syntax.Ref:
		return f.cannot("the %s operator", e.Op)
	}
	if literal, ok := e.X.(*syntax.IntLit); ok && e.Op == syntax.Neg {
		return f.intLiteral(new(big.Int).Neg(literal.Value()))
	}
	return f.prefixed(e.Op, f.expr(e.X))
}

func (f *function) prefixed(op syntax.Op, x ir.Expr) ir.Expr {
	if hasMethod(x.Type(), op.Method("")) {
		return f.method(x, op.Method(""))
	}
	x = f.settled(x)
	t := x.Type()
	switch {
	case t.Kind() == types.UnionKind:
		return f.eachMember(x, func(x ir.Expr) ir.Expr { return f.prefixed(op, x) })
	case t.Kind() == types.BoolKind:
		t = types.Int
	case !types.IsNumber(t):
		t = types.Any
	}
	if value, ok := ir.ConstantOf[float64](x); ok && op == syntax.Neg {
		return f.constant(t, math.Copysign(value, -math.Copysign(1, value)))
	}
	return &ir.Unary{Typed: f.typed(t), Op: op, X: f.convert(x, t)}
}

func (f *function) binaryExpr(e *syntax.Binary) ir.Expr {
	if e.Op == syntax.And || e.Op == syntax.Or {
		return f.shortCircuit(e)
	}
	x := f.operand(e.X, f.typeOf(e.Y))
	return f.binary(e.Op, x, f.operand(e.Y, x.Type()))
}

// operand lowers one side of an operator. There, the keys or items of a dict are a set.
func (f *function) operand(e syntax.Expr, other types.Type) ir.Expr {
	if dict, view := f.viewOf(e); dict != nil && view != "values" {
		return f.seq(func() ir.Expr {
			items := f.source(e)
			return f.gather(builtins.SetOf(items.item), items)
		})
	}
	return f.exprFor(e, other)
}

// shortCircuit is "and" or "or", which give one of their operands.
func (f *function) shortCircuit(e *syntax.Binary) ir.Expr {
	x, y, t := f.expr(e.X), f.expr(e.Y), f.typeOf(e)
	if x.Type().Kind() == types.BoolKind && y.Type().Kind() == types.BoolKind {
		return f.logical(e.Op, x, y)
	}
	x = f.hold(x)
	if e.Op == syntax.And {
		return f.choose(t, f.truth(x), y, x)
	}
	return f.choose(t, f.truth(x), x, y)
}

func (f *function) binary(op syntax.Op, x, y ir.Expr) ir.Expr {
	if invalid(x, y) {
		return f.refused()
	}
	if result := f.objectOperator(op, x, y); result != nil {
		return result
	}
	x, y = f.settled(x), f.settled(y)
	switch left, right := x.Type(), y.Type(); {
	case left.Kind() == types.StrKind && op == syntax.Mod:
		return f.intrinsic("percent_format", types.Str, x, y)
	case left.Kind() == types.UnionKind || right.Kind() == types.UnionKind:
		return f.eachPair(x, y, func(x, y ir.Expr) ir.Expr { return f.binary(op, x, y) })
	case types.IsNumber(left) && types.IsNumber(right):
		return f.arithmetic(op, x, y)
	}
	if result := f.containerOperator(op, x, y); result != nil {
		return result
	}
	return &ir.Binary{Typed: f.typed(types.Any), Op: op, X: f.convert(x, types.Any), Y: f.convert(y, types.Any)}
}

// eachPair is eachMember for two operands.
func (f *function) eachPair(x, y ir.Expr, build func(x, y ir.Expr) ir.Expr) ir.Expr {
	return f.seq(func() ir.Expr {
		x := f.hold(x)
		y := f.hold(y)
		return f.eachMember(x, func(x ir.Expr) ir.Expr {
			return f.eachMember(y, func(y ir.Expr) ir.Expr { return build(x, y) })
		})
	})
}

// objectOperator calls the method that a program defines for an operator, or returns nil.
func (f *function) objectOperator(op syntax.Op, x, y ir.Expr) ir.Expr {
	switch {
	case takes(x, op.Method(""), y):
		return f.method(x, op.Method(""), y)
	case takes(y, op.Method("r"), x):
		return f.swapped(x, y, func(x, y ir.Expr) ir.Expr { return f.method(y, op.Method("r"), x) })
	}
	return nil
}

// takes reports whether a program gives x's class a method that accepts y.
func takes(x ir.Expr, name string, y ir.Expr) bool {
	member, t := types.Member(x.Type(), name)
	method, ok := member.(*types.Func)
	return ok && !isBuiltin(method) && fits(t.(*types.Signature), []ir.Expr{y}, accepts)
}

// swapped evaluates x before y for an operation that takes them the other way round.
func (f *function) swapped(x, y ir.Expr, build func(x, y ir.Expr) ir.Expr) ir.Expr {
	return f.seq(func() ir.Expr { return build(f.hold(x), y) })
}

func (f *function) arithmetic(op syntax.Op, x, y ir.Expr) ir.Expr {
	t := types.CommonNumber(x.Type(), y.Type())
	exponent, constant := ir.ConstantOf[int64](y)
	switch bitwise := op == syntax.BitAnd || op == syntax.BitOr || op == syntax.BitXor; {
	case op == syntax.MatMul:
		return f.cannot("@ on numbers")
	case bitwise && x.Type().Kind() == types.BoolKind && y.Type().Kind() == types.BoolKind:
		t = types.Bool
	case op == syntax.Pow && constant && exponent < 0 && !types.IsFloat(t):
		t = types.Float
	}
	result := t
	if op == syntax.Div && !types.IsFloat(t) {
		result = types.Float
	}
	return &ir.Binary{Typed: f.typed(result), Op: op, X: f.convert(x, t), Y: f.convert(y, t)}
}

// containerOperator lowers an operator on built-in containers, or returns nil.
func (f *function) containerOperator(op syntax.Op, x, y ir.Expr) ir.Expr {
	left, right := x.Type(), y.Type()
	switch {
	case types.IsDynamic(left) || types.IsDynamic(right):
		return nil
	case op == syntax.Add && left.Kind() == types.StrKind && right.Kind() == types.StrKind:
		return f.concat(x, y)
	case op == syntax.Add && left.Kind() == types.TupleKind && right.Kind() == types.TupleKind:
		return f.seq(func() ir.Expr {
			first := f.tupleItems(f.hold(x))
			return f.tuple(append(first, f.tupleItems(f.hold(y))...)...)
		})
	case op == syntax.Mul && types.IsNumber(left) && hasMethod(right, "__mul__"):
		return f.swapped(x, y, func(times, items ir.Expr) ir.Expr { return f.method(items, "__mul__", times) })
	case !hasMethod(left, op.Method("")):
		return nil
	case op == syntax.Mul:
		return f.method(x, "__mul__", y)
	}
	x, y = f.asSequence(x), f.asSequence(y)
	t := commonContainer(x.Type(), y.Type())
	if t == nil {
		return nil
	}
	return f.method(f.copiedAs(x, t), op.Method(""), f.copiedAs(y, t))
}

// commonContainer returns a container of a's kind that can hold the items of a and of b, or nil.
func commonContainer(a, b types.Type) types.Type {
	isSet := func(t types.Type) bool { return t.Kind() == types.SetKind || t.Kind() == types.FrozenSetKind }
	if a.Kind() != b.Kind() && (!isSet(a) || !isSet(b)) {
		return nil
	}
	instance, ok := a.(*types.Instance)
	if !ok {
		return a
	}
	if len(instance.Args) == 0 && !types.Identical(a, b) {
		return nil
	}
	common := &types.Instance{Class: instance.Class}
	for i, arg := range instance.Args {
		common.Args = append(common.Args, types.NewUnion(arg, types.Arg(b, i)))
	}
	return common
}

// copiedAs gives a container whose identity does not matter the type t.
func (f *function) copiedAs(x ir.Expr, t types.Type) ir.Expr {
	if types.Identical(x.Type(), t) {
		return x
	}
	return f.seq(func() ir.Expr {
		if t.Kind() == types.DictKind {
			return f.gather(t, f.dictView(x, "items"))
		}
		if t.Kind() == types.ListKind || t.Kind() == types.SetKind {
			return f.gather(t, f.itemsOf(x))
		}
		return f.construct(t, []ir.Expr{f.gather(builtins.ListOf(types.Arg(t, 0)), f.itemsOf(x))})
	})
}

// inPlace is the value that "x op= operand" stores.
func (f *function) inPlace(op syntax.Op, x ir.Expr, operand syntax.Expr) ir.Expr {
	t := x.Type()
	if t.Kind() == types.ListKind && op == syntax.Add {
		x = f.hold(x)
		f.eval(f.method(x, "extend", f.seq(func() ir.Expr { return f.listFrom(operand) })))
		return x
	}
	y := f.exprFor(operand, t)
	switch {
	case t.Kind() == types.DictKind && op == syntax.BitOr:
		x = f.hold(x)
		f.addAll(x, f.dictView(f.asDict(y), "items"))
		return x
	case t.Kind() == types.SetKind && hasMethod(t, op.Method("i")):
		return f.method(x, op.Method("i"), f.copiedAs(y, t))
	case hasMethod(t, op.Method("i")):
		return f.method(x, op.Method("i"), y)
	case types.IsDynamic(t) && op == syntax.Add:
		return f.intrinsic("any_update", types.Any, f.convert(x, types.Any), f.convert(y, types.Any))
	}
	return f.binary(op, x, y)
}
