package cl

import (
	"slices"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// flattener rids a function of Seq, since a JavaScript expression cannot hold statements.
type flattener struct{ out []ir.Stmt }

func flatten(fn *ir.Func) { fn.Body = new(flattener).list(fn.Body) }

// collect returns the statements that build emits.
func (l *flattener) collect(build func()) []ir.Stmt {
	outer := l.out
	l.out = nil
	build()
	inner := l.out
	l.out = outer
	return inner
}

func (l *flattener) list(stmts []ir.Stmt) []ir.Stmt {
	return l.collect(func() {
		for _, s := range stmts {
			l.stmt(s)
		}
	})
}

// apart flattens the expression in slot, and returns the statements that must run before it.
func (l *flattener) apart(slot *ir.Expr) []ir.Stmt {
	return l.collect(func() { *slot = l.expr(*slot) })
}

func (l *flattener) stmt(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.While:
		before := l.apart(&s.Cond)
		s.Body, s.Post = l.list(s.Body), l.list(s.Post)
		if len(before) > 0 {
			leave := &ir.If{At: s.At, Cond: negation(s.Cond), Then: []ir.Stmt{&ir.Break{At: s.At, Label: s.Label}}}
			s.Cond, s.Body = &ir.Const{Typed: ir.TypedAt(s.Cond, types.Bool), Value: true}, slices.Concat(before, []ir.Stmt{leave}, s.Body)
		}
	case *ir.DeclareState:
		l.enclose(&s.Initial) // it runs on the first render only
	default:
		var slots []*ir.Expr
		ir.Parts{
			Expr:  func(slot *ir.Expr) { slots = append(slots, slot) },
			Stmts: func(list *[]ir.Stmt) { *list = l.list(*list) },
		}.OfStmt(s)
		if assign, ok := s.(*ir.Assign); ok {
			l.assignment(assign)
		} else {
			l.operands(slots)
		}
	}
	l.out = append(l.out, s)
}

// assignment keeps Python's order, in which the value comes before the place.
func (l *flattener) assignment(s *ir.Assign) {
	l.operands([]*ir.Expr{&s.Value, &s.Place})
	parts := slotsOf(s.Place)
	if slices.ContainsFunc(parts, func(part *ir.Expr) bool { return interferes(s.Value, *part) }) {
		l.spill(&s.Value, nil)
	}
}

// interferes reports whether it may matter which of two expressions is evaluated first.
func interferes(a, b ir.Expr) bool {
	return !isSteady(a, nil) && !isSteady(b, nil) && (has(a, hasEffect) || has(b, hasEffect))
}

func hasEffect(node any) bool {
	switch node := node.(type) {
	case *ir.Builtin:
		return !inlined[node.Func.Intrinsic].pure
	case *ir.Call, *ir.MethodCall, *ir.ValueCall, *ir.DynamicCall, *ir.New, *ir.DynamicNew, *ir.RemoteSpawn:
		return true
	}
	return suspends(node)
}

func suspends(node any) bool {
	switch node.(type) {
	case *ir.Await, *ir.Yield:
		return true
	}
	return false
}

// has reports whether match accepts a node of e, outside closures.
func has(e ir.Expr, match func(any) bool) bool { return ir.Contains([]ir.Stmt{&ir.Eval{X: e}}, match) }

func slotsOf(e ir.Expr) (slots []*ir.Expr) {
	ir.Parts{Expr: func(slot *ir.Expr) { slots = append(slots, slot) }}.OfExpr(e)
	return slots
}

func (l *flattener) expr(e ir.Expr) ir.Expr {
	if short := shortCircuit(e); short != nil {
		e = short
	}
	switch e := e.(type) {
	case *ir.Seq:
		l.out = append(l.out, l.list(e.Stmts)...)
		return l.expr(e.Value)
	case *ir.Closure:
		flatten(e.Func)
	case *ir.Cond:
		return l.choice(e)
	case *ir.Binary:
		if e.Op == syntax.And || e.Op == syntax.Or {
			return l.logical(e)
		}
		l.operands(slotsOf(e))
	case *ir.Element:
		l.element(e)
	case *ir.Builtin:
		markCollected(e.Func, e.Args)
		l.operands(slotsOf(e))
	case *ir.New:
		markCollected(e.Init, e.Args)
		l.operands(slotsOf(e))
	case *ir.DynamicCall:
		slots := slotsOf(e)
		if method, ok := e.Callee.(*ir.DynamicMember); ok {
			slots[0] = &method.X // a method must stay with its receiver
		}
		l.operands(slots)
	default:
		l.operands(slotsOf(e))
	}
	return e
}

// element keeps the shape of a JSX tree by running the statements of each part in a function.
func (l *flattener) element(e *ir.Element) {
	if has(e, suspends) {
		l.operands(slotsOf(e))
		return
	}
	for _, slot := range slotsOf(e) {
		if starred, ok := (*slot).(*ir.Spread); ok {
			slot = &starred.X
		}
		l.enclose(slot)
	}
}

// enclose moves the statements of an expression into a function that is called on the spot.
func (l *flattener) enclose(slot *ir.Expr) {
	before := l.apart(slot)
	if len(before) == 0 {
		return
	}
	value := *slot
	sig := &types.Signature{Result: value.Type()}
	body := append(before, &ir.Return{At: ir.At{Span: value.Where()}, Value: value})
	fn := &ir.Func{Span: value.Where(), Symbol: &types.Func{Sig: sig, Local: true}, Body: body}
	*slot = &ir.ValueCall{Typed: ir.TypedAt(value, value.Type()), Callee: &ir.Closure{Typed: ir.TypedAt(value, sig), Func: fn}}
}

