package check

import (
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// annotation returns the type that e names. No annotation means any.
func (c *checker) annotation(e syntax.Expr) types.Type {
	if e == nil {
		return types.Any
	}
	t, known := c.annotations[e]
	if !known {
		defer c.once()()
		t = c.namedType(e)
		c.annotations[e] = t
		c.record(e, &types.ClassType{Of: t})
	}
	return t
}

func (c *checker) annotationList(list []syntax.Expr) []types.Type {
	named := make([]types.Type, len(list))
	for i, e := range list {
		named[i] = c.annotation(e)
	}
	return named
}

func (c *checker) namedType(e syntax.Expr) types.Type {
	switch e := e.(type) {
	case *syntax.NoneLit:
		return types.None
	case *syntax.Name:
		if t := c.keywordType(e); t != nil {
			return t
		}
		return c.typeNamedBy(e, c.qualified(e))
	case *syntax.Attr:
		return c.typeNamedBy(e, c.qualified(e))
	case *syntax.Index:
		return c.appliedType(e)
	case *syntax.StringLit:
		return c.quotedType(e)
	case *syntax.Binary:
		if e.Op == syntax.BitOr {
			return types.NewUnion(c.annotation(e.X), c.annotation(e.Y))
		}
	case *syntax.TupleLit:
		return types.NewUnion(c.annotationList(e.Items)...)
	}
	c.untyped(e)
	c.nativef(e, codeNotAType, "this is not a type")
	return types.Any
}

// keywordType returns the type of a name that has a meaning of its own in an annotation, or nil.
func (c *checker) keywordType(name *syntax.Name) types.Type {
	if name.ID == "any" {
		return types.Any
	}
	if c.scope.lookup(name.ID) != nil {
		return nil
	}
	switch name.ID {
	case "root":
		return builtins.InstanceOf("Root")
	case "c_void":
		return types.Int
	case "callable":
		return &types.Signature{Open: true, Result: types.Any}
	case "Self":
		return c.selfType()
	}
	return nil
}

func (c *checker) selfType() types.Type {
	for s := c.scope; s != nil; s = s.parent {
		if s.class != nil {
			return s.class.Self()
		}
	}
	return types.Any
}

// quotedType resolves a forward reference such as "Tree" or "list[Tree]".
func (c *checker) quotedType(e *syntax.StringLit) types.Type {
	quoted := parseQuoted(e)
	if quoted == nil {
		c.nativef(e, codeNotAType, "this is not a type")
		return types.Any
	}
	reported := len(c.lasting)
	t := c.annotation(quoted)
	for _, f := range c.lasting[reported:] {
		f.Span = e.Span
	}
	return t
}

// untyped gives the parts of an annotation that says nothing the type any.
func (c *checker) untyped(e syntax.Expr) {
	syntax.Inspect(e, func(node syntax.Node) bool {
		if part, ok := node.(syntax.Expr); ok {
			c.record(part, types.Any)
		}
		if name, ok := node.(*syntax.Name); ok {
			if object := c.scope.lookup(name.ID); object != nil {
				c.info().Uses[name] = object
			}
		}
		return true
	})
}

// qualified resolves a name or a dotted name without evaluating anything. It returns nil after an error.
func (c *checker) qualified(e syntax.Expr) types.Object {
	var object types.Object
	switch e := e.(type) {
	case *syntax.Name:
		object = c.resolve(e)
	case *syntax.Attr:
		object = c.qualifiedMember(c.qualified(e.X), e.Name)
	default:
		c.untyped(e)
		return c.foreign("", "", "")
	}
	c.record(e, types.TypeOf(object))
	return object
}

func (c *checker) qualifiedMember(owner types.Object, name *syntax.Name) types.Object {
	var member types.Object
	switch o := owner.(type) {
	case nil:
		return nil
	case *types.Module:
		member = c.moduleMember(o, name)
	case *types.Class:
		member = o.Lookup(name.ID)
	case *types.Foreign:
		if class := iterationClass(o.From, name.ID); class != nil && o.Item == "*" {
			return class
		}
		if o.Item == "*" {
			return c.foreign(name.ID, o.From, name.ID)
		}
	}
	if member == nil {
		return c.foreign(name.ID, "", "")
	}
	c.info().Uses[name] = member
	return member
}

// specialName returns the Python name of e if it comes from typing, a module like it, or Python's built-ins.
func (c *checker) specialName(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Name:
		object := c.scope.lookup(e.ID)
		if object == nil && (pythonBuiltins[e.ID] || ambientTyping[e.ID]) {
			return e.ID
		}
		return pythonName(object)
	case *syntax.Attr:
		if c.specialName(e.X) == "*" {
			return e.Name.ID
		}
	}
	return ""
}

// typingClasses maps the generic names of typing to the built-in classes that they mean.
var typingClasses = map[string]string{
	"List": "list", "Dict": "dict", "Set": "set", "FrozenSet": "frozenset", "Tuple": "tuple",
	"Generator": "Iterator",
}

