package syntax

import "strings"

func (p *parser) atom() Expr {
	span := p.spanOf(p.tok)
	switch p.tok.kind {
	case tName:
		return p.word()
	case tString, tFString:
		return p.strings()
	case tInt:
		digits := p.spell(p.next())
		if digits[0] == '0' && strings.Trim(digits, "0_") != "" && strings.Trim(digits, decimalDigits) == "" {
			p.flaw(span, codeBadNumber, "an octal number starts with '0o'", "a decimal number cannot start with 0")
		}
		return &IntLit{Span: span, Digits: digits}
	case tFloat:
		return &FloatLit{Span: span, Digits: p.spell(p.next())}
	case tTrue, tFalse:
		return &BoolLit{Span: span, Value: p.next().kind == tTrue}
	case tNone:
		p.next()
		return &NoneLit{span}
	case tEllipsis:
		p.next()
		return &EllipsisLit{span}
	case tStar, tStarStar:
		double := p.next().kind == tStarStar
		x := p.binary(levelOr)
		return &Starred{Span: p.from(span.Start), X: x, Double: double}
	case tLParen:
		return p.parenthesised()
	case tLBracket:
		return p.bracketed()
	case tLBrace:
		return p.braced()
	}
	if p.atElement() {
		return p.element()
	}
	if !p.tok.kind.isWord() {
		p.expected(codeExpectedExpr, "an expression", "")
	}
	return p.keywordAtom()
}

// keywordAtom parses a keyword that is used as a name.
func (p *parser) keywordAtom() Expr {
	if prefixes[p.tok.kind].level != levelNone || p.at(tLambda) || p.at(tYield) {
		if next := p.peek(); next.isWord() && infixes[next].level == levelNone && next != tIf && next != tElse && next != tFor {
			p.fail(p.spanOf(p.tok), codeExpectedExpr, "", "'%s' needs parentheses around it here", p.spell(p.tok))
		}
	}
	return p.word()
}

func (p *parser) parenthesised() Expr {
	start := p.next().start
	var x Expr
	switch p.tok.kind {
	case tRParen:
		p.next()
		return &TupleLit{Span: p.from(start)}
	case tYield:
		x = p.yield()
	case tDef, tAsync:
		x = p.functionValue()
	default:
		if x = p.expr(); p.atClause() {
			return p.comprehension(start, &Comprehension{Kind: GeneratorComprehension, Value: x}, tRParen)
		}
		if p.at(tComma) {
			items := p.items(x, tRParen)
			return &TupleLit{Span: p.from(start), Items: items}
		}
	}
	p.expect(tRParen)
	return x
}

// items parses the rest of a list of expressions, and its closer.
func (p *parser) items(first Expr, closer kind) []Expr {
	items := []Expr{first}
	for p.more(closer) {
		items = append(items, p.expr())
	}
	return items
}

func (p *parser) bracketed() Expr {
	open := p.next()
	switch {
	case p.accept(tRBracket):
		return &ListLit{Span: p.from(open.start)}
	case p.at(tQuestion):
		filter := p.filter(open)
		return &Filtered{Span: filter.Span, Filter: filter}
	case p.atEdgeRef():
		return p.edgeRef(open.start)
	}
	x := p.expr()
	switch {
	case p.atClause():
		return p.comprehension(open.start, &Comprehension{Kind: ListComprehension, Value: x}, tRBracket)
	case p.tok.kind.isEdge():
		return p.hops(open.start, &EdgeRef{Origin: x})
	}
	items := p.items(x, tRBracket)
	return &ListLit{Span: p.from(open.start), Items: items}
}

func (p *parser) braced() Expr {
	start := p.next().start
	switch {
	case p.accept(tRBrace):
		return &DictLit{Span: p.from(start)}
	case p.at(tStarStar):
		return p.dict(start, p.dictEntry())
	}
	x := p.expr()
	if p.accept(tColon) {
		value := p.expr()
		if p.atClause() {
			return p.comprehension(start, &Comprehension{Kind: DictComprehension, Key: x, Value: value}, tRBrace)
		}
		return p.dict(start, DictEntry{x, value})
	}
	if p.atClause() {
		return p.comprehension(start, &Comprehension{Kind: SetComprehension, Value: x}, tRBrace)
	}
	if start == p.slotStatement && p.at(tRBrace) {
		p.fail(p.span(start, p.tok.end), codeNestedExpression, "to show a value, write '<>{value}</>'",
			"braces make a set here: the body of a slot holds statements")
	}
	items := p.items(x, tRBrace)
	return &SetLit{Span: p.from(start), Items: items}
}

func (p *parser) dict(start int32, first DictEntry) Expr {
	entries := []DictEntry{first}
	for p.more(tRBrace) {
		entries = append(entries, p.dictEntry())
	}
	return &DictLit{Span: p.from(start), Entries: entries}
}

func (p *parser) dictEntry() (entry DictEntry) {
	if !p.accept(tStarStar) {
		entry.Key = p.expr()
		p.expect(tColon)
	}
	entry.Value = p.expr()
	return entry
}

func (p *parser) atClause() bool { return p.at(tFor) || p.at(tAsync) && p.peek() == tFor }

// comprehension completes c with its clauses and its closer.
func (p *parser) comprehension(start int32, c *Comprehension, closer kind) Expr {
	c.Clauses = p.clauses()
	p.expect(closer)
	c.Span = p.from(start)
	return c
}

func (p *parser) clauses() (clauses []*Clause) {
	defer func(outer int) { p.nesting = outer }(p.nesting)
	for p.atClause() {
		p.nest()
		start := p.tok.start
		clause := &Clause{Async: p.accept(tAsync)}
		p.next()
		clause.Target = p.primary()
		p.expectIn()
		iter := p.tok
		clause.Iter = p.binary(levelAwait)
		if p.infix().level != levelNone {
			p.fail(p.span(iter.start, p.tok.end), codeExpected, "", "what a comprehension loops over needs parentheses when it has an operator")
		}
		for p.accept(tIf) {
			clause.Ifs = append(clause.Ifs, p.binary(levelWalrus))
			p.link()
		}
		clause.Span = p.from(start)
		clauses = append(clauses, clause)
		p.link()
	}
	return clauses
}

// expectIn consumes the "in" after the target of a loop.
func (p *parser) expectIn() {
	if p.at(tComma) {
		p.expected(codeExpected, "'in'", "several targets go in parentheses: 'for (a, b) in ...'")
	}
	p.expect(tIn)
}

func (p *parser) yield() Expr {
	start := p.next().start
	yield := &Yield{From: p.accept(tFrom)}
	if yield.From || !p.at(tSemicolon) && !p.tok.kind.isCloser() {
		yield.Value = p.expr()
	}
	yield.Span = p.from(start)
	return yield
}

func (p *parser) yieldOrExpr() Expr {
	if p.at(tYield) {
		return p.yield()
	}
	return p.expr()
}
