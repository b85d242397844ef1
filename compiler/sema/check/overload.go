package check

import (
	"slices"
	"strings"

	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// matching returns the callees whose parameters the arguments fill, or else why the first one's do not.
func matching(callees []*callee, args []*argument) (viable []*callee, problem *arityError) {
	for _, k := range callees {
		var err *arityError
		if k.pairings, err = pair(k.Sig, args); err == nil && !excludedByLiteral(k) {
			viable = append(viable, k)
		} else if problem == nil {
			problem = err
		}
	}
	// Only *args takes every length that a starred argument can have.
	spreads := slices.ContainsFunc(args, func(a *argument) bool { return a.Stars == 1 && a.t.Kind() != types.TupleKind })
	if i := slices.IndexFunc(viable, isVariadic); spreads && i >= 0 {
		return viable[i:], nil
	}
	return viable, problem
}

func isVariadic(k *callee) bool {
	return slices.ContainsFunc(k.Sig.Params, func(p *types.Param) bool { return p.Kind == syntax.Variadic })
}

// fitness is how well arguments suit an overload.
type fitness uint8

const (
	unfit fitness = iota
	loose         // an untyped value or a union would have to turn into one type
	snug
)

// chooseOverload returns the first callee that the checked arguments suit best, or nil.
func (c *checker) chooseOverload(viable []*callee) *callee {
	var best *callee
	for _, k := range viable {
		switch c.rate(k) {
		case snug:
			return k
		case loose:
			if best == nil || takesMoreNumbers(k, best) {
				best = k
			}
		}
	}
	return best
}

// takesMoreNumbers reports whether a gives what b gives, but takes a float where b takes an int.
func takesMoreNumbers(a, b *callee) bool {
	return len(a.Sig.Params) > 0 && len(b.Sig.Params) > 0 && a.Sig.Params[0].Type == types.Float &&
		b.Sig.Params[0].Type == types.Int && types.Identical(a.result(), b.result())
}

func (c *checker) rate(k *callee) fitness {
	k.solver = c.newSolver(k.free)
	k.solver.learnAll(k.Sig, k.pairings)
	rating := snug
	for _, p := range k.pairings {
		want := k.solver.apply(k.Sig.Params[p.param].Type, types.Any)
		switch t := p.valueType(); {
		case p.late:
			if expectedSignature(want) == nil && !types.IsUnknown(want) {
				return unfit
			}
		case !c.couldFit(t, want), isUntypedOverload(k) && p.param == 0 && !mayBeNumber(t):
			return unfit
		case !c.isSnug(t, want, k.holdsAsItIs(p.param)):
			rating = loose
		}
	}
	return rating
}

// isUntypedOverload reports whether k is the variant of int, float, abs or round that decides when it runs.
func isUntypedOverload(k *callee) bool {
	return k.isBuiltin() && strings.HasSuffix(k.Func.Intrinsic, ".any")
}

// mayBeNumber reports whether a value of type t might turn out to be a number, or to act as one.
func mayBeNumber(t types.Type) bool {
	return isDynamic(t) || types.IsNumber(operandType(t)) || t == types.Bytes || t.Kind() == types.UnionKind || t.Kind() == types.ObjectKind
}

// holdsAsItIs reports whether the argument for a parameter can come back as the result, as the default of get does.
func (k *callee) holdsAsItIs(param int) bool {
	_, isTypeParam := k.builtinParameter(param).(*types.TypeParam)
	return isTypeParam
}

func (c *checker) isSnug(t, want types.Type, keepsType bool) bool {
	switch {
	case types.IsUnknown(want):
		return true
	case isDynamic(t):
		return types.Identical(t, want)
	case want.Kind() == types.IterableKind:
		return c.isSnug(orAny(types.ItemType(t)), types.Arg(want, 0), false)
	case keepsType:
		return c.couldHold(t, want)
	}
	return t.Kind() != types.UnionKind || !types.IsNumber(want)
}
