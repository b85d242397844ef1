package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (f *function) attr(e *syntax.Attr) ir.Expr {
	if e.Name.ID == "__name__" {
		if class := f.classNamed(e.X); class != nil && types.ClassOf(class) != nil {
			return f.str(types.ClassOf(class).Name)
		}
		if value := f.classOperand(e.X); value != nil {
			return f.intrinsic("type_name", types.Str, f.expr(value))
		}
	}
	switch {
	case f.isNamespace(e.X):
		return f.valueOf(f.info.Uses[e.Name], e)
	case e.Name.ID == "__class__":
		return f.intrinsic("class_of", types.Any, f.expr(e.X))
	case isSuper(e.X):
		if property, ok := f.info.Uses[e.Name].(*types.Property); ok && property.Getter != nil {
			return f.invokeExactly(f.self(), property.Getter, property.Getter.Sig, nil)
		}
		return f.cannot("super.%s other than in a call", e.Name.ID)
	case e.Optional:
		return f.memberOr(f.expr(e.X), e.Name.ID, f.none())
	}
	return f.memberPlace(f.expr(e.X), e.Name.ID).get()
}

// classOperand returns the x of type(x) or x.__class__, or nil.
func (f *function) classOperand(e syntax.Expr) syntax.Expr {
	switch e := e.(type) {
	case *syntax.Attr:
		if e.Name.ID == "__class__" {
			return e.X
		}
	case *syntax.Call:
		if name, ok := e.Func.(*syntax.Name); ok && name.ID == "type" && len(e.Args) == 1 {
			if object := f.info.Uses[name]; object == nil || isAmbient(object) {
				return e.Args[0].Value
			}
		}
	}
	return nil
}

func isSuper(e syntax.Expr) bool {
	if call, ok := e.(*syntax.Call); ok {
		e = call.Func
	}
	name, ok := e.(*syntax.Name)
	return ok && name.ID == "super" && !name.Escaped
}

func (f *function) self() ir.Expr {
	if f.implicit.Self == nil {
		return f.cannot("this outside a method")
	}
	return f.ref(f.local(f.implicit.Self))
}

func hasMethod(t types.Type, name string) bool {
	member, _ := types.Member(t, name)
	_, ok := member.(*types.Func)
	return ok
}

// memberPlace is x.name.
func (f *function) memberPlace(x ir.Expr, name string) place {
	t := x.Type()
	if t.Kind() == types.UnionKind {
		return f.unionPlace(x, func(x ir.Expr) place { return f.memberPlace(x, name) })
	}
	if t.Kind() == types.EnumKind && (name == "name" || name == "value") {
		return f.readOnly(name, func() ir.Expr { return f.enumPart(x, name) })
	}
	member, memberType := types.Member(t, name)
	switch member := member.(type) {
	case *types.Var:
		return f.fieldPlace(x, member, memberType)
	case *types.Property:
		return f.propertyPlace(x, member, memberType)
	case *types.Func:
		if f.space == syntax.Client && t.Kind() == types.DictKind {
			break // a JavaScript object's own member, such as data.items
		}
		return f.readOnly(name, func() ir.Expr { return f.boundMethod(x, name) })
	case *types.EnumMember:
		return f.readOnly(name, func() ir.Expr { return f.after(x, f.enumRef(member)) })
	}
	return f.plainPlace(f.dynamicMember(x, name))
}

func (f *function) dynamicMember(x ir.Expr, name string) ir.Expr {
	return &ir.DynamicMember{Typed: f.typed(types.Any), X: f.convert(x, types.Any), Name: name}
}

// after evaluates x only for its effects, and then value.
func (f *function) after(x, value ir.Expr) ir.Expr {
	return f.seq(func() ir.Expr {
		f.eval(x)
		return value
	})
}

func (f *function) readOnly(name string, get func() ir.Expr) place {
	return place{
		get: func() ir.Expr { return f.seq(get) },
		set: func(ir.Expr) { f.cannot("assigning to %s", name) },
	}
}

