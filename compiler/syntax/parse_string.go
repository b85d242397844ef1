package syntax

import (
	"strings"

	"rules_jac/compiler/diag"
)

// doc parses the string that may document a declaration.
func (p *parser) doc() *StringLit {
	if !p.at(tString) {
		return nil
	}
	// A backslash in prose is no mistake.
	flaws := p.flaws
	doc := p.stringLit(p.next())
	p.flaws = flaws
	return doc
}

// stringLit gives the value of one string token.
func (p *parser) stringLit(tok token) *StringLit {
	open := skipAny(p.text, int(tok.start), "rRbB")
	prefix, quotes := p.text[tok.start:open], len(quoteAt(p.text, open))
	form := stringForm{raw: strings.ContainsAny(prefix, "rR"), bytes: strings.ContainsAny(prefix, "bB")}
	return &StringLit{Span: p.spanOf(tok), Value: p.unescape(open+quotes, int(tok.end)-quotes, form), Bytes: form.bytes}
}

// strings parses adjacent string literals into one *StringLit or *FString.
func (p *parser) strings() Expr {
	start := p.tok.start
	var joined joiner
	if p.at(tString) {
		first := p.stringLit(p.next())
		if !p.at(tString) && !p.at(tFString) {
			return first
		}
		joined.bytes = first.Bytes
		joined.addText(first.Span, first.Value)
	}
	formatted := false
	for p.at(tString) || p.at(tFString) {
		piece, bytes := p.tok, false
		if p.at(tFString) {
			formatted = true
			p.fString(&joined)
		} else {
			lit := p.stringLit(p.next())
			bytes = lit.Bytes
			joined.addText(lit.Span, lit.Value)
		}
		if bytes != joined.bytes {
			p.flaw(p.from(piece.start), codeBadString, "", "bytes and text cannot be joined")
		}
	}
	if formatted {
		return &FString{Span: p.from(start), Parts: joined.finish()}
	}
	return &StringLit{Span: p.from(start), Value: joined.text.String(), Bytes: joined.bytes}
}

// joiner collects the parts of a string, and merges neighbouring text.
type joiner struct {
	parts []Expr
	text  strings.Builder
	span  diag.Span // of text
	bytes bool
}

func (j *joiner) addText(span diag.Span, text string) {
	if j.text.Len() == 0 {
		j.span = span
	}
	j.span.End = span.End
	j.text.WriteString(text)
}

func (j *joiner) finish() []Expr {
	if j.text.Len() > 0 {
		j.parts = append(j.parts, &StringLit{Span: j.span, Value: j.text.String()})
		j.text.Reset()
	}
	return j.parts
}

// openFString describes the f-string that is being read.
type openFString struct {
	start int32
	quote string
	form  stringForm
}

func (p *parser) fString(joined *joiner) {
	f := openFString{p.tok.start, quoteAt(p.text, int(p.tok.end)), stringForm{raw: len(p.spell(p.tok)) > 1}}
	end := p.fStringParts(joined, f, int(p.tok.end)+len(f.quote), false)
	p.seek(end + len(f.quote))
}

// fStringParts reads text and fields from an offset, and returns the offset of what ends them:
// the closing quote or, in a format, the closing brace.
func (p *parser) fStringParts(joined *joiner, f openFString, at int, format bool) int {
	for {
		end := f.textEnd(p.text, at)
		joined.addText(p.span(int32(at), int32(end)), p.unescape(at, end, f.form))
		switch c := byteAt(p.text, end); {
		case c == '}' && format, c == f.quote[0] && !format:
			return end
		case c != '{' && c != '}':
			p.fail(p.span(f.start, int32(end)), codeOpenFString, "", "this f-string is never closed")
		case byteAt(p.text, end+1) == c && !format:
			at = end + 2
			joined.addText(p.span(int32(end), int32(at)), p.text[end:end+1])
		case c == '}':
			at = end + 1
			joined.addText(p.span(int32(end), int32(at)), "}")
		default:
			at = p.field(joined, f, end)
		}
	}
}

// textEnd returns the offset of the next brace, or of the end of the string.
func (f openFString) textEnd(text string, at int) int {
	for ; at < len(text); at++ {
		switch c := text[at]; {
		case c == '{', c == '}', c == '\n' && len(f.quote) == 1, c == f.quote[0] && strings.HasPrefix(text[at:], f.quote):
			return at
		case c != '\\':
		case !f.form.raw && strings.HasPrefix(text[at:], `\N{`):
			at = characterNameEnd(text, at) - 1
		case byteAt(text, at+1) != '{' && byteAt(text, at+1) != '}':
			at++
		}
	}
	return len(text)
}

// field reads the "{value=!r:format}" at an offset, and returns its end.
func (p *parser) field(joined *joiner, f openFString, open int) int {
	defer p.leave(p.enter())
	outerField := p.fieldBrackets
	p.fieldBrackets = p.brackets
	p.seek(open + 1)
	field := &Interpolation{Value: p.expr()}
	p.fieldBrackets = outerField
	labelled := p.at(tAssign)
	if labelled {
		p.next()
		label := p.span(int32(open+1), p.tok.start)
		joined.addText(label, label.Text())
	}
	if p.accept(tBang) {
		if letter := p.spell(p.tok); letter != "r" && letter != "s" && letter != "a" {
			p.expected(codeExpected, "'r', 's' or 'a' after '!'", "")
		}
		field.Conversion = p.spell(p.next())[0]
	}
	end := int(p.tok.start)
	if byteAt(p.text, end) == ':' {
		var format joiner
		end = p.fStringParts(&format, f, end+1, true)
		field.Spec = &FString{Span: p.span(int32(end), int32(end)), Parts: format.finish()}
		if len(field.Spec.Parts) > 0 {
			field.Spec.Start = field.Spec.Parts[0].Where().Start
		}
	} else if !p.at(tRBrace) {
		p.fail(p.span(int32(open), p.end), codeMissing, "a brace that is part of the text is written twice", "this field of the f-string has no '}'")
	} else if labelled && field.Conversion == 0 {
		field.Conversion = 'r'
	}
	field.Span = p.span(int32(open), int32(end+1))
	joined.parts = append(joined.finish(), field)
	return end + 1
}
