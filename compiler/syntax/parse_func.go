package syntax

import "fmt"

// function parses a def or a can from its keyword on. The modifiers are in f already.
func (p *parser) function(start int32, f *Func) Stmt {
	keyword := p.next()
	f.Access = p.access()
	if keyword.kind == tDef || !p.at(tWith) {
		f.Name, f.TypeParams = p.word(), p.typeParams()
	}
	switch {
	case keyword.kind == tDef:
		if p.at(tWith) {
			p.expected(codeExpected, "'(' or '{'", "an ability that runs on an event is declared with 'can'")
		}
		if f.Signature = p.signature(); p.at(tColon) && !p.endsLine() && (p.peek() == tName || p.peek() == tTypeName) {
			p.expected(codeExpected, "'->' or '{'", "the type of the result follows '->'")
		}
	case p.at(tWith):
		f.Signature = &Signature{Span: p.from(p.end)}
		f.Event = p.event()
	default:
		p.expected(codeCanWithoutEvent, "'with' and an event", "a function or a method is declared with 'def'")
	}
	if f.Name == nil {
		p.unnamed++
		f.Name = &Name{Span: p.spanOf(keyword), ID: fmt.Sprintf("_%s_ability_%d", p.owner, p.unnamed)}
	}
	if f.Model = p.optionalExpr(tBy); f.Model != nil || p.at(tAbs) {
		f.Abstract = f.Model == nil && p.accept(tAbs)
		p.expect(tSemicolon)
	} else {
		f.Body = p.bodyOf(p.statement)
	}
	f.Span = p.from(start)
	return f
}

// bodyOf parses a body in braces, or the semicolon that leaves it to an impl.
func (p *parser) bodyOf(item func() Stmt) *Block {
	if p.accept(tSemicolon) {
		return nil
	}
	if !p.at(tLBrace) {
		p.missingEnd("'{' or ';'")
	}
	return p.blockOf(item)
}

func (p *parser) event() *Event {
	start, event := p.next().start, &Event{}
	if !p.at(tEntry) && !p.at(tExit) {
		event.Type = p.expr()
	}
	if event.Exit = p.accept(tExit); !event.Exit && !p.accept(tEntry) {
		p.expected(codeExpected, "'entry' or 'exit'", "")
	}
	event.Span = p.from(start)
	return event
}

func (p *parser) typeParams() (params []*TypeParam) {
	for more := p.accept(tLBracket); more; more = p.more(tRBracket) {
		name := p.name()
		params = append(params, &TypeParam{Name: name, Bound: p.optionalType(tColon), Default: p.optionalType(tAssign), Span: p.from(name.Start)})
	}
	return params
}

// signature parses "(parameters) -> Type", of which either part may be absent.
func (p *parser) signature() *Signature {
	start := p.end
	if p.at(tLParen) || p.at(tReturns) {
		start = p.tok.start
	}
	var list paramList
	if p.accept(tLParen) {
		for more := !p.accept(tRParen); more; more = p.more(tRParen) {
			p.parameter(&list, false)
		}
	}
	return &Signature{Params: list.params, Result: p.optionalType(tReturns), Span: p.from(start)}
}

// paramList is a list of parameters while it is read.
type paramList struct {
	params      []*Param
	slash, star bool // seen so far
}

// parameter parses one parameter, or a "/" or "*" that changes the kind of the others.
// A bare parameter is one of a lambda that has no parentheses.
func (p *parser) parameter(list *paramList, bare bool) {
	start, param := p.tok.start, &Param{Kind: Ordinary}
	switch {
	case p.at(tSlash):
		p.slash(list)
		return
	case p.accept(tStarStar):
		param.Kind = Keywords
	case p.accept(tStar):
		if list.star {
			p.flaw(p.from(start), codeRepeatedParam, "", "a parameter list can have only one '*'")
		}
		if list.star, param.Kind = true, Variadic; !p.tok.kind.isWord() {
			return
		}
	case list.star:
		param.Kind = KeywordOnly
	}
	if p.tok.kind > tSpecial {
		p.keywordAsName()
	}
	if param.Name = p.word(); !bare && p.at(tName) && p.sameLine(p.end, p.tok.start) {
		p.expected(codeMissing, "':' or ','", typeFollowsName(param.Name.ID, p.spell(p.tok)))
	}
	if !bare || p.atLambdaAnnotation() {
		param.Type = p.optionalType(tColon)
	}
	param.Default = p.optionalExpr(tAssign)
	param.Span = p.from(start)
	list.params = append(list.params, param)
}

func (p *parser) slash(list *paramList) {
	at := p.spanOf(p.next())
	if list.slash {
		p.flaw(at, codeRepeatedParam, "", "a parameter list can have only one '/'")
		return
	}
	if list.slash = true; list.star {
		p.flaw(at, codeParamOrder, "", "'/' must come before '*'")
	}
	for _, param := range list.params {
		if param.Kind == Ordinary {
			param.Kind = PositionalOnly
		}
	}
}

// atLambdaAnnotation tells the colon of a bare parameter's type from the colon of the lambda's
// body: a type is one name, with more of the lambda after it.
func (p *parser) atLambdaAnnotation() bool {
	if !p.at(tColon) {
		return false
	}
	typ := p.after(p.tok)
	if typ.kind != tName && typ.kind != tTypeName {
		return false
	}
	switch p.after(typ).kind {
	case tComma, tAssign, tColon, tReturns, tLBrace:
		return true
	}
	return false
}

func (p *parser) lambda() Expr {
	defer p.leave(p.enter())
	start, lambda := p.next().start, &Lambda{}
	if p.at(tLParen) {
		lambda.Signature = p.signature()
	} else {
		var list paramList
		first := p.end
		for p.tok.kind.isWord() || p.at(tStar) || p.at(tStarStar) || p.at(tSlash) {
			if p.parameter(&list, true); !p.accept(tComma) {
				break
			}
		}
		lambda.Signature = &Signature{Params: list.params, Result: p.optionalType(tReturns), Span: p.from(first)}
	}
	if p.at(tLBrace) {
		lambda.Body = p.block()
	} else if lambda.Value = p.optionalExpr(tColon); lambda.Value == nil {
		p.expected(codeLambdaBody, "':' or '{' and the lambda's body", "parentheses make the parameters plain: 'lambda (x: int) : x'")
	}
	lambda.Span = p.from(start)
	return lambda
}

// functionValue parses a def that stands in parentheses. Its name binds nothing.
func (p *parser) functionValue() Expr {
	start := p.tok.start
	async := p.accept(tAsync)
	p.expect(tDef)
	if p.tok.kind.isWord() {
		p.next()
	}
	return &Lambda{Async: async, Signature: p.signature(), Body: p.block(), Span: p.from(start)}
}
