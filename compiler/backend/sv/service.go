package sv

import (
	"cmp"
	"slices"
	"strings"

	"rules_jac/compiler/boundary/effects"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// CallsServices reports whether a module's server code has an "sv import" of another service.
func CallsServices(m *modules.Module) bool {
	return slices.ContainsFunc(m.Elements, func(e modules.Element) bool { return isServiceImport(m, e) })
}

// isServiceImport reports whether an element asks to call another Jac program over HTTP.
func isServiceImport(m *modules.Module, element modules.Element) bool {
	if !element.Remote() || element.Home() != syntax.Server {
		return false
	}
	s := element.Stmt.(*syntax.Import)
	return s.From != nil && !s.TypeOnly && m.Imports[s.From].Kind == modules.Jac
}

// serviceImport binds each item to the runtime's stand-in for it.
func (g *generator) serviceImport(s *syntax.Import) {
	if !g.checkImport(s) {
		return
	}
	for _, item := range g.serverPart(s).Items {
		bound := g.runtime("services.stubs", "bind(") + quote(g.moduleName(s.From)) + ", " + quote(identifier(item.Name.ID)) + ")"
		g.emit(item, g.bind(cmp.Or(item.Alias, item.Name), declaration)+" = "+bound)
	}
}

// endpointTable returns the line that tells a server a module's functions and walkers, which of
// them are public and which only read. It is "" if there are none.
func endpointTable(elements []modules.Element) string {
	var entries []string
	for _, element := range elements {
		var header *syntax.Header
		switch s := element.Stmt.(type) {
		case *syntax.Func:
			header = &s.Header
		case *syntax.Archetype:
			if s.Kind == syntax.WalkerKind {
				header = &s.Header
			}
		}
		if header != nil && header.Name != nil {
			public := map[bool]string{true: "True", false: "False"}[header.Access == syntax.Public]
			entries = append(entries, quote(identifier(header.Name.ID))+": "+public)
		}
	}
	if entries == nil {
		return ""
	}
	table := "__jac_endpoints__ = {" + strings.Join(entries, ", ") + "}"
	if readers := effects.Readers(elements); readers != nil {
		for i, name := range readers {
			readers[i] = quote(identifier(name))
		}
		table += "; __jac_readers__ = {" + strings.Join(readers, ", ") + "}"
	}
	return table
}
