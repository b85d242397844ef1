package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (f *function) match(s *syntax.Match) {
	subject := f.keep(f.expr(s.Subject))
	if s.FallsThrough {
		f.switchCases(subject, s.Cases)
	} else {
		f.matchCases(subject, s.Cases)
	}
}

func (f *function) caseTest(subject ir.Expr, c *syntax.Case) ir.Expr {
	test := f.matches(subject, c.Pattern)
	if c.Guard != nil {
		test = f.and(test, f.condition(c.Guard))
	}
	return test
}

func (f *function) matchCases(subject ir.Expr, cases []*syntax.Case) {
	if len(cases) == 0 {
		return
	}
	test := f.flat(f.caseTest(subject, cases[0]))
	if always, ok := ir.ConstantOf[bool](test); ok && always {
		f.statements(cases[0].Body.Stmts)
		return
	}
	f.branch(test, f.blockOf(cases[0].Body), func() { f.matchCases(subject, cases[1:]) })
}

// switchCases runs every case from the first that matches, until a break.
func (f *function) switchCases(subject ir.Expr, cases []*syntax.Case) {
	outer := f.loop
	label := f.newLabel()
	current := &loop{next: label}
	if outer != nil {
		current.next = outer.next
	}
	f.loop = current
	matched := f.copy(f.boolean(false))
	body := f.collect(func() {
		for _, c := range cases {
			f.when(f.or(matched, f.caseTest(subject, c)), func() {
				f.store(matched, f.boolean(true))
				f.statements(c.Body.Stmts)
			})
		}
	})
	f.loop = outer
	for _, jump := range current.breaks {
		jump.Label = label
	}
	f.emit(&ir.Block{At: f.here(), Label: label, Body: body})
}

// matches tests x against a pattern and binds the pattern's names.
func (f *function) matches(x ir.Expr, pattern syntax.Pattern) ir.Expr {
	if pattern == nil || invalid(x) {
		return f.boolean(true)
	}
	defer f.moveTo(pattern)()
	return f.seq(func() ir.Expr {
		x := f.hold(x)
		switch p := pattern.(type) {
		case *syntax.ValuePattern:
			op := syntax.Eq
			switch p.Value.(type) {
			case *syntax.NoneLit, *syntax.BoolLit:
				op = syntax.Is
			}
			return f.compare(op, x, f.expr(p.Value))
		case *syntax.CapturePattern:
			return f.and(f.matches(x, p.Pattern), f.capture(p.Name, x))
		case *syntax.OrPattern:
			test := f.boolean(false)
			for _, alternative := range p.Alternatives {
				test = f.or(test, f.matches(x, alternative))
			}
			return test
		case *syntax.SequencePattern:
			if types.IsDynamic(x.Type()) {
				return f.matchesAnySequence(x, p)
			}
			return f.eachShape(x, sequenceShapes(), func(x ir.Expr) ir.Expr { return f.matchesSequence(x, p) })
		case *syntax.MappingPattern:
			shapes := []types.Type{builtins.DictOf(types.Any, types.Any)}
			return f.eachShape(x, shapes, func(x ir.Expr) ir.Expr { return f.matchesMapping(x, p) })
		case *syntax.ClassPattern:
			return f.matchesClass(x, p)
		}
		return f.cannot("this pattern")
	})
}

func sequenceShapes() []types.Type {
	return []types.Type{builtins.ListOf(types.Any), builtins.SequenceOf(types.Any)}
}

// capture binds name, which may be nil, and is true.
func (f *function) capture(name *syntax.Name, x ir.Expr) ir.Expr {
	return f.seq(func() ir.Expr {
		if name != nil {
			p := f.placeOf(name, unchanged)
			p.set(f.narrow(f.relistedIfFresh(x, p.get().Type()), p.get().Type()))
		}
		return f.boolean(true)
	})
}

func (f *function) relistedIfFresh(x ir.Expr, to types.Type) ir.Expr {
	if f.isSteady(x) || x.Type().Kind() != types.ListKind {
		return x
	}
	return f.relisted(x, to)
}

// eachShape tries test on x as each of the container types that it may hold.
func (f *function) eachShape(x ir.Expr, shapes []types.Type, test func(ir.Expr) ir.Expr) ir.Expr {
	candidates := shapes
	if !types.IsDynamic(x.Type()) {
		candidates = types.Members(x.Type())
	}
	result := f.boolean(false)
	for _, candidate := range candidates {
		for _, shape := range shapes {
			if types.ClassOf(candidate) != types.ClassOf(shape) {
				continue
			}
			if len(candidates) == 1 && !types.IsDynamic(x.Type()) {
				return test(x)
			}
			result = f.or(result, f.and(f.is(x, candidate), f.seq(func() ir.Expr { return test(f.hold(f.convert(x, candidate))) })))
		}
	}
	return result
}

