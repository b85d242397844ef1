package cl

import (
	"maps"
	"slices"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

const codeCannotCross diag.Code = "E5204"

// remote names an export of the part of the runtime that talks to the server.
func (u *unit) remote(name string) code {
	u.usesRemote = true
	return atom(remoteName + "." + name)
}

func (u *unit) serverOnly(at diag.Located, member *types.Decl) code {
	u.unsupported(at, "%s.%s, which is code of the server", member.Class.Name, member.MemberName())
	u.diags[len(u.diags)-1].Help = "the client has only the fields of a server type; call a server function instead"
	return null
}

func (f *function) remoteCall(e *ir.Call) code {
	fn := e.Func
	if fn.Class != nil {
		return f.serverOnly(e, &fn.Decl)
	}
	if fn.Generator {
		f.cannotCross(e, "what "+fn.Name+" yields", "")
	}
	var args []code
	for i, param := range fn.Sig.Params {
		if param.Collects() {
			f.cannotCross(e, "the starred parameter "+param.Name+" of "+fn.Name, "")
		}
		f.checkCrossing(e, "the parameter "+param.Name+" of "+fn.Name, param.Type)
		args = append(args, entry(param.Name, f.expr(e.Args[i])))
	}
	f.checkCrossing(e, "the result of "+fn.Name, fn.Sig.Result)
	return f.remote("call").call(withoutTrailingNulls([]code{quoted(fn.Name), object(args...), f.shape(fn.Sig.Result)})...)
}

func (f *function) remoteSpawn(e *ir.RemoteSpawn) code {
	f.checkCrossing(e, "the walker", e.Walker.Type())
	return f.remote("spawn").call(f.expr(e.Walker), f.expr(e.Place))
}

func (u *unit) cannotCross(at diag.Located, what, because string) {
	u.diags.Add(at, codeCannotCross, "%s cannot travel between client and server%s", what, because).Help =
		"numbers, strs, bytes, containers, enums and the fields of an obj, node, edge or walker can"
}

func (u *unit) checkCrossing(at diag.Located, what string, t types.Type) {
	if stuck := immovable(t, map[*types.Class]bool{}); stuck != nil {
		u.cannotCross(at, what, ", because of "+stuck.String())
	}
}

// immovable returns a part of t that has no form in JSON, or nil.
func immovable(t types.Type, seen map[*types.Class]bool) (stuck types.Type) {
	types.Contains(t, func(part types.Type) bool {
		switch class := types.ClassOf(part); part.Kind() {
		case types.FuncKind, types.IteratorKind, types.RangeKind, types.ClassKind, types.ModuleKind, types.StructKind:
			stuck = part
		case types.ObjectKind:
			if !isArchetype(class) || !class.IsBuiltin() && !ir.OnServer(class) {
				stuck = part
			} else if !seen[class] {
				seen[class] = true
				for _, field := range wireFields(class) {
					if stuck == nil {
						stuck = immovable(field.Type, seen)
					}
				}
			}
		}
		return stuck != nil
	})
	return stuck
}

func isArchetype(class *types.Class) bool {
	return slices.ContainsFunc(class.MRO(), func(c *types.Class) bool { return c.Archetype != syntax.ClassKind })
}

func wireFields(class *types.Class) []*types.Var {
	return slices.DeleteFunc(class.Fields(), func(field *types.Var) bool { return strings.HasPrefix(field.Name, "_") })
}

var containerShapes = map[types.Kind]string{
	types.ListKind: "list", types.IterableKind: "list", types.SequenceKind: "sequence",
	types.SetKind: "set", types.FrozenSetKind: "frozenset", types.DictKind: "dict",
}

// shape describes how to rebuild a value of type t from JSON: see Shape in remote/wire.js.
func (u *unit) shape(t types.Type) code {
	composite := func(kind string, parts []types.Type) code {
		shapes := []code{quoted(kind)}
		for _, part := range parts {
			shapes = append(shapes, u.shape(part))
		}
		return array(shapes...)
	}
	switch kind := t.Kind(); {
	case types.IsInteger(t):
		return quoted("int")
	case types.IsFloat(t):
		return quoted("float")
	case kind == types.StrKind || kind == types.BoolKind || kind == types.BytesKind:
		return quoted(t.String())
	case kind == types.UnionKind:
		return composite("union", types.Members(types.Without(t, types.None)))
	case kind == types.TupleKind:
		return composite("tuple", t.(*types.Tuple).Items)
	case containerShapes[kind] != "":
		return composite(containerShapes[kind], t.(*types.Instance).Args)
	case (kind == types.ObjectKind || kind == types.EnumKind) && ir.OnServer(types.ClassOf(t)):
		return u.class(types.ClassOf(t))
	}
	return null
}

// shadow names the client's data-only class for a class of the server. Every module that needs one
// declares it, and the runtime gives them all the same, so the server's module needs no JavaScript.
func (u *unit) shadow(class *types.Class) code {
	if u.symbols[class] != "" {
		return atom(u.symbols[class])
	}
	var bases []code
	for _, base := range class.MRO()[1:] {
		bases = append(bases, u.class(base))
	}
	if u.symbols[class] == "" { // unless a base has brought in its subclasses
		u.symbols[class] = u.topName(class.Name)
		slot := len(u.shadows)
		u.shadows = append(u.shadows, "")
		declaration := u.shadowValue(class, bases)
		u.shadows[slot] = "const " + u.symbols[class] + " = " + declaration.text + ";"
		u.shadowSubclasses(class)
	}
	return atom(u.symbols[class])
}

func (u *unit) shadowValue(class *types.Class, ancestors []code) code {
	module, name := quoted(class.Module.Name), quoted(class.Name)
	if class.Kind == types.EnumKind {
		var members []code
		for _, member := range class.EnumMembers() {
			members = append(members, entry(memberName(member.Name), u.enumValue(u.source.Init, member)))
		}
		return u.remote("enumeration").call(module, name, u.enumBase(class), object(members...))
	}
	var params, fields []code
	if init, ok := class.Lookup("__init__").(*types.Func); ok && init.Synthetic {
		for _, param := range init.Sig.Params {
			params = append(params, quoted(param.Name))
		}
	}
	for _, field := range wireFields(class) {
		fields = append(fields, entry(field.Name, u.shape(field.Type)))
	}
	if reports, ok := class.Lookup("reports").(*types.Property); ok && !reports.Class.IsBuiltin() {
		fields = append(fields, entry(reports.Name, u.shape(reports.Type)))
	}
	return u.remote("archetype").call(module, name, array(ancestors...), array(params...), arrow("", object(fields...)))
}

// shadowSubclasses adds the classes that the server may send in the place of class, as far as they can be seen from here.
func (u *unit) shadowSubclasses(class *types.Class) {
	for _, m := range []*types.Module{class.Module, u.source.Symbol} {
		for _, name := range slices.Sorted(maps.Keys(m.Scope)) {
			for _, object := range m.Scope[name] {
				if other, ok := object.(*types.Class); ok && ir.OnServer(other) && types.IsSubclass(other, class) {
					u.shadow(other)
				}
			}
		}
	}
}

// newShadow makes a server object from its fields. No postinit runs until the server rebuilds it.
func (f *function) newShadow(e *ir.New) code {
	class := types.ClassOf(e.T)
	if init, ok := class.Lookup("__init__").(*types.Func); ok && (!init.Synthetic || e.Init == nil) {
		return f.serverOnly(e, &init.Decl)
	}
	return f.unit.class(class).construct(f.exprs(e.Args)...)
}
