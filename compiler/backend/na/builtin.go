package na

import (
	"math"
	"slices"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
	rt "rules_jac/compiler/runtime/na"
	"rules_jac/compiler/sema/types"
)

func (f *function) builtin(e *ir.Builtin) value {
	if e.Func.Intrinsic == "list.append" {
		mark := f.scope
		list := f.hold(f.operand(e, e.Args[0], e.Args[1:]))
		f.append(lend(list), f.convert(f.owning(e.Args[1]), types.Arg(list.typ, 0)))
		f.releaseTo(mark)
		return f.none()
	}
	if e.Func.Intrinsic == "ord" {
		if code, ok := f.indexedCode(e.Args[0]); ok {
			return code
		}
	}
	if result, ok := f.classify(e); ok {
		return result
	}
	return f.with(e, e.Args, func(args []value) value {
		if result, ok := f.inlineIntrinsic(e.Func.Intrinsic, args); ok {
			return f.convert(result, e.T)
		}
		return f.intrinsic(e.Func, args, e.T)
	})
}

// inlineIntrinsic generates the intrinsics that are a few instructions long and common in loops. Unlike
// the runtime's versions, these say what memory they touch, and leave the loop when they fail.
func (f *function) inlineIntrinsic(name string, args []value) (result value, ok bool) {
	switch name {
	case "list.len", "tuple.len", "dict.len", "set.len", "frozenset.len", "str.len", "bytes.len":
		return integer(f.length(args[0])), true
	case "text":
		return args[0], args[0].typ.Kind() == types.StrKind
	case "enum_ordinal":
		return integer(args[0].v), args[0].typ.Kind() == types.EnumKind
	case "int.new.float", "math.trunc":
		return integer(f.truncate(args[0].v)), true
	case "abs":
		x := args[0].v
		f.faultIf(f.CompareInt(llvm.EQ, x, math.MinInt64), "OVERFLOW")
		return integer(f.CallNamed("llvm.abs.i64", llvm.I64, x, llvm.True)), true
	case "abs.float", "math.fabs":
		return value{v: f.CallNamed("llvm.fabs.f64", llvm.Double, args[0].v), typ: types.Float}, true
	case "math.sqrt":
		x := args[0].v
		f.raiseIf(f.Compare(llvm.LT, x, llvm.Real(llvm.Double, 0)), "jac_math_sqrt", x)
		return value{v: f.CallNamed("llvm.sqrt.f64", llvm.Double, x), typ: types.Float}, true
	case "list.pop":
		if index, known := llvm.IntValue(args[1].v); known && index == -1 && !f.compact && layout.Exact(args[0].typ) {
			return f.popLast(args[0]), true
		}
	}
	return value{}, false
}

func (f *function) popLast(list value) value {
	length := f.length(list)
	f.raiseIf(f.IsZero(length), "jac_list_pop", list.v, i64(-1))
	last := f.DoInt(llvm.AddExact, length, -1)
	f.setLength(list, last)
	item := f.read(f.itemSlot(list, f.items(list), last))
	item.owned = true
	return item
}

// intrinsic calls the runtime's function for a built-in, as its prototype says.
func (f *function) intrinsic(symbol *types.Func, args []value, result types.Type) value {
	prototype := rt.Intrinsic(symbol.Intrinsic)
	switch {
	case prototype == nil:
		return f.cannot(result, "%s", symbol.Intrinsic)
	case prototype.Hosted && f.isWasm():
		return f.cannot(result, "%s on wasm32, where there is no operating system", symbol.Intrinsic)
	}
	var passed []llvm.Value
	for i, param := range prototype.Params {
		switch param {
		case rt.Out:
		case rt.ResultType:
			passed = append(passed, f.descriptor(result))
		case rt.Value:
			passed = append(passed, f.box(args[i]))
		default:
			passed = append(passed, args[i].v)
		}
	}
	returned := f.callRuntime(prototype.Name, !searchesPlainKey(symbol, args), passed)
	switch {
	case slices.Contains(prototype.Params, rt.Out):
		return f.boxedResult(returned, args, result)
	case result.Kind() == types.NeverKind:
		f.Unreachable()
		return undefined(result)
	case prototype.Result == rt.Void:
		return f.convert(f.none(), result)
	}
	return value{v: returned, typ: result, owned: true}
}

// searchesPlainKey reports whether a call is one that raises only if a key does, with a key that cannot.
func searchesPlainKey(symbol *types.Func, args []value) bool {
	switch symbol.Intrinsic {
	case "dict.contains", "dict.get", "dict.get.or", "set.contains", "set.add", "frozenset.contains":
		return layout.Exact(args[0].typ) && alwaysHashes(types.Arg(args[0].typ, 0)) && alwaysHashes(args[1].typ)
	}
	return false
}

// boxedResult unboxes what an intrinsic gave. An item of an exact container needs no check.
func (f *function) boxedResult(box llvm.Value, args []value, result types.Type) value {
	x := value{v: box, typ: types.Any, owned: true}
	if len(args) > 0 && layout.IsContainer(args[0].typ) && layout.Exact(args[0].typ) {
		return f.reshape(x, result)
	}
	return f.convert(x, result)
}
