package na

import (
	"slices"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// loose is the type of a tuple that is never made: its items travel in registers.
type loose struct{ *types.Tuple }

func loosened(t types.Type) loose { return loose{t.(*types.Tuple)} }

func (t loose) llvmType() llvm.Type {
	fields := make([]llvm.Type, len(t.Items))
	for i, item := range t.Items {
		fields[i] = llvmType(item)
	}
	return llvm.StructOf(fields...)
}

// looseItems takes a loose tuple apart.
func (f *function) looseItems(x value) []value {
	items := make([]value, len(x.typ.(loose).Items))
	for i, t := range x.typ.(loose).Items {
		items[i] = value{v: f.Extract(x.v, i), typ: t, owned: x.owned}
	}
	return items
}

// looseTuple evaluates a Make, or a call that has an ItemsCallee, to owned items.
func (f *function) looseTuple(e ir.Expr) value {
	defer f.moveTo(e)()
	t := loosened(e.Type())
	var args []ir.Expr
	switch e := e.(type) {
	case *ir.Make:
		return value{v: f.Aggregate(registers(f.owningAll(e.Items))...), typ: t, owned: true}
	case *ir.Call:
		args = e.Args
	case *ir.MethodCall:
		args = slices.Concat([]ir.Expr{e.Receiver}, e.Args)
	}
	return f.with(e, args, func(args []value) value {
		return f.invoke(f.looseCode(f.flow.ItemsCallee(e)), t, registers(args)...)
	})
}

// looseCode returns the version of a function that returns a loose tuple.
func (u *unit) looseCode(fn *ir.Func) *llvm.Func {
	sig := &types.Signature{Params: fn.Symbol.Sig.Params, Result: loosened(fn.Symbol.Sig.Result)}
	return u.declare(fn.Symbol.Key()+".items", receiverOf(fn.Symbol), sig)
}

// defineLoosely defines a function that ReturnsItems, for callers that want the tuple and those that do not.
func (u *unit) defineLoosely(fn *ir.Func, linkage llvm.Linkage) {
	result := fn.Symbol.Sig.Result
	u.defineBody(fn, u.looseCode(fn), llvm.Internal, loosened(result), u.code(fn))
	f := u.define(u.code(fn), linkage)
	f.finishWith(f.makeTuple(result, f.looseItems(f.invoke(u.looseCode(fn), loosened(result), f.parameters()...))))
}

func (f *function) tupleItem(e *ir.TupleItem) value {
	return f.withOne(e, e.X, func(tuple value) value {
		if _, ok := tuple.typ.(loose); ok {
			return value{v: f.Extract(tuple.v, e.Index), typ: e.T}
		}
		return f.read(f.tupleSlot(tuple, e.Index))
	})
}

func (f *function) tupleSlot(tuple value, index int) slot {
	items := layout.Parts(tuple.typ)
	offsets, _ := f.classes.Record(f.classes.HeaderSize(), items)
	return slot{address: f.At(tuple.v, offsets[index]), typ: items[index], tag: tagRecord, set: true}
}

// makeTuple makes a tuple of owned items.
func (f *function) makeTuple(t types.Type, items []value) value {
	tuple := f.allocate(t)
	for i, item := range items {
		f.write(f.tupleSlot(tuple, i), item.v)
	}
	return tuple
}
