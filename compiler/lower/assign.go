package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// place is something that can be read and assigned, with its operands fixed.
type place struct {
	get func() ir.Expr
	set func(ir.Expr)
}

func (f *function) plainPlace(x ir.Expr) place {
	return place{
		get: func() ir.Expr { return x },
		set: func(value ir.Expr) { f.store(x, value) },
	}
}

func (f *function) noPlace(format string, args ...any) place {
	return f.plainPlace(f.cannot(format, args...))
}

// placeOf resolves a target. Each operand goes through operand, which may evaluate it at once.
func (f *function) placeOf(target syntax.Expr, operand func(ir.Expr) ir.Expr) place {
	defer f.moveTo(target)()
	switch target := target.(type) {
	case *syntax.Name:
		object, ok := f.info.Uses[target].(*types.Var)
		if !ok {
			return f.noPlace("assigning to %s", target.ID)
		}
		if f.rounds > 0 && f.locals[object] == nil {
			f.perRound = append(f.perRound, object)
		}
		return f.plainPlace(f.variable(object))
	case *syntax.Attr:
		if v, ok := f.info.Uses[target.Name].(*types.Var); ok && v.Kind != types.FieldVar {
			if !f.isNamespace(target.X) {
				return f.noPlace("assigning to the static field %s through an object", v.Name)
			}
			return f.plainPlace(f.variable(v))
		}
		if f.isNamespace(target.X) {
			return f.noPlace("assigning to %s", target.Name.ID)
		}
		return f.memberPlace(operand(f.expr(target.X)), target.Name.ID)
	case *syntax.Index:
		container := operand(f.expr(target.X))
		if slice, ok := target.Index.(*syntax.Slice); ok {
			return f.slicePlace(container, f.sliceBounds(slice, operand))
		}
		return f.itemPlace(container, operand(f.expr(target.Index)))
	}
	return f.noPlace("assigning to this")
}

func unchanged(x ir.Expr) ir.Expr { return x }

func (f *function) assign(s *syntax.Assign) {
	if s.Value == nil {
		if v, ok := f.info.Uses[nameOf(s.Targets[0])].(*types.Var); ok && v.Kind == types.LocalVar {
			f.homes[f.local(v)] = f.fn
		}
		return
	}
	value := f.expr(s.Value)
	if len(s.Targets) > 1 {
		value = f.keep(value)
	}
	for _, target := range s.Targets {
		f.assignTo(target, value)
	}
}

// assignTo evaluates value and then stores it in a target, which may be a pattern of targets.
func (f *function) assignTo(target syntax.Expr, value ir.Expr) {
	switch target := target.(type) {
	case *syntax.TupleLit:
		f.unpack(target.Items, value)
	case *syntax.ListLit:
		f.unpack(target.Items, value)
	case *syntax.Name:
		p := f.placeOf(target, unchanged)
		p.set(f.given(value, p.get().Type()))
	default:
		value = f.flat(f.given(value, f.typeOf(target)))
		var p place
		before := f.collect(func() { p = f.placeOf(target, unchanged) })
		if _, stored := p.get().(*ir.Field); !stored || len(before) > 0 {
			value = f.hold(value)
		}
		f.stmts = append(f.stmts, before...)
		p.set(value)
	}
}

func (f *function) augAssign(s *syntax.AugAssign) {
	p := f.placeOf(s.Target, f.hold)
	p.set(f.seq(func() ir.Expr {
		current := f.convert(p.get(), f.info.Updates[s].Old)
		return f.given(f.inPlace(s.Op, current, s.Value), f.typeOf(s.Target))
	}))
}

