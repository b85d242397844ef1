package lower

import (
	"slices"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// arguments lowers a resolved call's arguments, one for each parameter. If they must be
// evaluated ahead to keep their order, it first holds *before, which may be nil.
func (f *function) arguments(e *syntax.Call, call *types.Call, before *ir.Expr) []ir.Expr {
	ahead := !inOrder(e, call)
	if ahead && *before != nil {
		*before = f.hold(*before)
	}
	values, keywords := map[*syntax.Arg][]ir.Expr{}, f.keywordPool(e, call)
	for _, arg := range e.Args {
		var params []*types.Param
		for i, filled := range call.Args {
			if slices.Contains(filled, arg) {
				params = append(params, call.Sig.Params[i])
			}
		}
		if keywords != nil && (arg.Stars == 2 || len(params) == 1 && params[0].Kind == syntax.Keywords) {
			f.addKeywords(keywords, arg)
		} else {
			values[arg] = f.argumentValues(call.Func, arg, params, ahead)
		}
	}
	next := func(arg *syntax.Arg) ir.Expr {
		value := values[arg][0]
		values[arg] = values[arg][1:]
		return value
	}
	args := make([]ir.Expr, len(call.Args))
	for i, param := range call.Sig.Params {
		switch filled := call.Args[i]; {
		case len(filled) == 0:
			args[i] = f.omitted(call.Func, param)
		case keywords != nil && param.Kind == syntax.Keywords:
			args[i], keywords = f.copiedAs(keywords, builtins.ParamType(param)), nil
		case filled[0].Stars == 2 && !param.Collects():
			args[i] = f.takeKeyword(keywords, call.Func, param)
		case param.Collects():
			args[i] = f.collected(param, filled, next)
		default:
			args[i] = next(filled[0])
		}
	}
	if keywords != nil {
		f.itemsOf(keywords).each(f, func(name ir.Expr, _ *ir.Label) {
			f.raise("TypeError", f.concat(f.str("unexpected keyword argument '"), name, f.str("'")))
		})
	}
	return args
}

// keywordPool makes the dict from which named parameters take their values, if a ** argument fills any.
func (f *function) keywordPool(e *syntax.Call, call *types.Call) ir.Expr {
	for i, filled := range call.Args {
		if len(filled) == 0 || filled[0].Stars != 2 || call.Sig.Params[i].Collects() {
			continue
		}
		value := types.Any
		if t := f.typeOf(filled[0].Value); t.Kind() == types.DictKind && len(e.Args) == 1 {
			value = types.Arg(t, 1)
		}
		return f.copy(f.make(builtins.DictOf(types.Str, value)))
	}
	return nil
}

func (f *function) addKeywords(pool ir.Expr, arg *syntax.Arg) {
	if arg.Stars == 2 {
		f.addAll(pool, f.dictView(f.asDict(f.expr(arg.Value)), "items"))
	} else {
		f.add(pool, f.tuple(f.str(arg.Name.ID), f.expr(arg.Value)))
	}
}

func (f *function) takeKeyword(pool ir.Expr, callee *types.Func, param *types.Param) ir.Expr {
	name := f.str(param.Name)
	missing := f.failure("TypeError", f.str("missing required argument '"+param.Name+"'"))
	if !param.Required() {
		missing = f.omitted(callee, param)
	}
	return f.hold(f.choose(param.Type, f.contains(pool, name), f.method(pool, "pop", name), missing))
}

// inOrder reports whether passing each argument where it belongs evaluates them as they are written.
func inOrder(e *syntax.Call, call *types.Call) bool {
	computedDefault := false
	for i, filled := range call.Args {
		if computedDefault && len(filled) > 0 {
			return false
		}
		if d := call.Sig.Params[i].Default; len(filled) == 0 && d != nil && !d.Constant {
			computedDefault = true
		}
	}
	return slices.Equal(slices.Concat(call.Args...), e.Args) &&
		!slices.ContainsFunc(e.Args, func(arg *syntax.Arg) bool { return arg.Stars > 0 })
}

// argumentValues lowers what one argument gives to each of the parameters that it fills.
func (f *function) argumentValues(callee *types.Func, arg *syntax.Arg, params []*types.Param, ahead bool) []ir.Expr {
	defer f.moveTo(arg)()
	values := make([]ir.Expr, len(params))
	switch {
	case arg.Stars == 0 && len(params) == 1:
		values[0] = f.argumentFor(callee, arg.Value, params[0].Type)
		if ahead {
			values[0] = f.hold(values[0])
		}
	case arg.Stars == 1:
		return f.spreadValues(arg.Value, params)
	case len(params) > 0:
		values[0] = f.hold(f.expr(arg.Value))
	}
	return values
}

// argumentFor lowers an argument for a parameter of type t. A built-in takes a list for an Iterable.
func (f *function) argumentFor(callee *types.Func, e syntax.Expr, t types.Type) ir.Expr {
	if callee != nil && (isBuiltin(callee) || callee.Library != "") {
		if t.Kind() == types.IterableKind {
			return f.listArgument(e, types.Arg(t, 0))
		}
		return f.convert(f.exprFor(e, t), t)
	}
	if dict, _ := f.viewOf(e); dict != nil || f.classNamed(e) != nil && t.Kind() == types.IterableKind {
		return f.convert(f.seq(func() ir.Expr { return f.listFrom(e) }), t)
	}
	return f.given(f.exprFor(e, t), t)
}

func (f *function) listArgument(e syntax.Expr, item types.Type) ir.Expr {
	t := builtins.ListOf(item)
	if types.Identical(f.typeOf(e), t) {
		return f.expr(e)
	}
	return f.seq(func() ir.Expr { return f.gather(t, f.source(e)) })
}

// spreadValues gives each parameter an item of *e, and a *parameter a list of the rest.
func (f *function) spreadValues(e syntax.Expr, params []*types.Param) []ir.Expr {
	star := slices.IndexFunc(params, (*types.Param).Collects)
	var values []ir.Expr
	if tuple, ok := f.typeOf(e).(*types.Tuple); ok && star < 0 && len(tuple.Items) == len(params) {
		values = f.tupleItems(f.hold(f.expr(e)))
	} else {
		values = f.unpackList(f.keep(f.listFrom(e)), len(params), star)
	}
	for i, param := range params {
		switch {
		case i >= len(values):
			values = append(values, f.refused())
		case i != star:
			values[i] = f.convert(values[i], param.Type)
		}
	}
	return values
}

// collected builds the value of a *parameter or a **parameter.
func (f *function) collected(param *types.Param, args []*syntax.Arg, value func(*syntax.Arg) ir.Expr) ir.Expr {
	var items []syntax.Expr
	var entries []syntax.DictEntry
	for _, arg := range args {
		item := asSyntax(value(arg))
		switch {
		case arg.Name != nil:
			entries = append(entries, syntax.DictEntry{Key: asSyntax(f.str(arg.Name.ID)), Value: item})
		case arg.Stars == 2:
			entries = append(entries, syntax.DictEntry{Value: item})
		case arg.Stars == 1:
			items = append(items, &syntax.Starred{Span: arg.Span, X: item})
		default:
			items = append(items, item)
		}
	}
	return f.seq(func() ir.Expr {
		switch {
		case param.Kind == syntax.Keywords:
			return f.dict(builtins.ParamType(param), entries)
		case hasStar(items):
			return f.sequenceOf(f.container(builtins.ListOf(param.Type), items))
		}
		return f.container(builtins.ParamType(param), items)
	})
}

// omitted gives the value of a parameter that has no argument.
func (f *function) omitted(callee *types.Func, param *types.Param) ir.Expr {
	if param.Collects() {
		return f.make(builtins.ParamType(param))
	}
	return f.convert(f.defaultValue(callee, param), param.Type)
}

// byPosition assigns arguments to parameters as a call without keywords does.
func byPosition(sig *types.Signature, args []ir.Expr) (bound [][]ir.Expr, left []ir.Expr) {
	bound = make([][]ir.Expr, len(sig.Params))
	for i, param := range sig.Params {
		switch {
		case param.Kind == syntax.Variadic:
			bound[i], args = args, nil
		case param.Kind <= syntax.Ordinary && len(args) > 0:
			bound[i], args = args[:1], args[1:]
		}
	}
	return bound, args
}

func accepts(param, arg types.Type) bool { return types.Assignable(arg, param) }

// fits reports whether sig takes args by position, each of which passes test.
func fits(sig *types.Signature, args []ir.Expr, test func(param, arg types.Type) bool) bool {
	bound, left := byPosition(sig, args)
	for i, param := range sig.Params {
		if len(bound[i]) == 0 && param.Required() {
			return false
		}
		for _, arg := range bound[i] {
			if !test(param.Type, arg.Type()) {
				return false
			}
		}
	}
	return len(left) == 0
}

// instantiated replaces a signature's type parameters by what args plainly show, and otherwise by any.
func instantiated(sig *types.Signature, args []ir.Expr) *types.Signature {
	if len(sig.TypeParams) == 0 {
		return sig
	}
	bindings := types.Bindings(sig.TypeParams, nil)
	bound, _ := byPosition(sig, args)
	for i, param := range slices.Backward(sig.Params) {
		if len(bound[i]) == 0 {
			continue
		}
		want, have := param.Type, bound[i][0].Type()
		if want.Kind() == types.IterableKind && types.ItemType(have) != nil {
			want, have = types.Arg(want, 0), types.ItemType(have)
		}
		if variable, ok := want.(*types.TypeParam); ok && bindings[variable] != nil {
			bindings[variable] = have
		}
	}
	return types.Subst(sig, bindings).(*types.Signature)
}

// completed turns arguments by position into one for each parameter.
func (f *function) completed(callee *types.Func, sig *types.Signature, args []ir.Expr) []ir.Expr {
	bound, left := byPosition(sig, args)
	if len(left) > 0 {
		f.cannot("a call with %d arguments here", len(args))
	}
	complete := make([]ir.Expr, len(sig.Params))
	for i, param := range sig.Params {
		switch {
		case len(bound[i]) == 0:
			complete[i] = f.omitted(callee, param)
		case param.Collects():
			items := make([]ir.Expr, len(bound[i]))
			for j, arg := range bound[i] {
				items[j] = f.convert(arg, param.Type)
			}
			complete[i] = f.make(builtins.ParamType(param), items...)
		default:
			complete[i] = f.argumentFor(callee, asSyntax(bound[i][0]), param.Type)
		}
	}
	return complete
}