// matchesAnySequence lowers the pattern once for lists and tuples: once for each would double at every level.
func (f *function) matchesAnySequence(x ir.Expr, p *syntax.SequencePattern) ir.Expr {
	list, tuple := builtins.ListOf(types.Any), builtins.SequenceOf(types.Any)
	return f.and(f.or(f.is(x, list), f.is(x, tuple)), f.seq(func() ir.Expr {
		copied := f.seq(func() ir.Expr { return f.listOf(f.hold(f.convert(x, tuple))) })
		return f.matchesSequence(f.hold(f.choose(list, f.is(x, list), f.convert(x, list), copied)), p)
	}))
}

func (f *function) matchesSequence(x ir.Expr, p *syntax.SequencePattern) ir.Expr {
	star := -1
	for i, item := range p.Items {
		if _, ok := item.(*syntax.StarPattern); ok {
			star = i
		}
	}
	var parts []ir.Expr
	test := f.boolean(true)
	if tuple, ok := x.Type().(*types.Tuple); ok && star < 0 {
		if len(tuple.Items) != len(p.Items) {
			return f.boolean(false)
		}
		parts = f.tupleItems(x)
	} else {
		list := f.hold(f.listOf(x))
		length := f.hold(f.length(list))
		test = f.relation(syntax.Eq, length, f.integer(len(p.Items)))
		if star >= 0 {
			test = f.relation(syntax.GreaterEq, length, f.integer(len(p.Items)-1))
		}
		parts = f.listParts(list, length, len(p.Items), star)
	}
	for i, item := range p.Items {
		if i == star {
			test = f.and(test, f.capture(item.(*syntax.StarPattern).Name, parts[i]))
		} else {
			test = f.and(test, f.matches(parts[i], item))
		}
	}
	return test
}

func (f *function) matchesMapping(x ir.Expr, p *syntax.MappingPattern) ir.Expr {
	test := f.boolean(true)
	keys := make([]ir.Expr, len(p.Keys))
	for i, key := range p.Keys {
		keys[i] = f.hold(f.expr(key))
		present := f.seq(func() ir.Expr { return f.contains(x, keys[i]) })
		test = f.and(test, f.and(present, f.matches(f.itemPlace(x, keys[i]).get(), p.Values[i])))
	}
	if p.Rest == nil {
		return test
	}
	return f.and(test, f.seq(func() ir.Expr {
		rest := f.copy(f.method(x, "copy"))
		for _, key := range keys {
			f.eval(f.method(rest, "__delitem__", key))
		}
		return f.capture(p.Rest, rest)
	}))
}

func (f *function) matchesClass(x ir.Expr, p *syntax.ClassPattern) ir.Expr {
	class := f.classNamed(p.Class)
	if class == nil {
		return f.cannot("matching against a class that is computed")
	}
	for _, member := range types.Members(x.Type()) {
		if types.ClassOf(member) == types.ClassOf(class) {
			class = member // keeps the type arguments
		}
	}
	return f.and(f.is(x, class), f.seq(func() ir.Expr {
		if len(p.Positional)+len(p.Named) == 0 {
			return f.boolean(true)
		}
		object := f.hold(f.narrow(x, class))
		test := f.boolean(true)
		for i, part := range f.positionalParts(object, len(p.Positional)) {
			test = f.and(test, f.matches(part, p.Positional[i]))
		}
		for i, name := range p.Names {
			test = f.and(test, f.matches(f.memberPlace(object, name.ID).get(), p.Named[i]))
		}
		return test
	}))
}

// positionalParts returns what a class pattern's positions stand for: the fields that the
// constructor takes, or a built-in value itself.
func (f *function) positionalParts(object ir.Expr, count int) []ir.Expr {
	parts := []ir.Expr{object}
	if object.Type().Kind() == types.ObjectKind {
		parts = nil
		for _, field := range types.ClassOf(object.Type()).Fields() {
			if !field.Postinit {
				parts = append(parts, f.memberPlace(object, field.Name).get())
			}
		}
	}
	if count > len(parts) {
		f.unsupported(f.at, "%d positions in a pattern for %s", count, object.Type())
		return nil
	}
	return parts[:count]
}
