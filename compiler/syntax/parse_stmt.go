package syntax

import (
	"strings"

	"rules_jac/compiler/diag"
)

func (p *parser) atBlockEnd() bool { return p.at(tRBrace) }

func (p *parser) block() *Block { return p.blockOf(p.statement) }

// blockOf parses items between braces.
func (p *parser) blockOf(item func() Stmt) *Block {
	outer, open := p.enter(), p.expect(tLBrace)
	stmts := p.statements(item, p.atBlockEnd, false)
	p.checkBrace(open)
	p.next()
	p.leave(outer)
	return &Block{Span: p.from(open.start), Stmts: stmts}
}

// optionalBlock parses a block if the keyword that introduces it is there.
func (p *parser) optionalBlock(keyword kind) *Block {
	if p.accept(keyword) {
		return p.block()
	}
	return nil
}

// statement parses what may stand in a function's body. An empty statement gives nil.
func (p *parser) statement() Stmt {
	if p.inSlot {
		if stmt := p.slotOnlyStatement(); stmt != nil {
			return stmt
		}
	}
	switch p.tok.kind {
	case tSemicolon:
		p.next()
		return nil
	case tIf:
		return p.ifStmt()
	case tWhile:
		return p.whileStmt()
	case tFor:
		return p.forStmt()
	case tTry:
		return p.tryStmt()
	case tWith:
		return p.withStmt()
	case tMatch, tSwitch:
		return p.matchStmt()
	case tVisit:
		return p.visitStmt()
	case tReturns:
		start, typ := p.next().start, p.expr()
		body := p.block()
		return &TypedBlock{Span: p.from(start), Type: typ, Body: body}
	case tAsync:
		if next := p.peek(); next == tFor {
			return p.forStmt()
		} else if next == tWith {
			return p.withStmt()
		}
	case tElif, tElse, tExcept, tFinally, tCase:
		p.fail(p.spanOf(p.tok), codeStrayClause, "", "'%s' does not continue any statement", p.spell(p.tok))
	}
	if p.atLocalDeclaration() {
		return p.documented(inFunction)
	}
	return p.simpleStatement()
}

// semicolon ends the statement that began at start, and returns its span.
func (p *parser) semicolon(start int32) diag.Span {
	p.expect(tSemicolon)
	return p.from(start)
}

var jumps = [256]JumpKind{tBreak: Break, tContinue: Continue, tSkip: Skip, tDisengage: Disengage}

func (p *parser) simpleStatement() Stmt {
	start := p.tok.start
	switch keyword := p.tok.kind; keyword {
	case tBreak, tContinue, tSkip, tDisengage:
		p.next()
		return &Jump{Span: p.semicolon(start), Kind: jumps[keyword]}
	case tReturn:
		value := p.operandOfKeyword()
		return &Return{Value: value, Span: p.semicolon(start)}
	case tRaise:
		return &Raise{Value: p.operandOfKeyword(), Cause: p.optionalExpr(tFrom), Span: p.semicolon(start)}
	case tAssert:
		return &Assert{Test: p.optionalExpr(keyword), Message: p.optionalExpr(tComma), Span: p.semicolon(start)}
	case tDel:
		return &Delete{Target: p.optionalExpr(keyword), Span: p.semicolon(start)}
	case tReport:
		return &Report{Value: p.optionalExpr(keyword), Span: p.semicolon(start)}
	case tYield:
		return &ExprStmt{X: p.yield(), Span: p.semicolon(start)}
	case tGlobal, tNonlocal:
		p.next()
		names := []*Name{p.name()}
		for p.accept(tComma) {
			names = append(names, p.name())
		}
		return &Outer{Nonlocal: keyword == tNonlocal, Names: names, Span: p.semicolon(start)}
	}
	return p.expressionStatement()
}

// operandOfKeyword consumes a keyword, and parses the expression that may follow it.
func (p *parser) operandOfKeyword() Expr {
	if p.next(); p.at(tSemicolon) || p.at(tRBrace) {
		return nil
	}
	return p.expr()
}

