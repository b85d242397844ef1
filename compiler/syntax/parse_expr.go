package syntax

// level is how tightly an operator binds.
type level uint8

const (
	levelNone level = iota
	levelCast
	levelFlow
	levelWalrus
	levelBy
	levelPipe // also that of a type annotation
	levelPipeBack
	levelOr
	levelAnd
	levelNot
	levelCompare
	levelBitOr
	levelBitXor
	levelBitAnd
	levelShift
	levelSum
	levelProduct
	levelPower
	levelSign
	levelConnect
	levelTightPipe
	levelTightPipeBack
	levelSpawn
	levelStar
	levelRef
	levelAwait
	levelPipeCall
	levelPostfix
)

type operator struct {
	level level
	op    Op
}

var infixes = [256]operator{
	tAs: {level: levelCast}, tWalrus: {level: levelWalrus}, tBy: {level: levelBy},
	tPipe: {level: levelPipe}, tPipeBack: {level: levelPipeBack},
	tOr: {levelOr, Or}, tBarBar: {levelOr, Or}, tAnd: {levelAnd, And}, tAmpAmp: {levelAnd, And},
	tEq: {levelCompare, Eq}, tNotEq: {levelCompare, NotEq},
	tLess: {levelCompare, Less}, tLessEq: {levelCompare, LessEq},
	tGreater: {levelCompare, Greater}, tGreaterEq: {levelCompare, GreaterEq},
	tIn: {levelCompare, In}, tNot: {levelCompare, NotIn}, tIs: {levelCompare, Is},
	tBar: {levelBitOr, BitOr}, tCaret: {levelBitXor, BitXor}, tAmp: {levelBitAnd, BitAnd},
	tShiftLeft: {levelShift, ShiftLeft}, tShiftRight: {levelShift, ShiftRight},
	tPlus: {levelSum, Add}, tMinus: {levelSum, Sub},
	tStar: {levelProduct, Mul}, tSlash: {levelProduct, Div}, tSlashSlash: {levelProduct, FloorDiv},
	tPercent: {levelProduct, Mod}, tAt: {levelProduct, MatMul}, tStarStar: {levelPower, Pow},
	tConnectOut: {level: levelConnect}, tConnectIn: {level: levelConnect}, tConnectBoth: {level: levelConnect},
	tConnectOutOpen: {level: levelConnect}, tConnectInOpen: {level: levelConnect}, tDel: {level: levelConnect},
	tTightPipe: {level: levelTightPipe}, tTightPipeBack: {level: levelTightPipeBack},
	tSpawn: {level: levelSpawn},
}

// A prefix without an Op calls its operand.
var prefixes = [256]operator{
	tFlow: {levelFlow, Flow}, tWait: {levelFlow, Wait}, tNot: {levelNot, Not},
	tMinus: {levelSign, Neg}, tPlus: {levelSign, Plus}, tTilde: {levelSign, Invert},
	tSpawn: {level: levelSpawn}, tAmp: {levelRef, Ref}, tAwait: {levelAwait, Await},
	tPipe: {level: levelPipeCall}, tTightPipe: {level: levelPipeCall},
}

func (p *parser) expr() Expr { return p.conditional(levelCast) }

// exprBeforeAs parses an expression that leaves a following "as" to its statement.
func (p *parser) exprBeforeAs() Expr { return p.conditional(levelFlow) }

func (p *parser) typeExpr() Expr { return p.binary(levelPipe) }

// optionalExpr parses an expression if the token that introduces it is there.
func (p *parser) optionalExpr(introducer kind) Expr {
	if p.accept(introducer) {
		return p.expr()
	}
	return nil
}

func (p *parser) optionalType(introducer kind) Expr {
	if p.accept(introducer) {
		return p.typeExpr()
	}
	return nil
}

func (p *parser) conditional(lowest level) Expr {
	if p.at(tLambda) {
		return p.lambda()
	}
	start := p.tok.start
	x := p.binary(lowest)
	if p.at(tAssign) && byteAt(p.text, int(p.tok.end)) == '>' {
		p.fail(p.span(p.tok.start, p.tok.end+1), codeArrowFunction,
			"write 'lambda x: int : x + 1' or 'lambda (x: int) { ... }'", "Jac has no '=>' functions")
	}
	if !p.at(tIf) {
		return x
	}
	defer p.leave(p.enter())
	before := p.end
	keyword := p.next()
	cond := p.conditional(lowest)
	if p.at(tLBrace) && !p.sameLine(before, keyword.start) {
		p.seek(int(before))
		p.missing(tSemicolon)
	}
	p.expect(tElse)
	otherwise := p.conditional(lowest)
	return &Conditional{Span: p.from(start), Cond: cond, Then: x, Else: otherwise}
}

