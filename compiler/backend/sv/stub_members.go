package sv

import (
	"slices"
	"strings"

	"rules_jac/compiler/internal/words"
	"rules_jac/compiler/syntax"
)

func (w *stubWriter) archetype(a *syntax.Archetype) {
	defer w.enterTypeParams(a.TypeParams)()
	var bases []string
	for _, base := range a.Bases {
		if text := w.typeOf(base); !slices.Contains(bases, text) {
			bases = append(bases, text)
		}
	}
	o := archetypeOwner(a)
	if base := runtimeBases[a.Kind]; o.isDataclass {
		w.imports["jacrt."+base[0]] = true
		if text := "jacrt." + base[0] + "." + base[1]; !slices.Contains(bases, text) {
			bases = append(bases, text)
		}
	}
	if len(a.TypeParams) > 0 && !slices.ContainsFunc(bases, declaresTypeParams) {
		variables := make([]string, len(a.TypeParams))
		for i, p := range a.TypeParams {
			variables[i] = w.typeParams[p.Name.ID]
		}
		bases = append(bases, w.typing("Generic")+"["+strings.Join(variables, ", ")+"]")
	}
	w.class(a.Name, bases, o)
}

func (w *stubWriter) class(name *syntax.Name, bases []string, o *owner) {
	header := "class " + identifier(name.ID)
	if len(bases) > 0 {
		header += "(" + strings.Join(bases, ", ") + ")"
	}
	w.line(header + ":")
	members := flatten(o.members())
	shadowed, inClass, start := w.shadowed, w.inClass, w.body.Len()
	w.shadowed, w.inClass = map[string]bool{}, true
	for _, member := range members {
		for _, name := range stubNames(member) {
			w.shadowed[name.ID] = !declaresType(member)
		}
	}
	w.indent++
	w.declarations(members, o)
	w.assignedAttributes(o, len(bases))
	if w.body.Len() == start {
		w.line("...")
	}
	w.indent--
	w.shadowed, w.inClass = shadowed, inClass
}

// assignedAttributes declares what the methods of a plain class set on self.
func (w *stubWriter) assignedAttributes(o *owner, bases int) {
	if o.kind != syntax.ClassKind {
		return
	}
	for _, id := range w.g.attributes[o.body] {
		if _, declared := w.shadowed[id]; !declared && (bases == 0 || !strings.HasPrefix(id, "__")) {
			w.line(identifier(id) + ": " + w.anyType())
		}
	}
}

func (w *stubWriter) field(f *syntax.Field, static bool, o *owner) {
	name := identifier(f.Name.ID)
	if len(f.Accessors) > 0 {
		w.property(name, f)
		return
	}
	typ := w.typeOf(f.Type)
	switch {
	case o == nil:
	case o.isEnum && f.Default != nil:
		w.enumMember(f.Name, f.Default)
		return
	case static:
		typ = w.typing("ClassVar") + "[" + typ + "]"
	case f.Postinit && o.isDataclass:
		w.imports["dataclasses"] = true
		typ += " = dataclasses.field(init=False)"
	case f.Default != nil:
		typ += " = ..."
	}
	w.line(name + ": " + typ)
}

func (w *stubWriter) property(name string, f *syntax.Field) {
	w.line("@" + w.builtin("property"))
	w.line("def " + name + "(self) -> " + w.typeOf(f.Type) + ": ...")
	for _, accessor := range accessors(f) {
		if accessor.Name.ID != "getter" {
			w.line("@" + accessorDecorator(name, accessor))
			w.def(name, accessor, propertyOwner)
		}
	}
}

// transparentDecorators leave a function's type as it is, or change it in a way that mypy knows.
var transparentDecorators = words.Set("abstractmethod classmethod final override restspec schedule staticmethod")

func (w *stubWriter) function(f *syntax.Func, o *owner) {
	if f.Event != nil {
		return // only a walk calls an ability
	}
	name := identifier(f.Name.ID)
	if o != nil {
		name = identifier(f.Name.MemberID())
	}
	for _, decorator := range f.Decorators {
		if !transparentDecorators[lastName(decorator)] {
			w.decorated(name, f, o)
			return
		}
	}
	switch {
	case o == nil:
	case f.ClassMethod || hasDecorator(f.Decorators, "classmethod"):
		w.line("@" + w.builtin("classmethod"))
	case isStatic(f) || receiver(f, o) == "" && len(f.Signature.Params) == 0:
		w.line("@" + w.builtin("staticmethod"))
	}
	w.def(name, f, o)
}

// decorated declares a function whose decorator may have made it anything.
func (w *stubWriter) decorated(name string, f *syntax.Func, o *owner) {
	typ := w.anyType()
	if last := lastName(f.Decorators[0]); last == "property" || last == "cached_property" {
		typ = w.typeOf(f.Signature.Result)
	}
	if o != nil && o.isDataclass {
		w.imports["dataclasses"] = true
		typ += " = dataclasses.field(init=False)"
	}
	w.line(name + ": " + typ)
}

func (w *stubWriter) def(name string, f *syntax.Func, o *owner) {
	defer w.enterTypeParams(f.TypeParams)()
	self := receiver(f, o)
	var params []string
	for _, p := range listParameters(f.Signature, self, func(p *syntax.Param) string {
		if o != nil && self == "" && !isStatic(f) && p == f.Signature.Params[0] {
			return ""
		}
		if p.Default != nil || slices.Contains(lateRequired(f.Signature), p) {
			return ": " + w.typeOf(p.Type) + " = ..."
		}
		return ": " + w.typeOf(p.Type)
	}) {
		params = append(params, p.text)
	}
	body, result := w.g.results[f], "None"
	if name != "__init__" && (f.Signature.Result != nil || body.yields || body.returnsValue) {
		result = w.typeOf(f.Signature.Result)
	}
	keyword := "def "
	if f.Async && !body.yields {
		keyword = "async def "
	}
	w.line(keyword + name + "(" + strings.Join(params, ", ") + ") -> " + result + ": ...")
}
