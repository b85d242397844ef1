package sv

import (
	"slices"
	"strings"
	"unicode"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

func (g *generator) importStmt(s *syntax.Import) {
	if !g.checkImport(s) {
		return
	}
	s = g.serverPart(s)
	for _, name := range declaredNames(s) {
		if !s.Include || s.From != nil {
			g.bind(name, declaration)
		}
	}
	if s.TypeOnly {
		return // annotations are never evaluated
	}
	for _, path := range s.Modules {
		if s.Include {
			g.include(s, g.moduleName(path))
		} else {
			g.importModule(s, path)
		}
	}
	if s.From != nil {
		g.importItems(s)
	}
}

func (g *generator) checkImport(s *syntax.Import) bool {
	before := len(g.diags)
	if s.C {
		g.diags.Add(s, diag.Unsupported, "only native code can import a C library")
		return false
	}
	for _, path := range append([]*syntax.ModulePath{s.From}, s.Modules...) {
		if path != nil && path.Literal != nil {
			g.diags.Add(path, codeStringImport, "only client code can import a module by a string")
		}
	}
	for _, item := range s.Items {
		if item.Name.ID == "*" || isWord(item.Name, "default") {
			g.diags.Add(item, codeClientImport, "only client code can import '%s'", item.Name.ID)
		}
	}
	if s.Include && s.From == nil && g.scope.kind != moduleScope {
		g.diags.Add(s, codeMisplaced, "include is not valid inside a function or an archetype")
	}
	return len(g.diags) == before
}

// moduleName returns the name by which Python imports a path. It is "" for the top folder.
func (g *generator) moduleName(path *syntax.ModulePath) string {
	if target, ok := g.module.Imports[path]; ok {
		return target.Name
	}
	return strings.Repeat(".", path.Dots) + dotted(path.Parts)
}

// spell returns a module's name as an import statement writes it, if one can.
func spell(module string) (string, bool) {
	absolute := strings.TrimLeft(module, ".")
	dots := module[:len(module)-len(absolute)]
	if absolute == "" {
		return dots, dots != ""
	}
	parts := strings.Split(absolute, ".")
	for i, part := range parts {
		parts[i] = identifier(part)
	}
	return dots + strings.Join(parts, "."), isDottedName(absolute)
}

func isDottedName(text string) bool {
	return !slices.ContainsFunc(strings.Split(text, "."), func(part string) bool {
		return part == "" || unicode.IsDigit(rune(part[0])) || strings.ContainsFunc(part, isNotWordRune)
	})
}

func isNotWordRune(r rune) bool {
	return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r)
}

func (g *generator) include(at diag.Located, module string) {
	g.included = true
	for name, space := range g.compiler.elsewhere[module] {
		g.elsewhere[name] = codespace(space)
	}
	if spelled, ok := spell(module); ok {
		g.emit(at, "from "+spelled+" import *")
	} else {
		g.emit(at, g.runtime("ops", "include(")+quote(module)+")")
	}
}

func (g *generator) importModule(at diag.Located, path *syntax.ModulePath) {
	module := g.moduleName(path)
	switch {
	case len(path.Parts) == 0:
		g.diags.Add(path, codeMisplaced, "an import needs a module's name")
	case path.Alias != nil:
		g.importAs(at, module, path.Alias.ID)
	case len(path.Parts) == 1:
		g.importAs(at, module, path.Parts[0].ID)
	case module == dotted(path.Parts):
		spelled, _ := spell(module)
		g.emit(at, "import "+spelled)
	default:
		// The name that is bound is the first as written, which is not the first of the module's.
		first, found := strings.CutSuffix(module, "."+dotted(path.Parts[1:]))
		if !found {
			g.diags.Add(path, diag.Unsupported, "'%s' is not a package here: import the module with 'as'", path.Parts[0].ID)
		}
		g.importAs(at, module, "_submodule")
		g.importAs(at, first, path.Parts[0].ID)
	}
}

func (g *generator) importAs(at diag.Located, module, name string) {
	g.moduleAliases[name] = module
	if statement, ok := moduleImport(module, name); ok {
		g.emit(at, strings.TrimSuffix(statement, " as "+identifier(module)))
	} else {
		g.emit(at, identifier(name)+" = "+g.runtime("ops", "load(")+quote(module)+")")
	}
}

// moduleImport returns the statement that binds a module to a name, if there is one.
func moduleImport(module, name string) (string, bool) {
	spelled, ok := spell(module)
	if !strings.HasPrefix(spelled, ".") {
		return "import " + spelled + " as " + identifier(name), ok
	}
	cut := strings.LastIndexByte(spelled, '.')
	parent := spelled[:cut]
	if strings.Trim(parent, ".") == "" {
		parent += "."
	}
	return "from " + parent + " import " + spelled[cut+1:] + " as " + identifier(name), ok
}

func (g *generator) importItems(s *syntax.Import) {
	module := g.moduleName(s.From)
	if module == "__future__" {
		return
	}
	spelled, ok := spell(module)
	var items []string
	for _, item := range s.Items {
		name := localName(item)
		switch {
		case module == "":
			g.importAs(s, item.Name.ID, name)
		case !ok:
			g.emit(s, identifier(name)+" = "+g.runtime("ops", "load(")+quote(module)+", "+quote(item.Name.ID)+")")
		case name == item.Name.ID:
			items = append(items, identifier(name))
		default:
			items = append(items, identifier(item.Name.ID)+" as "+identifier(name))
		}
	}
	if len(items) > 0 {
		g.emit(s, "from "+spelled+" import "+strings.Join(items, ", "))
	}
}

func localName(item *syntax.ImportItem) string {
	if item.Alias != nil {
		return item.Alias.ID
	}
	return item.Name.ID
}
