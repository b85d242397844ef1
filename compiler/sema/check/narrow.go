package check

import (
	"slices"

	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// test checks a condition, and returns its type and the states in which it is true and false.
func (c *checker) test(expr syntax.Expr, want types.Type) (t types.Type, yes, no state) {
	switch e := expr.(type) {
	case *syntax.Unary:
		if e.Op == syntax.Not {
			_, no, yes = c.test(e.X, nil)
			return c.record(e, types.Bool), yes, no
		}
	case *syntax.Binary:
		if e.Op == syntax.And || e.Op == syntax.Or {
			t, yes, no = c.shortCircuit(e, want)
			return c.record(e, t), yes, no
		}
	}
	t = c.expr(expr, want)
	yes, no = c.outcomes(expr)
	return t, yes, no
}

func (c *checker) shortCircuit(e *syntax.Binary, want types.Type) (t types.Type, yes, no state) {
	x, goOn, stop := c.test(e.X, want)
	kept := falsy(x)
	if e.Op == syntax.Or {
		goOn, stop, kept = stop, goOn, c.whenTrue(e.X)
		if want == nil && isCompound(kept) && kept.Kind() != types.FuncKind {
			want = kept
		}
	}
	c.flow.goTo(goOn)
	y, yes, no := c.test(e.Y, want)
	if e.Op == syntax.Or {
		c.merge(stop, yes)
		yes = c.flow.state
	} else {
		c.merge(stop, no)
		no = c.flow.state
	}
	return c.oneOf(want, operand{t: kept}, operand{e.Y, y}), yes, no
}

// whenTrue returns the type that the checked expression e has when it is true: that of b for "a and b".
func (c *checker) whenTrue(e syntax.Expr) types.Type {
	t := truthy(c.info().Types[e])
	if and, ok := e.(*syntax.Binary); ok && and.Op == syntax.And && t.Kind() == types.UnionKind {
		if last := c.whenTrue(and.Y); types.Assignable(last, t) {
			return last
		}
	}
	return t
}

func truthy(t types.Type) types.Type { return types.Without(t, types.None) }

func falsy(t types.Type) types.Type {
	return types.Filter(t, func(m types.Type) bool {
		class := types.ClassOf(m)
		if m.Kind() == types.ObjectKind {
			return class.IsOpaque() || class.Lookup("__bool__") != nil || class.Lookup("__len__") != nil
		}
		if tuple, ok := m.(*types.Tuple); ok {
			return len(tuple.Items) == 0
		}
		return m.Kind() != types.FuncKind && (m.Kind() != types.EnumKind || class.ValueType != nil || class.IsOpaque())
	})
}

// outcomes returns the states in which a checked expression is true and false.
func (c *checker) outcomes(expr syntax.Expr) (yes, no state) {
	yes, no = c.flow.state, c.flow.state
	switch e := expr.(type) {
	case *syntax.BoolLit, *syntax.IntLit:
		if value := types.DefaultOf(e).Value; value == false || value == int64(0) {
			yes.reach = max(yes.reach, ruledOut)
		} else {
			no.reach = max(no.reach, ruledOut)
		}
		return yes, no
	case *syntax.Compare:
		if len(e.Ops) == 1 {
			return c.comparisonOutcomes(e.Ops[0], e.Operands[0], e.Operands[1])
		}
	case *syntax.Call:
		return c.callOutcomes(e)
	case *syntax.Attr:
		if e.Optional {
			return c.assuming(e.X, truthy), no
		}
	}
	return c.assuming(expr, truthy), c.assuming(expr, falsy)
}

// assuming returns the state in which the checked expression e has only what keep leaves of its type.
func (c *checker) assuming(e syntax.Expr, keep func(types.Type) types.Type) state {
	return c.assumingOr(e, keep, nil)
}

// assumingOr is assuming, with the type that e gets, for want of a better one, where the test cannot hold.
func (c *checker) assumingOr(e syntax.Expr, keep func(types.Type) types.Type, fallback types.Type) state {
	t, p, here := c.info().Types[e], c.placeOf(e), c.flow.state
	if p == nil || isBlank(t) {
		return here
	}
	kept := keep(t)
	if kept == types.Never {
		c.flow.reach = max(c.flow.reach, ruledOut)
		if kept = keep(c.declaredType(e)); kept == types.Never {
			kept = fallback
		}
	}
	if kept != nil && !types.Identical(kept, t) {
		known := fact{t: kept, epoch: c.flow.epoch}
		if c.sure(p) {
			known.excluded = p.fact.excluded
		}
		c.flow.set(p, known)
	}
	return c.flow.backTo(here)
}

// backTo returns the current state, and goes to an earlier one.
func (f *flow) backTo(earlier state) state {
	current := f.state
	f.goTo(earlier)
	return current
}

// declaredType returns the type that a checked variable or member has without narrowing.
func (c *checker) declaredType(e syntax.Expr) types.Type {
	if v, ok := c.referent(e).(*types.Var); ok {
		if attr, ok := e.(*syntax.Attr); ok {
			return types.MemberType(c.info().Types[attr.X], v)
		}
		return v.Type
	}
	return c.info().Types[e]
}

// referent returns the object that a checked name or member stands for, or nil.
func (c *checker) referent(e syntax.Expr) types.Object {
	switch e := e.(type) {
	case *syntax.Name:
		return c.info().Uses[e]
	case *syntax.Attr:
		return c.info().Uses[e.Name]
	}
	return nil
}

func onlyNone(t types.Type) types.Type {
	if isDynamic(t) {
		return t
	}
	return types.Filter(t, func(m types.Type) bool { return m == types.None })
}

func (c *checker) comparisonOutcomes(op syntax.Op, x, y syntax.Expr) (yes, no state) {
	switch op {
	case syntax.Is, syntax.Eq:
		return c.equalityOutcomes(x, y)
	case syntax.IsNot, syntax.NotEq:
		no, yes = c.equalityOutcomes(x, y)
		return yes, no
	case syntax.In:
		return c.membershipOutcomes(x, y)
	case syntax.NotIn:
		no, yes = c.membershipOutcomes(x, y)
		return yes, no
	}
	return c.flow.state, c.flow.state
}

func (c *checker) equalityOutcomes(x, y syntax.Expr) (yes, no state) {
	if _, isNone := x.(*syntax.NoneLit); isNone {
		x, y = y, x
	}
	other := c.info().Types[y]
	if _, isNone := y.(*syntax.NoneLit); isNone {
		return c.assuming(x, onlyNone), c.assuming(x, truthy)
	}
	if call, ok := x.(*syntax.Call); ok && c.specialName(call.Func) == "type" && len(call.Args) == 1 && other.Kind() == types.ClassKind {
		yes, _ = c.instanceOutcomes(call.Args[0].Value, instancesOf(other))
		return yes, c.flow.state
	}
	yes, no = c.flow.state, c.flow.state
	if !isDynamic(other) && !types.Has(other, types.None) {
		yes = c.assuming(x, truthy)
	}
	if member, ok := c.referent(y).(*types.EnumMember); ok {
		no = c.excluding(x, member)
	}
	return yes, no
}

func (c *checker) membershipOutcomes(x, container syntax.Expr) (yes, no state) {
	yes = c.flow.state
	if item := types.ItemType(c.info().Types[container]); item != nil && !isDynamic(item) && !types.Has(item, types.None) {
		yes = c.assuming(x, truthy)
	}
	var members []*types.EnumMember
	for _, item := range targetItems(container) {
		if member, ok := c.referent(item).(*types.EnumMember); ok {
			members = append(members, member)
		}
	}
	return yes, c.excluding(x, members...)
}

// excluding returns the state in which e is none of the members. With an enum's last one, that is ruled out.
func (c *checker) excluding(e syntax.Expr, members ...*types.EnumMember) state {
	t, p, here := c.info().Types[e], c.placeOf(e), c.flow.state
	if p == nil || t.Kind() != types.EnumKind || len(members) == 0 {
		return here
	}
	known := fact{t: t, epoch: c.flow.epoch}
	if p.fact.t != nil && (c.sure(p) || p.variable == nil) {
		known.excluded = p.fact.excluded
	}
	known.excluded |= ordinalMask(t, members)
	if known.excluded == allOrdinals(t) {
		c.flow.reach = max(c.flow.reach, ruledOut)
	}
	c.flow.set(p, known)
	return c.flow.backTo(here)
}

func ordinalMask(enum types.Type, members []*types.EnumMember) uint64 {
	var mask uint64
	for _, member := range members {
		if member.Class == types.ClassOf(enum) && member.Ordinal < 63 {
			mask |= 1 << member.Ordinal
		}
	}
	return mask
}

func allOrdinals(enum types.Type) uint64 {
	return uint64(1)<<min(len(types.ClassOf(enum).EnumMembers()), 64) - 1
}

func (c *checker) callOutcomes(e *syntax.Call) (yes, no state) {
	f, _ := c.referent(e.Func).(*types.Func)
	switch {
	case f == builtins.Func("isinstance") && len(e.Args) == 2:
		return c.instanceOutcomes(e.Args[0].Value, c.testedType(e.Args[1].Value, c.info().Types[e.Args[1].Value]))
	case f == builtins.Func("callable") && len(e.Args) == 1:
		return c.assuming(e.Args[0].Value, truthy), c.flow.state
	case f == builtins.Func("hasattr") && len(e.Args) == 2 && !c.native():
		return c.assuming(e.Args[0].Value, func(types.Type) types.Type { return types.Any }), c.flow.state
	case c.referent(e.Func) == builtins.Lookup("bool") && len(e.Args) == 1:
		return c.outcomes(e.Args[0].Value)
	}
	return c.flow.state, c.flow.state
}

// testedType returns the type of the values that match e, a class or a tuple of classes of type t.
func (c *checker) testedType(e syntax.Expr, t types.Type) types.Type {
	if isTuple(t) {
		return types.Map(types.ItemType(t), func(m types.Type) types.Type { return c.testedType(e, m) })
	}
	if t.Kind() == types.ClassKind || types.IsUnknown(t) {
		return instancesOf(t)
	}
	c.nativef(e, codeNotAType, "a class is needed here, not %s", t)
	return types.Any
}

func (c *checker) instanceOutcomes(e syntax.Expr, tested types.Type) (yes, no state) {
	if types.IsUnknown(tested) {
		if c.native() {
			return c.flow.state, c.flow.state
		}
		return c.assuming(e, func(types.Type) types.Type { return types.Any }), c.flow.state
	}
	return c.assumingOr(e, func(t types.Type) types.Type { return instancesIn(t, tested) }, tested),
		c.assuming(e, func(t types.Type) types.Type { return instancesOutside(t, tested) })
}

// isInstance reports whether every value of t is an instance of the class of tested. Neither is a union.
func isInstance(t, tested types.Type) bool {
	class, wanted := types.ClassOf(t), types.ClassOf(tested)
	switch {
	case class == nil || wanted == nil:
		return t == types.None && tested == types.None
	case wanted.Kind == types.IterableKind || wanted.Kind == types.IteratorKind:
		return types.Assignable(t, types.Bare(wanted))
	case t == types.Bool && tested == types.Int:
		return true
	}
	return types.IsSubclass(class, wanted) || class.ValueType != nil && isInstance(class.ValueType, tested)
}

// instancesIn returns the part of t that passes isinstance.
func instancesIn(t, tested types.Type) types.Type {
	kept := types.Map(t, func(m types.Type) types.Type {
		if slices.ContainsFunc(types.Members(tested), func(class types.Type) bool { return isInstance(m, class) }) {
			return m
		}
		return types.Filter(tested, func(class types.Type) bool {
			return isDynamic(m) || m.Kind() == types.IterableKind || m.Kind() == types.ObjectKind && isInstance(class, m) ||
				m.Kind() == types.ParamKind && types.Assignable(class, types.Widened(m))
		})
	})
	// A class that inherits from both may exist.
	if kept == types.Never && t.Kind() == types.ObjectKind {
		return types.Filter(tested, func(class types.Type) bool { return class.Kind() == types.ObjectKind })
	}
	return kept
}

// instancesOutside returns the part of t that fails isinstance.
func instancesOutside(t, tested types.Type) types.Type {
	return types.Filter(t, func(m types.Type) bool {
		return !slices.ContainsFunc(types.Members(tested), func(class types.Type) bool { return isInstance(m, class) })
	})
}
