package flow

import (
	"slices"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// Sweep is an item whose index is a loop's variable plus a constant, in a sequence that is the same,
// and as long, in every round. One test before the loop can show that it is always in range.
type Sweep struct {
	Item     *ir.Item
	Sequence ir.Expr // made of variables, fields, items of exact lists and int constants
	Offset   int64
}

// sweeper looks through the body of one loop.
type sweeper struct {
	loop     *ir.ForRange
	assigned map[*ir.Local][]ir.Stmt
	found    []Sweep
}

// Sweeps returns those of a small innermost loop with a step of 1.
func (m *Module) Sweeps(loop *ir.ForRange) []Sweep {
	const mostNodes = 250
	s := &sweeper{loop: loop, assigned: map[*ir.Local][]ir.Stmt{}}
	nodes := 0
	unfit := ir.Contains(loop.Body, func(node any) bool {
		if stmt, ok := node.(ir.Stmt); ok {
			for _, local := range ir.Bound(stmt) {
				s.assigned[local] = append(s.assigned[local], stmt)
			}
		}
		nodes++
		return nodes > mostNodes || m.FreesItself(node) || mayRearrange(node)
	})
	if step, ok := loop.Step.(*ir.Const); unfit || !ok || step.Value != int64(1) || loop.Var.Shared || s.assigned[loop.Var] != nil {
		return nil
	}
	s.search(loop.Body, false)
	return s.found
}

// mayRearrange reports whether a node is another loop, or could move or remove the items of a list.
func mayRearrange(node any) bool {
	switch node := node.(type) {
	case *ir.While, *ir.ForRange, *ir.ForEach, *ir.Call, *ir.MethodCall, *ir.New:
		return true
	case *ir.Builtin:
		name := node.Func.Intrinsic
		return name != "list.len" && name != "list.append" &&
			slices.ContainsFunc(node.Args, func(arg ir.Expr) bool { return arg.Type().Kind() == types.ListKind })
	}
	return false
}

// search finds the sweeps in body. Under a condition, an offset is likely to be what that guards.
func (s *sweeper) search(body []ir.Stmt, guarded bool) {
	ir.Inspect(body, func(node any) bool {
		if item, ok := node.(*ir.Item); ok {
			s.consider(item, guarded)
		}
		if !guarded && isConditional(node) {
			stmt, isStmt := node.(ir.Stmt)
			if !isStmt {
				stmt = &ir.Eval{X: node.(ir.Expr)}
			}
			s.search([]ir.Stmt{stmt}, true)
			return false
		}
		return true
	})
}

func isConditional(node any) bool {
	switch node := node.(type) {
	case *ir.If, *ir.Cond:
		return true
	case *ir.Binary:
		return node.Op == syntax.And || node.Op == syntax.Or
	}
	return false
}

func (s *sweeper) consider(item *ir.Item, guarded bool) {
	kind := item.X.Type().Kind()
	if kind != types.ListKind && kind != types.SequenceKind && kind != types.StrKind && kind != types.BytesKind {
		return
	}
	offset, ok := s.offsetOf(item.Key)
	if sequence := s.invariant(item.X); ok && sequence != nil && (offset == 0 || !guarded) {
		s.found = append(s.found, Sweep{item, sequence, offset})
	}
}

// offsetOf returns how far an index is from the loop's variable, if that is a small constant.
func (s *sweeper) offsetOf(index ir.Expr) (offset int64, ok bool) {
	index = s.resolve(index)
	if sum, isSum := index.(*ir.Binary); isSum && (sum.Op == syntax.Add || sum.Op == syntax.Sub) {
		constant, isConstant := sum.Y.(*ir.Const)
		if !isConstant || !(counters{}).small(constant) {
			return 0, false
		}
		if index, offset = sum.X, constant.Value.(int64); sum.Op == syntax.Sub {
			offset = -offset
		}
	}
	ref, isRef := index.(*ir.LocalRef)
	return offset, isRef && ref.Var == s.loop.Var
}

// resolve looks through a temporary that each round assigns once, before anything reads it.
func (s *sweeper) resolve(e ir.Expr) ir.Expr {
	ref, ok := e.(*ir.LocalRef)
	if !ok || !ref.Var.IsTemporary() || len(s.assigned[ref.Var]) != 1 {
		return e
	}
	assign, ok := s.assigned[ref.Var][0].(*ir.Assign)
	at := slices.Index(s.loop.Body, s.assigned[ref.Var][0])
	if !ok || at < 0 {
		return e
	}
	before := append(slices.Clone(s.loop.Body[:at]), &ir.Eval{X: assign.Value})
	if ir.Contains(before, func(node any) bool {
		read, ok := node.(*ir.LocalRef)
		return ok && read.Var == ref.Var
	}) {
		return e
	}
	return assign.Value
}

// invariant returns an expression with the value that e has in every round, or nil.
func (s *sweeper) invariant(e ir.Expr) ir.Expr {
	switch e := s.resolve(e).(type) {
	case *ir.Const:
		return e
	case *ir.LocalRef:
		if s.assigned[e.Var] == nil && e.Var != s.loop.Var && !e.Var.Shared {
			return e
		}
	case *ir.GlobalRef:
		// Nothing in the loop frees, so it replaces no reference in a global, a field or an item.
		if layout.Counted(e.T) && !e.Var.Module.Builtin {
			return e
		}
	case *ir.Field:
		if x := s.invariant(e.X); x != nil && layout.Counted(e.T) && x.Type().Kind() == types.ObjectKind && e.Var.Class.Inherited(e.Var.Name) == nil {
			return &ir.Field{Typed: e.Typed, X: x, Var: e.Var}
		}
	case *ir.Item:
		x, key := s.invariant(e.X), s.invariant(e.Key)
		if x != nil && key != nil && layout.Counted(e.T) && x.Type().Kind() == types.ListKind && layout.Exact(x.Type()) {
			return &ir.Item{Typed: e.Typed, X: x, Key: key}
		}
	}
	return nil
}
