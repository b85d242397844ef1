package gazelle

import (
	"maps"
	"path"
	"slices"

	"github.com/bazelbuild/bazel-gazelle/rule"

	"rules_jac/compiler/syntax"
)

// sharedAssets returns the scripts, style sheets and other files that client code imports from another package.
func (g *generator) sharedAssets() []string {
	if g.shared == nil {
		g.shared = map[string]bool{}
		for _, s := range g.summaries() {
			for _, n := range s.needs {
				if n.kind == needFile && n.space == syntax.Client && g.packageOf(n.name) != g.packageOf(s.stem) {
					g.shared[n.name] = true
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(g.shared))
}

// writeAssetLibraries gives each shared asset of this package a library, since a target lists only its own package's files.
func (g *generator) writeAssetLibraries() {
	for _, file := range g.sharedAssets() {
		if g.packageOf(file) != g.folder || g.offered[file] {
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
