package flow

import (
	"slices"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// Borrows reports whether an expression gives a reference that something else holds, so that
// evaluating it counts nothing.
func (m *Module) Borrows(e ir.Expr) bool {
	if !layout.Counted(e.Type()) {
		return true
	}
	switch e := e.(type) {
	case *ir.Const, *ir.LocalRef, *ir.FuncRef, *ir.ClassRef, *ir.GlobalRef:
		return true
	case *ir.Field:
		return e.X.Type().Kind() == types.ObjectKind && m.Borrows(e.X) &&
			layout.Aliases(m.classes.Of(e.Var.Class).Field(e.Var.Name).Var.Type, e.T)
	case *ir.TupleItem:
		return m.Borrows(e.X)
	case *ir.Item:
		return m.Borrows(e.X) && holdsItems(e.X.Type()) && !m.FreesItself(e) && m.Survives(e.X, e.Key)
	case *ir.Convert:
		from := e.X.Type()
		return m.Borrows(e.X) && (layout.Fits(from, e.T) || e.Proven && layout.Trusts(from, e.T))
	case *ir.Cond:
		return m.Borrows(e.Then) && m.Borrows(e.Else)
	}
	return false
}

// holdsItems reports whether t is a container whose items can be read where they lie.
func holdsItems(t types.Type) bool { return layout.IsContainer(t) && layout.Exact(t) }

// lenders returns the operands that an expression borrows its value from.
func lenders(e ir.Expr) []ir.Expr {
	switch e := e.(type) {
	case *ir.Field:
		return []ir.Expr{e.X}
	case *ir.TupleItem:
		return []ir.Expr{e.X}
	case *ir.Item:
		return []ir.Expr{e.X}
	case *ir.Convert:
		return []ir.Expr{e.X}
	case *ir.Cond:
		return []ir.Expr{e.Then, e.Else}
	case *ir.Seq:
		return []ir.Expr{e.Value}
	}
	return nil
}

// OnHeap reports whether a reference that is borrowed from e can be lost to code that frees.
func (m *Module) OnHeap(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.LocalRef:
		return e.Var.Shared
	case *ir.GlobalRef:
		return !m.global(e.Var).fixed
	case *ir.Field, *ir.Item:
		return true
	}
	return slices.ContainsFunc(lenders(e), m.OnHeap)
}

// roots returns the variables that keep alive what is borrowed from e.
func roots(e ir.Expr) []*ir.Local {
	if ref, ok := e.(*ir.LocalRef); ok {
		return []*ir.Local{ref.Var}
	}
	var found []*ir.Local
	for _, lender := range lenders(e) {
		found = append(found, roots(lender)...)
	}
	return found
}
