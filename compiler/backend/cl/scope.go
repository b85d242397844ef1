package cl

import "rules_jac/compiler/ir"

// block is a list of statements among those around it.
type block struct {
	parent   *block
	depth    int
	fn       *ir.Func
	repeats  bool    // a loop of fn is around it
	current  ir.Stmt // the statement being surveyed
	entrance ir.Stmt // the parent's statement that it is part of
}

// usage is where one variable is mentioned.
type usage struct {
	home   *block  // the innermost block that holds every mention
	first  ir.Stmt // the first statement there with a mention
	last   ir.Stmt // the statement with the last mention, however deep
	writes int     // by an Assign

	bound   bool // by a loop or a handler
	binders int  // how many of those are open
	escapes bool // it is mentioned outside them, or two of them are nested

	value   ir.Expr // the last that is assigned to it
	stateIn *block  // where its DeclareState is
}

// scopes decides where the variables of a function and its closures are declared: as late and as
// deep as Python's rule, that a variable belongs to the whole function, allows.
type scopes struct {
	usages map[*ir.Local]*usage
	order  []*ir.Local
	owners map[*ir.Local]*ir.Func
	params map[*ir.Local]bool

	declaredBy map[ir.Stmt]bool
	hoisted    map[*ir.Func][]*ir.Local
	becomes    map[*ir.Local]*ir.Local // a temporary that only ends up in a variable takes its name
}

func findScopes(fn *ir.Func) *scopes {
	s := &scopes{
		usages: map[*ir.Local]*usage{}, owners: map[*ir.Local]*ir.Func{}, params: map[*ir.Local]bool{},
		declaredBy: map[ir.Stmt]bool{}, hoisted: map[*ir.Func][]*ir.Local{}, becomes: map[*ir.Local]*ir.Local{},
	}
	s.function(fn, nil)
	for _, v := range s.order {
		s.place(v, s.usages[v])
	}
	return s
}

func (s *scopes) function(fn *ir.Func, parent *block) {
	s.params[fn.Self] = true
	for _, v := range fn.Params {
		s.params[v] = true
	}
	for _, v := range fn.Locals {
		s.owners[v] = fn
	}
	s.list(fn.Body, &block{parent: parent, fn: fn})
}

func (s *scopes) list(stmts []ir.Stmt, b *block) {
	if b.parent != nil {
		b.depth, b.entrance = b.parent.depth+1, b.parent.current
	}
	for _, stmt := range stmts {
		b.current = stmt
		s.stmt(stmt, b)
	}
}

func (s *scopes) stmt(stmt ir.Stmt, b *block) {
	parts := ir.Parts{Expr: func(e *ir.Expr) { s.expr(*e, b) }}
	switch stmt := stmt.(type) {
	case *ir.Assign:
		parts.OfStmt(stmt)
		if ref, ok := stmt.Place.(*ir.LocalRef); ok {
			use := s.usages[ref.Var]
			use.writes, use.value = use.writes+1, stmt.Value
		}
	case *ir.DeclareState:
		parts.OfStmt(stmt)
		s.mention(stmt.Var, b).stateIn = b
	case *ir.While:
		s.expr(stmt.Cond, b)
		s.list(stmt.Body, &block{parent: b, fn: b.fn, repeats: true})
		for _, step := range stmt.Post { // they go in the loop's head, where nothing can be declared
			s.stmt(step, b)
		}
	default:
		parts.Stmts = func(list *[]ir.Stmt) { s.inner(stmt, list, b) }
		parts.OfStmt(stmt)
	}
}

func isClosure(e ir.Expr) bool {
	_, ok := e.(*ir.Closure)
	return ok
}

// inner surveys one of a statement's lists, in which the variables that the statement binds are in scope.
func (s *scopes) inner(stmt ir.Stmt, list *[]ir.Stmt, b *block) {
	bound := ir.Bound(stmt)
	try, isTry := stmt.(*ir.Try)
	if isTry && list != &try.Handler {
		bound = nil
	}
	for _, v := range bound {
		use := s.usage(v)
		use.escapes = use.escapes || use.binders > 0
		use.bound = true
		use.binders++
		s.mention(v, b)
	}
	s.list(*list, &block{parent: b, fn: b.fn, repeats: b.repeats || !isTry && len(bound) > 0})
	for _, v := range bound {
		s.usages[v].binders--
	}
}

