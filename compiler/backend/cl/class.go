package cl

import (
	"slices"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

func (u *unit) classDeclaration(class *ir.Class) string {
	symbol := class.Symbol
	name := u.class(symbol)
	head := u.mark(class) + u.exported(symbol) + "class " + name.text
	members := []string{strings.Join(u.staticFields(class), "\n")}
	switch parent := parentOf(symbol); {
	case symbol.Kind == types.EnumKind:
		head += " extends " + u.enumBase(symbol).text
	case slices.ContainsFunc(symbol.Bases, func(base *types.Instance) bool { return ir.OnServer(base.Class) }):
		u.unsupported(class, "inheriting from a class of the server")
	case parent != nil:
		head += " extends " + u.class(parent).text
	case symbol.Own("__init__") != nil:
		members = append(members, "constructor(...args) "+braced([]string{"this.__init__(...args);"}))
	default:
		members = append(members, "constructor(...args) "+braced([]string{"this.__init__?.(...args);"}))
	}
	for _, method := range class.Methods {
		members = append(members, u.method(method))
	}
	members = append(members, u.dataclassMethods(class)...)
	text := head + " " + braced([]string{strings.Join(members, "\n\n")})
	// Typed code sets these before it calls the class's own __init__. JavaScript's new does not.
	init, _ := symbol.Lookup("__init__").(*types.Func)
	for _, field := range symbol.UnsetDefaults(init) {
		if field.Default.Constant {
			text += "\n" + name.member("prototype").member(memberName(field.Name)).text + " = " + u.literal(class, field.Default.Value).text + ";"
		}
	}
	if len(symbol.Bases) > 1 {
		var ancestors []code
		for _, base := range symbol.MRO()[1:] {
			ancestors = append(ancestors, u.class(base))
		}
		text += "\n" + u.core("inherit").call(name, array(ancestors...)).text + ";"
	}
	return text
}

// parentOf returns the base that a class extends in JavaScript, or nil. One that descends from
// a built-in class comes first, because the runtime relies on those.
func parentOf(class *types.Class) *types.Class {
	for _, base := range class.Bases {
		if slices.ContainsFunc(base.Class.MRO(), (*types.Class).IsBuiltin) {
			return base.Class
		}
	}
	if len(class.Bases) == 0 {
		return nil
	}
	return class.Bases[0].Class
}

func (u *unit) staticFields(class *ir.Class) []string {
	symbol := class.Symbol
	lines := []string{
		"static __name__ = " + quoted(symbol.Name).text + ";",
		"static __module__ = " + quoted(u.source.Symbol.Name).text + ";",
	}
	for _, member := range symbol.Members {
		switch member := member.(type) {
		case *types.Var:
			if member.Kind == types.StaticVar {
				lines = append(lines, "static "+memberName(member.Name)+";")
			}
		case *types.EnumMember:
			made := u.class(symbol).construct(quoted(member.Name), u.enumValue(class, member), integer(int64(member.Ordinal)))
			lines = append(lines, "static "+memberName(member.Name)+" = "+made.text+";")
		}
	}
	return lines
}

func (u *unit) enumBase(enum *types.Class) code {
	if enum.ValueType != nil {
		return u.core("ValuedEnum")
	}
	return u.core("Enum")
}

func (u *unit) enumValue(at diag.Located, member *types.EnumMember) code {
	if !member.Value.Constant {
		return u.unsupported(at, "the enum %s, whose values are not numbers or strs", member.Class.Name)
	}
	if member.Value.Type() == types.Float {
		return u.core("box").call(u.literal(at, member.Value.Value))
	}
	return u.literal(at, member.Value.Value)
}

// accessorOf returns "get" or "set" for the accessors of a property, and otherwise "".
func accessorOf(fn *types.Func) string {
	if fn.Class == nil {
		return ""
	}
	_, role, _ := strings.Cut(fn.Name, ".")
	return map[string]string{"getter": "get", "setter": "set"}[role]
}

func (u *unit) method(fn *ir.Func) string {
	keyword, name := accessorOf(fn.Symbol), memberName(fn.Symbol.Name)
	if keyword != "" {
		name = memberName(fn.Symbol.MemberName())
	} else if fn.Self == nil {
		keyword = "static"
	}
	return u.mark(fn) + u.newFunction(fn).declaration(keyword, name)
}

// dataclassMethods makes an archetype print its fields. As with Python's dataclasses, that takes
// the place of a __repr__ that it inherits.
func (u *unit) dataclassMethods(class *ir.Class) []string {
	symbol := class.Symbol
	if symbol.Kind != types.ObjectKind || !isArchetype(symbol) {
		return nil
	}
	f := &function{unit: u, floats: map[*types.TypeParam]code{}}
	f.enterClass(symbol)
	var fields []code
	for _, field := range symbol.Fields() {
		floats, known := f.floatsIn(field.Type)
		if !known {
			floats = u.core("unprintable").call(quoted(field.Type.String()))
		}
		fields = append(fields, entry(memberName(field.Name), floats))
	}
	methods := []string{"$fields() " + braced([]string{"return " + object(fields...).text + ";"})}
	if symbol.Own("__repr__") == nil {
		methods = append(methods, "__repr__() "+braced([]string{"return " + u.core("fieldsText").call(atom("this")).text + ";"}))
	}
	return methods
}

// mayBeUnset reports whether reading a field must check that it has a value.
func (u *unit) mayBeUnset(field *types.Var) bool {
	if ir.OnServer(field) {
		u.shadow(field.Class) // so that an untyped answer of the server is rebuilt as this class
		return field.Postinit || field.Default != nil && !field.Default.Constant || strings.HasPrefix(field.Name, "_")
	}
	if field.Default != nil {
		return false
	}
	if field.Class.Module != u.source.Symbol {
		init, ok := field.Class.Lookup("__init__").(*types.Func)
		return field.Postinit || !ok || !init.Synthetic
	}
	if _, known := u.unset[field]; !known {
		u.unset[field] = slices.ContainsFunc(u.source.Classes, func(c *ir.Class) bool {
			return types.IsSubclass(c.Symbol, field.Class) && !u.fills(c.Symbol.Lookup("__init__"), field.Name)
		})
	}
	return u.unset[field]
}

// fills reports whether a constructor assigns a field before anything else can get at the object.
func (u *unit) fills(init types.Object, name string) bool {
	fn := u.methodBody(init)
	if fn == nil {
		return false
	}
	isSelf := func(node any) bool {
		e, ok := node.(ir.Expr)
		return ok && sameVariable(&ir.LocalRef{Var: fn.Self}, e)
	}
	for _, s := range fn.Body {
		switch s := s.(type) {
		case *ir.Assign:
			if field, ok := s.Place.(*ir.Field); ok && isSelf(field.X) && !has(s.Value, isSelf) {
				if field.Var.Name == name {
					return true
				}
				continue
			}
		case *ir.Eval:
			if call, ok := s.X.(*ir.Call); ok && call.Func.Name == "__init__" && call.Func != fn.Symbol && u.fills(call.Func, name) {
				return true
			}
		}
		if ir.Contains([]ir.Stmt{s}, func(node any) bool { _, returns := node.(*ir.Return); return returns || isSelf(node) }) {
			return false
		}
	}
	return false
}

func (u *unit) methodBody(method types.Object) *ir.Func {
	for _, class := range u.source.Classes {
		for _, fn := range class.Methods {
			if method == types.Object(fn.Symbol) {
				return fn
			}
		}
	}
	return nil
}
