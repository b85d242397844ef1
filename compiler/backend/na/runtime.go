package na

import (
	"rules_jac/compiler/backend/na/llvm"
	rt "rules_jac/compiler/runtime/na"
	"rules_jac/compiler/sema/types"
)

var runtimeTypes = map[rt.Type]llvm.Type{
	rt.Void: llvm.Void, rt.Bool: llvm.I1, rt.Int32: llvm.I32, rt.Int64: llvm.I64, rt.Float: llvm.Double,
	rt.Pointer: llvm.Ptr, rt.ResultType: llvm.Ptr, rt.Out: llvm.Ptr,
}

// runtime calls a function of the C runtime and raises what it raises. A JAC_VALUE is one
// argument, a box. A JAC_OUT is none: what the function puts there is the result.
func (f *function) runtime(name string, args ...llvm.Value) llvm.Value {
	return f.callRuntime(name, true, args)
}

// runtimeUnchecked is runtime for a call that is known not to raise, or known to.
func (f *function) runtimeUnchecked(name string, args ...llvm.Value) llvm.Value {
	return f.callRuntime(name, false, args)
}

func (f *function) callRuntime(name string, checked bool, args []llvm.Value) llvm.Value {
	prototype := rt.Lookup(name)
	if prototype == nil {
		panic("the native runtime has no " + name)
	}
	var out llvm.Value
	var flat []llvm.Value
	for i, param := range prototype.Params {
		switch param {
		case rt.Value:
			flat = append(flat, f.Extract(args[i], 0), f.Extract(args[i], 1))
		case rt.Out:
			out = f.Slot(boxType)
			flat = append(flat, out)
		default:
			flat = append(flat, args[i])
		}
	}
	result := f.Call(f.declareRuntime(prototype), flat...)
	if f.Optimize && (f.compact || f.IsAside()) {
		llvm.KeepCall(result)
	}
	if checked && prototype.Raises {
		f.checkPending()
	}
	if out != nil {
		return f.read(slot{address: out, typ: types.Any}).v
	}
	return result
}

func (u *unit) declareRuntime(prototype *rt.Function) *llvm.Func {
	var params []llvm.Type
	for _, param := range prototype.Params {
		if param == rt.Value {
			params = append(params, llvm.Ptr, llvm.I64)
		} else {
			params = append(params, runtimeTypes[param])
		}
	}
	code := u.out.Function(prototype.Name, runtimeTypes[prototype.Result], params...)
	llvm.ExtendBools(code)
	return code
}

// dynamic calls a function of the runtime that gives a box, and converts that to a type.
func (f *function) dynamic(result types.Type, name string, args ...llvm.Value) value {
	return f.convert(value{v: f.runtime(name, args...), typ: types.Any, owned: true}, result)
}
