package lower

import (
	"math/big"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (f *function) literalExpr(e syntax.Expr) ir.Expr {
	switch e := e.(type) {
	case *syntax.IntLit:
		return f.intLiteral(e.Value())
	case *syntax.FloatLit:
		return f.literal(e.Value())
	case *syntax.BoolLit:
		return f.boolean(e.Value)
	case *syntax.NoneLit:
		return f.none()
	case *syntax.StringLit:
		if e.Bytes {
			return f.literal([]byte(e.Value))
		}
		return f.str(e.Value)
	case *syntax.ListLit:
		return f.container(f.containerType(e, builtins.ListOf(types.Any)), e.Items)
	case *syntax.SetLit:
		return f.container(f.containerType(e, builtins.SetOf(types.Any)), e.Items)
	case *syntax.TupleLit:
		return f.tupleLiteral(e)
	case *syntax.DictLit:
		return f.dict(f.containerType(e, builtins.DictOf(types.Any, types.Any)), e.Entries)
	}
	return f.cannot("this expression")
}

// containerType returns the checked type of a literal, or loose if that is of another kind.
func (f *function) containerType(e syntax.Expr, loose types.Type) types.Type {
	if t := f.typeOf(e); t.Kind() == loose.Kind() {
		return t
	}
	return loose
}

// largestExactInt is the limit of the ints that a JavaScript number holds exactly.
var largestExactInt = new(big.Int).Lsh(big.NewInt(1), 53)

func (f *function) intLiteral(n *big.Int) ir.Expr {
	switch {
	case f.space == syntax.Client && n.CmpAbs(largestExactInt) > 0:
		return f.cannot("ints beyond 2**53")
	case !n.IsInt64():
		return f.cannot("ints beyond 64 bits")
	}
	return f.literal(n.Int64())
}

// numberFor lowers an int literal that only the type to can hold, or returns nil.
func (f *function) numberFor(e syntax.Expr, to types.Type) ir.Expr {
	literal, ok := e.(*syntax.IntLit)
	if !ok || to.Kind() != types.U64Kind || !literal.Value().IsUint64() || f.space != syntax.Native {
		return nil
	}
	return f.constant(to, int64(literal.Value().Uint64()))
}

// exprFor lowers an expression that is headed for a place of type to.
func (f *function) exprFor(e syntax.Expr, to types.Type) ir.Expr {
	if number := f.numberFor(e, to); number != nil {
		return number
	}
	return f.expr(e)
}

func hasStar(items []syntax.Expr) bool {
	for _, item := range items {
		if _, ok := item.(*syntax.Starred); ok {
			return true
		}
	}
	return false
}

// container builds a list or a set.
func (f *function) container(t types.Type, items []syntax.Expr) ir.Expr {
	if !hasStar(items) {
		values := make([]ir.Expr, len(items))
		for i, item := range items {
			values[i] = f.given(f.exprFor(item, types.Arg(t, 0)), types.Arg(t, 0))
		}
		return f.make(t, values...)
	}
	result := f.copy(f.make(t))
	for _, item := range items {
		if star, ok := item.(*syntax.Starred); ok {
			f.addAll(result, f.source(star.X))
		} else {
			f.add(result, f.expr(item))
		}
	}
	return result
}

// add puts an item in a list, a set or, given a pair, a dict.
func (f *function) add(container, item ir.Expr) {
	switch container.Type().Kind() {
	case types.ListKind:
		f.eval(f.method(container, "append", item))
	case types.SetKind:
		f.eval(f.method(container, "add", item))
	case types.DictKind:
		t := container.Type()
		if item.Type().Kind() != types.TupleKind {
			item = f.tuple(f.unpackList(f.keep(f.listOf(item)), 2, -1)...)
		}
		pair := f.convert(item, &types.Tuple{Items: []types.Type{types.Arg(t, 0), types.Arg(t, 1)}})
		if !invalid(pair) {
			parts := f.tupleItems(pair)
			f.itemPlace(container, f.hold(parts[0])).set(parts[1])
		}
	}
}

func (f *function) addAll(container ir.Expr, items source) {
	items.each(f, func(item ir.Expr, _ *ir.Label) { f.add(container, item) })
}

// gather makes a new container of type t from items.
func (f *function) gather(t types.Type, items source) ir.Expr {
	result := f.copy(f.make(t))
	f.addAll(result, items)
	return result
}

func (f *function) tupleLiteral(e *syntax.TupleLit) ir.Expr {
	want := f.typeOf(e)
	if hasStar(e.Items) && want.Kind() != types.TupleKind {
		t := f.containerType(e, builtins.SequenceOf(types.Any))
		return f.sequenceOf(f.container(builtins.ListOf(types.Arg(t, 0)), e.Items))
	}
	var items []ir.Expr
	for _, item := range e.Items {
		star, spread := item.(*syntax.Starred)
		switch {
		case spread && f.typeOf(star.X).Kind() == types.TupleKind:
			for i := range items {
				items[i] = f.hold(items[i])
			}
			items = append(items, f.tupleItems(f.expr(star.X))...)
		case spread:
			return f.cannot("spreading %s into %s", f.typeOf(star.X), want)
		default:
			items = append(items, f.expr(item))
		}
	}
	if invalid(items...) {
		return f.refused()
	}
	return f.tuple(items...)
}

// sequenceOf copies a list into a tuple[T, ...].
func (f *function) sequenceOf(list ir.Expr) ir.Expr {
	constructor := builtins.Class("tuple").Lookup("__new__").(*types.Func)
	return &ir.Builtin{Typed: f.typed(builtins.SequenceOf(types.Arg(list.Type(), 0))), Func: constructor, Args: []ir.Expr{list}}
}

func (f *function) dict(t types.Type, entries []syntax.DictEntry) ir.Expr {
	var items []ir.Expr
	rest := entries
	for ; len(rest) > 0 && rest[0].Key != nil; rest = rest[1:] {
		items = append(items, f.given(f.key(rest[0].Key), types.Arg(t, 0)), f.given(f.expr(rest[0].Value), types.Arg(t, 1)))
	}
	if len(rest) == 0 {
		return f.make(t, items...)
	}
	result := f.copy(f.make(t, items...))
	for _, entry := range rest {
		if entry.Key == nil {
			f.addAll(result, f.dictView(f.asDict(f.expr(entry.Value)), "items"))
		} else {
			f.add(result, f.tuple(f.key(entry.Key), f.expr(entry.Value)))
		}
	}
	return result
}

// key lowers a key of a dict literal. In client code, as in JavaScript, a bare name that the
// program does not declare stands for itself.
func (f *function) key(e syntax.Expr) ir.Expr {
	if name, ok := e.(*syntax.Name); ok && f.space == syntax.Client {
		if foreign, ok := f.info.Uses[name].(*types.Foreign); ok && (foreign.From == "" || isAmbient(foreign)) {
			return f.str(name.ID)
		}
	}
	return f.expr(e)
}

// asDict checks that a value whose type does not say so is a dict.
func (f *function) asDict(x ir.Expr) ir.Expr {
	if x.Type().Kind() == types.DictKind {
		return x
	}
	return f.convert(x, builtins.DictOf(types.Any, types.Any))
}

func (f *function) comprehension(e *syntax.Comprehension) ir.Expr {
	var t types.Type
	switch e.Kind {
	case syntax.GeneratorComprehension:
		return f.iterator(e)
	case syntax.ListComprehension:
		t = f.containerType(e, builtins.ListOf(types.Any))
	case syntax.SetComprehension:
		t = f.containerType(e, builtins.SetOf(types.Any))
	case syntax.DictComprehension:
		t = f.containerType(e, builtins.DictOf(types.Any, types.Any))
	}
	if makesClosures(e) {
		return f.inOwnFrame(t, func(inner *function) ir.Expr {
			inner.inJSX = f.inJSX
			return inner.gather(t, inner.generator(e))
		})
	}
	return f.gather(t, f.generator(e))
}

// makesClosures reports whether a comprehension's variables may outlive it. One that awaits has to stay in its function.
func makesClosures(e *syntax.Comprehension) bool {
	closures, waits := false, false
	syntax.Inspect(e.Value, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.Lambda:
			closures = true
			return false
		case *syntax.JSXElement:
			return false // its closures take copies
		case *syntax.Unary:
			waits = waits || node.Op == syntax.Await
		}
		return true
	})
	return closures && !waits
}
