package cl

import (
	"fmt"
	"slices"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (f *function) call(e ir.Expr) code {
	switch e := e.(type) {
	case *ir.ServerDefault:
		return f.remote("DEFAULT")
	case *ir.RemoteSpawn:
		return f.remoteSpawn(e)
	case *ir.Call:
		if ir.OnServer(e.Func) {
			return f.remoteCall(e)
		}
		if len(e.Args) > len(e.Func.Sig.Params) {
			return f.exactMethodCall(e)
		}
		return f.generic(f.symbol(e.Func), e.Func.Sig, e.Args).call(f.argumentsFor(e.Func, e.Args)...)
	case *ir.MethodCall:
		if ir.OnServer(e.Method) {
			return f.serverOnly(e, &e.Method.Decl)
		}
		return f.methodCall(f.expr(e.Receiver), e.Method, e.Args)
	case *ir.ValueCall:
		return f.valueCall(e)
	case *ir.DynamicCall:
		return f.dynamicCall(e)
	case *ir.DynamicNew:
		return f.expr(e.Callee).construct(f.dynamicArguments(e.Args)...)
	case *ir.New:
		return f.newObject(e)
	case *ir.Builtin:
		if isPythonOperation(e) {
			return f.core("unbox").call(f.pythonOperation(e))
		}
		if e.T == types.None && inlined[e.Func.Intrinsic].method != "" {
			return prefix("void ", f.builtin(e)) // JavaScript's method has a result
		}
		return f.builtin(e)
	}
	panic(fmt.Sprintf("the client backend met %T", e))
}

// arguments writes one argument for each parameter, and spreads a last *args.
func (f *function) arguments(sig *types.Signature, args []ir.Expr) []code {
	var codes []code
	for i, arg := range args {
		literal, isLiteral := arg.(*ir.Make)
		switch {
		case i < len(args)-1 || !takesRest(sig):
			codes = append(codes, f.expr(arg))
		case isLiteral:
			codes = append(codes, f.exprs(literal.Items)...)
		default:
			codes = append(codes, spread(f.expr(arg)))
		}
	}
	return codes
}

func (f *function) argumentsFor(fn *types.Func, args []ir.Expr) []code {
	codes := f.arguments(fn.Sig, args)
	if !isComponent(fn) {
		return codes
	}
	for i, param := range fn.Sig.Params {
		if param.Kind == syntax.Keywords {
			codes[i] = spread(codes[i])
		} else {
			codes[i] = entry(param.Name, codes[i])
		}
	}
	return []code{object(codes...)}
}

// generic makes callee learn its type arguments, if they have floats.
func (f *function) generic(callee code, sig *types.Signature, args []ir.Expr) code {
	if list := f.typeArguments(sig, args); len(list) > 0 {
		return f.core("instantiate").call(callee, array(list...))
	}
	return callee
}

func (f *function) methodCall(receiver code, method *types.Func, args []ir.Expr) code {
	switch accessorOf(method) {
	case "get":
		return receiver.member(memberName(method.MemberName()))
	case "set":
		return code{receiver.member(memberName(method.MemberName())).text + " = " + f.expr(args[0]).text, levelAssign}
	}
	name := memberName(method.Name)
	if list := f.typeArguments(method.Sig, args); len(list) > 0 {
		return f.core("instantiateMethod").call(receiver, quoted(name), array(list...)).call(f.argumentsFor(method, args)...)
	}
	return receiver.member(name).call(f.argumentsFor(method, args)...)
}

// exactMethodCall calls a method without looking for an override.
func (f *function) exactMethodCall(e *ir.Call) code {
	method, receiver, args := e.Func, f.expr(e.Args[0]), e.Args[1:]
	if f.hasSuper && plain(receiver.text) == "this" && len(f.class.Bases) == 1 && len(method.Sig.TypeParams) == 0 &&
		f.class.Inherited(method.Name) == types.Object(method) {
		return f.methodCall(atom("super"), method, args)
	}
	prototype := f.unit.class(method.Class).member("prototype")
	if role := accessorOf(method); role != "" {
		return atom("Reflect").member(role).call(slices.Concat([]code{prototype, quoted(memberName(method.MemberName()))}, f.exprs(args), []code{receiver})...)
	}
	callee := f.generic(prototype.member(memberName(method.Name)), method.Sig, args)
	return callee.member("call").call(append([]code{receiver}, f.argumentsFor(method, args)...)...)
}

func (f *function) valueCall(e *ir.ValueCall) code {
	sig := e.Callee.Type().(*types.Signature)
	callee := f.generic(f.expr(e.Callee), sig, e.Args)
	if known := f.nest.knownFunction(e.Callee); known != nil {
		return callee.call(f.argumentsFor(known.Symbol, e.Args)...)
	}
	args := f.arguments(sig, e.Args)
	if sig.Result == types.Any && len(args) > 0 { // it may be a component
		return f.core("call").call(append([]code{callee}, args...)...)
	}
	return callee.call(args...)
}

func (f *function) dynamicArguments(args []ir.Expr) []code {
	codes := make([]code, len(args))
	for i, arg := range args {
		codes[i] = f.handedOver(arg)
		if _, made := widened(arg).(*ir.Make); !made && widened(arg).Type().Kind() == types.DictKind {
			codes[i] = f.core("exposed").call(codes[i])
		}
	}
	return codes
}

func (f *function) dynamicCall(e *ir.DynamicCall) code {
	switch callee := widened(e.Callee).(type) {
	case *ir.DynamicMember:
		if python := f.pythonMethods(callee.Name); len(python) > 0 && !isHostObject(callee.X) {
			head := []code{f.expr(callee.X), quoted(callee.Name), object(python...)}
			return f.core("invoke").call(append(head, f.dynamicArguments(e.Args)...)...)
		}
	case *ir.ForeignRef, *ir.Closure:
	default:
		if f.usesClassValues {
			return f.core("callable").call(f.expr(e.Callee)).call(f.dynamicArguments(e.Args)...)
		}
	}
	return f.expr(e.Callee).call(f.dynamicArguments(e.Args)...)
}

// isHostObject reports whether e is a global of JavaScript, such as Object or localStorage.
func isHostObject(e ir.Expr) bool {
	ref, ok := e.(*ir.ForeignRef)
	return ok && ref.Name.From == ""
}

func (f *function) newObject(e *ir.New) code {
	class := types.ClassOf(e.T)
	if ir.OnServer(class) {
		return f.newShadow(e)
	}
	kind, generic := f.unit.class(class), f.classArguments(e)
	var args []code
	switch {
	case e.Init == nil && len(generic) > 0:
		return f.core("allocate").call(kind, object(generic...))
	case e.Init == nil && class.Lookup("__init__") != nil:
		return f.core("allocate").call(kind)
	case e.Init != nil:
		args = f.arguments(e.Init.Sig, e.Args)
	}
	if len(generic) > 0 {
		return f.core("create").call(append([]code{kind, object(generic...)}, args...)...)
	}
	return kind.construct(args...)
}
