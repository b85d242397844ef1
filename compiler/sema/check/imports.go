package check

import (
	"maps"
	"slices"
	"strings"

	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// pendingImport binds the names of one part of an import. Unless final, it may wait for a name that a
// module of the same cycle has yet to import, and then returns false.
type pendingImport struct {
	scope *scope
	bind  func(final bool) bool
}

func (c *checker) declareImport(s *syntax.Import) {
	if s.C {
		c.declareLibrary(s)
		return
	}
	for _, path := range s.Modules {
		c.addImport(func(bool) bool {
			if s.Include {
				c.importAll(path)
			} else {
				c.importModule(path)
			}
			return true
		})
	}
	for _, item := range s.Items {
		c.addImport(func(final bool) bool { return c.importItem(s.From, item, final) })
	}
}

func (c *checker) addImport(bind func(final bool) bool) {
	if m := c.scope.module; c.scope.function.topLevel {
		m.imports = append(m.imports, &pendingImport{c.scope, bind})
		return
	}
	bind(true)
}

func (c *checker) resolveImports() {
	var waiting []*pendingImport
	for _, m := range c.modules {
		waiting = append(waiting, m.imports...)
	}
	for final := false; len(waiting) > 0; {
		before := len(waiting)
		waiting = slices.DeleteFunc(waiting, func(i *pendingImport) bool {
			c.scope = i.scope
			return i.bind(final)
		})
		final = len(waiting) == before
	}
}

// moduleAt returns the Jac or built-in module of a target, or nil.
func (c *checker) moduleAt(target modules.Target) *types.Module {
	if target.Kind == modules.Foreign {
		return builtins.Module(target.Name)
	}
	if target.Kind != modules.Jac {
		return nil
	}
	var imported *types.Module
	if i := slices.IndexFunc(c.modules, func(m *module) bool { return m.source.Name == target.Name }); i >= 0 {
		imported = c.modules[i].symbol
	} else {
		imported = c.importer(target.Name)
	}
	if own := c.scope.module.symbol; imported != nil && imported != own && !slices.Contains(own.Imports, imported) {
		own.Imports = append(own.Imports, imported)
	}
	return imported
}

func (c *checker) targetOf(path *syntax.ModulePath) modules.Target {
	return c.scope.module.source.Imports[path]
}

// bindImported binds name to an imported object. What the module declares itself comes first.
func (c *checker) bindImported(name string, object types.Object) {
	s := c.scope
	if own := s.own(name); own != nil && s.parent == nil && own.Declaration().Module == s.module.symbol {
		if _, isForeign := own.(*types.Foreign); !isForeign {
			if v, ok := own.(*types.Var); ok && c.variables[v].inferred {
				v.Type = types.Any
			}
			return
		}
	}
	s.bind(name, object)
}

func (c *checker) bindName(name *syntax.Name, object types.Object) {
	c.info().Uses[name] = object
	c.bindImported(name.ID, object)
}

func (c *checker) bindForeign(name *syntax.Name, from, item string) {
	f := c.foreign(name.ID, from, item)
	f.At = name.Span
	c.bindName(name, f)
}

func (c *checker) importModule(path *syntax.ModulePath) {
	target := c.targetOf(path)
	imported := c.moduleAt(target)
	name := path.Alias
	if name == nil && len(path.Parts) > 0 {
		name = path.Parts[0]
	}
	switch dotted := path.Alias == nil && len(path.Parts) > 1; {
	case name == nil:
	case imported == nil && dotted:
		c.bindForeign(name, strings.TrimSuffix(target.Name, dottedTail(path)), "*")
	case imported == nil:
		c.bindForeign(name, target.Name, "*")
	case !dotted:
		c.bindName(name, imported)
	case imported.Builtin:
		c.bindName(name, builtins.Module(name.ID))
	default:
		c.bindDotted(path.Parts, imported)
	}
}

func dottedTail(path *syntax.ModulePath) string {
	var tail strings.Builder
	for _, part := range path.Parts[1:] {
		tail.WriteString("." + part.ID)
	}
	return tail.String()
}

// bindDotted makes "import a.b.c" bind a, as a package that holds only the way to c.
func (c *checker) bindDotted(parts []*syntax.Name, imported *types.Module) {
	outer := c.packageFor(parts[0].ID, c.scope.lookup(parts[0].ID))
	c.bindName(parts[0], outer)
	last := len(parts) - 1
	for _, part := range parts[1:last] {
		inner := c.packageFor(outer.Name+"."+part.ID, choose(outer.Scope[part.ID], c.scope.space))
		outer.Scope[part.ID] = []types.Object{inner}
		outer = inner
	}
	outer.Scope[parts[last].ID] = []types.Object{imported}
}

// packageFor returns a package that this module may add submodules to, with the names that known has.
func (c *checker) packageFor(name string, known types.Object) *types.Module {
	pkg := &types.Module{Decl: types.Decl{Name: name}, Scope: map[string][]types.Object{}}
	if m, ok := known.(*types.Module); ok {
		pkg.Name = m.Name
		maps.Copy(pkg.Scope, m.Scope)
	}
	return pkg
}

func (c *checker) importAll(path *syntax.ModulePath) {
	imported := c.moduleAt(c.targetOf(path))
	if imported == nil || imported.Builtin && c.server() || imported.Open {
		c.declareUnseen()
	}
	if imported == nil {
		return
	}
	for _, name := range slices.Sorted(maps.Keys(imported.Scope)) {
		if !strings.HasPrefix(name, "_") {
			for _, object := range slices.Clone(imported.Scope[name]) {
				c.bindImported(name, object)
			}
		}
	}
}

func (c *checker) importItem(from *syntax.ModulePath, item *syntax.ImportItem, final bool) bool {
	target := c.targetOf(from)
	imported := c.moduleAt(target)
	name := item.Alias
	if name == nil {
		name = item.Name
	}
	switch {
	case item.Name.ID == "*" && item.Alias == nil:
		c.importAll(from)
	case item.Name.ID == "*" && imported != nil:
		c.bindName(name, imported)
	case imported != nil && len(imported.Scope[item.Name.ID]) > 0:
		c.importObjects(item, name, imported.Scope[item.Name.ID])
	default:
		return c.importMissing(target, imported, item, name, final)
	}
	return true
}

func (c *checker) importObjects(item *syntax.ImportItem, name *syntax.Name, objects []types.Object) {
	chosen := choose(objects, c.scope.space)
	if chosen == nil {
		chosen = objects[0]
	}
	c.info().Uses[item.Name] = chosen
	c.bindName(name, chosen)
}

// importMissing binds an item that no Jac module declares: a submodule or something foreign.
func (c *checker) importMissing(from modules.Target, imported *types.Module, item *syntax.ImportItem, name *syntax.Name, final bool) bool {
	if target, ok := c.scope.module.source.Submodules[item]; ok {
		if submodule := c.moduleAt(target); submodule != nil {
			c.importObjects(item, name, []types.Object{submodule})
		} else {
			c.bindForeign(name, target.Name, "*")
		}
		return true
	}
	id := item.Name.ID
	switch {
	case iterationClass(from.Name, id) != nil:
		c.bindName(name, iterationClass(from.Name, id))
		return true
	case imported == nil || imported.Open || imported.Builtin && c.server() || id == "default":
	case !final:
		return false
	case imported.Builtin:
		c.missingFromBuiltin(item.Name, imported)
	default:
		c.missingFromModule(item.Name, codeUnknownImport, imported)
	}
	c.bindForeign(name, from.Name, id)
	return true
}
