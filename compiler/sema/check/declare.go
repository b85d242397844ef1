package check

import (
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// declareAll binds, in the current scope, every name that the statements declare or assign.
func (c *checker) declareAll(stmts []syntax.Stmt) {
	for _, stmt := range stmts {
		c.declare(stmt)
	}
}

func (c *checker) declare(root syntax.Node) {
	syntax.Inspect(root, func(node syntax.Node) bool {
		if stmt, ok := node.(syntax.Stmt); ok {
			return c.declareStmt(stmt)
		}
		switch n := node.(type) {
		case *syntax.Lambda:
			return false
		case *syntax.Walrus:
			c.declareTarget(n.Target)
		case *syntax.Handler:
			c.declareVariable(n.Name)
		case *syntax.CapturePattern:
			c.declareVariable(n.Name)
		case *syntax.StarPattern:
			c.declareVariable(n.Name)
		case *syntax.MappingPattern:
			c.declareVariable(n.Rest)
		}
		return true
	})
}

// declareStmt declares what the statement itself binds, and reports whether its parts may bind more.
func (c *checker) declareStmt(stmt syntax.Stmt) (descend bool) {
	switch s := stmt.(type) {
	case *syntax.Func:
		c.declareFunc(s)
	case *syntax.Archetype:
		c.declareArchetype(s)
	case *syntax.Enum:
		c.declareEnum(s)
	case *syntax.EnumMember:
		c.declareEnumMember(s)
	case *syntax.TypeAlias:
		c.declareAlias(s)
	case *syntax.Has:
		c.declareHas(s)
	case *syntax.Glob:
		c.declareGlob(s)
	case *syntax.Import:
		c.declareImport(s)
	case *syntax.Outer:
		c.declareOuter(s)
	case *syntax.InlinePython:
		c.declareUnseen()
	case *syntax.Test, *syntax.Impl, *syntax.Sem:
	default:
		c.declareAssigned(stmt)
		return true
	}
	return false
}

func (c *checker) declareAssigned(stmt syntax.Stmt) {
	switch s := stmt.(type) {
	case *syntax.Assign:
		c.declareAssign(s)
	case *syntax.For:
		c.declareTarget(s.Target)
	case *syntax.With:
		for _, item := range s.Items {
			c.declareTarget(item.Target)
		}
	}
}

// declareUnseen notes code that declares names which the checker cannot see.
func (c *checker) declareUnseen() {
	if class := c.scope.class; class != nil {
		class.Opaque = true
		return
	}
	c.scope.module.open[c.scope.space] = true
	c.scope.module.symbol.Open = true
}

func (c *checker) declareAssign(s *syntax.Assign) {
	for _, target := range s.Targets {
		c.declareTarget(target)
		if name, ok := target.(*syntax.Name); ok && s.Type != nil {
			if v, ok := c.scope.own(name.ID).(*types.Var); ok {
				c.annotate(v, s.Type)
			}
		}
	}
}

func (c *checker) declareGlob(s *syntax.Glob) {
	if c.scope.parent != nil && c.scope.class == nil {
		c.nativef(s, codeMisplacedGlob, "'glob' is inside a function; 'global' is what names a module's variable there")
	}
	for _, assign := range s.Vars {
		c.declare(assign)
		for _, target := range assign.Targets {
			eachName(target, func(name *syntax.Name) {
				if v, ok := c.scope.own(name.ID).(*types.Var); ok && c.scope.parent == nil {
					v.Kind, v.Access, v.Doc = types.GlobalVar, s.Access, docOf(s.Doc)
					c.noteAliasValue(v, assign.Value)
				}
			})
		}
	}
}

func (c *checker) declareTarget(target syntax.Expr) { eachName(target, c.declareVariable) }

// eachName visits the names that an assignment to target binds.
func eachName(target syntax.Expr, visit func(*syntax.Name)) {
	switch t := target.(type) {
	case *syntax.Name:
		visit(t)
	case *syntax.Starred:
		eachName(t.X, visit)
	default:
		for _, item := range targetItems(target) {
			eachName(item, visit)
		}
	}
}

// targetItems returns the parts of (a, b) or [a, b].
func targetItems(target syntax.Expr) []syntax.Expr {
	switch t := target.(type) {
	case *syntax.TupleLit:
		return t.Items
	case *syntax.ListLit:
		return t.Items
	}
	return nil
}

func (c *checker) declareVariable(name *syntax.Name) {
	s := c.scope
	if name == nil || s.own(name.ID) != nil {
		return
	}
	if _, isOuter := s.outer[name.ID]; isOuter || c.isState(name.ID) {
		return
	}
	kind := types.LocalVar
	switch {
	case s.class != nil:
		kind = types.StaticVar
	case s.parent == nil:
		kind = types.EntryVar
	}
	c.add(name, c.newVariable(c.decl(name), kind, nil))
}

func (c *checker) declareOuter(s *syntax.Outer) {
	for _, name := range s.Names {
		switch {
		case s.Nonlocal && (c.scope.parent == nil || c.scope.parent.lookup(name.ID) == nil):
			c.misplacedf(name, codeBadNonlocal, "no enclosing function has a variable '%s'", name.ID)
			c.declareVariable(name)
		case c.scope.parent != nil:
			c.scope.setOuter(name.ID, !s.Nonlocal)
			if c.scope.lookup(name.ID) == nil {
				c.declareInModule(name)
			}
		}
	}
}

// declareInModule makes the variable of a global statement that the top level never assigns.
func (c *checker) declareInModule(name *syntax.Name) {
	defer c.enter(c.scope.module.spaces[c.scope.space])()
	c.declareVariable(name)
}

func (c *checker) declareHas(s *syntax.Has) {
	for _, field := range s.Fields {
		decl := c.decl(field.Name)
		decl.Access, decl.Doc = s.Access, docOf(s.Doc)
		if len(field.Accessors) > 0 {
			c.declareProperty(decl, field)
			continue
		}
		if class := c.scope.class; class != nil && class.Archetype == syntax.WalkerKind && decl.Name == "reports" {
			c.declareReports(decl, field)
			continue
		}
		v := c.newVariable(decl, c.hasKind(s), types.Any)
		v.Default, v.Postinit = types.DefaultOf(field.Default), field.Postinit
		c.add(field.Name, v)
		c.info().Decls[field] = v
		c.later(func() { v.Type = withDefault(c.annotation(field.Type), field.Default) })
	}
}

func (c *checker) hasKind(s *syntax.Has) types.VarKind {
	switch {
	case c.scope.class != nil && (s.Static || isClassVar(s.Fields[0].Type)):
		return types.StaticVar
	case c.scope.class != nil:
		return types.FieldVar
	case c.scope.parent == nil:
		return types.GlobalVar
	case !c.native():
		return types.StateVar
	}
	return types.LocalVar
}

func isClassVar(annotation syntax.Expr) bool {
	index, ok := annotation.(*syntax.Index)
	return ok && isName(index.X, "ClassVar")
}

func isName(e syntax.Expr, id string) bool {
	name, ok := e.(*syntax.Name)
	return ok && name.ID == id
}

// scopeOf returns the scope of a function, a test or a comprehension, which declare fills the first time.
func (c *checker) scopeOf(node syntax.Node, declare func()) *scope {
	s := c.scopes[node]
	if s == nil {
		s = c.scope.child()
		c.scopes[node] = s
		defer c.enter(s)()
		defer c.once()()
		declare()
		c.completeDeclarations()
	}
	return s
}
