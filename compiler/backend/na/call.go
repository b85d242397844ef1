package na

import (
	"slices"

	"rules_jac/compiler/backend/na/flow"
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

func (f *function) call(e ir.Expr) value {
	switch e := e.(type) {
	case *ir.Call:
		return f.with(e, e.Args, func(args []value) value { return f.convert(f.callFunc(e.Func, args), e.T) })
	case *ir.MethodCall:
		return f.with(e, slices.Concat([]ir.Expr{e.Receiver}, e.Args), func(args []value) value {
			return f.convert(f.callMethod(flow.ReceiverClass(e), e.Method, args), e.T)
		})
	case *ir.ValueCall:
		return f.with(e, slices.Concat([]ir.Expr{e.Callee}, e.Args), func(args []value) value { return f.callValue(args, e.T) })
	case *ir.DynamicCall:
		return f.dynamicCall(e)
	case *ir.Builtin:
		return f.builtin(e)
	case *ir.New:
		return f.construct(e)
	}
	return f.cannot(e.Type(), "this expression, which belongs to the client")
}

func registers(values []value) []llvm.Value {
	list := make([]llvm.Value, len(values))
	for i, x := range values {
		list[i] = x.v
	}
	return list
}

// callFunc calls exactly one function, of Jac, of C or of the runtime, with borrowed arguments.
func (f *function) callFunc(symbol *types.Func, args []value) value {
	switch {
	case symbol.Library != "":
		return f.callC(symbol, args)
	case symbol.Intrinsic != "":
		return f.intrinsic(symbol, args, symbol.Sig.Result)
	}
	code := f.codeOf(symbol)
	if code == f.codes[f.body] {
		code = f.self
	}
	return f.invoke(code, symbol.Sig.Result, registers(args)...)
}

// invoke calls code in Jac's convention and raises what it raises.
func (f *function) invoke(code *llvm.Func, result types.Type, args ...llvm.Value) value {
	return f.receive(f.Call(code, args...), result, !f.infallible[code])
}

func (f *function) invokeAddress(code llvm.Value, result types.Type, args []value) value {
	return f.receive(f.CallAddress(code, returnType(result), registers(args)...), result, true)
}

// receive takes apart what a function returned.
func (f *function) receive(returned llvm.Value, result types.Type, fallible bool) value {
	x, failure := f.none(), returned
	if layout.HasResult(result) {
		x = value{v: f.Extract(returned, 0), typ: result, owned: true}
	}
	if fallible {
		if layout.HasResult(result) {
			failure = f.Extract(returned, 1)
		}
		f.failIf(f.NonZero(failure), failure)
	}
	if result.Kind() == types.NeverKind {
		f.Unreachable()
		return undefined(result)
	}
	return x
}

// callMethod calls a method on a receiver, first in args, that is an instance of class.
func (f *function) callMethod(class *types.Class, method *types.Func, args []value) value {
	if method.Intrinsic != "" || !method.HasReceiver() {
		return f.callFunc(method, args)
	}
	section := f.sectionOf(method)
	overrides, all := f.classes.Overrides(class, method)
	only := overrides[0]
	if len(overrides) > 1 || only == nil || !layout.CallableAs(only.Sig, method.Sig) {
		only = nil
	}
	result := method.Sig.Result
	switch {
	case section == nil:
		return f.callFunc(method, args)
	case only != nil && all:
		return f.reshape(f.callFunc(only, args), result)
	}
	methods := f.At(f.descriptorOf(args[0].v), section.Offset)
	if f.classes.Roams(method.Class) {
		methods = f.findSection(args[0].v, method.Class)
	}
	code := f.Load(llvm.Ptr, f.At(methods, slices.Index(section.Methods, method)*f.classes.PointerSize), tagHeader)
	indirect := func() llvm.Value { return f.invokeAddress(code, result, args).v }
	if only == nil || f.compact || f.flow.Body(only) == nil {
		return value{v: indirect(), typ: result, owned: true}
	}
	// Only another module can have overridden it. Otherwise the call is direct, and can be inlined.
	overridden := f.Compare(llvm.NE, code, llvm.AddressOf(f.codeOf(only)))
	direct := func() llvm.Value { return f.callFunc(only, args).v }
	return value{v: f.Unless(overridden, llvmType(result), indirect, direct), typ: result, owned: true}
}

// sectionOf returns the section that has a method, or nil if it is not virtual.
func (f *function) sectionOf(method *types.Func) *layout.Section {
	if method.Class.Kind != types.ObjectKind {
		return nil
	}
	if section := f.classes.Of(method.Class).Section(method.Class); slices.Contains(section.Methods, method) {
		return section
	}
	return nil
}

// callValue calls the closure that is first in args.
func (f *function) callValue(args []value, result types.Type) value {
	sig := args[0].typ.(*types.Signature)
	if sig.Open {
		return f.callBoxed(args, result)
	}
	code := f.Load(llvm.Ptr, f.At(args[0].v, f.classes.ClosureCode()), tagRecord)
	return f.convert(f.invokeAddress(code, sig.Result, args), result)
}

// callBoxed calls the first of args with the rest through the runtime, which checks them.
func (f *function) callBoxed(args []value, result types.Type) value {
	return f.dynamic(result, "jac_any_call", f.box(args[0]), f.boxedArray(args[1:]), i64(len(args)-1))
}

func (f *function) dynamicCall(e *ir.DynamicCall) value {
	member, ok := e.Callee.(*ir.DynamicMember)
	if !ok {
		return f.with(e, slices.Concat([]ir.Expr{e.Callee}, e.Args), func(args []value) value { return f.callBoxed(args, e.T) })
	}
	return f.with(e, slices.Concat([]ir.Expr{member.X}, e.Args), func(args []value) value {
		name := f.out.CString(member.Name)
		return f.dynamic(e.T, "jac_any_call_member", f.box(args[0]), name, f.boxedArray(args[1:]), i64(len(args)-1))
	})
}

// boxedArray puts borrowed values on the stack as jac_values.
func (f *function) boxedArray(values []value) llvm.Value {
	if len(values) == 0 {
		return llvm.Null
	}
	array := f.Slots(boxType, len(values))
	for i, x := range values {
		f.write(f.boxAt(array, i64(i)), f.box(x))
	}
	return array
}

func (f *function) boxAt(array, index llvm.Value) slot {
	return slot{address: f.Index(boxType, array, index), typ: types.Any}
}

func (f *function) construct(e *ir.New) value {
	if e.T.Kind() == types.StructKind {
		return f.newStruct(e)
	}
	if fields := f.flow.FieldsOf(e); fields != nil {
		return f.constructInline(e, fields)
	}
	return f.with(e, e.Args, func(args []value) value {
		mark := f.scope
		object := f.hold(f.allocateCleared(e.T))
		if e.Init != nil {
			f.release(f.callFunc(e.Init, slices.Concat([]value{lend(object)}, args)))
		}
		f.scope = mark
		return object
	})
}

func (f *function) allocateCleared(t types.Type) value {
	return value{v: f.runtime("jac_new", f.descriptor(t)), typ: t, owned: true}
}

// constructInline moves the arguments straight into the fields that the constructor would copy them to.
func (f *function) constructInline(e *ir.New, fields []*ir.Field) value {
	class := f.classes.Of(types.ClassOf(e.T))
	mark := f.scope
	args := make([]value, len(fields))
	for i, field := range fields {
		args[i] = f.hold(f.convert(f.owning(e.Args[i]), class.Field(field.Var.Name).Var.Type))
	}
	f.scope = mark
	allocate := f.allocateCleared
	if class.Family == layout.Plain && len(fields) == len(class.Fields) {
		allocate = f.allocate
	}
	object := allocate(e.T)
	for i, field := range fields {
		place := f.fieldOf(object, field.Var)
		f.markSet(place)
		f.write(place.slot, args[i].v)
	}
	return object
}
