package na

import (
	"math"
	"math/bits"

	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

var runtimeOperators = map[syntax.Op]string{
	syntax.Add: "JAC_ADD", syntax.Sub: "JAC_SUB", syntax.Mul: "JAC_MUL", syntax.Div: "JAC_DIV",
	syntax.FloorDiv: "JAC_FLOOR_DIV", syntax.Mod: "JAC_MOD", syntax.Pow: "JAC_POW", syntax.MatMul: "JAC_MAT_MUL",
	syntax.ShiftLeft: "JAC_LEFT_SHIFT", syntax.ShiftRight: "JAC_RIGHT_SHIFT",
	syntax.BitAnd: "JAC_BIT_AND", syntax.BitOr: "JAC_BIT_OR", syntax.BitXor: "JAC_BIT_XOR",
	syntax.Neg: "JAC_NEG", syntax.Plus: "JAC_PLUS", syntax.Invert: "JAC_INVERT",
}

var machineOperators = map[syntax.Op]llvm.Op{
	syntax.Add: llvm.Add, syntax.Sub: llvm.Sub, syntax.Mul: llvm.Mul,
	syntax.BitAnd: llvm.And, syntax.BitOr: llvm.Or, syntax.BitXor: llvm.Xor,
}

func (f *function) unary(op syntax.Op, x value) value {
	switch {
	case op == syntax.Not:
		x.v = f.Not(x.v)
	case !types.IsNumber(x.typ):
		return f.dynamic(types.Any, "jac_any_unary", enumerator(runtimeOperators[op]), f.box(x))
	case op == syntax.Invert:
		x.v = f.DoInt(llvm.Xor, x.v, -1)
	case op == syntax.Neg && types.IsFloat(x.typ):
		x.v = f.Negate(x.v)
	case op == syntax.Neg:
		x.v = f.integerOp(syntax.Sub, x.typ, llvm.Zero(x.v.Type()), x.v)
	}
	return x
}

func (f *function) binary(e *ir.Binary) value {
	if e.Op == syntax.And || e.Op == syntax.Or {
		first := f.expr(e.X).v
		if e.Op == syntax.Or {
			first = f.Not(first)
		}
		decided := func() llvm.Value { return llvm.Bool(e.Op == syntax.Or) }
		return boolean(f.Choose(first, llvm.I1, func() llvm.Value { return f.expr(e.Y).v }, decided))
	}
	return f.with(e, []ir.Expr{e.X, e.Y}, func(xs []value) value {
		x, y := xs[0], xs[1]
		switch {
		case !types.IsNumber(x.typ):
			return f.dynamic(e.T, "jac_any_binary", enumerator(runtimeOperators[e.Op]), f.box(x), f.box(y))
		case types.IsFloat(x.typ):
			return value{v: f.floatOp(e.Op, x.v, y.v), typ: e.T}
		case f.plan.CannotOverflow(e):
			return integer(f.DoInt(llvm.AddExact, x.v, map[syntax.Op]int64{syntax.Add: 1, syntax.Sub: -1}[e.Op]))
		case e.Op == syntax.Div:
			return value{v: f.Resize(f.divideIntegers(x, y), llvmType(e.T), true), typ: e.T}
		}
		return value{v: f.integerOp(e.Op, x.typ, x.v, y.v), typ: e.T}
	})
}

// integerOp applies an operator to integers or bools. An int raises OverflowError where the others wrap.
func (f *function) integerOp(op syntax.Op, t types.Type, x, y llvm.Value) llvm.Value {
	checked := t.Kind() == types.IntKind
	if machine, ok := machineOperators[op]; ok {
		if !checked || machine >= llvm.And {
			return f.Do(machine, x, y)
		}
		result, overflow := f.Checked(machine, x, y)
		f.faultIf(overflow, "OVERFLOW")
		return result
	}
	signed := types.IsSigned(t)
	wide := integers{f, f.Resize(x, llvm.I64, signed), f.Resize(y, llvm.I64, signed), t.Kind() != types.U64Kind, checked}
	var result llvm.Value
	switch op {
	case syntax.FloorDiv, syntax.Mod:
		result = wide.divide(op == syntax.Mod)
	case syntax.Pow:
		result = wide.power()
	default:
		result = wide.shift(op == syntax.ShiftLeft)
	}
	return f.Resize(result, x.Type(), signed)
}

// integers is two operands, widened to 64 bits.
type integers struct {
	*function
	x, y    llvm.Value
	signed  bool
	checked bool
}

// divide rounds toward negative infinity, so that a remainder has the sign of the divisor.
func (n integers) divide(remainder bool) llvm.Value {
	fault := "INT_FLOOR_DIVIDE"
	if remainder {
		fault = "INT_MODULO"
	}
	divisor, known := llvm.IntValue(n.y)
	switch {
	case !n.signed:
		n.faultIf(n.IsZero(n.y), fault)
		return n.Do(map[bool]llvm.Op{false: llvm.UDiv, true: llvm.URem}[remainder], n.x, n.y)
	case known && divisor > 0 && divisor&(divisor-1) == 0 && remainder:
		return n.DoInt(llvm.And, n.x, divisor-1)
	case known && divisor > 0 && divisor&(divisor-1) == 0:
		return n.DoInt(llvm.AShr, n.x, int64(bits.TrailingZeros64(uint64(divisor))))
	case known && divisor > 0:
		return n.divideByPositive(remainder)
	}
	return n.Unless(n.CompareInt(llvm.LE, n.y, 0), llvm.I64, func() llvm.Value {
		n.faultIf(n.IsZero(n.y), fault)
		if n.checked && !remainder {
			n.faultIf(n.Do(llvm.And, n.CompareInt(llvm.EQ, n.x, math.MinInt64), n.CompareInt(llvm.EQ, n.y, -1)), "OVERFLOW")
		}
		quotient := n.Call(n.divideByNegative(), n.x, n.y)
		if remainder {
			return n.Do(llvm.Sub, n.x, n.Do(llvm.Mul, quotient, n.y))
		}
		return quotient
	}, func() llvm.Value { return n.divideByPositive(remainder) })
}

// divideByPositive needs only an unsigned division, as x // y is ~(~x // y) for a negative x.
// That x is taken to be rare, which keeps the usual case as short as it is in C.
func (n integers) divideByPositive(remainder bool) llvm.Value {
	op := map[bool]llvm.Op{false: llvm.UDiv, true: llvm.URem}[remainder]
	return n.Unless(n.CompareInt(llvm.LT, n.x, 0), llvm.I64, func() llvm.Value {
		mirrored := n.DoInt(llvm.Xor, n.Do(op, n.DoInt(llvm.Xor, n.x, -1), n.y), -1)
		if remainder {
			return n.Do(llvm.Add, mirrored, n.y)
		}
		return mirrored
	}, func() llvm.Value { return n.Do(op, n.x, n.y) })
}

// divideByNegative returns the function that gives x // y, wrapping, for a negative y.
func (u *unit) divideByNegative() *llvm.Func {
	return u.helper(".divide", llvm.I64, []llvm.Type{llvm.I64, llvm.I64}, func(f *function) llvm.Value {
		llvm.NeverInline(f.Func)
		x, y := f.Param(0), f.Param(1)
		f.When(f.CompareInt(llvm.EQ, y, -1), func() { f.Return(f.Do(llvm.Sub, i64(0), x)) })
		inexact := f.CompareInt(llvm.GT, f.Do(llvm.Rem, x, y), 0)
		return f.Do(llvm.Sub, f.Do(llvm.Div, x, y), f.Resize(inexact, llvm.I64, false))
	})
}

func (n integers) shift(left bool) llvm.Value {
	count, tooFar := n.y, llvm.Value(llvm.False)
	if known, ok := llvm.IntValue(n.y); !ok || known < 0 || known > 63 {
		if n.signed {
			n.faultIf(n.CompareInt(llvm.LT, n.y, 0), "NEGATIVE_SHIFT")
		}
		tooFar = n.CompareInt(llvm.UGT, n.y, 63)
		count = n.Select(tooFar, i64(63), n.y)
	}
	switch {
	case !left && n.signed:
		return n.Do(llvm.AShr, n.x, count)
	case !left:
		return n.Select(tooFar, i64(0), n.Do(llvm.LShr, n.x, count))
	}
	result := n.Select(tooFar, i64(0), n.Do(llvm.Shl, n.x, count))
	if n.checked {
		n.faultIf(n.Compare(llvm.NE, n.Do(llvm.AShr, result, count), n.x), "OVERFLOW")
	}
	return result
}

func (n integers) power() llvm.Value {
	if exponent, known := llvm.IntValue(n.y); n.checked && known && exponent >= 1 && exponent <= 4 {
		result := n.x
		for range exponent - 1 {
			result = n.integerOp(syntax.Mul, types.Int, result, n.x)
		}
		return result
	}
	if n.checked {
		return n.runtime("jac_int_power", n.x, n.y)
	}
	if n.signed {
		n.faultIf(n.CompareInt(llvm.LT, n.y, 0), "NEGATIVE_EXPONENT")
	}
	return n.Call(n.wrappingPower(), n.x, n.y)
}

func (u *unit) wrappingPower() *llvm.Func {
	return u.helper(".power", llvm.I64, []llvm.Type{llvm.I64, llvm.I64}, func(f *function) llvm.Value {
		base, exponent := f.Param(0), f.Param(1)
		f.When(f.IsZero(exponent), func() { f.Return(i64(1)) })
		half := f.Call(f.Func, f.Do(llvm.Mul, base, base), f.DoInt(llvm.LShr, exponent, 1))
		return f.Do(llvm.Mul, half, f.Select(f.Resize(exponent, llvm.I1, false), base, i64(1)))
	})
}

// beyondDouble tests whether an int is too large for every one like it to be exact as a float.
func (f *function) beyondDouble(x llvm.Value) llvm.Value {
	const limit = 1 << 53
	if known, ok := llvm.IntValue(x); ok {
		return llvm.Bool(known < -limit || known > limit)
	}
	return f.CompareInt(llvm.UGT, f.DoInt(llvm.Add, x, limit), 2*limit)
}

// divideIntegers returns x / y, correctly rounded.
func (f *function) divideIntegers(x, y value) llvm.Value {
	f.faultIf(f.IsZero(y.v), "INT_DIVIDE")
	plain := func() llvm.Value {
		return f.Do(llvm.Div, f.convertNumber(x, types.Float), f.convertNumber(y, types.Float))
	}
	if x.typ.Kind() != types.IntKind && x.typ.Kind() != types.I64Kind {
		return plain()
	}
	return f.Unless(f.Do(llvm.Or, f.beyondDouble(x.v), f.beyondDouble(y.v)), llvm.Double,
		func() llvm.Value { return f.runtimeUnchecked("jac_int_divide", x.v, y.v) }, plain)
}

func (f *function) floatOp(op syntax.Op, x, y llvm.Value) llvm.Value {
	if machine, ok := machineOperators[op]; ok {
		return f.Do(machine, x, y)
	}
	if op == syntax.Div {
		f.faultIf(f.IsZero(y), "FLOAT_DIVIDE")
		return f.Do(llvm.Div, x, y)
	}
	a, b := f.Resize(x, llvm.Double, true), f.Resize(y, llvm.Double, true)
	var result llvm.Value
	switch op {
	case syntax.FloorDiv:
		f.faultIf(f.IsZero(y), "FLOAT_FLOOR_DIVIDE")
		result = f.runtime("jac_float_floor_divide", a, b)
	case syntax.Mod:
		f.faultIf(f.IsZero(y), "FLOAT_MODULO")
		result = f.runtime("jac_float_modulo", a, b)
	default:
		result = f.floatPower(a, b)
	}
	return f.Resize(result, x.Type(), true)
}

func (f *function) floatPower(base, exponent llvm.Value) llvm.Value {
	general := func() llvm.Value { return f.runtime("jac_float_power", base, exponent) }
	if exponent != llvm.Real(llvm.Double, 2) {
		return general()
	}
	square := f.Do(llvm.Mul, base, base)
	overflow := f.Compare(llvm.EQ, square, llvm.Real(llvm.Double, math.Inf(1)))
	return f.Unless(overflow, llvm.Double, general, func() llvm.Value { return square })
}

// truncate returns int(x) for a Double.
func (f *function) truncate(x llvm.Value) llvm.Value {
	inRange := f.Do(llvm.And,
		f.Compare(llvm.GE, x, llvm.Real(llvm.Double, math.MinInt64)),
		f.Compare(llvm.LT, x, llvm.Real(llvm.Double, -math.MinInt64)))
	f.raiseIf(f.Not(inRange), "jac_int_new_float", x)
	return f.Truncate(x, llvm.I64)
}
