package check

import (
	"slices"
	"strconv"
	"strings"

	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// callee is one way to carry out a call: a signature, or an overload.
type callee struct {
	types.Call                    // without Args; Sig and Construct are still generic
	free       []*types.TypeParam // those that the arguments decide
	converts   bool               // it turns a value into an enum's member or a fixed-width number

	pairings []pairing
	solver   *solver
}

func (k *callee) result() types.Type {
	if k.Construct != nil {
		return k.Construct
	}
	return k.Sig.Result
}

func (k *callee) isBuiltin() bool { return k.Func != nil && k.Func.Intrinsic != "" }

// builtinParameter returns the type of a parameter as a built-in declares it, or nil.
func (k *callee) builtinParameter(i int) types.Type {
	if !k.isBuiltin() || k.Unbound {
		return nil
	}
	return k.Func.Sig.Params[i].Type
}

func overloads(f *types.Func) []*types.Func {
	if len(f.Overloads) > 0 {
		return f.Overloads
	}
	return []*types.Func{f}
}

// functionCallees lists the ways to call f. receiver is what it was looked up on, or nil.
func functionCallees(f *types.Func, receiver types.Type) []*callee {
	var list []*callee
	for _, overload := range overloads(f) {
		k := &callee{Call: types.Call{Func: overload, Sig: overload.Sig}}
		k.free = k.Sig.TypeParams
		class, throughClass := receiver.(*types.ClassType)
		switch {
		case f.Class == nil || receiver == nil:
		case throughClass && isBare(class.Of):
			k.free = slices.Concat(k.free, f.Class.TypeParams)
			if k.Unbound = f.HasReceiver(); k.Unbound && len(f.Class.TypeParams) > 0 {
				k.Sig = withReceiver(k.Sig, f.Class.Self())
			} else if k.Unbound {
				k.Sig = withReceiver(k.Sig, types.Bare(f.Class))
			}
		case throughClass:
			k.Sig = types.MemberType(class.Of, overload).(*types.Signature)
			if k.Unbound = f.HasReceiver(); k.Unbound {
				k.Sig = withReceiver(k.Sig, class.Of)
			}
		default:
			k.Receiver, k.Sig = receiver, types.MemberType(receiver, overload).(*types.Signature)
		}
		list = append(list, k)
	}
	return list
}

// isBare reports whether t has no type arguments other than any, as a class's plain name has.
func isBare(t types.Type) bool {
	instance, ok := t.(*types.Instance)
	return !ok || !slices.ContainsFunc(instance.Args, isNot(types.Any))
}

// valueCallees lists the ways to call a value of type t. It returns nil if there is none, or none is known.
func (c *checker) valueCallees(t types.Type) []*callee {
	switch t := operandType(t).(type) {
	case *types.Signature:
		if !t.Open {
			return []*callee{{Call: types.Call{Sig: t}, free: t.TypeParams}}
		}
	case *types.ClassType:
		return c.constructors(t.Of)
	case *types.Instance:
		if f, ok := t.Class.Lookup("__call__").(*types.Func); ok && !c.replaced(f) {
			return functionCallees(f, t)
		}
	}
	return nil
}

// constructors lists the ways to make a value of type t by calling its class.
func (c *checker) constructors(t types.Type) []*callee {
	class := types.ClassOf(t)
	switch {
	case types.IsFixed(t):
		return []*callee{conversion(t, types.NewUnion(types.Int, types.Float))}
	case class == nil:
		return nil
	case class.Kind == types.EnumKind:
		return []*callee{conversion(t, class.EnumValueType())}
	}
	if maker, ok := class.Own("__new__").(*types.Func); ok && class.IsBuiltin() {
		list := functionCallees(maker, &types.ClassType{Of: t})
		for _, k := range list {
			k.Construct = k.Sig.Result
		}
		return list
	}
	k := &callee{Call: types.Call{Construct: t, Sig: &types.Signature{Result: types.None}}}
	if isBare(t) && len(class.TypeParams) > 0 {
		k.Construct, k.free = class.Self(), class.TypeParams
	}
	switch init, _ := class.Lookup(initName).(*types.Func); {
	case class.Kind == types.StructKind:
		k.Sig = fieldSignature(class)
	case init != nil && !c.opaqueMember(init):
		k.Func, k.Sig = init, types.MemberType(k.Construct, init).(*types.Signature)
		k.free = slices.Concat(k.free, k.Sig.TypeParams)
	case init != nil || class.IsOpaque() || class.Lookup("__new__") != nil:
		return nil
	}
	return []*callee{k}
}

func conversion(to, from types.Type) *callee {
	sig := &types.Signature{Params: []*types.Param{{Name: "value", Kind: syntax.Ordinary, Type: from}}, Result: to}
	return &callee{Call: types.Call{Construct: to, Sig: sig}, converts: true}
}

// parameterType returns the type of a parameter of one of t's methods, or nil.
func parameterType(t types.Type, method string, i int) types.Type {
	_, member := types.Member(t, method)
	if sig, ok := member.(*types.Signature); ok && i < len(sig.Params) {
		return types.Subst(sig.Params[i].Type, types.Bindings(sig.TypeParams, nil))
	}
	return nil
}

// invoke returns the result of calling a method of t with values of the given types, or nil if that cannot be done.
func (c *checker) invoke(t types.Type, method string, operands ...types.Type) types.Type {
	if isDynamic(t) {
		return dynamicResult(t)
	}
	member, _ := types.Member(t, method)
	f, ok := member.(*types.Func)
	if !ok {
		if class := types.ClassOf(t); class != nil && class.IsOpaque() {
			return types.Any
		}
		return nil
	}
	args := make([]*argument, len(operands))
	for i, operand := range operands {
		args[i] = &argument{Arg: &syntax.Arg{}, t: operand}
	}
	viable, _ := matching(functionCallees(f, t), args)
	k := c.chooseOverload(viable)
	if k == nil {
		return nil
	}
	for _, p := range k.pairings {
		c.fits(nil, p.t, k.solver.apply(k.Sig.Params[p.param].Type, types.Any))
	}
	return k.solver.apply(k.Sig.Result, types.Any)
}

// asValue returns the type of a name or a member, of type t, that is not being called. A function
// that cannot stand for the expected callable as it is gets a wrapper.
func (c *checker) asValue(e syntax.Expr, t, want types.Type) types.Type {
	if !c.needsWrapper(e, t) {
		return t
	}
	delete(c.info().Wrappers, e)
	expected := expectedSignature(want)
	if f, ok := c.referent(e).(*types.Func); ok && expected == nil && f.Intrinsic != "" && !f.Lowered && len(f.Sig.TypeParams) == 0 {
		expected = &types.Signature{Params: slices.DeleteFunc(slices.Clone(t.(*types.Signature).Params), isOptional)}
	}
	if expected == nil || expected.Open {
		return t
	}
	wrapper := c.wrapper(e, len(expected.Params))
	c.info().Wrappers[e] = wrapper
	return c.expr(wrapper, expected)
}

func isOptional(p *types.Param) bool { return !p.Required() }

func (c *checker) needsWrapper(e syntax.Expr, t types.Type) bool {
	if !isPath(e) {
		return false
	}
	switch object := c.referent(e).(type) {
	case *types.Class, *types.Alias:
		return true
	case *types.Func:
		sig, ok := t.(*types.Signature)
		return ok && (object.Intrinsic != "" || len(sig.TypeParams) > 0 || len(sig.Params) != len(object.Sig.Params) ||
			slices.ContainsFunc(sig.Params, isOptional))
	}
	return false
}

// isPath reports whether e is a name or a string, followed by any number of members.
func isPath(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Attr:
		return isPath(e.X)
	case *syntax.Name, *syntax.StringLit:
		return true
	}
	return false
}

