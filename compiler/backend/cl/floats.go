package cl

import (
	"slices"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// JavaScript cannot tell 1.0 from 1. Where the static type says that a number is a float, the
// runtime is told so when it matters: see Floats in values.js. Where the type allows both, a whole
// float is boxed.

func isParam(t types.Type) bool { return t.Kind() == types.ParamKind }

// isAmbiguous reports whether t's whole floats are boxed.
func isAmbiguous(t types.Type) bool {
	mayBe := func(is func(types.Type) bool) bool { return some(t, is) || some(t, isParam) }
	return mayBe(types.IsFloat) && mayBe(types.IsInteger) && (some(t, types.IsFloat) || some(t, types.IsInteger))
}

// hasBoxesInside reports whether t is a list, a tuple or a dict that may hold boxed floats.
func hasBoxesInside(t types.Type) bool {
	return some(t, func(m types.Type) bool {
		k := m.Kind()
		return (k == types.ListKind || k == types.DictKind || k == types.TupleKind || k == types.SequenceKind) && types.Contains(m, isAmbiguous)
	})
}

func hasFloats(t types.Type) bool { return some(t, types.IsFloat) || some(t, isParam) }

// widened returns the value that e only puts into a union or any.
func widened(e ir.Expr) ir.Expr {
	for {
		convert, ok := e.(*ir.Convert)
		if !ok || convert.T != types.Any && !holdsAll(convert.T, convert.X.Type()) {
			return e
		}
		e = convert.X
	}
}

func holdsAll(union, t types.Type) bool {
	return union.Kind() == types.UnionKind && every(t, func(m types.Type) bool { return types.Has(union, m) })
}

// floatsOf describes where the value of e has floats.
func (f *function) floatsOf(e ir.Expr) code {
	floats, known := f.floatsIn(e.Type())
	if !known {
		f.unsupported(e, "showing a value of type %s", e.Type())
		f.diags[len(f.diags)-1].Help = "a browser cannot tell 1.0 from 1 there: move the union inside, as in list[int | float]"
	}
	return floats
}

// floatsIn describes where the values of t have floats. That is not known if two members of a
// union look alike at run time and disagree, as list[int] and list[float] do.
func (f *function) floatsIn(t types.Type) (floats code, known bool) {
	d := describer{function: f, known: true}
	return d.describe(types.Members(t)), d.known
}

type describer struct {
	*function
	known bool
}

// describe covers a value that has one of the types.
func (d *describer) describe(members []types.Type) code {
	var entries, params []code
	if isPlainFloat(members) {
		entries = append(entries, entry("float", atom("true")))
	}
	inner := map[string][]types.Type{}
	var tuples []*types.Tuple
	for _, m := range members {
		for i, names := range partNames[m.Kind()] {
			for _, name := range names {
				inner[name] = append(inner[name], types.Arg(m, i))
			}
		}
		if tuple, ok := m.(*types.Tuple); ok {
			tuples = append(tuples, tuple)
		} else if param, ok := m.(*types.TypeParam); ok && d.floats[param].text != "" {
			params = append(params, d.floats[param])
		}
	}
	for _, name := range []string{"list", "set", "tuple", "keys", "values"} {
		if floats := d.agreed(inner[name]); floats != null {
			entries = append(entries, entry(name, floats))
		}
	}
	if parts := d.parts(tuples, inner["tuple"]); len(parts) > 0 {
		entries = append(entries, entry("parts", array(parts...)))
	}
	return d.combined(params, entries, isAmbiguous(types.NewUnion(members...)))
}

// partNames says what each type argument of a container is called in a description.
var partNames = map[types.Kind][][]string{
	types.ListKind: {{"list"}}, types.SetKind: {{"set"}}, types.FrozenSetKind: {{"set"}}, types.SequenceKind: {{"tuple"}},
	types.DictKind: {{"keys"}, {"values"}}, types.IterableKind: {{"list", "set", "tuple", "keys"}},
}

func isPlainFloat(members []types.Type) bool {
	return slices.ContainsFunc(members, types.IsFloat) && !isAmbiguous(types.NewUnion(members...))
}

func (d *describer) combined(params, entries []code, boxed bool) code {
	switch {
	case len(params) == 0 && len(entries) == 0:
		return null
	case len(params) == 0 && len(entries) == 1 && entries[0].text == "float: true":
		return d.core("FLOAT")
	case len(params) == 1 && len(entries) == 0 && !boxed:
		return params[0]
	case boxed && len(params) > 0:
		entries = append(entries, entry("float", atom("false")))
	}
	for i, param := range params {
		params[i] = spread(param)
	}
	return object(append(params, entries...)...)
}

// agreed describes a place that has one of the types, depending on the container that it is in.
func (d *describer) agreed(alternatives []types.Type) code {
	var members []types.Type
	bareFloats, bareInts := false, false
	for _, t := range alternatives {
		members = append(members, types.Members(t)...)
		bareFloats, bareInts = bareFloats || isPlainFloat(types.Members(t)), bareInts || some(t, types.IsInteger)
	}
	if d.known = d.known && (!bareFloats || !bareInts); len(members) == 0 {
		return null
	}
	return d.describe(members)
}

func (d *describer) parts(tuples []*types.Tuple, everyItem []types.Type) []code {
	var parts []code
	for i := 0; ; i++ {
		alternatives := slices.Clone(everyItem)
		for _, tuple := range tuples {
			if i < len(tuple.Items) {
				alternatives = append(alternatives, tuple.Items[i])
			}
		}
		if len(alternatives) == len(everyItem) {
			return withoutTrailingNulls(parts)
		}
		parts = append(parts, d.agreed(alternatives))
	}
}

// described writes a value as the type that it had before it was widened, and where that has floats.
func (f *function) described(e ir.Expr) (value, floats code) {
	if e = widened(e); isPythonOperation(e) {
		return f.pythonOperation(e), null
	}
	return f.expr(e), f.floatsOf(e)
}

// marking stands for the runtime's function that boxes every whole float in a value, or in a copy of it.
var marking = &types.Func{Intrinsic: "marked", Sig: &types.Signature{}}

// markCollected keeps the floats that a built-in such as str.format takes in an untyped *args or **kwargs.
func markCollected(fn *types.Func, args []ir.Expr) {
	if fn == nil || fn.Intrinsic == "" {
		return
	}
	var parts ir.Parts
	parts.Stmts = func(list *[]ir.Stmt) {
		for _, s := range *list {
			parts.OfStmt(s)
		}
	}
	parts.Expr = func(slot *ir.Expr) {
		switch e := (*slot).(type) {
		case *ir.Convert:
			if e.T == types.Any && types.Contains(e.X.Type(), hasFloats) {
				*slot = &ir.Builtin{Typed: e.Typed, Func: marking, Args: []ir.Expr{e.X}}
			}
		case *ir.Seq, *ir.Make, *ir.Builtin:
			if call, ok := e.(*ir.Builtin); !ok || call.Func.Intrinsic == "list.append" {
				parts.OfExpr(e)
			}
		}
	}
	for i, param := range fn.Sig.Params {
		if param.Collects() && param.Type == types.Any {
			parts.Expr(&args[len(args)-len(fn.Sig.Params)+i])
		}
	}
}

// markedScalar writes a value, boxed if it is a whole float.
func (f *function) markedScalar(e ir.Expr) code {
	if e = widened(e); isPythonOperation(e) {
		return f.pythonOperation(e)
	}
	return f.boxed(f.expr(e), e.Type())
}

// boxed boxes x, of type t, if it is a whole float.
func (f *function) boxed(x code, t types.Type) code {
	if isAmbiguous(t) {
		return x
	}
	if some(t, types.IsFloat) {
		return f.core("box").call(x)
	}
	if floats, _ := f.floatsIn(types.Filter(t, isParam)); floats != null {
		return f.core("boxAs").call(x, floats)
	}
	return x
}

// textOf is str(e).
func (f *function) textOf(e ir.Expr) code {
	switch e = widened(e); {
	case e.Type() == types.Str:
		return f.expr(e)
	case types.IsInteger(e.Type()):
		return atom("String").call(f.expr(e))
	case types.IsFloat(e.Type()):
		return f.core("floatText").call(f.expr(e))
	}
	value, floats := f.described(e)
	return f.core("text").call(append([]code{value}, withoutTrailingNulls([]code{floats})...)...)
}

// typeArguments works out where the type arguments of a generic function have floats, from the types
// that its arguments had before they were converted. It returns nil if none has any.
func (f *function) typeArguments(sig *types.Signature, args []ir.Expr) []code {
	if len(sig.TypeParams) == 0 {
		return nil
	}
	bound := map[*types.TypeParam]types.Type{}
	for _, arg := range args {
		bindArgument(bound, arg)
	}
	var list []code
	for _, param := range sig.TypeParams {
		floats := null
		if t := bound[param]; t != nil {
			floats = f.floatsOf(&ir.Const{Typed: ir.TypedAt(args[0], t)})
		}
		list = append(list, floats)
	}
	return withoutTrailingNulls(list)
}

func bindArgument(bound map[*types.TypeParam]types.Type, arg ir.Expr) {
	switch arg := arg.(type) {
	case *ir.Convert:
		bind(bound, arg.T, arg.X.Type())
		bindArgument(bound, arg.X)
	case *ir.Make:
		for _, item := range arg.Items {
			bindArgument(bound, item)
		}
	}
	bind(bound, arg.Type(), arg.Type()) // a recursive call passes its own parameters on
}

// bind matches a declared type with an actual one. The first match of a parameter counts.
func bind(bound map[*types.TypeParam]types.Type, declared, actual types.Type) {
	switch declared := declared.(type) {
	case *types.TypeParam:
		if bound[declared] == nil && actual != types.Never && actual != types.Any {
			bound[declared] = actual
		}
	case *types.Union:
		for _, m := range declared.Members {
			bind(bound, m, types.Filter(actual, func(candidate types.Type) bool {
				return isParam(m) && (isParam(candidate) || !types.Has(declared, candidate)) || candidate.Kind() == m.Kind()
			}))
		}
	case *types.Tuple:
		if tuple, ok := actual.(*types.Tuple); ok {
			bindAll(bound, declared.Items, tuple.Items)
		}
	case *types.Signature:
		if sig, ok := actual.(*types.Signature); ok {
			bindAll(bound, append([]types.Type{declared.Result}, paramTypes(declared)...), append([]types.Type{sig.Result}, paramTypes(sig)...))
		}
	case *types.Instance:
		if instance, ok := actual.(*types.Instance); ok && types.AsBase(instance, declared.Class) != nil {
			bindAll(bound, declared.Args, types.AsBase(instance, declared.Class).Args)
		} else if item := types.ItemType(actual); item != nil && len(declared.Args) == 1 {
			bind(bound, declared.Args[0], item)
		}
	}
}

func bindAll(bound map[*types.TypeParam]types.Type, declared, actual []types.Type) {
	for i := range min(len(declared), len(actual)) {
		bind(bound, declared[i], actual[i])
	}
}

func paramTypes(sig *types.Signature) []types.Type {
	list := make([]types.Type, len(sig.Params))
	for i, param := range sig.Params {
		list[i] = param.Type
	}
	return list
}

// classArguments describes the type arguments of a new object and of its bases, where they have floats.
func (f *function) classArguments(e *ir.New) []code {
	instance := e.T.(*types.Instance)
	var entries []code
	for _, class := range instance.Class.MRO() {
		for i, param := range class.TypeParams {
			argument := types.AsBase(instance, class).Args[i]
			if floats := f.floatsOf(&ir.Const{Typed: ir.TypedAt(e, argument)}); floats != null {
				entries = append(entries, entry(typeKey(class, param), floats))
			}
		}
	}
	return entries
}
