package pypath

import (
	"regexp"
	"slices"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

const codeUnprovided diag.Code = "E1100"

var (
	catchesImportError = regexp.MustCompile(`\b(ImportError|ModuleNotFoundError|Exception|BaseException)\b`)
	testsInterpreter   = regexp.MustCompile(`\b(TYPE_CHECKING|version_info|platform|os\.name)\b`)
)

// Unprovided reports each Python import of a module's server code that is not on the path, unless
// the code is prepared for that.
func (p *Path) Unprovided(m *modules.Module) diag.List {
	v := visitor{path: p, module: m}
	for _, element := range m.Elements {
		if element.Space == syntax.Server {
			for _, stmt := range RequiredImports(element.Stmt) {
				for _, path := range stmt.Modules {
					v.check(path, nil)
				}
				if stmt.From != nil {
					v.check(stmt.From, stmt.Items)
				}
			}
		}
	}
	return v.diags
}

type visitor struct {
	path   *Path
	module *modules.Module
	diags  diag.List
}

// RequiredImports returns the imports in some server code that it cannot run without. The others
// are for types alone, or stand under a test of the interpreter or in a "try" that handles their failure.
func RequiredImports(code syntax.Node) (required []*syntax.Import) {
	var optional []*syntax.Block
	syntax.Inspect(code, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.Block:
			return !slices.Contains(optional, n)
		case *syntax.Try:
			if slices.ContainsFunc(n.Handlers, handlesImportError) {
				optional = append(optional, n.Body)
			}
		case *syntax.If:
			return !testsInterpreter.MatchString(n.Cond.Where().Text())
		case *syntax.Import:
			if !n.TypeOnly {
				required = append(required, n)
			}
		}
		return true
	})
	return required
}

func handlesImportError(h *syntax.Handler) bool {
	return h.Type == nil || catchesImportError.MatchString(h.Type.Where().Text())
}

func (v *visitor) check(path *syntax.ModulePath, items []*syntax.ImportItem) {
	target := v.module.Imports[path]
	if target.Kind != modules.Foreign || path.Literal != nil {
		return
	}
	// A folder with only native modules in it reaches the path later, with the program's bridge.
	wanted := slices.DeleteFunc(slices.Clone(items), func(item *syntax.ImportItem) bool {
		_, isJac := v.module.Submodules[item]
		return isJac
	})
	if len(items) > 0 && len(wanted) == 0 {
		return
	}
	parts := strings.FieldsFunc(target.Name, func(r rune) bool { return r == '.' })
	if len(parts) > 0 && !v.require(path, parts).namespace {
		return
	}
	for _, item := range wanted {
		if item.Name.ID != "*" {
			v.require(item.Name, append(slices.Clone(parts), item.Name.ID))
		}
	}
}

func (v *visitor) require(at diag.Located, parts []string) lookup {
	found := v.path.find(parts)
	if found.missing >= 0 {
		d := v.diags.Add(at, codeUnprovided, "nothing in deps provides the module '%s'", strings.Join(parts[:found.missing+1], "."))
		d.Help = "add the target or wheel that has it to deps"
		d.Suggest(parts[found.missing], found.neighbours)
	}
	return found
}
