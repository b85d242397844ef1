package gazelle

import (
	"path"
	"slices"

	"github.com/bazelbuild/bazel-gazelle/rule"

	"rules_jac/compiler/syntax"
)

// findSharedAssets notes, under its package, each script, style sheet or other file that client code imports from another.
func (g *generator) findSharedAssets(all []*summary) {
	g.shared = map[string][]string{}
	for _, s := range all {
		for _, n := range s.needs {
			if n.kind != needFile || n.space != syntax.Client {
				continue
			}
			if owner := g.packageOf(n.name); owner != g.packageOf(s.stem) {
				g.shared[owner] = append(g.shared[owner], n.name)
			}
		}
	}
}

// writeAssetLibraries gives each shared asset of this package a library, since a target lists only its own package's files.
func (g *generator) writeAssetLibraries() {
	for _, file := range slices.Compact(slices.Sorted(slices.Values(g.shared[g.folder]))) {
		if g.offered[file] {
			continue
		}
		r := rule.NewRule(libraryKinds[syntax.Client], g.freeName(file, ""))
		r.SetAttr("srcs", []string{g.relative(file)})
		r.SetAttr("visibility", []string{"//visibility:public"})
		g.listed[file] = true
		g.result.Gen, g.result.Imports = append(g.result.Gen, r), append(g.result.Imports, []need(nil))
	}
}

// staticAssets returns the files of the folder that a page's bundle serves whole.
func (g *generator) staticAssets(main string) (needs []need) {
	folder := path.Join(path.Dir(main), "assets")
	for _, name := range g.glob(folder, []string{"**"}) {
		if extension := path.Ext(name); !slices.Contains([]string{".jac", ".py", ".c", ".h"}, extension) {
			needs = append(needs, need{needFile, path.Join(folder, name), syntax.Client})
		}
	}
	return needs
}
