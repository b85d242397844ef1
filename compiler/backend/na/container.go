package na

import (
	"fmt"
	"slices"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// length returns len(x) for a container, a str or a bytes.
func (f *function) length(x value) llvm.Value {
	if isText(x.typ) {
		return f.LoadCount(llvm.I64, f.At(x.v, layout.StrLength), tagText)
	}
	return f.LoadCount(llvm.I64, f.At(x.v, layout.Length), tagLength)
}

// items returns where the items of a list or a tuple[T, ...], or the bytes of a text, start.
func (f *function) items(x value) llvm.Value {
	if isText(x.typ) {
		return f.At(x.v, layout.StrData)
	}
	return f.Load(llvm.Ptr, f.At(x.v, layout.Items), tagBuffer)
}

// itemTag returns the class of memory of a container's items. All references share one, as a
// container can be seen with a wider type of item.
func itemTag(item types.Type) llvm.Tag { return llvm.Tag(fmt.Sprintf("item %s", llvmType(item))) }

func (f *function) itemSlot(list value, items, index llvm.Value) slot {
	item := types.Arg(list.typ, 0)
	return slot{address: f.Index(slotType(item), items, index), typ: item, tag: itemTag(item), set: true}
}

// byLayout runs direct on a container that stores its items as its static type says, and otherwise dynamic.
// Both give values of type result; those of a view are owned.
func (f *function) byLayout(container value, result types.Type, direct, dynamic func() value) value {
	switch {
	case layout.Exact(container.typ):
		return direct()
	case f.compact:
		return dynamic()
	}
	owned := func(get func() value) func() llvm.Value { return func() llvm.Value { return f.own(get()).v } }
	same := f.Compare(llvm.EQ, f.descriptorOf(container.v), f.descriptor(container.typ))
	return value{v: f.Choose(same, llvmType(result), owned(direct), owned(dynamic)), typ: result, owned: true}
}

// itemAt returns the item of a list, a tuple[T, ...] or a bytes at an index that is in range.
func (f *function) itemAt(x value, items, index llvm.Value) value {
	if x.typ.Kind() == types.BytesKind {
		return integer(f.byteAt(x, index))
	}
	item := types.Arg(x.typ, 0)
	return f.byLayout(x, item,
		func() value { return f.read(f.itemSlot(x, items, index)) },
		func() value { return f.dynamic(item, "jac_list_load", x.v, index) })
}

// position turns an index, which may count from the end, into one that is in range.
func (f *function) position(key value, length llvm.Value, fault string) llvm.Value {
	index := key.v
	fromEnd := func() llvm.Value {
		at := f.Do(llvm.Add, index, length)
		f.faultIf(f.CompareInt(llvm.LT, at, 0), fault)
		return at
	}
	known, isKnown := llvm.IntValue(index)
	switch {
	case key.inRange:
		return index
	case isKnown && known < 0:
		return fromEnd()
	case isKnown:
		f.faultIf(f.Compare(llvm.UGE, index, length), fault)
		return index
	case f.compact:
		at := f.Do(llvm.Add, index, f.Do(llvm.And, f.DoInt(llvm.AShr, index, 63), length))
		f.faultIf(f.Compare(llvm.UGE, at, length), fault)
		return at
	}
	return f.Unless(f.Compare(llvm.UGE, index, length), llvm.I64, func() llvm.Value {
		f.faultIf(f.CompareInt(llvm.GE, index, 0), fault)
		return fromEnd()
	}, func() llvm.Value { return index })
}

// keyOf returns the value of an item's key, with what is known about it.
func (f *function) keyOf(item *ir.Item, key value) value {
	key.inRange = f.inRange[item]
	return key
}

var indexFaults = map[types.Kind]string{
	types.ListKind: "LIST_INDEX", types.SequenceKind: "TUPLE_INDEX", types.StrKind: "STR_INDEX", types.BytesKind: "BYTES_INDEX",
}

// item returns x[key], which has the type result.
func (f *function) item(x, key value, result types.Type) value {
	dynamic := func() value { return f.dynamic(result, "jac_any_item", f.box(x), f.box(key)) }
	switch kind := x.typ.Kind(); kind {
	case types.StrKind:
		index := f.position(key, f.length(x), indexFaults[kind])
		return value{v: f.runtime("jac_str_at", x.v, index), typ: types.Str, owned: true}
	case types.ListKind, types.SequenceKind, types.BytesKind:
		length, items := f.length(x), f.items(x)
		return f.convert(f.itemAt(x, items, f.position(key, length, indexFaults[kind])), result)
	case types.DictKind:
		return f.byLayout(x, result, func() value {
			return f.convert(f.read(valueSlot(x, f.runtime("jac_dict_at", x.v, f.box(key)))), result)
		}, dynamic)
	}
	return dynamic()
}

func valueSlot(dict value, address llvm.Value) slot {
	item := types.Arg(dict.typ, 1)
	return slot{address: address, typ: item, tag: itemTag(item), set: true}
}

// setItem hands an owned item to x[key].
func (f *function) setItem(x, key, item value) {
	dynamic := func() value {
		return f.holding([]value{item}, func([]value) value {
			f.runtime("jac_any_set_item", f.box(x), f.box(key), f.box(item))
			return f.none()
		})
	}
	if kind := x.typ.Kind(); kind != types.ListKind && kind != types.DictKind {
		dynamic()
		return
	}
	f.byLayout(x, types.None, func() value {
		mark := f.scope
		f.hold(item)
		place := f.placeFor(x, key)
		f.scope = mark
		f.replace(place, item)
		return f.none()
	}, dynamic)
}

// placeFor returns the slot of a list's or a dict's item, which a dict makes if it is missing.
func (f *function) placeFor(x, key value) slot {
	if x.typ.Kind() == types.ListKind {
		length, items := f.length(x), f.items(x)
		return f.itemSlot(x, items, f.position(key, length, "LIST_ASSIGNMENT"))
	}
	place := valueSlot(x, f.callRuntime("jac_dict_slot", !alwaysHashes(types.Arg(x.typ, 0)), []llvm.Value{x.v, f.box(key)}))
	place.set = false
	return place
}

// alwaysHashes reports whether hashing and comparing keys of the type cannot raise.
func alwaysHashes(key types.Type) bool { return types.IsNumber(key) || isText(key) }

// append hands an owned item to the end of a list.
func (f *function) append(list, item value) {
	dynamic := func() value {
		return f.holding([]value{item}, func([]value) value {
			f.callRuntime("jac_list_append", !layout.Exact(list.typ), []llvm.Value{list.v, f.box(item)})
			return f.none()
		})
	}
	if f.compact {
		dynamic()
		return
	}
	f.byLayout(list, types.None, func() value {
		length := f.length(list)
		full := f.Compare(llvm.EQ, length, f.Load(llvm.I64, f.At(list.v, layout.Capacity), tagBuffer))
		f.Rarely(full, func() { f.runtime("jac_list_grow", list.v) })
		f.write(f.itemSlot(list, f.items(list), length), item.v)
		f.setLength(list, f.DoInt(llvm.AddExact, length, 1))
		return f.none()
	}, dynamic)
}

func (f *function) setLength(list value, length llvm.Value) {
	f.Store(length, f.At(list.v, layout.Length), tagLength)
}

// entryAt returns the address of an entry of a dict or a set.
func (f *function) entryAt(table, index llvm.Value) llvm.Value {
	stride := f.tableByte(table, 0)
	return f.Index(llvm.I8, f.Load(llvm.Ptr, f.At(table, layout.Items), tagBuffer), f.Do(llvm.Mul, index, stride))
}

// tableByte loads a jac_table's stride, for 0, or its value_offset, for 1.
func (f *function) tableByte(table llvm.Value, which int) llvm.Value {
	return f.Resize(f.Load(llvm.I8, f.At(table, f.classes.TableStride()+which), tagBuffer), llvm.I64, false)
}

func (f *function) entryKey(table value, entry, index llvm.Value) value {
	key := types.Arg(table.typ, 0)
	return f.byLayout(table, key,
		func() value {
			return f.read(slot{address: f.At(entry, layout.EntryKey), typ: key, tag: itemTag(key), set: true})
		},
		func() value { return f.dynamic(key, "jac_table_load_key", table.v, index) })
}

func (f *function) entryValue(dict value, entry, index llvm.Value) value {
	item := types.Arg(dict.typ, 1)
	return f.byLayout(dict, item,
		func() value { return f.read(valueSlot(dict, f.Index(llvm.I8, entry, f.tableByte(dict.v, 1)))) },
		func() value { return f.dynamic(item, "jac_table_load_value", dict.v, index) })
}

func (f *function) make(e *ir.Make) value {
	const worthCopying = 4
	switch kind := e.T.Kind(); {
	case isStatic(e):
		return f.staticDisplay(e)
	case kind == types.TupleKind:
		return f.makeTuple(e.T, f.owningAll(e.Items))
	case len(e.Items) >= worthCopying && hasStaticItems(e):
		return value{v: f.runtimeUnchecked("jac_list_copy", f.staticDisplay(e).v, f.descriptor(e.T)), typ: e.T, owned: true}
	case kind == types.ListKind || kind == types.SequenceKind:
		return f.makeList(e.T, f.owningAll(e.Items))
	}
	return f.with(e, e.Items, func(items []value) value { return f.makeTable(e, items) })
}

func (f *function) newList(t types.Type, capacity llvm.Value) value {
	return value{v: f.runtime("jac_list_make", f.descriptor(t), capacity), typ: t, owned: true}
}

// makeList makes a list or a tuple[T, ...] of owned items.
func (f *function) makeList(t types.Type, items []value) value {
	list := f.newList(t, i64(len(items)))
	if len(items) > 0 {
		start := f.items(list)
		for i, item := range items {
			f.write(f.itemSlot(list, start, i64(i)), item.v)
		}
		f.setLength(list, i64(len(items)))
	}
	return list
}

func (f *function) newTable(t types.Type) value {
	return value{v: f.runtime("jac_table_make", f.descriptor(t)), typ: t, owned: true}
}

// isComputed reports whether CPython's compiler would not take an expression for a constant.
func isComputed(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Convert:
		return isComputed(e.X)
	case *ir.EnumRef:
		return true
	}
	return !isStatic(e)
}

// makeTable makes a dict, a set or a frozenset of borrowed items.
func (f *function) makeTable(e *ir.Make, items []value) value {
	mark := f.scope
	table := f.hold(f.newTable(e.T))
	checked := !alwaysHashes(types.Arg(e.T, 0))
	if e.T.Kind() == types.DictKind {
		for pair := range slices.Chunk(items, 2) {
			f.callRuntime("jac_dict_store", checked, []llvm.Value{table.v, f.box(pair[0]), f.box(pair[1])})
		}
	} else {
		for _, item := range items {
			f.callRuntime("jac_set_add", checked, []llvm.Value{table.v, f.box(item)})
		}
		if len(items) >= 3 && !slices.ContainsFunc(e.Items, isComputed) {
			f.runtime("jac_set_settle", table.v)
		}
	}
	f.scope = mark
	return table
}
