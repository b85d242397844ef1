package na

import (
	"slices"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// relations holds the comparisons in the order of the runtime's jac_comparison.
var relations = map[syntax.Op]llvm.Relation{
	syntax.Eq: llvm.EQ, syntax.NotEq: llvm.NE, syntax.Less: llvm.LT, syntax.LessEq: llvm.LE,
	syntax.Greater: llvm.GT, syntax.GreaterEq: llvm.GE,
}

func (f *function) compare(op syntax.Op, x, y value) llvm.Value {
	switch op {
	case syntax.Is:
		return f.identical(x, y)
	case syntax.IsNot:
		return f.Not(f.identical(x, y))
	}
	relation := relations[op]
	switch {
	case types.IsNumber(x.typ) && types.IsNumber(y.typ):
		return f.compareNumbers(relation, x, y)
	case relation == llvm.EQ && f.equatesInline(x.typ):
		return f.equal(x, y)
	case relation == llvm.NE && f.equatesInline(x.typ):
		return f.Not(f.equal(x, y))
	case isText(x.typ):
		return f.CompareInt(relation, f.runtime("jac_str_order", x.v, y.v), 0)
	}
	return f.runtime("jac_compare", i32(int(relation)), f.box(x), f.box(y))
}

func (f *function) compareNumbers(relation llvm.Relation, x, y value) llvm.Value {
	switch {
	case types.IsFloat(x.typ) && !types.IsFloat(y.typ):
		return f.compareNumbers(relation.Mirrored(), y, x)
	case types.IsFloat(y.typ) && !types.IsFloat(x.typ):
		return f.compareIntFloat(relation, f.convertNumber(x, types.Int), f.convertNumber(y, types.Float))
	case !types.IsSigned(x.typ):
		relation = relation.Unsigned()
	}
	return f.Compare(relation, x.v, y.v)
}

// compareIntFloat compares exactly, even where the int has no float of its own.
func (f *function) compareIntFloat(relation llvm.Relation, x, y llvm.Value) llvm.Value {
	return f.Unless(f.beyondDouble(x), llvm.I1, func() llvm.Value {
		const unordered = 2
		order := f.runtime("jac_int_float_order", x, y)
		return f.Select(f.CompareInt(llvm.EQ, order, unordered), llvm.Bool(relation == llvm.NE), f.CompareInt(relation, order, 0))
	}, func() llvm.Value { return f.Compare(relation, f.Resize(x, llvm.Double, true), y) })
}

// equatesInline reports whether equal handles the type.
func (f *function) equatesInline(t types.Type) bool {
	if tuple, ok := t.(*types.Tuple); ok {
		return f.Optimize && !slices.ContainsFunc(tuple.Items, func(item types.Type) bool {
			return !types.IsInteger(item) && !f.equatesInline(item)
		})
	}
	return isText(t) || f.equatesByIdentity(t)
}

// equatesByIdentity reports whether two values of the type are equal only if they have the same bits.
func (f *function) equatesByIdentity(t types.Type) bool {
	members := types.Members(t)
	numbers := 0
	for _, member := range members {
		switch member.Kind() {
		case types.NoneKind:
		case types.IntKind, types.BoolKind:
			numbers++
		case types.EnumKind, types.ObjectKind:
			class := types.ClassOf(member)
			if !f.classes.Lacks(class, "__eq__", "__ne__") || len(members) > 1 && class.ValueType != nil ||
				isBoxed(t) && member.Kind() == types.ObjectKind {
				return false
			}
		default:
			return false
		}
	}
	return numbers <= 1
}

func (f *function) equal(x, y value) llvm.Value {
	switch {
	case isText(x.typ):
		return f.runtime("jac_str_equal", x.v, y.v)
	case isBoxed(x.typ):
		same := func(part int) llvm.Value { return f.Compare(llvm.EQ, f.Extract(x.v, part), f.Extract(y.v, part)) }
		return f.Do(llvm.And, same(0), same(1))
	case x.typ.Kind() == types.TupleKind:
		var all llvm.Value = llvm.True
		for i := range layout.Parts(x.typ) {
			all = f.both(all, func() llvm.Value { return f.equal(f.read(f.tupleSlot(x, i)), f.read(f.tupleSlot(y, i))) })
		}
		return all
	}
	return f.Compare(llvm.EQ, x.v, y.v)
}

// both evaluates second only if first holds.
func (f *function) both(first llvm.Value, second func() llvm.Value) llvm.Value {
	if first == llvm.True {
		return second()
	}
	return f.Choose(first, llvm.I1, second, func() llvm.Value { return llvm.False })
}

func (f *function) identical(x, y value) llvm.Value {
	if t := llvmType(x.typ); t == llvmType(y.typ) && t != boxType && !llvm.IsReal(t) {
		return f.Compare(llvm.EQ, x.v, y.v)
	}
	return f.runtime("jac_identical", f.box(x), f.box(y))
}

// isPresent tests that a reference is not None.
func (f *function) isPresent(x value) llvm.Value {
	if nullable(x.typ) {
		return f.NonZero(x.v)
	}
	return llvm.True
}

func (f *function) truth(x value) llvm.Value {
	referent := layout.Referent(x.typ)
	switch kind := referent.Kind(); {
	case kind == types.BoolKind:
		return x.v
	case kind == types.NoneKind:
		return llvm.False
	case types.IsNumber(referent):
		return f.NonZero(x.v)
	case isText(referent) || layout.IsContainer(referent):
		return f.both(f.isPresent(x), func() llvm.Value { return f.NonZero(f.length(value{v: x.v, typ: referent})) })
	case kind == types.FuncKind, kind == types.TupleKind && len(layout.Parts(referent)) > 0,
		kind == types.ObjectKind && f.classes.Lacks(types.ClassOf(referent), "__bool__", "__len__"):
		return f.isPresent(x)
	}
	return f.runtime("jac_truth", f.box(x))
}

func (f *function) isInstance(x value, test types.Type) llvm.Value {
	kind, referent := test.Kind(), layout.Referent(x.typ)
	switch {
	case kind == types.NoneKind && !isBoxed(x.typ):
		return f.Not(f.isPresent(x))
	case isBoxed(x.typ) && (kind == types.NoneKind || kind == types.BoolKind || kind == types.FloatKind || kind == types.EnumKind):
		return f.Compare(llvm.EQ, f.Extract(x.v, 0), f.descriptor(test))
	case kind == types.ObjectKind && referent.Kind() == types.ObjectKind:
		if layout.Fits(referent, test) {
			return f.isPresent(x)
		}
		return f.both(f.isPresent(x), func() llvm.Value { return f.isSubclass(f.descriptorOf(x.v), types.ClassOf(test)) })
	case kind == types.ObjectKind && isBoxed(x.typ) && !f.compact:
		return f.both(f.holdsReference(x.v), func() llvm.Value {
			return f.isSubclass(f.descriptorOf(f.unbox(x.v, test)), types.ClassOf(test))
		})
	}
	return f.runtime("jac_is_instance", f.box(x), f.testDescriptor(test))
}

func (u *unit) testDescriptor(test types.Type) llvm.Const {
	if class := types.ClassOf(test); class != nil && len(layout.Parts(test)) > 0 {
		test = types.Bare(class)
	}
	return u.boxDescriptor(test)
}

func (f *function) isSubclass(descriptor llvm.Value, base *types.Class) llvm.Value {
	const fewClasses = 4
	is := func(class *types.Class) llvm.Value { return f.Compare(llvm.EQ, descriptor, f.descriptor(class.Self())) }
	general := func() llvm.Value { return f.runtime("jac_is_subclass", descriptor, f.descriptor(base.Self())) }
	if f.compact {
		return general()
	}
	known, all := f.classes.Subclasses(base)
	if !all || len(known) > fewClasses {
		return f.Choose(is(base), llvm.I1, func() llvm.Value { return llvm.True }, general)
	}
	found := is(base)
	for _, class := range known[1:] {
		found = f.Do(llvm.Or, found, is(class))
	}
	return found
}
