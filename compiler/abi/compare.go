package abi

import (
	"fmt"
	"slices"
	"strings"
)

// Compare returns a line for each change that breaks a caller of the old surface, and for each addition.
// A caller may be compiled C, or code in a language that passes arguments by name and leaves defaults out.
func Compare(old, current *Surface) (broken, added []string) {
	before, after := old.facts(), current.facts()
	for _, was := range before {
		at := slices.IndexFunc(after, func(now fact) bool { return now.subject == was.subject })
		switch {
		case at < 0:
			broken = append(broken, was.subject+" was removed")
		case after[at].shape != was.shape:
			broken = append(broken, fmt.Sprintf("%s changed from %s to %s", was.subject, was.shape, after[at].shape))
		}
	}
	for _, now := range after {
		if !slices.ContainsFunc(before, func(was fact) bool { return was.subject == now.subject }) {
			added = append(added, now.subject+" was added")
		}
	}
	return broken, added
}

// fact is something that a caller can depend on.
type fact struct{ subject, shape string }

func (s *Surface) facts() (all []fact) {
	note := func(shape, format string, args ...any) { all = append(all, fact{fmt.Sprintf(format, args...), shape}) }
	function := func(kind, name string, f *Function) {
		note(signature(f), "the %s %s", kind, name)
		for _, param := range f.Arguments() {
			if param.HasDefault() {
				note("", "the default of %s in %s", param.Name, name)
			}
		}
	}
	fields := func(kind, owner string, list []*Field) {
		for _, field := range list {
			if note(field.Type.Jac.String(), "the %s %s%s", kind, owner, field.Name); field.Set != nil && field.Set.Role == Method {
				note(signature(field.Set), "the setter of %s%s", owner, field.Name)
			}
		}
	}
	var visit func(m *Module)
	visit = func(m *Module) {
		path := strings.Join(append(slices.Clip(m.Path), ""), ".")
		for _, f := range m.Functions {
			function("function", path+f.Name, f)
		}
		fields("global", path, m.Globals)
		for _, t := range m.Types {
			name := path + t.Class.Name
			note(t.shape(), "the type %s", name)
			for i, member := range t.Class.EnumMembers() {
				note(fmt.Sprint(t.Values[i]), "the member %s.%s", name, member.Name)
			}
			if t.Constructor != nil {
				function("constructor of", name, t.Constructor)
			}
			for _, method := range t.Methods {
				function("method", name+"."+method.Name, method)
			}
			fields("field", name+".", t.Fields)
		}
		for _, inner := range m.Modules {
			visit(inner)
		}
	}
	visit(s.Root)
	return all
}

func signature(f *Function) string {
	var params []string
	for i, param := range f.Params {
		if param.KeywordOnly && (i == 0 || !f.Params[i-1].KeywordOnly) {
			params = append(params, "*")
		}
		params = append(params, param.Name+": "+param.Type.Jac.String())
	}
	return "(" + strings.Join(params, ", ") + ") -> " + f.Result.Jac.String()
}

// shape describes an enum, a struct or a class, apart from its members.
func (t *Type) shape() string {
	switch {
	case t.Kind == Enum:
		return "an enum of " + t.Scalar.String()
	case t.Kind == Struct:
		var fields []string
		for _, field := range t.Class.Fields() {
			fields = append(fields, field.Name+": "+field.Type.String())
		}
		return "a struct {" + strings.Join(fields, ", ") + "}"
	case t.Base != nil:
		return "a subclass of " + t.Base.Class.Name
	case t.Error != "":
		return "a subclass of " + t.Error
	}
	return "a class"
}
