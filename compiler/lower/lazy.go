package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// lazyBuiltin returns what streams the result of a built-in that makes an iterator, or nil.
func lazyBuiltin(name string) func(*function, *builtinCall) source {
	switch name {
	case "enumerate":
		return (*function).enumerate
	case "zip":
		return (*function).zip
	case "map":
		return (*function).mapCall
	case "filter":
		return (*function).filter
	case "reversed":
		return (*function).reversed
	}
	return nil
}

// prepared runs setup before items starts.
func prepared(items source, setup func(*function)) source {
	return source{
		item: items.item,
		loop: func(f *function, body loopBody) {
			setup(f)
			items.each(f, body)
		},
		open: func(f *function) cursor {
			setup(f)
			return items.open(f)
		},
	}
}

func (f *function) enumerate(call *builtinCall) source {
	items, start := f.source(call.one("items")), f.argument(call, "start")
	count := f.ref(f.newTemp(types.Int))
	pairs := mapped(items, &types.Tuple{Items: []types.Type{types.Int, items.item}}, func(f *function, item ir.Expr) ir.Expr {
		item = f.keepOnce(item)
		index := f.copy(count)
		f.increment(count, f.integer(1))
		return f.tuple(index, item)
	})
	return prepared(pairs, func(f *function) { f.store(count, start) })
}

func (f *function) zip(call *builtinCall) source {
	if call.transposes() {
		return f.transposed(call.Args[0][0].Value, types.Arg(call.result, 0))
	}
	return f.zipped(call.Args)
}

// transposed is zip(*rows), for rows whose number only the running program knows.
func (f *function) transposed(rows syntax.Expr, column types.Type) source {
	item := types.Arg(column, 0)
	iterators := builtins.ListOf(builtins.IteratorOf(item))
	return source{item: column, open: func(f *function) cursor {
		all := f.gather(iterators, mapped(f.source(rows), nil, (*function).iteratorOver))
		return func(f *function, done func()) ir.Expr {
			f.when(f.not(f.truth(all)), done)
			return f.sequenceOf(f.gather(builtins.ListOf(item), mapped(f.itemsOf(all), item, func(f *function, row ir.Expr) ir.Expr {
				return f.iteratorCursor(row, item)(f, done)
			})))
		}
	}}
}

func (f *function) zipped(args [][]*syntax.Arg) source {
	var parts []source
	tuple := &types.Tuple{}
	for _, arg := range args {
		part := f.source(arg[0].Value)
		parts, tuple.Items = append(parts, part), append(tuple.Items, part.item)
	}
	return source{item: tuple, open: func(f *function) cursor {
		var cursors []cursor
		for _, part := range parts {
			cursors = append(cursors, part.open(f))
		}
		return func(f *function, done func()) ir.Expr {
			var items []ir.Expr
			for _, next := range cursors {
				items = append(items, f.keepOnce(next(f, done)))
			}
			return f.tuple(items...)
		}
	}}
}

// callback lowers a function argument. setup evaluates it; call then applies it.
func (f *function) callback(e syntax.Expr) (setup func(*function), call func(*function, ...ir.Expr) ir.Expr) {
	value := f.expr(e)
	held, setup := value, func(*function) {}
	if _, direct := value.(*ir.FuncRef); !direct {
		held = f.ref(f.newTemp(value.Type()))
		setup = func(f *function) { f.store(held, value) }
	}
	return setup, func(f *function, args ...ir.Expr) ir.Expr {
		return f.seq(func() ir.Expr { return f.callValue(held, args) })
	}
}

func (f *function) mapCall(call *builtinCall) source {
	setup, change := f.callback(call.one("f"))
	result := types.Arg(call.Sig.Result, 0)
	if len(call.Args) == 2 {
		return prepared(mapped(f.source(call.one("a")), result, func(f *function, item ir.Expr) ir.Expr {
			return f.convert(change(f, item), result)
		}), setup)
	}
	return prepared(mapped(f.zipped(call.Args[1:]), result, func(f *function, items ir.Expr) ir.Expr {
		return f.convert(change(f, f.tupleItems(items)...), result)
	}), setup)
}

func (f *function) filter(call *builtinCall) source {
	if f.typeOf(call.one("keep")).Kind() == types.NoneKind {
		return filtered(f.source(call.one("items")), (*function).truth)
	}
	setup, keep := f.callback(call.one("keep"))
	return prepared(filtered(f.source(call.one("items")), func(f *function, item ir.Expr) ir.Expr {
		return f.truth(keep(f, item))
	}), setup)
}

