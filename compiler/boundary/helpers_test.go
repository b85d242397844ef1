package boundary

import (
	"maps"
	"os"
	"slices"
	"testing"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/check"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// folder is one folder of texts by file name.
type folder map[string]string

func (f folder) List(name string) []string {
	if name != "." {
		return nil
	}
	return slices.Sorted(maps.Keys(f))
}

func (f folder) Read(file string) (*diag.Source, diag.List) {
	return diag.Decode(file, []byte(f[file]))
}

func sample(t testing.TB, file string) folder {
	t.Helper()
	text, err := os.ReadFile("testdata/" + file)
	if err != nil {
		t.Fatal(err)
	}
	return folder{file: string(text)}
}

// open reads interface files, and returns their modules by name.
func open(t testing.TB, files ...[]byte) (*Set, map[string]*types.Module) {
	t.Helper()
	set, byName := &Set{}, map[string]*types.Module{}
	for _, data := range files {
		file, err := set.Add(data)
		if err != nil {
			t.Fatal(err)
		}
		all, err := file.Modules()
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range all {
			byName[m.Name] = m
		}
	}
	return set, byName
}

// checkAgainst checks the modules in a folder, which may import the given ones.
func checkAgainst(t testing.TB, sources folder, deps map[string]*types.Module) (all []Checked) {
	t.Helper()
	loader := modules.Loader{Tree: sources, Roots: []string{"."}, Prebuilt: map[string]modules.Prebuilt{}}
	for name := range deps {
		loader.Prebuilt[name] = modules.Prebuilt{Name: name, Direct: true}
	}
	loaded, diags := loader.Load(sources.List("."), syntax.Server)
	if diags.HasErrors() {
		t.Fatal(diags.Text())
	}
	for i, r := range check.Cycle(loaded.Modules, func(name string) *types.Module { return deps[name] }) {
		if r.Diags.HasErrors() {
			t.Fatal(r.Diags.Text())
		}
		all = append(all, Checked{loaded.Modules[i], r.Module, r.Info})
	}
	return all
}

// build returns the interface file of the sources.
func build(t testing.TB, label string, sources folder, deps ...[]byte) []byte {
	t.Helper()
	set, byName := open(t, deps...)
	return set.Encode(label, checkAgainst(t, sources, byName))
}