func (p *parser) expressionStatement() Stmt {
	first, start := p.tok, p.tok.start
	x := p.expr()
	switch p.tok.kind {
	case tAssign, tColon:
		assign := p.assignment(x)
		p.rejectForeignWord(assign.Value)
		assign.Span = p.semicolon(start)
		return assign
	case tAugAssign:
		assign := p.augmented(x)
		assign.Span = p.semicolon(start)
		return assign
	case tComma:
		p.expected(codeMissing, "';'", "a tuple needs parentheses: '(a, b) = (b, a);'")
	}
	p.rejectForeignWord(x)
	p.rejectMistakenStart(first)
	return &ExprStmt{X: x, Span: p.semicolon(start)}
}

// rejectForeignWord explains a statement that breaks off after a keyword of another language.
func (p *parser) rejectForeignWord(last Expr) {
	name, ok := last.(*Name)
	if !ok || p.at(tSemicolon) {
		return
	}
	if name.ID == "new" {
		p.fail(name, codeNew, "call the type, or write 'new(Type, ...)' for a JavaScript class", "Jac has no 'new' operator")
	}
	if help := foreignWordHelp(name.ID); help != "" {
		p.fail(name, codeMissing, help, "'%s' does not start a statement here", name.ID)
	}
}

var statementKeywords = strings.Fields("if elif else while for try except finally with match case return raise assert del " +
	"report visit yield import global nonlocal def can has obj")

// rejectMistakenStart explains a statement whose line goes on where it should end, if its first word is why.
func (p *parser) rejectMistakenStart(first token) {
	onlyWord := first.end == p.end
	if p.at(tSemicolon) || p.at(tEOF) || !p.sameLine(p.end, p.tok.start) || !first.kind.isWord() || !onlyWord && !p.at(tLBrace) {
		return
	}
	word := p.spell(first)
	help := diag.DidYouMean(word, statementKeywords)
	switch {
	case word == "print":
		help = "the arguments of a call go in parentheses"
	case help == "" && onlyWord && p.at(tName) && (p.peek() == tAssign || p.peek() == tSemicolon):
		help = typeFollowsName(word, p.spell(p.tok))
	}
	if help != "" {
		p.fail(p.spanOf(first), codeMissing, help, "'%s' does not start a statement here", word)
	}
}

func typeFollowsName(typ, name string) string {
	return "a type follows its name: '" + name + ": " + typ + "'"
}

// assignment parses the type and the values that follow the first target.
func (p *parser) assignment(target Expr) *Assign {
	assign := &Assign{Targets: []Expr{target}, Type: p.optionalType(tColon)}
	for p.accept(tAssign) {
		if assign.Value != nil {
			assign.Targets = append(assign.Targets, assign.Value)
		}
		assign.Value = p.yieldOrExpr()
	}
	assign.Span = p.from(target.Where().Start)
	return assign
}

func (p *parser) augmented(target Expr) *AugAssign {
	operator := scan(strings.TrimSuffix(p.spell(p.next()), "="), 0)
	return &AugAssign{Op: infixes[operator.kind].op, Target: target, Value: p.yieldOrExpr(), Span: p.from(target.Where().Start)}
}

func (p *parser) ifStmt() Stmt {
	outer := p.enter()
	var arms []*If
	for more := true; more; more = p.at(tElif) {
		arms = append(arms, &If{Span: p.spanOf(p.next()), Cond: p.condition(), Then: p.block()})
	}
	if p.at(tElse) && p.peek() == tIf {
		p.next()
		p.expected(codeExpected, "'{'", "write 'elif' for 'else if'")
	}
	otherwise := p.optionalBlock(tElse)
	for i := len(arms) - 1; ; i-- {
		arms[i].Else, arms[i].End = otherwise, p.end
		if i == 0 {
			p.leave(outer)
			return arms[0]
		}
		otherwise = &Block{Span: arms[i].Span, Stmts: []Stmt{arms[i]}}
		p.link()
	}
}