// operands flattens expressions that are evaluated in order.
func (l *flattener) operands(slots []*ir.Expr) {
	for i, slot := range slots {
		if before := l.apart(slot); len(before) > 0 {
			for _, earlier := range slots[:i] {
				l.spill(earlier, before)
			}
			l.out = append(l.out, before...)
		}
	}
}

// spill evaluates an expression now, unless it would give the same after the statements.
// What later steps look into, such as a conversion, keeps its outer shape.
func (l *flattener) spill(slot *ir.Expr, later []ir.Stmt) {
	if isSteady(*slot, later) {
		return
	}
	var parts []*ir.Expr
	switch e := (*slot).(type) {
	case *ir.Convert:
		copied := *e // it may stand in the tree twice
		*slot, parts = &copied, []*ir.Expr{&copied.X}
	case *ir.Make, *ir.Spread:
		parts = slotsOf(e)
	default:
		temp := temporary(e)
		*slot, l.out = temp, append(l.out, store(temp, e))
	}
	for _, part := range parts {
		l.spill(part, later)
	}
}

func isSteady(e ir.Expr, later []ir.Stmt) bool {
	switch e := e.(type) {
	case *ir.Const, *ir.EnumRef, *ir.FuncRef, *ir.ClassRef, *ir.Closure, *ir.IsMain:
		return true
	case *ir.LocalRef:
		return !e.Var.Shared && !ir.Contains(later, func(node any) bool {
			s, ok := node.(ir.Stmt)
			return ok && slices.Contains(ir.Bound(s), e.Var)
		})
	}
	return false
}

func temporary(like ir.Expr) *ir.LocalRef {
	return &ir.LocalRef{Typed: ir.TypedAt(like, like.Type()), Var: &ir.Local{Name: ".", Type: like.Type()}}
}

func store(place, value ir.Expr) ir.Stmt {
	return &ir.Assign{At: ir.At{Span: value.Where()}, Value: value, Place: place}
}

func negation(e ir.Expr) ir.Expr {
	return &ir.Unary{Typed: ir.TypedAt(e, types.Bool), Op: syntax.Not, X: e}
}

func (l *flattener) choice(e *ir.Cond) ir.Expr {
	e.If = l.expr(e.If)
	then, otherwise := l.apart(&e.Then), l.apart(&e.Else)
	if len(then) == 0 && len(otherwise) == 0 {
		return e
	}
	result := temporary(e)
	l.out = append(l.out, &ir.If{
		At: ir.At{Span: e.Span}, Cond: e.If,
		Then: append(then, store(result, e.Then)), Else: append(otherwise, store(result, e.Else)),
	})
	return result
}

func (l *flattener) logical(e *ir.Binary) ir.Expr {
	e.X = l.expr(e.X)
	before := l.apart(&e.Y)
	if len(before) == 0 {
		return e
	}
	result := temporary(e)
	undecided := ir.Expr(result)
	if e.Op == syntax.Or {
		undecided = negation(result)
	}
	l.out = append(l.out, store(result, e.X), &ir.If{At: ir.At{Span: e.Span}, Cond: undecided, Then: append(before, store(result, e.Y))})
	return result
}

// shortCircuit recognises an "and" or an "or" that JavaScript's operator can do, or returns nil.
// The result is a Binary whose operands need not be bools.
func shortCircuit(e ir.Expr) ir.Expr {
	var held *ir.Assign
	if seq, ok := e.(*ir.Seq); ok && len(seq.Stmts) == 1 {
		if held, ok = seq.Stmts[0].(*ir.Assign); ok {
			e = seq.Value
		}
	}
	choice, ok := e.(*ir.Cond)
	if !ok || hasFloats(choice.T) {
		return nil
	}
	first := choice.If
	if truth, ok := first.(*ir.Truth); ok {
		first = truth.X
	}
	op, second := syntax.And, choice.Then
	if sameVariable(first, choice.Then) {
		op, second = syntax.Or, choice.Else
	} else if !sameVariable(first, choice.Else) {
		return nil
	}
	if held != nil {
		mentioned := has(second, func(node any) bool { e, ok := node.(ir.Expr); return ok && sameVariable(first, e) })
		if mentioned || !sameVariable(first, held.Place) || !first.(*ir.LocalRef).Var.IsTemporary() {
			return nil
		}
		first = held.Value
	}
	if !hasNativeTruth(first.Type()) || types.Has(first.Type(), types.Bool) && !holdsBool(choice.T) {
		return nil
	}
	return &ir.Binary{Typed: choice.Typed, Op: op, X: first, Y: second}
}

// sameVariable reports whether a reads a variable, and b reads the same one, perhaps as another type.
func sameVariable(a, b ir.Expr) bool {
	for convert, ok := b.(*ir.Convert); ok; convert, ok = b.(*ir.Convert) {
		b = convert.X
	}
	x, xIsVariable := a.(*ir.LocalRef)
	y, yIsVariable := b.(*ir.LocalRef)
	return xIsVariable && yIsVariable && x.Var == y.Var
}
