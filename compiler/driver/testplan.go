package driver

import (
	"slices"

	"rules_jac/compiler/boundary"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// tested returns the modules that were asked for and have tests in the codespace.
func (p *Program) tested(space syntax.Space) []*modules.Module {
	return slices.DeleteFunc(slices.Clone(p.Modules[:p.Entries]), func(m *modules.Module) bool { return firstTest(m, space) == nil })
}

// firstTest returns a module's first test block in a codespace, or its import of parametrize; or nil.
func firstTest(m *modules.Module, space syntax.Space) syntax.Stmt {
	for _, e := range m.Elements {
		if e.Space != space {
			continue
		}
		if _, isTest := e.Stmt.(*syntax.Test); isTest || space == syntax.Server && importsParametrize(m, e.Stmt) {
			return e.Stmt
		}
	}
	return nil
}

func importsParametrize(m *modules.Module, stmt syntax.Stmt) bool {
	declaration, isImport := stmt.(*syntax.Import)
	return isImport && slices.ContainsFunc(append([]*syntax.ModulePath{declaration.From}, declaration.Modules...), func(path *syntax.ModulePath) bool {
		return m.Imports[path].Name == "jaclang.runtimelib.test"
	})
}

// TestedModules names, by codespace, the modules with tests among those that the files belong to. A test
// outside the runnable codespaces is an error, since it would be left out.
func (p *Program) TestedModules(files []string, runnable []syntax.Space) (map[string][]string, error) {
	bySpace := map[string][]string{}
	var diags diag.List
	for _, space := range syntax.Spaces {
		for _, m := range p.tested(space) {
			if !slices.ContainsFunc(m.Files, func(file *syntax.File) bool { return slices.Contains(files, file.Source.Path) }) {
				continue
			}
			bySpace[space.String()] = append(bySpace[space.String()], m.Name)
			if !slices.Contains(runnable, space) {
				diags.Add(firstTest(m, space), codeUnlistedSpace, "this is a %s test, but %s has no runner for that codespace", space, p.label).
					Help = `add "` + space.String() + `" to the target's codespaces; its platform needs a toolchain for it too`
			}
		}
	}
	return bySpace, p.failure(diags)
}

// ClientCrossesToNative reports whether client and native code use each other, in tests or elsewhere.
func (p *Program) ClientCrossesToNative() (bool, error) {
	a, err := p.typed()
	if err != nil {
		return false, err
	}
	return slices.ContainsFunc(p.Modules, func(m *modules.Module) bool {
		info := a.checked[m.Name].Info
		return info != nil && slices.ContainsFunc(boundary.NativeUses(m, info), func(use boundary.NativeUse) bool {
			return use.From == syntax.Client || use.Object.Declaration().Space == syntax.Client
		})
	}), nil
}

// TestOnly has a test binary start and test just the named modules.
func (a *Artifact) TestOnly(names []string) {
	a.roots = slices.DeleteFunc(a.roots, func(m *types.Module) bool { return !slices.Contains(names, m.Name) })
}
