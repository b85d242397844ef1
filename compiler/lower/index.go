package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (f *function) index(e *syntax.Index) ir.Expr {
	if class := f.classNamed(e.X); class != nil {
		if class.Kind() == types.EnumKind {
			return f.enumByName(class, f.expr(e.Index))
		}
		return f.classValue(nil, e)
	}
	if e.Optional {
		return f.itemOrNone(e)
	}
	return f.subscript(f.expr(e.X), e.Index)
}

func (f *function) subscript(x ir.Expr, index syntax.Expr) ir.Expr {
	if slice, ok := index.(*syntax.Slice); ok {
		return f.slicePlace(x, f.sliceBounds(slice, unchanged)).get()
	}
	return f.itemPlace(x, f.expr(index)).get()
}

// itemOrNone is x?[i]: None where x is None or has no such item.
func (f *function) itemOrNone(e *syntax.Index) ir.Expr {
	x := f.hold(f.expr(e.X))
	result := f.ref(f.newTemp(types.NewUnion(f.typeOf(e), types.None)))
	f.store(result, f.none())
	f.when(f.not(f.is(x, types.None)), func() {
		present := x
		if t := types.Without(x.Type(), types.None); t.Kind() != types.NeverKind {
			present = f.narrow(x, t)
		}
		f.catching(func() { f.store(result, f.seq(func() ir.Expr { return f.subscript(present, e.Index) })) },
			func(caught *ir.Local) {
				expected := types.NewUnion(builtinType("LookupError"), builtinType("TypeError"))
				f.when(f.not(f.isAny(f.ref(caught), expected)), func() { f.reraise(caught) })
			})
	})
	return result
}

// itemPlace is x[key].
func (f *function) itemPlace(x, key ir.Expr) place {
	x = f.settled(x)
	item := func(t, keyType types.Type) place {
		return f.plainPlace(&ir.Item{Typed: f.typed(t), X: x, Key: f.convert(key, keyType)})
	}
	switch t := x.Type(); t.Kind() {
	case types.InvalidKind:
		return f.plainPlace(x)
	case types.ListKind, types.SequenceKind, types.StrKind, types.BytesKind:
		return item(types.ItemType(t), types.Int)
	case types.DictKind:
		return item(types.Arg(t, 1), types.Arg(t, 0))
	case types.TupleKind:
		return f.readOnly("a tuple's item", func() ir.Expr { return f.tupleItem(x, key) })
	case types.UnionKind:
		return f.unionPlace(x, func(x ir.Expr) place { return f.itemPlace(x, key) })
	}
	if hasMethod(x.Type(), "__getitem__") || hasMethod(x.Type(), "__setitem__") {
		return place{
			get: func() ir.Expr { return f.method(x, "__getitem__", key) },
			set: func(value ir.Expr) { f.eval(f.method(x, "__setitem__", key, f.hold(value))) },
		}
	}
	x = f.convert(x, types.Any)
	return item(types.Any, types.Any)
}

func (f *function) tupleItem(x, key ir.Expr) ir.Expr {
	items := x.Type().(*types.Tuple).Items
	if n, ok := ir.ConstantOf[int64](key); ok && -int64(len(items)) <= n && n < int64(len(items)) {
		i := (int(n) + len(items)) % len(items)
		return &ir.TupleItem{Typed: f.typed(items[i]), X: x, Index: i}
	}
	return f.itemPlace(f.asSequence(x), key).get()
}

func (f *function) sliceBounds(slice *syntax.Slice, operand func(ir.Expr) ir.Expr) []ir.Expr {
	var bounds []ir.Expr
	for _, bound := range []syntax.Expr{slice.Low, slice.High, slice.Step} {
		bounds = append(bounds, operand(f.optionalExpr(bound)))
	}
	return bounds
}

// slicePlace is x[low:high:step].
func (f *function) slicePlace(x ir.Expr, bounds []ir.Expr) place {
	if x.Type().Kind() == types.UnionKind {
		return f.unionPlace(x, func(x ir.Expr) place { return f.slicePlace(x, bounds) })
	}
	return place{
		get: func() ir.Expr { return f.slice(f.settled(x), bounds) },
		set: func(value ir.Expr) {
			if x.Type().Kind() != types.ListKind {
				f.cannot("assigning to a slice of %s", x.Type())
				return
			}
			f.eval(f.method(x, "__setslice__", bounds[0], bounds[1], bounds[2], f.hold(value)))
		},
	}
}

func (f *function) slice(x ir.Expr, bounds []ir.Expr) ir.Expr {
	if tuple, ok := x.Type().(*types.Tuple); ok {
		if low, high, ok := constantRange(bounds, len(tuple.Items)); ok {
			return f.seq(func() ir.Expr { return f.tuple(f.tupleItems(f.hold(x))[low:high]...) })
		}
	}
	if hasMethod(x.Type(), "__slice__") {
		return f.method(x, "__slice__", bounds...)
	}
	if x.Type().Kind() == types.ObjectKind {
		return f.cannot("slices of objects")
	}
	args := []ir.Expr{f.convert(x, types.Any)}
	for _, bound := range bounds {
		args = append(args, f.convert(bound, types.NewUnion(types.Int, types.None)))
	}
	return f.intrinsic("any_slice", types.Any, args...)
}

// constantRange resolves the bounds of a slice without a step, if they are constants.
func constantRange(bounds []ir.Expr, length int) (low, high int, ok bool) {
	ends := [3]int{0, length}
	for i, bound := range bounds {
		n, isInt := ir.ConstantOf[int64](bound)
		switch {
		case bound.Type().Kind() == types.NoneKind:
		case !isInt || i == 2:
			return 0, 0, false
		case n < 0:
			ends[i] = int(max(n+int64(length), 0))
		default:
			ends[i] = int(min(n, int64(length)))
		}
	}
	return ends[0], max(ends[0], ends[1]), true
}

// length is len(x).
func (f *function) length(x ir.Expr) ir.Expr {
	switch t := x.Type().(type) {
	case *types.Tuple:
		return f.after(x, f.integer(len(t.Items)))
	case *types.Union:
		return f.eachMember(x, f.length)
	}
	if hasMethod(x.Type(), "__len__") {
		return f.method(x, "__len__")
	}
	return f.intrinsic("any_len", types.Int, f.convert(x, types.Any))
}
