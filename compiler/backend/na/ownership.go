package na

import (
	"slices"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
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
	case f.compact || f.IsAside() && change < 0:
		code := f.helper("."+name, llvm.Void, []llvm.Type{llvm.Ptr}, func(h *function) llvm.Value {
			h.When(h.NonZero(h.Param(0)), func() { h.countInline(h.Param(0), change) })
			return nil
		})
		llvm.NeverInline(code)
		f.Call(code, x.v)
	case mayBeNull:
		f.When(f.NonZero(x.v), func() { f.countInline(x.v, change) })
	default:
		f.countInline(x.v, change)
	}
}

func (f *function) countInline(object llvm.Value, change int64) {
	count := f.DoInt(llvm.Add, f.LoadPositive(llvm.I32, object, tagCount), change)
	f.Store(count, object, tagCount)
	if change < 0 {
		f.When(f.IsZero(count), func() { f.runtime("jac_destroy", object) })
	}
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
		f.scope = &scope{parent: f.scope, held: &x}
	}
	return x
}

// releaseTo releases what has been held since the scope was mark.
func (f *function) releaseTo(mark *scope) {
	for ; f.scope != mark; f.scope = f.scope.parent {
		f.release(*f.scope.held)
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
	x := f.expr(e)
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
