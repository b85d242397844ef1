package mods

import (
	"slices"
	"strconv"

	"rules_jac/compiler/syntax"
)

// texts answers the SDK's questions about a part. A flag is any text for true.
var texts = map[string]func(*part) string{
	"id":        (*part).id,
	"kind":      func(p *part) string { return p.kind },
	"name":      (*part).name,
	"text":      (*part).text,
	"doc":       (*part).doc,
	"string":    func(p *part) string { return valueOf(p.node) },
	"path":      func(p *part) string { return p.node.Where().Source.Path },
	"line":      (*part).line,
	"codespace": func(p *part) string { return p.space.String() },
	"public":    func(p *part) string { return flagText(headerOf(p.declaration()).Access == syntax.Public) },
	"static":    func(p *part) string { return flagText(p.isStatic()) },
}

// relatives finds the parts that a part has under a name.
var relatives = map[string]func(*part) []*part{
	"children":   func(p *part) []*part { return p.children },
	"module":     (*part).top,
	"parent":     (*part).parents,
	"body":       func(p *part) []*part { return p.childrenOfKind("BLOCK") },
	"annotation": func(p *part) []*part { return p.childrenFor(annotationOf(p.node)) },
	"value":      func(p *part) []*part { return p.childrenFor(operandOf(p.node)) },
	"decorators": (*part).decorators,
	"bases":      func(p *part) []*part { return p.childrenFor(basesOf(p.node)...) },
	"fields":     (*part).fields,
	"methods":    func(p *part) []*part { return p.members("FUNCTION", "ABILITY") },
	"parameters": func(p *part) []*part { return p.childrenOfKind("PARAMETER") },
	"arguments":  func(p *part) []*part { return p.childrenOfKind("ARGUMENT") },
}

func flagText(set bool) string {
	if set {
		return "1"
	}
	return ""
}

func (p *part) name() string {
	switch n := p.node.(type) {
	case *syntax.File:
		return p.module.Name
	case *syntax.Name:
		return n.ID
	case *syntax.Test:
		return n.Name
	}
	if name := nameOf(p.node); name != nil {
		return name.ID
	}
	return ""
}

// text is empty for a module: reading whole files takes a capability.
func (p *part) text() string {
	if p.parent == nil {
		return ""
	}
	return p.node.Where().Text()
}

func (p *part) line() string {
	line, _ := p.Where().Position()
	return strconv.Itoa(line)
}

func (p *part) doc() string {
	if p.parent == nil {
		return valueOf(p.module.Doc)
	}
	doc := docOf(p.declaration())
	// A file's first string is the module's, but it stands where the first declaration's would.
	if first := p.parent.children[0]; doc == nil && p.parent.parent == nil && p == first {
		doc = p.module.Doc
	}
	return valueOf(doc)
}

func valueOf(node syntax.Node) string {
	if literal, ok := node.(*syntax.StringLit); ok && literal != nil && !literal.Bytes {
		return literal.Value
	}
	return ""
}

// declaration returns the node that holds a part's modifiers: the has statement of a field.
func (p *part) declaration() syntax.Node {
	if p.kind == "FIELD" {
		return p.parent.node
	}
	return p.node
}

func (p *part) isStatic() bool {
	switch n := p.declaration().(type) {
	case *syntax.Has:
		return n.Static
	case *syntax.Func:
		return n.Static
	}
	return false
}

func (p *part) top() []*part {
	for p.parent != nil {
		p = p.parent
	}
	return []*part{p}
}

func (p *part) parents() []*part {
	if p.parent == nil {
		return nil
	}
	return []*part{p.parent}
}

func (p *part) childrenOfKind(kinds ...string) []*part {
	return slices.DeleteFunc(slices.Clone(p.children), func(child *part) bool { return !slices.Contains(kinds, child.kind) })
}

func (p *part) childrenFor(nodes ...syntax.Expr) []*part {
	return slices.DeleteFunc(slices.Clone(p.children), func(child *part) bool {
		e, ok := child.node.(syntax.Expr)
		return !ok || !slices.Contains(nodes, e)
	})
}

func (p *part) decorators() []*part { return p.childrenFor(headerOf(p.node).Decorators...) }

// members returns the parts of some kinds in the body of an archetype or an enum.
func (p *part) members(kinds ...string) (found []*part) {
	switch p.node.(type) {
	case *syntax.Archetype, *syntax.Enum:
		for _, body := range p.childrenOfKind("BLOCK") {
			found = body.childrenOfKind(kinds...)
		}
	}
	return found
}

func (p *part) fields() (found []*part) {
	for _, has := range p.members("STATEMENT") {
		found = append(found, has.childrenOfKind("FIELD")...)
	}
	return found
}

func (p *part) find(kind string) (found []*part) {
	p.walk(func(inner *part) {
		if inner.kind == kind {
			found = append(found, inner)
		}
	})
	return found
}

func (p *part) marks(name string) []*part {
	return slices.DeleteFunc(p.decorators(), func(decorator *part) bool { return name == "" || markName(decorator.node) != name })
}

func annotationOf(node syntax.Node) syntax.Expr {
	switch n := node.(type) {
	case *syntax.Field:
		return n.Type
	case *syntax.Param:
		return n.Type
	case *syntax.Assign:
		return n.Type
	case *syntax.Func:
		if n.Event != nil {
			return n.Event.Type
		}
		return n.Signature.Result
	}
	return nil
}

// operandOf returns what the SDK calls a part's value.
func operandOf(node syntax.Node) syntax.Expr {
	switch n := node.(type) {
	case *syntax.Field:
		return n.Default
	case *syntax.Param:
		return n.Default
	case *syntax.EnumMember:
		return n.Value
	case *syntax.TypeAlias:
		return n.Value
	case *syntax.Assign:
		return n.Value
	case *syntax.AugAssign:
		return n.Value
	case *syntax.Return:
		return n.Value
	case *syntax.Raise:
		return n.Value
	case *syntax.Arg:
		return n.Value
	case *syntax.Attr:
		return n.X
	case *syntax.Call:
		return n.Func
	}
	return nil
}

func basesOf(node syntax.Node) []syntax.Expr {
	switch n := node.(type) {
	case *syntax.Archetype:
		return n.Bases
	case *syntax.Enum:
		return n.Bases
	}
	return nil
}
