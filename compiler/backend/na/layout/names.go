package layout

import (
	"strings"

	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
)

// ModuleSymbol returns the linker's name for something that every module has, such as its "start".
func ModuleSymbol(m *types.Module, part string) string { return m.Name + ":." + part }

// ClassSymbol returns the name of a class's descriptor.
func ClassSymbol(c *types.Class) string {
	switch {
	case !c.IsBuiltin():
		return c.Key() + ".type"
	case c.Module == builtins.Universe():
		return "jac_type_" + c.Name
	}
	return "jac_type_" + strings.ReplaceAll(c.Module.Name, ".", "_") + "_" + c.Name
}

// TypeKey spells a type so that two have the same key only if they have the same descriptor.
func TypeKey(t types.Type) string {
	var name string
	switch t := t.(type) {
	case *types.Instance:
		if name = t.Class.Name; !t.Class.IsBuiltin() {
			name = t.Class.Key()
		}
	case *types.Tuple:
		name = "record"
	case *types.Union:
		name = "union"
	case *types.Signature:
		if name = "Callable"; t.Open {
			return name
		}
	default:
		name = t.String()
	}
	if Erased(t) || t.Kind() == types.NeverKind {
		return "any"
	}
	var keys []string
	for _, part := range Parts(t) {
		keys = append(keys, TypeKey(part))
	}
	if keys == nil {
		return name
	}
	return name + "[" + strings.Join(keys, ",") + "]"
}

// ParamTypes returns the types that a function receives: *args as one tuple, and **kwargs as one dict.
func ParamTypes(sig *types.Signature) []types.Type {
	list := make([]types.Type, len(sig.Params))
	for i, param := range sig.Params {
		list[i] = builtins.ParamType(param)
	}
	return list
}

// Role says what a method is to its name. The first three are the runtime's jac_method_role.
type Role uint8

// The roles.
const (
	Method Role = iota
	Getter
	Setter
	Deleter
)

// RoleOf returns whether a function is an accessor of a property, and which.
func RoleOf(f *types.Func) Role {
	if f.Class != nil {
		for _, role := range []Role{Getter, Setter, Deleter} {
			if inRole(f.Class.Own(f.MemberName()), role) == f {
				return role
			}
		}
	}
	return Method
}

// inRole returns the function that a member has for a role, or nil.
func inRole(member types.Object, role Role) *types.Func {
	switch member := member.(type) {
	case *types.Func:
		if role == Method {
			return member
		}
	case *types.Property:
		return [...]*types.Func{nil, member.Getter, member.Setter, member.Deleter}[role]
	}
	return nil
}
