package check

import (
	"slices"

	"rules_jac/compiler/internal/words"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (c *checker) declareFunc(s *syntax.Func) {
	f := c.newFunc(s)
	if c.scope.class != nil && c.declareAccessor(s, f) {
		return
	}
	if c.isEffect(s) {
		return
	}
	c.add(s.Name, f)
}

// isEffect reports whether s is an ability inside a function, which is a component's effect.
func (c *checker) isEffect(s *syntax.Func) bool { return s.Event != nil && c.scope.class == nil }

func (c *checker) newFunc(s *syntax.Func) *types.Func {
	f := &types.Func{
		Decl: c.headerDecl(&s.Header), Static: s.Static, ClassMethod: s.ClassMethod, Abstract: s.Abstract,
		Local: c.scope.class == nil && !c.scope.function.topLevel,
		Sig:   &types.Signature{Async: s.Async, Result: types.Any},
	}
	if f.Class != nil {
		f.Name = s.Name.MemberID()
	}
	c.info().Decls[s] = f
	f.Static = f.Static || c.server() && lacksReceiver(s, f.Class)
	generic := c.scope
	if len(s.TypeParams) > 0 {
		generic = c.scope.child()
		f.Sig.TypeParams = c.declareTypeParams(generic, s.TypeParams)
	}
	c.scopes[s.Signature] = generic
	c.later(func() { c.applyDecorators(f, s.Decorators) })
	c.later(func() { c.resolveSignature(s, f) })
	return f
}

// lacksReceiver reports whether s is a "def f()" in a class that never uses self, which Python calls on the class.
func lacksReceiver(s *syntax.Func, class *types.Class) bool {
	if class == nil || class.Archetype != syntax.ClassKind || s.Body == nil || s.ClassMethod || len(s.Signature.Params) > 0 {
		return false
	}
	return len(s.Decorators) == 0 && !mentions(s.Body, "self") && !mentions(s.Body, "super")
}

// mentions reports whether a name occurs in node.
func mentions(node syntax.Node, id string) (found bool) {
	syntax.Inspect(node, func(node syntax.Node) bool {
		name, ok := node.(*syntax.Name)
		found = found || ok && name.ID == id
		return !found
	})
	return found
}

// inertDecorators leave a function's signature as it is.
var inertDecorators = words.Set("override final restspec schedule property")

func (c *checker) applyDecorators(f *types.Func, decorators []syntax.Expr) {
	for _, decorator := range decorators {
		if call, ok := decorator.(*syntax.Call); ok {
			decorator = call.Func
		}
		switch name := c.specialName(decorator); {
		case name == "staticmethod":
			f.Static = true
		case name == "classmethod":
			f.ClassMethod = true
		case name == "abstractmethod":
			f.Abstract = true
		case !inertDecorators[name]:
			f.Decorated = true
		}
	}
}

// replaced reports whether the name of f stands for whatever a decorator made of it.
func (c *checker) replaced(f *types.Func) bool {
	return f.Decorated && f.Space == c.scope.space && !c.native()
}

// receiverParam returns the parameter of a method that takes its object or class, if it is written.
func (c *checker) receiverParam(s *syntax.Func) *syntax.Param {
	f, params := c.info().Decls[s].(*types.Func), s.Signature.Params
	if f.Class == nil || f.Static || len(params) == 0 || params[0].Kind > syntax.Ordinary {
		return nil
	}
	first := params[0]
	inClass := f.Class.Archetype == syntax.ClassKind && f.Class.Kind != types.EnumKind
	if first.Name.ID == "self" || f.ClassMethod && first.Name.ID == "cls" || inClass && !s.ClassMethod && (first.Type == nil || f.Space == syntax.Server) {
		return first
	}
	return nil
}

// ownParams returns the parameters of s without its receiver.
func (c *checker) ownParams(s *syntax.Func) []*syntax.Param {
	if c.receiverParam(s) != nil {
		return s.Signature.Params[1:]
	}
	return s.Signature.Params
}

func (c *checker) resolveSignature(s *syntax.Func, f *types.Func) {
	defer c.enter(c.scopes[s.Signature])()
	if receiver := c.receiverParam(s); receiver != nil {
		c.annotation(receiver.Type)
	}
	for _, p := range c.ownParams(s) {
		f.Sig.Params = append(f.Sig.Params, newParam(p, c.annotation(p.Type)))
	}
	returnsValue := false
	if s.Body != nil {
		returnsValue, f.Generator = survey(s.Body)
	}
	switch result := s.Signature.Result; {
	case isName(result, "c_void"):
		f.Sig.Result = types.None
		c.record(result, &types.ClassType{Of: types.None})
	case result != nil && streams(s.Model):
		c.annotation(result)
	case result != nil:
		f.Sig.Result = c.annotation(result)
		if isName(result, "Self") && f.HasReceiver() {
			c.fluent[f] = true
		}
	case !returnsValue && !f.Generator && s.Model == nil && (s.Body != nil || !c.server()):
		f.Sig.Result = types.None
	}
	if s.Event != nil {
		f.Event = &types.Event{Trigger: types.Any, Exit: s.Event.Exit}
		if f.Class != nil {
			f.Event.Trigger = c.annotation(s.Event.Type)
			f.Sig.Params, f.Sig.Result = []*types.Param{{Type: f.Event.Trigger}}, types.None
		}
	}
}

// streams reports whether "by model(stream=…)" makes a function give its result in parts.
func streams(model syntax.Expr) bool {
	call, ok := model.(*syntax.Call)
	return ok && slices.ContainsFunc(call.Args, func(arg *syntax.Arg) bool { return arg.Name != nil && arg.Name.ID == "stream" })
}

func newParam(p *syntax.Param, t types.Type) *types.Param {
	return &types.Param{Name: p.Name.ID, Kind: p.Kind, Type: withDefault(t, p.Default), Default: types.DefaultOf(p.Default)}
}

// withDefault returns t, made optional if the default is None.
func withDefault(t types.Type, value syntax.Expr) types.Type {
	if _, isNone := value.(*syntax.NoneLit); isNone {
		return types.NewUnion(t, types.None)
	}
	return t
}

// survey tells whether a body returns a value other than None, and whether it yields.
func survey(body syntax.Node) (returnsValue, yields bool) {
	syntax.Inspect(body, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.Func, *syntax.Lambda, *syntax.Archetype:
			return false
		case *syntax.Return:
			_, isNone := n.Value.(*syntax.NoneLit)
			returnsValue = returnsValue || n.Value != nil && !isNone
		case *syntax.Yield:
			yields = true
		}
		return true
	})
	return returnsValue, yields
}

