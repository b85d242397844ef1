package check

import (
	"slices"

	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// subject is the value that patterns test: its type, less the constants that earlier cases took.
type subject struct {
	t     types.Type
	taken uint64 // enum members by ordinal, or False and True as bits 0 and 1
}

func (c *checker) match(s *syntax.Match) {
	whole := c.expr(s.Subject, nil)
	rest := subject{t: whole}
	f, l := c.scope.function, &loop{isSwitch: true}
	if s.FallsThrough {
		l.outer, f.loop = f.loop, l
		defer func() { f.loop = l.outer }()
	}
	var ends []state
	for _, arm := range s.Cases {
		var missed state
		missed, rest = c.arm(s.Subject, arm, rest, whole)
		if s.FallsThrough && len(ends) > 0 {
			c.merge(ends[0], c.flow.state)
			ends = nil
		}
		c.block(arm.Body)
		ends = append(ends, c.flow.state)
		c.flow.goTo(missed)
	}
	c.merge(slices.Concat(ends, l.breaks, []state{c.flow.state})...)
}

// arm goes to the state in which a case is taken. It returns the state in which it is not, and what is left.
func (c *checker) arm(e syntax.Expr, arm *syntax.Case, s subject, whole types.Type) (missed state, rest subject) {
	start := c.flow.state
	exhausted := s.t == types.Never
	if exhausted {
		s.t = whole
	}
	matched, rest := s.t, subject{t: types.Never}
	if arm.Pattern != nil {
		matched, rest = c.pattern(arm.Pattern, s)
	}
	c.narrowSubject(e, arm.Pattern, matched)
	taken := c.flow.state
	if arm.Guard != nil {
		_, taken, missed = c.test(arm.Guard, nil)
		c.merge(start, missed)
		rest = s
	} else {
		c.flow.goTo(start)
	}
	if exhausted || rest.t == types.Never && !isBlank(whole) {
		c.flow.reach, rest.t = max(c.flow.reach, ruledOut), types.Never
	} else {
		c.narrowSubject(e, nil, rest.t)
	}
	return c.flow.backTo(taken), rest
}

// narrowSubject gives the subject the type t, unless pattern has just bound its name anew.
func (c *checker) narrowSubject(e syntax.Expr, pattern syntax.Pattern, t types.Type) {
	name, isName := e.(*syntax.Name)
	rebinds := isName && pattern != nil && mentions(pattern, name.ID)
	if p := c.placeOf(e); p != nil && !rebinds && !isBlank(t) && (p.fact.t != nil || !types.Identical(t, c.info().Types[e])) {
		c.flow.set(p, fact{t: t, epoch: c.flow.epoch})
	}
}

// pattern checks a pattern, binds its names, and returns the type of what matches and what is left.
func (c *checker) pattern(pattern syntax.Pattern, s subject) (matched types.Type, rest subject) {
	switch p := pattern.(type) {
	case *syntax.CapturePattern:
		matched, rest = s.t, subject{t: types.Never}
		if p.Pattern != nil {
			matched, rest = c.pattern(p.Pattern, s)
		}
		c.capture(p.Name, matched)
		return matched, rest
	case *syntax.OrPattern:
		return c.orPattern(p, s)
	case *syntax.ValuePattern:
		return c.valuePattern(p, s)
	case *syntax.SequencePattern:
		return c.sequencePattern(p, s)
	case *syntax.MappingPattern:
		return c.mappingPattern(p, s.t), s
	case *syntax.ClassPattern:
		return c.classPattern(p, s)
	case *syntax.StarPattern:
		c.capture(p.Name, builtins.ListOf(s.t))
	}
	return s.t, subject{t: types.Never}
}

func (c *checker) capture(name *syntax.Name, t types.Type) {
	if name != nil {
		c.assignType(name, t)
	}
}

// alwaysMatches checks a pattern against a part of the subject, and reports whether it cannot fail.
func (c *checker) alwaysMatches(p syntax.Pattern, t types.Type) bool {
	_, rest := c.pattern(p, subject{t: t})
	return rest.t == types.Never
}

func (c *checker) orPattern(p *syntax.OrPattern, s subject) (matched types.Type, rest subject) {
	start, rest := c.flow.state, s
	matched = types.Never
	var ends []state
	for _, alternative := range p.Alternatives {
		c.flow.goTo(start)
		t, left := c.pattern(alternative, subject{s.t, rest.taken})
		rest = subject{types.Filter(rest.t, func(m types.Type) bool { return types.Has(left.t, m) }), left.taken}
		matched, ends = types.NewUnion(matched, t), append(ends, c.flow.state)
	}
	c.merge(ends...)
	return matched, rest
}

func (c *checker) valuePattern(p *syntax.ValuePattern, s subject) (matched types.Type, rest subject) {
	t := c.expr(p.Value, nil)
	if t == types.None {
		return orElse(onlyNone(s.t), s.t), subject{truthy(s.t), s.taken}
	}
	var all uint64
	if member, ok := c.referent(p.Value).(*types.EnumMember); ok && types.Identical(truthy(s.t), t) {
		s.taken, all = s.taken|ordinalMask(t, []*types.EnumMember{member}), allOrdinals(t)
	} else if literal, ok := p.Value.(*syntax.BoolLit); ok && truthy(s.t) == types.Bool {
		s.taken, all = s.taken|map[bool]uint64{false: 1, true: 2}[literal.Value], 3
	}
	matched = orElse(types.Filter(s.t, func(m types.Type) bool {
		return types.Assignable(t, m) || types.Assignable(m, t) || isDynamic(m)
	}), s.t)
	if all != 0 && s.taken == all {
		s.t = types.Without(s.t, t)
	}
	return matched, s
}

func orElse(t, fallback types.Type) types.Type {
	if t == types.Never {
		return fallback
	}
	return t
}

func (c *checker) sequencePattern(p *syntax.SequencePattern, s subject) (matched types.Type, rest subject) {
	n := len(p.Items)
	star := slices.IndexFunc(p.Items, func(item syntax.Pattern) bool {
		_, ok := item.(*syntax.StarPattern)
		return ok
	})
	matched = types.Filter(s.t, func(m types.Type) bool {
		if tuple, ok := m.(*types.Tuple); ok {
			return splitTuple(tuple, n, star) != nil
		}
		return isDynamic(m) || m.Kind() == types.ListKind || m.Kind() == types.SequenceKind || m.Kind() == types.RangeKind
	})
	parts := slices.Repeat([]types.Type{types.Never}, n)
	for _, m := range types.Members(orElse(matched, dynamicResult(s.t))) {
		for i, part := range c.unpacked(p, m, n, star) {
			parts[i] = c.join(parts[i], part)
		}
	}
	certain := true
	for i, item := range p.Items {
		certain = c.alwaysMatches(item, parts[i]) && certain
	}
	if certain {
		s.t = types.Filter(s.t, func(m types.Type) bool {
			return !types.Has(matched, m) || isDynamic(m) || m.Kind() != types.TupleKind && (n != 1 || star != 0)
		})
	}
	return orElse(matched, s.t), s
}

func (c *checker) mappingPattern(p *syntax.MappingPattern, t types.Type) types.Type {
	matched := orElse(types.Filter(t, func(m types.Type) bool { return m.Kind() == types.DictKind }), t)
	rest := types.Type(builtins.DictOf(types.Any, types.Any))
	if matched.Kind() == types.DictKind {
		rest = matched
	}
	c.exprs(p.Keys)
	for _, value := range p.Values {
		c.alwaysMatches(value, types.Arg(rest, 1))
	}
	c.capture(p.Rest, rest)
	return matched
}

func (c *checker) classPattern(p *syntax.ClassPattern, s subject) (matched types.Type, rest subject) {
	tested := c.testedType(p.Class, c.reference(p.Class))
	matched = tested
	if !types.IsUnknown(tested) {
		matched = orElse(instancesIn(s.t, tested), tested)
	}
	certain := !types.IsUnknown(tested)
	for i, part := range p.Positional {
		certain = c.alwaysMatches(part, c.positionalPart(part, matched, i)) && certain
	}
	for i, part := range p.Named {
		certain = c.alwaysMatches(part, c.record(p.Names[i], c.member(p.Names[i], matched))) && certain
	}
	if certain {
		s.t = instancesOutside(s.t, tested)
	}
	return matched, s
}

// positionalPart returns the type of what a class pattern's argument at index i tests.
func (c *checker) positionalPart(at syntax.Node, t types.Type, i int) types.Type {
	if t.Kind() != types.ObjectKind {
		return t
	}
	class := types.ClassOf(t)
	if fields := fieldSignature(class).Params; i < len(fields) {
		_, field := types.Member(t, fields[i].Name)
		return field
	}
	if !class.IsOpaque() && class.Lookup("__match_args__") == nil {
		c.errorf(at, codeExtraArg, "'%s' has too few fields for this pattern", class.Name)
	}
	return types.Any
}
