package sv

import (
	"slices"
	"strings"

	"rules_jac/compiler/syntax"
)

// An owner is an archetype or an enum, as its members see it.
type owner struct {
	name        string
	kind        syntax.ArchetypeKind // an enum's methods are like an obj's
	body        *syntax.Block
	isDataclass bool
	isEnum      bool
	defaulted   *syntax.Field // the last field so far that has a default
}

// side returns the name by which an ability's counterpart knows this archetype, or "".
func (o *owner) side() string {
	return [...]string{syntax.NodeKind: "here", syntax.EdgeKind: "here", syntax.WalkerKind: "visitor"}[o.kind]
}

// counterpart returns the name of an ability's parameter.
func (o *owner) counterpart() string {
	if o != nil && o.kind == syntax.WalkerKind {
		return "here"
	}
	return "visitor"
}

// runtimeBases gives the runtime module and class that each kind of archetype derives from.
var runtimeBases = map[syntax.ArchetypeKind][2]string{
	syntax.ObjKind:    {"objects", "Obj"},
	syntax.NodeKind:   {"graph", "Node"},
	syntax.EdgeKind:   {"graph", "Edge"},
	syntax.WalkerKind: {"walk", "Walker"},
}

func archetypeOwner(a *syntax.Archetype) *owner {
	// A protocol can derive only from protocols, so it does not get the runtime's base.
	isProtocol := slices.ContainsFunc(a.Bases, func(base syntax.Expr) bool { return lastName(base) == "Protocol" })
	return &owner{
		name: a.Name.ID, kind: a.Kind, body: a.Body,
		isDataclass: a.Kind != syntax.ClassKind && !isProtocol, isEnum: enumBase(a.Bases) != "",
	}
}

func enumOwner(e *syntax.Enum) *owner {
	return &owner{name: e.Name.ID, kind: syntax.ObjKind, body: e.Body, isEnum: true}
}

func (o *owner) members() []syntax.Stmt {
	if o.body == nil {
		return nil
	}
	return o.body.Stmts
}

func (g *generator) archetype(a *syntax.Archetype) {
	g.noteTypeParams(a.TypeParams)
	bases := g.bases(a.Bases)
	o := archetypeOwner(a)
	if base := runtimeBases[a.Kind]; o.isDataclass && (!slices.Contains(bases, base[1]) || g.find(base[1]) != 0) {
		bases = append(bases, g.runtime(base[0], base[1]))
	}
	if len(a.TypeParams) > 0 && !slices.ContainsFunc(bases, declaresTypeParams) {
		g.use("Generic", a.Span)
		bases = append(bases, "Generic["+g.typeVariables(a.TypeParams)+"]")
	}
	g.class(&a.Header, bases, o, a.Async)
}

func declaresTypeParams(base string) bool {
	base = strings.TrimPrefix(base, "typing.")
	return strings.HasPrefix(base, "Generic[") || strings.HasPrefix(base, "Protocol[")
}

func (g *generator) bases(list []syntax.Expr) []string {
	texts := make([]string, len(list))
	for i, e := range list {
		texts[i] = g.item(e)
	}
	return texts
}

func (g *generator) noteTypeParams(params []*syntax.TypeParam) {
	for _, p := range params {
		g.typeParams[p.Name.ID] = true
	}
}

// typeVariables lists type parameters as values. Python 3.11 has no syntax for them, so each is a
// global TypeVar, which resolveGlobals declares, or a nameless one where the name is taken.
func (g *generator) typeVariables(params []*syntax.TypeParam) string {
	texts := make([]string, len(params))
	for i, p := range params {
		if g.find(p.Name.ID) == 0 && !g.isTopLevelName(p.Name.ID) {
			texts[i] = g.name(p.Name)
		} else {
			g.use("TypeVar", p.Span)
			texts[i] = "TypeVar(" + quote(p.Name.ID) + ")"
		}
	}
	return strings.Join(texts, ", ")
}

