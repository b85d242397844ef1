package lower

import (
	"slices"
	"strings"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (f *function) call(e *syntax.Call) ir.Expr {
	if value := f.classOperand(e); value != nil {
		return f.intrinsic("class_of", types.Any, f.expr(value))
	}
	if f.info.Cases[e] == nil && !isOptionalCall(e) {
		return f.callAs(e, f.info.Calls[e])
	}
	on := e.Func.(*syntax.Attr).X
	defer delete(f.standIns, on)
	receiver := f.expr(on)
	if isOptionalCall(e) && types.IsDynamic(receiver.Type()) {
		f.standIns[on] = f.hold(receiver)
		return f.choose(types.Any, f.is(f.standIns[on], types.None), f.none(), f.seq(func() ir.Expr { return f.callAs(e, nil) }))
	}
	return f.eachMember(receiver, func(x ir.Expr) ir.Expr {
		if isOptionalCall(e) && x.Type().Kind() == types.NoneKind {
			return f.none()
		}
		f.standIns[on] = x
		resolved := f.info.Calls[e]
		for _, candidate := range f.info.Cases[e] {
			if types.Identical(candidate.Receiver, x.Type()) {
				resolved = candidate
			}
		}
		return f.callAs(e, resolved)
	})
}

// isOptionalCall reports whether e is x?.method(…), which gives None when x is None.
func isOptionalCall(e *syntax.Call) bool {
	attr, ok := e.Func.(*syntax.Attr)
	return ok && attr.Optional
}

// callAs lowers a call as the checker resolved it; resolved is nil if it did not.
func (f *function) callAs(e *syntax.Call, resolved *types.Call) ir.Expr {
	switch class := f.classNamed(e.Func); {
	case resolved == nil && class != nil, types.IsFixed(f.typeOf(e)) && class != nil:
		return f.construct(f.typeOf(e), f.plainArguments(e))
	case class == nil && holdsClasses(f.typeOf(e.Func)):
		return f.constructHeld(f.hold(f.expr(e.Func)), f.typeOf(e.Func), f.plainArguments(e))
	case resolved == nil:
		return f.unresolvedCall(e)
	case resolved.Func != nil && resolved.Func.Lowered:
		return f.expand(f.asBuiltinCall(e, resolved))
	case resolved.Construct != nil && (resolved.Func == nil || !resolved.Func.Static):
		return f.constructCall(e, resolved)
	case resolved.Func == nil || resolved.Func.Local:
		callee := f.expr(e.Func)
		args := f.arguments(e, resolved, &callee)
		return f.invokeValue(callee, resolved.Sig, args)
	}
	return f.resolvedCall(e, resolved)
}

func (f *function) resolvedCall(e *syntax.Call, resolved *types.Call) ir.Expr {
	fn := resolved.Func
	attr, isAttr := e.Func.(*syntax.Attr)
	var receiver ir.Expr
	exactly := false
	switch {
	case isAttr && isSuper(attr.X):
		receiver, exactly = f.self(), true
	case isAttr && !f.isNamespace(attr.X):
		receiver = f.expr(attr.X)
	case !isAttr && fn.HasReceiver():
		receiver = f.expr(e.Func) // an object with __call__
	}
	if fn.ClassMethod && isAttr && f.calledOnSubclass(attr.X, fn) {
		return f.cannot("calling the class method %s on a subclass", fn.Name)
	}
	args, sig := f.arguments(e, resolved, &receiver), resolved.Sig
	if resolved.Unbound {
		shorter := *sig
		shorter.Params = sig.Params[1:]
		receiver, args, sig, exactly = args[0], args[1:], &shorter, true
	}
	if exactly {
		return f.invokeExactly(receiver, fn, sig, args)
	}
	return f.invoke(receiver, fn, sig, args)
}

func (f *function) calledOnSubclass(on syntax.Expr, fn *types.Func) bool {
	t := f.typeOf(on)
	if class, ok := t.(*types.ClassType); ok {
		t = class.Of
	}
	return types.ClassOf(t) != fn.Class && !isSuper(on)
}

// unresolvedCall lowers a call whose target depends on a value at run time.
func (f *function) unresolvedCall(e *syntax.Call) ir.Expr {
	attr, isAttr := e.Func.(*syntax.Attr)
	if isAttr && isSuper(attr.X) && (attr.Name.ID == "__init__" || attr.Name.ID == "init") {
		return f.none() // no base has one
	}
	if isAttr && !f.isNamespace(attr.X) && f.typeOf(attr.X).Kind() == types.UnionKind {
		return f.method(f.expr(attr.X), attr.Name.ID, f.plainArguments(e)...)
	}
	if isOptionalCall(e) {
		return f.dynamicCall(f.memberPlace(f.expr(attr.X), attr.Name.ID).get(), f.dynamicArguments(e.Args))
	}
	callee := f.expr(e.Func)
	if callee.Type().Kind() == types.UnionKind {
		return f.callValue(callee, f.plainArguments(e))
	}
	return f.dynamicCall(callee, f.dynamicArguments(e.Args))
}

// plainArguments lowers a call's arguments where they can only be passed by position.
func (f *function) plainArguments(e *syntax.Call) []ir.Expr {
	args := make([]ir.Expr, len(e.Args))
	for i, arg := range e.Args {
		if arg.Name != nil || arg.Stars > 0 {
			f.unsupported(arg, "keyword or starred arguments in this call")
		}
		args[i] = f.expr(arg.Value)
	}
	return args
}

// dynamicArguments lowers the arguments of an untyped function. JavaScript takes keywords as a last object.
func (f *function) dynamicArguments(written []*syntax.Arg) []ir.Expr {
	var args []ir.Expr
	var keywords []syntax.DictEntry
	for _, arg := range written {
		switch {
		case f.space == syntax.Native && (arg.Name != nil || arg.Stars > 0):
			f.unsupported(arg, "keyword or starred arguments to a function whose type is not known")
		case arg.Name != nil:
			keywords = append(keywords, syntax.DictEntry{Key: asSyntax(f.str(arg.Name.ID)), Value: arg.Value})
		case arg.Stars == 2:
			keywords = append(keywords, syntax.DictEntry{Value: arg.Value})
		case arg.Stars == 1:
			args = append(args, &ir.Spread{Typed: f.typed(types.Any), X: f.listOf(f.expr(arg.Value))})
		default:
			args = append(args, f.expr(arg.Value))
		}
	}
	if keywords != nil {
		args = append(args, f.seq(func() ir.Expr { return f.dict(builtins.DictOf(types.Str, types.Any), keywords) }))
	}
	return args
}

func (f *function) boxed(args []ir.Expr) []ir.Expr {
	boxed := make([]ir.Expr, len(args))
	for i, arg := range args {
		boxed[i] = f.convert(arg, types.Any)
	}
	return boxed
}

func (f *function) dynamicCall(callee ir.Expr, args []ir.Expr) ir.Expr {
	if invalid(callee) {
		return callee
	}
	return &ir.DynamicCall{Typed: f.typed(types.Any), Callee: f.convert(callee, types.Any), Args: f.boxed(args)}
}

// method calls a method by name, with arguments by position.
func (f *function) method(receiver ir.Expr, name string, args ...ir.Expr) ir.Expr {
	if invalid(receiver) || invalid(args...) {
		return f.refused()
	}
	return f.seq(func() ir.Expr {
		if receiver.Type().Kind() == types.UnionKind {
			receiver, args := f.hold(receiver), slices.Clone(args)
			for i := range args {
				args[i] = f.hold(args[i])
			}
			return f.eachMember(receiver, func(x ir.Expr) ir.Expr { return f.method(x, name, args...) })
		}
		member, _ := types.Member(receiver.Type(), name)
		if method, ok := member.(*types.Func); ok && !method.Lowered {
			return f.apply(receiver, method, args)
		}
		return f.callValue(f.memberPlace(receiver, name).get(), args)
	})
}

// apply calls the first overload of a method that takes args, which are by position.
func (f *function) apply(receiver ir.Expr, method *types.Func, args []ir.Expr) ir.Expr {
	method, sig := overloadFor(receiver.Type(), method, args)
	return f.invoke(receiver, method, sig, f.completed(method, sig, args))
}

// overloadFor returns the first overload of a member of t that a runtime implements and that takes args.
func overloadFor(t types.Type, member *types.Func, args []ir.Expr) (*types.Func, *types.Signature) {
	signature := func(fn *types.Func) *types.Signature {
		return instantiated(types.MemberType(t, fn).(*types.Signature), args)
	}
	for _, test := range []func(param, arg types.Type) bool{holds, accepts} {
		for _, overload := range member.Overloads {
			if !overload.Lowered && fits(signature(overload), args, test) {
				return overload, signature(overload)
			}
		}
	}
	return member, signature(member)
}

// invoke calls a function, or a method on receiver, with one argument for each parameter of sig.
func (f *function) invoke(receiver ir.Expr, fn *types.Func, sig *types.Signature, args []ir.Expr) ir.Expr {
	if isBuiltin(fn) || !fn.HasReceiver() {
		return f.invokeExactly(receiver, fn, sig, args)
	}
	f.reach(fn.Class)
	call := &ir.MethodCall{Typed: f.typed(resultOf(fn.Sig)), Receiver: f.asObject(receiver), Method: fn, Args: f.passed(fn.Sig, args)}
	return f.convert(call, resultOf(sig))
}

// invokeExactly is invoke without looking for an override.
func (f *function) invokeExactly(receiver ir.Expr, fn *types.Func, sig *types.Signature, args []ir.Expr) ir.Expr {
	if f.isBridged(fn) {
		return f.bridgeCall(fn, sig, args)
	}
	if !f.reach(fn) || invalid(args...) {
		return f.refused()
	}
	var call ir.Expr
	switch {
	case fn.Lowered:
		return f.cannot("calling %s through a value", strings.TrimSuffix(builtinName(fn), ".new"))
	case isBuiltin(fn) && fn.HasReceiver():
		return &ir.Builtin{Typed: f.typed(sig.Result), Func: fn, Args: append([]ir.Expr{f.builtinReceiver(receiver)}, args...)}
	case isBuiltin(fn):
		call = &ir.Builtin{Typed: f.typed(sig.Result), Func: fn, Args: args}
	case fn.HasReceiver():
		args = append([]ir.Expr{f.convert(receiver, fn.Class.Self())}, f.passed(fn.Sig, args)...)
		return f.convert(&ir.Call{Typed: f.typed(resultOf(fn.Sig)), Func: fn, Args: args}, resultOf(sig))
	case f.isRemote(fn):
		call = f.remoteCall(fn, sig, args)
	default:
		call = f.convert(&ir.Call{Typed: f.typed(resultOf(fn.Sig)), Func: fn, Args: f.passed(fn.Sig, args)}, resultOf(sig))
	}
	if receiver != nil {
		return f.after(receiver, call)
	}
	return call
}

// builtinReceiver gives a value the type of the built-in class whose methods it has.
func (f *function) builtinReceiver(x ir.Expr) ir.Expr {
	x = f.asSequence(f.settled(x))
	switch t := x.Type(); {
	case types.IsFloat(t):
		return f.convert(x, types.Float)
	case types.IsNumber(t):
		return f.convert(x, types.Int)
	}
	return x
}

func resultOf(sig *types.Signature) types.Type {
	if sig.Async {
		return types.Any
	}
	return sig.Result
}

// passed converts arguments to the types that a function declares.
func (f *function) passed(declared *types.Signature, args []ir.Expr) []ir.Expr {
	converted := make([]ir.Expr, len(args))
	for i, arg := range args {
		converted[i] = f.convert(arg, builtins.ParamType(declared.Params[i]))
	}
	return converted
}

// callValue calls a value of any type with arguments by position.
func (f *function) callValue(callee ir.Expr, args []ir.Expr) ir.Expr {
	switch t := callee.Type().(type) {
	case *types.Signature:
		if !t.Open {
			var fn *types.Func
			if direct, ok := callee.(*ir.FuncRef); ok {
				fn = direct.Func
			}
			sig := instantiated(t, args)
			return f.invokeValue(callee, sig, f.completed(fn, sig, args))
		}
	case *types.Union:
		return f.eachMember(callee, func(callee ir.Expr) ir.Expr { return f.callValue(callee, args) })
	}
	if hasMethod(callee.Type(), "__call__") {
		return f.method(callee, "__call__", args...)
	}
	return f.dynamicCall(callee, args)
}

// invokeValue calls a function value with one argument for each parameter of sig.
func (f *function) invokeValue(callee ir.Expr, sig *types.Signature, args []ir.Expr) ir.Expr {
	declared, ok := callee.Type().(*types.Signature)
	switch direct, isDirect := callee.(*ir.FuncRef); {
	case isDirect:
		return f.invokeExactly(nil, direct.Func, sig, args)
	case !ok || declared.Open || len(declared.Params) != len(args):
		return f.callValue(f.convert(callee, types.Any), args)
	}
	return f.convert(&ir.ValueCall{Typed: f.typed(resultOf(declared)), Callee: callee, Args: f.passed(declared, args)}, resultOf(sig))
}