// nativeClasses maps the abstract containers to the classes that native code takes them for.
var nativeClasses = map[string]string{
	"Sequence": "list", "MutableSequence": "list", "Mapping": "dict", "MutableMapping": "dict",
}

// classNamedBy returns the class that an annotation means by object, or nil.
func (c *checker) classNamedBy(object types.Object) *types.Class {
	if class, ok := object.(*types.Class); ok {
		return class
	}
	name := typingName(object)
	if c.native() && nativeClasses[name] != "" {
		return builtins.Class(nativeClasses[name])
	}
	return builtins.Class(typingClasses[name])
}

func (c *checker) typeNamedBy(e syntax.Expr, object types.Object) types.Type {
	if class := c.classNamedBy(object); class != nil {
		return types.Bare(class)
	}
	c.completeAlias(object)
	switch o := object.(type) {
	case nil:
		return c.failed()
	case *types.Alias:
		return types.Subst(types.TypeOf(o).(*types.ClassType).Of, types.Bindings(o.TypeParams, nil))
	case *types.Foreign:
		return c.specialType(pythonName(o))
	case *types.Var:
		if class, ok := o.Type.(*types.ClassType); ok && o.Kind == types.GlobalVar {
			return class.Of
		}
		return types.Any
	}
	c.nativef(e, codeNotAType, "'%s' is not a type", object.Declaration().Name)
	return types.Any
}

func (c *checker) specialType(name string) types.Type {
	switch name {
	case "Callable":
		return &types.Signature{Open: true, Result: types.Any}
	case "NoReturn", "Never":
		return types.Never
	case "Self":
		return c.selfType()
	case "LiteralString":
		return types.Str
	}
	return types.Any
}

func (c *checker) appliedType(e *syntax.Index) types.Type {
	object, args := c.qualified(e.X), builtins.TypeArguments(e)
	c.untyped(e.Index)
	if class := c.classNamedBy(object); class != nil {
		t := c.appliedClass(e, class, args, typingName(object) == "Generator")
		if typingName(object) == "Sequence" {
			return types.NewUnion(t, builtins.SequenceOf(types.Arg(t, 0)))
		}
		return t
	}
	if alias, ok := object.(*types.Alias); ok {
		c.completeAlias(alias)
		return types.Subst(alias.Type, types.Bindings(alias.TypeParams, c.annotationList(args)))
	}
	switch name := pythonName(object); {
	case object == nil:
		return c.failed()
	case len(args) == 0:
	case name == "Callable":
		return c.callableType(e, args)
	case name == "Optional":
		return types.NewUnion(c.annotation(args[0]), types.None)
	case name == "Union":
		return types.NewUnion(c.annotationList(args)...)
	case name == "Annotated" || name == "Final" || name == "ClassVar":
		return c.annotation(args[0])
	case name == "type" || name == "Type":
		return types.Map(c.annotation(args[0]), func(of types.Type) types.Type { return &types.ClassType{Of: of} })
	case name == "Literal":
		return literalType(args)
	case name == "TypeGuard" || name == "TypeIs":
		return types.Bool
	}
	return types.Any
}

func literalType(values []syntax.Expr) types.Type {
	t := types.Never
	for _, value := range values {
		t = types.NewUnion(t, types.DefaultOf(value).Type())
	}
	return t
}

func (c *checker) appliedClass(e *syntax.Index, class *types.Class, args []syntax.Expr, takesMore bool) types.Type {
	if class.Kind == types.SequenceKind {
		if len(args) == 2 && isEllipsis(args[1]) {
			return builtins.SequenceOf(c.annotation(args[0]))
		}
		return &types.Tuple{Items: c.annotationList(args)}
	}
	given, wanted := c.annotationList(args), len(class.TypeParams)
	if takesMore && len(given) > wanted {
		given = given[:wanted]
	}
	if len(given) != wanted {
		if wanted > 0 || c.native() {
			c.errorf(e, codeTypeArguments, "'%s' takes %d type argument%s, not %d", class.Name, wanted, plural(wanted), len(given))
		}
		return types.Bare(class)
	}
	return &types.Instance{Class: class, Args: given}
}

func isEllipsis(e syntax.Expr) bool {
	_, ok := e.(*syntax.EllipsisLit)
	return ok
}

func (c *checker) callableType(e *syntax.Index, args []syntax.Expr) types.Type {
	if len(args) != 2 {
		c.errorf(e, codeTypeArguments, "Callable takes a list of parameter types and a result type").
			Help = "write it like Callable[[int, str], bool]"
		return c.failed()
	}
	params, listed := args[0].(*syntax.ListLit)
	sig := &types.Signature{Result: c.annotation(args[1]), Open: !listed}
	if listed {
		for _, t := range c.annotationList(params.Items) {
			sig.Params = append(sig.Params, &types.Param{Type: t})
		}
	}
	return sig
}
