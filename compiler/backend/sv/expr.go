package sv

import (
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

// A precedence is how tightly a Python expression binds.
type precedence uint8

const (
	precYield precedence = iota
	precWalrus
	precLambda
	precConditional
	precOr
	precAnd
	precNot
	precCompare
	precBitOr
	precBitXor
	precBitAnd
	precShift
	precSum
	precProduct
	precUnary
	precPower
	precAwait
	precInteger // an atom that cannot stand before a dot
	precAtom
)

var binaryPrecedence = [...]precedence{
	syntax.Or: precOr, syntax.And: precAnd,
	syntax.BitOr: precBitOr, syntax.BitXor: precBitXor, syntax.BitAnd: precBitAnd,
	syntax.ShiftLeft: precShift, syntax.ShiftRight: precShift, syntax.Add: precSum, syntax.Sub: precSum,
	syntax.Mul: precProduct, syntax.Div: precProduct, syntax.FloorDiv: precProduct, syntax.Mod: precProduct,
	syntax.MatMul: precProduct, syntax.Pow: precPower,
}

// expr translates an expression for a place that takes any but a bare yield or walrus.
func (g *generator) expr(e syntax.Expr) string { return g.operand(e, precLambda) }

// operand translates an expression, in parentheses unless it binds at least as tightly as least.
func (g *generator) operand(e syntax.Expr, least precedence) string {
	g.descend(e)
	text, prec := g.translate(e)
	g.depth--
	if prec < least {
		return "(" + text + ")"
	}
	return text
}

func (g *generator) translate(expr syntax.Expr) (string, precedence) {
	switch e := expr.(type) {
	case *syntax.IntLit:
		return integer(e), precInteger
	case *syntax.FString:
		return g.fstring(e), precAtom
	case *syntax.Unary:
		return g.unary(e)
	case *syntax.Binary:
		return g.binary(e)
	case *syntax.Compare:
		text := g.operand(e.Operands[0], precBitOr)
		for i, op := range e.Ops {
			text += " " + op.String() + " " + g.operand(e.Operands[i+1], precBitOr)
		}
		return text, precCompare
	case *syntax.Conditional:
		return g.operand(e.Then, precOr) + " if " + g.operand(e.Cond, precOr) + " else " + g.expr(e.Else), precConditional
	case *syntax.Walrus:
		return g.walrus(e), precWalrus
	case *syntax.Cast:
		return g.translate(e.X)
	case *syntax.Lambda:
		return g.lambda(e)
	case *syntax.Yield:
		return g.yield(e), precYield
	}
	return g.atom(expr), precAtom
}

func (g *generator) atom(expr syntax.Expr) string {
	switch e := expr.(type) {
	case *syntax.Name:
		return g.name(e)
	case *syntax.FloatLit, *syntax.BoolLit, *syntax.NoneLit, *syntax.EllipsisLit, *syntax.StringLit:
		text, _ := constant(e)
		return text
	case *syntax.ListLit:
		return g.bracketed(e, "[", g.items(e.Items), "]")
	case *syntax.TupleLit:
		return g.tuple(e, g.items(e.Items))
	case *syntax.SetLit:
		return g.bracketed(e, "{", g.items(e.Items), "}")
	case *syntax.DictLit:
		return g.dict(e)
	case *syntax.Comprehension:
		return g.comprehension(e)
	case *syntax.Attr:
		if e.Optional {
			return g.runtime("ops", "attr(") + g.expr(e.X) + ", " + quote(g.mangled(e.Name.MemberID())) + ")"
		}
		g.checkMember(e)
		return g.operand(e.X, precAtom) + "." + identifier(e.Name.MemberID())
	case *syntax.Index:
		if e.Optional {
			return g.optionalIndex(e)
		}
		return g.operand(e.X, precAtom) + "[" + g.subscript(e.Index) + "]"
	case *syntax.Call:
		return g.call(e)
	case *syntax.By:
		return g.runtime("models", "by(") + g.expr(e.X) + ", " + g.expr(e.Model) + ")"
	case *syntax.JSXElement:
		return g.element(e)
	}
	return g.graphExpr(expr)
}

func (g *generator) unary(e *syntax.Unary) (string, precedence) {
	switch e.Op {
	case syntax.Not:
		return "not " + g.operand(e.X, precNot), precNot
	case syntax.Await:
		g.requireAsync(e, "await")
		return "await " + g.operand(e.X, precInteger), precAwait
	case syntax.Flow:
		return g.flow(e), precAtom
	case syntax.Wait:
		return g.runtime("threads", "wait(") + g.expr(e.X) + ")", precAtom
	case syntax.Ref:
		return g.runtime("builtins", "jobj(") + g.expr(e.X) + ")", precAtom
	}
	return e.Op.String() + g.operand(e.X, precUnary), precUnary
}

func (g *generator) requireAsync(at diag.Located, what string) {
	if !g.scope.async || g.inType {
		g.diags.Add(at, codeMisplacedAwait, "%s is only valid inside an async function", what)
	}
}

func (g *generator) binary(e *syntax.Binary) (string, precedence) {
	prec := binaryPrecedence[e.Op]
	left, right := prec, prec+1
	if e.Op == syntax.Pow {
		left, right = precAwait, precUnary
	}
	return g.operand(e.X, left) + " " + e.Op.String() + " " + g.operand(e.Y, right), prec
}

func (g *generator) walrus(e *syntax.Walrus) string {
	name := e.Target.(*syntax.Name)
	home := g.scope.statementScope()
	if g.inType || g.scope.inIter > 0 || home != g.scope && home.kind == classScope {
		return g.invalid(e, codeMisplaced, ":= is not valid in a type, a comprehension's iterable or a class's comprehension")
	}
	for s := g.scope; s != home; s = s.parent {
		if s.names[name.ID]&bound != 0 {
			return g.invalid(name, codeBadTarget, ":= cannot assign the comprehension's own variable '%s'", name.ID)
		}
	}
	return g.bindIn(home, name, variable) + " := " + g.expr(e.Value)
}

func (g *generator) yield(e *syntax.Yield) string {
	s := g.scope
	switch {
	case g.inType || s.inSlot || s.kind != functionScope && s.kind != lambdaScope:
		return g.invalid(e, codeMisplacedYield, "yield is only valid directly inside a function")
	case e.From && s.async:
		return g.invalid(e, codeMisplacedYield, "yield from is not valid inside an async function")
	}
	s.yield = e.Span
	value := "None"
	if e.Value != nil {
		value = g.expr(e.Value)
	}
	if e.From {
		return "yield from " + value
	}
	return "yield " + value
}

// item translates what may be unpacked with a star.
func (g *generator) item(e syntax.Expr) string {
	if starred, ok := e.(*syntax.Starred); ok {
		return "*" + g.operand(starred.X, precBitOr)
	}
	return g.expr(e)
}

func (g *generator) items(list []syntax.Expr) []piece {
	pieces := make([]piece, len(list))
	for i, e := range list {
		pieces[i] = piece{g.item(e), e}
	}
	return pieces
}

func (g *generator) tuple(at diag.Located, pieces []piece) string {
	if len(pieces) == 1 {
		pieces[0].text += ","
	}
	return g.bracketed(at, "(", pieces, ")")
}

func (g *generator) dict(e *syntax.DictLit) string {
	pieces := make([]piece, len(e.Entries))
	for i, entry := range e.Entries {
		if entry.Key == nil {
			pieces[i] = piece{"**" + g.operand(entry.Value, precBitOr), entry.Value}
		} else {
			pieces[i] = piece{g.expr(entry.Key) + ": " + g.expr(entry.Value), entry.Key}
		}
	}
	return g.bracketed(e, "{", pieces, "}")
}

// subscript translates what stands between the brackets of an index.
func (g *generator) subscript(index syntax.Expr) string {
	switch e := index.(type) {
	case nil:
		return "()"
	case *syntax.Slice:
		text := g.optional(e.Low, "") + ":" + g.optional(e.High, "")
		if e.Step != nil {
			text += ":" + g.expr(e.Step)
		}
		return text
	case *syntax.TupleLit:
		if len(e.Items) > 1 {
			parts := make([]string, len(e.Items))
			for i, item := range e.Items {
				if _, isTuple := item.(*syntax.TupleLit); isTuple {
					parts[i] = g.expr(item)
				} else {
					parts[i] = g.subscript(item)
				}
			}
			return strings.Join(parts, ", ")
		}
	}
	return g.item(index)
}

// key translates an index to the value that the container receives.
func (g *generator) key(index syntax.Expr) string {
	switch e := index.(type) {
	case nil:
		return "()"
	case *syntax.Slice:
		return g.runtime("ops", "slice(") + g.optional(e.Low, "None") + ", " + g.optional(e.High, "None") +
			", " + g.optional(e.Step, "None") + ")"
	case *syntax.Starred:
		return "(" + g.item(e) + ",)"
	case *syntax.TupleLit:
		pieces := make([]piece, len(e.Items))
		for i, item := range e.Items {
			if _, isSlice := item.(*syntax.Slice); isSlice {
				pieces[i] = piece{g.key(item), item}
			} else {
				pieces[i] = piece{g.item(item), item}
			}
		}
		return g.tuple(e, pieces)
	}
	return g.expr(index)
}

func (g *generator) optional(e syntax.Expr, absent string) string {
	if e == nil {
		return absent
	}
	return g.expr(e)
}

// optionalIndex translates x?[key], which does not evaluate the key when x is None.
func (g *generator) optionalIndex(e *syntax.Index) string {
	item := g.runtime("ops", "item(")
	container := g.expr(e.X)
	if _, isConstant := constant(e.Index); isConstant {
		return item + container + ", " + g.key(e.Index) + ")"
	}
	if _, isName := e.X.(*syntax.Name); isName {
		return "(None if " + container + " is None else " + item + container + ", " + g.key(e.Index) + "))"
	}
	held := g.temp("value")
	if g.scope.kind != comprehensionScope && g.scope.inIter == 0 && !g.inType {
		return "(None if (" + held + " := " + container + ") is None else " + item + held + ", " + g.key(e.Index) + "))"
	}
	var key string // Python restricts := in comprehensions
	g.within(lambdaScope, func() { key = g.key(e.Index) })
	return "(lambda " + held + ": None if " + held + " is None else " + item + held + ", " + key + "))(" + container + ")"
}

func (g *generator) call(e *syntax.Call) string {
	var callee string
	switch {
	case isWord(e.Func, "root") && len(e.Args) == 0 && g.find("root")&variable == 0:
		return g.expr(e.Func)
	case isWord(e.Func, "super"), isWord(e.Func, "any"):
		callee = e.Func.(*syntax.Name).ID
		g.use(callee, e.Func.Where())
	default:
		callee = g.operand(e.Func, precAtom)
	}
	if len(e.Args) == 1 && e.Args[0].Name == nil && e.Args[0].Stars == 0 {
		if c, ok := e.Args[0].Value.(*syntax.Comprehension); ok && c.Kind == syntax.GeneratorComprehension {
			return callee + g.comprehension(c)
		}
	}
	afterCallee := e.Span
	if end := e.Func.Where().End; end > e.Start && end < e.End {
		afterCallee.Start = end
	}
	return callee + g.bracketed(afterCallee, "(", g.arguments(e.Args), ")")
}

func (g *generator) arguments(args []*syntax.Arg) []piece {
	pieces := make([]piece, len(args))
	for i, arg := range args {
		switch {
		case arg.Name != nil:
			pieces[i] = piece{g.assignable(arg.Name) + "=" + g.expr(arg.Value), arg}
		case arg.Stars > 0:
			pieces[i] = piece{"**"[:arg.Stars] + g.operand(arg.Value, precBitOr), arg}
		default:
			pieces[i] = piece{g.expr(arg.Value), arg}
		}
	}
	return pieces
}

func (g *generator) comprehension(e *syntax.Comprehension) string {
	first := g.iterable(e.Clauses[0].Iter)
	var value, clauses string
	g.within(comprehensionScope, func() {
		g.scope.async = g.scope.async || e.Kind == syntax.GeneratorComprehension && g.scope.parent.kind != comprehensionScope
		targets := make([]string, len(e.Clauses))
		for i, clause := range e.Clauses {
			targets[i] = g.loopTarget(clause.Target)
		}
		for i, clause := range e.Clauses {
			iter := first
			if i > 0 {
				iter = g.iterable(clause.Iter)
			}
			if clause.Async {
				g.requireAsync(clause, "async for")
				clauses += " async"
			}
			clauses += " for " + targets[i] + " in " + iter
			for _, test := range clause.Ifs {
				clauses += " if " + g.operand(test, precOr)
			}
		}
		if e.Key != nil {
			value = g.expr(e.Key) + ": "
		}
		value += g.expr(e.Value)
	})
	switch e.Kind {
	case syntax.ListComprehension:
		return "[" + value + clauses + "]"
	case syntax.GeneratorComprehension:
		return "(" + value + clauses + ")"
	}
	return "{" + value + clauses + "}"
}

func (g *generator) iterable(e syntax.Expr) string {
	g.scope.inIter++
	defer func() { g.scope.inIter-- }()
	return g.operand(e, precOr)
}

// annotation translates a type, which Python keeps as a string.
func (g *generator) annotation(e syntax.Expr) string {
	was := g.inType
	g.inType = true
	g.flat++
	text := g.expr(e)
	g.flat--
	g.inType = was
	return text
}
