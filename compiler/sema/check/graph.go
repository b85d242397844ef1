package check

import (
	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (c *checker) graphExpr(expr syntax.Expr) types.Type {
	switch e := expr.(type) {
	case *syntax.Connect:
		return c.connect(e)
	case *syntax.Disconnect:
		c.nodes(e.X)
		c.hop(e.Hop)
		c.nodes(e.Y)
		return types.Bool
	case *syntax.EdgeRef:
		return c.edgeRef(e)
	case *syntax.Spawn:
		return c.spawn(e)
	case *syntax.Filtered:
		item := types.Any
		if e.X != nil {
			item = c.itemsOf(e.X, c.expr(e.X, nil), false)
		}
		return builtins.ListOf(c.filter(e.Filter, item))
	case *syntax.AssignEach:
		t := c.expr(e.X, nil)
		c.setFields(c.itemsOf(e.X, t, false), e.Fields)
		return t
	}
	return types.Any
}

// oneOrMany returns the type of the things that t stands for, which is one of them or a list.
func oneOrMany(t types.Type) types.Type {
	return types.Map(t, func(m types.Type) types.Type {
		if m.Kind() == types.ListKind || isTuple(m) {
			return types.ItemType(m)
		}
		return m
	})
}

func isArchetype(t types.Type, base string) bool {
	return types.Assignable(t, builtins.InstanceOf(base))
}

// nodes checks an expression that gives a node or a list of nodes, and returns the type of one.
func (c *checker) nodes(e syntax.Expr) types.Type {
	areNodes := func(t types.Type) bool { return isArchetype(oneOrMany(t), "Node") }
	t := c.insist(e, c.expr(e, nil), areNodes)
	if !areNodes(t) {
		c.errorf(e, codeConnect, "a node or a list of nodes is needed here, not %s", t)
		return c.failed()
	}
	return oneOrMany(t)
}

func (c *checker) connect(e *syntax.Connect) types.Type {
	x := c.nodes(e.X)
	link := types.Type(builtins.InstanceOf("GenericEdge"))
	if e.Edge != nil {
		link = instancesOf(c.reference(e.Edge))
		if !isArchetype(link, "Edge") {
			c.errorf(e.Edge, codeEdge, "%s is not an edge", link)
			link = c.failed()
		}
	}
	c.setFields(link, e.Fields)
	y := c.nodes(e.Y)
	if e.Direction == syntax.Incoming {
		return builtins.ListOf(x)
	}
	return builtins.ListOf(y)
}

func (c *checker) setFields(t types.Type, fields []*syntax.Arg) {
	for _, field := range fields {
		if field.Name == nil {
			c.expr(field.Value, nil)
			continue
		}
		want := c.record(field.Name, c.member(field.Name, t))
		c.expect(field.Value, orElse(want, types.Any), codeAssign, "'"+field.Name.ID+"'")
	}
	c.flow.epoch++
}

// filter checks a filter over items of the given type, and returns the type of those that pass. f may be nil.
func (c *checker) filter(f *syntax.Filter, item types.Type) types.Type {
	if f == nil {
		return item
	}
	if f.Type != nil {
		item = c.filterType(f.Type)
	}
	for _, test := range f.Tests {
		if compare, ok := test.(*syntax.Compare); ok {
			if field, ok := compare.Operands[0].(*syntax.Name); ok {
				c.fieldTests[field] = item
			}
		}
		c.expr(test, nil)
	}
	return item
}

// filterType returns the type that a filter names, which may be a variable that holds a class.
func (c *checker) filterType(e syntax.Expr) types.Type {
	if name, ok := e.(*syntax.Name); ok {
		if _, isVar := c.scope.lookup(name.ID).(*types.Var); isVar {
			return c.testedType(e, c.expr(e, nil))
		}
	}
	return c.annotation(e)
}

// hop checks one step of a path, and returns the types of the edges and the nodes that it reaches.
func (c *checker) hop(h *syntax.Hop) (link, reached types.Type) {
	link, reached = c.filter(h.Edge, types.Any), types.Any
	if !isArchetype(link, "Edge") {
		c.errorf(h.Edge, codeEdge, "%s is not an edge", link)
	}
	if class := types.ClassOf(link); class != nil {
		reached = farEnd(class, h.Direction)
	}
	reached = c.filter(h.Node, reached)
	if h.Target != nil {
		c.expr(h.Target, nil)
	}
	return link, reached
}

// farEnd returns the type of the nodes that an edge leads to, by the endpoints that it or a base declares.
func farEnd(edge *types.Class, direction syntax.Direction) types.Type {
	for _, class := range edge.MRO() {
		switch {
		case class.Source == nil:
		case direction == syntax.Outgoing:
			return class.Target
		case direction == syntax.Incoming:
			return class.Source
		default:
			return types.NewUnion(class.Source, class.Target)
		}
	}
	return types.Any
}

func (c *checker) edgeRef(e *syntax.EdgeRef) types.Type {
	if e.Origin != nil {
		c.present(e.Origin, c.expr(e.Origin, nil))
	}
	var link, reached types.Type
	for _, h := range e.Hops {
		link, reached = c.hop(h)
	}
	if e.Edges {
		return builtins.ListOf(link)
	}
	return builtins.ListOf(reached)
}

func (c *checker) spawn(e *syntax.Spawn) types.Type {
	x, y := c.present(e.X, c.expr(e.X, nil)), c.present(e.Y, c.expr(e.Y, nil))
	c.flow.epoch++
	for _, t := range []types.Type{y, x} {
		if !isDynamic(t) && isArchetype(t, "Walker") {
			return t
		}
	}
	switch {
	case isDynamic(y):
		return dynamicResult(y)
	case isDynamic(x):
		return dynamicResult(x)
	}
	c.errorf(e, codeSpawn, "spawn needs a walker on one side, not %s and %s", x, y)
	return c.failed()
}

func (c *checker) visit(s *syntax.Visit) {
	if s.At != nil {
		c.expect(s.At, types.Int, codeVisit, "the position")
	}
	t := c.expr(s.Target, nil)
	places := types.NewUnion(builtins.InstanceOf("Node"), builtins.InstanceOf("Edge"), types.None)
	if !types.Assignable(oneOrMany(t), places) {
		c.errorf(s.Target, codeVisit, "only nodes and edges can be visited, not %s", t)
	}
	start := c.flow.state
	c.merge(start, c.blockFrom(start, s.Else))
}

func (c *checker) typedBlock(s *syntax.TypedBlock) {
	t, start := c.annotation(s.Type), c.flow.state
	if method := c.scope.function.method(); method != nil && method.implicit.Counterpart != nil {
		c.flow.set(&c.variableOf(method.implicit.Counterpart).place, fact{t: t, epoch: c.flow.epoch})
	} else {
		c.nativef(s, diag.Unsupported, "a typed block belongs in an ability")
	}
	c.block(s.Body)
	c.merge(start, c.flow.state)
}

// declareReports declares a walker's "has reports", which only gives the built-in property a type.
func (c *checker) declareReports(decl types.Decl, field *syntax.Field) {
	builtin := builtins.Class("Walker").Own("reports").(*types.Property)
	property := &types.Property{Decl: decl, Type: builtin.Type, Getter: builtin.Getter}
	c.add(field.Name, property)
	c.info().Decls[field] = property
	c.later(func() { property.Type = c.annotation(field.Type) })
}
