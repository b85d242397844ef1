package na

import (
	"fmt"
	"slices"
	"strings"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// entryParams are the parameters of a jac_entry: the receiver or closure, the arguments, their count, the result.
var entryParams = []llvm.Type{llvm.Ptr, llvm.Ptr, llvm.I64, llvm.Ptr}

// entry returns the jac_entry through which the runtime calls a method or a closure.
func (u *unit) entry(symbol *types.Func, code *llvm.Func) llvm.Const {
	return llvm.AddressOf(u.helper(code.Name()+".entry", llvm.Void, entryParams, func(f *function) llvm.Value {
		dispatcher := u.dispatcher(symbol.Sig, code.Params[0].Type())
		f.Call(dispatcher, f.Param(0), f.Param(1), f.Param(2), f.Param(3), llvm.AddressOf(code), u.out.CString(symbol.Name))
		return nil
	}))
}

// dispatcher returns what the entries of all functions with one signature share. After the parameters
// of an entry, it takes the function's code and its name.
func (u *unit) dispatcher(sig *types.Signature, first llvm.Type) *llvm.Func {
	var name strings.Builder
	fmt.Fprintf(&name, ".dispatch %s %s", first, layout.TypeKey(sig))
	for _, param := range sig.Params {
		fmt.Fprintf(&name, " %d%#v", param.Kind, param.Default)
	}
	defined := u.out.Mentions(name.String())
	code := u.out.Function(name.String(), llvm.Void, slices.Concat(entryParams, []llvm.Type{llvm.Ptr, llvm.Ptr})...)
	if !defined {
		llvm.NeverInline(code)
		u.define(code, llvm.Internal).dispatch(sig, first)
	}
	return code
}

func (f *function) dispatch(sig *types.Signature, first llvm.Type) {
	array, count, out, code, name := f.Param(1), f.Param(2), f.Param(3), f.Param(4), f.Param(5)
	least, most := arity(sig)
	wrong := f.CompareInt(llvm.LT, count, int64(least))
	if most >= 0 {
		wrong = f.Do(llvm.Or, wrong, f.CompareInt(llvm.GT, count, int64(most)))
	}
	f.raiseIf(wrong, "jac_check_arity", name, count, i64(least), i64(most))
	args := []value{{v: f.Reinterpret(f.Param(0), first)}}
	for i := range sig.Params {
		args = append(args, f.hold(f.dynamicArgument(sig, i, array, count)))
	}
	result := f.invokeAddress(code, sig.Result, args)
	f.releaseTo(nil)
	f.write(slot{address: out, typ: types.Any}, f.box(result))
	f.finishForRuntime()
}

func hasConstantDefault(param *types.Param) bool {
	return param.Default != nil && param.Default.Constant
}

// arity returns how many positional arguments a call through the runtime may have; most is -1 without a
// limit. Such a call knows only constant defaults, and can give no keyword.
func arity(sig *types.Signature) (least, most int) {
	for i, param := range sig.Params {
		switch {
		case param.Kind == syntax.Variadic:
			most = -1
		case param.Kind < syntax.Variadic:
			if most = i + 1; !hasConstantDefault(param) {
				least = most
			}
		case param.Kind == syntax.KeywordOnly && !hasConstantDefault(param):
			return len(sig.Params) + 1, len(sig.Params)
		}
	}
	return least, most
}

// dynamicArgument returns the argument for the i-th parameter, from an array of boxes.
func (f *function) dynamicArgument(sig *types.Signature, i int, array, count llvm.Value) value {
	param, t := sig.Params[i], layout.ParamTypes(sig)[i]
	given := func() value { return f.convert(f.read(f.boxAt(array, i64(i))), t) }
	switch least, _ := arity(sig); {
	case param.Kind == syntax.Variadic:
		return f.collect(t, array, i, count)
	case param.Kind == syntax.Keywords:
		return f.newTable(t)
	case param.Kind == syntax.KeywordOnly && hasConstantDefault(param):
		return f.literal(param.Default.Value, t)
	case i < least:
		return given()
	}
	v := f.Choose(f.CompareInt(llvm.GT, count, int64(i)), llvmType(t),
		func() llvm.Value { return f.own(given()).v },
		func() llvm.Value { return f.own(f.literal(param.Default.Value, t)).v })
	return value{v: v, typ: t, owned: true}
}

// collect makes the tuple for *args from the boxes from first on.
func (f *function) collect(t types.Type, array llvm.Value, first int, count llvm.Value) value {
	mark := f.scope
	tuple, index := f.hold(f.newList(t, i64(0))), f.newCounter(i64(first))
	f.loop(nil, nil, func(stopUnless func(llvm.Value)) {
		stopUnless(f.Compare(llvm.LT, index.get(), count))
		f.append(lend(tuple), f.own(f.convert(f.read(f.boxAt(array, index.get())), types.Arg(t, 0))))
	}, index.increment)
	f.scope = mark
	return tuple
}
