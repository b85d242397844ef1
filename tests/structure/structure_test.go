// Package structure holds the compiler's packages to the rules of docs/architecture.md.
package structure

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const root, prefix = "../../compiler/", "rules_jac/compiler/"

// layers lists the parts of the compiler from the bottom up. A part is a package and those below it that are
// not listed themselves. It may import its own packages and lower layers, but not another part of its layer.
var layers = [][]string{
	{"diag", "outline", "runtime/sv", "runtime/cl", "runtime/na"},
	{"syntax", "internal"},
	{"sema/modules", "sema/types"},
	{"sema/builtins"},
	{"sema/check", "abi", "ir"},
	{"boundary", "bindgen", "mods"},
	{"lower"},
	{"backend/sv", "backend/cl", "backend/na"},
	{"bundle"},
	{"driver"},
	{"cmd"},
}

// A backend never resolves a name or infers a type, and two of them read only the core language.
var forbidden = map[string][]string{
	"backend/sv": {"sema/check", "lower"},
	"backend/cl": {"sema/check", "lower", "sema/modules"},
	"backend/na": {"sema/check", "lower", "sema/modules"},
}

// partOf returns the part that holds a package, and its layer; or -1 if there is none.
func partOf(pkg string) (string, int) {
	for ; pkg != "."; pkg = path.Dir(pkg) {
		if layer := slices.IndexFunc(layers, func(parts []string) bool { return slices.Contains(parts, pkg) }); layer >= 0 {
			return pkg, layer
		}
	}
	return "", -1
}

type source struct {
	name, part string
	layer      int
	imports    []string
	tree       *ast.File
}

// sources parses the compiler without its tests, for every operating system.
func sources(t *testing.T) (all []source) {
	err := filepath.WalkDir(root, func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || strings.Contains(name, "/testdata/") {
			return err
		}
		s := source{name: strings.TrimPrefix(name, root)}
		if s.part, s.layer = partOf(path.Dir(s.name)); s.layer < 0 {
			t.Errorf("%s is in no layer", s.name)
		}
		if s.tree, err = parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution); err != nil {
			return err
		}
		for _, spec := range s.tree.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			s.imports = append(s.imports, imported)
		}
		all = append(all, s)
		return nil
	})
	if err != nil || len(all) == 0 {
		t.Fatalf("read %d files: %v", len(all), err)
	}
	return all
}

func TestImportsGoOneWay(t *testing.T) {
	for _, s := range sources(t) {
		for _, imported := range s.imports {
			pkg, ours := strings.CutPrefix(imported, prefix)
			part, layer := partOf(pkg)
			if ours && part != s.part && (layer >= s.layer || slices.Contains(forbidden[s.part], part)) {
				t.Errorf("%s may not import %s", s.name, pkg)
			}
		}
	}
}

func TestOnlyTheDriverWritesFilesOrStartsTools(t *testing.T) {
	harmless := []string{"Args", "Exit", "Getenv", "Lstat", "ReadDir", "ReadFile", "Stat", "Stderr", "Stdin", "Stdout"}
	for _, s := range sources(t) {
		if s.part == "driver" {
			continue
		}
		for _, imported := range s.imports {
			if slices.Contains([]string{"os/exec", "io/ioutil", "syscall", "net", "net/http"}, imported) {
				t.Errorf("%s imports %s", s.name, imported)
			}
		}
		for node := range ast.Preorder(s.tree) {
			if selector, ok := node.(*ast.SelectorExpr); ok {
				if pkg, ok := selector.X.(*ast.Ident); ok && pkg.Name == "os" && !slices.Contains(harmless, selector.Sel.Name) {
					t.Errorf("%s uses os.%s", s.name, selector.Sel.Name)
				}
			}
		}
	}
}
