package check

import (
	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (c *checker) record(e syntax.Expr, t types.Type) types.Type {
	c.info().Types[e] = t
	return t
}

// expr checks e and returns its type. A literal or a lambda aims for the type want, which may be
// nil; whether it gets there is for the caller to check.
func (c *checker) expr(e syntax.Expr, want types.Type) types.Type {
	return c.record(e, c.infer(e, want))
}

func (c *checker) exprs(list []syntax.Expr) {
	for _, e := range list {
		c.expr(e, nil)
	}
}

// expect checks that e has a type that fits want; what names the place in the message.
func (c *checker) expect(e syntax.Expr, want types.Type, code diag.Code, what string) {
	if t := c.expr(e, want); !c.fits(e, t, want) {
		c.mismatch(e, code, t, want, what)
	}
}

// fits reports whether e, of type t, can stand for want, and makes it do so. e may be nil.
func (c *checker) fits(e syntax.Expr, t, want types.Type) bool {
	t = c.insist(e, t, func(t types.Type) bool { return c.couldFit(t, want) })
	c.adapt(t, want)
	return types.Assignable(c.refresh(t), c.refresh(want))
}

func (c *checker) infer(expr syntax.Expr, want types.Type) types.Type {
	switch e := expr.(type) {
	case *syntax.Name, *syntax.Attr:
		return c.asValue(e, c.reference(e), want)
	case *syntax.IntLit:
		return types.Int
	case *syntax.FloatLit:
		return types.Float
	case *syntax.BoolLit:
		return types.Bool
	case *syntax.NoneLit:
		return types.None
	case *syntax.StringLit:
		if e.Bytes {
			return types.Bytes
		}
		return types.Str
	case *syntax.FString:
		c.exprs(e.Parts)
		return types.Str
	case *syntax.Interpolation:
		return c.interpolation(e)
	case *syntax.ListLit:
		return c.collection(e, "list", e.Items, want)
	case *syntax.SetLit:
		return c.collection(e, "set", e.Items, want)
	case *syntax.TupleLit:
		return c.tuple(e, want)
	case *syntax.DictLit:
		return c.dict(e, want)
	case *syntax.Comprehension:
		return c.comprehension(e, want)
	case *syntax.Starred:
		return c.expr(e.X, nil)
	case *syntax.Lambda:
		return c.lambda(e, want)
	}
	return c.inferOperation(expr, want)
}

func (c *checker) inferOperation(expr syntax.Expr, want types.Type) types.Type {
	switch e := expr.(type) {
	case *syntax.Unary:
		return c.unary(e, want)
	case *syntax.Binary:
		return c.binary(e, want)
	case *syntax.Compare:
		return c.compare(e)
	case *syntax.Conditional:
		return c.conditional(e, want)
	case *syntax.Walrus:
		return c.walrus(e)
	case *syntax.Cast:
		t := c.annotation(e.Type)
		c.expr(e.X, t)
		return t
	case *syntax.By:
		c.untyped(e.X)
		c.expr(e.Model, nil)
	case *syntax.Index:
		return c.index(e)
	case *syntax.Slice:
		c.slice(e)
	case *syntax.Call:
		return c.call(e, want, false)
	case *syntax.Yield:
		return c.yield(e)
	case *syntax.JSXElement, *syntax.JSXSlot, *syntax.JSXText:
		return c.jsx(e)
	case *syntax.BadExpr:
		return types.Invalid
	case *syntax.EllipsisLit:
	default:
		return c.graphExpr(expr)
	}
	return types.Any
}

// reference returns the type of a name or a member, without making a value of a function or a class.
func (c *checker) reference(e syntax.Expr) types.Type {
	switch e := e.(type) {
	case *syntax.Name:
		return c.record(e, c.name(e))
	case *syntax.Attr:
		return c.record(e, c.attr(e))
	}
	return c.expr(e, nil)
}

func (c *checker) name(e *syntax.Name) types.Type {
	if item := c.fieldTests[e]; item != nil {
		return c.member(e, item)
	}
	if t := c.implicitName(e); t != nil {
		return t
	}
	object := c.resolve(e)
	c.completeAlias(object)
	switch o := object.(type) {
	case nil:
		return c.failed()
	case *types.Var:
		return c.readVariable(e, o)
	case *types.Foreign:
		if o.From == pythonBuiltinsModule && (o.Item == "__name__" || o.Item == "__file__") {
			return types.Str
		}
	}
	return c.typeOf(object)
}

// implicitName returns the type of root, super or Self, unless the program means something else by it.
func (c *checker) implicitName(e *syntax.Name) types.Type {
	if e.ID != "root" && e.ID != "super" && e.ID != "Self" || c.scope.lookup(e.ID) != nil {
		return nil
	}
	if e.ID == "root" {
		return builtins.InstanceOf("Root")
	}
	method := c.scope.function.method()
	if method == nil {
		return nil
	}
	var object types.Object = method.symbol.Class
	if self := method.implicit.Self; self != nil && (e.ID == "super" || method.symbol.ClassMethod) {
		object = self
	} else if e.ID == "super" {
		return nil
	}
	c.info().Uses[e] = object
	return types.TypeOf(object)
}

// typeOf is types.TypeOf, for an object that may be inferred or decorated.
func (c *checker) typeOf(object types.Object) types.Type {
	switch o := object.(type) {
	case *types.Var:
		return c.storedType(o)
	case *types.Func:
		if c.replaced(o) {
			return types.Any
		}
	}
	return types.TypeOf(object)
}

func (c *checker) interpolation(e *syntax.Interpolation) types.Type {
	t := c.expr(e.Value, nil)
	if e.Spec != nil {
		c.present(e.Value, t)
		c.expr(e.Spec, nil)
	}
	return types.Str
}

func (c *checker) conditional(e *syntax.Conditional, want types.Type) types.Type {
	_, yes, no := c.test(e.Cond, nil)
	c.flow.goTo(yes)
	then, afterThen := c.expr(e.Then, want), c.flow.state
	c.flow.goTo(no)
	otherwise := c.expr(e.Else, want)
	c.merge(afterThen, c.flow.state)
	return c.oneOf(want, operand{e.Then, then}, operand{e.Else, otherwise})
}

// operand is a checked expression; e may be nil.
type operand struct {
	e syntax.Expr
	t types.Type
}

// oneOf returns the type of a value that is a or b.
func (c *checker) oneOf(want types.Type, a, b operand) types.Type {
	t := c.joinItems(a.t, b.t)
	if want == nil || want == types.Any || want.Kind() == types.FuncKind {
		return t
	}
	if (!types.Assignable(t, want) || types.IsNumber(want) && t.Kind() == types.UnionKind) &&
		c.allFit([]operand{a, b}, want) {
		return want
	}
	return t
}

// allFit reports whether every operand fits want, and only then makes them do so.
func (c *checker) allFit(operands []operand, want types.Type) bool {
	for _, o := range operands {
		if hunch := c.hunches[o.e]; !c.couldFit(o.t, want) && (hunch == nil || !c.couldFit(hunch, want)) {
			return false
		}
	}
	for _, o := range operands {
		c.fits(o.e, o.t, want)
	}
	return true
}

func (c *checker) walrus(e *syntax.Walrus) types.Type {
	inner := c.scope
	for c.scope.comprehension {
		c.scope = c.scope.parent
	}
	s := c.slot(e.Target, nil)
	c.scope = inner
	t := c.expr(e.Value, s.hint())
	c.fill(s, e.Value, t)
	if s.holds != nil && s.holds != types.Any && s.holds.Kind() != types.UnionKind {
		return s.holds
	}
	return t
}
