package gazelle

import (
	"cmp"
	"log"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/resolve"
	"github.com/bazelbuild/bazel-gazelle/rule"
	"github.com/bazelbuild/bazel-gazelle/walk"

	"rules_jac/compiler/outline"
)

// repository is all that Gazelle may see of a workspace, by slash paths from its root. It is read whole
// even when one folder is to be written: that folder's targets depend on who imports its files.
type repository struct {
	root       string
	name       string   // by which its own labels may start
	buildNames []string // of BUILD files
	compiler   compiler

	folders    map[string]*folder
	folderList []*folder // parents first
	visible    map[string]bool
	listers    map[string][]*target // the targets that have each file among their sources

	modules  []*module
	byFile   map[string]*module
	byName   map[string]*module
	importer map[string][]*module // the modules that import each script, style sheet or asset

	providers map[resolve.ImportSpec][]*target // once every package is written
}

// folder is a folder that is not excluded.
type folder struct {
	path     string
	parent   *folder
	children []*folder
	files    []string
	modules  []*module // those whose head is here
	settings

	build     *rule.File // for reading only: at the root, it is a copy of the file that Gazelle writes
	generated []string   // the names of its rules' outputs
	targets   []*target  // of every language
	unnamed   bool       // its BUILD file has targets whose names are computed
	ignored   bool       // by gazelle:ignore

	pinned  bool // its files belong to a target above it, so it cannot become a package
	gathers bool // it has the target of modules in several folders below it
	claimed bool // another language writes its BUILD file
	written bool // in this run
}

// pkg returns the folder's name in labels.
func (f *folder) pkg() string {
	if f.parent == nil {
		return ""
	}
	return f.path
}

func (f *folder) relative(file string) string { return strings.TrimPrefix(file, f.path+"/") }

// module is a Jac module that Gazelle may read.
type module struct {
	outline.Module
	folder   *folder
	space    string // of its unmarked code in a new target
	outlines map[string]*outline.Outline
	reported bool // its errors

	imports, importers []*module // outside tests
	group              []*module // those that must share its target; see planPackages
	usesSDK            bool      // it can only be part of a mod
	neededIn           []string  // see planCodespaces
}

func (m *module) head() string { return m.Files[0] }

func readRepository(c *config.Config) *repository {
	r := &repository{
		root: c.RepoRoot, name: c.RepoName, buildNames: c.ValidBuildFileNames,
		folders: map[string]*folder{}, visible: map[string]bool{}, listers: map[string][]*target{},
		byFile: map[string]*module{}, byName: map[string]*module{}, importer: map[string][]*module{},
	}
	r.readFolder(&folder{path: ".", settings: defaultSettings})
	for _, f := range r.folderList {
		r.readTargets(f)
	}
	r.readModules()
	r.planMods()
	r.planCodespaces()
	r.planPackages()
	return r
}

// readFolder lists a tree through Gazelle's own walk, which applies .bazelignore, REPO.bazel, exclude and follow.
func (r *repository) readFolder(f *folder) {
	// Gazelle stops at a folder that it cannot read or parse if it comes to it, and otherwise it is no concern of this run.
	info, err := walk.GetDirInfo(f.path)
	f.build, f.generated, f.claimed, f.unnamed = info.File, info.GenFiles, err != nil, err != nil
	if f.build != nil {
		f.settings = f.with(f.build, f.pkg())
		f.ignored = slices.ContainsFunc(f.build.Directives, func(d rule.Directive) bool { return d.Key == "ignore" })
	}
	r.folders[f.path], r.folderList = f, append(r.folderList, f)
	for _, name := range info.RegularFiles {
		if file := path.Join(f.path, name); utf8.ValidString(file) && !strings.Contains(file, ":") {
			f.files, r.visible[file] = append(f.files, file), true
		} else if isJac(file) {
			log.Printf("%q is left out, since no label can name it", file)
		}
	}
	for _, name := range info.Subdirs {
		if !strings.HasPrefix(name, ".") && name != "node_modules" { // as `jacc check` does
			child := &folder{path: path.Join(f.path, name), parent: f, settings: f.settings}
			f.children = append(f.children, child)
			r.readFolder(child)
		}
	}
}

