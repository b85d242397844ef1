package lower

import (
	"slices"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
)

const codeNumberWidened diag.Code = "W5091"

// convert gives x the type to, checking at run time where it might not fit.
func (f *function) convert(x ir.Expr, to types.Type) ir.Expr { return f.converted(x, to, false) }

// narrow gives x a type that a test has shown it to have.
func (f *function) narrow(x ir.Expr, to types.Type) ir.Expr { return f.converted(x, to, true) }

func (f *function) converted(x ir.Expr, to types.Type, proven bool) ir.Expr {
	from := x.Type()
	if invalid(x) || to.Kind() == types.InvalidKind {
		return f.refused()
	}
	if types.Identical(from, to) {
		return x
	}
	if from.Kind() == types.NeverKind {
		return &ir.Convert{Typed: ir.TypedAt(x, to), X: x, Proven: true}
	}
	if simpler := f.convertInPlace(x, to, proven); simpler != nil {
		return simpler
	}
	if unrelated(from, to) {
		// Code that the types rule out, such as the body of a test that cannot hold.
		return &ir.Convert{Typed: ir.TypedAt(x, to), X: f.convert(x, types.Any)}
	}
	// Some values need rebuilding to fit one member of a union.
	if member := soleFit(from, to); member != nil {
		x = f.converted(x, member, proven)
		return &ir.Convert{Typed: ir.TypedAt(x, to), X: x}
	}
	switch {
	case types.IsFloat(from) && types.IsInteger(to):
		return f.cannot("using this float as an %s", to)
	case from.Kind() == types.UnionKind && !proven && needsRebuilding(from, to):
		return f.eachMember(x, func(x ir.Expr) ir.Expr { return f.convert(x, to) })
	case from.Kind() == types.TupleKind && (to.Kind() == types.TupleKind || to.Kind() == types.SequenceKind):
		return f.convertTuple(x, to)
	case from.Kind() == types.FuncKind && to.Kind() == types.FuncKind:
		have, want := from.(*types.Signature), to.(*types.Signature)
		if !want.Open && len(have.Params) > len(want.Params) && !have.Params[len(want.Params)].Required() {
			return f.convert(f.withDefaults(x, have, want), to)
		}
	case from.Kind() == types.ObjectKind && to.Kind() == types.IterableKind:
		x = f.seq(func() ir.Expr { return f.iteratorOver(x) })
	case from.Kind() == types.ObjectKind && to.Kind() == types.IteratorKind:
		return f.convert(f.seq(func() ir.Expr { return f.asIterator(x) }), to)
	case from.Kind() == types.ObjectKind && to.Kind() == types.FuncKind:
		return f.convert(f.boundMethod(x, "__call__"), to)
	case from.Kind() == types.EnumKind:
		if valueType := types.ClassOf(from).ValueType; valueType != nil && !holdsAsIs(to, from) {
			return f.convert(f.seq(func() ir.Expr { return f.enumValue(x) }), to)
		}
	}
	return &ir.Convert{Typed: ir.TypedAt(x, to), X: x, Proven: proven}
}

func unrelated(from, to types.Type) bool {
	if from.Kind() == to.Kind() || from.Kind() == types.UnionKind || types.IsDynamic(from) || types.IsDynamic(to) || types.IsNumber(from) && types.IsNumber(to) {
		return false
	}
	return !types.Assignable(from, to) && !types.Assignable(to, from)
}

// needsRebuilding reports whether some member of the union from changes on its way to the type to.
func needsRebuilding(from, to types.Type) bool {
	return slices.ContainsFunc(types.Members(from), func(member types.Type) bool {
		return member.Kind() != types.ObjectKind && types.Assignable(member, to) && !holdsAsIs(to, member)
	}) && types.Assignable(from, to)
}

func holdsAsIs(to, from types.Type) bool {
	for _, member := range types.Members(to) {
		if types.IsDynamic(member) || types.Identical(member, from) {
			return true
		}
	}
	return false
}

// soleFit returns the member of the union to that a value of type from must become, if it is not one already.
func soleFit(from, to types.Type) types.Type {
	if to.Kind() != types.UnionKind || from.Kind() == types.UnionKind || types.IsDynamic(from) || holdsAsIs(to, from) {
		return nil
	}
	return types.MemberFor(from, to)
}