// unionPlace is a place in whichever member of its union type x holds.
func (f *function) unionPlace(x ir.Expr, inMember func(ir.Expr) place) place {
	return place{
		get: func() ir.Expr { return f.eachMember(x, func(x ir.Expr) ir.Expr { return inMember(x).get() }) },
		set: func(value ir.Expr) {
			value = f.hold(value)
			f.eval(f.eachMember(x, func(x ir.Expr) ir.Expr {
				inMember(x).set(value)
				return f.none()
			}))
		},
	}
}

func (f *function) fieldPlace(x ir.Expr, field *types.Var, t types.Type) place {
	if field.Kind != types.FieldVar {
		return f.readOnly(field.Name, func() ir.Expr { return f.after(x, f.variable(field)) })
	}
	f.reach(field.Class)
	stored := &ir.Field{Typed: f.typed(field.Type), X: f.asObject(x), Var: field}
	return place{
		get: func() ir.Expr { return f.convert(stored, t) },
		set: func(value ir.Expr) { f.store(stored, f.convert(value, t)) },
	}
}

// asObject gives a value of a bounded type parameter the type of the bound.
func (f *function) asObject(x ir.Expr) ir.Expr {
	if x.Type().Kind() == types.ParamKind {
		return f.settled(x)
	}
	return x
}

func (f *function) propertyPlace(x ir.Expr, property *types.Property, t types.Type) place {
	access := func(accessor *types.Func, args ...ir.Expr) ir.Expr {
		if accessor == nil {
			return f.cannot("this use of the property %s, which has no accessor for it", property.Name)
		}
		return f.apply(x, accessor, args)
	}
	return place{
		get: func() ir.Expr { return f.convert(access(property.Getter), t) },
		set: func(value ir.Expr) { f.eval(access(property.Setter, f.hold(value))) },
	}
}

// boundMethod makes a function value that remembers its receiver.
func (f *function) boundMethod(x ir.Expr, name string) ir.Expr {
	member, t := types.Member(x.Type(), name)
	method, ok := member.(*types.Func)
	if !ok || method.Lowered || len(method.Overloads) > 1 || len(method.Sig.TypeParams) > 0 {
		return f.cannot("%s.%s as a value", x.Type(), name)
	}
	sig := t.(*types.Signature)
	return f.bind([]ir.Expr{x}, sig, func(inner *function, kept, params []ir.Expr) ir.Expr {
		return inner.seq(func() ir.Expr { return inner.invoke(kept[0], method, sig, params) })
	})
}

// hasMember is hasattr(x, name).
func (f *function) hasMember(x ir.Expr, name string) ir.Expr {
	if member, _ := types.Member(x.Type(), name); member != nil {
		if field, ok := member.(*types.Var); !ok || !field.Postinit {
			return f.after(x, f.boolean(true))
		}
	}
	switch x.Type().Kind() {
	case types.NoneKind:
		return f.after(x, f.boolean(false))
	case types.UnionKind:
		return f.eachMember(x, func(x ir.Expr) ir.Expr { return f.hasMember(x, name) })
	}
	return f.intrinsic("any_has_member", types.Bool, f.convert(x, types.Any), f.str(name))
}

// memberOr is getattr(x, name, fallback).
func (f *function) memberOr(x ir.Expr, name string, fallback ir.Expr) ir.Expr {
	x = f.hold(x)
	fallback = f.hold(fallback)
	return f.eachMember(x, func(x ir.Expr) ir.Expr {
		x = f.hold(x)
		present := f.flat(f.hasMember(x, name))
		if always, known := ir.ConstantOf[bool](present); known && !always {
			return fallback
		}
		value := f.memberPlace(x, name).get()
		if _, known := ir.ConstantOf[bool](present); known {
			return value
		}
		return f.choose(types.NewUnion(value.Type(), fallback.Type()), present, value, fallback)
	})
}
