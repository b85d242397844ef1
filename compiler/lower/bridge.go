package lower

import (
	"slices"

	"rules_jac/compiler/boundary"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// BridgeScript is the file, at the top of the client's output, through which it reaches native code.
const BridgeScript = "jac-native.js"

// isBridged reports whether a call of fn enters or leaves native code.
func (f *function) isBridged(fn *types.Func) bool {
	return !isBuiltin(fn) && fn.Class == nil && !fn.Local && fn.Space != f.space && (f.space == syntax.Native || fn.Space == syntax.Native)
}

// bridgeCall calls a function of another codespace with boxed arguments, and checks its result.
func (f *function) bridgeCall(fn *types.Func, sig *types.Signature, args []ir.Expr) ir.Expr {
	host := fn.Space
	if host == syntax.Native {
		host = f.space
	}
	if obstacle := boundary.Obstacle(fn, host); obstacle != "" && !f.reported[f.at] {
		f.reported[f.at] = true
		boundary.RefuseCrossing(&f.diags, f.at, fn, f.space, obstacle)
	}
	if f.reported[f.at] || invalid(args...) {
		return f.refused()
	}
	key, args := f.str(fn.Key()), f.passed(fn.Sig, args)
	var call ir.Expr
	if f.space == syntax.Native {
		call = f.dynamicCall(f.intrinsic("bridge_find", types.Any, key), args)
	} else {
		f.dependOn(fn.Module) // its client code offers what its native code calls
		call = f.dynamicCall(f.fromBridgeScript("callNative"), append([]ir.Expr{key}, args...))
	}
	if sig.Result.Kind() == types.NoneKind {
		return f.after(call, f.none())
	}
	return f.convert(call, sig.Result)
}

// bridgeValue gives a function of another codespace as a value.
func (f *function) bridgeValue(fn *types.Func) ir.Expr {
	return f.closure(fn.Sig, func(inner *function, params []ir.Expr) { inner.returnValue(inner.bridgeCall(fn, fn.Sig, params)) })
}

func (f *function) fromBridgeScript(item string) ir.Expr {
	return f.madeUpImport(ir.ForeignImport{Specifier: BridgeScript, File: true}, item, item)
}

// offerToBridge starts a module's top-level code. Native code offers the server classes that it has
// its own copies of; client code offers the functions that the module's native code calls.
func (f *function) offerToBridge() {
	var offered []types.Object
	for _, use := range boundary.NativeUses(f.module, f.info) {
		fn, isFunc := use.Object.(*types.Func)
		if isFunc && f.space == syntax.Client && fn.Space == syntax.Client && !slices.Contains(offered, use.Object) {
			offered = append(offered, fn)
			f.eval(f.dynamicCall(f.fromBridgeScript("offerToNative"), []ir.Expr{f.str(fn.Key()), f.funcValue(fn)}))
		}
	}
	for _, member := range f.out.Symbol.Members {
		if class, ok := member.(*types.Class); ok && f.shared[class] && f.space == syntax.Native {
			f.offerClass(class)
		}
	}
}

// Bridge returns a native module that offers a host the declarations of another. Each offer is a
// tuple: of a function, its code and then the name, the kind and the default of each parameter; of
// a class, itself, whether it is the server's too, and whether it is an enum.
func Bridge(module *types.Module, host syntax.Space) (*ir.Module, diag.List) {
	symbol := &types.Module{Decl: types.Decl{Name: module.Name + ".jac-bridge"}}
	u := newUnit(&modules.Module{}, symbol, &types.Info{}, syntax.Native)
	u.dependOn(module)
	u.out.Init = u.function(diag.Span{}, u.madeUpFunc(".init", types.None), nil, func(f *function) {
		for _, member := range module.Members {
			if member.Declaration().Space == syntax.Native {
				f.offerMember(member, host)
			}
		}
	})
	return u.finish()
}

func (f *function) offerMember(member types.Object, host syntax.Space) {
	if boundary.Obstacle(member, host) != "" {
		return
	}
	switch member := member.(type) {
	case *types.Func:
		if !member.HasReceiver() && !member.ClassMethod {
			f.offerFunc(member.Key(), member, member.Sig, func(f *function, sig *types.Signature, args []ir.Expr) ir.Expr {
				return f.invokeExactly(nil, member, sig, args)
			})
		}
	case *types.Class:
		f.offerClass(member)
		f.offerConstructor(member, host)
		for _, inner := range member.Members {
			f.offerMember(inner, host)
		}
	}
}

func (f *function) offer(key string, parts ...ir.Expr) {
	all := f.make(builtins.SequenceOf(types.Any), f.boxed(parts)...)
	f.eval(f.intrinsic("bridge_offer", types.None, f.str(key), f.convert(all, types.Any)))
}

func (f *function) offerClass(class *types.Class) {
	value := &ir.ClassRef{Typed: f.typed(types.Any), Class: class}
	f.offer(class.Key(), value, f.boolean(class.Space == syntax.Server), f.boolean(class.Kind == types.EnumKind))
}

func (f *function) offerConstructor(class *types.Class, host syntax.Space) {
	if class.Kind != types.ObjectKind || class.IsAbstract() {
		return
	}
	t, sig := types.Bare(class), &types.Signature{}
	member, memberType := types.Member(t, "__init__")
	init, hasInit := member.(*types.Func)
	if hasInit {
		if boundary.Obstacle(init, host) != "" && !isBuiltin(init) {
			return
		}
		*sig = *memberType.(*types.Signature)
	}
	sig.Result = t
	f.offerFunc(class.Key()+".__construct__", init, sig, func(f *function, sig *types.Signature, args []ir.Expr) ir.Expr {
		return f.seq(func() ir.Expr { return f.initialised(t, init, sig, args, len(args)) })
	})
}

// offerFunc offers what call does as a function with one plain parameter for each of the signature's.
func (f *function) offerFunc(key string, fn *types.Func, declared *types.Signature, call func(*function, *types.Signature, []ir.Expr) ir.Expr) {
	sig := types.Subst(declared, types.Bindings(declared.TypeParams, nil)).(*types.Signature)
	flat, parts := &types.Signature{Result: sig.Result}, []ir.Expr{nil}
	for _, param := range sig.Params {
		flat.Params = append(flat.Params, &types.Param{Type: builtins.ParamType(param)})
		fallback := f.none()
		if param.Default != nil {
			fallback = f.closure(signatureOf(types.Any), func(f *function, _ []ir.Expr) { f.returnValue(f.defaultValue(fn, param)) })
		}
		parts = append(parts, f.str(param.Name), f.integer(int(param.Kind)), fallback)
	}
	parts[0] = f.closure(flat, func(f *function, args []ir.Expr) { f.returnValue(call(f, sig, args)) })
	f.offer(key, parts...)
}
