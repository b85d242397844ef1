package modules

import (
	"fmt"
	"maps"
	"slices"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

// scope holds the declarations that an impl can name, in source order.
type scope map[string][]declaration

// declaration is a Func, an Archetype, an Enum, or a Field with accessors.
type declaration struct {
	node  syntax.Node
	space syntax.Space
}

func (s scope) names() []string { return slices.Collect(maps.Keys(s)) }

func (s scope) add(name *syntax.Name, d declaration) {
	key := canonical(name.ID)
	s[key] = append(s[key], d)
}

func (s scope) declare(stmt syntax.Stmt, space syntax.Space) {
	if header := headerOf(stmt); header != nil {
		s.add(header.Name, declaration{stmt, space})
	}
	switch stmt := stmt.(type) {
	case *syntax.Has:
		for _, field := range stmt.Fields {
			if field.Accessors != nil {
				s.add(field.Name, declaration{field, space})
			}
		}
	case *syntax.Entry: // where an enum has its methods
		for _, inner := range stmt.Body.Stmts {
			s.declare(inner, space)
		}
	}
}

func scopeOf(block *syntax.Block) scope {
	s := scope{}
	if block != nil {
		for _, stmt := range block.Stmts {
			s.declare(stmt, syntax.Server)
		}
	}
	return s
}

func membersOf(node syntax.Node) scope {
	if field, ok := node.(*syntax.Field); ok {
		s := scope{}
		for _, accessor := range field.Accessors {
			s.declare(accessor, syntax.Server)
		}
		return s
	}
	return scopeOf(bodyOf(node))
}

// canonical gives the two spellings of a special method one name.
func canonical(name string) string {
	switch name {
	case "__init__":
		return "init"
	case "__post_init__":
		return "postinit"
	}
	return name
}

// headerOf returns the header of a declaration that can have an impl, or nil.
func headerOf(node syntax.Node) *syntax.Header {
	switch node := node.(type) {
	case *syntax.Func:
		return &node.Header
	case *syntax.Archetype:
		return &node.Header
	case *syntax.Enum:
		return &node.Header
	}
	return nil
}

func bodyOf(node syntax.Node) *syntax.Block {
	switch node := node.(type) {
	case *syntax.Func:
		return node.Body
	case *syntax.Archetype:
		return node.Body
	case *syntax.Enum:
		return node.Body
	}
	return nil
}

func awaitsImpl(node syntax.Node) bool {
	switch node := node.(type) {
	case *syntax.Field:
		return false
	case *syntax.Func:
		if node.Model != nil || node.Abstract {
			return false
		}
	}
	return bodyOf(node) == nil
}

// place returns "FILE:LINE", for a message that points at a second place.
func place(at diag.Located) string {
	line, _ := at.Where().Position()
	return fmt.Sprintf("%s:%d", at.Where().Source.Path, line)
}
