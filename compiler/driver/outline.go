package driver

import (
	"encoding/json"
	"errors"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"rules_jac/compiler/bundle"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/internal/work"
	"rules_jac/compiler/lower"
	"rules_jac/compiler/outline"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/modules/pypath"
	"rules_jac/compiler/syntax"
)

// ServeOutlines answers Gazelle until its input ends; package outline describes the messages.
func (h *Host) ServeOutlines() error {
	in, out := json.NewDecoder(h.Stdin), json.NewEncoder(h.Stdout)
	var listing outline.Listing
	if err := in.Decode(&listing); err != nil {
		return Usagef("'jacc outline' is called by Gazelle, and both must be of the same version: %v", err)
	}
	o := newOutliner(listing)
	if err := out.Encode(o.modules); err != nil {
		return err
	}
	for {
		var queries []outline.Query
		if err := in.Decode(&queries); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return Usagef("outline: %v", err)
		}
		for _, query := range queries {
			if _, known := spaceNamed(query.Codespace); !known || o.members[query.Stem] == nil {
				return Usagef("outline: there is no module %s in the codespace '%s'", query.Stem, query.Codespace)
			}
		}
		if err := out.Encode(work.Map(queries, o.outline)); err != nil {
			return err
		}
	}
}

func spaceNamed(name string) (syntax.Space, bool) {
	i := slices.IndexFunc(syntax.Spaces[:], func(space syntax.Space) bool { return space.String() == name })
	return syntax.Spaces[max(i, 0)], i >= 0
}

// outliner reads each module of a repository as a target that holds it alone would.
type outliner struct {
	root     string
	folders  map[string][]string // the names of the files in each, without the Jac files
	readable map[string]bool
	modules  []outline.Module
	members  map[string][]string         // the files of each module, by stem
	prebuilt map[string]modules.Prebuilt // every module, as another target sees it
}

func newOutliner(listing outline.Listing) *outliner {
	o := &outliner{
		root: listing.Root, folders: map[string][]string{}, readable: map[string]bool{},
		members: map[string][]string{}, prebuilt: map[string]modules.Prebuilt{},
	}
	var sources []string
	for _, file := range listing.Files {
		if o.readable[file] = true; isSource(file) {
			sources = append(sources, file)
		}
	}
	for _, file := range slices.Concat(listing.Files, listing.Unread) {
		if name, ok := modules.SplitName(file); !ok {
			o.folders[path.Dir(file)] = append(o.folders[path.Dir(file)], path.Base(file))
		} else if name.Role == modules.Declares {
			stem := path.Join(path.Dir(file), name.Base)
			o.prebuilt[stem] = modules.Prebuilt{Name: outline.ModuleName(stem), Direct: true}
		}
	}
	for _, names := range o.folders {
		slices.Sort(names)
	}
	o.groupModules(slices.Sorted(slices.Values(sources)))
	return o
}

func (o *outliner) groupModules(sources []string) {
	var stems []string
	for i, variants := range modules.Variants(o.treeWith(sources), sources) {
		head := variants[0]
		name, _ := modules.SplitName(head)
		stem := path.Join(path.Dir(head), name.Base)
		switch name.Role {
		case modules.Implements: // of no module
			continue
		case modules.Tests: // a module by itself
			stem = strings.TrimSuffix(head, ".jac")
		}
		if o.members[stem] == nil {
			stems, o.members[stem] = append(stems, stem), []string{head}
		}
		if sources[i] != head {
			o.members[stem] = append(o.members[stem], sources[i])
		}
	}
	slices.Sort(stems)
	for _, stem := range stems {
		o.modules = append(o.modules, outline.Module{Stem: stem, Files: o.members[stem]})
	}
}

// outlineTree is a repository with only some of its Jac files.
type outlineTree struct {
	*outliner
	sources map[string][]string // by folder
}

func (o *outliner) treeWith(sources []string) outlineTree {
	t := outlineTree{o, map[string][]string{}}
	for _, file := range sources {
		t.sources[path.Dir(file)] = append(t.sources[path.Dir(file)], path.Base(file))
	}
	return t
}

func (t outlineTree) List(folder string) []string {
	if t.sources[folder] == nil {
		return t.folders[folder]
	}
	return slices.Sorted(slices.Values(slices.Concat(t.folders[folder], t.sources[folder])))
}

func (t outlineTree) Read(file string) (*diag.Source, diag.List) {
	return readSource(filepath.Join(t.root, file), file)
}

