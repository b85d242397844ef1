package check

import (
	"slices"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// slot is a checked target of an assignment.
type slot struct {
	target syntax.Expr
	what   string     // for messages
	holds  types.Type // nil if the slot grows to fit the value
	place  *place

	variable *variable // the variable of inferred type that grows
	guess    *guess    // or the container that does, in its last type argument
	parts    []*slot   // of (a, b)
	unpacks  bool
}

// hint returns the type that a value for the slot should aim for, or nil.
func (s *slot) hint() types.Type {
	if s.unpacks || s.guess != nil && !isMutableContainer(s.holds) {
		return nil
	}
	return s.holds
}

func (c *checker) assign(s *syntax.Assign) {
	slots := make([]*slot, len(s.Targets))
	for i, target := range s.Targets {
		slots[i] = c.slot(target, s.Type)
	}
	if s.Value == nil {
		return
	}
	if len(slots) == 1 && c.assignPairwise(slots[0], s.Value) {
		return
	}
	t := c.expr(s.Value, slots[0].hint())
	for _, slot := range slots {
		c.fill(slot, s.Value, t)
	}
}

// assignPairwise checks "(a, b) = (x, y)" item by item, so that each has its own hint and narrowing.
func (c *checker) assignPairwise(s *slot, value syntax.Expr) bool {
	tuple, ok := value.(*syntax.TupleLit)
	if !ok || !s.unpacks || len(tuple.Items) != len(s.parts) || hasStar(tuple.Items) || hasStar(targetItems(s.target)) {
		return false
	}
	items := make([]types.Type, len(tuple.Items))
	for i, item := range tuple.Items {
		items[i] = c.expr(item, s.parts[i].hint())
	}
	for i, item := range tuple.Items {
		c.fill(s.parts[i], item, items[i])
		items[i] = c.info().Types[item]
	}
	c.record(s.target, c.record(tuple, &types.Tuple{Items: items}))
	return true
}

func hasStar(items []syntax.Expr) bool { return slices.ContainsFunc(items, isStarred) }

func isStarred(e syntax.Expr) bool {
	_, ok := e.(*syntax.Starred)
	return ok
}

// assignType assigns a value that has no expression of its own, as a for loop does.
func (c *checker) assignType(target syntax.Expr, t types.Type) { c.fill(c.slot(target, nil), nil, t) }

// slot checks a target; annotation may be nil.
func (c *checker) slot(target, annotation syntax.Expr) *slot {
	s := &slot{target: target, what: "the value", holds: types.Any}
	switch t := target.(type) {
	case *syntax.Name:
		c.nameSlot(s, t, annotation)
	case *syntax.Attr:
		c.memberSlot(s, t)
	case *syntax.Index:
		c.itemSlot(s, t)
	case *syntax.Starred:
		return c.slot(t.X, nil)
	case *syntax.TupleLit, *syntax.ListLit:
		s.unpacks = true
		for _, item := range targetItems(target) {
			s.parts = append(s.parts, c.slot(item, nil))
		}
	default:
		c.expr(target, nil)
	}
	c.annotation(annotation)
	if _, isName := target.(*syntax.Name); !isName || s.place == nil {
		c.record(target, orAny(s.holds))
	}
	return s
}

func orAny(t types.Type) types.Type {
	if t == nil {
		return types.Any
	}
	return t
}

func (c *checker) nameSlot(s *slot, name *syntax.Name, annotation syntax.Expr) {
	object := c.resolve(name)
	if own := c.scope.own(name.ID); own != nil && c.scope.class != nil {
		object, c.info().Uses[name] = own, own
	}
	symbol, ok := object.(*types.Var)
	if !ok {
		if object != nil {
			c.nativef(name, diag.Unsupported, "'%s' is not a variable, so native code cannot assign to it", name.ID)
		}
		return
	}
	v := c.variableOf(symbol)
	c.variableSlot(s, v)
	s.place = &v.place
	c.record(name, symbol.Type)
	if annotation != nil && !v.inferred && types.Assignable(c.annotation(annotation), symbol.Type) {
		s.holds = c.annotation(annotation)
		v.latest, v.latestAt = s.holds, annotation.Where()
	} else if at := name.Span; v.latest != nil && c.owned(s.place) && at.Source == v.latestAt.Source && at.Start > v.latestAt.Start {
		s.holds = v.latest
	}
}

func (c *checker) variableSlot(s *slot, v *variable) {
	s.what, s.holds = "'"+v.symbol.Name+"'", v.symbol.Type
	if v.inferred {
		s.holds, s.variable = nil, v
		c.noteTarget(v, s.target)
	}
}

// fill stores a value of type t in s; value is its expression, or nil.
func (c *checker) fill(s *slot, value syntax.Expr, t types.Type) {
	if _, isMember := s.target.(*syntax.Attr); isMember {
		// The same field may have been narrowed through another name.
		c.flow.epoch++
	}
	switch {
	case s.unpacks:
		c.unpack(s, value, t)
	case s.variable != nil:
		c.fillInferred(s, value, t)
	case s.guess != nil:
		c.fillGuessed(s, value, t)
	default:
		c.fillDeclared(s, value, t)
	}
}

func (c *checker) fillGuessed(s *slot, value syntax.Expr, t types.Type) {
	args := slices.Clone(s.guess.root().current.Args)
	last := len(args) - 1
	args[last] = t
	c.store(s.guess.root(), args...)
	s.holds = s.guess.root().current.Args[last]
	c.fillDeclared(s, value, t)
}

func (c *checker) fillDeclared(s *slot, value syntax.Expr, t types.Type) {
	if isStructField(c.referent(s.target)) && isNullFunction(value, s.holds) {
		return
	}
	if !c.fits(value, t, s.holds) {
		var at syntax.Node = s.target
		if value != nil {
			at = value
		}
		c.mismatch(at, codeAssign, t, s.holds, s.what)
		t = types.Any
	} else if value != nil && c.hunches[value] != nil {
		t = c.info().Types[value]
	}
	if s.place == nil {
		return
	}
	declared := s.holds
	if v := s.place.variable; v != nil {
		// An assignment to a component's state takes effect only in the next render.
		if declared = v.symbol.Type; v.symbol.Kind == types.StateVar {
			t = types.Any
		}
	}
	known := fact{t: storedAs(c.refresh(t), s.holds), epoch: c.flow.epoch}
	if types.Identical(known.t, declared) || declared == types.Any {
		known = fact{}
	}
	c.flow.assign(s.place, known)
	c.inheritHunch(s.place, value)
}

// storedAs returns the part of holds that a value of type t takes.
func storedAs(t, holds types.Type) types.Type {
	if holds.Kind() == types.UnionKind && !isDynamic(t) {
		if part := types.Map(t, func(m types.Type) types.Type { return types.MemberFor(m, holds) }); part != nil {
			return part
		}
	}
	return holds
}

func (c *checker) fillInferred(s *slot, value syntax.Expr, t types.Type) {
	t = limit(c.refresh(t))
	c.grow(s.variable, t)
	if s.place != nil {
		c.flow.assign(s.place, fact{t: t, epoch: c.flow.epoch})
		c.inheritHunch(s.place, value)
	}
}

// inheritHunch passes on what is suspected of a value to the variable that it is stored in.
func (c *checker) inheritHunch(p *place, value syntax.Expr) {
	if hunch := c.hunches[value]; hunch != nil && p.variable != nil && types.Assignable(hunch, p.variable.symbol.Type) {
		c.flow.set(p, fact{t: hunch, hunch: true})
	}
}

func (c *checker) unpack(s *slot, value syntax.Expr, t types.Type) {
	items := targetItems(s.target)
	t = c.present(value, t)
	c.record(s.target, t)
	star := slices.IndexFunc(items, isStarred)
	parts := slices.Repeat([]types.Type{types.Never}, len(items))
	for _, m := range types.Members(t) {
		for i, part := range c.unpacked(s.target, m, len(items), star) {
			parts[i] = c.join(parts[i], part)
		}
	}
	for i, part := range parts {
		if i == star {
			part = c.record(items[i], builtins.ListOf(part))
		}
		c.fill(s.parts[i], nil, part)
	}
}

// unpacked returns the types of n parts of t. The one at star, if that is not -1, is that of the rest's items.
func (c *checker) unpacked(at syntax.Node, t types.Type, n, star int) []types.Type {
	item := itemType(t)
	if tuple, ok := t.(*types.Tuple); ok {
		if parts := splitTuple(tuple, n, star); parts != nil {
			return parts
		}
		c.errorf(at, codeUnpack, "%s cannot be unpacked into %d target%s", t, n, plural(n))
		item = c.failed()
	} else if item == nil {
		c.errorf(at, codeUnpack, "%s cannot be unpacked, because it is not iterable", t)
		item = c.failed()
	}
	return slices.Repeat([]types.Type{item}, n)
}

// splitTuple is unpacked for a tuple. It returns nil if the length is wrong.
func splitTuple(t *types.Tuple, n, star int) []types.Type {
	switch extra := len(t.Items) - n + 1; {
	case star < 0 && extra == 1:
		return append([]types.Type{}, t.Items...)
	case star >= 0 && extra >= 0:
		rest := types.NewUnion(t.Items[star : star+extra]...)
		if extra == 0 {
			rest = types.Any
		}
		return slices.Concat(t.Items[:star], []types.Type{rest}, t.Items[star+extra:])
	}
	return nil
}

func (c *checker) augAssign(s *syntax.AugAssign) {
	old := c.expr(s.Target, nil)
	value := c.expr(s.Value, c.operandHint(s.Op, old, nil))
	operation := operation{op: s.Op, at: s, x: s.Target, y: s.Value, inPlace: true}
	result := c.operate(operation, old, value)
	c.info().Updates[s] = types.Update{Old: c.info().Types[s.Target], New: result}
	c.fill(c.slot(s.Target, nil), nil, result)
}

func (c *checker) delete(target syntax.Expr) {
	if items := targetItems(target); items != nil {
		for _, item := range items {
			c.delete(item)
		}
		c.record(target, types.Any)
		return
	}
	if index, ok := target.(*syntax.Index); ok {
		c.deleteItem(index)
		return
	}
	c.expr(target, nil)
}
