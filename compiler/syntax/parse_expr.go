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
	p.links(len(compare.Ops))
	compare.Span = p.from(start)
	return compare
}
