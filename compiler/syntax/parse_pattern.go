package syntax

import "rules_jac/compiler/diag"

func (p *parser) matchStmt() Stmt {
	defer p.leave(p.enter())
	keyword := p.next()
	match := &Match{FallsThrough: keyword.kind == tSwitch, Subject: p.expr()}
	open := p.expect(tLBrace)
	for !p.at(tRBrace) && !p.at(tEOF) {
		match.Cases = append(match.Cases, p.matchCase(match.FallsThrough))
	}
	p.checkBrace(open)
	p.links(len(match.Cases))
	p.next()
	match.Span = p.from(keyword.start)
	return match
}

func (p *parser) atCaseEnd() bool {
	return p.at(tCase) || p.at(tRBrace) || p.at(tDefault) && p.peek() == tColon
}

func (p *parser) matchCase(inSwitch bool) *Case {
	start, arm := p.tok.start, &Case{}
	if p.at(tDefault) && !inSwitch {
		p.expected(codeExpected, "'case'", "in a match, the case that takes the rest is 'case _:'")
	}
	if !p.accept(tDefault) {
		p.expect(tCase)
		if arm.Pattern = p.pattern(); !inSwitch {
			arm.Guard = p.optionalExpr(tIf)
		}
	}
	colon := p.expect(tColon)
	arm.Body = &Block{Stmts: p.statements(p.statement, p.atCaseEnd, false), Span: p.from(colon.start)}
	arm.Span = p.from(start)
	return arm
}

func (p *parser) pattern() Pattern {
	defer p.leave(p.enter())
	start := p.tok.start
	pattern := p.singlePattern()
	if p.at(tBar) {
		alternatives := []Pattern{pattern}
		for p.accept(tBar) {
			alternatives = append(alternatives, p.singlePattern())
		}
		p.links(len(alternatives))
		pattern = &OrPattern{Span: p.from(start), Alternatives: alternatives}
	}
	if name := p.alias(); name != nil {
		return &CapturePattern{Span: p.from(start), Pattern: pattern, Name: name}
	}
	return pattern
}

func (p *parser) singlePattern() Pattern {
	switch {
	case p.at(tLBracket):
		return p.sequencePattern(tRBracket)
	case p.at(tLParen):
		return p.sequencePattern(tRParen)
	case p.at(tLBrace):
		return p.mappingPattern()
	case p.tok.kind.isWord():
		return p.namePattern()
	}
	value := p.literal(codeExpectedExpr, "a pattern")
	return &ValuePattern{Span: value.Where(), Value: value}
}

// literal parses a constant, which may be a negative number.
func (p *parser) literal(code diag.Code, what string) Expr {
	switch p.tok.kind {
	case tMinus:
		return p.binary(levelSign)
	case tInt, tFloat, tString, tFString, tTrue, tFalse, tNone, tEllipsis:
	default:
		p.expected(code, what, "")
	}
	return p.atom()
}

// wildcardOrName parses a name to bind, which is nil for "_".
func (p *parser) wildcardOrName() *Name {
	if name := p.name(); name.ID != "_" {
		return name
	}
	return nil
}

func (p *parser) namePattern() Pattern {
	start := p.tok.start
	if next := p.peek(); p.at(tName) && next != tDot && next != tLParen {
		return &CapturePattern{Name: p.wildcardOrName(), Span: p.from(start)}
	}
	var value Expr = p.word()
	for p.accept(tDot) {
		value = &Attr{X: value, Name: p.word(), Span: p.from(start)}
		p.link()
	}
	if !p.accept(tLParen) {
		return &ValuePattern{Span: p.from(start), Value: value}
	}
	class := &ClassPattern{Class: value}
	for more := !p.accept(tRParen); more; more = p.more(tRParen) {
		if p.tok.kind.isWord() && p.peek() == tAssign {
			class.Names = append(class.Names, p.word())
			p.next()
			class.Named = append(class.Named, p.pattern())
		} else {
			class.Positional = append(class.Positional, p.pattern())
		}
	}
	p.links(len(class.Named) + len(class.Positional))
	class.Span = p.from(start)
	return class
}

func (p *parser) sequencePattern(closer kind) Pattern {
	start := p.next().start
	var items []Pattern
	grouping := false
	for more := !p.accept(closer); more; more = p.more(closer) {
		if star := p.tok; p.accept(tStar) {
			items = append(items, &StarPattern{Name: p.wildcardOrName(), Span: p.from(star.start)})
		} else {
			items = append(items, p.pattern())
			grouping = len(items) == 1 && p.at(tRParen)
		}
	}
	p.links(len(items))
	if grouping {
		p.flaw(p.from(start), codeUnlikePython, "remove the parentheses, or write '[...]'",
			"these parentheses match a sequence of one item, unlike in Python")
	}
	return &SequencePattern{Span: p.from(start), Items: items}
}

func (p *parser) mappingPattern() Pattern {
	start, mapping := p.next().start, &MappingPattern{}
	for more := !p.accept(tRBrace); more; more = p.more(tRBrace) {
		if p.accept(tStarStar) {
			mapping.Rest = p.name()
			continue
		}
		mapping.Keys = append(mapping.Keys, p.literal(codeMappingKey, "a literal as the key"))
		p.expect(tColon)
		mapping.Values = append(mapping.Values, p.pattern())
	}
	p.links(len(mapping.Keys))
	mapping.Span = p.from(start)
	return mapping
}
