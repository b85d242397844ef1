package check

import (
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (c *checker) jsx(expr syntax.Expr) types.Type {
	switch e := expr.(type) {
	case *syntax.JSXText:
		return types.Str
	case *syntax.JSXSlot:
		f, start := c.scope.function, c.flow.state
		f.slots++
		c.stmts(e.Stmts)
		f.slots--
		c.merge(start, c.flow.state)
	case *syntax.JSXElement:
		if e.Component != nil {
			c.reference(e.Component)
		}
		for _, attr := range e.Attrs {
			c.optional(attr.Value)
		}
		c.exprs(e.Children)
	}
	return types.Any
}

// isState reports whether name is the state of an enclosing component, which a handler assigns directly.
func (c *checker) isState(name string) bool {
	if c.scope.comprehension {
		return false
	}
	v, ok := c.scope.lookup(name).(*types.Var)
	return ok && v.Kind == types.StateVar
}

// isJSProperty reports whether e reads an entry of a dict as JavaScript does, as cart.items may.
func (c *checker) isJSProperty(e *syntax.Attr, receiver types.Type) bool {
	return c.client() && truthy(receiver).Kind() == types.DictKind && !c.called[e] && e.Name.ID != "get"
}

// assumeOuter lets a client function assign to a variable around it without global or nonlocal, as
// JavaScript does, where a local of that name could serve no purpose: the function never reads it,
// or reads it first.
func (c *checker) assumeOuter(body syntax.Node) {
	if !c.client() {
		return
	}
	for name, use := range usesIn(body) {
		symbol, ok := c.scope.parent.lookup(name).(*types.Var)
		if !ok || !use.assigned || use.declared || use.read && !use.readFirst || c.scope.own(name) != nil {
			continue
		}
		if symbol.Space == syntax.Client && (symbol.Kind == types.LocalVar || symbol.Kind == types.GlobalVar) {
			c.scope.setOuter(name, false)
			c.variableOf(symbol).owner = nil
			c.unit.dirty, c.scope.module.top.dirty = true, true
		}
	}
}

// nameUse is what a body does with a name.
type nameUse struct {
	assigned, declared bool // plainly; and with an annotation or by a loop
	read, readFirst    bool
}

func usesIn(body syntax.Node) map[string]nameUse {
	uses := map[string]nameUse{}
	var visit func(syntax.Node) bool
	visit = func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.Name:
			use := uses[n.ID]
			use.read, use.readFirst = true, use.readFirst || !use.assigned
			uses[n.ID] = use
		case *syntax.For:
			eachName(n.Target, func(name *syntax.Name) { uses[name.ID] = nameUse{declared: true} })
		case *syntax.Arg:
			syntax.Inspect(n.Value, visit)
			return false
		case *syntax.Attr:
			syntax.Inspect(n.X, visit)
			return false
		case *syntax.Assign:
			if name, ok := n.Targets[0].(*syntax.Name); ok && len(n.Targets) == 1 && n.Value != nil {
				syntax.Inspect(n.Value, visit)
				use := uses[name.ID]
				use.assigned, use.declared = true, use.declared || n.Type != nil
				uses[name.ID] = use
				return false
			}
		}
		return true
	}
	syntax.Inspect(body, visit)
	return uses
}
