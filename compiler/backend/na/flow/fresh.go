package flow

import "rules_jac/compiler/ir"

// Fresh reports whether an expression gives an object that it has just made and that no code has seen,
// so that nothing can tell it from a copy.
func (m *Module) Fresh(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.New:
		return m.FieldsOf(e) != nil
	case *ir.Cond:
		return m.Fresh(e.Then) && m.Fresh(e.Else)
	case *ir.Seq:
		return m.Fresh(e.Value)
	case *ir.Call, *ir.MethodCall:
		callees, all := m.called(e)
		for _, callee := range callees {
			all = all && m.makers[callee]
		}
		return all
	}
	return false
}

// findMakers notes the functions whose every result is fresh. One that returns its own result is not among them.
func (m *Module) findMakers() {
	for _, fn := range m.Funcs {
		m.makers[fn] = !ir.Contains(fn.Body, func(node any) bool {
			result, ok := node.(*ir.Return)
			return ok && !m.Fresh(result.Value)
		})
	}
}
