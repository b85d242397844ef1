package syntax

var directions = [256]Direction{
	tEdgeIn: Incoming, tEdgeInOpen: Incoming, tEdgeBoth: Both,
	tConnectIn: Incoming, tConnectInOpen: Incoming, tConnectBoth: Both,
}

// connection parses an operator that adds or removes edges, and its right operand.
func (p *parser) connection(start int32, x Expr) Expr {
	if p.accept(tDel) {
		hop := p.edgeOperator()
		y := p.connected()
		return &Disconnect{Span: p.from(start), X: x, Y: y, Hop: hop}
	}
	open := p.next().kind
	connect := &Connect{X: x, Direction: directions[open]}
	if open == tConnectOutOpen || open == tConnectInOpen {
		p.connectingEdge(connect)
	}
	connect.Y = p.connected()
	connect.Span = p.from(start)
	return connect
}

// connectingEdge parses the "Edge:name=value:+>" of a typed connection.
func (p *parser) connectingEdge(connect *Connect) {
	connect.Edge = p.expr()
	if p.accept(tColon) {
		connect.Fields = p.fieldValues()
	}
	switch {
	case connect.Direction == Outgoing:
		if !p.accept(tConnectOutClose) {
			p.expected(codeOpenConnectOut, "':+>' to close the '+>:'", "")
		}
	case p.accept(tConnectOutClose):
		connect.Direction = Both
	case !p.accept(tConnectInClose):
		p.expected(codeOpenConnectIn, "':<+' or ':+>' to close the '<+:'", "")
	}
}

func (p *parser) connected() Expr {
	if p.at(tSemicolon) || p.at(tComma) || p.tok.kind.isCloser() {
		p.expected(codeGraphOperand, "the node at the other end of the edge", "")
	}
	return p.binary(levelTightPipe)
}

// fieldValues parses "name=value, …".
func (p *parser) fieldValues() (fields []*Arg) {
	for p.tok.kind.isWord() {
		name := p.word()
		p.expect(tAssign)
		value := p.expr()
		fields = append(fields, &Arg{Span: p.from(name.Start), Name: name, Value: value})
		if !p.accept(tComma) {
			break
		}
	}
	return fields
}

// atEdgeRef reports whether what follows a "[" can only be a walk along edges.
func (p *parser) atEdgeRef() bool {
	if p.at(tNode) || p.at(tEdge) {
		next := p.peek()
		return next.isEdge() || next == tName || next == tSpecial
	}
	return p.at(tAsync) || p.tok.kind.isEdge()
}

func (p *parser) edgeRef(start int32) Expr {
	ref := &EdgeRef{Async: p.accept(tAsync)}
	if p.at(tNode) || p.at(tEdge) {
		ref.Edges = p.next().kind == tEdge
	}
	if !p.tok.kind.isEdge() {
		ref.Origin = p.primary()
	}
	if !p.tok.kind.isEdge() {
		p.expected(codeExpected, "an edge operator such as '-->'", "")
	}
	return p.hops(start, ref)
}

// hops completes ref with its hops and its closing bracket.
func (p *parser) hops(start int32, ref *EdgeRef) Expr {
	for p.tok.kind.isEdge() {
		hop := p.edgeOperator()
		switch {
		case (p.at(tLBracket) || p.at(tLParen)) && p.peek() == tQuestion:
			hop.Node = p.filter(p.next())
		case p.at(tLParen), p.at(tName), p.at(tSpecial):
			hop.Target = p.primary()
		}
		hop.Span = p.from(hop.Start)
		ref.Hops = append(ref.Hops, hop)
		p.link()
	}
	p.expect(tRBracket)
	ref.Span = p.from(start)
	return ref
}

// edgeOperator parses an arrow, with the filter inside it if it has one.
func (p *parser) edgeOperator() *Hop {
	open := p.next()
	hop := &Hop{Direction: directions[open.kind]}
	if open.kind == tEdgeOutOpen || open.kind == tEdgeInOpen {
		closer, filter := tEdgeOutClose, &Filter{}
		if open.kind == tEdgeInOpen {
			closer = tEdgeInClose
		}
		if p.tok.kind.isWord() {
			filter.Type = p.word()
		}
		if p.accept(tColon) {
			filter.Tests = p.filterTests(closer)
		}
		p.expect(closer)
		if filter.Span = p.from(open.start); filter.Type != nil || filter.Tests != nil {
			hop.Edge = filter
		}
	}
	hop.Span = p.from(open.start)
	return hop
}

// filter parses "?:Type, tests]" after the bracket or parenthesis that opens it.
func (p *parser) filter(open token) *Filter {
	p.next()
	closer := tRBracket
	if open.kind == tLParen {
		closer = tRParen
		p.flaw(p.from(open.start), codeParenFilter, "write '[?...]'", "a filter in parentheses is deprecated")
	}
	filter := &Filter{Type: p.optionalExpr(tColon)}
	if filter.Type != nil {
		p.accept(tComma)
	}
	filter.Tests = p.filterTests(closer)
	p.expect(closer)
	filter.Span = p.from(open.start)
	return filter
}

func (p *parser) filterTests(closer kind) (tests []Expr) {
	for more := !p.at(closer); more; more = p.accept(tComma) {
		tests = append(tests, p.binary(levelCompare))
	}
	return tests
}
