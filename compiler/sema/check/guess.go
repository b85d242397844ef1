package check

import (
	"slices"

	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// guess is the type of a container that no annotation describes, such as the [] of "xs = [];".
// It grows with what is put in the container. Containers that must have one type share a guess.
type guess struct {
	current *types.Instance
	shared  *guess  // the guess that it was merged into
	units   []*unit // the units that make such a container
	floats  bool    // it goes where floats are declared, so an int that is put in it becomes one
	busy    bool    // it is being refreshed
}

// guesses finds a guess by its literal, and by any of the *types.Instance values that it has had.
type guesses struct {
	all []*guess
	at  map[syntax.Expr]*guess
	of  map[types.Type]*guess
}

func (g *guess) root() *guess {
	for g != nil && g.shared != nil {
		g = g.shared
	}
	return g
}

func (c *checker) guessOf(t types.Type) *guess {
	if _, ok := t.(*types.Instance); !ok {
		return nil
	}
	return c.guesses.of[t].root()
}

// guessed returns the type of the container that e makes, whose contents so far make it natural.
func (c *checker) guessed(e syntax.Expr, natural *types.Instance) types.Type {
	g := c.guesses.at[e].root()
	if g == nil || g.current.Class != natural.Class {
		g = &guess{current: natural, units: []*unit{c.unit}}
		c.guesses.at[e], c.guesses.of[natural], c.guesses.all = g, g, append(c.guesses.all, g)
		return natural
	}
	c.store(g, natural.Args...)
	return g.current
}

// store makes room in g for values of the given type arguments.
func (c *checker) store(g *guess, args ...types.Type) {
	g.busy = true
	grown := &types.Instance{Class: g.current.Class, Args: slices.Clone(g.current.Args)}
	for i, arg := range args {
		if old := grown.Args[i]; !g.floats || !types.IsFloat(truthy(old)) || !types.Assignable(arg, old) {
			grown.Args[i] = c.joinItems(old, arg)
		}
	}
	g.busy = false
	if g.shared != nil {
		c.store(g.root(), grown.Args...)
	} else if !types.Identical(grown, g.current) {
		c.replace(g, grown)
	}
}

func (g *guess) invalidate() {
	for _, u := range g.units {
		u.dirty = true
	}
}

// share makes two guesses one.
func (c *checker) share(a, b *guess) {
	if a == b || a.busy || b.busy {
		return
	}
	if len(a.units) < len(b.units) {
		a, b = b, a
	}
	b.shared, a.floats = a, a.floats || b.floats
	c.store(a, b.current.Args...)
	if a = a.root(); !types.Identical(a.current, b.current) {
		b.invalidate()
	}
	a.units = append(a.units, b.units...)
}

// refresh brings the guesses in t up to date. A container that holds itself holds any.
func (c *checker) refresh(t types.Type) types.Type {
	if _, isBasic := t.(*types.Basic); isBasic || len(c.guesses.all) == 0 {
		return t
	}
	return types.Rewrite(t, func(part types.Type) types.Type {
		g := c.guessOf(part)
		switch {
		case g == nil:
			return nil
		case g.busy:
			return types.Any
		case slices.ContainsFunc(g.current.Args, isCompound):
			c.store(g, g.current.Args...)
		}
		return g.root().current
	})
}

func isCompound(t types.Type) bool {
	_, isBasic := t.(*types.Basic)
	return !isBasic
}

func (c *checker) refreshGuesses() {
	for _, g := range c.guesses.all {
		c.refresh(g.current)
	}
}

func (c *checker) settleGuesses() {
	for _, g := range c.guesses.all {
		if g.shared == nil && slices.ContainsFunc(g.current.Args, isBlank) {
			args := slices.Clone(g.current.Args)
			for i, arg := range args {
				if isBlank(arg) {
					args[i] = types.Any
				}
			}
			c.store(g, args...)
		}
	}
}

// isBlank reports whether t says nothing yet.
func isBlank(t types.Type) bool { return t == types.Never || t == types.Invalid }

func blanksAsAny(t types.Type) types.Type {
	return types.Rewrite(t, func(part types.Type) types.Type {
		if sig, ok := part.(*types.Signature); ok && !hasInvalid(sig) {
			return sig
		}
		if isBlank(part) {
			return types.Any
		}
		return nil
	})
}

// adapt grows the guesses in t, where that lets a value of type t stand for one of type want.
func (c *checker) adapt(t, want types.Type) {
	if !isCompound(t) || !isCompound(want) {
		return
	}
	for _, m := range types.Members(t) {
		for _, target := range types.Members(want) {
			if c.adaptable(m, target) {
				c.adaptTo(m, target)
				break
			}
		}
	}
}

func (c *checker) adaptTo(t, target types.Type) {
	if tuple, ok := t.(*types.Tuple); ok && target.Kind() == types.TupleKind {
		for i, item := range tuple.Items {
			c.adapt(item, target.(*types.Tuple).Items[i])
		}
		return
	}
	g, other := c.guessOf(t), c.guessOf(target)
	switch {
	case g == nil || g.busy:
	case other != nil:
		c.share(g, other)
	default:
		args := slices.Clone(target.(*types.Instance).Args)
		for i, arg := range g.current.Args {
			c.adapt(arg, args[i])
			// Only native code needs the very same type to share a container.
			if args[i] == types.Any && !c.native() {
				args[i] = types.Never
			}
		}
		c.store(g.root(), args...)
		c.dropInts(g.root(), args)
	}
}

// dropInts makes a container of ints and floats one of floats, where it is declared to be that.
func (c *checker) dropInts(g *guess, declared []types.Type) {
	args := slices.Clone(g.current.Args)
	for i, arg := range args {
		if !g.floats && types.Has(declared[i], types.Float) && !types.Has(declared[i], types.Int) {
			args[i] = types.Without(arg, types.Int)
		}
	}
	if narrower := (&types.Instance{Class: g.current.Class, Args: args}); !types.Identical(narrower, g.current) {
		g.floats = true
		c.replace(g, narrower)
	}
}

func (c *checker) replace(g *guess, t *types.Instance) {
	g.current, c.guesses.of[t] = t, g
	g.invalidate()
}

// adaptable reports whether t holds a guess and can grow into target, which is not a union.
func (c *checker) adaptable(t, target types.Type) bool {
	if tuple, ok := t.(*types.Tuple); ok {
		other, ok := target.(*types.Tuple)
		return ok && slices.EqualFunc(tuple.Items, other.Items, c.couldFit)
	}
	instance, ok := target.(*types.Instance)
	g := c.guessOf(t)
	return ok && g != nil && g.current.Class == instance.Class &&
		(c.guessOf(target) != nil || slices.EqualFunc(g.current.Args, instance.Args, c.couldContain))
}

// couldFit is Assignable, given that the guesses in t can still grow.
func (c *checker) couldFit(t, want types.Type) bool {
	if types.Assignable(t, want) {
		return true
	}
	return !slices.ContainsFunc(types.Members(t), func(m types.Type) bool {
		return !types.Assignable(m, want) &&
			!slices.ContainsFunc(types.Members(want), func(target types.Type) bool { return c.adaptable(m, target) })
	})
}

// couldHold is couldFit without turning one number into another.
func (c *checker) couldHold(t, want types.Type) bool {
	converts := slices.ContainsFunc(types.Members(t), func(m types.Type) bool {
		return types.IsNumber(m) && !types.IsUnknown(want) && !types.Has(want, m)
	})
	return !converts && c.couldFit(t, want)
}

// couldContain is couldHold, but lets the ints among floats become floats.
func (c *checker) couldContain(t, want types.Type) bool {
	if types.Has(t, types.Float) && types.Has(want, types.Float) {
		t = types.Without(t, types.Int)
	}
	return c.couldHold(t, want)
}
