package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// source is a stream of items that has not been started. Use it once: through each, which runs
// a loop, or through open, which lets the consumer ask for one item at a time.
type source struct {
	item types.Type
	open func(f *function) cursor
	loop func(f *function, body loopBody) // a faster form of each; may be nil
}

// loopBody emits what is done with an item, which it evaluates once and first. next continues the loop.
type loopBody func(item ir.Expr, next *ir.Label)

// cursor emits a step to the next item, with done for when there is none, and returns the item.
type cursor func(f *function, done func()) ir.Expr

func (s source) each(f *function, body loopBody) {
	if s.loop != nil {
		s.loop(f, body)
		return
	}
	next := s.open(f)
	f.forever(func(label *ir.Label) { body(next(f, func() { f.leave(label) }), label) })
}

// source lowers an iterable expression. What the built-ins would make lazily is fused into the consumer's loop.
func (f *function) source(e syntax.Expr) source {
	defer f.moveTo(e)()
	if class := f.classNamed(e); class != nil && class.Kind() == types.EnumKind {
		return f.itemsOf(f.enumMembers(class))
	}
	if dict, view := f.viewOf(e); dict != nil {
		return f.dictView(f.expr(dict), view)
	}
	if comprehension, ok := e.(*syntax.Comprehension); ok && comprehension.Kind == syntax.GeneratorComprehension {
		return f.generator(comprehension)
	}
	if call := f.builtinCallOf(e); call != nil {
		if call.name == "range.new" && !call.spreads() {
			return f.rangeCall(call)
		}
		if lazy := lazyBuiltin(call.name); lazy != nil && !call.spreads() {
			return lazy(f, call)
		}
	}
	return f.itemsOf(f.expr(e))
}

// isLazy reports whether e is better consumed through source than computed as a value.
func (f *function) isLazy(e syntax.Expr) bool {
	dict, _ := f.viewOf(e)
	return dict != nil || f.typeOf(e).Kind() == types.IteratorKind || f.classNamed(e) != nil
}

// viewOf returns the dict and the method's name if e calls keys, values or items.
func (f *function) viewOf(e syntax.Expr) (dict syntax.Expr, view string) {
	if call := f.builtinCallOf(e); call != nil {
		switch call.name {
		case "dict.keys", "dict.values", "dict.items":
			return call.receiver, call.Func.Name
		}
	}
	return nil, ""
}

// itemTypeOrAny is for client code, which may try to iterate over what the checker knows it cannot.
func itemTypeOrAny(t types.Type) types.Type {
	if item := types.ItemType(t); item != nil {
		return item
	}
	return types.Any
}

// itemsOf streams the items of a value.
func (f *function) itemsOf(x ir.Expr) source {
	x = f.asSequence(f.settled(x))
	item := itemTypeOrAny(x.Type())
	switch x.Type().Kind() {
	case types.InvalidKind:
		return source{item: item, open: func(*function) cursor { return func(*function, func()) ir.Expr { return x } }}
	case types.RangeKind:
		return f.rangeValue(x)
	case types.ObjectKind:
		if hasMethod(x.Type(), "__iter__") {
			x = f.method(x, "__iter__")
		}
		if x.Type().Kind() == types.ObjectKind {
			return source{item: item, open: func(f *function) cursor { return f.objectCursor(f.keep(x)) }}
		}
		return f.itemsOf(x)
	case types.UnionKind:
		return f.itemsOf(f.eachMember(x, func(x ir.Expr) ir.Expr {
			return f.convert(f.iteratorOver(x), builtins.IteratorOf(item))
		}))
	case types.ListKind, types.SequenceKind:
		return source{item: item, loop: forEach(x, item), open: func(f *function) cursor { return f.indexCursor(f.keep(x)) }}
	case types.StrKind, types.BytesKind, types.SetKind, types.FrozenSetKind, types.DictKind, types.IteratorKind:
		return source{item: item, loop: forEach(x, item), open: func(f *function) cursor { return f.iteratorCursor(x, item) }}
	}
	x = f.convert(x, types.Any)
	untyped := source{item: types.Any, loop: forEach(x, types.Any), open: func(f *function) cursor { return f.iteratorCursor(x, types.Any) }}
	return mapped(untyped, item, func(f *function, x ir.Expr) ir.Expr { return f.convert(x, item) })
}

