package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// comparison lowers a chain from its first operand on. Each operand is evaluated at most once.
func (f *function) comparison(x ir.Expr, ops []syntax.Op, rest []syntax.Expr) ir.Expr {
	return f.seq(func() ir.Expr {
		if len(ops) == 1 && (ops[0] == syntax.In || ops[0] == syntax.NotIn) {
			found := f.search(f.hold(x), rest[0])
			if ops[0] == syntax.NotIn {
				return f.not(found)
			}
			return found
		}
		y := f.operand(rest[0], x.Type())
		if len(ops) == 1 {
			return f.compare(ops[0], x, y)
		}
		x = f.hold(x)
		y = f.hold(y)
		return f.and(f.truth(f.compare(ops[0], x, y)), f.truth(f.comparison(y, ops[1:], rest[1:])))
	})
}

func (f *function) compare(op syntax.Op, x, y ir.Expr) ir.Expr {
	if invalid(x, y) {
		return f.refused()
	}
	switch op {
	case syntax.In:
		return f.swapped(x, y, func(item, container ir.Expr) ir.Expr { return f.contains(container, item) })
	case syntax.NotIn:
		return f.not(f.compare(syntax.In, x, y))
	case syntax.IsNot:
		return f.not(f.compare(syntax.Is, x, y))
	case syntax.Is:
		return f.identity(x, y)
	}
	if result := f.objectComparison(op, x, y); result != nil {
		return result
	}
	if op == syntax.Eq && isNone(y) {
		return f.identity(x, y)
	}
	if op == syntax.NotEq && isNone(y) {
		return f.not(f.identity(x, y))
	}
	if !types.Identical(x.Type(), y.Type()) || op != syntax.Eq && op != syntax.NotEq {
		x, y = f.settled(x), f.settled(y)
	}
	return f.alike(op, x, y)
}

func isNone(x ir.Expr) bool {
	_, constant := x.(*ir.Const)
	return constant && x.Type().Kind() == types.NoneKind
}

func (f *function) identity(x, y ir.Expr) ir.Expr {
	switch {
	case isNone(y):
		return f.is(x, types.None)
	case isNone(x):
		return f.is(y, types.None)
	}
	t := types.NewUnion(x.Type(), y.Type())
	return f.relation(syntax.Is, f.convert(x, t), f.convert(y, t))
}

// objectComparison calls the method that a program defines for a comparison, or returns nil.
func (f *function) objectComparison(op syntax.Op, x, y ir.Expr) ir.Expr {
	switch {
	case takes(x, op.Method(""), y):
		return f.method(x, op.Method(""), y)
	case takes(y, op.Mirrored().Method(""), x):
		return f.swapped(x, y, func(x, y ir.Expr) ir.Expr { return f.method(y, op.Mirrored().Method(""), x) })
	case op == syntax.NotEq:
		if equal := f.objectComparison(syntax.Eq, x, y); equal != nil {
			return f.not(f.truth(equal))
		}
	}
	return nil
}

// alike compares two values after giving them one type.
func (f *function) alike(op syntax.Op, x, y ir.Expr) ir.Expr {
	left, right := x.Type(), y.Type()
	if types.IsNumber(left) && types.IsNumber(right) {
		// Each side keeps its value: a fixed width would wrap the other one.
		if !types.Identical(left, right) || left.Kind() == types.BoolKind && op != syntax.Eq && op != syntax.NotEq {
			x, y = f.plainNumber(x, right), f.plainNumber(y, left)
		}
		return f.relation(op, x, y)
	}
	t := types.NewUnion(left, right)
	if types.IsDynamic(left) || types.IsDynamic(right) {
		t = types.Any
	}
	return f.relation(op, f.convert(x, t), f.convert(y, t))
}

// plainNumber turns a number into an int or a float. Against a u64, which neither holds, an integer becomes one too.
func (f *function) plainNumber(x ir.Expr, other types.Type) ir.Expr {
	switch t := x.Type(); {
	case types.IsFloat(t), t.Kind() == types.U64Kind && types.IsFloat(other):
		return f.convert(x, types.Float)
	case t.Kind() == types.U64Kind, other.Kind() == types.U64Kind:
		return f.convert(x, types.U64)
	}
	return f.convert(x, types.Int)
}

// search is "item in container", where item is held.
func (f *function) search(item ir.Expr, container syntax.Expr) ir.Expr {
	if dict, view := f.viewOf(container); dict != nil && view == "keys" {
		container = dict
	}
	if literal := steadyItems(container); literal != nil {
		found := f.boolean(false)
		for _, candidate := range literal {
			found = f.or(found, f.truth(f.compare(syntax.Eq, item, f.expr(candidate))))
		}
		return found
	}
	if f.isLazy(container) {
		return f.scan(f.source(container), item)
	}
	return f.contains(f.expr(container), item)
}

// steadyItems returns the items of a short list or tuple of literals, which need not be built to be searched.
func steadyItems(e syntax.Expr) []syntax.Expr {
	var items []syntax.Expr
	switch e := e.(type) {
	case *syntax.ListLit:
		items = e.Items
	case *syntax.TupleLit:
		items = e.Items
	}
	for _, item := range items {
		switch item.(type) {
		case *syntax.IntLit, *syntax.StringLit, *syntax.NoneLit:
		default:
			return nil
		}
	}
	if len(items) > 16 {
		return nil
	}
	return items
}

// contains is "item in container", where item is held.
func (f *function) contains(container, item ir.Expr) ir.Expr {
	container = f.asSequence(f.settled(container))
	t := container.Type()
	if t.Kind() == types.UnionKind {
		return f.eachMember(container, func(container ir.Expr) ir.Expr { return f.contains(container, item) })
	}
	member, sig := types.Member(t, "__contains__")
	switch method, ok := member.(*types.Func); {
	case ok && (!isBuiltin(method) || t.Kind() == types.StrKind || t.Kind() == types.BytesKind):
		return f.truth(f.method(container, "__contains__", item))
	case ok && holds(sig.(*types.Signature).Params[0].Type, item.Type()):
		return f.method(container, "__contains__", item)
	case ok && item.Type().Kind() == types.UnionKind:
		container = f.hold(container)
		return f.eachMember(item, func(item ir.Expr) ir.Expr { return f.contains(container, f.hold(item)) })
	case !types.IsDynamic(t) && !types.IsDynamic(item.Type()) && types.ItemType(t) != nil:
		return f.scan(f.itemsOf(container), item)
	}
	return f.intrinsic("any_contains", types.Bool, f.convert(container, types.Any), f.convert(item, types.Any))
}

// holds reports whether every value of type item is sure to fit a place of type t.
func holds(t, item types.Type) bool {
	return types.Assignable(item, t) && (!types.IsDynamic(item) || types.IsDynamic(t))
}

func (f *function) scan(items source, item ir.Expr) ir.Expr {
	return f.anyItem(items, func(candidate ir.Expr) ir.Expr { return f.truth(f.compare(syntax.Eq, item, candidate)) })
}

// anyItem reports whether test holds for some item, and stops at the first.
func (f *function) anyItem(items source, test func(ir.Expr) ir.Expr) ir.Expr {
	found := f.copy(f.boolean(false))
	f.block(func(stop func()) {
		items.each(f, func(item ir.Expr, _ *ir.Label) {
			f.when(test(item), func() {
				f.store(found, f.boolean(true))
				stop()
			})
		})
	})
	return found
}