func (f *function) unpack(targets []syntax.Expr, value ir.Expr) {
	star := -1
	for i, target := range targets {
		if _, ok := target.(*syntax.Starred); ok {
			star = i
		}
	}
	var items []ir.Expr
	if tuple, ok := value.Type().(*types.Tuple); ok && star < 0 && len(tuple.Items) == len(targets) {
		for _, item := range f.tupleItems(value) {
			if _, part := item.(*ir.TupleItem); !part {
				item = f.keepOnce(item) // as in a swap, all are read before any is written
			}
			items = append(items, item)
		}
	} else if !invalid(value) {
		items = f.unpackList(f.keep(f.listOf(value)), len(targets), star)
	}
	for i, item := range items {
		if i == star {
			target := targets[i].(*syntax.Starred).X
			f.assignTo(target, f.relisted(item, f.typeOf(target)))
		} else {
			f.assignTo(targets[i], item)
		}
	}
}

// unpackList checks a list's length and returns count parts of it, of which the star-th is a list.
func (f *function) unpackList(list ir.Expr, count, star int) []ir.Expr {
	if invalid(list) {
		return nil
	}
	length := f.keep(f.length(list))
	least, expected := count, f.text(f.integer(count))
	if star >= 0 {
		least, expected = count-1, f.concat(f.str("at least "), f.text(f.integer(count-1)))
	} else {
		f.when(f.relation(syntax.Greater, length, f.integer(count)), func() {
			f.raise("ValueError", f.concat(f.str("too many values to unpack (expected "), expected, f.str(")")))
		})
	}
	f.when(f.relation(syntax.Less, length, f.integer(least)), func() {
		f.raise("ValueError", f.concat(
			f.str("not enough values to unpack (expected "), expected, f.str(", got "), f.text(length), f.str(")")))
	})
	items := f.listParts(list, length, count, star)
	for i, item := range items {
		items[i] = f.keep(item)
	}
	return items
}

// listParts returns count parts of a list that is long enough, of which the star-th takes what is left over.
func (f *function) listParts(list, length ir.Expr, count, star int) []ir.Expr {
	parts := make([]ir.Expr, count)
	for i := range parts {
		switch {
		case star < 0 || i < star:
			parts[i] = f.itemPlace(list, f.integer(i)).get()
		case i == star:
			end := f.intOp(syntax.Sub, length, f.integer(count-1-star))
			parts[i] = f.slicePlace(list, []ir.Expr{f.integer(star), end, f.none()}).get()
		default:
			parts[i] = f.itemPlace(list, f.integer(i-count)).get()
		}
	}
	return parts
}

// relisted copies a list that nothing else refers to into a list of another item type.
func (f *function) relisted(list ir.Expr, to types.Type) ir.Expr {
	if to.Kind() != types.ListKind || types.Identical(list.Type(), to) {
		return list
	}
	return f.seq(func() ir.Expr { return f.gather(builtins.ListOf(types.Arg(to, 0)), f.itemsOf(list)) })
}

func (f *function) delete(target syntax.Expr) {
	defer f.moveTo(target)()
	switch target := target.(type) {
	case *syntax.TupleLit:
		for _, item := range target.Items {
			f.delete(item)
		}
		return
	case *syntax.Index:
		f.deleteItem(target)
		return
	case *syntax.Attr:
		if property, ok := f.info.Uses[target.Name].(*types.Property); ok && property.Deleter != nil {
			f.eval(f.invoke(f.expr(target.X), property.Deleter, property.Deleter.Sig, nil))
			return
		}
	}
	f.destroy(target)
}

func (f *function) deleteItem(target *syntax.Index) {
	container := f.expr(target.X)
	switch slice, isSlice := target.Index.(*syntax.Slice); {
	case isSlice:
		f.eval(f.method(container, "__delslice__", f.sliceBounds(slice, unchanged)...))
	case types.IsDynamic(container.Type()):
		key := f.convert(f.expr(target.Index), types.Any)
		f.eval(f.intrinsic("any_delete", types.None, f.convert(container, types.Any), key))
	default:
		f.eval(f.method(container, "__delitem__", f.expr(target.Index)))
	}
}
