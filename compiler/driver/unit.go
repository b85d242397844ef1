package driver

import (
	"maps"
	"path"
	"slices"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

const codeUnlistedSpace diag.Code = "E4006"

// Unit is one build target. Compiling it reads no file that it does not list.
type Unit struct {
	Label    string
	Sources  []Source // the Jac files
	Foreign  []string // logical paths of the other files that may be imported: Python, scripts, assets
	Roots    []string // logical import roots besides the top
	OwnRoots []string // those of the Roots that its own modules are named from
	Deps     []Dep    // the transitive ones too

	Default    syntax.Space   // of unmarked code
	Codespaces []syntax.Space // that its code may be in, besides Default
	Tests      bool           // keep test blocks and test files
	Mods       Mods

	Defaults map[string]syntax.Space // in place of Default, for the modules of these sources
}

// Source is a file to read at Path, which imports and outputs know by its logical Name.
type Source struct{ Path, Name string }

// Dep is the interface file of another target.
type Dep struct {
	Path   string
	Direct bool
}

// Load reads the unit's sources. It fails with a *SourceError if they have errors.
func (u Unit) Load() (*Program, error) {
	tree := newListedTree(u)
	loader := modules.Loader{Tree: tree, Roots: withTop(u.Roots), NamedFrom: withTop(u.OwnRoots), Tests: u.Tests, Defaults: u.Defaults}
	p := &Program{label: u.Label, shown: tree.shown}
	var err error
	if loader.Prebuilt, err = p.openDeps(u.Deps); err != nil {
		return nil, err
	}
	if err := p.load(&loader, slices.Sorted(maps.Keys(tree.paths)), u.Default, u.Mods); err != nil {
		return nil, err
	}
	p.loading = append(p.loading, u.checkCodespaces(p.Modules)...)
	return p, p.failure(p.loading)
}

func withTop(roots []string) []string {
	all := []string{"."}
	for _, root := range roots {
		all = append(all, path.Clean(root))
	}
	return all
}

// checkCodespaces reports the first code in each codespace that the unit does not list.
func (u Unit) checkCodespaces(all []*modules.Module) (diags diag.List) {
	listed := map[syntax.Space]bool{u.Default: true}
	for _, space := range u.Codespaces {
		listed[space] = true
	}
	for _, m := range all {
		for _, e := range m.Elements {
			if space := e.Home(); !listed[space] {
				listed[space] = true
				diags.Add(e.Stmt, codeUnlistedSpace, "this is %s code, but %s does not list that codespace", space, u.Label)
			}
		}
	}
	var names []string
	for _, space := range slices.Sorted(maps.Keys(listed)) {
		names = append(names, `"`+space.String()+`"`)
	}
	for _, d := range diags {
		d.Help = "add to the target: codespaces = [" + strings.Join(names, ", ") + "]"
	}
	return diags
}

// listedTree holds the files that a unit lists, by logical path.
type listedTree struct {
	paths   map[string]string // of the sources
	folders map[string][]string
}

func newListedTree(u Unit) listedTree {
	t := listedTree{paths: map[string]string{}, folders: map[string][]string{}}
	names := slices.DeleteFunc(slices.Clone(u.Foreign), isSource)
	for _, source := range u.Sources {
		t.paths[source.Name], names = source.Path, append(names, source.Name)
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		t.folders[path.Dir(name)] = append(t.folders[path.Dir(name)], path.Base(name))
	}
	return t
}

func (t listedTree) List(folder string) []string { return t.folders[folder] }

func (t listedTree) Read(file string) (*diag.Source, diag.List) {
	return readSource(t.paths[file], file)
}

func (t listedTree) shown(logical string) string {
	if actual, ok := t.paths[logical]; ok {
		return actual
	}
	return logical
}
