package sv

import (
	"maps"
	"slices"
	"strings"

	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// stubHeader keeps mypy from blaming a caller for what is only loose typing in the Jac source, or a
// dependency of it that has no types.
const stubHeader = `# mypy: disable-error-code="assignment, import-not-found, import-untyped, override, type-arg"` + "\n"

// A stubWriter writes the .pyi of a module. What has no Python type becomes Any.
type stubWriter struct {
	g        *generator
	body     strings.Builder
	indent   int
	imports  map[string]bool
	typeVars map[string]string // each one's declaration
	open     bool              // the module may have names that the stub cannot list

	types      map[string]bool   // the names that may be used as types
	values     map[string]bool   // the module's other names, which hide built-in types
	shadowed   map[string]bool   // the members of the current class, which hide types too
	typeParams map[string]string // the variable for each type parameter in scope
	inClass    bool
}

func (g *generator) stub(elements []modules.Element) string {
	w := &stubWriter{
		g: g, imports: map[string]bool{}, typeVars: map[string]string{},
		types: map[string]bool{}, values: map[string]bool{},
	}
	var stmts []syntax.Stmt
	for _, element := range elements {
		if !g.isServiceImport(element) {
			stmts = append(stmts, element.Stmt)
		}
	}
	stmts = flatten(stmts)
	for _, s := range stmts {
		for _, name := range stubNames(s) {
			w.types[name.ID] = declaresType(s)
			w.values[name.ID] = !declaresType(s)
		}
	}
	w.declarations(stmts, nil)
	if w.open {
		w.line("def __getattr__(name: builtins.str) -> " + w.anyType() + ": ...")
		w.imports["builtins"] = true
	}

	text := stubHeader
	for _, module := range slices.Sorted(maps.Keys(w.imports)) {
		text += "import " + module + "\n"
	}
	for _, name := range slices.Sorted(maps.Keys(w.typeVars)) {
		text += name + " = " + w.typeVars[name] + "\n"
	}
	return text + w.body.String()
}

// flatten replaces entry blocks, globs and has statements by the single declarations in them.
func flatten(stmts []syntax.Stmt) []syntax.Stmt {
	var flat []syntax.Stmt
	for _, stmt := range stmts {
		switch s := stmt.(type) {
		case *syntax.Entry:
			if s.Name == nil {
				flat = append(flat, flatten(s.Body.Stmts)...)
			}
		case *syntax.Glob:
			for _, assign := range s.Vars {
				flat = append(flat, assign)
			}
		case *syntax.Has:
			for _, f := range s.Fields {
				flat = append(flat, &syntax.Has{Static: s.Static, Fields: []*syntax.Field{f}})
			}
		default:
			flat = append(flat, s)
		}
	}
	return flat
}

func stubNames(stmt syntax.Stmt) []*syntax.Name {
	switch s := stmt.(type) {
	case *syntax.Assign:
		return declaredNames(&syntax.Glob{Vars: []*syntax.Assign{s}})
	case *syntax.Has, *syntax.EnumMember:
		return fieldNames([]syntax.Stmt{s})
	case *syntax.Import:
		if s.Include && s.From == nil {
			return nil
		}
	}
	return declaredNames(stmt)
}

func declaresType(stmt syntax.Stmt) bool {
	switch s := stmt.(type) {
	case *syntax.Archetype, *syntax.Enum, *syntax.TypeAlias, *syntax.Import:
		return true
	case *syntax.Assign:
		return typeVariableName(s) != ""
	}
	return false
}

// typeVariableName returns T for "T = TypeVar(…)", and otherwise "".
func typeVariableName(s *syntax.Assign) string {
	call, isCall := s.Value.(*syntax.Call)
	name, isName := s.Targets[0].(*syntax.Name)
	if isCall && isName && len(s.Targets) == 1 && lastName(call.Func) == "TypeVar" {
		return name.ID
	}
	return ""
}

// lastName returns the name that ends a dotted name or the callee of a call.
func lastName(expr syntax.Expr) string {
	switch e := expr.(type) {
	case *syntax.Name:
		return e.ID
	case *syntax.Attr:
		return e.Name.ID
	case *syntax.Call:
		return lastName(e.Func)
	}
	return ""
}

func (w *stubWriter) line(text string) {
	w.body.WriteString(strings.Repeat(indentation, w.indent) + text + "\n")
}

// declarations writes each name once: a variable's first declaration, and the last of anything else.
func (w *stubWriter) declarations(stmts []syntax.Stmt, o *owner) {
	chosen := map[string]syntax.Stmt{}
	for _, s := range stmts {
		for _, name := range stubNames(s) {
			if replaces(s, chosen[name.ID]) {
				chosen[name.ID] = s
			}
		}
	}
	for _, s := range stmts {
		w.declaration(s, o, func(name *syntax.Name) bool { return name != nil && chosen[name.ID] == s })
	}
}

func replaces(later, earlier syntax.Stmt) bool {
	switch s := later.(type) {
	case *syntax.Assign:
		return earlier == nil
	case *syntax.Func:
		return !slices.ContainsFunc(s.Decorators, func(d syntax.Expr) bool {
			return lastName(d) == "setter" || lastName(d) == "deleter"
		})
	}
	return true
}

func (w *stubWriter) declaration(stmt syntax.Stmt, o *owner, wanted func(*syntax.Name) bool) {
	switch s := stmt.(type) {
	case *syntax.Import:
		w.importStmt(s, wanted)
	case *syntax.Assign:
		for _, name := range stubNames(s) {
			if wanted(name) {
				w.variable(name, s, o)
			}
		}
	case *syntax.InlinePython, *syntax.If, *syntax.Try:
		if o == nil {
			w.open = w.open || !w.values["__getattr__"]
		}
	default:
		if names := stubNames(s); len(names) == 1 && wanted(names[0]) {
			w.named(s, o)
		}
	}
}

func (w *stubWriter) named(stmt syntax.Stmt, o *owner) {
	switch s := stmt.(type) {
	case *syntax.Func:
		w.function(s, o)
	case *syntax.Archetype:
		w.archetype(s)
	case *syntax.Enum:
		w.imports["enum"] = true
		w.class(s.Name, []string{"enum." + stubEnumKind(s)}, enumOwner(s))
	case *syntax.EnumMember:
		value, ok := constant(s.Value)
		if !ok {
			value = "..."
		}
		w.line(identifier(s.Name.ID) + " = " + value)
	case *syntax.Has:
		w.field(s.Fields[0], s.Static, o)
	case *syntax.TypeAlias:
		defer w.enterTypeParams(s.TypeParams)()
		w.line(identifier(s.Name.ID) + ": " + w.typing("TypeAlias") + " = " + w.typeOf(s.Value))
	}
}

func stubEnumKind(e *syntax.Enum) string {
	for _, base := range e.Bases {
		if name := lastName(base); slices.Contains([]string{"IntEnum", "StrEnum", "Flag", "IntFlag"}, name) {
			return name
		}
	}
	return enumKind(e)
}

// importStmt imports each name "as" itself, which is how a stub passes it on.
func (w *stubWriter) importStmt(s *syntax.Import, wanted func(*syntax.Name) bool) {
	if s.C {
		return
	}
	for _, path := range s.Modules {
		module := w.g.moduleName(path)
		spelled, ok := spell(module)
		switch names := declaredNames(&syntax.Import{Modules: []*syntax.ModulePath{path}}); {
		case s.Include && ok:
			w.line("from " + spelled + " import *")
		case s.Include || len(names) == 0:
			w.open = true
		case path.Alias == nil && len(path.Parts) > 1 && module == dotted(path.Parts):
			w.line("import " + spelled)
		case wanted(names[0]):
			statement, ok := moduleImport(module, names[0].ID)
			w.importOrAny(statement, names[0].ID, ok && (path.Alias != nil || len(path.Parts) == 1))
		}
	}
	for _, item := range s.Items {
		module, name := w.g.moduleName(s.From), localName(item)
		if module == "__future__" || !wanted(&syntax.Name{ID: name}) {
			continue
		}
		spelled, ok := spell(module)
		statement := "from " + spelled + " import " + identifier(item.Name.ID) + " as " + identifier(name)
		if module == "" {
			statement, ok = moduleImport(item.Name.ID, name)
		}
		w.importOrAny(statement, name, ok)
	}
}

func (w *stubWriter) importOrAny(statement, name string, ok bool) {
	if !ok {
		statement = identifier(name) + ": " + w.anyType()
	}
	w.line(statement)
}

func (w *stubWriter) variable(name *syntax.Name, s *syntax.Assign, o *owner) {
	id := identifier(name.ID)
	switch {
	case name.ID == "__all__" || name.ID == "__slots__" || name.ID == "__match_args__":
	case typeVariableName(s) != "":
		w.line(id + " = " + w.typing("TypeVar") + "(" + quote(name.ID) + ")")
	case s.Type != nil && o != nil && s.Value != nil:
		w.line(id + ": " + w.typeOf(s.Type) + " = ...")
	case s.Type != nil:
		w.line(id + ": " + w.typeOf(s.Type))
	case o != nil && o.isDataclass:
		w.line(id + ": " + w.typing("ClassVar") + "[" + w.typeOfValue(s.Value) + "]")
	default:
		w.line(id + ": " + w.typeOfValue(s.Value))
	}
}

func (w *stubWriter) archetype(a *syntax.Archetype) {
	defer w.enterTypeParams(a.TypeParams)()
	var bases []string
	for _, base := range a.Bases {
		if text := w.typeOf(base); !slices.Contains(bases, text) {
			bases = append(bases, text)
		}
	}
	if base, ok := runtimeBases[a.Kind]; ok {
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
	w.class(a.Name, bases, archetypeOwner(a))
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
var transparentDecorators = wordSet("abstractmethod classmethod final override restspec schedule staticmethod")

func (w *stubWriter) function(f *syntax.Func, o *owner) {
	if f.Event != nil {
		return // only a walk calls an ability
	}
	name := identifier(f.Name.ID)
	if o != nil {
		name = identifier(memberID(f.Name))
	}
	for _, decorator := range f.Decorators {
		if !transparentDecorators[lastName(decorator)] || o != nil && !slices.Contains(o.members(), syntax.Stmt(f)) {
			w.decorated(name, f, o)
			return
		}
	}
	switch {
	case o == nil:
	case f.ClassMethod || hasDecorator(f.Decorators, "classmethod"):
		w.line("@" + w.builtin("classmethod"))
	case f.Static || hasDecorator(f.Decorators, "staticmethod") || receiver(f, o) == "" && len(f.Signature.Params) == 0:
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
		if o != nil && p == f.Signature.Params[0] && ownReceiver(self, f.Signature) == p.Name.ID {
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
