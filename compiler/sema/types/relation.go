package types

import (
	"slices"

	"rules_jac/compiler/syntax"
)

// Identical reports whether a and b are one type. The names and defaults of parameters do not count.
func Identical(a, b Type) bool { return same(a, b, false) }

// Consistent is Identical, but any matches every type, at any depth.
func Consistent(a, b Type) bool { return same(a, b, true) }

func same(a, b Type, gradual bool) bool {
	if a == b || gradual && (IsUnknown(a) || IsUnknown(b)) {
		return true
	}
	if a.Kind() != b.Kind() {
		return false
	}
	equal := func(x, y Type) bool { return same(x, y, gradual) }
	switch a := a.(type) {
	case *Instance:
		b := b.(*Instance)
		return a.Class == b.Class && slices.EqualFunc(a.Args, b.Args, equal)
	case *Tuple:
		return slices.EqualFunc(a.Items, b.(*Tuple).Items, equal)
	case *Union:
		others := b.(*Union).Members
		return len(a.Members) == len(others) && all(a.Members, func(m Type) bool {
			return slices.ContainsFunc(others, func(other Type) bool { return equal(m, other) })
		})
	case *Signature:
		b := b.(*Signature)
		return a.Async == b.Async && a.Open == b.Open && equal(a.Result, b.Result) &&
			slices.EqualFunc(a.Params, b.Params, func(p, q *Param) bool {
				return p.Collects() == q.Collects() && (!p.Collects() || p.Kind == q.Kind) && equal(p.Type, q.Type)
			})
	case *ClassType:
		return equal(a.Of, b.(*ClassType).Of)
	case *ModuleType:
		return a.Module == b.(*ModuleType).Module
	}
	return false
}

func all(list []Type, holds func(Type) bool) bool {
	return !slices.ContainsFunc(list, func(t Type) bool { return !holds(t) })
}

// Assignable reports whether a value of type from may stand where to is expected.
// Mutable containers are invariant, except that any fits both ways.
func Assignable(from, to Type) bool {
	if from == to || from == Never || IsUnknown(from) || IsUnknown(to) {
		return true
	}
	if u, ok := from.(*Union); ok {
		return all(u.Members, func(m Type) bool { return Assignable(m, to) })
	}
	if wider := Widened(from); wider != nil && Assignable(wider, to) {
		return true
	}
	switch to := to.(type) {
	case *Union:
		return slices.ContainsFunc(to.Members, func(m Type) bool { return Assignable(from, m) })
	case *Basic:
		return IsFloat(to) && IsNumber(from) || IsInteger(to) && (from == Bool || IsInteger(from))
	case *Instance:
		return assignableToInstance(from, to)
	case *Tuple:
		tuple, ok := from.(*Tuple)
		return ok && slices.EqualFunc(tuple.Items, to.Items, Assignable) ||
			from.Kind() == SequenceKind && IsUnknown(Arg(from, 0))
	case *Signature:
		return assignableToSignature(from, to)
	case *ClassType:
		class, ok := from.(*ClassType)
		return ok && Assignable(class.Of, to.Of)
	}
	return Identical(from, to)
}

// Widened returns the other type that every value of t has: a type parameter's bound, or the
// int or str of an enum. It returns nil if there is none.
func Widened(t Type) Type {
	switch t := t.(type) {
	case *TypeParam:
		return t.Bound
	case *Instance:
		return t.Class.ValueType
	}
	return nil
}

func assignableToInstance(from Type, to *Instance) bool {
	switch to.Kind() {
	case IterableKind:
		return yields(from, to.Args[0])
	case IteratorKind:
		return IsIterator(from) && yields(from, to.Args[0])
	case SequenceKind:
		return (from.Kind() == TupleKind || from.Kind() == SequenceKind) && yields(from, to.Args[0])
	case FrozenSetKind:
		return from.Kind() == FrozenSetKind && yields(from, to.Args[0])
	}
	instance, ok := from.(*Instance)
	if !ok {
		return false
	}
	if base := AsBase(instance, to.Class); base != nil {
		return Consistent(base, to)
	}
	return instance.Class.IsOpaque() && to.Class.IsBuiltin()
}

func yields(source, want Type) bool {
	item := ItemType(source)
	return item != nil && Assignable(item, want)
}

func assignableToSignature(from Type, to *Signature) bool {
	switch from := from.(type) {
	case *ClassType:
		return Assignable(from.Of, to.Result)
	case *Instance:
		_, call := Member(from, "__call__")
		return call != nil && call.Kind() == FuncKind && Assignable(call, to)
	case *Signature:
		sig := Subst(from, Bindings(from.TypeParams, nil)).(*Signature)
		resultFits := to.Result == None || Assignable(sig.Result, to.Result)
		return resultFits && (sig.Open || to.Open || takes(sig, to.Params))
	}
	return false
}

// takes reports whether sig can be called with an argument for each of given.
func takes(sig *Signature, given []*Param) bool {
	next := 0
	for _, p := range sig.Params {
		switch {
		case p.Kind == syntax.Variadic:
			for ; next < len(given); next++ {
				if !Assignable(given[next].Type, p.Type) {
					return false
				}
			}
		case next < len(given) && (p.Kind <= syntax.Ordinary || p.Kind == given[next].Kind):
			if !Assignable(given[next].Type, p.Type) {
				return false
			}
			next++
		case p.Required():
			return false
		}
	}
	return next == len(given)
}

// Collects reports whether p is *args or **kwargs.
func (p *Param) Collects() bool { return p.Kind == syntax.Variadic || p.Kind == syntax.Keywords }

// Required reports whether every call must give p an argument.
func (p *Param) Required() bool { return p.Default == nil && !p.Collects() }
