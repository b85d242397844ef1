package syntax

// primary parses an atom with its attributes, calls and subscripts, and no operator.
func (p *parser) primary() Expr { return p.binary(levelPostfix) }

func (p *parser) postfix() Expr {
	start := p.tok.start
	x := p.atom()
	for {
		switch p.tok.kind {
		case tDot, tDotForward, tDotBack:
			x = p.attribute(start, x, false)
		case tQuestion:
			if p.next(); p.at(tLBracket) {
				p.next()
				x = p.subscript(start, x, true)
			} else {
				x = p.attribute(start, x, true)
			}
		case tLParen:
			x = p.call(start, x)
		case tLBracket:
			if open := p.next(); p.at(tQuestion) {
				filter := p.filter(open)
				x = &Filtered{Span: p.from(start), X: x, Filter: filter}
			} else {
				x = p.subscript(start, x, false)
			}
		default:
			return x
		}
		p.link()
	}
}

func (p *parser) attribute(start int32, x Expr, optional bool) Expr {
	backward := p.accept(tDotBack)
	if !backward && (p.at(tDot) || p.at(tDotForward)) {
		p.next()
	}
	if !p.tok.kind.isWord() {
		p.flaw(p.span(p.end, p.end), codeExpectedName, "", "missing the name of an attribute")
		return &BadExpr{p.from(start)}
	}
	name := p.word()
	if backward {
		left, ok := x.(*Name)
		if !ok {
			p.flaw(x, codeExpectedName, "", "the left side of '<.' must be the name of an attribute")
			return &BadExpr{p.from(start)}
		}
		x, name = name, left
	}
	return &Attr{Span: p.from(start), X: x, Name: name, Optional: optional}
}

func (p *parser) call(start int32, x Expr) Expr {
	open := p.next()
	if p.at(tQuestion) {
		filter := p.filter(open)
		return &Filtered{Span: p.from(start), X: x, Filter: filter}
	}
	if p.accept(tAssign) {
		fields := p.fieldValues()
		p.expect(tRParen)
		return &AssignEach{Span: p.from(start), X: x, Fields: fields}
	}
	var args []*Arg
	for more := !p.accept(tRParen); more; more = p.more(tRParen) {
		args = append(args, p.argument())
	}
	return &Call{Span: p.from(start), Func: x, Args: args}
}

func (p *parser) argument() *Arg {
	start, arg := p.tok.start, p.args.take()
	switch {
	case p.accept(tStar):
		arg.Stars = 1
	case p.accept(tStarStar):
		arg.Stars = 2
	case p.tok.kind.isWord() && p.atKeywordArgument():
		arg.Name = p.word()
		p.next()
	}
	arg.Value = p.expr()
	if arg.Name == nil && arg.Stars == 0 && p.atClause() {
		clauses := p.clauses()
		arg.Value = &Comprehension{Span: p.from(start), Kind: GeneratorComprehension, Value: arg.Value, Clauses: clauses}
	}
	arg.Span = p.from(start)
	return arg
}

// atKeywordArgument reports whether "=" follows the current token, and not as part of "=>".
func (p *parser) atKeywordArgument() bool {
	next := p.after(p.tok)
	return next.kind == tAssign && byteAt(p.text, int(next.end)) != '>'
}

// subscript parses what follows the opening bracket.
func (p *parser) subscript(start int32, x Expr, optional bool) Expr {
	var items []Expr
	inside := p.end - 1
	for more := !p.accept(tRBracket); more; more = p.more(tRBracket) {
		items = append(items, p.sliceOrExpr())
	}
	index := &Index{Span: p.from(start), X: x, Optional: optional}
	if len(items) == 1 {
		index.Index = items[0]
	} else {
		index.Index = &TupleLit{Span: p.from(inside), Items: items}
	}
	return index
}

func (p *parser) sliceOrExpr() Expr {
	start := p.tok.start
	var low Expr
	if !p.at(tColon) {
		low = p.expr()
	}
	if !p.accept(tColon) {
		return low
	}
	slice := &Slice{Low: low, High: p.sliceBound()}
	if p.accept(tColon) {
		slice.Step = p.sliceBound()
	}
	slice.Span = p.from(start)
	return slice
}

func (p *parser) sliceBound() Expr {
	if p.at(tColon) || p.at(tComma) || p.at(tRBracket) {
		return nil
	}
	return p.expr()
}