// readModules has jacc group the Jac files into modules, and outline all that may be written, in parallel.
func (r *repository) readModules() {
	listing := outline.Listing{Root: r.root}
	for _, f := range r.folderList {
		listing.Files = append(listing.Files, f.files...)
		for _, t := range f.targets {
			listing.Unread = append(listing.Unread, filter(t.files, func(file string) bool { return !r.visible[file] })...)
		}
	}
	if !slices.ContainsFunc(listing.Files, isJac) {
		return
	}
	var found []outline.Module
	r.compiler.ask(listing, &found)
	var queries []outline.Query
	for _, files := range found {
		m := &module{Module: files, outlines: map[string]*outline.Outline{}}
		m.folder, m.space = r.folders[path.Dir(m.head())], spaceOfFile(m.head())
		for _, file := range m.Files {
			r.byFile[file] = m
		}
		if m.folder.enabled() {
			r.modules, m.folder.modules = append(r.modules, m), append(m.folder.modules, m)
			r.byName[outline.ModuleName(m.Stem)] = m
			queries = append(queries, outline.Query{Stem: m.Stem, Codespace: m.space})
		}
	}
	var outlines []*outline.Outline
	r.compiler.ask(queries, &outlines)
	for i, m := range r.modules {
		m.outlines[m.space] = outlines[i]
		r.linkImports(m)
	}
}

func (r *repository) linkImports(m *module) {
	spaces := []string{m.space}
	for _, t := range r.listersOf(m.head()) {
		if t.space != "" && !slices.Contains(spaces, t.space) {
			spaces = append(spaces, t.space)
		}
	}
	for _, space := range spaces {
		o := r.outline(m, space)
		for i, imported := range slices.Concat(o.Code.Imports, o.Tests.Imports) {
			switch other := r.byName[imported.Name]; {
			case imported.Kind == outline.File:
				if r.foreignLibraryOf(cmp.Or(imported.Through, imported.Name), r.listersOf(m.head())...) == nil {
					r.importer[imported.Name] = append(r.importer[imported.Name], m)
				}
			case i >= len(o.Code.Imports):
			case imported.Kind == outline.JacModule && other != nil && !slices.Contains(m.imports, other):
				m.imports, other.importers = append(m.imports, other), append(other.importers, m)
			case imported.Name == sdkModule:
				m.usesSDK = true
			}
		}
	}
}

func (r *repository) outline(m *module, space string) *outline.Outline {
	if m.outlines[space] == nil {
		var answer []*outline.Outline
		r.compiler.ask([]outline.Query{{Stem: m.Stem, Codespace: space}}, &answer)
		m.outlines[space] = answer[0]
	}
	return m.outlines[space]
}

// modulesOf returns the modules that some files belong to, each once.
func (r *repository) modulesOf(files []string) (found []*module) {
	seen := map[*module]bool{}
	for _, file := range files {
		if m := r.byFile[file]; m != nil && !seen[m] {
			seen[m], found = true, append(found, m)
		}
	}
	return found
}

// onDisk sees what is excluded too.
func (r *repository) onDisk(file string) bool {
	_, err := os.Stat(filepath.Join(r.root, file))
	return err == nil
}

func isJac(file string) bool      { return path.Ext(file) == ".jac" }
func isTestFile(file string) bool { return strings.HasSuffix(file, ".test.jac") }
func isImplFile(file string) bool { return strings.HasSuffix(file, ".impl.jac") }

// splitJacName takes STEM[.CODESPACE][.impl|.test].jac apart, as the rules do.
func splitJacName(file string) (stem, space string) {
	stem = strings.TrimSuffix(file, ".jac")
	if isTestFile(file) || isImplFile(file) {
		stem = strings.TrimSuffix(stem, path.Ext(stem))
	}
	for _, space := range codespaces {
		if stem, ok := strings.CutSuffix(stem, "."+space); ok {
			return stem, space
		}
	}
	return stem, ""
}

// spaceOfFile returns the codespace that a source's name gives it.
func spaceOfFile(file string) string {
	switch path.Ext(file) {
	case ".jac":
		if _, space := splitJacName(file); space != "" {
			return space
		}
		return outline.Server
	case ".py":
		return outline.Server
	case ".c", ".h":
		return outline.Native
	}
	return outline.Client
}
