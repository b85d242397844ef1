package check

import (
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// aims returns the instances of a container class that would fit want.
func (c *checker) aims(class string, want types.Type) []*types.Instance {
	if want == nil {
		return nil
	}
	// Whoever takes an untyped container may put anything in it.
	if bare := types.Bare(builtins.Class(class)); want == types.Any && c.native() && isMutableContainer(bare) {
		want = bare
	}
	var found []*types.Instance
	for _, m := range types.Members(want) {
		instance, ok := m.(*types.Instance)
		switch {
		case !ok:
		case instance.Class == builtins.Class(class):
			found = append(found, instance)
		case m.Kind() == types.IterableKind && class != "dict" && instance.Args[0] != types.Any:
			found = append(found, builtins.InstanceOf(class, instance.Args[0]))
		}
	}
	return found
}

// argumentHint returns what the contents at a type argument should aim for, or nil.
func argumentHint(targets []*types.Instance, i int) types.Type {
	if len(targets) != 1 {
		return nil
	}
	return targets[0].Args[i]
}

// container returns the type of a container with the given contents for each type argument: the
// first target that they fit, or else a guess.
func (c *checker) container(e syntax.Expr, class string, targets []*types.Instance, contents ...[]operand) types.Type {
	for _, target := range targets {
		if c.guessOf(target) == nil && c.holdsAll(target, contents) {
			return target
		}
	}
	natural := builtins.InstanceOf(class)
	for _, operands := range contents {
		t := types.Never
		for _, o := range operands {
			t = c.joinItems(t, o.t)
		}
		// JavaScript would forget that an untyped 2.0 is a float.
		if len(targets) == 0 && (!c.client() || class == "dict" || !types.Contains(t, types.IsFloat)) {
			t = loosened(t)
		}
		natural.Args = append(natural.Args, t)
	}
	if class == "Iterator" {
		return natural
	}
	return c.guessed(e, natural)
}

func (c *checker) holdsAll(target *types.Instance, contents [][]operand) bool {
	for i, operands := range contents {
		if !c.allFit(operands, target.Args[i]) {
			return false
		}
	}
	return true
}

// element checks one item of a list, a set or a tuple, which may spread others.
func (c *checker) element(e syntax.Expr, hint types.Type) operand {
	starred, ok := e.(*syntax.Starred)
	if !ok {
		return operand{e, c.expr(e, hint)}
	}
	t := c.record(e, c.expr(starred.X, nil))
	return operand{t: c.itemsOf(starred.X, t, false)}
}

func (c *checker) collection(e syntax.Expr, class string, items []syntax.Expr, want types.Type) types.Type {
	targets := c.aims(class, want)
	contents := make([]operand, len(items))
	for i, item := range items {
		contents[i] = c.element(item, argumentHint(targets, 0))
	}
	return c.container(e, class, targets, contents)
}

func (c *checker) dict(e *syntax.DictLit, want types.Type) types.Type {
	targets := c.aims("dict", want)
	var keys, values []operand
	for _, entry := range e.Entries {
		var key, value operand
		if entry.Key != nil {
			key = operand{entry.Key, c.expr(entry.Key, argumentHint(targets, 0))}
			c.forgiveKey(entry.Key)
			value = operand{entry.Value, c.expr(entry.Value, argumentHint(targets, 1))}
		} else {
			key.t, value.t = c.entriesOf(entry.Value, c.expr(entry.Value, nil))
		}
		keys, values = append(keys, key), append(values, value)
	}
	return c.container(e, "dict", targets, keys, values)
}

// entriesOf returns the key and value types of the e in **e.
func (c *checker) entriesOf(e syntax.Expr, t types.Type) (key, value types.Type) {
	switch t = c.present(e, t); {
	case t.Kind() == types.DictKind:
		return types.Arg(t, 0), types.Arg(t, 1)
	case isBlank(t):
		return t, t
	case !isDynamic(t):
		c.nativef(e, codeUnpack, "** needs a dict, not %s", t)
	}
	return types.Any, types.Any
}

func (c *checker) tuple(e *syntax.TupleLit, want types.Type) types.Type {
	sequences := c.aims("tuple", want)
	hint := tupleOfLength(want, len(e.Items))
	var items []operand
	fixed := true
	for i, item := range e.Items {
		itemHint := argumentHint(sequences, 0)
		if want == types.Any {
			itemHint = want
		}
		if hint != nil {
			itemHint = hint.Items[i]
		}
		o := c.element(item, itemHint)
		spread, isTuple := c.info().Types[item].(*types.Tuple)
		if isStarred(item) && isTuple {
			for _, t := range spread.Items {
				items = append(items, operand{t: t})
			}
			continue
		}
		items, fixed = append(items, o), fixed && !isStarred(item)
	}
	if hint == nil && len(sequences) == 1 && want.Kind() != types.IterableKind && c.allFit(items, sequences[0].Args[0]) {
		return sequences[0]
	}
	return c.tupleOf(items, hint, fixed)
}

func (c *checker) tupleOf(items []operand, hint *types.Tuple, fixed bool) types.Type {
	natural := &types.Tuple{}
	for i, o := range items {
		if fixed && hint != nil && len(hint.Items) == len(items) && c.fits(o.e, o.t, hint.Items[i]) {
			o.t = hint.Items[i]
		}
		natural.Items = append(natural.Items, o.t)
	}
	if !fixed {
		return builtins.SequenceOf(types.NewUnion(natural.Items...))
	}
	return natural
}

// tupleOfLength returns the only tuple of n items in want, or nil.
func tupleOfLength(want types.Type, n int) *types.Tuple {
	if want == nil {
		return nil
	}
	tuple, _ := types.Filter(want, func(m types.Type) bool {
		t, ok := m.(*types.Tuple)
		return ok && len(t.Items) == n
	}).(*types.Tuple)
	return tuple
}

var comprehensionClasses = [...]string{
	syntax.ListComprehension: "list", syntax.SetComprehension: "set", syntax.DictComprehension: "dict",
	syntax.GeneratorComprehension: "Iterator",
}

func (c *checker) comprehension(e *syntax.Comprehension, want types.Type) types.Type {
	first := e.Clauses[0]
	item := c.itemsOf(first.Iter, c.expr(first.Iter, nil), first.Async)
	defer c.enter(c.scopeOf(e, func() {
		c.scope.comprehension = true
		for _, clause := range e.Clauses {
			c.declareTarget(clause.Target)
		}
	}))()
	class := comprehensionClasses[e.Kind]
	targets := c.aims(class, want)
	var contents [][]operand
	c.repeat(e, nil, func(*loop) state {
		head := c.flow.state
		skipped := c.clauses(e.Clauses, item)
		contents = nil
		for _, part := range []syntax.Expr{e.Key, e.Value} {
			if part != nil {
				contents = append(contents, []operand{{part, c.expr(part, argumentHint(targets, len(contents)))}})
			}
		}
		c.merge(append(skipped, c.flow.state)...)
		return head
	})
	return c.container(e, class, targets, contents...)
}

// clauses goes to the state in which an item passes them all, and returns those in which it does not.
func (c *checker) clauses(clauses []*syntax.Clause, item types.Type) (skipped []state) {
	for i, clause := range clauses {
		if i > 0 {
			item = c.itemsOf(clause.Iter, c.expr(clause.Iter, nil), clause.Async)
		}
		c.assignType(clause.Target, item)
		for _, cond := range clause.Ifs {
			_, yes, no := c.test(cond, nil)
			skipped = append(skipped, no)
			c.flow.goTo(yes)
		}
	}
	return skipped
}
