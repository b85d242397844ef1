package syntax

func (p *parser) impl(start int32, impl *Impl) Stmt {
	p.next()
	impl.Target = p.words()
	switch {
	case p.at(tWith):
		impl.Event = p.event()
	case p.at(tReturns), p.at(tLParen) && p.atParameters():
		impl.Signature = p.signature()
	default:
		impl.Bases = p.bases()
	}
	outer := p.owner
	p.owner = impl.Target[len(impl.Target)-1].ID
	switch {
	case p.accept(tBy):
		impl.Model = p.expr()
		p.expect(tSemicolon)
	case !p.at(tLBrace):
		p.expected(codeImplBody, "'{' or 'by' and the body", "")
	case p.atEnumBody():
		impl.Body = p.blockOf(func() Stmt { return p.enumMember(true) })
	default:
		impl.Body = p.block()
	}
	p.owner = outer
	impl.Span = p.from(start)
	return impl
}

// atParameters tells the parameters of a function from the bases of an archetype, at a "(".
func (p *parser) atParameters() bool {
	first := p.after(p.tok)
	return first.kind == tRParen || first.kind == tStar || first.kind == tStarStar ||
		p.spell(first) == "self" || p.after(first).kind == tColon
}

// atEnumBody tells the members of an enum from statements, at a "{": a comma follows the first.
func (p *parser) atEnumBody() bool {
	tok := p.after(p.tok)
	if tok.kind != tName {
		return false
	}
	if tok = p.after(tok); tok.kind != tAssign && tok.kind != tColon {
		return tok.kind == tComma
	}
	// The commas of a lambda's parameters and of an element's text separate no members.
	for depth, last := 0, tok; depth >= 0 && tok.kind != tEOF; last, tok = tok, p.roughAfter(tok) {
		switch {
		case tok.kind == tSemicolon, tok.kind == tLambda:
			return false
		case tok.kind == tLess && startsTag(p.text, int(tok.start)) && !last.kind.endsOperand():
			return false
		case tok.kind == tComma && depth == 0:
			return true
		}
		depth += bracketStep[tok.kind]
	}
	return false
}