func forEach(x ir.Expr, item types.Type) func(*function, loopBody) {
	return func(f *function, body loopBody) {
		s := &ir.ForEach{At: f.here(), Label: f.newLabel(), Source: f.flat(x)}
		s.Var, s.Body = f.loopVar(item, func(item ir.Expr) { body(item, s.Label) })
		f.emit(s)
	}
}

// mapped streams the results of change, which have the type item.
func mapped(items source, item types.Type, change func(*function, ir.Expr) ir.Expr) source {
	return source{
		item: item,
		loop: func(f *function, body loopBody) {
			items.each(f, func(x ir.Expr, next *ir.Label) { body(change(f, x), next) })
		},
		open: func(f *function) cursor {
			next := items.open(f)
			return func(f *function, done func()) ir.Expr { return change(f, next(f, done)) }
		},
	}
}

func (f *function) increment(counter, by ir.Expr) { f.store(counter, f.intOp(syntax.Add, counter, by)) }

func (f *function) indexCursor(list ir.Expr) cursor {
	index := f.copy(f.integer(-1))
	return func(f *function, done func()) ir.Expr {
		f.increment(index, f.integer(1))
		f.when(f.relation(syntax.GreaterEq, index, f.length(list)), done)
		return f.itemPlace(list, index).get()
	}
}

func (f *function) iteratorCursor(x ir.Expr, item types.Type) cursor {
	if x.Type().Kind() != types.IteratorKind {
		x = f.intrinsic("iterate", builtins.IteratorOf(item), x)
	}
	x = f.keep(x)
	return func(f *function, done func()) ir.Expr {
		f.when(f.not(f.intrinsic("advance", types.Bool, x)), done)
		return f.intrinsic("current", item, x)
	}
}

func (f *function) objectCursor(x ir.Expr) cursor {
	return func(f *function, done func()) (item ir.Expr) {
		f.catching(func() { item = f.copy(f.method(x, "__next__")) }, func(caught *ir.Local) {
			f.when(f.is(f.ref(caught), builtinType("StopIteration")), done)
			f.reraise(caught)
		})
		return item
	}
}

// dictView streams a dict's keys, values or items.
func (f *function) dictView(dict ir.Expr, view string) source {
	if view == "keys" || invalid(dict) {
		return f.itemsOf(dict)
	}
	keyType, valueType := types.Arg(dict.Type(), 0), types.Arg(dict.Type(), 1)
	item, pick := valueType, func(_ *function, _, value ir.Expr) ir.Expr { return value }
	if view == "items" {
		item = &types.Tuple{Items: []types.Type{keyType, valueType}}
		pick = func(f *function, key, value ir.Expr) ir.Expr { return f.tuple(key, value) }
	}
	return source{
		item: item,
		loop: func(f *function, body loopBody) {
			s := &ir.ForEach{At: f.here(), Label: f.newLabel(), Source: f.flat(dict), Value: f.newTemp(valueType)}
			var key ir.Expr
			if view == "items" {
				s.Var = f.newTemp(keyType)
				key = f.ref(s.Var)
			}
			s.Body = f.collect(func() { body(pick(f, key, f.ref(s.Value)), s.Label) })
			f.emit(s)
		},
		open: func(f *function) cursor {
			dict := f.keep(dict)
			nextKey := f.iteratorCursor(dict, keyType)
			return func(f *function, done func()) ir.Expr {
				key := f.copy(nextKey(f, done))
				return pick(f, key, f.itemPlace(dict, key).get())
			}
		},
	}
}

func (f *function) rangeBounds(call *builtinCall) (start, stop, step ir.Expr) {
	start, step = f.integer(0), f.integer(1)
	if call.has("start") {
		start, step = f.argument(call, "start"), f.argument(call, "step")
	}
	return start, f.argument(call, "stop"), step
}

func (f *function) rangeCall(call *builtinCall) source {
	start, stop, step := f.rangeBounds(call)
	if n, constant := ir.ConstantOf[int64](step); constant && n != 0 {
		return counting(start, stop, step)
	}
	return f.rangeValue(f.construct(builtinType("range"), []ir.Expr{start, stop, step}))
}

