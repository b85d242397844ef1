package na

import (
	"fmt"

	"rules_jac/compiler/abi"
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	rt "rules_jac/compiler/runtime/na"
	"rules_jac/compiler/sema/types"
)

// A C function pointer carries no closure, and no code is made at run time. So a function that is known
// when compiling gets an entry of its own, and any other takes a place in a pool of entries.

func pointerCallerName(t *abi.Type) string { return "jac:call " + layout.TypeKey(t.Jac) }

// pointerClosure returns an owned function value that calls a C function pointer.
func (f *function) pointerClosure(pointer llvm.Value, t *abi.Type) llvm.Value {
	return f.foreignClosure(pointerCallerName(t), t.Jac.(*types.Signature), []value{f.bits(pointer)}, func(g *function, kept, args []value) value {
		g.raiseIf(g.IsZero(kept[0].v), "jac_host_raise_null")
		return g.callPointer(g.Reinterpret(kept[0].v, llvm.Ptr), t, args)
	})
}

// codePointer returns a C function pointer that calls a function value.
func (f *function) codePointer(function value, t *abi.Type, lasts lifetime) llvm.Value {
	if function.v == llvm.Null {
		return llvm.Null
	}
	f.share()
	if known, ok := function.v.(llvm.Const); ok {
		return f.callbackEntry(t, known.Ident(), func(*llvm.Builder) llvm.Value { return known })
	}
	code := f.Load(llvm.Ptr, f.At(function.v, f.classes.ClosureCode()), tagRecord)
	return f.Choose(f.Compare(llvm.EQ, code, f.pointerCaller(t)), llvm.Ptr, func() llvm.Value {
		offset, _ := f.classes.Place(f.classes.ClosureSize(), types.U64)
		return f.Reinterpret(f.Load(llvm.I64, f.At(function.v, offset), tagRecord), llvm.Ptr)
	}, func() llvm.Value {
		pool, entries := f.callbackPool(t)
		place := f.runtime("jac_host_place", pool, function.v, llvm.Bool(bool(lasts)))
		return f.Load(llvm.Ptr, f.Index(llvm.Ptr, entries, place), tagHeader)
	})
}

// pointerCaller returns the code of what pointerClosure makes.
func (f *function) pointerCaller(t *abi.Type) llvm.Const {
	f.Aside(func() { f.pointerClosure(llvm.Null, t) }) // defines it; nothing reaches this
	sig := t.Jac.(*types.Signature)
	return llvm.AddressOf(f.declare(pointerCallerName(t), sig, sig))
}

// callbackPool returns the jac_host_pool of a signature, and the table of its entries.
func (u *unit) callbackPool(t *abi.Type) (pool, entries llvm.Const) {
	name, size := "jac:pool "+layout.TypeKey(t.Jac), int(rt.Constant("JAC_HOST_POOL_SIZE"))
	pool = u.once(name, func() llvm.Const {
		shape := llvm.StructOf(llvm.ArrayOf(size, llvm.Ptr), llvm.ArrayOf(size, llvm.I8), llvm.Ptr, llvm.Ptr)
		return u.out.DefineVariable("", llvm.Internal, llvm.Zero(shape))
	})
	return pool, u.once(name+" entries", func() llvm.Const {
		all := make([]llvm.Const, size)
		for i := range all {
			all[i] = u.callbackEntry(t, fmt.Sprint(i), func(b *llvm.Builder) llvm.Value {
				return b.Load(llvm.Ptr, llvm.Displace(pool, i*u.classes.PointerSize), "")
			})
		}
		return u.array(all)
	})
}

// callbackEntry returns a C function that calls one closure.
func (u *unit) callbackEntry(t *abi.Type, which string, closure func(*llvm.Builder) llvm.Value) llvm.Const {
	name := ".callback " + layout.TypeKey(t.Jac) + " " + which
	return u.once(name, func() llvm.Const {
		sig := u.cSignature(t.Result, t.Parts)
		f := u.define(u.out.CFunction(name, sig.lowered), llvm.Internal)
		if result := f.Call(u.callbackBody(t, sig), append(f.parameters(), closure(f.Builder))...); sig.lowered.Result.Type == llvm.Void {
			f.Return(nil)
		} else {
			f.Return(result)
		}
		f.Finish()
		return llvm.AddressOf(f.Func)
	})
}

// callbackBody returns what the entries of a signature share. It takes their parameters, and then the closure.
func (u *unit) callbackBody(t *abi.Type, sig cSignature) *llvm.Func {
	name := ".callback " + layout.TypeKey(t.Jac)
	defined := u.out.Mentions(name)
	code := u.out.Function(name, sig.lowered.Result.Type, append(sig.lowered.Types(), llvm.Ptr)...)
	if defined {
		return code
	}
	llvm.NeverInline(code)
	f := u.define(code, llvm.Internal)
	f.serveC(sig, func(args []llvm.Value) llvm.Value {
		closure := f.hold(f.own(value{v: f.Param(len(code.Params) - 1), typ: t.Jac}))
		result := f.hold(f.callValue(append([]value{lend(closure)}, f.fromCAll(args, t.Parts)...), t.Result.Jac))
		return f.detached(f.toC(result, t.Result, forever), t.Result)
	}, func() { f.runtime("jac_host_leave_callback") })
	return code
}

// serveC generates a function that C calls. body runs under the lock, and what it holds is then
// released. If it raises, the function returns zero, and leave finds the exception pending.
func (f *function) serveC(sig cSignature, body func(args []llvm.Value) llvm.Value, leave func()) {
	f.runtime("jac_enter")
	result := body(f.cArguments(sig))
	f.releaseTo(nil)
	leave()
	f.returnC(sig, result)
	f.Aside(func() {
		f.setPending(f.Land(f.failure))
		leave()
		f.returnC(sig, nil)
	})
	f.Finish()
}
