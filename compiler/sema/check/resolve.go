package check

import (
	"maps"
	"slices"
	"strings"

	"rules_jac/compiler/internal/words"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// resolveCall checks the arguments, chooses among the callees, and returns the result.
func (c *checker) resolveCall(s *site, callees []*callee) types.Type {
	viable, problem := matching(callees, s.args)
	if len(viable) == 0 {
		return c.unmatched(s, callees, problem)
	}
	c.checkEarlyArguments(s, viable[0])
	k := c.chooseOverload(viable)
	if k == nil && c.trustHunches(viable[0]) {
		k = c.chooseOverload(viable)
	}
	if k == nil {
		k = viable[0]
		if c.client() && isHostMethod(k) || !c.client() && len(viable) > 1 {
			return c.unmatched(s, callees, nil)
		}
	}
	if len(viable) > 1 && slices.ContainsFunc(s.args, func(a *argument) bool { return a.t == types.Never }) {
		return c.untypedCall(s, types.Never)
	}
	return c.complete(s, k)
}

// checkEarlyArguments checks all but the late arguments, with the hints that k gives.
func (c *checker) checkEarlyArguments(s *site, k *callee) {
	expected := c.expectations(s, k)
	params := map[*argument]int{}
	for _, p := range k.pairings {
		params[p.argument] = p.param
	}
	for _, a := range s.args {
		if a.t == nil && !a.late {
			c.checkEarly(a, k, params[a], expected)
		}
	}
}

func (c *checker) checkEarly(a *argument, k *callee, param int, expected *solver) {
	pattern, declared := k.Sig.Params[param].Type, k.builtinParameter(param)
	wantsFunction := expectedSignature(pattern) != nil
	// The first overload of filter takes None where the second takes a function.
	if wantsFunction || declared == types.None {
		_, isLambda := a.Value.(*syntax.Lambda)
		if a.late = isLambda || isPath(a.Value) && c.needsWrapper(a.Value, c.reference(a.Value)); a.late {
			return
		}
	}
	var hint types.Type
	if declared != types.Any && (!wantsFunction || !types.Contains(pattern, expected.isFree)) {
		hint = expected.hint(pattern)
	}
	if a.t = c.expr(a.Value, hint); k.isBuiltin() && valueFunctions[k.Func.Intrinsic] {
		a.t = c.present(a.Value, a.t)
	}
}

// valueFunctions take any type by their declarations, but fail on None.
var valueFunctions = words.Set("len min max abs round sum int.new float.new")

// expectations solves what the type that is wanted of a call says of its type parameters.
func (c *checker) expectations(s *site, k *callee) *solver {
	expected := c.newSolver(k.free)
	result, ok := k.result().(*types.Instance)
	if !ok || s.want == nil || len(k.free) == 0 {
		return expected
	}
	for _, m := range types.Members(s.want) {
		if want, ok := m.(*types.Instance); ok && c.guessOf(want) == nil && (want.Kind() == types.ObjectKind || want.Kind() == result.Kind()) {
			if base := types.AsBase(result, want.Class); base != nil {
				expected.learn(base, want)
				break
			}
		}
	}
	return expected
}

// trustHunches narrows the arguments that k cannot take by tests that may be out of date, and
// reports whether any changed.
func (c *checker) trustHunches(k *callee) (changed bool) {
	for _, p := range k.pairings {
		if p.t != nil && c.hunches[p.Value] != nil && !c.couldFit(p.t, k.solver.apply(k.Sig.Params[p.param].Type, types.Any)) {
			p.t, changed = c.insist(p.Value, p.t, isNot(p.t)), true
		}
	}
	return changed
}

// complete checks the late arguments of the chosen callee, and records the call.
func (c *checker) complete(s *site, k *callee) types.Type {
	runsCode := !k.isBuiltin()
	for _, p := range k.pairings {
		pattern := k.Sig.Params[p.param].Type
		if p.late {
			p.t, p.late = c.expr(p.Value, k.solver.hint(pattern)), false
			k.solver.learn(pattern, p.t)
		}
		runsCode = runsCode || p.t.Kind() == types.FuncKind
	}
	c.preferExpected(s, k)
	call := c.instantiate(s, k)
	for _, p := range k.pairings {
		c.checkArgument(s, k, p, call.Sig.Params[p.param])
		if list := call.Args[p.param]; !slices.Contains(list, p.Arg) {
			call.Args[p.param] = append(list, p.Arg)
		}
	}
	if !k.converts {
		c.info().Calls[s.Call] = call
	}
	if runsCode {
		c.flow.epoch++
	}
	return c.resultOf(s, k, call)
}

// preferExpected takes a type parameter from the wanted type where the arguments allow it.
func (c *checker) preferExpected(s *site, k *callee) {
	expected := c.expectations(s, k)
	for _, p := range k.free {
		natural, wanted := k.solver.solved[p], expected.solved[p]
		if wanted == nil {
			continue
		}
		k.solver.solved[p] = wanted
		if natural != nil && slices.ContainsFunc(k.pairings, func(a pairing) bool {
			return !c.couldFit(a.valueType(), k.solver.apply(k.Sig.Params[a.param].Type, types.Any))
		}) {
			k.solver.solved[p] = natural
		}
	}
}

func (c *checker) instantiate(s *site, k *callee) *types.Call {
	call := k.Call
	call.Args = make([][]*syntax.Arg, len(k.Sig.Params))
	if len(k.free) == 0 {
		return &call
	}
	if c.makesGuess(s, k) {
		natural := *k.solver.apply(k.Construct, types.Never).(*types.Instance)
		call.Construct = c.guessed(s.Call, &natural)
		maps.Copy(k.solver.solved, types.Bindings(natural.Class.TypeParams, call.Construct.(*types.Instance).Args))
	} else if call.Construct != nil {
		call.Construct = k.solver.apply(call.Construct, types.Any)
	}
	sig := *k.solver.apply(k.Sig, types.Any).(*types.Signature)
	sig.TypeParams, call.Sig = nil, &sig
	return &call
}

// makesGuess reports whether the call is a list(…), a set(…) or a dict() of no declared type, which grows as a literal does.
func (c *checker) makesGuess(s *site, k *callee) bool {
	return k.Construct != nil && isMutableContainer(k.Construct) && len(c.expectations(s, k).solved) == 0 &&
		(len(s.args) == 0 || k.Construct.Kind() != types.DictKind)
}

func (c *checker) checkArgument(s *site, k *callee, p pairing, param *types.Param) {
	var value syntax.Expr
	if p.Stars == 0 {
		value = p.Value
	} else if !c.native() || param.Default != nil {
		return
	}
	if k.goesToC() && isNullFunction(value, param.Type) || k.takesAddress(p.valueType(), param.Type) {
		return
	}
	if t := p.valueType(); !c.fits(value, t, param.Type) {
		c.mismatch(p.Value, codeArgType, t, param.Type, paramName(param, p.param)+" of "+calleeName(s))
	} else if declared, ok := k.Sig.Params[p.param].Type.(*types.TypeParam); ok && k.solver.isFree(declared) &&
		declared.Bound != nil && !types.Assignable(t, declared.Bound) {
		c.mismatch(p.Value, codeArgType, t, declared.Bound, paramName(param, p.param)+" of "+calleeName(s))
	}
}

func (c *checker) resultOf(s *site, k *callee, call *types.Call) types.Type {
	switch {
	case call.Construct != nil:
		return call.Construct
	case call.Sig.Async && !s.awaited:
		return types.Any
	case k.Func != nil && k.Func.Sig.Result == types.Never:
		c.flow.reach = ended
	case c.fluent[k.Func] && k.Receiver != nil:
		return k.Receiver
	case isUntypedOverload(k) && k.Func.Name == "abs":
		return c.absolute(k.pairings[0].valueType())
	case k.Func == builtins.Func("len"):
		c.checkSized(s.args[0])
	case k.Func == builtins.Func("zip") && s.args[0].Stars == 1 && s.args[0].t.Kind() != types.TupleKind:
		return builtins.IteratorOf(builtins.SequenceOf(types.ItemType(call.Sig.Params[0].Type)))
	}
	return call.Sig.Result
}

// absolute returns the result of abs for a union or an object.
func (c *checker) absolute(t types.Type) types.Type {
	return orAny(types.Map(t, func(m types.Type) types.Type {
		if m == types.Int || m == types.Float {
			return m
		}
		return c.invoke(m, "__abs__")
	}))
}

func (c *checker) checkSized(a *argument) {
	sized := types.Map(a.t, func(m types.Type) types.Type {
		if m.Kind() == types.IterableKind || m.Kind() == types.ClassKind {
			return types.Int
		}
		return c.invoke(m, "__len__")
	})
	if sized == nil && a.Stars == 0 {
		c.errorf(a.Value, codeArgType, "%s has no length", a.t)
	}
}

func calleeName(s *site) string {
	switch e := s.Func.(type) {
	case *syntax.Name:
		return "'" + e.ID + "'"
	case *syntax.Attr:
		return "'" + e.Name.ID + "'"
	}
	return "the function"
}

// isHostMethod reports whether JavaScript may have a method of k's name that takes other arguments, as with sort.
func isHostMethod(k *callee) bool { return k.isBuiltin() && k.Receiver != nil }

// unmatched handles a call that no callee takes; problem is nil if the types are why.
func (c *checker) unmatched(s *site, callees []*callee, problem *arityError) types.Type {
	k := callees[0]
	c.untypedCall(s, nil)
	attr, isMember := s.Func.(*syntax.Attr)
	switch {
	case c.client() && isHostMethod(k) && isMember:
		delete(c.info().Uses, attr.Name)
		return c.record(attr, types.Any)
	case k.isBuiltin() && c.server() && (problem != nil || k.Receiver == nil || !fullyDeclared(k.Func.Class)):
		// Python's own takes more than is declared for every codespace.
		return types.Any
	case slices.ContainsFunc(s.args, func(a *argument) bool { return hasInvalid(a.t) }):
		return c.failed()
	case problem != nil && len(callees) == 1:
		c.reportArity(s, k, problem)
	default:
		c.certainf(s, codeNoOverload, "%s does not take (%s)", calleeName(s), argumentTypes(s))
	}
	if len(callees) == 1 && len(k.free) == 0 && !c.client() {
		return k.result()
	}
	return c.failed()
}

func (c *checker) reportArity(s *site, k *callee, problem *arityError) {
	if problem.at == nil {
		problem.at = s
	}
	d := c.certainf(problem.at, problem.code, "%s %s", calleeName(s), problem.message)
	if problem.unknown != "" {
		var names []string
		for _, p := range k.Sig.Params {
			names = append(names, p.Name)
		}
		d.Suggest(problem.unknown, names)
	}
}

func argumentTypes(s *site) string {
	names := make([]string, len(s.args))
	for i, a := range s.args {
		names[i] = strings.Repeat("*", a.Stars) + a.t.String()
		if a.Name != nil {
			names[i] = a.Name.ID + "=" + names[i]
		}
	}
	return strings.Join(names, ", ")
}
