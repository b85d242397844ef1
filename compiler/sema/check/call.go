package check

import (
	"slices"
	"strings"

	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// site is a call that is being checked.
type site struct {
	*syntax.Call
	args    []*argument
	want    types.Type
	awaited bool
}

func (c *checker) call(e *syntax.Call, want types.Type, awaited bool) types.Type {
	delete(c.info().Calls, e)
	delete(c.info().Cases, e)
	if want != nil && want.Kind() == types.FuncKind && want.(*types.Signature).Result == nil {
		want = nil
	}
	s := &site{Call: e, want: want, awaited: awaited}
	if c.client() {
		c.called[e.Func] = true
	}
	t := c.present(e.Func, c.reference(e.Func))
	for _, arg := range e.Args {
		s.args = append(s.args, c.newArgument(arg))
	}
	if result := c.specialCall(s, t); result != nil {
		return result
	}
	if attr, ok := e.Func.(*syntax.Attr); ok {
		if receiver := c.info().Types[attr.X]; attr.Optional && types.Has(receiver, types.None) {
			return types.NewUnion(c.methodCall(s, attr, orElse(truthy(receiver), types.Any), truthy(t)), types.None)
		} else {
			return c.methodCall(s, attr, receiver, t)
		}
	}
	if f, ok := c.referent(e.Func).(*types.Func); ok && t != types.Any {
		return c.resolveCall(s, functionCallees(f, nil))
	}
	return c.valueCall(s, t)
}

// newArgument checks a starred argument at once, since its length decides where the others go.
func (c *checker) newArgument(arg *syntax.Arg) *argument {
	a := &argument{Arg: arg}
	if arg.Stars > 0 {
		a.t = c.present(arg.Value, c.expr(arg.Value, nil))
	}
	if arg.Stars == 1 {
		c.itemsOf(arg.Value, a.t, false)
	} else if arg.Stars == 2 {
		c.entriesOf(arg.Value, a.t)
	}
	return a
}

// checkRemaining checks the arguments that nothing gives a hint for.
func (c *checker) checkRemaining(s *site) {
	for _, a := range s.args {
		if a.t == nil || a.late {
			a.t, a.late = c.expr(a.Value, nil), false
		}
	}
}

// untypedCall finishes a call of something whose parameters are not known.
func (c *checker) untypedCall(s *site, result types.Type) types.Type {
	c.checkRemaining(s)
	c.flow.epoch++
	return result
}

// specialCall returns the result of what no signature describes, or else nil.
func (c *checker) specialCall(s *site, t types.Type) types.Type {
	switch name := c.specialName(s.Func); {
	case c.isSuper(s.Func) && isName(s.Func, "super"), isName(s.Func, "root") && t.Kind() == types.ObjectKind:
		c.checkRemaining(s)
		return t
	case name == "type" && len(s.args) == 1:
		c.checkRemaining(s)
		return &types.ClassType{Of: s.args[0].t}
	case name == "cast" && len(s.args) == 2:
		target := c.annotation(s.args[0].Value)
		c.expr(s.args[1].Value, target)
		return target
	case name == "jid":
		return c.untypedCall(s, types.Str)
	}
	return nil
}

func (c *checker) methodCall(s *site, attr *syntax.Attr, receiver, t types.Type) types.Type {
	if receiver.Kind() == types.UnionKind && !types.IsUnknown(t) {
		if result := c.unionCall(s, attr, receiver); result != nil {
			return result
		}
	}
	f, ok := c.referent(attr).(*types.Func)
	if !ok || t == types.Any {
		return c.valueCall(s, t)
	}
	if c.isSuper(attr.X) {
		receiver = instancesOf(receiver)
	}
	return c.resolveCall(s, c.methodCallees(s, f, receiver))
}

func (c *checker) methodCallees(s *site, f *types.Func, receiver types.Type) []*callee {
	if g := c.guessOf(receiver); g != nil {
		c.learnContents(s, f, g)
	}
	return functionCallees(f, c.refresh(receiver))
}

// storingMethods put their arguments into the container.
var storingMethods = setOf("append insert extend add update setdefault symmetric_difference_update")

// learnContents grows a container's guess by what a method puts in it, or else by what it looks for in it.
func (c *checker) learnContents(s *site, f *types.Func, g *guess) {
	stores := storingMethods[f.Name]
	if !stores && (len(s.args) == 0 || s.args[0].Name != nil || !isBlank(g.current.Args[0])) {
		return
	}
	c.checkRemaining(s)
	viable, _ := matching(functionCallees(f, nil), s.args)
	for _, k := range viable {
		k.free = slices.Concat(k.free, f.Class.TypeParams)
	}
	if k := c.chooseOverload(viable); k != nil {
		learnt := k.solver.apply(f.Class.Self(), types.Never).(*types.Instance).Args
		if !stores {
			learnt = learnt[:1]
		}
		c.store(g.root(), learnt...)
	}
}

// unionCall calls a method of each member of a union. It returns nil if one of them has no such method.
func (c *checker) unionCall(s *site, attr *syntax.Attr, receiver types.Type) types.Type {
	members := types.Members(receiver)
	methods := make([]*types.Func, len(members))
	for i, m := range members {
		object, t := c.findMember(m, attr.Name)
		if methods[i], _ = object.(*types.Func); methods[i] == nil || t == types.Any {
			return nil
		}
	}
	result, reach := types.Never, c.flow.reach
	var cases []*types.Call
	for i, m := range members {
		result = c.join(result, c.resolveCall(s, c.methodCallees(s, methods[i], m)))
		if call := c.info().Calls[s.Call]; call != nil {
			cases = append(cases, call)
		}
		delete(c.info().Calls, s.Call)
	}
	if c.flow.reach = reach; len(cases) == len(members) {
		c.info().Cases[s.Call] = cases
	}
	return result
}

func (c *checker) valueCall(s *site, t types.Type) types.Type {
	if callees := c.valueCallees(t); callees != nil {
		return c.resolveCall(s, callees)
	}
	result := types.Map(t, c.untypedResult)
	if result == nil {
		d := c.errorf(s.Func, codeNotCallable, "%s cannot be called", t)
		if t != types.None && types.Has(t, types.None) {
			d.Help = helpNone
		}
		result = c.failed()
	}
	return c.untypedCall(s, result)
}

// untypedResult returns what calling a value of type t gives, whatever the arguments, or nil if it is not callable.
func (c *checker) untypedResult(t types.Type) types.Type {
	switch t := t.(type) {
	case *types.Signature:
		if t.Async {
			return types.Any
		}
		return types.Subst(t.Result, types.Bindings(t.TypeParams, nil))
	case *types.ClassType:
		return t.Of
	}
	if class := types.ClassOf(t); isDynamic(t) || class != nil && (class.IsOpaque() || class.Lookup("__call__") != nil) {
		return dynamicResult(t)
	}
	return nil
}

func (c *checker) resolveCall(s *site, callees []*callee) types.Type {
	viable, problem := matching(callees, s.args)
	if len(viable) == 0 {
		return c.unmatched(s, callees, problem)
	}
	c.checkEarlyArguments(s, viable[0])
	k := c.chooseOverload(viable)
	if k == nil && c.trustHunches(s) {
		k = c.chooseOverload(viable)
	}
	switch {
	case k != nil:
	case len(viable) > 1 || c.client() && viable[0].isBuiltin():
		return c.unmatched(s, callees, nil)
	default:
		k = viable[0]
	}
	if len(viable) > 1 && slices.ContainsFunc(s.args, func(a *argument) bool { return a.t == types.Never }) {
		return c.untypedCall(s, types.Never)
	}
	return c.complete(s, k)
}

// checkEarlyArguments checks all but the late arguments, with the hints that k gives.
func (c *checker) checkEarlyArguments(s *site, k *callee) {
	expected := c.expectations(s, k)
	for _, a := range s.args {
		i := slices.IndexFunc(k.pairings, func(p pairing) bool { return p.argument == a })
		if a.t != nil || a.late || i < 0 {
			continue
		}
		pattern := k.Sig.Params[k.pairings[i].param].Type
		_, isLambda := a.Value.(*syntax.Lambda)
		if wantsFunction := expectedSignature(pattern) != nil; k.isBuiltin() && pattern == types.None || wantsFunction {
			a.late = isLambda || isPath(a.Value) && c.needsWrapper(a.Value, c.reference(a.Value))
		}
		switch {
		case a.late:
		case expectedSignature(pattern) != nil && types.Contains(pattern, expected.isFree),
			k.builtinParameter(k.pairings[i].param) == types.Any:
			a.t = c.expr(a.Value, nil)
		default:
			a.t = c.expr(a.Value, expected.hint(pattern))
		}
		if k.isBuiltin() && a.t != nil && needsValue(k.Func) {
			a.t = c.present(a.Value, a.t)
		}
	}
}

// valueFunctions take any type by their declarations, but fail on None.
var valueFunctions = setOf("len min max abs round sum int.new float.new")

func needsValue(f *types.Func) bool { return valueFunctions[f.Intrinsic] }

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

// trustHunches narrows the arguments by tests that may be out of date, and reports whether any changed.
func (c *checker) trustHunches(s *site) (changed bool) {
	for _, a := range s.args {
		if a.t != nil && c.hunches[a.Value] != nil && !types.Identical(a.t, c.hunches[a.Value]) {
			a.t, changed = c.insist(a.Value, a.t, isNot(a.t)), true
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
	// An empty container from a constructor is a guess, as an empty literal is.
	var guessed types.Type
	if result, ok := k.result().(*types.Instance); ok && k.Construct != nil && isMutableContainer(result) && len(k.free) > 0 &&
		len(c.expectations(s, k).solved) == 0 {
		natural := *k.solver.apply(result, types.Never).(*types.Instance)
		guessed = c.guessed(s.Call, &natural)
		if len(s.args) == 0 || k.Func.Sig.Params[0].Type.Kind() == types.IterableKind && result.Kind() != types.DictKind {
			for i, p := range result.Class.TypeParams {
				k.solver.solved[p] = types.Arg(guessed, i)
			}
		} else {
			guessed = nil
		}
	}
	call := k.Call
	call.Args = make([][]*syntax.Arg, len(k.Sig.Params))
	if len(k.free) > 0 {
		sig := *k.solver.apply(k.Sig, types.Any).(*types.Signature)
		sig.TypeParams, call.Sig = nil, &sig
		if guessed != nil {
			call.Construct = guessed
		} else if call.Construct != nil {
			call.Construct = k.solver.apply(call.Construct, types.Any)
		}
	}
	return &call
}

func (c *checker) checkArgument(s *site, k *callee, p pairing, param *types.Param) {
	var value syntax.Expr
	if p.Stars == 0 {
		value = p.Value
	} else if !c.native() || param.Default != nil {
		return
	}
	if k.goesToC() && isNullFunction(value, param.Type) {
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
	case k.Func == builtins.Func("len"):
		c.checkSized(s.args[0])
	case k.Func == builtins.Func("zip") && s.args[0].Stars == 1 && s.args[0].t.Kind() != types.TupleKind:
		return builtins.IteratorOf(builtins.SequenceOf(types.ItemType(call.Sig.Params[0].Type)))
	}
	return call.Sig.Result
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

// unmatched handles a call that no callee takes; problem is nil if the types are why.
func (c *checker) unmatched(s *site, callees []*callee, problem *arityError) types.Type {
	k := callees[0]
	c.untypedCall(s, nil)
	attr, isMember := s.Func.(*syntax.Attr)
	switch {
	case k.isBuiltin() && c.client() && isMember && k.Receiver != nil:
		// JavaScript has a method of this name too, as with sort and replace.
		delete(c.info().Uses, attr.Name)
		return c.record(attr, types.Any)
	case k.isBuiltin() && c.server() && (problem != nil || k.Receiver == nil):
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
