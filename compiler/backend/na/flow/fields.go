package flow

import (
	"maps"
	"slices"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

type fieldSet map[string]bool

// AlwaysFilled reports whether a field has a value whenever it is read from an instance of the class.
func (m *Module) AlwaysFilled(class *types.Class, field string) bool {
	classes, all := m.classes.Subclasses(class)
	return all && !slices.ContainsFunc(classes, func(c *types.Class) bool { return !m.Fills(c, field) })
}

// Fills reports whether constructing exactly this class gives a field its value before anything can read it.
func (m *Module) Fills(class *types.Class, field string) bool {
	if !layout.MayOmit(class, field) {
		return true
	}
	if m.filled[class] == nil {
		c := &construction{Module: m, class: class, filled: fieldSet{}}
		for _, v := range class.Fields() {
			c.filled[v.Name] = v.Default != nil && !v.Postinit
		}
		if init, ok := class.Lookup("__init__").(*types.Func); ok {
			c.call(init)
		}
		m.filled[class] = c.filled
	}
	return m.filled[class][field]
}

// construction follows a constructor for as long as it keeps the new object to itself.
type construction struct {
	*Module
	class  *types.Class
	filled fieldSet
	active []*ir.Func
}

// call follows a method of the new object, and reports whether it could be followed to its end.
func (c *construction) call(method *types.Func) bool {
	body := c.Body(method)
	if body == nil && method != nil && method.Name == "__init__" {
		// Another module has made sure of the fields that it takes for granted.
		for _, field := range c.classes.Of(method.Class).Fields {
			c.filled[field.Var.Name] = c.filled[field.Var.Name] || !field.Lazy
		}
		return method.Intrinsic != "" || method.Synthetic && c.class.Lookup("__post_init__") == nil
	}
	if body == nil || slices.Contains(c.active, body) {
		return false
	}
	c.active = append(c.active, body)
	defer func() { c.active = c.active[:len(c.active)-1] }()
	return c.run(body.Body, body.Self)
}

func (c *construction) run(body []ir.Stmt, self *ir.Local) bool {
	return !slices.ContainsFunc(body, func(s ir.Stmt) bool { return !c.step(s, self) })
}

func (c *construction) step(s ir.Stmt, self *ir.Local) bool {
	switch s := s.(type) {
	case *ir.Assign:
		if field, ok := s.Place.(*ir.Field); ok && localOf(field.X) == self && c.isPrivate(self, s.Value) {
			c.filled[field.Var.Name] = true
			return true
		}
	case *ir.If:
		return c.isPrivate(self, s.Cond) && c.either(s.Then, s.Else, self)
	case *ir.Eval:
		switch call := s.X.(type) {
		case *ir.Call:
			if call.Func.HasReceiver() && localOf(call.Args[0]) == self {
				return c.isPrivate(self, call.Args[1:]...) && c.call(call.Func)
			}
		case *ir.MethodCall:
			if localOf(call.Receiver) == self {
				return c.isPrivate(self, call.Args...) && c.call(layout.Resolve(c.class, call.Method))
			}
		case *ir.Builtin:
			if call.Func.Name == "__init__" {
				return c.isPrivate(self, call.Args[1:]...)
			}
		}
	}
	return c.keepsPrivate(self, []ir.Stmt{s})
}

// either follows both branches of an If, and keeps what both fill.
func (c *construction) either(first, second []ir.Stmt, self *ir.Local) bool {
	before := maps.Clone(c.filled)
	followed := c.run(first, self)
	afterFirst := c.filled
	c.filled = before
	followed = c.run(second, self) && followed
	maps.DeleteFunc(c.filled, func(name string, _ bool) bool { return !afterFirst[name] })
	return followed
}

func (c *construction) isPrivate(self *ir.Local, list ...ir.Expr) bool {
	return !slices.ContainsFunc(list, func(e ir.Expr) bool { return !c.keepsPrivate(self, []ir.Stmt{&ir.Eval{X: e}}) })
}

// keepsPrivate reports whether code touches the new object only through fields that are filled, and does not return.
func (c *construction) keepsPrivate(self *ir.Local, body []ir.Stmt) bool {
	private := true
	ir.Inspect(body, func(node any) bool {
		switch node := node.(type) {
		case *ir.Field:
			if localOf(node.X) == self && c.filled[node.Var.Name] {
				return false
			}
		case *ir.LocalRef:
			private = private && node.Var != self
		case *ir.Closure:
			private = private && !slices.Contains(node.Func.Captures, self)
		case *ir.Return:
			private = false
		}
		return private
	})
	return private
}
