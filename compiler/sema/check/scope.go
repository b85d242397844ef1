package check

import (
	"slices"

	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// scope is a set of names. One without a parent is a module's top level in one codespace, and
// keeps its names in the module's symbol.
type scope struct {
	parent   *scope
	module   *module
	space    syntax.Space
	function *function // whose code runs in it
	names    map[string]types.Object

	class         *types.Class    // set in the body of a class
	comprehension bool            // a walrus binds outside it
	outer         map[string]bool // declared global (true) or nonlocal (false)
}

func (s *scope) child() *scope {
	return &scope{parent: s, module: s.module, space: s.space, function: s.function, names: map[string]types.Object{}}
}

func (s *scope) setOuter(name string, global bool) {
	if s.outer == nil {
		s.outer = map[string]bool{}
	}
	s.outer[name] = global
}

// enter makes s the current scope until the returned function is called.
func (c *checker) enter(s *scope) (leave func()) {
	saved := c.scope
	c.scope = s
	return func() { c.scope = saved }
}

// own returns what s itself binds name to, or nil.
func (s *scope) own(name string) types.Object {
	if s.parent != nil {
		return s.names[name]
	}
	for _, object := range s.module.symbol.Scope[name] {
		if object.Declaration().Space == s.space {
			return object
		}
	}
	return nil
}

// bind makes name stand for object, in place of what it stood for in the object's codespace.
func (s *scope) bind(name string, object types.Object) {
	if s.parent != nil {
		s.names[name] = object
		return
	}
	objects := slices.DeleteFunc(s.module.symbol.Scope[name], func(other types.Object) bool {
		return other.Declaration().Space == object.Declaration().Space
	})
	s.module.symbol.Scope[name] = append(objects, object)
}

// lookup finds a name as Python does: the body of a class is not seen from its methods. In that
// body, a field or a method comes last, so that "has size: int = size" and "def list -> list" work.
func (s *scope) lookup(name string) types.Object {
	var member types.Object
	for at := s; at.parent != nil && !at.outer[name]; at = at.parent {
		switch object := at.names[name]; {
		case object == nil || at.class != nil && at.function != s.function:
		case at.class != nil && isFieldOrMethod(object):
			member = object
		default:
			return object
		}
	}
	if object := choose(s.module.symbol.Scope[name], s.space); object != nil || member == nil || builtins.Lookup(name) != nil {
		return object
	}
	return member
}

func isFieldOrMethod(object types.Object) bool {
	switch o := object.(type) {
	case *types.Var:
		return o.Kind == types.FieldVar
	case *types.Func, *types.Property:
		return true
	}
	return false
}

// choose picks, among a module's objects of one name, that of the codespace, or else another's.
func choose(objects []types.Object, space syntax.Space) types.Object {
	var other types.Object
	for _, object := range objects {
		if object.Declaration().Space == space {
			return object
		}
		if other == nil && reachable(object, space) {
			other = object
		}
	}
	return other
}

// reachable reports whether code of another codespace can mean object by its name.
func reachable(object types.Object, from syntax.Space) bool {
	switch o := object.(type) {
	case *types.Foreign:
		return typingName(o) != "" || from == syntax.Native && builtins.Lookup(o.Name) == nil
	case *types.Var:
		return o.Kind != types.EntryVar || from != syntax.Client && builtins.Lookup(o.Name) == nil
	}
	return true
}

// decl describes a name that the current scope declares.
func (c *checker) decl(name *syntax.Name) types.Decl {
	return types.Decl{Name: name.ID, Module: c.scope.module.symbol, Class: c.scope.class, Space: c.scope.space, At: name.Span}
}

// headerDecl is decl for a declaration with a header.
func (c *checker) headerDecl(h *syntax.Header) types.Decl {
	decl := c.decl(h.Name)
	decl.Access, decl.Doc = h.Access, docOf(h.Doc)
	return decl
}

// add declares object in the current scope, and as a member of its module or class.
func (c *checker) add(name *syntax.Name, object types.Object) {
	s, id := c.scope, object.Declaration().Name
	if earlier := s.own(id); earlier != nil && !c.server() {
		c.certainf(name, codeRedeclared, "'%s' is declared twice", name.ID).Help = "rename one of them"
	}
	s.bind(id, object)
	c.info().Uses[name] = object
	switch {
	case s.class != nil:
		s.class.Members = append(s.class.Members, object)
	case s.parent == nil:
		s.module.symbol.Members = append(s.module.symbol.Members, object)
	}
}

// resolve finds what a name that is read stands for, and records it. It reports an unknown name.
func (c *checker) resolve(name *syntax.Name) types.Object {
	object := c.find(name.ID)
	if object == nil {
		object = c.unknown(name)
	}
	if object != nil {
		c.info().Uses[name] = object
	}
	return object
}

func (c *checker) find(name string) types.Object {
	if object := c.scope.lookup(name); object != nil {
		return object
	}
	return c.ambient(name)
}

func (c *checker) foreign(name, from, item string) *types.Foreign {
	decl := types.Decl{Name: name, Module: c.scope.module.symbol, Space: c.scope.space}
	return &types.Foreign{Decl: decl, From: from, Item: item}
}
