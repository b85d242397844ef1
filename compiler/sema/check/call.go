package check

import (
	"slices"

	"rules_jac/compiler/internal/words"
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
		receiver := c.info().Types[attr.X]
		if attr.Optional && types.Has(receiver, types.None) {
			return types.NewUnion(c.methodCall(s, attr, orElse(truthy(receiver), types.Any), truthy(t)), types.None)
		}
		return c.methodCall(s, attr, receiver, t)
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
	switch arg.Stars {
	case 1:
		c.itemsOf(arg.Value, a.t, false)
	case 2:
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
var storingMethods = words.Set("append insert extend add update setdefault symmetric_difference_update")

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
