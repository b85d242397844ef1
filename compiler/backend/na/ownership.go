package na

import (
	"slices"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
	rt "rules_jac/compiler/runtime/na"
	"rules_jac/compiler/sema/types"
)

// own returns x with a count of its own.
func (f *function) own(x value) value {
	if !x.owned {
		f.count(x, +1, nullable(x.typ))
	}
	x.owned = true
	return x
}

// release gives up x, if it is owned.
func (f *function) release(x value) {
	if x.owned {
		f.count(x, -1, nullable(x.typ))
	}
}

// releaseIfSet gives up what a slot held, which may have been nothing.
func (f *function) releaseIfSet(x value) { f.count(x, -1, true) }

func nullable(t types.Type) bool { return t.Kind() == types.UnionKind }

// count adds +1 or -1 to the count of what x refers to.
func (f *function) count(x value, change int64, mayBeNull bool) {
	if !layout.Counted(x.typ) || x.v == llvm.Null {
		return
	}
	if _, ok := x.typ.(loose); ok {
		for _, item := range f.looseItems(x) {
			f.count(item, change, true)
		}
		return
	}
	name := map[int64]string{+1: "retain", -1: "release"}[change]
	switch {
	case isBoxed(x.typ):
		f.runtime("jac_value_"+name, x.v)
	case f.compact || f.IsAside() && change < 0 && !f.isLeaf(x.typ):
		code := f.helper("."+name, llvm.Void, []llvm.Type{llvm.Ptr}, func(h *function) llvm.Value {
			h.When(h.NonZero(h.Param(0)), func() { h.countInline(value{v: h.Param(0), typ: reference}, change) })
			return nil
		})
		llvm.NeverInline(code)
		f.Call(code, x.v)
	case mayBeNull:
		f.When(f.NonZero(x.v), func() { f.countInline(x, change) })
	default:
		f.countInline(x, change)
	}
}

func (f *function) countInline(x value, change int64) {
	count := f.DoInt(llvm.Add, f.LoadPositive(llvm.I32, x.v, tagCount), change)
	f.Store(count, x.v, tagCount)
	if change > 0 {
		return
	}
	destroy := "jac_destroy"
	if f.isLeaf(x.typ) {
		destroy = "jac_free_leaf"
		llvm.Frees(f.declareRuntime(rt.Lookup(destroy)))
	}
	f.When(f.IsZero(count), func() { f.runtime(destroy, x.v) })
}

// isLeaf reports whether optimised code knows that no value of the type holds a reference.
func (u *unit) isLeaf(t types.Type) bool {
	if t = layout.Referent(t); !u.Optimize || t.Kind() != types.ObjectKind {
		return u.Optimize && t.Kind() == types.TupleKind && !slices.ContainsFunc(layout.Parts(t), layout.Counted)
	}
	classes, all := u.classes.Subclasses(types.ClassOf(t))
	return all && !slices.ContainsFunc(classes, func(class *types.Class) bool { return u.classes.Of(class).HoldsReferences() })
}

// allocate makes an object whose slots the caller fills before it allocates again. LLVM is told that a
// leaf comes from an allocator and goes back to it, so that it can drop one that never leaves a function.
func (f *function) allocate(t types.Type) value {
	descriptor := f.descriptor(t)
	if !f.isLeaf(t) {
		return value{v: f.runtime("jac_allocate", descriptor), typ: t, owned: true}
	}
	const name = "jac_allocate_leaf"
	llvm.Allocates(f.declareRuntime(rt.Lookup(name)))
	object := f.runtime(name, descriptor)
	f.Store(i32(1), object, tagCount)
	f.Store(descriptor, f.At(object, layout.ObjectType), tagHeader)
	return value{v: object, typ: t, owned: true}
}

// owning evaluates an expression whose value is to be kept. The last read of a variable takes its reference.
func (f *function) owning(e ir.Expr) value {
	if f.moves(e) {
		return f.take(e)
	}
	return f.own(f.expr(e))
}

func (f *function) moves(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.LocalRef:
		return f.plan.Moves(e)
	case *ir.Convert:
		return f.moves(e.X) && layout.Fits(e.X.Type(), e.T)
	}
	return false
}

// take evaluates an expression that moves.
func (f *function) take(e ir.Expr) value {
	if conversion, ok := e.(*ir.Convert); ok {
		return f.convert(f.take(conversion.X), conversion.T)
	}
	place := f.locals[e.(*ir.LocalRef).Var]
	x := f.read(place)
	f.write(place, llvm.Zero(x.v.Type()))
	x.owned = true
	return x
}

// hold makes sure that x, if it is owned, is released should an error or a jump leave the code that follows.
func (f *function) hold(x value) value {
	if x.owned && layout.Counted(x.typ) {
		f.scope = &scope{parent: f.scope, release: func() { f.release(x) }}
	}
	return x
}

// releaseTo releases what has been held since the scope was mark.
func (f *function) releaseTo(mark *scope) {
	for ; f.scope != mark; f.scope = f.scope.parent {
		f.scope.release()
	}
}

// holding runs an operation on values, and then releases those that are owned. The operation only
// borrows them, and a result that it borrows from one is given a count in time.
func (f *function) holding(operands []value, operation func(operands []value) value) value {
	mark := f.scope
	borrowed := make([]value, len(operands))
	for i, x := range operands {
		borrowed[i] = lend(f.hold(x))
	}
	result := operation(borrowed)
	if f.scope != mark {
		result = f.own(result)
	}
	f.releaseTo(mark)
	return result
}

func lend(x value) value {
	x.owned = false
	return x
}

// operands evaluates the operands of a node in order, and holds each. It counts a borrowed
// one only if a later operand, or the node itself, could free it.
func (f *function) operands(node any, list []ir.Expr) []value {
	values := make([]value, len(list))
	for i, e := range list {
		values[i] = f.hold(f.operand(node, e, list[i+1:]))
	}
	return values
}

func (f *function) operand(node any, e ir.Expr, later []ir.Expr) value {
	evaluate := f.expr
	if search, ok := node.(*ir.Builtin); ok && search.Func.Intrinsic == "list.contains" {
		evaluate = f.viewing
	}
	x := evaluate(e)
	if x.owned || !layout.Counted(x.typ) {
		return x
	}
	if f.flow.OnHeap(e) && f.flow.FreesItself(node) ||
		slices.ContainsFunc(later, func(next ir.Expr) bool { return !f.flow.Survives(e, next) }) {
		return f.own(x)
	}
	return x
}

// with evaluates the operands of a node, and runs an operation that borrows them.
func (f *function) with(node any, list []ir.Expr, operation func(operands []value) value) value {
	mark := f.scope
	values := f.operands(node, list)
	f.scope = mark
	return f.holding(values, operation)
}

// withOne is with for a single operand.
func (f *function) withOne(node any, e ir.Expr, operation func(x value) value) value {
	return f.with(node, []ir.Expr{e}, func(operands []value) value { return operation(operands[0]) })
}

// owningAll evaluates expressions whose values the caller hands on before anything can raise.
func (f *function) owningAll(list []ir.Expr) []value {
	mark := f.scope
	values := make([]value, len(list))
	for i, e := range list {
		values[i] = f.hold(f.owning(e))
	}
	f.scope = mark
	return values
}
