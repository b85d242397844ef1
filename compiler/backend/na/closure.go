package na

import (
	"slices"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// reference stands for any counted pointer where only the layout matters.
var reference = types.Str

// captureSlots returns what a closure of fn keeps: a variable's value or, if it is shared, its cell.
func (f *function) captureSlots(fn *ir.Func, closure llvm.Value) []slot {
	kept := capturedTypes(fn)
	offsets, _ := f.classes.Record(f.classes.ClosureSize(), kept)
	slots := make([]slot, len(kept))
	for i, t := range kept {
		slots[i] = slot{address: f.At(closure, offsets[i]), typ: t, tag: tagRecord}
	}
	return slots
}

func capturedTypes(fn *ir.Func) []types.Type {
	kept := make([]types.Type, len(fn.Captures))
	for i, local := range fn.Captures {
		if kept[i] = local.Type; local.Shared {
			kept[i] = reference
		}
	}
	return kept
}

func (f *function) unpackCaptures(closure llvm.Value) {
	for i, place := range f.captureSlots(f.body, closure) {
		if local := f.body.Captures[i]; local.Shared {
			f.useCell(local, f.read(place).v)
		} else {
			f.locals[local] = place
		}
	}
}

func (f *function) useCell(local *ir.Local, cell llvm.Value) {
	offset, _ := f.classes.Place(f.classes.HeaderSize(), local.Type)
	f.cells[local] = cell
	f.locals[local] = slot{address: f.At(cell, offset), typ: local.Type, tag: tagCell}
}

func (u *unit) cellDescriptor(t types.Type) llvm.Const {
	return u.once("cell "+layout.TypeKey(t), func() llvm.Const {
		d := u.recordDescriptor("JAC_OBJECT", "cell", u.classes.HeaderSize(), []types.Type{t}, nil)
		return u.out.DefineConstant("", llvm.Internal, u.encode(d))
	})
}

func (f *function) closure(e *ir.Closure) value {
	fn := e.Func
	code := f.code(fn)
	if len(fn.Captures) == 0 {
		return value{v: f.staticClosure(fn.Symbol, code), typ: e.T}
	}
	descriptor := f.once("closure "+code.Name(), func() llvm.Const {
		cells := make([]llvm.Const, len(fn.Captures))
		for i, local := range fn.Captures {
			if local.Shared {
				cells[i] = f.cellDescriptor(local.Type)
			}
		}
		return f.closureDescriptor(fn.Symbol, capturedTypes(fn), cells)
	})
	closure := f.newClosure(descriptor, code, f.entry(fn.Symbol, code))
	for i, place := range f.captureSlots(fn, closure) {
		local := fn.Captures[i]
		kept := value{v: f.cells[local], typ: reference}
		if !local.Shared {
			kept = f.read(f.locals[local])
		}
		f.count(kept, +1, true)
		f.write(place, kept.v)
	}
	return value{v: closure, typ: e.T, owned: true}
}

// newClosure allocates a closure, whose captures must be written next.
func (f *function) newClosure(descriptor llvm.Const, code *llvm.Func, entry llvm.Const) llvm.Value {
	closure := f.runtime("jac_allocate", descriptor)
	f.Store(llvm.AddressOf(code), f.At(closure, f.classes.ClosureCode()), tagRecord)
	f.Store(entry, f.At(closure, f.classes.ClosureEntry()), tagRecord)
	return closure
}

// closureDescriptor describes the closures of a function. A non-nil cell stands for that capture's descriptor.
func (u *unit) closureDescriptor(symbol *types.Func, kept []types.Type, cells []llvm.Const) llvm.Const {
	d := u.recordDescriptor("JAC_FUNCTION", symbol.Name, u.classes.ClosureSize(), kept, cells)
	d.base = u.descriptor(symbol.Sig)
	return u.out.DefineConstant("", llvm.Internal, u.encode(d))
}

func (u *unit) staticClosure(symbol *types.Func, code *llvm.Func) llvm.Const {
	return u.once("static "+code.Name(), func() llvm.Const {
		return u.static(u.closureDescriptor(symbol, nil, nil), llvm.AddressOf(code), u.entry(symbol, code))
	})
}

// functionValue returns a function of a module as a closure. It is one object in the whole program.
func (f *function) functionValue(symbol *types.Func) llvm.Const {
	name := symbol.Key() + ".value"
	return f.once(name, func() llvm.Const {
		shim := f.define(f.declare(name+".code", symbol.Sig, symbol.Sig), llvm.Internal)
		shim.at = f.at
		shim.finishWith(shim.own(shim.callFunc(symbol, shim.arguments(symbol.Sig)[1:])))
		closure := immortal(f.closureDescriptor(symbol, nil, nil), llvm.AddressOf(shim.Func), f.entry(symbol, shim.Func))
		return f.out.DefineVariable(name, llvm.Merged, closure)
	})
}

// arguments returns the parameters of a function that takes a receiver or a closure first.
func (f *function) arguments(sig *types.Signature) []value {
	args := []value{{v: f.Param(0), typ: sig}}
	for i, t := range layout.ParamTypes(sig) {
		args = append(args, value{v: f.Param(i + 1), typ: t})
	}
	return args
}

// adapter returns the function that wraps any closure in one with the given signature.
func (u *unit) adapter(sig *types.Signature) llvm.Const {
	name := ".adapt " + layout.TypeKey(sig)
	return llvm.AddressOf(u.helper(name, llvm.Ptr, []llvm.Type{llvm.Ptr}, func(f *function) llvm.Value {
		wrapped := func(g *function, closure llvm.Value) slot {
			return slot{address: g.At(closure, u.classes.ClosureSize()), typ: sig, tag: tagRecord}
		}
		code := u.define(u.declare(name+".code", sig, sig), llvm.Internal)
		code.compact = true
		args := slices.Concat([]value{code.read(wrapped(code, code.Param(0)))}, code.arguments(sig)[1:])
		if layout.HasResult(sig.Result) {
			code.finishWith(code.callBoxed(args, sig.Result))
		} else {
			code.release(code.callBoxed(args, types.Any))
			code.finish(sig.Result)
		}
		symbol := &types.Func{Decl: types.Decl{Name: "function"}, Sig: sig, Local: true}
		closure := f.newClosure(u.closureDescriptor(symbol, []types.Type{sig}, nil), code.Func, u.entry(symbol, code.Func))
		f.write(wrapped(f, closure), f.own(value{v: f.Param(0), typ: sig}).v)
		return closure
	}))
}
