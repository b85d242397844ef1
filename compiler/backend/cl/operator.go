package cl

import (
	"slices"
	"strconv"
	"strings"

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

// test writes a bool, or something that JavaScript takes for the same, for a condition.
func (f *function) test(e ir.Expr) code {
	switch e := e.(type) {
	case *ir.Truth:
		return f.truth(e.X, false)
	case *ir.Binary:
		switch e.Op {
		case syntax.And:
			return infix(f.test(e.X), "&&", f.test(e.Y))
		case syntax.Or:
			return infix(f.test(e.X), "||", f.test(e.Y))
		}
	}
	return f.expr(e)
}

var opposites = map[syntax.Op]syntax.Op{syntax.Eq: syntax.NotEq, syntax.NotEq: syntax.Eq, syntax.Is: syntax.IsNot, syntax.IsNot: syntax.Is}

func (f *function) negated(e ir.Expr) code {
	switch e := e.(type) {
	case *ir.Is:
		if e.Test == types.None {
			return infix(f.expr(e.X), "!=", null)
		}
	case *ir.Truth:
		if t := e.X.Type(); types.IsInteger(t) || types.IsFloat(t) {
			return infix(f.expr(e.X), "===", integer(0))
		}
	case *ir.Compare:
		if opposite, ok := opposites[e.Op]; ok {
			return f.compare(e, opposite)
		}
	}
	return prefix("!", f.test(e))
}

// hasNativeTruth reports whether JavaScript takes the values of t for true when Python does, or t is untyped.
func hasNativeTruth(t types.Type) bool {
	return every(t, func(m types.Type) bool {
		k := m.Kind()
		return k == types.AnyKind || k == types.NoneKind || k == types.BoolKind || k == types.StrKind || k == types.FuncKind || types.IsInteger(m)
	})
}

func every(t types.Type, holds func(types.Type) bool) bool {
	return !some(t, func(m types.Type) bool { return !holds(m) })
}

func some(t types.Type, holds func(types.Type) bool) bool {
	return slices.ContainsFunc(types.Members(t), holds)
}

func (f *function) truth(e ir.Expr, asBool bool) code {
	x := f.expr(e)
	switch t := e.Type(); {
	case types.IsFloat(t) || types.IsInteger(t):
		return infix(x, "!==", integer(0))
	case hasNativeTruth(t) && asBool:
		return atom("Boolean").call(x)
	case hasNativeTruth(t):
		return x
	}
	return f.core("truth").call(x)
}

func (f *function) compare(e *ir.Compare, op syntax.Op) code {
	left, right := widened(e.X), widened(e.Y)
	x, y, a, b := f.expr(left), f.expr(right), left.Type(), right.Type()
	if _, isEquality := opposites[op]; !isEquality {
		return f.order(left, op.String(), right, x, y)
	}
	positive, helper := op == syntax.Eq || op == syntax.Is, "eq"
	switch {
	case areStrictlyComparable(a, b) && positive:
		return infix(x, "===", y)
	case areStrictlyComparable(a, b):
		return infix(x, "!==", y)
	case op == syntax.Is || op == syntax.IsNot:
		helper = "same"
	case a == types.Any && b == types.Any:
		helper = "anyEq"
	}
	if positive {
		return f.core(helper).call(x, y)
	}
	return prefix("!", f.core(helper).call(x, y))
}

// areStrictlyComparable reports whether === is Python's == on two types. None may be null or
// undefined, so only one side may hold it.
func areStrictlyComparable(a, b types.Type) bool {
	simple := func(t types.Type) bool {
		return isScalar(t) || t == types.Bool || t.Kind() == types.EnumKind && types.Widened(t) == nil
	}
	if !simple(a) {
		a, b = b, a
	}
	return simple(a) && !isAmbiguous(b) && every(b, func(m types.Type) bool {
		mixesBool := types.IsNumber(a) && types.IsNumber(m) && (a == types.Bool) != (m == types.Bool)
		return m == types.None || m == types.Any && a.Kind() != types.EnumKind || simple(m) && !mixesBool
	})
}

func (f *function) order(left ir.Expr, relation string, right ir.Expr, x, y code) code {
	a, b := left.Type(), right.Type()
	switch {
	case types.IsNumber(a) && types.IsNumber(b), a == types.Any && isScalar(b), b == types.Any && isScalar(a):
		return infix(x, relation, y)
	case a == types.Str && b == types.Str && (sortsByUnit(left) || sortsByUnit(right)):
		return infix(x, relation, y)
	case a == types.Any && b == types.Any:
		return f.core("anyCompare").call(x, quoted(relation), y)
	}
	return f.core("compare").call(x, quoted(relation), y)
}

// sortsByUnit reports whether e is a text against which UTF-16 and code points give the same order.
func sortsByUnit(e ir.Expr) bool {
	text, ok := constantText(e)
	return ok && !strings.ContainsFunc(text, func(r rune) bool { return r >= 0xd800 })
}

func (f *function) is(e *ir.Is) code {
	x := widened(e.X)
	if types.IsNumber(e.Test) && !hasNoBoxes(x.Type()) {
		return f.typeTest(f.markedScalar(x), types.Any, e.Test)
	}
	return f.typeTest(f.expr(x), x.Type(), e.Test)
}

func hasNoBoxes(t types.Type) bool { return !isAmbiguous(t) && !some(t, types.IsDynamic) }

var typeTests = map[types.Kind]string{
	types.ListKind: "isList", types.DictKind: "isDict", types.SetKind: "isSet", types.FrozenSetKind: "isFrozenSet",
	types.SequenceKind: "isTuple", types.TupleKind: "isTuple", types.IteratorKind: "isIterator",
	types.IterableKind: "isIterable", types.FuncKind: "isCallable", types.ClassKind: "isCallable",
}

// typeTest tests whether x, whose static type is t, holds a test. It writes x once.
func (f *function) typeTest(x code, t, test types.Type) code {
	typeOf := func(name string) code { return infix(prefix("typeof ", x), "===", quoted(name)) }
	switch kind := test.Kind(); {
	case kind == types.NoneKind:
		return infix(x, "==", null)
	case kind == types.BoolKind:
		return typeOf("boolean")
	case kind == types.StrKind && (some(t, isValuedEnum) || some(t, isParam)):
		return infix(prefix("typeof ", f.core("underlying").call(x)), "===", quoted("string"))
	case kind == types.StrKind:
		return typeOf("string")
	case kind == types.BytesKind:
		return infix(x, "instanceof", atom("Uint8Array"))
	case types.IsFloat(test) && some(t, types.IsFloat):
		return typeOf("number")
	case types.IsFloat(test):
		return f.core("isFloat").call(x)
	case types.IsInteger(test) && some(t, types.IsFloat):
		return f.core("isInt").call(f.core("box").call(x))
	case types.IsInteger(test):
		return f.core("isInt").call(x)
	case typeTests[kind] != "":
		return f.core(typeTests[kind]).call(x)
	case kind == types.ObjectKind || kind == types.EnumKind || kind == types.RangeKind:
		return infix(x, "instanceof", f.unit.class(types.ClassOf(test)))
	}
	// A value has a type parameter's type if it has no other.
	others := types.Filter(t, func(m types.Type) bool { return !types.IsDynamic(m) })
	return prefix("!", f.membership(t, others).call(x))
}

// membership writes a function that tells whether a value of type t holds one of wanted's members.
func (f *function) membership(t, wanted types.Type) code {
	x, test := atom("$"), atom("false")
	for i, member := range types.Members(wanted) {
		switch {
		case member == types.Never:
		case i == 0:
			test = f.typeTest(x, t, member)
		default:
			test = infix(test, "||", f.typeTest(x, t, member))
		}
	}
	return arrow(x.text, test)
}
