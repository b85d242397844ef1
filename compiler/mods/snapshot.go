package mods

import (
	"fmt"
	"reflect"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// key identifies a part of the program in every reading of its file.
type key struct {
	path       string
	start, end int32
	node       reflect.Type
}

func keyOf(node syntax.Node) key {
	at := node.Where()
	return key{at.Source.Path, at.Start, at.End, reflect.TypeOf(node)}
}

// part is a node of the syntax tree that mods can see.
type part struct {
	node     syntax.Node
	kind     string // a member of the SDK's Kind
	module   *modules.Module
	space    syntax.Space
	parent   *part
	children []*part
}

// Where places a module at its start, so that a message does not underline all of it.
func (p *part) Where() diag.Span {
	if name := nameOf(p.node); name != nil {
		return name.Span
	}
	if p.parent == nil {
		return diag.Span{Source: p.node.Where().Source}
	}
	return p.node.Where()
}

func (p *part) id() string {
	k := keyOf(p.node)
	return fmt.Sprintf("%s:%d-%d:%s", k.path, k.start, k.end, p.kind)
}

// walk visits p and all that is in it, in source order.
func (p *part) walk(visit func(*part)) {
	visit(p)
	for _, child := range p.children {
		child.walk(visit)
	}
}

// snapshot is one generation of the program. Nothing changes it: edits make the next one.
type snapshot struct {
	modules []*part
	byKey   map[key]*part
}

func newSnapshot(set *modules.Set) *snapshot {
	s := &snapshot{byKey: map[key]*part{}}
	for _, m := range set.Modules {
		top := &part{node: m.Files[0], kind: "MODULE", module: m}
		s.modules, s.byKey[keyOf(top.node)] = append(s.modules, top), top
		for i, element := range m.Elements {
			if i == 0 {
				top.space = element.Around
			}
			s.add(top, element.Stmt, element.Home())
		}
	}
	return s
}

// add puts node under parent or, if mods do not see it, what it holds.
func (s *snapshot) add(parent *part, node syntax.Node, space syntax.Space) {
	if kind := kindOf(node); kind != "" {
		p := &part{node: node, kind: kind, module: parent.module, space: space, parent: parent}
		parent.children, s.byKey[keyOf(node)] = append(parent.children, p), p
		parent = p
	}
	if _, isImport := node.(*syntax.Import); isImport {
		return
	}
	name, doc := nameOf(node), docOf(node)
	syntax.Inspect(node, func(child syntax.Node) bool {
		if child != node && child != syntax.Node(name) && child != syntax.Node(doc) {
			s.add(parent, child, space)
		}
		return child == node
	})
}

var archetypeKinds = [...]string{
	syntax.ObjKind: "OBJ", syntax.ClassKind: "CLASS", syntax.NodeKind: "NODE", syntax.EdgeKind: "EDGE", syntax.WalkerKind: "WALKER",
}

var plainKinds = map[reflect.Type]string{
	reflect.TypeFor[*syntax.Import](): "IMPORT", reflect.TypeFor[*syntax.Glob](): "GLOBAL",
	reflect.TypeFor[*syntax.TypeAlias](): "ALIAS", reflect.TypeFor[*syntax.Test](): "TEST",
	reflect.TypeFor[*syntax.Entry](): "ENTRY", reflect.TypeFor[*syntax.Enum](): "ENUM",
	reflect.TypeFor[*syntax.EnumMember](): "ENUM_MEMBER", reflect.TypeFor[*syntax.Field](): "FIELD",
	reflect.TypeFor[*syntax.Param](): "PARAMETER", reflect.TypeFor[*syntax.Block](): "BLOCK",
	reflect.TypeFor[*syntax.Assign](): "ASSIGNMENT", reflect.TypeFor[*syntax.AugAssign](): "ASSIGNMENT",
	reflect.TypeFor[*syntax.Return](): "RETURN", reflect.TypeFor[*syntax.Raise](): "RAISE",
	reflect.TypeFor[*syntax.If](): "IF", reflect.TypeFor[*syntax.Try](): "TRY",
	reflect.TypeFor[*syntax.While](): "LOOP", reflect.TypeFor[*syntax.For](): "LOOP", reflect.TypeFor[*syntax.ForTo](): "LOOP",
	reflect.TypeFor[*syntax.Name](): "NAME", reflect.TypeFor[*syntax.Attr](): "ATTRIBUTE",
	reflect.TypeFor[*syntax.Call](): "CALL", reflect.TypeFor[*syntax.Arg](): "ARGUMENT",
	reflect.TypeFor[*syntax.StringLit](): "STRING", reflect.TypeFor[*syntax.Lambda](): "LAMBDA",
}

// kindOf returns "" for a node that only groups others.
func kindOf(node syntax.Node) string {
	if kind := plainKinds[reflect.TypeOf(node)]; kind != "" {
		return kind
	}
	switch n := node.(type) {
	case *syntax.Archetype:
		return archetypeKinds[n.Kind]
	case *syntax.Func:
		if n.Event != nil {
			return "ABILITY"
		}
		return "FUNCTION"
	case syntax.Stmt:
		return "STATEMENT"
	case syntax.Expr:
		return "EXPRESSION"
	}
	return ""
}

func headerOf(node syntax.Node) *syntax.Header {
	switch n := node.(type) {
	case *syntax.Func:
		return &n.Header
	case *syntax.Archetype:
		return &n.Header
	case *syntax.Enum:
		return &n.Header
	case *syntax.TypeAlias:
		return &n.Header
	case *syntax.Has:
		return &syntax.Header{Doc: n.Doc, Access: n.Access}
	case *syntax.Glob:
		return &syntax.Header{Doc: n.Doc, Access: n.Access}
	case *syntax.Test:
		return &syntax.Header{Doc: n.Doc, Decorators: n.Decorators}
	case *syntax.Entry:
		return &syntax.Header{Doc: n.Doc, Name: n.Name}
	}
	return &noHeader
}

var noHeader syntax.Header

// nameOf returns the name that a node declares or selects, or nil.
func nameOf(node syntax.Node) *syntax.Name {
	switch n := node.(type) {
	case *syntax.Field:
		return n.Name
	case *syntax.Param:
		return n.Name
	case *syntax.EnumMember:
		return n.Name
	case *syntax.Attr:
		return n.Name
	case *syntax.Arg:
		return n.Name
	}
	return headerOf(node).Name
}

func docOf(node syntax.Node) *syntax.StringLit { return headerOf(node).Doc }

// markName returns the NAME of a decorator @mod.NAME or @mod.NAME(…), or "".
func markName(decorator syntax.Node) string {
	if call, ok := decorator.(*syntax.Call); ok {
		decorator = call.Func
	}
	if attr, ok := decorator.(*syntax.Attr); ok {
		if owner, ok := attr.X.(*syntax.Name); ok && owner.ID == markOwner {
			return attr.Name.ID
		}
	}
	return ""
}

const markOwner = "mod"
