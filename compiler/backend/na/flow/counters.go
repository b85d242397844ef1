package flow

import (
	"slices"
	"strings"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// counters holds the ints that start small and change by one at a time. No program runs
// long enough for one to overflow, and without the check a loop that counts needs no branch.
type counters map[*ir.Local]bool

func findCounters(fn *ir.Func) counters {
	c := counters{}
	for _, local := range fn.Locals {
		c[local] = local.Type == types.Int && !local.Shared
	}
	narrow(fn, c, func(s ir.Stmt) bool {
		switch s := s.(type) {
		case *ir.Assign:
			return c.small(s.Value)
		case *ir.ForRange:
			return c.small(s.Start) && c.small(s.Stop)
		}
		return false
	})
	return c
}

// narrow takes each variable out of a set if a statement that assigns it is not acceptable, until none is left to take.
func narrow(fn *ir.Func, set map[*ir.Local]bool, acceptable func(ir.Stmt) bool) {
	for changed := true; changed; {
		changed = false
		ir.Inspect(fn.Body, func(node any) bool {
			if s, ok := node.(ir.Stmt); ok && slices.ContainsFunc(ir.Bound(s), func(v *ir.Local) bool { return set[v] }) && !acceptable(s) {
				for _, local := range ir.Bound(s) {
					set[local] = false
				}
				changed = true
			}
			return true
		})
	}
}

func (c counters) small(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Const:
		n, ok := e.Value.(int64)
		return ok && n == int64(int32(n))
	case *ir.LocalRef:
		return c[e.Var]
	case *ir.Builtin:
		return strings.HasSuffix(e.Func.Intrinsic, ".len") && ignoresItems[e.Func.Intrinsic] || e.Func.Intrinsic == "str.len"
	case *ir.Binary:
		return c.steps(e)
	}
	return false
}

// steps reports whether e adds one to a small int, or takes one away.
func (c counters) steps(e *ir.Binary) bool {
	step, ok := e.Y.(*ir.Const)
	return ok && e.T == types.Int && step.Value == int64(1) && (e.Op == syntax.Add || e.Op == syntax.Sub) && c.small(e.X)
}
