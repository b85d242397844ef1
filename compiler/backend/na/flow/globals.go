package flow

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// global is what is known about a variable of a sealed module.
type global struct {
	assignments int
	fixed       bool      // only one statement of the top level assigns it, outside any loop
	early       bool      // and that runs before any code can read it
	constant    *ir.Const // and this is its value; may be nil
}

func (m *Module) findFixedGlobals(source *ir.Module) {
	for _, v := range source.Globals {
		m.globals[v.Key()] = &global{}
	}
	for _, fn := range m.Funcs {
		ir.Inspect(fn.Body, func(node any) bool {
			if g := m.assigned(node); g != nil {
				g.assignments++
			}
			return true
		})
	}
	read := &readSet{module: m, globals: map[*global]bool{}, funcs: map[*ir.Func]bool{}}
	for _, s := range source.Init.Body {
		g := m.assigned(s)
		if g == nil || g.assignments > 1 {
			read.add([]ir.Stmt{s})
			continue
		}
		value := s.(*ir.Assign).Value
		read.add([]ir.Stmt{&ir.Eval{X: value}})
		g.fixed, g.early = true, !read.everything && !read.globals[g]
		g.constant, _ = value.(*ir.Const)
	}
}

func (m *Module) assigned(node any) *global {
	if assign, ok := node.(*ir.Assign); ok {
		if ref, ok := assign.Place.(*ir.GlobalRef); ok {
			return m.globals[ref.Var.Key()]
		}
		// Assigning to a field of a C struct replaces the box that the variable holds.
		if isStructField(assign.Place) {
			return m.assigned(&ir.Assign{Place: assign.Place.(*ir.Field).X})
		}
	}
	return nil
}

// readSet gathers the globals that some code can read.
type readSet struct {
	module     *Module
	globals    map[*global]bool
	funcs      map[*ir.Func]bool
	everything bool
}

func (r *readSet) add(body []ir.Stmt) {
	ir.Inspect(body, func(node any) bool {
		if ref, ok := node.(*ir.GlobalRef); ok {
			r.globals[r.module.globals[ref.Var.Key()]] = true
		}
		callees, all := r.module.called(node)
		r.everything = r.everything || !all || r.module.callsBack(node)
		for _, callee := range callees {
			if !r.funcs[callee] {
				r.funcs[callee] = true
				r.add(callee.Body)
			}
		}
		return !r.everything
	})
}

func (m *Module) global(v *types.Var) global {
	if g := m.globals[v.Key()]; g != nil {
		return *g
	}
	return global{}
}

// AlwaysSet reports whether a global has its value whenever it is read.
func (m *Module) AlwaysSet(v *types.Var) bool { return m.global(v).early }

// Constant returns the only value that a global ever has, or nil.
func (m *Module) Constant(v *types.Var) *ir.Const { return m.global(v).constant }