func (g *generator) isTopLevelName(id string) bool {
	for _, element := range g.module.Elements {
		if slices.ContainsFunc(declaredNames(element.Stmt), func(n *syntax.Name) bool { return n.ID == id }) {
			return true
		}
	}
	return false
}

func (g *generator) enum(e *syntax.Enum) {
	bases := g.bases(e.Bases)
	kind := enumKind(e)
	if kind == "Enum" && e.ValueType != nil {
		bases = slices.Insert(bases, 0, g.expr(e.ValueType))
	}
	if !slices.Contains(bases, kind) && !slices.Contains(bases, "enum."+kind) {
		g.imports["enum"] = true
		bases = append(bases, "enum."+kind)
	}
	g.class(&e.Header, bases, enumOwner(e), false)
}

// enumBase returns the name of the first base that is one of Python's enum classes, or "".
func enumBase(bases []syntax.Expr) string {
	for _, base := range bases {
		if name := lastName(base); slices.Contains([]string{"Enum", "IntEnum", "StrEnum", "Flag", "IntFlag"}, name) {
			return name
		}
	}
	return ""
}

func enumKind(e *syntax.Enum) string {
	switch {
	case isWord(e.ValueType, "int"):
		return "IntEnum"
	case isWord(e.ValueType, "str"):
		return "StrEnum"
	}
	return "Enum"
}

func (g *generator) enumMember(m *syntax.EnumMember) {
	g.imports["enum"] = true
	value := g.optional(m.Value, "enum.auto()")
	g.emit(m, g.bind(m.Name, variable)+" = "+value)
}

func (g *generator) class(h *syntax.Header, bases []string, o *owner, async bool) {
	g.gap()
	path := g.scope.path + o.name
	g.decorators(h.Decorators)
	g.describe(h.Name, path, fieldNames(o.members()))
	header := "class " + g.bind(h.Name, declaration)
	if len(bases) > 0 {
		header += "(" + strings.Join(bases, ", ") + ")"
	}
	g.within(classScope, func() {
		g.scope.path, g.scope.owner = path+".", o
		g.suite(h.Name, header, func() {
			g.doc(h.Doc)
			if async {
				g.emit(h.Name, "_jac_async = True")
			}
			for _, member := range o.members() {
				if f, ok := member.(*syntax.Func); ok {
					g.function(f, o)
				} else {
					g.stmt(member)
				}
			}
		})
	})
	g.gap()
}

func fieldNames(members []syntax.Stmt) []*syntax.Name {
	var names []*syntax.Name
	for _, member := range members {
		switch m := member.(type) {
		case *syntax.Has:
			for _, f := range m.Fields {
				names = append(names, f.Name)
			}
		case *syntax.EnumMember:
			names = append(names, m.Name)
		}
	}
	return names
}

// has declares fields or, outside an archetype, variables.
func (g *generator) has(h *syntax.Has) {
	inClass := g.scope.kind == classScope
	for _, f := range h.Fields {
		switch {
		case len(f.Accessors) > 0 && !inClass:
			g.diags.Add(f, codeMisplaced, "a property is only valid inside an archetype")
		case len(f.Accessors) > 0:
			g.property(f)
		case !inClass || !g.scope.owner.isDataclass:
			g.assign(&syntax.Assign{Span: f.Span, Targets: []syntax.Expr{f.Name}, Type: f.Type, Value: f.Default})
		case h.Static:
			g.use("ClassVar", f.Span)
			text := ": ClassVar[" + g.annotation(f.Type) + "]"
			if f.Default != nil {
				text += " = " + g.expr(f.Default)
			}
			g.emit(f, g.bind(f.Name, variable)+text)
		default:
			g.checkField(f)
			text := ": " + g.annotation(f.Type) + g.fieldDefault(f)
			g.emit(f, g.bind(f.Name, variable)+text)
		}
	}
}

