package sv

import (
	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

// A scope is one of Python's scopes, filled in as its code is generated. It lets the generator
// refuse what Python's compiler would, and find the names that nothing in the module binds.
type scope struct {
	parent *scope
	kind   scopeKind
	names  map[string]role
	uses   []use

	path   string    // the dotted name of the declaration, by which sem refers to it
	owner  *owner    // the nearest enclosing archetype or enum
	loop   *loop     // the innermost loop or switch
	blocks int       // how many loops and handlers are open
	self   string    // a method's receiver: "self", "cls" or ""
	async  bool      // await is allowed
	inIter int       // above zero in the iterable of a comprehension
	inSlot bool      // the body of a JSX slot, which yields its elements
	yield  diag.Span // the first yield
	value  diag.Span // the first return of a value
}

type scopeKind uint8

const (
	moduleScope scopeKind = iota
	classScope
	functionScope
	lambdaScope
	comprehensionScope
)

// A role is the set of things that a scope has done with a name so far.
type role uint8

const (
	variable    role = 1 << iota // assigned, or a parameter
	declaration                  // a def, an archetype or an import
	global
	nonlocal
	evaluated
	inAnnotation

	bound = variable | declaration
)

// A use is the first mention of a name in a scope, on its way out to the scope that binds it.
type use struct {
	id   string
	at   diag.Span
	role role // evaluated, inAnnotation, global or nonlocal
}

// within runs body in a new scope, and returns that scope with only the uses that it does not bind.
func (g *generator) within(kind scopeKind, body func()) *scope {
	outer := g.scope
	s := &scope{parent: outer, kind: kind, names: map[string]role{}, path: outer.path, owner: outer.owner}
	if kind >= lambdaScope {
		s.inIter = outer.inIter
	}
	if kind != classScope {
		s.self = outer.self
	}
	if kind == comprehensionScope {
		s.async = outer.async
	}
	g.scope = s
	body()
	g.scope = outer

	free := s.uses[:0]
	for _, u := range s.uses {
		switch r := s.names[u.id]; {
		case u.role == nonlocal && (r&global != 0 || kind == classScope && isPrivate(u.id)):
			g.reportUnbound(u)
		case r&global != 0:
			u.role = global
			free = append(free, u)
		case kind == classScope && r&bound != 0 && u.role == evaluated:
			// Python reads the attribute if it is set by then, and the global if not.
			u.role = inAnnotation
			free = append(free, u)
		case kind == classScope, r&bound == 0, r&nonlocal != 0, u.role == global:
			free = append(free, u)
		}
	}
	s.uses = free
	outer.uses = append(outer.uses, free...)
	return s
}

func (g *generator) reportUnbound(u use) {
	g.diags.Add(u.at, codeBadNonlocal, "no enclosing function has a variable '%s'", u.id)
}

func (g *generator) use(id string, at diag.Span) {
	r := evaluated
	if g.inType {
		r = inAnnotation
	}
	if s := g.scope; s.names[id]&r == 0 {
		s.names[id] |= r
		s.uses = append(s.uses, use{id, at, r})
	}
}

// bind records that the current scope gives a name a value, and returns the name in Python.
func (g *generator) bind(name *syntax.Name, r role) string {
	return g.bindIn(g.scope, name, r)
}

func (g *generator) bindIn(s *scope, name *syntax.Name, r role) string {
	if s.names[name.ID]&global != 0 {
		for s.parent != nil {
			s = s.parent
		}
	}
	if name.ID == "root" && name.Escaped {
		r = declaration // only a variable written as root hides the graph's root
	}
	s.names[name.ID] |= r
	return g.assignable(name)
}

// find returns what the nearest visible scope that binds a name has done with it so far.
func (g *generator) find(id string) role {
	for s := g.scope; s != nil; s = s.parent {
		if r := s.names[id]; r&bound != 0 && (s == g.scope || s.kind != classScope) {
			return r
		}
	}
	return 0
}

// statementScope returns the scope that a comprehension's walrus binds in.
func (s *scope) statementScope() *scope {
	for s.kind == comprehensionScope {
		s = s.parent
	}
	return s
}

func (g *generator) outer(s *syntax.Outer) {
	keyword, r := "global", global
	if s.Nonlocal {
		keyword, r = "nonlocal", nonlocal
	}
	if g.scope.kind == moduleScope {
		if s.Nonlocal {
			g.diags.Add(s, codeBadNonlocal, "nonlocal is only valid inside a function")
		}
		return
	}
	for _, name := range s.Names {
		before := g.scope.names[name.ID]
		if before&r != 0 {
			continue
		}
		if before&^inAnnotation != 0 {
			g.diags.Add(name, codeMisplaced, "%s must come before any other mention of '%s' in its function", keyword, name.ID)
		}
		g.scope.names[name.ID] |= r
		if s.Nonlocal {
			g.scope.uses = append(g.scope.uses, use{name.ID, name.Span, nonlocal})
		}
		g.emit(s, keyword+" "+g.assignable(name))
	}
}