func (p *parser) condition() Expr {
	cond := p.expr()
	if p.at(tAssign) {
		p.expected(codeExpected, "'{'", "compare with '==', or assign with ':='")
	}
	return cond
}

func (p *parser) whileStmt() Stmt {
	start := p.next().start
	return &While{Cond: p.condition(), Body: p.block(), Else: p.optionalBlock(tElse), Span: p.from(start)}
}

func (p *parser) forStmt() Stmt {
	start := p.tok.start
	async := p.accept(tAsync)
	if p.next(); p.at(tLParen) && p.after(p.after(p.tok)).kind == tAssign {
		p.expected(codeExpectedName, "the loop's variable", "count with 'for i in range(n)' or 'for i = 0 to i < n by i += 1'")
	}
	target := p.primary()
	if p.accept(tAssign) {
		return p.countingLoop(start, target)
	}
	p.expectIn()
	return &For{Async: async, Target: target, Iter: p.expr(), Body: p.block(), Else: p.optionalBlock(tElse), Span: p.from(start)}
}

// countingLoop parses what follows "for counter =".
func (p *parser) countingLoop(start int32, counter Expr) Stmt {
	loop := &ForTo{Init: &Assign{Targets: []Expr{counter}, Value: p.expr(), Span: p.from(counter.Where().Start)}}
	p.expect(tTo)
	loop.Cond = p.binary(levelPipe)
	p.expect(tBy)
	if step := p.primary(); p.at(tAugAssign) {
		loop.Step = p.augmented(step)
		p.accept(tSemicolon)
	} else {
		p.flaw(step, codeLoopStep, "", "the step of a loop must update a variable, as in 'by i += 1'")
		loop.Step = &ExprStmt{Span: step.Where(), X: step}
	}
	loop.Body, loop.Else = p.block(), p.optionalBlock(tElse)
	loop.Span = p.from(start)
	return loop
}

func (p *parser) tryStmt() Stmt {
	start, outerChain := p.next().start, p.chain
	p.chain = 0
	try := &Try{Body: p.block(), Awaiting: p.optionalBlock(tAwaiting)}
	for p.at(tExcept) {
		keyword := p.next()
		if p.at(tLBrace) {
			p.expected(codeExpectedExpr, "the type of exception", "to catch every error, write 'except Exception'")
		}
		try.Handlers = append(try.Handlers, &Handler{Type: p.exprBeforeAs(), Name: p.alias(), Body: p.block(), Span: p.from(keyword.start)})
	}
	p.links(len(try.Handlers))
	try.Else, try.Finally = p.optionalBlock(tElse), p.optionalBlock(tFinally)
	p.chain = max(p.chain, outerChain)
	try.Span = p.from(start)
	return try
}

// alias parses an optional "as name".
func (p *parser) alias() *Name {
	if p.accept(tAs) {
		return p.name()
	}
	return nil
}

func (p *parser) withStmt() Stmt {
	start := p.tok.start
	with := &With{Async: p.accept(tAsync)}
	p.next()
	for more := true; more; more = p.accept(tComma) {
		if with.Items != nil {
			p.nest()
		}
		with.Items = append(with.Items, WithItem{p.exprBeforeAs(), p.optionalExpr(tAs)})
	}
	with.Body = p.block()
	p.nesting -= len(with.Items) - 1
	with.Span = p.from(start)
	return with
}

func (p *parser) visitStmt() Stmt {
	start := p.next().start
	visit := &Visit{At: p.optionalExpr(tColon)}
	if visit.At != nil {
		p.expect(tColon)
	}
	visit.Target, visit.Else = p.expr(), p.optionalBlock(tElse)
	if visit.Else == nil {
		p.accept(tSemicolon)
	}
	visit.Span = p.from(start)
	return visit
}