func (s *scopes) expr(e ir.Expr, b *block) {
	switch e := e.(type) {
	case *ir.LocalRef:
		s.mention(e.Var, b)
	case *ir.Closure:
		s.function(e.Func, b)
	default:
		for _, slot := range slotsOf(e) {
			s.expr(*slot, b)
		}
	}
}

func (s *scopes) usage(v *ir.Local) *usage {
	if s.usages[v] == nil {
		s.usages[v], s.order = &usage{}, append(s.order, v)
	}
	return s.usages[v]
}

func (s *scopes) mention(v *ir.Local, b *block) *usage {
	use := s.usage(v)
	use.escapes, use.last = use.escapes || use.binders == 0, b.current
	if use.home == nil {
		use.home, use.first = b, b.current
	}
	for use.home != b {
		if use.home.depth >= b.depth {
			use.home, use.first = use.home.parent, use.home.entrance
		} else {
			b = b.parent
		}
	}
	return use
}

func (s *scopes) place(v *ir.Local, use *usage) {
	if v.IsTemporary() && use.writes == 1 && !use.bound && !s.params[v] && isPythonOperation(use.value) {
		v.Type = stillMarked
	}
	owner := s.owners[v]
	if owner == nil {
		owner = use.home.fn
	}
	// A declaration in a loop makes a new variable each round, which only a closure could notice.
	single := !v.Shared || use.home.fn == owner && !use.home.repeats
	switch {
	case s.params[v], v.State, s.isBoundLocally(v):
	case single && initialises(use.first, v):
		s.declaredBy[use.first] = true
		s.merge(use.first.(*ir.Assign), v)
	default:
		s.hoisted[owner] = append(s.hoisted[owner], v)
	}
}

func (s *scopes) merge(declaration *ir.Assign, v *ir.Local) {
	ref, ok := declaration.Value.(*ir.LocalRef)
	if !ok || !ref.Var.IsTemporary() || ref.Var.Captured || ref.Var.Type == stillMarked {
		return
	}
	if use := s.usages[ref.Var]; s.declaredBy[use.first] && use.home == s.usages[v].home && use.last == ir.Stmt(declaration) {
		s.becomes[ref.Var] = v
	}
}

// isBoundLocally reports whether each loop or handler that binds v can declare its own.
func (s *scopes) isBoundLocally(v *ir.Local) bool {
	return !s.usages[v].escapes && !v.Shared && !s.params[v]
}

// initialises reports whether a statement gives v a value without reading it.
func initialises(stmt ir.Stmt, v *ir.Local) bool {
	assign, ok := stmt.(*ir.Assign)
	if !ok || len(ir.Bound(assign)) == 0 || ir.Bound(assign)[0] != v {
		return false
	}
	var mentions func(node any) bool
	mentions = func(node any) bool {
		if closure, ok := node.(*ir.Closure); ok {
			return ir.Contains(closure.Func.Body, mentions)
		}
		ref, ok := node.(*ir.LocalRef)
		return ok && ref.Var == v
	}
	return isClosure(assign.Value) || !has(assign.Value, mentions)
}

// isConstant reports whether v keeps the value of the one assignment that declares it.
func (s *scopes) isConstant(v *ir.Local) bool {
	return s.usages[v].writes == 1 && !s.usages[v].bound && (s.becomes[v] == nil || s.isConstant(s.becomes[v]))
}

// knownFunction returns the closure that a callee always is, or nil.
func (s *scopes) knownFunction(callee ir.Expr) *ir.Func {
	switch callee := callee.(type) {
	case *ir.Closure:
		return callee.Func
	case *ir.LocalRef:
		if s.isConstant(callee.Var) && !s.params[callee.Var] && !callee.Var.State {
			if closure, ok := s.usages[callee.Var].value.(*ir.Closure); ok {
				return closure.Func
			}
		}
	}
	return nil
}
