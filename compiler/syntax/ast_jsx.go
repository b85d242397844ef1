package syntax

import "rules_jac/compiler/diag"

type (
	// JSXElement is <Tag Attrs>Children</Tag>. With neither Tag nor Component it is a fragment.
	JSXElement struct {
		diag.Span
		Tag       string // a host element such as "div"
		Component Expr   // a capitalised or dotted name, or the value of a dynamic tag
		Attrs     []*JSXAttr
		Children  []Expr // *JSXText, *JSXSlot, *JSXElement, or the expression of a {…}
	}

	// JSXText is text between tags, as written.
	JSXText struct {
		diag.Span
		Value string
	}

	// JSXSlot is a {…} child that holds statements; their JSX expression statements are its children.
	JSXSlot struct {
		diag.Span
		Stmts []Stmt
	}
)

// JSXAttr is name=value. An empty Name spreads Value; a nil Value means true.
type JSXAttr struct {
	diag.Span
	Name  string
	Value Expr
}
