package sv

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// stubHeader keeps mypy from blaming a caller for what is only loose typing in the Jac source, or a
// dependency of it that has no types.
const stubHeader = `# mypy: disable-error-code="assignment, import-not-found, import-untyped, override, type-arg"
# mypy: allow-subclassing-any
`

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
		stmts = append(stmts, element.Stmt)
	}
	stmts = flatten(stmts)
	for i, s := range stmts {
		if imported, ok := s.(*syntax.Import); ok {
			stmts[i] = g.serverPart(imported)
		}
		for _, name := range stubNames(stmts[i]) {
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
		return typeVariableName(s) != "" || lastName(s.Type) == "TypeAlias"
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

// lastName returns the name that ends a dotted name, which may be called or indexed.
func lastName(expr syntax.Expr) string {
	switch e := expr.(type) {
	case *syntax.Name:
		return e.ID
	case *syntax.Attr:
		return e.Name.ID
	case *syntax.Call:
		return lastName(e.Func)
	case *syntax.Index:
		return lastName(e.X)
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
		w.class(s.Name, []string{"enum." + cmp.Or(enumBase(s.Bases), enumKind(s))}, enumOwner(s))
	case *syntax.EnumMember:
		w.enumMember(s.Name, s.Value)
	case *syntax.Has:
		w.field(s.Fields[0], s.Static, o)
	case *syntax.TypeAlias:
		defer w.enterTypeParams(s.TypeParams)()
		w.alias(s.Name, s.Value)
	}
}

func (w *stubWriter) alias(name *syntax.Name, value syntax.Expr) {
	w.line(identifier(name.ID) + ": " + w.typing("TypeAlias") + " = " + w.typeOf(value))
}

func (w *stubWriter) enumMember(name *syntax.Name, value syntax.Expr) {
	text, ok := constant(value)
	if !ok {
		text = "..."
	}
	w.line(identifier(name.ID) + " = " + text)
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
	case lastName(s.Type) == "TypeAlias":
		w.alias(name, s.Value)
	case o != nil && o.isEnum:
		w.enumMember(name, s.Value)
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