// convertInPlace converts by changing x itself, or returns nil.
func (f *function) convertInPlace(x ir.Expr, to types.Type, proven bool) ir.Expr {
	switch x := x.(type) {
	case *ir.Const:
		if n, ok := x.Value.(int64); ok && x.T == types.Int && to.Kind() == types.FloatKind {
			return f.constant(to, float64(n))
		}
	case *ir.Seq:
		value := f.converted(x.Value, to, proven)
		return f.seq(func() ir.Expr {
			f.stmts = append(f.stmts, x.Stmts...)
			return value
		})
	case *ir.Convert:
		// Narrowing and widening back is nothing at all.
		if x.Proven && types.Identical(x.X.Type(), to) {
			return x.X
		}
	}
	return nil
}

func (f *function) convertTuple(x ir.Expr, to types.Type) ir.Expr {
	return f.seq(func() ir.Expr {
		items := f.tupleItems(x)
		if want, ok := to.(*types.Tuple); ok && len(want.Items) != len(items) {
			return f.cannot("using %s as %s", x.Type(), to)
		}
		converted := make([]ir.Expr, len(items))
		for i, item := range items {
			converted[i] = f.convert(item, tupleItemType(to, i))
		}
		return f.make(to, converted...)
	})
}

func tupleItemType(t types.Type, i int) types.Type {
	if tuple, ok := t.(*types.Tuple); ok {
		return tuple.Items[i]
	}
	return types.Arg(t, 0)
}

// tupleItems takes a tuple of known length apart. The items must be evaluated once each, in order.
func (f *function) tupleItems(x ir.Expr) []ir.Expr {
	if literal, ok := f.flat(x).(*ir.Make); ok {
		return literal.Items
	}
	x = f.keep(lastValue(x))
	var items []ir.Expr
	for i, t := range x.Type().(*types.Tuple).Items {
		items = append(items, &ir.TupleItem{Typed: f.typed(t), X: x, Index: i})
	}
	return items
}

// asSequence turns a tuple of known length into a tuple[T, ...].
func (f *function) asSequence(x ir.Expr) ir.Expr {
	tuple, ok := x.Type().(*types.Tuple)
	if !ok {
		return x
	}
	item := types.Any
	if len(tuple.Items) > 0 {
		item = types.NewUnion(tuple.Items...)
	}
	return f.convert(x, builtins.SequenceOf(item))
}

// settled gives a value of a bounded type parameter the type of the bound, and an enum that is an
// int or a str that value.
func (f *function) settled(x ir.Expr) ir.Expr {
	if wider := types.Widened(x.Type()); wider != nil {
		return f.convert(x, wider)
	}
	return x
}

// eachMember applies build to x as whichever member of its union type it holds.
func (f *function) eachMember(x ir.Expr, build func(ir.Expr) ir.Expr) ir.Expr {
	return f.seq(func() ir.Expr {
		x := f.hold(x)
		members := boolFirst(types.Members(x.Type()))
		results := make([]ir.Expr, len(members))
		for i, member := range members {
			results[i] = f.seq(func() ir.Expr { return build(f.narrow(x, member)) })
		}
		if invalid(results...) {
			return f.refused()
		}
		t := types.NewUnion(typesOf(results)...)
		chain := f.convert(results[len(results)-1], t)
		for i := len(members) - 2; i >= 0; i-- {
			chain = f.choose(t, f.is(x, members[i]), results[i], chain)
		}
		return chain
	})
}

// boolFirst orders types for testing one after the other: a bool would pass for an int.
func boolFirst(members []types.Type) []types.Type {
	if i := slices.Index(members, types.Bool); i > 0 {
		return slices.Concat(members[i:i+1], members[:i], members[i+1:])
	}
	return members
}

// given converts a value that the program stores or passes. Python would keep an int an int in a
// place declared float, and print it so; here it becomes a float, which must not happen in silence.
func (f *function) given(x ir.Expr, to types.Type) ir.Expr {
	target := to
	if member := soleFit(x.Type(), to); member != nil {
		target = member
	}
	from := x.Type().Kind()
	widened := target.Kind() == types.FloatKind && (from == types.IntKind || from == types.BoolKind) ||
		target.Kind() == types.IntKind && from == types.BoolKind
	if widened {
		f.diags.Add(x, codeNumberWidened, "this %s becomes a %s here, but stays as it is on the server", x.Type(), target).
			Help = "convert it with " + target.String() + "(…), so that it prints the same in every codespace"
	}
	return f.convert(x, to)
}
