package flow

import (
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// ReturnsItems reports whether a function's result is always a tuple that it writes out there and
// then, so that a caller which takes it apart can be given the items without the tuple.
func ReturnsItems(fn *ir.Func) bool {
	const mostItems = 6
	tuple, ok := fn.Symbol.Sig.Result.(*types.Tuple)
	if !ok || fn.Symbol.Local || len(tuple.Items) == 0 || len(tuple.Items) > mostItems {
		return false
	}
	return !ir.Contains(fn.Body, func(node any) bool {
		s, ok := node.(*ir.Return)
		if ok {
			_, written := s.Value.(*ir.Make)
			return !written
		}
		return false
	})
}

// ItemsCallee returns the function that e calls, if it is certain which and that ReturnsItems. Otherwise it is nil.
func (m *Module) ItemsCallee(e ir.Expr) *ir.Func {
	callees, all := m.called(e)
	if !all || len(callees) != 1 || !ReturnsItems(callees[0]) || !types.Identical(callees[0].Symbol.Sig.Result, e.Type()) {
		return nil
	}
	if call, ok := e.(*ir.MethodCall); ok && call.Method != callees[0].Symbol {
		return nil
	}
	return callees[0]
}

// scattered returns the tuple variables that are given their items directly and read item by item.
func (m *Module) scattered(fn *ir.Func) map[*ir.Local]bool {
	found := map[*ir.Local]bool{}
	for _, local := range fn.Locals {
		found[local] = local.Type.Kind() == types.TupleKind && len(layout.Parts(local.Type)) > 0 && !local.Captured
	}
	var visit func(node any) bool
	visit = func(node any) bool {
		switch node := node.(type) {
		case *ir.TupleItem:
			_, ofVariable := node.X.(*ir.LocalRef)
			return !ofVariable
		case *ir.LocalRef:
			found[node.Var] = false
		case *ir.Assign:
			_, written := node.Value.(*ir.Make)
			if _, toVariable := node.Place.(*ir.LocalRef); toVariable && (written || m.ItemsCallee(node.Value) != nil) {
				ir.Inspect([]ir.Stmt{&ir.Eval{X: node.Value}}, visit)
				return false
			}
		case ir.Stmt:
			for _, local := range ir.Bound(node) {
				found[local] = false
			}
		}
		return true
	}
	ir.Inspect(fn.Body, visit)
	return found
}
