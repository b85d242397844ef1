package gazelle

import (
	"io/fs"
	"slices"
	"strings"

	"rules_jac/compiler/bundle"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// need is something that a module imports.
type need struct {
	kind  needKind
	name  string
	space syntax.Space // of the code that imports it
}

type needKind uint8

const (
	needModule  needKind = iota // a Jac or Python module, by its dotted name
	needPackage                 // an npm package
	needFile                    // a script, asset or Python file, by its path
)

// summary is what a BUILD file must say about a module.
type summary struct {
	stem             string
	needs, testNeeds []need
	inline           []syntax.Space // the codespaces of its code
	tested           map[syntax.Space]bool
	entry, mainEntry bool   // it has "with entry", or "with entry:__main__"
	app              bool   // it has the component that a bundle mounts
	errors           string // that have not been shown yet
}

func (r *repository) summarise(m *modules.Module, assets map[string]string) *summary {
	s := &summary{stem: m.Stem, tested: map[syntax.Space]bool{}}
	for _, element := range m.Elements {
		s.inline = append(s.inline, element.Home())
		s.notice(element)
		needs := &s.needs
		if element.TestOnly {
			needs = &s.testNeeds
		}
		syntax.Inspect(element.Stmt, func(node syntax.Node) bool {
			if stmt, ok := node.(*syntax.Import); ok {
				for _, target := range targetsOf(m, stmt) {
					*needs = append(*needs, r.needsOf(target, element.Space, assets)...)
				}
			}
			return true
		})
	}
	return s
}

func (s *summary) notice(element modules.Element) {
	switch stmt := element.Stmt.(type) {
	case *syntax.Test:
		s.tested[element.Space] = true
	case *syntax.Entry:
		s.entry = s.entry || !element.TestOnly
		s.mainEntry = s.mainEntry || stmt.Name != nil && stmt.Name.ID == "__main__"
	case *syntax.Func:
		s.app = s.app || element.Space == syntax.Client && stmt.Name != nil && stmt.Name.ID == "app"
	}
}

func targetsOf(m *modules.Module, stmt *syntax.Import) (targets []modules.Target) {
	for _, p := range append(slices.Clone(stmt.Modules), stmt.From) {
		if target, ok := m.Imports[p]; ok {
			targets = append(targets, target)
		}
	}
	for _, item := range stmt.Items {
		if target, ok := m.Submodules[item]; ok {
			targets = append(targets, target)
		}
	}
	return targets
}

func (r *repository) needsOf(target modules.Target, space syntax.Space, assets map[string]string) []need {
	python := strings.ReplaceAll(target.Name, ".", "/") + ".py"
	switch {
	case target.Kind == modules.File:
		return r.fileNeeds(assets[target.Name], space)
	case target.Kind == modules.Foreign && space == syntax.Client:
		return []need{{needModule, target.Name, space}, {needPackage, bundle.PackageName(target.Name), space}}
	case target.Kind == modules.Foreign && r.exists(python):
		return []need{{needModule, target.Name, space}, {needFile, python, space}}
	default:
		return []need{{needModule, target.Name, space}}
	}
}

// fileNeeds returns a file that client code imports, and all that it imports in turn.
func (r *repository) fileNeeds(file string, space syntax.Space) []need {
	needs := []need{{needFile, file, space}}
	files, packages := bundle.Imports(file, func(name string) ([]byte, bool) {
		content, err := fs.ReadFile(r.files, name)
		return content, err == nil
	})
	for _, name := range files {
		needs = append(needs, need{needFile, name, space})
	}
	for _, name := range packages {
		needs = append(needs, need{needPackage, name, space})
	}
	return needs
}
