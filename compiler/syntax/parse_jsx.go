package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"rules_jac/compiler/diag"
)

// startsTag reports whether the "<" at an offset opens an element.
func startsTag(text string, at int) bool {
	next := byteAt(text, at+1)
	return next == '>' || next == '@' || startsWord(text, at+1)
}

func (p *parser) atElement() bool { return p.at(tLess) && startsTag(p.text, int(p.tok.start)) }

func (p *parser) element() Expr {
	element := p.elementAt(int(p.tok.start))
	p.seek(int(element.End))
	return element
}

// ahead reports whether the current token starts with some text: tags do not split as code does.
func (p *parser) ahead(text string) bool { return strings.HasPrefix(p.text[p.tok.start:], text) }

// elementAt parses the element whose "<" is at an offset. It leaves the current token undefined.
func (p *parser) elementAt(start int) *JSXElement {
	defer p.leave(p.enter())
	p.seek(start + 1)
	element := &JSXElement{}
	name := p.tagName(element)
	for !p.ahead(">") && !p.ahead("/>") {
		element.Attrs = append(element.Attrs, p.jsxAttribute())
	}
	if p.ahead("/>") {
		element.Span = p.span(int32(start), p.tok.start+2)
		return element
	}
	opening := p.span(int32(start), p.tok.start+1)
	p.elements = append(p.elements, name)
	end := p.children(element, int(opening.End))
	p.elements = p.elements[:len(p.elements)-1]
	element.Span = opening.To(p.closingTag(opening, name, end))
	return element
}

const tagMismatch = "expected '</%s>' to close the element of line %d"

// closingTag parses the tag at an offset, which should close the element with that opening tag.
func (p *parser) closingTag(opening diag.Span, name string, at int) diag.Span {
	if at == len(p.text) {
		p.seek(at)
		p.unclosedElement(opening, name)
	}
	p.seek(at + len("</"))
	found := p.tagName(&JSXElement{})
	if !p.ahead(">") {
		p.expected(codeBadTag, "'>'", "")
	}
	closing := p.span(int32(at), p.tok.start+1)
	switch {
	case found == name, strings.HasPrefix(name, "@") && strings.HasPrefix(found, "@"):
	case slices.Contains(p.elements, found):
		p.unclosedElement(opening, name)
	case found == "" || name == "":
		line, _ := opening.Position()
		p.fail(closing, codeTagMismatch, "", tagMismatch, name, line)
	default:
		line, _ := opening.Position()
		p.flaw(closing, codeTagMismatch, "", tagMismatch, name, line)
	}
	return closing
}

// unclosedElement blames the element, or a closing tag inside it that did not match.
func (p *parser) unclosedElement(opening diag.Span, name string) {
	for _, flaw := range p.flaws {
		if flaw.Code == codeTagMismatch && flaw.Start > opening.Start {
			p.fail(flaw, flaw.Code, "", "%s", flaw.Message)
		}
	}
	p.fail(opening, codeOpenElement, "close it with '</"+name+">', or end its tag with '/>'", "this element is never closed")
}

// tagName parses what names an element, and returns it as written.
func (p *parser) tagName(element *JSXElement) string {
	if p.ahead(">") {
		return ""
	}
	start := p.tok.start
	dynamic := p.accept(tAt)
	if dynamic && p.accept(tLBrace) {
		element.Component = p.expr()
		p.expect(tRBrace)
		return p.from(start).Text()
	}
	name := p.jsxName()
	if first, _ := utf8.DecodeRuneInString(name.ID); !dynamic && !p.at(tDot) && !unicode.IsUpper(first) {
		element.Tag = name.ID
		return name.ID
	}
	element.Component = name
	for p.accept(tDot) {
		member := p.jsxName()
		element.Component = &Attr{Span: p.from(name.Start), X: element.Component, Name: member}
		p.link()
	}
	return p.from(start).Text()
}

// jsxName parses the name of a tag or an attribute, which may hold hyphens.
func (p *parser) jsxName() *Name {
	start := int(p.tok.start)
	if !startsWord(p.text, start) {
		p.expected(codeBadTag, "a name or the end of the tag", "")
	}
	end := wordEnd(p.text, start)
	for byteAt(p.text, end) == '-' {
		end = wordEnd(p.text, end+1)
	}
	p.seek(end)
	return &Name{Span: p.from(int32(start)), ID: p.text[start:end]}
}

