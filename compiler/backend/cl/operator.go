package cl

import (
	"slices"
	"strconv"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// The runtime's functions for the operators that JavaScript's own would get wrong.
var (
	intOperators = map[syntax.Op]string{
		syntax.Add: "add", syntax.Sub: "sub", syntax.Mul: "mul", syntax.Div: "div", syntax.FloorDiv: "floorDiv",
		syntax.Mod: "mod", syntax.Pow: "pow", syntax.BitAnd: "and", syntax.BitOr: "or", syntax.BitXor: "xor",
		syntax.ShiftLeft: "shiftLeft", syntax.ShiftRight: "shiftRight",
	}
	wideOperators = map[syntax.Op]string{
		syntax.Add: "wideAdd", syntax.Sub: "wideSub", syntax.Mul: "wideMul", syntax.BitXor: "wideXor", syntax.ShiftLeft: "wideShiftLeft",
	}
	floatOperators = map[syntax.Op]string{
		syntax.Div: "floatDiv", syntax.FloorDiv: "floatFloorDiv", syntax.Mod: "floatMod", syntax.Pow: "floatPow",
	}
)

func (f *function) unary(e *ir.Unary) code {
	switch {
	case e.Op == syntax.Not:
		return f.negated(e.X)
	case isPythonOperation(e):
		return f.core("unbox").call(f.pythonOperation(e))
	case !types.IsInteger(e.T):
		return prefix(e.Op.String(), f.expr(e.X))
	case e.Op == syntax.Plus:
		return f.expr(e.X)
	case e.Op == syntax.Invert:
		return f.fitted(f.core("sub").call(integer(-1), f.expr(e.X)), e.T)
	}
	if n, ok := ir.ConstantOf[int64](e.X); ok {
		return f.fitted(f.literal(e, -n), e.T)
	}
	return f.fitted(infix(integer(0), "-", f.expr(e.X)), e.T) // -x would make -0
}

// fitted brings a number into the range of a fixed-width type.
func (u *unit) fitted(x code, t types.Type) code {
	switch {
	case t.Kind() == types.F32Kind:
		return atom("Math.fround").call(x)
	case types.IsFixed(t) && types.IsInteger(t):
		return u.core("wrap").call(x, integer(int64(types.Bits(t))), atom(strconv.FormatBool(types.IsSigned(t))))
	}
	return x
}

func (f *function) binary(e *ir.Binary) code {
	switch t := e.X.Type(); {
	case e.Op == syntax.And:
		return infix(f.expr(e.X), "&&", f.expr(e.Y))
	case e.Op == syntax.Or:
		return infix(f.expr(e.X), "||", f.expr(e.Y))
	case t == types.Bool:
		return atom("Boolean").call(infix(f.expr(e.X), e.Op.String(), f.expr(e.Y)))
	case types.IsInteger(t):
		return f.intArithmetic(e)
	case types.IsFloat(t):
		return f.fitted(f.floatArithmetic(e), t)
	case isPythonOperation(e):
		return f.core("unbox").call(f.pythonOperation(e))
	}
	x, y := widened(e.X), widened(e.Y)
	operator := e.Op.String()
	if x.Type() != types.Any && y.Type() != types.Any { // a str and a number
		return infix(f.textOf(x), operator, f.textOf(y))
	}
	if (isScalar(x.Type()) || isScalar(y.Type())) && levels[operator] != 0 && e.Op != syntax.Mul {
		return infix(f.expr(e.X), operator, f.expr(e.Y))
	}
	return f.core("anyOperate").call(f.expr(e.X), quoted(operator), f.expr(e.Y))
}

func (f *function) intArithmetic(e *ir.Binary) code {
	switch {
	case e.Op == syntax.Div && isNonZero(e.Y):
		return infix(f.expr(e.X), "/", f.expr(e.Y))
	case types.IsFixed(e.T) && isWide(e):
		return f.fitted(f.core(wideOperators[e.Op]).call(f.expr(e.X), f.expr(e.Y)), e.T)
	case e.Op == syntax.Mod && isWide(e.X) && !types.IsFixed(e.T):
		return f.core("wideMod").call(f.wide(e.X), f.expr(e.Y))
	case e.Op == syntax.BitAnd:
		return f.core("and").call(f.wide(e.X), f.wide(e.Y))
	}
	return f.fitted(f.core(intOperators[e.Op]).call(f.expr(e.X), f.expr(e.Y)), e.T)
}

func isWide(e ir.Expr) bool {
	operation, ok := e.(*ir.Binary)
	return ok && types.IsInteger(operation.T) && wideOperators[operation.Op] != ""
}

// wide writes an int that may pass 2**53 because a % or an & is about to reduce it, as in a hash.
func (f *function) wide(e ir.Expr) code {
	if !isWide(e) || e.Type() != types.Int {
		return f.expr(e)
	}
	operation := e.(*ir.Binary)
	if operation.Op == syntax.ShiftLeft {
		return f.core("wideShiftLeft").call(f.wide(operation.X), f.expr(operation.Y))
	}
	return f.core(wideOperators[operation.Op]).call(f.wide(operation.X), f.wide(operation.Y))
}

func isNonZero(e ir.Expr) bool {
	constant, ok := e.(*ir.Const)
	return ok && constant.Value != int64(0) && constant.Value != float64(0)
}

func (f *function) floatArithmetic(e *ir.Binary) code {
	x, y := f.expr(e.X), f.expr(e.Y)
	switch {
	case e.Op == syntax.Add || e.Op == syntax.Sub || e.Op == syntax.Mul || e.Op == syntax.Div && isNonZero(e.Y):
		return infix(x, e.Op.String(), y)
	case floatOperators[e.Op] != "":
		return f.core(floatOperators[e.Op]).call(x, y)
	}
	return f.unsupported(e, "%s on floats", e.Op)
}

// stillMarked is the type of a temporary that holds the result of a Python operation with its float boxed.
var stillMarked types.Type = &types.Union{Members: []types.Type{types.Any}}

// isPythonOperation reports whether e is an operator that is chosen at run time although no operand is
// untyped: on a type parameter, or on types that do not go together. Adding a number to a str is let through.
func isPythonOperation(e ir.Expr) bool {
	isTyped := func(operand ir.Expr) bool { return widened(operand).Type() != types.Any || isPythonOperation(operand) }
	switch e := e.(type) {
	case *ir.LocalRef:
		return e.Var.Type == stillMarked
	case *ir.Unary:
		return e.T == types.Any && isTyped(e.X)
	case *ir.Builtin:
		return (e.Func.Intrinsic == "abs.any" || e.Func.Intrinsic == "round.any") && isTyped(e.Args[0])
	case *ir.Binary:
		if e.T != types.Any || e.Op == syntax.And || e.Op == syntax.Or {
			return false
		}
		joinsText := e.Op == syntax.Add && isScalar(widened(e.X).Type()) && isScalar(widened(e.Y).Type())
		return isTyped(e.X) && isTyped(e.Y) && !joinsText
	}
	return false
}

// pythonOperation gives a result whose floats are marked.
func (f *function) pythonOperation(e ir.Expr) code {
	switch e := e.(type) {
	case *ir.LocalRef:
		return f.local(e.Var)
	case *ir.Unary:
		return f.core("prefix").call(quoted(e.Op.String()), f.markedScalar(e.X))
	case *ir.Builtin:
		return f.core(runtimeName(e.Func)).call(append([]code{f.markedScalar(e.Args[0])}, f.exprs(e.Args[1:])...)...)
	}
	binary := e.(*ir.Binary)
	return f.core("operate").call(f.markedScalar(binary.X), quoted(binary.Op.String()), f.markedScalar(binary.Y))
}

func isScalar(t types.Type) bool { return t == types.Str || t != types.Bool && types.IsNumber(t) }

func every(t types.Type, holds func(types.Type) bool) bool {
	return !some(t, func(m types.Type) bool { return !holds(m) })
}

func some(t types.Type, holds func(types.Type) bool) bool {
	return slices.ContainsFunc(types.Members(t), holds)
}
