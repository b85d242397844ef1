package lower

import (
	"slices"

	"rules_jac/compiler/ir"
)

// guards gives each variable that may be read without a value a flag that says whether it has one.
type guards struct {
	*variables
	doubt map[*ir.LocalRef]bool
	flags map[*ir.Local]*ir.Local
	owned map[*ir.Func][]*ir.Local
}

func (g guards) rewrite(fn *ir.Func) {
	f := &function{unit: g.unit, fn: fn, at: fn.Span}
	var parts ir.Parts
	done := map[ir.Expr]bool{} // a held operand may stand in the tree more than once
	parts.Expr = func(slot *ir.Expr) {
		if done[*slot] {
			return
		}
		switch e := (*slot).(type) {
		case *ir.LocalRef:
			if g.doubt[e] {
				*slot = g.guarded(f, e)
				done[*slot] = true
			}
		case *ir.Closure:
			g.rewrite(e.Func)
		default:
			parts.OfExpr(e)
		}
	}
	parts.Stmts = func(stmts *[]ir.Stmt) {
		*stmts = f.collect(func() {
			for _, s := range *stmts {
				g.rewriteStmt(f, s, parts)
			}
		})
	}
	parts.Stmts(&fn.Body)
	fn.Body = append(f.collect(func() {
		for _, local := range g.owned[fn] {
			g.setFlag(f, local, slices.Contains(fn.Parameters(), local))
		}
	}), fn.Body...)
}

func (g guards) setFlag(f *function, local *ir.Local, value bool) {
	if flag := g.flags[local]; flag != nil {
		f.store(f.ref(flag), f.boolean(value))
	}
}

func (g guards) rewriteStmt(f *function, s ir.Stmt, parts ir.Parts) {
	defer f.moveTo(s)()
	bound := f.collect(func() {
		for _, local := range ir.Bound(s) {
			g.setFlag(f, local, true)
		}
	})
	switch s := s.(type) {
	case *unbind:
		g.setFlag(f, s.local, false)
		return
	case *ir.Assign:
		parts.Expr(&s.Value)
		parts.OfExpr(s.Place)
		f.emit(s)
		f.stmts = append(f.stmts, bound...)
		return
	}
	parts.OfStmt(s)
	switch s := s.(type) {
	case *ir.ForRange:
		s.Body = append(bound, s.Body...)
	case *ir.ForEach:
		s.Body = append(bound, s.Body...)
	}
	f.emit(s)
}

func (g guards) guarded(f *function, read *ir.LocalRef) ir.Expr {
	defer f.moveTo(read)()
	class, message := "UnboundLocalError", "cannot access local variable '"+read.Var.Name+"' where it is not associated with a value"
	if g.owner[read.Var].fn == g.out.Init {
		class, message = "NameError", "name '"+read.Var.Name+"' is not defined"
	}
	return f.seq(func() ir.Expr {
		f.when(f.not(f.ref(g.flags[read.Var])), func() { f.raise(class, f.str(message)) })
		return f.ref(read.Var)
	})
}