func (p *parser) jsxAttribute() *JSXAttr {
	start, attr := p.tok.start, &JSXAttr{}
	if p.accept(tLBrace) {
		if p.at(tEllipsis) {
			p.flaw(p.spanOf(p.tok), codeDotsSpread, "write '{**value}'", "'...' is JavaScript's way to spread")
		}
		spread := p.accept(tStarStar) || p.accept(tEllipsis)
		attr.Value = p.expr()
		p.expect(tRBrace)
		if name, ok := attr.Value.(*Name); ok && !spread {
			attr.Name = name.ID
		}
	} else if attr.Name = p.jsxName().ID; p.accept(tAssign) {
		if p.accept(tLBrace) {
			attr.Value = p.expr()
			p.expect(tRBrace)
		} else if p.at(tString) {
			attr.Value = p.stringLit(p.next())
		} else {
			p.expected(codeBadTag, "a string or '{' as the attribute's value", "")
		}
	}
	attr.Span = p.from(start)
	return attr
}

// children parses from an offset up to a closing tag or the end of the file, and returns that offset.
func (p *parser) children(element *JSXElement, at int) int {
	for {
		end := jsxTextEnd(p.text, at)
		if text := p.text[at:end]; text != "" && (strings.TrimSpace(text) != "" || !strings.Contains(text, "\n")) {
			element.Children = append(element.Children, &JSXText{Span: p.span(int32(at), int32(end)), Value: text})
		}
		var child Expr
		switch {
		case end == len(p.text) || strings.HasPrefix(p.text[end:], "</"):
			return end
		case p.text[end] == '{':
			child = p.slot(end)
			at = int(p.tok.end)
		default:
			child = p.elementAt(end)
			at = int(child.Where().End)
		}
		if child != nil {
			element.Children = append(element.Children, child)
		}
	}
}

func jsxTextEnd(text string, at int) int {
	for ; at < len(text); at++ {
		if c := text[at]; c == '{' || c == '<' && (byteAt(text, at+1) == '/' || startsTag(text, at)) {
			break
		}
	}
	return at
}

// startsSlot reports whether a token makes the braces that it follows a slot of statements.
func startsSlot(k kind) bool {
	switch k {
	case tFor, tWhile, tIf, tMatch, tSwitch, tWith, tTry, tReturn, tSkip:
		return true
	}
	return false
}

// slot parses the child in braces at an offset, and stops at its closing brace. A comment gives nil.
func (p *parser) slot(open int) Expr {
	p.seek(open + 1)
	if p.at(tRBrace) && strings.Contains(p.text[open:p.tok.start], "#*") {
		return nil
	}
	slot := &JSXSlot{}
	if start := p.tok.start; !startsSlot(p.tok.kind) {
		x := p.expr()
		if p.at(tRBrace) {
			return x
		}
		if !p.accept(tSemicolon) {
			p.missing(tRBrace)
		}
		slot.Stmts = []Stmt{&ExprStmt{Span: p.from(start), X: x}}
	}
	outer := p.inSlot
	p.inSlot = true
	slot.Stmts = append(slot.Stmts, p.statements(p.statement, p.atBlockEnd, false)...)
	p.inSlot = outer
	p.checkBrace(token{tLBrace, int32(open), int32(open + 1)})
	slot.Span = p.span(int32(open), p.tok.end)
	return slot
}

// slotOnlyStatement parses what is a statement only in a slot: an element without a semicolon.
// It returns nil at any other statement.
func (p *parser) slotOnlyStatement() Stmt {
	p.slotStatement = p.tok.start
	if p.at(tLBrace) && startsSlot(p.peek()) {
		p.fail(p.spanOf(p.tok), codeNestedSlot, "remove this pair of braces", "the body of a slot already holds statements")
	}
	if !p.atElement() {
		return nil
	}
	x := p.element()
	p.accept(tSemicolon)
	return &ExprStmt{Span: p.from(x.Where().Start), X: x}
}