func (o *outliner) outline(query outline.Query) (result outline.Outline) {
	space, _ := spaceNamed(query.Codespace)
	files := o.members[query.Stem]
	loader := modules.Loader{Tree: o.treeWith(files), Roots: []string{"."}, Prebuilt: o.prebuilt, Tests: true}
	set, diags := loader.Load(files, space)
	if diags.HasErrors() {
		result.Errors = diags.Sorted().Text()
	}
	m := set.Modules[0]
	for _, element := range m.Elements {
		section := &result.Code
		if element.TestOnly {
			section = &result.Tests
		}
		if home := element.Home().String(); !slices.Contains(section.Codespaces, home) {
			section.Codespaces = append(section.Codespaces, home)
		}
		noteDeclaration(&result, element)
		required := pypath.RequiredImports(element.Stmt)
		syntax.Inspect(element.Stmt, func(node syntax.Node) bool {
			switch node := node.(type) {
			case *syntax.Import:
				for _, imported := range o.importsOf(m, node, element.Space, set.Assets) {
					imported.Optional = element.Space == syntax.Server && !slices.Contains(required, node)
					section.Imports = append(section.Imports, imported)
				}
			case *syntax.InlinePython:
				result.InlinePython = true
			}
			return true
		})
	}
	return result
}

func noteDeclaration(result *outline.Outline, element modules.Element) {
	switch stmt := element.Stmt.(type) {
	case *syntax.Test:
		name, _ := modules.SplitName(stmt.Source.Path)
		result.HasTests, result.InlineTests = true, result.InlineTests || name.Role != modules.Tests
	case *syntax.Entry:
		if !element.TestOnly {
			result.Entry = true
			result.MainEntry = result.MainEntry || stmt.Name != nil && stmt.Name.ID == "__main__"
		}
	case *syntax.Func:
		result.App = result.App || !element.TestOnly && element.Space == syntax.Client && stmt.Name != nil && stmt.Name.ID == "app"
	}
}

func (o *outliner) importsOf(m *modules.Module, stmt *syntax.Import, space syntax.Space, assets map[string]string) (imports []outline.Import) {
	add := func(kind outline.Kind, name string) *outline.Import {
		imports = append(imports, outline.Import{Kind: kind, Name: name, Codespace: space.String()})
		return &imports[len(imports)-1]
	}
	var items []string
	for _, item := range stmt.Items {
		if target, ok := m.Submodules[item]; ok {
			add(outline.JacModule, target.Name)
		} else {
			items = append(items, item.Name.ID)
		}
	}
	for _, p := range append(slices.Clone(stmt.Modules), stmt.From) {
		target, ok := m.Imports[p]
		switch {
		case !ok:
		case target.Kind == modules.Jac:
			add(outline.JacModule, target.Name)
		case target.Kind == modules.CLibrary:
			add(outline.CLibrary, target.Name)
		case target.Kind == modules.File:
			first := assets[target.Name]
			add(outline.File, first)
			files, packages := bundle.Imports(first, o.readAsset)
			for _, file := range files {
				add(outline.File, file).Through = first
			}
			for _, name := range packages {
				foreign := add(outline.Foreign, name)
				foreign.Package, foreign.Through = npmPackageOf(name), first
			}
		case len(stmt.Items) > 0 && items == nil: // a folder of modules
		case space != syntax.Server && p.Literal == nil && lower.IsBuiltinModule(target.Name):
		default:
			foreign := add(outline.Foreign, target.Name)
			foreign.Items, foreign.Standard = items, space == syntax.Server && pypath.IsStandard(target.Name)
			if space == syntax.Client && !isRelativeImport(p) {
				foreign.Package = npmPackageOf(target.Name)
			}
		}
	}
	return imports
}

func isRelativeImport(p *syntax.ModulePath) bool {
	return p.Dots > 0 || p.Literal != nil && strings.HasPrefix(p.Literal.Value, ".")
}

// npmPackageOf returns nothing for what the compiler or the platform supplies, such as "@jac/runtime" and "node:fs".
func npmPackageOf(specifier string) string {
	if strings.HasPrefix(specifier, "@jac/") || strings.HasPrefix(specifier, "@jac-client/") || strings.Contains(specifier, ":") {
		return ""
	}
	return bundle.PackageName(specifier)
}

func (o *outliner) readAsset(file string) ([]byte, bool) {
	if !o.readable[file] {
		_, listed := slices.BinarySearch(o.folders[path.Dir(file)], path.Base(file))
		return nil, listed
	}
	content, err := os.ReadFile(filepath.Join(o.root, file))
	return content, err == nil
}
