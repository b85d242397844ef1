package na

import (
	"slices"

	"rules_jac/compiler/abi"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/sema/types"
)

// checkImports reports the C functions and structs whose types C has no form for.
func (u *unit) checkImports() {
	const help = "C takes numbers, enums, str, bytes, lists of numbers, structs and callables; use c_void for any other pointer"
	for _, class := range u.source.Classes {
		if class.Symbol.Kind != types.StructKind {
			continue
		}
		if _, err := new(abi.Foreign).Value(class.Symbol.Self()); err != nil {
			u.unsupported(class, "the C struct %s: %v", class.Symbol.Name, err).Help = help
		}
		for _, method := range class.Methods {
			if name := method.Symbol.Name; name == "__post_init__" || name == "__init__" && !method.Symbol.Synthetic {
				u.unsupported(method, "a constructor in a C struct, which is made from its fields").Help = "use a static method"
			}
		}
	}
	for _, symbol := range u.source.Externs {
		if _, err := new(abi.Foreign).Function(symbol.Sig); err != nil {
			u.unsupported(symbol.At, "the C function %s: %v", symbol.Name, err).Help = help
		}
	}
}

// callC calls a function of a C library with borrowed arguments, and returns an owned result.
func (f *function) callC(symbol *types.Func, args []value) value {
	if symbol.Library == structCopier {
		return value{v: f.runtime("jac_host_copy_struct", args[0].v), typ: args[0].typ, owned: true}
	}
	t, err := new(abi.Foreign).Function(symbol.Sig)
	if err != nil {
		return f.cannot(symbol.Sig.Result, "the C function %s: %v", symbol.Name, err)
	}
	code := f.out.CFunction(symbol.Name, f.cSignature(t.Result, t.Parts).lowered)
	return f.callPointer(llvm.AddressOf(code), t, args)
}

// callPointer calls the C function at an address.
func (f *function) callPointer(code llvm.Value, t *abi.Type, args []value) value {
	passed := make([]llvm.Value, len(args))
	for i, arg := range args {
		passed[i] = f.toC(arg, t.Parts[i], forTheCall)
	}
	returned := f.callOut(func() llvm.Value { return f.callCode(code, f.cSignature(t.Result, t.Parts), passed) })
	f.checkPending()
	if t.Result.Jac.Kind() == types.NeverKind {
		f.Unreachable()
		return undefined(t.Result.Jac)
	}
	return f.fromC(returned, t.Result)
}

// callOut lets other threads run Jac code during a call to C. What a callback raised is then pending.
func (f *function) callOut(call func() llvm.Value) llvm.Value {
	frame := f.Slots(llvm.Ptr, 3)
	shared := f.NonZero(f.Load(llvm.I8, f.sharedFlag(), tagRuntime))
	f.When(shared, func() { f.runtime("jac_host_call_out", frame) })
	returned := call()
	f.When(shared, func() { f.runtimeUnchecked("jac_host_come_back", frame) })
	return returned
}

func (u *unit) sharedFlag() llvm.Const { return u.out.Variable("jac_host_shared") }

// share records that C has a way into Jac code.
func (f *function) share() { f.Store(llvm.Int(llvm.I8, 1), f.sharedFlag(), tagRuntime) }

// foreignClosure makes a closure whose code is generated, once for each name, by call. That gets what
// the closure keeps and its arguments, and gives the owned result. The closure takes over what it keeps.
func (f *function) foreignClosure(name string, sig *types.Signature, kept []value, call func(g *function, kept, args []value) value) llvm.Value {
	keptTypes := make([]types.Type, len(kept))
	for i, x := range kept {
		keptTypes[i] = x.typ
	}
	offsets, _ := f.classes.Record(f.classes.ClosureSize(), keptTypes)
	capture := func(g *function, closure llvm.Value, i int) slot {
		return slot{address: g.At(closure, offsets[i]), typ: keptTypes[i], tag: tagRecord}
	}
	symbol, code := &types.Func{Decl: types.Decl{Name: "function"}, Sig: sig, Local: true}, f.declare(name, sig, sig)
	descriptor := f.once(name, func() llvm.Const {
		f.made[name] = f.closureDescriptor(symbol, keptTypes, nil) // a struct's function may take the struct
		g := f.define(code, llvm.Merged)
		captured := slices.Clone(kept)
		for i := range kept {
			captured[i] = g.read(capture(g, g.Param(0), i))
		}
		g.finishWith(g.own(g.convert(call(g, captured, g.arguments(sig)[1:]), sig.Result)))
		return f.made[name]
	})
	closure := f.newClosure(descriptor, code, f.entry(symbol, code))
	for i, x := range kept {
		f.write(capture(f, closure, i), x.v)
	}
	return closure
}

// bits returns an address as a value that a closure can keep.
func (f *function) bits(address llvm.Value) value {
	return value{v: f.Reinterpret(address, llvm.I64), typ: types.U64}
}
