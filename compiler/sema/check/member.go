package check

import (
	"maps"
	"slices"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (c *checker) attr(e *syntax.Attr) types.Type {
	receiver := c.receiver(e)
	var t types.Type
	if c.isSuper(e.X) {
		t = c.superMember(e.Name, receiver)
	} else if e.Optional && !c.hasMember(receiver, e.Name) && !c.native() || c.isJSProperty(e, receiver) {
		delete(c.info().Uses, e.Name)
		t = types.Any
	} else {
		t = c.member(e.Name, receiver)
	}
	c.record(e.Name, t)
	if e.Optional && types.Has(c.info().Types[e.X], types.None) {
		return types.NewUnion(t, types.None)
	}
	switch member := c.info().Uses[e.Name].(type) {
	case *types.Func, *types.EnumMember:
		return t
	case *types.Property:
		if !member.Module.Builtin {
			defer func() { c.flow.epoch++ }()
		}
	}
	return c.narrowed(e, c.placeOf(e), t)
}

// receiver checks the x of x.name, and returns the type that name is looked up on.
func (c *checker) receiver(e *syntax.Attr) types.Type {
	t := c.reference(e.X)
	if e.Optional {
		return orElse(truthy(t), dynamicResult(t))
	}
	return c.insist(e.X, t, func(t types.Type) bool { return c.hasMember(t, e.Name) })
}

func (c *checker) hasMember(t types.Type, name *syntax.Name) bool {
	return !slices.ContainsFunc(types.Members(t), func(m types.Type) bool {
		_, member := c.findMember(m, name)
		return member == nil
	})
}

// member returns the type of a member of t's values, and records or reports it.
func (c *checker) member(name *syntax.Name, t types.Type) types.Type {
	delete(c.info().Uses, name)
	result := types.Never
	for _, m := range types.Members(t) {
		object, member := c.findMember(m, name)
		if member == nil {
			c.missingMember(name, t, m)
			return c.failed()
		}
		if t.Kind() != types.UnionKind {
			if object != nil {
				c.info().Uses[name] = object
			}
			return member
		}
		result = c.join(result, member)
	}
	return result
}

// findMember looks a name up on a type that is not a union. The type is nil if there is no such
// member; the object is nil too if no declaration describes it.
func (c *checker) findMember(t types.Type, name *syntax.Name) (types.Object, types.Type) {
	if isDynamic(t) {
		return nil, dynamicResult(t)
	}
	switch t := t.(type) {
	case *types.ModuleType:
		return c.findInModule(t.Module, name.ID)
	case *types.ClassType:
		return c.findInClass(t, name)
	}
	object, member := types.Member(t, name.ID)
	if object == nil {
		object, member = types.Member(t, name.MemberID())
	}
	if object == nil {
		return nil, c.undeclaredMember(t, name.ID)
	}
	if c.typeOf(object) == types.Any {
		return object, types.Any
	}
	if _, isVar := object.(*types.Var); isVar {
		member = types.MemberType(t, object)
	}
	return object, member
}

// undeclaredMember returns the type of a member that t has without declaring it, or nil.
func (c *checker) undeclaredMember(t types.Type, name string) types.Type {
	class := types.ClassOf(t)
	if t.Kind() == types.EnumKind && enumAttribute(class, name) != nil {
		return enumAttribute(class, name)
	}
	switch {
	case name == "__class__":
		return &types.ClassType{Of: t}
	case t.Kind() == types.FuncKind && name == "__name__":
		return types.Str
	case class != nil && class.IsOpaque():
	case c.native() || t == types.None:
		return nil
	case class == nil || isDunder(name) || class.Lookup("__getattr__") != nil:
	case class.IsBuiltin() && (c.client() || !fullyDeclared(class)):
	case c.server() && slices.ContainsFunc(class.MRO(), isBuiltinException):
	default:
		return nil
	}
	return types.Any
}

func isDunder(name string) bool {
	return strings.HasPrefix(name, "__") && strings.HasSuffix(name, "__")
}

// fullyDeclared reports whether a built-in class has no public members in Python beyond its declaration.
func fullyDeclared(class *types.Class) bool {
	return class.Kind == types.StrKind || isMutableContainer(class.Self())
}

func isBuiltinException(class *types.Class) bool {
	return class.IsBuiltin() && class.Name == "BaseException"
}

func (c *checker) findInModule(m *types.Module, name string) (types.Object, types.Type) {
	if objects := m.Scope[name]; len(objects) > 0 {
		object := choose(objects, c.scope.space)
		if object == nil {
			object = objects[0]
		}
		c.completeAlias(object)
		return object, c.typeOf(object)
	}
	if m.Open || c.server() && (m.Builtin || len(m.Members) == 0 || isDunder(name)) {
		return nil, types.Any
	}
	return nil, nil
}

// moduleMember returns a member of a module, or nil. It reports one that is missing.
func (c *checker) moduleMember(m *types.Module, name *syntax.Name) types.Object {
	object, t := c.findInModule(m, name.ID)
	if t == nil {
		c.missingMember(name, types.TypeOf(m), types.TypeOf(m))
	}
	return object
}

func (c *checker) findInClass(t *types.ClassType, name *syntax.Name) (types.Object, types.Type) {
	if name.ID == "__name__" || name.ID == "__qualname__" {
		return nil, types.Str
	}
	class := types.ClassOf(t.Of)
	if class == nil {
		return nil, types.Any
	}
	object, member := c.findMember(t.Of, name)
	if f, ok := object.(*types.Func); ok && member != types.Any && f.HasReceiver() {
		return f, withReceiver(member.(*types.Signature), t.Of)
	}
	if object == nil && class.Kind == types.EnumKind && name.ID == "__members__" {
		return nil, builtins.DictOf(types.Str, t.Of)
	}
	if _, isProperty := object.(*types.Property); isProperty {
		return object, types.Any
	}
	return object, member
}

// withReceiver returns a method's signature as it is called through its class.
func withReceiver(sig *types.Signature, receiver types.Type) *types.Signature {
	unbound := *sig
	unbound.Params = append([]*types.Param{{Name: "self", Type: receiver}}, sig.Params...)
	return &unbound
}

func (c *checker) missingMember(name *syntax.Name, whole, lacking types.Type) {
	switch t := lacking.(type) {
	case *types.ModuleType:
		if t.Module.Builtin {
			c.missingFromBuiltin(name, t.Module)
			return
		}
		c.missingFromModule(name, codeNoMember, t.Module)
		return
	case *types.ClassType:
		lacking = t.Of
	}
	if whole.Kind() != types.UnionKind {
		c.errorf(name, codeNoMember, "%s has no member '%s'", whole, name.ID).Suggest(name.ID, memberNames(lacking))
		return
	}
	d := c.errorf(name, codeUnionMember, "this may be %s, which has no member '%s'", lacking, name.ID)
	if lacking == types.None {
		d.Help = helpNone
	} else if d.Suggest(name.ID, memberNames(lacking)); d.Help == "" {
		d.Help = "it is " + whole.String() + ": tell them apart with isinstance first"
	}
}

func (c *checker) missingFromBuiltin(name *syntax.Name, m *types.Module) {
	c.certainf(name, diag.Unsupported, "module '%s' has no '%s' in %s code", m.Name, name.ID, c.scope.space).
		Suggest(name.ID, slices.Collect(maps.Keys(m.Scope)))
}

func memberNames(t types.Type) []string {
	var names []string
	if class := types.ClassOf(t); class != nil {
		for _, base := range class.MRO() {
			for _, member := range base.Members {
				names = append(names, member.Declaration().Name)
			}
		}
	}
	return names
}

// isSuper reports whether the checked expression e is super or super().
func (c *checker) isSuper(e syntax.Expr) bool {
	if call, ok := e.(*syntax.Call); ok {
		e = call.Func
	}
	v, ok := c.referent(e).(*types.Var)
	return ok && isName(e, "super") && v.Name != "super"
}

func (c *checker) superMember(name *syntax.Name, self types.Type) types.Type {
	class, id := c.scope.function.class(), name.MemberID()
	switch member := class.Inherited(id); {
	case member != nil && !c.opaqueMember(member):
		c.info().Uses[name] = member
		return types.MemberType(self, member)
	case member != nil || class.IsOpaque() || c.server() && (isDunder(id) || id != name.ID):
		return types.Any
	case id == initName || id == postinitName:
		return &types.Signature{Result: types.None}
	}
	c.errorf(name, codeNoMember, "no base of '%s' has a member '%s'", class.Name, name.ID).Suggest(name.ID, memberNames(self))
	return c.failed()
}

func (c *checker) opaqueMember(member types.Object) bool {
	f, ok := member.(*types.Func)
	return ok && (c.replaced(f) || f.Synthetic && f.Class.IsOpaque())
}

// memberSlot checks x.name as the target of an assignment.
func (c *checker) memberSlot(s *slot, e *syntax.Attr) {
	receiver := c.receiver(e)
	if c.client() && !c.hasMember(receiver, e.Name) || c.isJSProperty(e, receiver) || c.server() && isOpenForWriting(receiver) && !c.hasMember(receiver, e.Name) {
		c.record(e.Name, types.Any)
		return
	}
	s.what, s.holds = "'"+e.Name.ID+"'", c.record(e.Name, c.member(e.Name, receiver))
	if isBlank(s.holds) {
		s.holds = types.Any
	}
	switch member := c.info().Uses[e.Name].(type) {
	case *types.Var:
		if v := c.variableOf(member); v.inferred {
			c.variableSlot(s, v)
		}
	case *types.Property:
		if member.Setter == nil && (c.native() || member.Getter == nil || member.Getter.Intrinsic == "") {
			c.errorf(e.Name, codeReadOnly, "'%s' has no setter", e.Name.ID)
		}
		c.flow.epoch++
		return
	case *types.Func, *types.EnumMember, *types.Class:
		c.nativef(e.Name, codeReadOnly, "'%s' is not a field, so it cannot be assigned", e.Name.ID)
		s.holds = types.Any
	}
	s.place = c.placeOf(e)
}

// isOpenForWriting reports whether Python code commonly gives values of type t new attributes.
func isOpenForWriting(t types.Type) bool {
	class := types.ClassOf(t)
	return t.Kind() == types.ModuleKind || t.Kind() == types.ClassKind || class != nil && class.Archetype == syntax.ClassKind
}
