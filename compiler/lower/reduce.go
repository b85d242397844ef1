package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// reduction lowers the built-ins that consume a whole iterable.
func (f *function) reduction(call *builtinCall) ir.Expr {
	switch call.name {
	case "any":
		return f.anyItem(f.source(call.one("items")), f.truth)
	case "all":
		return f.not(f.anyItem(f.source(call.one("items")), func(item ir.Expr) ir.Expr { return f.not(f.truth(item)) }))
	case "sum":
		return f.sum(call)
	case "min":
		return f.extreme(call, syntax.Less)
	case "max":
		return f.extreme(call, syntax.Greater)
	case "sorted":
		list := f.gather(call.Sig.Result, f.source(call.one("items")))
		f.sort(list, call)
		return list
	}
	f.sort(f.hold(f.expr(call.receiver)), call)
	return f.none()
}

func (f *function) sum(call *builtinCall) ir.Expr {
	t := call.Sig.Result
	if t.Kind() == types.FloatKind {
		return f.intrinsic("sum_floats", t, f.listArgument(call.one("items"), t), f.argument(call, "start"))
	}
	items, start := f.source(call.one("items")), f.integer(0)
	if call.has("start") {
		start = f.expr(call.one("start"))
	}
	total := f.ref(f.newTemp(types.NewUnion(t, start.Type())))
	f.store(total, start)
	items.each(f, func(item ir.Expr, _ *ir.Label) { f.store(total, f.binary(syntax.Add, total, item)) })
	return total
}

// keyOf evaluates the key argument of call, and returns what applies it; nil if there is none.
func (f *function) keyOf(call *builtinCall) func(*function, ...ir.Expr) ir.Expr {
	if !call.has("key") || f.typeOf(call.one("key")).Kind() == types.NoneKind {
		return nil
	}
	setup, key := f.callback(call.one("key"))
	setup(f)
	return key
}

// extreme finds the first item that no other beats.
func (f *function) extreme(call *builtinCall, beats syntax.Op) ir.Expr {
	var operands []ir.Expr
	var items source
	if call.has("items") {
		items = f.source(call.one("items"))
	} else {
		items.item = call.Sig.Result
		for _, arg := range append(append(call.all("first"), call.all("second")...), call.all("rest")...) {
			if arg.Stars > 0 {
				return f.cannot("a starred argument to %s", call.name)
			}
			operands = append(operands, f.hold(f.expr(arg.Value)))
		}
	}
	key := f.keyOf(call)
	best := f.ref(f.newTemp(items.item))
	bestKey := ir.Expr(best)
	// consider makes item the best one if first holds or it beats the best so far.
	consider := func(item, first ir.Expr) {
		item = f.hold(item)
		itemKey := item
		if key != nil {
			itemKey = f.copy(key(f, f.convert(item, items.item)))
			if bestKey == ir.Expr(best) {
				bestKey = f.ref(f.newTemp(itemKey.Type()))
			}
		}
		take := func() {
			f.store(best, item)
			if key != nil {
				f.store(bestKey, itemKey)
			}
		}
		if always, _ := ir.ConstantOf[bool](first); always {
			take()
		} else {
			f.when(f.or(first, f.truth(f.compare(beats, itemKey, bestKey))), take)
		}
	}
	for i, operand := range operands {
		consider(operand, f.boolean(i == 0))
	}
	if operands != nil {
		return best
	}
	empty := f.copy(f.boolean(true))
	items.each(f, func(item ir.Expr, _ *ir.Label) {
		consider(item, empty)
		f.store(empty, f.boolean(false))
	})
	if call.has("default") {
		return f.choose(call.Sig.Result, empty, f.hold(f.expr(call.one("default"))), best)
	}
	f.when(empty, func() { f.raise("ValueError", f.str(call.name+"() iterable argument is empty")) })
	return best
}

func (f *function) sort(list ir.Expr, call *builtinCall) {
	key := f.keyOf(call)
	reverse := f.hold(f.argument(call, "reverse"))
	if key == nil {
		f.eval(f.intrinsic("sort", types.None, list, reverse))
		return
	}
	var keys ir.Expr
	loop := f.collect(func() {
		f.itemsOf(list).each(f, func(item ir.Expr, _ *ir.Label) {
			value := key(f, item)
			keys = f.ref(f.newTemp(builtins.ListOf(value.Type())))
			f.add(keys, value)
		})
	})
	f.store(keys, f.make(keys.Type()))
	f.stmts = append(f.stmts, loop...)
	f.eval(f.intrinsic("sort_by", types.None, list, keys, reverse))
}
