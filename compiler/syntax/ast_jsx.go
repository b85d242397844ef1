package syntax

import (
	"html"
	"strings"

	"rules_jac/compiler/diag"
)

type (
	// JSXElement is <Tag Attrs>Children</Tag>. With neither Tag nor Component it is a fragment.
	JSXElement struct {
		diag.Span
		Tag       string // a host element such as "div"
		Component Expr   // a capitalised or dotted name, or the value of <@name> or <@{value}>
		Attrs     []*JSXAttr
		Children  []Expr // *JSXText, *JSXSlot, *JSXElement, or the expression of a {…}
	}

	// JSXText is text between tags, as written. Blank text that spans lines leaves no node.
	JSXText struct {
		diag.Span
		Value string
	}

	// JSXSlot is a {…} child that holds statements; their JSX expression statements are its children.
	// It starts with a keyword such as if or for, or with an expression and a semicolon.
	JSXSlot struct {
		diag.Span
		Stmts []Stmt
	}
)

// JSXAttr is name=value. An empty Name spreads Value; a nil Value means true.
// {name} is short for name={name}.
type JSXAttr struct {
	diag.Span
	Name  string
	Value Expr
}

// Shown returns the text as an element holds it: its lines joined by one space, without the white
// space around their breaks, with tabs as spaces and entities decoded.
func (t *JSXText) Shown() string {
	lines := strings.Split(strings.ReplaceAll(t.Value, "\t", " "), "\n")
	var kept []string
	for i, line := range lines {
		if i > 0 {
			line = strings.TrimLeft(line, " ")
		}
		if i < len(lines)-1 {
			line = strings.TrimRight(line, " ")
		}
		if line != "" {
			kept = append(kept, line)
		}
	}
	return html.UnescapeString(strings.Join(kept, " "))
}