// wrapper returns a lambda that passes n arguments on to e.
func (c *checker) wrapper(e syntax.Expr, n int) *syntax.Lambda {
	if known := c.wrappers[e]; known != nil && len(known.Signature.Params) == n {
		return known
	}
	at := e.Where()
	call := &syntax.Call{Span: at, Func: copyPath(e)}
	lambda := &syntax.Lambda{Span: at, Signature: &syntax.Signature{Span: at}, Value: call}
	for i := range n {
		id := "_arg" + strconv.Itoa(i)
		lambda.Signature.Params = append(lambda.Signature.Params, &syntax.Param{Span: at, Name: &syntax.Name{Span: at, ID: id}})
		call.Args = append(call.Args, &syntax.Arg{Span: at, Value: &syntax.Name{Span: at, ID: id}})
	}
	c.wrappers[e] = lambda
	return lambda
}

func copyPath(e syntax.Expr) syntax.Expr {
	switch e := e.(type) {
	case *syntax.Attr:
		return &syntax.Attr{Span: e.Span, X: copyPath(e.X), Name: copyPath(e.Name).(*syntax.Name)}
	case *syntax.Name:
		copied := *e
		return &copied
	}
	return e
}

// excludedByLiteral reports whether a literal argument calls for a later overload: a mode of open
// with a "b" in it, or a negative exponent of pow.
func excludedByLiteral(k *callee) bool {
	return k.isBuiltin() && slices.ContainsFunc(k.pairings, func(p pairing) bool {
		switch name := k.Sig.Params[p.param].Name; {
		case k.Func == builtins.Func("open") && name == "mode":
			mode, ok := p.Value.(*syntax.StringLit)
			return ok && strings.Contains(mode.Value, "b")
		case k.Func == builtins.Func("pow") && name == "exp":
			n, _ := constantInt(p.Value)
			return n < 0
		}
		return false
	})
}