// checkField refuses what the generated constructor could not take.
func (g *generator) checkField(f *syntax.Field) {
	o := g.scope.owner
	switch {
	case pythonKeywords[f.Name.ID]:
		g.diags.Add(f.Name, codeKeywordName, "'%s' is a keyword in Python, so it cannot name a field on the server", f.Name.ID)
	case f.Default != nil:
		o.defaulted = f
	case o.defaulted != nil && !f.Postinit:
		g.diags.Add(f.Name, codeFieldOrder, "'%s' has no default, so it must come before '%s'", f.Name.ID, o.defaulted.Name.ID)
	}
}

// fieldDefault evaluates anything but a constant anew for each object.
func (g *generator) fieldDefault(f *syntax.Field) string {
	if f.Postinit {
		return " = " + g.runtime("objects", "field(init=False)")
	}
	if f.Default == nil {
		return ""
	}
	value, ok := constant(f.Default)
	if ok {
		return " = " + value
	}
	if call, ok := f.Default.(*syntax.Call); ok && describesField(call) {
		return " = " + g.expr(call)
	}
	g.within(lambdaScope, func() { value = g.expr(f.Default) })
	return " = " + g.runtime("objects", "field(default_factory=") + lambdaText(nil, value) + ")"
}

// describesField reports whether a default is a call of the dataclasses module's own field function.
func describesField(call *syntax.Call) bool {
	return lastName(call.Func) == "field" && slices.ContainsFunc(call.Args, func(arg *syntax.Arg) bool {
		return arg.Name != nil && (arg.Name.ID == "default" || arg.Name.ID == "default_factory")
	})
}

func (g *generator) property(f *syntax.Field) {
	name := g.bind(f.Name, declaration)
	hasGetter := slices.ContainsFunc(f.Accessors, func(a *syntax.Func) bool { return a.Name.ID == "getter" })
	if !hasGetter {
		g.emit(f, name+" = property()")
	}
	for _, accessor := range accessors(f) {
		g.gap()
		g.emit(accessor, "@"+accessorDecorator(name, accessor))
		g.define(accessor, name, propertyOwner)
	}
	g.gap()
}

// propertyOwner gives an accessor its self in every kind of archetype.
var propertyOwner = &owner{kind: syntax.ObjKind}

// accessors returns a property's accessors, the getter first, with the signatures that they leave out.
func accessors(f *syntax.Field) []*syntax.Func {
	var list []*syntax.Func
	for _, written := range f.Accessors {
		accessor, signature := *written, *written.Signature
		accessor.Signature = &signature
		if accessor.Name.ID == "getter" {
			if signature.Result == nil {
				signature.Result = f.Type
			}
			list = slices.Insert(list, 0, &accessor)
			continue
		}
		if accessor.Name.ID == "setter" && len(signature.Params) == 0 {
			value := &syntax.Name{Span: accessor.Span, ID: "value"}
			signature.Params = []*syntax.Param{{Span: accessor.Span, Kind: syntax.Ordinary, Name: value, Type: f.Type}}
		}
		list = append(list, &accessor)
	}
	return list
}

func accessorDecorator(property string, accessor *syntax.Func) string {
	if accessor.Name.ID == "getter" {
		return "property"
	}
	return property + "." + accessor.Name.ID
}

func (g *generator) typeAlias(a *syntax.TypeAlias) {
	params := make([]string, len(a.TypeParams))
	var value string
	g.within(lambdaScope, func() {
		for i, p := range a.TypeParams {
			if g.scope.names[p.Name.ID]&bound != 0 {
				g.diags.Add(p.Name, codeDuplicateParam, "there is already a type parameter '%s'", p.Name.ID)
			}
			params[i] = g.bind(p.Name, variable)
		}
		value = g.annotation(a.Value)
	})
	name := g.bind(a.Name, declaration)
	g.emit(a, name+" = "+g.runtime("aliases", "alias(")+quote(name)+", "+lambdaText(params, value)+")")
}
