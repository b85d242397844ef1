package check

import (
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (c *checker) index(e *syntax.Index) types.Type {
	source := c.reference(e.X)
	if class, ok := source.(*types.ClassType); ok {
		if class.Of.Kind() != types.EnumKind {
			return &types.ClassType{Of: c.annotation(e)}
		}
		c.expect(e.Index, types.Str, codeIndex, "the name of a member")
		return class.Of
	}
	t := c.subscript(e, source, "__getitem__")
	if e.Optional {
		return types.NewUnion(t, types.None)
	}
	return c.narrowed(e, c.placeOf(e), t)
}

// subscript checks the index of e, whose operand has type source, and returns the type of the
// item. For an object, method does the work.
func (c *checker) subscript(e *syntax.Index, source types.Type, method string) types.Type {
	if e.Optional {
		source = orElse(truthy(source), types.Any)
	}
	source = c.insist(e.X, source, func(t types.Type) bool {
		return types.Map(t, func(m types.Type) types.Type { return keyType(m, method) }) != nil
	})
	key := c.expr(e.Index, keyType(source, method))
	result := types.Never
	for _, m := range types.Members(source) {
		item := c.itemOf(e, operandType(m), key, method)
		if item == nil {
			return c.notIndexable(e, source, m, method)
		}
		result = c.join(result, item)
	}
	return result
}

func (c *checker) notIndexable(e *syntax.Index, source, member types.Type, method string) types.Type {
	if c.client() && member != types.None {
		return types.Any
	}
	verb := map[string]string{"__getitem__": "indexed", "__setitem__": "changed by index", "__delitem__": "deleted from"}[method]
	if d := c.errorf(e, codeIndex, "%s cannot be %s", source, verb); member == types.None && source != member {
		d.Help = helpNone
	}
	return c.failed()
}

// keyType returns the type that indexes t, or nil.
func keyType(t types.Type, method string) types.Type {
	switch {
	case isDynamic(t):
		return types.Any
	case t.Kind() == types.DictKind:
		return types.Arg(t, 0)
	case isRepeatable(t) || t.Kind() == types.RangeKind:
		return types.Int
	}
	return parameterType(t, method, 0)
}

// itemOf returns the type of t[key] for a t that is not a union, or nil if t takes no index.
func (c *checker) itemOf(e *syntax.Index, t, key types.Type, method string) types.Type {
	slice, isSlice := e.Index.(*syntax.Slice)
	switch {
	case isDynamic(t):
		return dynamicResult(t)
	case t.Kind() == types.ObjectKind && isSlice && types.ClassOf(t).IsBuiltin() && parameterType(t, "__slice__", 0) != nil:
		return t
	case t.Kind() == types.ObjectKind:
		return c.objectItem(e, t, key, method)
	case method != "__getitem__" && t.Kind() != types.ListKind && t.Kind() != types.DictKind:
		return nil
	case t.Kind() == types.DictKind && !isSlice:
		return c.dictItem(e, t, key, method)
	case !isRepeatable(t) && t.Kind() != types.RangeKind:
		return nil
	case isSlice:
		return sliced(t, slice)
	case !c.fits(e.Index, key, types.Int):
		c.mismatch(e.Index, codeIndex, key, types.Int, "an index")
		return c.failed()
	}
	if tuple, ok := t.(*types.Tuple); ok {
		return c.tupleItem(e, tuple)
	}
	return types.ItemType(t)
}

func (c *checker) dictItem(e *syntax.Index, t, key types.Type, method string) types.Type {
	if g := c.guessOf(t); g != nil && (method == "__setitem__" || isBlank(types.Arg(t, 0))) {
		c.store(g, c.present(e.Index, key))
		t = c.refresh(t)
	} else if want := types.Arg(t, 0); !c.fits(e.Index, key, want) {
		c.mismatch(e.Index, codeIndex, key, want, "the key")
	}
	return types.Arg(t, 1)
}

func (c *checker) objectItem(e *syntax.Index, t, key types.Type, method string) types.Type {
	want := parameterType(t, method, 0)
	if want == nil {
		return c.invoke(t, method)
	}
	c.flow.epoch++
	if !c.fits(e.Index, key, want) {
		c.mismatch(e.Index, codeIndex, key, want, "the key")
		return c.failed()
	}
	if method == "__setitem__" {
		return parameterType(t, method, 1)
	}
	return c.invoke(t, method, c.info().Types[e.Index])
}

func (c *checker) tupleItem(e *syntax.Index, t *types.Tuple) types.Type {
	i, isConstant := constantInt(e.Index)
	n := int64(len(t.Items))
	switch {
	case !isConstant:
		return orElse(types.ItemType(t), types.Any)
	case -n <= i && i < n:
		return t.Items[(i+n)%n]
	}
	c.errorf(e.Index, codeIndex, "%s has no item %d", t, i)
	return c.failed()
}

// sliced returns the type of a slice of t. That of a tuple has a known length if the bounds are constants.
func sliced(t types.Type, slice *syntax.Slice) types.Type {
	tuple, ok := t.(*types.Tuple)
	if !ok {
		return t
	}
	n := len(tuple.Items)
	low, lowKnown := constantBound(slice.Low, 0, n)
	high, highKnown := constantBound(slice.High, n, n)
	if lowKnown && highKnown && slice.Step == nil {
		return &types.Tuple{Items: tuple.Items[low:max(low, high)]}
	}
	return builtins.SequenceOf(orElse(types.ItemType(t), types.Any))
}

func constantBound(e syntax.Expr, missing, length int) (bound int, known bool) {
	if e == nil {
		return missing, true
	}
	n, known := constantInt(e)
	if n < 0 {
		n += int64(length)
	}
	return int(min(max(n, 0), int64(length))), known
}

func (c *checker) slice(e *syntax.Slice) {
	want := types.NewUnion(types.Int, types.None)
	for _, bound := range []syntax.Expr{e.Low, e.High, e.Step} {
		if bound != nil {
			if t := c.expr(bound, nil); !c.fits(bound, t, want) && !c.server() {
				c.mismatch(bound, codeIndex, t, types.Int, "the bound of a slice")
			}
		}
	}
}

// itemSlot checks x[key] as the target of an assignment.
func (c *checker) itemSlot(s *slot, e *syntax.Index) {
	source := c.expr(e.X, nil)
	s.what, s.holds = "the item", c.subscript(e, source, "__setitem__")
	source = c.info().Types[e.X]
	if _, isSlice := e.Index.(*syntax.Slice); isSlice {
		if items := parameterType(s.holds, "__setslice__", 3); items != nil {
			s.what, s.holds = "the slice", items
		}
		return
	}
	s.place, s.guess = c.placeOf(e), c.guessOf(source)
	if isBlank(s.holds) && s.guess == nil {
		s.holds = types.Any
	}
}

func (c *checker) deleteItem(e *syntax.Index) {
	c.record(e, c.subscript(e, c.expr(e.X, nil), "__delitem__"))
}
