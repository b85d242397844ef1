package check_test

import (
	"maps"
	"path"
	"slices"
	"testing"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/check"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// sources is a flat folder of files, by name.
type sources map[string]string

func (s sources) List(folder string) (names []string) {
	for _, file := range slices.Sorted(maps.Keys(s)) {
		if path.Dir(file) == folder {
			names = append(names, path.Base(file))
		}
	}
	return names
}

func (s sources) Read(file string) (*diag.Source, diag.List) {
	return diag.Decode(file, []byte(s[file]))
}

func (s sources) load() (*modules.Set, diag.List) {
	loader := &modules.Loader{Tree: s, Roots: []string{"."}, Tests: true}
	return loader.Load(slices.Sorted(maps.Keys(s)), syntax.Server)
}

func noImports(string) *types.Module { return nil }

// check checks all the files together.
func (s sources) check(t testing.TB) ([]*modules.Module, []check.Result) {
	t.Helper()
	set, diags := s.load()
	if diags.HasErrors() {
		t.Fatal(diags.Text())
	}
	return set.Modules, check.Cycle(set.Modules, noImports)
}

// eachExpr visits the expressions of a module that have a type: all but imports and names that declare or select.
func eachExpr(m *modules.Module, visit func(syntax.Expr)) {
	labels := map[syntax.Node]bool{}
	for _, element := range m.Elements {
		syntax.Inspect(element.Stmt, func(node syntax.Node) bool {
			switch node.(type) {
			case *syntax.Import, *syntax.Sem:
				return false
			}
			for _, label := range labelsOf(node) {
				labels[label] = true
			}
			if e, ok := node.(syntax.Expr); ok && !labels[e] {
				visit(e)
			}
			return true
		})
	}
}

func labelsOf(node syntax.Node) []syntax.Node {
	switch n := node.(type) {
	case *syntax.Func:
		return []syntax.Node{n.Name, n.Doc}
	case *syntax.Archetype:
		return []syntax.Node{n.Name, n.Doc}
	case *syntax.Enum:
		return []syntax.Node{n.Name, n.Doc}
	case *syntax.TypeAlias:
		return []syntax.Node{n.Name, n.Doc}
	case *syntax.Entry:
		return []syntax.Node{n.Name, n.Doc}
	case *syntax.Attr:
		return []syntax.Node{n.Name}
	case *syntax.Arg:
		return []syntax.Node{n.Name}
	case *syntax.Param:
		return []syntax.Node{n.Name}
	case *syntax.TypeParam:
		return []syntax.Node{n.Name}
	case *syntax.Field:
		return []syntax.Node{n.Name}
	case *syntax.EnumMember:
		return []syntax.Node{n.Name}
	case *syntax.Has:
		return []syntax.Node{n.Doc}
	case *syntax.Glob:
		return []syntax.Node{n.Doc}
	case *syntax.Test:
		return []syntax.Node{n.Doc}
	}
	return nil
}
