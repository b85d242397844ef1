package cl

import (
	"slices"
	"strconv"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// convert writes a change of type. Most need no code. An untyped value is trusted to be what it is
// declared to be, as it is in Python.
func (f *function) convert(e *ir.Convert) code {
	from := e.X.Type()
	switch {
	case isPythonOperation(e.X) && isAmbiguous(e.T):
		return f.pythonOperation(e.X)
	case isPythonOperation(e.X) && isParam(e.T):
		return f.core("settle").call(f.pythonOperation(e.X), f.floatsOf(e))
	}
	x := f.expr(e.X)
	if !e.Proven && needsCheck(from, e.T) {
		if isAmbiguous(from) {
			from = types.Any
		}
		wanted := types.Filter(e.X.Type(), func(m types.Type) bool { return fits(m, e.T) })
		if wanted == types.Never {
			wanted = e.T
		}
		x = atom(f.mark(e) + f.core("expect").call(x, f.membership(from, wanted), quoted(e.T.String())).text)
	}
	return f.converted(x, e.X.Type(), e.T)
}

// needsCheck reports whether a value that does not fit could go on to give a wrong result.
// None in the place of an object cannot: the first use of it fails.
func needsCheck(from, to types.Type) bool {
	if some(from, types.IsDynamic) || some(to, types.IsDynamic) || from.Kind() != types.UnionKind && from.Kind() != types.ObjectKind {
		return false
	}
	return some(from, func(m types.Type) bool { return !fits(m, to) && (m != types.None || some(to, isScalar)) })
}

// fits is Assignable across the edge of generic code, where a type parameter stands for whatever the user chose.
func fits(t, to types.Type) bool { return types.Assignable(erased(t), erased(to)) }

func erased(t types.Type) types.Type {
	return types.Rewrite(t, func(part types.Type) types.Type {
		if isParam(part) {
			return types.Any
		}
		return nil
	})
}

func holdsBool(t types.Type) bool { return some(t, types.IsDynamic) || types.Has(t, types.Bool) }

// converted changes the representation of x from that of one type to that of another.
func (f *function) converted(x code, from, to types.Type) code {
	if types.Identical(from, to) || from == types.Never {
		return x
	}
	if some(from, func(m types.Type) bool { return standsForValue(m, to) }) {
		x = f.core("underlying").call(x)
	}
	switch {
	case types.IsFixed(to) && types.IsInteger(to) && types.IsFloat(from):
		return f.fitted(f.core("int_new_float").call(x), to)
	case types.IsFixed(to):
		return f.fitted(x, to)
	case isAmbiguous(to):
		x = f.boxed(x, from)
	case isAmbiguous(from) && f.mayBeBoxed(to):
		floats, _ := f.floatsIn(to)
		return f.core("settle").call(x, floats)
	case (isAmbiguous(from) || f.mayBeBoxed(from)) && !some(to, isParam) && (some(to, types.IsFloat) || to == types.Any):
		return f.core("unbox").call(x)
	}
	return f.rebuilt(x, from, to)
}

func isValuedEnum(t types.Type) bool { return t.Kind() == types.EnumKind && types.Widened(t) != nil }

// standsForValue reports whether t is bool or an enum, which fits to only as the number or str that it stands for.
func standsForValue(t, to types.Type) bool {
	return (t == types.Bool || isValuedEnum(t)) && !types.Has(to, t) && !some(to, types.IsDynamic) && types.Assignable(t, to)
}

// mayBeBoxed reports whether t has a type parameter of this function, which may stand for int | float.
func (f *function) mayBeBoxed(t types.Type) bool {
	return some(t, func(m types.Type) bool {
		param, ok := m.(*types.TypeParam)
		return ok && f.floats[param].text != ""
	})
}

// rebuilt converts the parts of what cannot be changed, so that nobody can tell it from a copy.
func (f *function) rebuilt(x code, from, to types.Type) code {
	switch kind := to.Kind(); {
	case from == types.Any && (kind == types.TupleKind || kind == types.SequenceKind):
		return f.core("asTuple").call(x)
	case from.Kind() == types.ObjectKind && kind == types.IteratorKind, from == types.Any && kind == types.IteratorKind:
		return f.core("iterate").call(x)
	case from.Kind() == types.ObjectKind && kind == types.FuncKind:
		return f.core("callable").call(x)
	case from.Kind() == types.FuncKind:
		return f.adapted(x, from.(*types.Signature), to)
	case kind != types.SequenceKind && kind != types.FrozenSetKind && kind != types.IteratorKind && kind != types.IterableKind:
		return x
	}
	item := atom("$")
	have := types.ItemType(from)
	if have == nil || have == types.Any || f.converted(item, have, types.Arg(to, 0)) == item {
		return x
	}
	return f.core("mapped").call(x, arrow(item.text, f.converted(item, have, types.Arg(to, 0))))
}

// adapted wraps a function whose parameters or result are represented otherwise than to expects.
func (f *function) adapted(x code, have *types.Signature, to types.Type) code {
	want, known := to.(*types.Signature)
	if have.Open {
		return x
	}
	inner := atom("$f")
	params, args := f.adaptedArguments(have, want, known && !want.Open)
	result := inner.call(args...)
	if known && !have.Async && want.Result != types.None {
		result = f.converted(result, have.Result, want.Result)
	}
	if result == inner.call(params...) {
		return x
	}
	return arrow(inner.text, arrow(joined(params), result)).call(x)
}

func (f *function) adaptedArguments(have, want *types.Signature, known bool) (params, args []code) {
	for i, param := range have.Params {
		name := atom("$a" + strconv.Itoa(i))
		switch {
		case param.Kind == syntax.Variadic && takesRest(have):
			return append(params, spread(name)), append(args, spread(name))
		case param.Kind == syntax.Variadic && (!known || !slices.ContainsFunc(want.Params, (*types.Param).Collects)):
			return append(params, spread(name)), append(args, f.core("tuple").call(name))
		case known && i < len(want.Params) && !param.Collects():
			args = append(args, f.converted(name, want.Params[i].Type, param.Type))
		default:
			args = append(args, name)
		}
		params = append(params, name)
	}
	return params, args
}
