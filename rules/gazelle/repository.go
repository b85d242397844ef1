package gazelle

import (
	"io/fs"
	"log"
	"os"
	"path"
	"slices"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// repository is the files of a workspace, by slash paths from its root. It is a modules.Tree.
type repository struct {
	files   fs.FS
	folders map[string][]string
	members map[string][]string         // the files of each module, by stem
	stems   map[string]string           // the module of each Jac file
	others  map[string]modules.Prebuilt // every module, as a target that does not hold it sees it
	loaded  map[moduleIn]*summary
	shared  map[string][]string // see findSharedAssets

	absorbed, gathered map[string]bool // see planPackages
}

type moduleIn struct {
	stem  string
	space syntax.Space
}

func scanRepository(root string) *repository {
	r := &repository{
		files: os.DirFS(root), folders: map[string][]string{}, members: map[string][]string{},
		stems: map[string]string{}, others: map[string]modules.Prebuilt{}, loaded: map[moduleIn]*summary{},
	}
	var sources []string
	// The callback returns no error: a folder that cannot be read holds no targets.
	_ = fs.WalkDir(r.files, ".", func(file string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || file == ".":
		case !entry.IsDir():
			r.folders[path.Dir(file)] = append(r.folders[path.Dir(file)], entry.Name())
			if isJac(file) {
				sources = append(sources, file)
			}
		case strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules":
			return fs.SkipDir
		}
		return nil
	})
	for i, variants := range modules.Variants(r, sources) {
		file, head := sources[i], variants[0]
		name, _ := modules.SplitName(head)
		stem := path.Join(path.Dir(head), name.Base)
		switch name.Role {
		case modules.Implements: // of no module
			continue
		case modules.Tests: // a module by itself
			stem = strings.TrimSuffix(head, ".jac")
		}
		r.stems[file], r.members[stem] = stem, append(r.members[stem], file)
		r.others[stem] = modules.Prebuilt{Name: moduleName(stem), Direct: true}
	}
	return r
}

func (r *repository) List(folder string) []string { return r.folders[folder] }

func (r *repository) Read(file string) (*diag.Source, diag.List) {
	data, err := fs.ReadFile(r.files, file)
	if err != nil {
		log.Print(err)
	}
	return diag.Decode(file, data)
}

func (r *repository) exists(file string) bool {
	return slices.Contains(r.folders[path.Dir(file)], path.Base(file))
}

// load reads one module, with its tests, and none of those that it imports.
func (r *repository) load(stem string, space syntax.Space) *summary {
	key := moduleIn{stem, space}
	if known := r.loaded[key]; known != nil {
		return known
	}
	loader := modules.Loader{Tree: moduleTree{r, stem}, Roots: []string{"."}, Prebuilt: r.others, Tests: true}
	set, diags := loader.Load(r.members[stem], space)
	s := r.summarise(set.Modules[0], set.Assets)
	if diags.HasErrors() {
		s.errors = diags.Sorted().Text()
	}
	r.loaded[key] = s
	return s
}

// moduleTree hides the Jac files of every module but one.
type moduleTree struct {
	*repository
	stem string
}

func (t moduleTree) List(folder string) []string {
	return slices.DeleteFunc(slices.Clone(t.folders[folder]), func(name string) bool {
		return isJac(name) && t.stems[path.Join(folder, name)] != t.stem
	})
}

func isJac(file string) bool { return path.Ext(file) == ".jac" }

func isTestFile(file string) bool {
	name, ok := modules.SplitName(file)
	return ok && name.Role == modules.Tests
}

// moduleName returns the dotted name of the module at a stem.
func moduleName(stem string) string {
	return strings.NewReplacer("/", ".", ".", "_").Replace(strings.TrimSuffix(stem, "/__init__"))
}
