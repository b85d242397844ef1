package cl

import (
	"strings"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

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