// filtered streams the items that pass test.
func filtered(items source, test func(*function, ir.Expr) ir.Expr) source {
	return source{
		item: items.item,
		loop: func(f *function, body loopBody) {
			items.each(f, func(item ir.Expr, next *ir.Label) {
				item = f.keep(item)
				f.when(test(f, item), func() { body(item, next) })
			})
		},
		open: func(f *function) cursor {
			next := items.open(f)
			return func(f *function, done func()) (item ir.Expr) {
				f.forever(func(label *ir.Label) {
					item = f.keep(next(f, done))
					f.when(test(f, item), func() { f.leave(label) })
				})
				return item
			}
		},
	}
}

func (f *function) reversed(call *builtinCall) source {
	e := call.one("items")
	switch t := f.typeOf(e); {
	case t.Kind() == types.RangeKind:
		return f.itemsOf(f.slice(f.expr(e), []ir.Expr{f.none(), f.none(), f.integer(-1)}))
	case hasMethod(t, "__reversed__"):
		return f.itemsOf(f.method(f.expr(e), "__reversed__"))
	}
	list := f.seq(func() ir.Expr { return f.listFrom(e) })
	return source{item: types.ItemType(list.Type()), open: func(f *function) cursor {
		list := f.keep(list)
		index := f.copy(f.length(list))
		return func(f *function, done func()) ir.Expr {
			f.increment(index, f.integer(-1))
			f.when(f.or(f.relation(syntax.Less, index, f.integer(0)), f.relation(syntax.GreaterEq, index, f.length(list))), done)
			return f.itemPlace(list, index).get()
		}
	}}
}

// generator streams the values, or the key and value pairs, of a comprehension.
func (f *function) generator(e *syntax.Comprehension) source {
	item := f.typeOf(e.Value)
	value := func(f *function) ir.Expr { return f.convert(f.expr(e.Value), item) }
	if e.Key != nil {
		item = &types.Tuple{Items: []types.Type{f.typeOf(e.Key), item}}
		value = func(f *function) ir.Expr { return f.tuple(f.expr(e.Key), f.expr(e.Value)) }
	}
	return source{
		item: item,
		loop: func(f *function, body loopBody) {
			f.clauses(e.Clauses, func(next *ir.Label) { body(value(f), next) })
		},
		open: func(f *function) cursor {
			step := f.clauseCursor(e.Clauses)
			return func(f *function, done func()) ir.Expr {
				step(f, done)
				return value(f)
			}
		},
	}
}

func (f *function) clauses(clauses []*syntax.Clause, body func(next *ir.Label)) {
	clause := clauses[0]
	if clause.Async {
		f.unsupported(clause, "async for")
	}
	f.source(clause.Iter).each(f, func(item ir.Expr, next *ir.Label) {
		f.repeated(clause.Target, func() {
			f.assignTo(clause.Target, item)
			rest := func() {
				if len(clauses) == 1 {
					body(next)
				} else {
					f.clauses(clauses[1:], body)
				}
			}
			if len(clause.Ifs) == 0 {
				rest()
			} else {
				f.when(f.conditions(clause.Ifs), rest)
			}
		})
	})
}

func (f *function) conditions(tests []syntax.Expr) ir.Expr {
	all := f.boolean(true)
	for _, test := range tests {
		all = f.and(all, f.condition(test))
	}
	return all
}

// clauseCursor returns what steps the variables of clauses to their next combination.
func (f *function) clauseCursor(clauses []*syntax.Clause) func(f *function, done func()) {
	last := clauses[len(clauses)-1]
	syntax.Inspect(last.Target, func(node syntax.Node) bool {
		if name, ok := node.(*syntax.Name); ok && f.info.Uses[name] != nil {
			f.homes[f.local(f.info.Uses[name])] = f.fn // it lasts from one step to the next
		}
		return true
	})
	var next cursor
	if len(clauses) == 1 {
		next = f.source(last.Iter).open(f)
	} else {
		next = f.innerCursor(f.clauseCursor(clauses[:len(clauses)-1]), last.Iter)
	}
	return func(f *function, done func()) {
		f.forever(func(label *ir.Label) {
			f.assignTo(last.Target, next(f, done))
			f.when(f.conditions(last.Ifs), func() { f.leave(label) })
		})
	}
}

// innerCursor runs through iterable once for each step of the outer clauses.
func (f *function) innerCursor(stepOuter func(*function, func()), iterable syntax.Expr) cursor {
	item := itemTypeOrAny(f.typeOf(iterable))
	inner := f.copy(f.intrinsic("iterate", builtins.IteratorOf(item), f.make(builtins.ListOf(item))))
	return func(f *function, done func()) ir.Expr {
		f.forever(func(label *ir.Label) {
			f.when(f.intrinsic("advance", types.Bool, inner), func() { f.leave(label) })
			stepOuter(f, done)
			f.store(inner, f.iterator(iterable))
		})
		return f.intrinsic("current", item, inner)
	}
}
