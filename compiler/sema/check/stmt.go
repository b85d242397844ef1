package check

import (
	"rules_jac/compiler/internal/work"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (c *checker) block(b *syntax.Block) {
	if b != nil {
		c.stmts(b.Stmts)
	}
}

func (c *checker) stmts(list []syntax.Stmt) {
	for _, stmt := range list {
		c.stmt(stmt)
	}
}

func (c *checker) stmt(stmt syntax.Stmt) {
	defer work.Blame(stmt)
	switch s := stmt.(type) {
	case *syntax.ExprStmt:
		c.expr(s.X, nil)
	case *syntax.Assign:
		c.assign(s)
	case *syntax.AugAssign:
		c.augAssign(s)
	case *syntax.Return:
		c.returnStmt(s)
	case *syntax.Jump:
		c.jump(s)
	case *syntax.Raise:
		c.raise(s)
	case *syntax.Assert:
		c.assert(s)
	case *syntax.Delete:
		c.delete(s.Target)
	case *syntax.Outer:
		c.outer(s)
	case *syntax.Visit:
		c.visit(s)
	case *syntax.Report:
		c.expr(s.Value, nil)
	case *syntax.If:
		c.ifStmt(s)
	case *syntax.While:
		c.while(s, s.Cond, s.Body, nil, s.Else)
	case *syntax.ForTo:
		c.assign(s.Init)
		c.while(s, s.Cond, s.Body, s.Step, s.Else)
	case *syntax.For:
		c.forStmt(s)
	case *syntax.Try:
		c.try(s)
	case *syntax.With:
		c.with(s)
	case *syntax.Match:
		c.match(s)
	case *syntax.TypedBlock:
		c.typedBlock(s)
	default:
		c.declarationStmt(stmt)
	}
}

func (c *checker) declarationStmt(stmt syntax.Stmt) {
	switch s := stmt.(type) {
	case *syntax.Entry:
		c.block(s.Body)
	case *syntax.Glob:
		for _, assign := range s.Vars {
			c.assign(assign)
		}
	case *syntax.Has:
		for _, field := range s.Fields {
			c.field(field)
		}
	case *syntax.EnumMember:
		c.enumMember(s)
	case *syntax.Import:
		c.stmts(s.Decls)
	default:
		c.declaration(stmt)
	}
}

func (c *checker) field(field *syntax.Field) {
	for _, accessor := range field.Accessors {
		c.funcDecl(accessor)
	}
	member := c.info().Decls[field]
	if isStructField(member) && isNullFunction(field.Default, types.TypeOf(member)) {
		c.expr(field.Default, nil)
	} else if field.Default != nil {
		c.expect(field.Default, types.TypeOf(member), codeAssign, "the default of '"+field.Name.ID+"'")
	}
}

func (c *checker) ifStmt(s *syntax.If) {
	_, yes, no := c.test(s.Cond, nil)
	c.merge(c.blockFrom(yes, s.Then), c.blockFrom(no, s.Else))
}

// blockFrom checks b, starting in the given state, and returns the state at its end.
func (c *checker) blockFrom(start state, b *syntax.Block) state {
	if b == nil {
		return start
	}
	c.flow.goTo(start)
	c.block(b)
	return c.flow.state
}

func (c *checker) assert(s *syntax.Assert) {
	_, yes, no := c.test(s.Test, nil)
	c.flow.goTo(no)
	c.optional(s.Message)
	c.flow.goTo(yes)
}

func (c *checker) raise(s *syntax.Raise) {
	if s.Value != nil {
		t := c.present(s.Value, c.expr(s.Value, nil))
		if !c.client() && !types.Assignable(instancesOf(t), builtins.InstanceOf("BaseException")) {
			c.errorf(s.Value, codeRaise, "%s cannot be raised, because it is not an exception", t)
		}
	}
	c.optional(s.Cause)
	c.flow.reach = ended
}

// instancesOf turns each class in t into its instances.
func instancesOf(t types.Type) types.Type {
	return types.Map(t, func(m types.Type) types.Type {
		if class, ok := m.(*types.ClassType); ok {
			return class.Of
		}
		return m
	})
}

func (c *checker) outer(s *syntax.Outer) {
	for _, name := range s.Names {
		c.record(name, types.TypeOf(c.resolve(name)))
	}
}

func (c *checker) with(s *syntax.With) {
	swallows := false
	for _, item := range s.Items {
		entered, exited := c.contextManager(item.Value, s.Async)
		swallows = swallows || exited == types.Bool
		if item.Target != nil {
			c.assignType(item.Target, entered)
		}
	}
	c.flow.epoch++
	start, mark := c.flow.state, c.flow.record()
	c.block(s.Body)
	if end := c.flow.state; swallows && end.reach == reached {
		c.interrupted(start, mark)
		c.merge(end, c.flow.state)
	}
	c.flow.stopRecording()
	c.flow.epoch++
}

// contextManager returns the results of the __enter__ and the __exit__ of e.
func (c *checker) contextManager(e syntax.Expr, async bool) (entered, exited types.Type) {
	t := c.present(e, c.expr(e, nil))
	if async {
		return types.Any, types.Any
	}
	entered = types.Map(t, func(m types.Type) types.Type { return c.invoke(m, "__enter__") })
	exited = types.Map(t, func(m types.Type) types.Type { return c.invoke(m, "__exit__", types.Any, types.Any, types.Any) })
	if entered == nil || exited == nil {
		c.errorf(e, codeContextManager, "%s cannot be used in a with statement", t).
			Help = "it needs __enter__() and __exit__(kind, error, trace)"
		return c.failed(), types.None
	}
	return entered, exited
}
