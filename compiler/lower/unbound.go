package lower

import (
	"maps"
	"slices"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// unbind is "del x". It exists only until guardReads has seen it.
type unbind struct {
	ir.At
	local *ir.Local
}

// assigned tracks which variables surely have a value at a point of a function.
type assigned struct {
	has     map[*ir.Local]bool
	trail   []*ir.Local // the keys of has, in order, so that a branch can be undone
	dead    bool        // control does not reach here
	exits   map[*ir.Label]*exits
	deleted map[*ir.Local]bool
	doubt   map[*ir.LocalRef]bool // reads that may find no value
}

// exits gathers what all the ways out of a statement have assigned since it began.
type exits struct {
	start   int
	reached bool
	common  map[*ir.Local]bool
}

// guardReads makes a read of a variable without a value raise, as in Python, and reports whether it added variables.
func (v *variables) guardReads(root *ir.Func) bool {
	a := &assigned{has: map[*ir.Local]bool{}, exits: map[*ir.Label]*exits{}, deleted: map[*ir.Local]bool{}, doubt: map[*ir.LocalRef]bool{}}
	for fn := range v.frames {
		ir.Inspect(fn.Body, func(node any) bool {
			if s, ok := node.(*unbind); ok {
				a.deleted[s.local] = true
			}
			return true
		})
	}
	a.function(root)
	if len(a.doubt) == 0 && len(a.deleted) == 0 {
		return false
	}
	doubted := map[*ir.Local]bool{}
	for ref := range a.doubt {
		doubted[ref.Var] = true
	}
	g := guards{variables: v, doubt: a.doubt, flags: map[*ir.Local]*ir.Local{}, owned: map[*ir.Func][]*ir.Local{}}
	for _, local := range v.order {
		if doubted[local] {
			owner := v.owner[local].fn
			g.flags[local] = &ir.Local{Name: ".has." + local.Name, Type: types.Bool}
			g.owned[owner] = append(g.owned[owner], local)
		}
	}
	g.rewrite(root)
	return true
}

func (a *assigned) set(locals ...*ir.Local) {
	for _, local := range locals {
		if !a.has[local] {
			a.has[local], a.trail = true, append(a.trail, local)
		}
	}
}

func (a *assigned) begin() *exits { return &exits{start: len(a.trail)} }

// arrive records the current state as one way out.
func (a *assigned) arrive(e *exits) {
	switch {
	case a.dead:
	case e.reached:
		maps.DeleteFunc(e.common, func(local *ir.Local, _ bool) bool { return !a.has[local] })
	default:
		e.reached, e.common = true, map[*ir.Local]bool{}
		for _, local := range a.trail[e.start:] {
			e.common[local] = true
		}
	}
}

// aside follows a path and then forgets it. If e is not nil, the path's end is one of its ways out.
func (a *assigned) aside(e *exits, path func()) {
	start, dead := len(a.trail), a.dead
	path()
	if e != nil {
		a.arrive(e)
	}
	for _, local := range a.trail[start:] {
		delete(a.has, local)
	}
	a.trail, a.dead = a.trail[:start], dead
}

// join goes on from where the ways out meet.
func (a *assigned) join(e *exits) {
	a.dead = !e.reached
	a.set(slices.Collect(maps.Keys(e.common))...)
}

func (a *assigned) function(fn *ir.Func) {
	a.aside(nil, func() {
		a.set(fn.Parameters()...)
		a.stmts(fn.Body)
	})
}

func (a *assigned) stmts(stmts []ir.Stmt) {
	for _, s := range stmts {
		a.stmt(s)
	}
}

func (a *assigned) parts() ir.Parts {
	return ir.Parts{Expr: func(e *ir.Expr) { a.expr(*e) }, Stmts: func(stmts *[]ir.Stmt) { a.stmts(*stmts) }}
}

func (a *assigned) stmt(s ir.Stmt) {
	end := a.begin()
	switch s := s.(type) {
	case *ir.Assign:
		a.expr(s.Value)
		if bound := ir.Bound(s); bound != nil {
			a.set(bound...)
		} else {
			a.expr(s.Place)
		}
	case *ir.If:
		a.test(s.Cond, end, func() { a.stmts(s.Then) }, func() { a.stmts(s.Else) })
		a.join(end)
	case *ir.Block:
		a.exits[s.Label] = end
		a.aside(end, func() { a.stmts(s.Body) })
		a.join(end)
	case *ir.While:
		a.exits[s.Label] = end
		a.test(s.Cond, end, func() {
			a.aside(nil, func() { a.stmts(s.Body) })
			a.stmts(s.Post)
			a.dead = true
		}, func() {})
		a.join(end)
	case *ir.ForRange, *ir.ForEach:
		a.exits[labelOf(s)] = a.begin()
		ir.Parts{Expr: a.parts().Expr, Stmts: func(body *[]ir.Stmt) {
			a.aside(nil, func() {
				a.set(ir.Bound(s)...)
				a.stmts(*body)
			})
		}}.OfStmt(s)
	case *ir.Try:
		a.aside(end, func() { a.stmts(s.Body) })
		a.aside(end, func() { a.stmts(s.Handler) })
		a.join(end)
	case *ir.Finally:
		a.aside(end, func() { a.stmts(s.Body) })
		a.stmts(s.Cleanup)
		a.join(end)
	case *ir.Break:
		a.arrive(a.exits[s.Label])
		a.dead = true
	case *ir.Return, *ir.Raise, *ir.Continue:
		a.parts().OfStmt(s)
		a.dead = true
	default:
		a.parts().OfStmt(s)
		a.set(ir.Bound(s)...)
	}
}

// test follows both outcomes of a condition to end. Where an "and" holds, all of its operands ran.
func (a *assigned) test(cond ir.Expr, end *exits, then, otherwise func()) {
	always, _ := ir.ConstantOf[bool](cond)
	a.aside(end, func() {
		a.holds(cond)
		then()
	})
	a.aside(end, func() {
		a.dead = a.dead || always
		a.quietly(cond)
		otherwise()
	})
}

func (a *assigned) holds(cond ir.Expr) {
	if both, ok := cond.(*ir.Binary); ok && both.Op == syntax.And {
		a.holds(both.X)
		a.holds(both.Y)
		return
	}
	a.expr(cond)
}

// quietly notes what a condition surely assigns; its reads have been looked at already.
func (a *assigned) quietly(cond ir.Expr) {
	switch cond := cond.(type) {
	case *ir.Seq:
		for _, s := range cond.Stmts {
			if _, plain := s.(*ir.Assign); plain {
				a.set(ir.Bound(s)...)
			}
		}
	case *ir.Binary:
		a.quietly(cond.X)
	case *ir.Compare:
		a.quietly(cond.X)
	case *ir.Unary:
		a.quietly(cond.X)
	case *ir.Truth:
		a.quietly(cond.X)
	case *ir.Is:
		a.quietly(cond.X)
	}
}

func (a *assigned) expr(e ir.Expr) {
	switch e := e.(type) {
	case *ir.LocalRef:
		if !a.dead && !isTemp(e) && !e.Var.State && (!a.has[e.Var] || a.deleted[e.Var]) {
			a.doubt[e] = true
		}
	case *ir.Closure:
		a.function(e.Func)
	case *ir.Cond:
		end := a.begin()
		a.test(e.If, end, func() { a.expr(e.Then) }, func() { a.expr(e.Else) })
		a.join(end)
	case *ir.Binary:
		a.expr(e.X)
		if e.Op == syntax.And || e.Op == syntax.Or {
			a.aside(nil, func() { a.expr(e.Y) })
		} else {
			a.expr(e.Y)
		}
	default:
		a.parts().OfExpr(e)
	}
}