// infix returns the operator at the current token; its level is levelNone if there is none.
func (p *parser) infix() operator {
	switch p.tok.kind {
	case tNot:
		if p.peek() != tIn {
			return operator{}
		}
	case tDel:
		if !p.peek().isEdge() {
			return operator{}
		}
	case tWalrus, tTightPipe:
		if p.brackets == p.fieldBrackets { // the colon starts a format
			return operator{}
		}
	}
	return infixes[p.tok.kind]
}

// binary parses an expression whose operators bind at least as tightly as lowest.
func (p *parser) binary(lowest level) Expr {
	outer, start := p.enter(), p.tok.start
	x, highest := p.prefixed(lowest)
	for in := p.infix(); lowest <= in.level && in.level <= highest; in = p.infix() {
		x, highest = p.operation(start, x, in), in.level
		if in.level == levelWalrus {
			highest--
		}
		p.link()
	}
	p.leave(outer)
	return x
}

// prefixed parses an operand, and returns the tightest level of operator that may follow it.
func (p *parser) prefixed(lowest level) (Expr, level) {
	prefix := prefixes[p.tok.kind]
	if prefix.level < lowest {
		return p.postfix(), levelPostfix
	}
	start, operand := p.next().start, prefix.level+1
	if prefix.level == levelNot || prefix.level == levelSign {
		operand = prefix.level
	}
	x := p.binary(operand)
	if prefix.op == NoOp {
		return &Call{Span: p.from(start), Func: x}, prefix.level - 1
	}
	if prefix.op == Neg && p.at(tStarStar) && lowest <= levelPower {
		p.flaw(p.from(start), codeUnlikePython, "say which is meant: '(-x) ** y' or '-(x ** y)'",
			"the sign is applied before '**', unlike in Python")
	}
	return &Unary{Span: p.from(start), Op: prefix.op, X: x}, prefix.level - 1
}

// operation parses an infix operator and its right operand.
func (p *parser) operation(start int32, x Expr, in operator) Expr {
	switch in.level {
	case levelCompare:
		return p.comparison(start, x)
	case levelConnect:
		return p.connection(start, x)
	}
	p.next()
	right := in.level + 1
	switch in.level {
	case levelCast:
		right = levelPipe
	case levelBy, levelPower:
		right = in.level
	}
	yStart := p.tok.start
	y := p.binary(right)
	span := p.from(start)
	switch in.level {
	case levelCast:
		return &Cast{Span: span, X: x, Type: y}
	case levelWalrus:
		return &Walrus{Span: span, Target: x, Value: y}
	case levelBy:
		return &By{Span: span, X: x, Model: y}
	case levelSpawn:
		return &Spawn{Span: span, X: x, Y: y}
	case levelPipe, levelTightPipe:
		return &Call{Span: span, Func: y, Args: pipedArgs(x, start)}
	case levelPipeBack, levelTightPipeBack:
		return &Call{Span: span, Func: x, Args: pipedArgs(y, yStart)}
	}
	return &Binary{Span: span, Op: in.op, X: x, Y: y}
}

// pipedArgs returns the arguments that a pipe's operand stands for. A tuple gives its items,
// unless it is empty or has a second pair of parentheses, which makes it start later.
func pipedArgs(operand Expr, start int32) []*Arg {
	values := []Expr{operand}
	if tuple, ok := operand.(*TupleLit); ok && len(tuple.Items) > 0 && tuple.Start == start {
		values = tuple.Items
	}
	args := make([]*Arg, len(values))
	for i, value := range values {
		args[i] = &Arg{Span: value.Where(), Value: value}
		if starred, ok := value.(*Starred); ok {
			args[i].Value, args[i].Stars = starred.X, 1
			if starred.Double {
				args[i].Stars = 2
			}
		}
	}
	return args
}

func (p *parser) comparison(start int32, x Expr) Expr {
	compare := &Compare{Operands: append(make([]Expr, 0, 2), x)}
	for in := p.infix(); in.level == levelCompare; in = p.infix() {
		p.next()
		if in.op == NotIn {
			p.next()
		} else if in.op == Is && p.accept(tNot) {
			in.op = IsNot
		}
		compare.Ops = append(compare.Ops, in.op)
		compare.Operands = append(compare.Operands, p.binary(levelBitOr))
	}
	compare.Span = p.from(start)
	return compare
}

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
	_ = backward || p.accept(tDot) || p.accept(tDotForward)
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
	start, arg := p.tok.start, &Arg{}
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
