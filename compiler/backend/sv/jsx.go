package sv

import (
	"html"

	"rules_jac/compiler/syntax"
)

// element translates JSX to a value that holds its tag, attributes and children.
func (g *generator) element(e *syntax.JSXElement) string {
	tag := g.optional(e.Component, "None")
	if e.Tag != "" {
		tag = quote(e.Tag)
	}
	attrs := make([]piece, len(e.Attrs))
	for i, attr := range e.Attrs {
		if attr.Name == "" {
			attrs[i] = piece{"**" + g.operand(attr.Value, precBitOr), attr}
		} else {
			attrs[i] = piece{quote(attr.Name) + ": " + g.attributeValue(attr), attr}
		}
	}
	var children []piece
	for _, child := range e.Children {
		switch c := child.(type) {
		case *syntax.JSXText:
			if text := c.Shown(); text != "" {
				children = append(children, piece{quote(text), c})
			}
		case *syntax.JSXSlot:
			children = append(children, piece{"[*" + g.slot(c) + "()]", c})
		default:
			children = append(children, piece{g.item(c), c})
		}
	}
	return g.runtime("jsx", "JsxElement(") + tag + ", " + g.bracketed(e, "{", attrs, "}") + ", " +
		g.bracketed(e, "[", children, "]") + ")"
}

func (g *generator) attributeValue(attr *syntax.JSXAttr) string {
	// Entities count in name="text", which ends with its string, but not in name={"text"}.
	if text, ok := attr.Value.(*syntax.StringLit); ok && text.End == attr.End {
		return quote(html.UnescapeString(text.Value))
	}
	return g.optional(attr.Value, "True")
}

// slot makes a generator of the elements that a slot's statements produce.
func (g *generator) slot(s *syntax.JSXSlot) string {
	return g.hoistFunction(s, "slot", false, func(name string) {
		g.def(s, name, &syntax.Signature{}, "", false, func() {
			g.scope.inSlot = true
			g.emit(s, "yield from ()")
			g.stmts(s.Stmts)
		})
	})
}