func (f *function) rangeValue(x ir.Expr) source {
	held := f.ref(f.newTemp(x.Type()))
	part := func(name string) ir.Expr { return f.memberPlace(held, name).get() }
	start := f.seq(func() ir.Expr {
		f.store(held, x)
		return part("start")
	})
	return counting(start, part("stop"), part("step"))
}

// counting streams range(start, stop, step), whose step is not zero.
func counting(start, stop, step ir.Expr) source {
	return source{
		item: types.Int,
		loop: func(f *function, body loopBody) {
			s := &ir.ForRange{At: f.here(), Label: f.newLabel(), Start: f.flat(start), Stop: stop, Step: step}
			s.Var, s.Body = f.loopVar(types.Int, func(item ir.Expr) { body(item, s.Label) })
			f.emit(s)
		},
		open: func(f *function) cursor {
			next := f.copy(start)
			stop := f.keep(stop)
			step := f.keep(step)
			return func(f *function, done func()) ir.Expr {
				rising := f.relation(syntax.Greater, step, f.integer(0))
				f.when(f.choose(types.Bool, rising, f.relation(syntax.GreaterEq, next, stop), f.relation(syntax.LessEq, next, stop)), done)
				item := f.copy(next)
				f.increment(next, step)
				return item
			}
		},
	}
}

// listFrom gives the items of an iterable as a list, which is the value itself if that is one.
func (f *function) listFrom(e syntax.Expr) ir.Expr {
	if f.typeOf(e).Kind() == types.ListKind {
		return f.expr(e)
	}
	items := f.source(e)
	return f.gather(builtins.ListOf(items.item), items)
}

// listOf is listFrom for a value.
func (f *function) listOf(x ir.Expr) ir.Expr {
	return f.seq(func() ir.Expr { return f.listFrom(asSyntax(x)) })
}

// iterator gives an iterable expression as an Iterator that can be stored.
func (f *function) iterator(e syntax.Expr) ir.Expr {
	t := builtins.IteratorOf(itemTypeOrAny(f.typeOf(e)))
	return f.inOwnFrame(t, func(inner *function) ir.Expr { return inner.iteratorFrom(inner.source(e), types.Arg(t, 0)) })
}

func (f *function) iteratorFrom(items source, item types.Type) ir.Expr {
	next := items.open(f)
	box := &types.Tuple{Items: []types.Type{item}}
	step := f.closure(signatureOf(types.NewUnion(box, types.None)), func(inner *function, _ []ir.Expr) {
		value := next(inner, func() { inner.returnValue(inner.none()) })
		inner.returnValue(inner.make(box, inner.convert(value, item)))
	})
	return f.intrinsic("iterator_from", builtins.IteratorOf(item), step)
}

// iteratorOver is iter(x).
func (f *function) iteratorOver(x ir.Expr) ir.Expr {
	x = f.asSequence(f.settled(x))
	item := types.ItemType(x.Type())
	switch kind := x.Type().Kind(); {
	case kind == types.IteratorKind || kind == types.InvalidKind:
		return x
	case kind == types.UnionKind && item != nil:
		return f.eachMember(x, func(x ir.Expr) ir.Expr { return f.convert(f.iteratorOver(x), builtins.IteratorOf(item)) })
	case kind == types.ObjectKind && hasMethod(x.Type(), "__iter__"):
		if x = f.method(x, "__iter__"); x.Type().Kind() != types.ObjectKind {
			return f.iteratorOver(x)
		}
		return f.asIterator(x)
	case item == nil || types.IsDynamic(x.Type()):
		x, item = f.convert(x, types.Any), types.Any
	}
	return f.intrinsic("iterate", builtins.IteratorOf(item), x)
}

// asIterator wraps an object that has __next__.
func (f *function) asIterator(x ir.Expr) ir.Expr {
	_, next := types.Member(x.Type(), "__next__")
	sig, ok := next.(*types.Signature)
	if !ok {
		return f.cannot("iterating over %s", x.Type())
	}
	return f.inOwnFrame(builtins.IteratorOf(sig.Result), func(inner *function) ir.Expr {
		items := source{open: func(f *function) cursor { return f.objectCursor(f.copy(x)) }}
		return inner.iteratorFrom(items, sig.Result)
	})
}
