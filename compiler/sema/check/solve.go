package check

import (
	"slices"

	"rules_jac/compiler/sema/types"
)

// solver works out the type parameters of one call.
type solver struct {
	checker *checker
	free    []*types.TypeParam
	solved  map[*types.TypeParam]types.Type
	exact   map[*types.TypeParam]bool // by a mutable container, which takes no wider type
}

func (c *checker) newSolver(free []*types.TypeParam) *solver {
	s := &solver{checker: c, free: free}
	if len(free) > 0 {
		s.solved, s.exact = map[*types.TypeParam]types.Type{}, map[*types.TypeParam]bool{}
	}
	return s
}

func (s *solver) isFree(t types.Type) bool {
	p, ok := t.(*types.TypeParam)
	return ok && slices.Contains(s.free, p)
}

func (s *solver) isUnsolved(t types.Type) bool {
	return s.isFree(t) && s.solved[t.(*types.TypeParam)] == nil
}

// apply substitutes what is solved, and unsolved for the rest.
func (s *solver) apply(t, unsolved types.Type) types.Type {
	if len(s.free) == 0 {
		return t
	}
	return types.Rewrite(t, func(part types.Type) types.Type {
		switch {
		case s.isUnsolved(part):
			return unsolved
		case s.isFree(part):
			return s.solved[part.(*types.TypeParam)]
		}
		return nil
	})
}

// learn notes that a value of type t goes where the type pattern is expected.
func (s *solver) learn(pattern, t types.Type) {
	if len(s.free) == 0 || t == nil || !types.Contains(pattern, s.isFree) {
		return
	}
	if p, ok := pattern.(*types.TypeParam); ok {
		s.widen(p, t)
		return
	}
	if isDynamic(t) {
		for _, p := range s.free {
			if types.Contains(pattern, func(part types.Type) bool { return part == types.Type(p) }) {
				s.widen(p, dynamicResult(t))
			}
		}
		return
	}
	for _, m := range types.Members(t) {
		s.learnMember(pattern, m)
	}
}

func (s *solver) widen(p *types.TypeParam, t types.Type) {
	switch old := s.solved[p]; {
	case old == nil:
		s.solved[p] = t
	case !s.exact[p]:
		s.solved[p] = s.checker.joinItems(old, t)
	}
}

func (s *solver) learnMember(pattern, t types.Type) {
	switch pattern := pattern.(type) {
	case *types.Union:
		s.learnUnion(pattern, t)
	case *types.Instance:
		s.learnInstance(pattern, t)
	case *types.Tuple:
		tuple, isTuple := t.(*types.Tuple)
		for i, item := range pattern.Items {
			if isTuple && len(tuple.Items) == len(pattern.Items) {
				s.learn(item, tuple.Items[i])
			} else if t.Kind() == types.SequenceKind {
				s.learn(item, types.Arg(t, 0))
			}
		}
	case *types.ClassType:
		if class, ok := t.(*types.ClassType); ok {
			s.learn(pattern.Of, class.Of)
		}
	case *types.Signature:
		s.learnSignature(pattern, t)
	}
}

func (s *solver) learnUnion(pattern *types.Union, t types.Type) {
	var best types.Type
	for _, m := range pattern.Members {
		switch generic := types.Contains(m, s.isFree); {
		case !generic && types.Assignable(t, m):
			return
		case generic && (m.Kind() == t.Kind() || best == nil):
			best = m
		}
	}
	s.learn(best, t)
}

func (s *solver) learnInstance(pattern *types.Instance, t types.Type) {
	if pattern.Kind() != types.ObjectKind && !isMutableContainer(pattern) {
		s.learn(pattern.Args[0], types.ItemType(t))
		return
	}
	instance, ok := operandType(t).(*types.Instance)
	if !ok {
		return
	}
	if base := types.AsBase(instance, pattern.Class); base != nil {
		for i, arg := range pattern.Args {
			if p, ok := arg.(*types.TypeParam); ok && s.isFree(p) && !s.exact[p] && s.checker.guessOf(t) == nil {
				s.solved[p], s.exact[p] = base.Args[i], true
			} else {
				s.learn(arg, base.Args[i])
			}
		}
	}
}

func (s *solver) learnSignature(pattern *types.Signature, t types.Type) {
	if t.Kind() == types.ObjectKind {
		_, t = types.Member(t, "__call__")
	}
	switch t := t.(type) {
	case *types.ClassType:
		s.learn(pattern.Result, t.Of)
	case *types.Signature:
		sig := types.Subst(t, types.Bindings(t.TypeParams, nil)).(*types.Signature)
		for i, p := range pattern.Params[:min(len(pattern.Params), len(sig.Params))] {
			if types.Contains(p.Type, s.isUnsolved) {
				s.learn(p.Type, sig.Params[i].Type)
			}
		}
		s.learn(pattern.Result, sig.Result)
	}
}

// learnAll learns from the arguments that are checked: from functions last, since they only bound the rest.
func (s *solver) learnAll(sig *types.Signature, pairings []pairing) {
	for _, functions := range []bool{false, true} {
		for _, p := range pairings {
			if pattern := sig.Params[p.param].Type; !p.late && functions == (expectedSignature(pattern) != nil) {
				s.learn(pattern, p.valueType())
			}
		}
	}
}

// hint returns what an argument for the type pattern should aim for, or nil.
func (s *solver) hint(pattern types.Type) types.Type {
	if sig := expectedSignature(pattern); sig != nil {
		partial := *s.apply(sig, types.Any).(*types.Signature)
		if types.Contains(sig.Result, s.isFree) {
			partial.Result = nil
		}
		return &partial
	}
	if types.Contains(pattern, s.isUnsolved) {
		return nil
	}
	return s.apply(pattern, nil)
}
