package check

import (
	"slices"

	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (c *checker) unary(e *syntax.Unary, want types.Type) types.Type {
	switch e.Op {
	case syntax.Not:
		return c.logical(e, nil)
	case syntax.Await:
		return c.await(e, want)
	case syntax.Flow, syntax.Wait, syntax.Ref:
		c.expr(e.X, nil)
		c.flow.epoch++
		return types.Any
	}
	result := func(t types.Type) types.Type {
		return types.Map(t, func(m types.Type) types.Type { return c.unaryResult(e.Op, m) })
	}
	t := c.insist(e.X, c.expr(e.X, nil), func(t types.Type) bool { return result(t) != nil })
	if r := result(t); r != nil {
		return r
	}
	c.errorf(e, codeUnary, "operator %s does not apply to %s", e.Op, t)
	return c.failed()
}

func (c *checker) unaryResult(op syntax.Op, t types.Type) types.Type {
	switch t = operandType(t); {
	case t == types.Bool:
		return types.Int
	case types.IsInteger(t) || types.IsFloat(t) && op != syntax.Invert:
		return t
	}
	return c.invoke(t, op.Method(""))
}

func (c *checker) await(e *syntax.Unary, want types.Type) types.Type {
	defer func() { c.flow.epoch++ }()
	if call, ok := e.X.(*syntax.Call); ok {
		return c.record(call, c.call(call, want, true))
	}
	return c.expr(e.X, nil)
}

// operandType returns the type that t has in arithmetic: an enum of ints is an int.
func operandType(t types.Type) types.Type {
	if wider := types.Widened(t); wider != nil {
		return wider
	}
	return t
}

// logical checks not, and, or where a value is wanted.
func (c *checker) logical(e syntax.Expr, want types.Type) types.Type {
	t, yes, no := c.test(e, want)
	c.merge(yes, no)
	return t
}

func (c *checker) binary(e *syntax.Binary, want types.Type) types.Type {
	if e.Op == syntax.And || e.Op == syntax.Or {
		return c.logical(e, want)
	}
	var hint types.Type
	if want != nil && want.Kind() != types.FuncKind && (e.Op == syntax.Add || e.Op == syntax.Mul || e.Op == syntax.BitOr) {
		hint = types.Filter(want, isMutableContainer)
	}
	x := c.expr(e.X, hint)
	y := c.expr(e.Y, c.operandHint(e.Op, x, hint))
	return c.operate(operation{op: e.Op, at: e, x: e.X, y: e.Y}, x, y)
}

func isMutableContainer(t types.Type) bool {
	return t.Kind() == types.ListKind || t.Kind() == types.DictKind || t.Kind() == types.SetKind
}

// operandHint returns what the right operand should aim for, given the left one's type.
func (c *checker) operandHint(op syntax.Op, x, otherwise types.Type) types.Type {
	if isMutableContainer(x) {
		return x
	}
	if x.Kind() == types.ObjectKind {
		return parameterType(x, op.Method(""), 0)
	}
	return otherwise
}

// operation is a binary operator with its operands.
type operation struct {
	op      syntax.Op
	at      syntax.Node
	x, y    syntax.Expr
	inPlace bool
}

// operate returns the result of an operation on operands of types x and y.
func (c *checker) operate(o operation, x, y types.Type) types.Type {
	result := c.overMembers(o, x, y, c.binaryResult)
	if result == nil {
		return c.failed()
	}
	if x.Kind() == types.ObjectKind || y.Kind() == types.ObjectKind {
		c.flow.epoch++
	}
	return result
}

// overMembers applies an operation to each pair of members of x and y. It reports one that fails, and returns nil.
func (c *checker) overMembers(o operation, x, y types.Type, apply func(o operation, x, y types.Type) types.Type) types.Type {
	attempt := func(x, y types.Type) types.Type {
		return types.Map(operandType(x), func(a types.Type) types.Type {
			return types.Map(operandType(y), func(b types.Type) types.Type { return apply(o, operandType(a), operandType(b)) })
		})
	}
	if result := attempt(x, y); result != nil {
		return result
	}
	x, y = c.insist(o.x, x, isNot(x)), c.insist(o.y, y, isNot(y))
	if result := attempt(x, y); result != nil {
		return result
	}
	d := c.errorf(o.at, codeOperands, "operator %s does not apply to %s and %s", o.op, x, y)
	if a, b := types.Without(x, types.None), types.Without(y, types.None); a != types.Never && b != types.Never && attempt(a, b) != nil {
		d.Help = helpNone
	}
	return nil
}

func isNot(t types.Type) func(types.Type) bool {
	return func(other types.Type) bool { return other != t }
}

func (c *checker) binaryResult(o operation, x, y types.Type) types.Type {
	switch {
	case isBlank(x):
		return x
	case isBlank(y):
		return y
	case types.IsNumber(x) && types.IsNumber(y):
		return arithmetic(o, x, y)
	case o.op == syntax.Mod && (x == types.Str || x == types.Bytes):
		return x
	case o.inPlace && o.op == syntax.Add && x.Kind() == types.ListKind:
		return c.extended(x, itemType(y))
	case isDynamic(x) || isDynamic(y) && x.Kind() != types.ObjectKind:
		return types.Any
	}
	if result := c.containerResult(o.op, x, y); result != nil {
		return result
	}
	if o.inPlace {
		if result := c.invoke(x, o.op.Method("i"), y); result != nil {
			return result
		}
	}
	if result := c.invoke(x, o.op.Method(""), y); result != nil {
		return result
	}
	return c.invoke(y, o.op.Method("r"), x)
}

// extended returns the type of a list after items of another type are added to it, or nil if they do not fit.
func (c *checker) extended(list, item types.Type) types.Type {
	if item == nil {
		return nil
	}
	if g := c.guessOf(list); g != nil {
		c.store(g, item)
	} else if !c.fits(nil, item, types.Arg(list, 0)) {
		return nil
	}
	return c.refresh(list)
}

func arithmetic(o operation, x, y types.Type) types.Type {
	bitwise := o.op == syntax.BitAnd || o.op == syntax.BitOr || o.op == syntax.BitXor
	shift := o.op == syntax.ShiftLeft || o.op == syntax.ShiftRight
	common := types.CommonNumber(x, y)
	switch {
	case o.op == syntax.MatMul || (bitwise || shift) && types.IsFloat(common):
		return nil
	case bitwise && x == types.Bool && y == types.Bool:
		return types.Bool
	case shift:
		return types.CommonNumber(x, types.Int)
	case types.IsFloat(common):
		return common
	case o.op == syntax.Div:
		return types.Float
	case o.op == syntax.Pow:
		if n, ok := constantInt(o.y); ok && n < 0 {
			return types.Float
		}
	}
	return common
}

// containerResult covers the operators of built-in types that their declarations cannot express.
func (c *checker) containerResult(op syntax.Op, x, y types.Type) types.Type {
	switch {
	case op == syntax.Mul && isCount(x) && isRepeatable(y):
		return repeated(y)
	case op == syntax.Mul && isCount(y) && isRepeatable(x):
		return repeated(x)
	case op == syntax.Add && isTuple(x) && isTuple(y):
		return concatenated(x, y)
	case op == syntax.BitOr && isTypeValue(x) && isTypeValue(y):
		return &types.ClassType{Of: types.NewUnion(instancesOf(x), instancesOf(y))}
	case op == syntax.Add && x.Kind() == types.ListKind && y.Kind() == types.ListKind,
		op == syntax.BitOr && x.Kind() == types.DictKind && y.Kind() == types.DictKind:
		return c.combined(x, y)
	case isSetOperator(op) && isSetLike(x) && isSetLike(y):
		return c.setResult(op, x, y)
	}
	return nil
}

func isCount(t types.Type) bool     { return t == types.Bool || types.IsInteger(t) }
func isTuple(t types.Type) bool     { return t.Kind() == types.TupleKind || t.Kind() == types.SequenceKind }
func isTypeValue(t types.Type) bool { return t == types.None || t.Kind() == types.ClassKind }

func isRepeatable(t types.Type) bool {
	return t == types.Str || t == types.Bytes || t.Kind() == types.ListKind || isTuple(t)
}

func isSetOperator(op syntax.Op) bool {
	return op == syntax.BitOr || op == syntax.BitAnd || op == syntax.BitXor || op == syntax.Sub
}

// isSetLike includes the views of a dict.
func isSetLike(t types.Type) bool {
	return t.Kind() == types.SetKind || t.Kind() == types.FrozenSetKind || t.Kind() == types.IterableKind
}

func repeated(t types.Type) types.Type {
	if t.Kind() == types.TupleKind {
		return builtins.SequenceOf(types.ItemType(t))
	}
	return t
}

func concatenated(x, y types.Type) types.Type {
	a, aFixed := x.(*types.Tuple)
	b, bFixed := y.(*types.Tuple)
	if aFixed && bFixed {
		return &types.Tuple{Items: slices.Concat(a.Items, b.Items)}
	}
	return builtins.SequenceOf(types.NewUnion(types.ItemType(x), types.ItemType(y)))
}

// combined returns the type of a new container with the contents of two of one class.
func (c *checker) combined(x, y types.Type) types.Type {
	if blend := c.blend(x, y); blend != nil {
		return blend
	}
	a, b := c.refresh(x).(*types.Instance), c.refresh(y).(*types.Instance)
	if types.Identical(a, b) {
		return a
	}
	both := &types.Instance{Class: a.Class}
	for i, arg := range a.Args {
		both.Args = append(both.Args, c.join(arg, b.Args[i]))
	}
	return both
}

func (c *checker) setResult(op syntax.Op, x, y types.Type) types.Type {
	if x.Kind() == types.IterableKind {
		x = builtins.SetOf(types.Arg(x, 0))
	}
	if x.Kind() == y.Kind() && (op == syntax.BitOr || op == syntax.BitXor || c.guessOf(y) != nil) {
		return c.combined(x, y)
	}
	return x
}

func (c *checker) compare(e *syntax.Compare) types.Type {
	x := c.expr(e.Operands[0], nil)
	for i, op := range e.Ops {
		var hint types.Type
		if op != syntax.In && op != syntax.NotIn && isCompound(x) && x.Kind() != types.FuncKind && c.guessOf(x) == nil {
			hint = x
		}
		y := c.expr(e.Operands[i+1], hint)
		c.comparison(operation{op: op, at: e, x: e.Operands[i], y: e.Operands[i+1]}, x, y)
		x = y
	}
	return types.Bool
}

func (c *checker) comparison(o operation, x, y types.Type) {
	switch o.op {
	case syntax.Eq, syntax.NotEq:
		if x.Kind() == y.Kind() && isMutableContainer(x) && (covers(x, y) || covers(y, x)) {
			c.unify(x, y)
		}
	case syntax.In, syntax.NotIn:
		c.overMembers(o, x, y, c.membership)
	case syntax.Less, syntax.LessEq, syntax.Greater, syntax.GreaterEq:
		c.overMembers(o, x, y, c.ordering)
	}
}

func (c *checker) ordering(o operation, x, y types.Type) types.Type {
	switch {
	case isDynamic(x) || isDynamic(y), types.IsNumber(x) && types.IsNumber(y),
		x.Kind() == y.Kind() && isRepeatable(x), isTuple(x) && isTuple(y), isSetLike(x) && isSetLike(y),
		c.invoke(x, o.op.Method(""), y) != nil, c.invoke(y, o.op.Mirrored().Method(""), x) != nil:
		return types.Bool
	}
	return nil
}

func (c *checker) membership(_ operation, item, container types.Type) types.Type {
	switch {
	case container == types.Str && item != types.Str && !isDynamic(item):
		return nil
	case isMutableContainer(container) && isBlank(types.Arg(container, 0)) && c.guessOf(container) != nil:
		c.store(c.guessOf(container), item)
	case itemType(container) == nil && c.invoke(container, "__contains__", item) == nil:
		return nil
	}
	return types.Bool
}
