package na

import (
	"slices"
	"strings"

	"rules_jac/compiler/abi"
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/sema/types"
)

// operate makes or reads a handle for a host.
func (e *exporter) operate(f *function, op *abi.Function, args []value) value {
	result := op.Result.Jac
	switch op.Name {
	case "new":
		return e.makeHandle(f, op.Owner, args)
	case "length":
		return integer(f.length(args[0]))
	case "data":
		return value{v: f.items(args[0]), typ: types.Int}
	case "get":
		return f.item(args[0], args[1], result)
	case "append":
		f.append(args[0], f.own(args[1]))
		return f.none()
	case "set":
		f.setItem(args[0], args[1], f.own(args[2]))
		return f.none()
	case "keys", "values":
		items := f.runtime("jac_host_items", args[0].v, llvm.Bool(op.Name == "values"), f.descriptor(result))
		return value{v: items, typ: result, owned: true}
	case "value":
		return args[0]
	case "next":
		return boolean(f.runtime("jac_advance", args[0].v))
	case "item":
		return f.dynamic(result, "jac_current", args[0].v)
	case "call":
		return f.callValue(args, result)
	}
	return f.read(f.tupleSlot(args[0], op.Index))
}

func (e *exporter) makeHandle(f *function, t *abi.Type, args []value) value {
	made := value{typ: t.Jac, owned: true}
	switch t.Kind {
	case abi.Bytes, abi.Array:
		made.v = f.runtime("jac_host_array", args[0].v, args[1].v, f.descriptor(t.Jac))
	case abi.List:
		return f.newList(t.Jac, i64(0))
	case abi.Dict:
		return f.newTable(t.Jac)
	case abi.Set:
		made.v = f.runtime("jac_frozenset_new", args[0].v, f.descriptor(t.Jac))
	case abi.Tuple:
		for i, arg := range args {
			args[i] = f.own(arg)
		}
		return f.makeTuple(t.Jac, args)
	case abi.Optional:
		return args[0]
	case abi.Callback:
		made.v = e.hostClosure(f, t, args)
	}
	return made
}

// hostClosure makes a function value that calls the host. A token in it tells the host when it is freed.
func (e *exporter) hostClosure(f *function, t *abi.Type, args []value) llvm.Value {
	kept := []value{{typ: reference}, f.bits(args[0].v)}
	if e.surface.Script {
		kept[0].v = f.runtime("jac_host_script_token", args[0].v)
	} else {
		f.raiseIf(f.IsZero(args[0].v), "jac_host_raise_null")
		kept[0].v = f.runtime("jac_host_token", args[1].v, args[2].v)
		kept = append(kept, f.bits(args[1].v))
	}
	return f.foreignClosure("jac:host "+layout.TypeKey(t.Jac), t.Jac.(*types.Signature), kept, func(g *function, kept, args []value) value {
		passed := make([]llvm.Value, len(args))
		for i, arg := range args {
			var keeper value
			passed[i], keeper = g.toHost(arg, t.Parts[i])
			g.hold(keeper)
		}
		returned := g.callOut(func() llvm.Value { return e.callHost(g, t, kept[1:], passed) })
		if t.Result.IsCounted() {
			g.hold(g.countedBy(returned, t.Result))
		}
		g.checkPending()
		result := g.fromC(returned, t.Result)
		g.releaseTo(nil)
		return result
	})
}

// callHost calls a host's function with its context or, in a script, the function that the context numbers.
func (e *exporter) callHost(f *function, t *abi.Type, kept []value, args []llvm.Value) llvm.Value {
	context := f.Reinterpret(kept[len(kept)-1].v, llvm.Ptr)
	if !e.surface.Script {
		params := slices.Insert(slices.Clone(t.Parts), 0, &abi.Type{Scalar: abi.Pointer})
		return f.callCode(f.Reinterpret(kept[0].v, llvm.Ptr), f.cSignature(t.Result, params), slices.Insert(args, 0, context))
	}
	slots := f.Slots(llvm.I64, len(args)+1)
	for i, arg := range args {
		f.storeSlot(slots, i, arg, t.Parts[i].Scalar)
	}
	f.runtime("jac_host_call_script", context, slots)
	return f.loadSlot(slots, 0, t.Result.Scalar)
}

// JavaScript has a BigInt for a 64-bit integer and a double for any other scalar, and so has a slot.

func isBig(s abi.Scalar) bool { return s == abi.I64 || s == abi.U64 }

func (f *function) storeSlot(slots llvm.Value, index int, v llvm.Value, s abi.Scalar) {
	switch {
	case s == abi.Void:
		v = i64(0)
	case s == abi.Pointer:
		v = f.Resize(f.Reinterpret(v, llvm.I64), llvm.Double, false)
	case !isBig(s):
		v = f.Resize(v, llvm.Double, s.IsSigned())
	}
	f.Store(v, f.At(slots, 8*index), "")
}

func (f *function) loadSlot(slots llvm.Value, index int, s abi.Scalar) llvm.Value {
	if s == abi.Void {
		return nil
	}
	if isBig(s) {
		return f.Load(llvm.I64, f.At(slots, 8*index), "")
	}
	v := f.Load(llvm.Double, f.At(slots, 8*index), "")
	if !s.IsReal() {
		v = f.Truncate(v, llvm.I64)
	}
	if s == abi.Pointer {
		return f.Reinterpret(v, llvm.Ptr)
	}
	return f.Resize(v, scalarType(s), true)
}

// nodeExport returns the jac_host_export through which Node calls an export.
func (e *exporter) nodeExport(fn *abi.Function, code *llvm.Func) llvm.Const {
	var shape strings.Builder
	for _, t := range slices.Insert(fn.Types(), 0, fn.Result) {
		if isBig(t.Scalar) {
			shape.WriteByte('l')
		} else {
			shape.WriteByte('d')
		}
	}
	thunk := e.helper(".node "+fn.Symbol, llvm.Void, []llvm.Type{llvm.Ptr}, func(f *function) llvm.Value {
		args := make([]llvm.Value, len(fn.Params))
		for i, param := range fn.Params {
			args[i] = f.loadSlot(f.Param(0), i, param.Type.Scalar)
		}
		f.storeSlot(f.Param(0), 0, f.callCode(llvm.AddressOf(code), e.cSignature(fn.Result, fn.Types()), args), fn.Result.Scalar)
		return nil
	})
	return llvm.Struct(e.out.CString(fn.Symbol), e.out.CString(shape.String()), llvm.AddressOf(thunk))
}