// declareProperty declares "has x: T { getter…; setter…; }".
func (c *checker) declareProperty(decl types.Decl, field *syntax.Field) {
	property := &types.Property{Decl: decl, Type: types.Any}
	c.add(field.Name, property)
	c.info().Decls[field] = property
	c.later(func() { property.Type = c.annotation(field.Type) })
	for _, accessor := range field.Accessors {
		f := c.newFunc(accessor)
		setAccessor(property, accessor.Name.ID, f)
		c.later(func() {
			if f == property.Getter && accessor.Signature.Result == nil {
				f.Sig.Result = property.Type
			}
		})
	}
}

// declareAccessor declares a method under @property, @x.setter or @x.deleter, and reports whether s is one.
func (c *checker) declareAccessor(s *syntax.Func, f *types.Func) bool {
	for _, decorator := range s.Decorators {
		if isName(decorator, "property") {
			property := &types.Property{Decl: f.Decl, Type: types.Any}
			c.add(s.Name, property)
			setAccessor(property, "getter", f)
			c.later(func() { property.Type = f.Sig.Result })
			return true
		}
		attr, ok := decorator.(*syntax.Attr)
		if property, isProperty := c.scope.own(f.Name).(*types.Property); ok && isProperty && isName(attr.X, f.Name) {
			setAccessor(property, attr.Name.ID, f)
			return true
		}
	}
	return false
}

func setAccessor(property *types.Property, role string, f *types.Func) {
	f.Name = property.Name + "." + role
	switch role {
	case "getter":
		property.Getter = f
	case "setter":
		property.Setter = f
	case "deleter":
		property.Deleter = f
	}
}
