package gazelle

import (
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/repo"
	"github.com/bazelbuild/bazel-gazelle/resolve"
	"github.com/bazelbuild/bazel-gazelle/rule"
	"github.com/bmatcuk/doublestar/v4"
)

// suppliedPackages are the npm packages that every bundle has.
var suppliedPackages = []string{"react", "react-dom", "react-router", "react-router-dom"}

// sourcesOf returns the files that a rule's srcs and main name, as a list or as one glob.
func (r *repository) sourcesOf(call *rule.Rule, folder string) (files []string) {
	names := call.AttrStrings("srcs")
	if glob, ok := rule.ParseGlobExpr(call.Attr("srcs")); ok {
		names = slices.DeleteFunc(r.glob(folder, glob.Patterns), func(name string) bool {
			return slices.ContainsFunc(glob.Excludes, func(pattern string) bool { return doublestar.MatchUnvalidated(pattern, name) })
		})
	}
	for _, name := range append(names, call.AttrString("main")) {
		if name != "" {
			files = append(files, path.Join(folder, name))
		}
	}
	return files
}

// glob ignores a malformed pattern, which Bazel will report.
func (r *repository) glob(folder string, patterns []string) (names []string) {
	if files, err := fs.Sub(r.files, folder); err == nil {
		for _, pattern := range patterns {
			found, _ := doublestar.Glob(files, pattern, doublestar.WithFilesOnly())
			names = append(names, found...)
		}
	}
	return names
}

// Imports lists a library's modules under each name that they can be imported by. Each is listed again
// with the library's codespace, to tell apart libraries that compile the same source. A library
// without Jac sources is listed under the paths of its files.
func (j *jac) Imports(c *config.Config, r *rule.Rule, f *rule.File) (specs []resolve.ImportSpec) {
	kind, folder := kindOf(c, r), path.Clean(f.Pkg)
	if !isLibrary(kind) {
		return nil
	}
	files := j.repository(c).sourcesOf(r, folder)
	stems := j.repo.stemsOf(files)
	for _, file := range files {
		if stem, ok := strings.CutSuffix(file, ".py"); ok {
			stems = append(stems, stem)
		} else if !slices.ContainsFunc(files, isJac) {
			specs = append(specs, spec(file))
		}
	}
	for _, stem := range stems {
		names := []string{moduleName(stem)}
		for _, root := range r.AttrStrings("imports") {
			if below, ok := strings.CutPrefix(stem, path.Join(folder, root)+"/"); ok {
				names = append(names, moduleName(below))
			}
		}
		for _, name := range names {
			specs = append(specs, spec(name), spec(ruleSpaces[kind].String()+" "+name))
		}
	}
	return specs
}

func spec(name string) resolve.ImportSpec { return resolve.ImportSpec{Lang: languageName, Imp: name} }

// Resolve sets deps from what a rule's modules import.
func (*jac) Resolve(c *config.Config, index *resolve.RuleIndex, _ *repo.RemoteCache, r *rule.Rule, imports any, from label.Label) {
	deps := map[string]bool{}
	for _, n := range imports.([]need) {
		if dep, ok := provider(c, index, n, from); ok && !dep.Equal(from) {
			deps[dep.Rel(from.Repo, from.Pkg).String()] = true
		}
	}
	if len(deps) > 0 {
		r.SetAttr("deps", slices.Sorted(maps.Keys(deps)))
	}
}

func provider(c *config.Config, index *resolve.RuleIndex, n need, from label.Label) (label.Label, bool) {
	if dep, ok := resolve.FindRuleWithOverride(c, spec(n.name), languageName); ok {
		return dep, ok
	}
	found := slices.Concat(
		index.FindRulesByImportWithConfig(c, spec(n.space.String()+" "+n.name), languageName),
		index.FindRulesByImportWithConfig(c, spec(n.name), languageName),
		index.FindRulesByImportWithConfig(c, resolve.ImportSpec{Lang: "py", Imp: n.name}, "py"),
	)
	switch {
	case slices.ContainsFunc(found, func(result resolve.FindResult) bool { return result.IsSelfImport(from) }):
		return from, true
	case len(found) > 0:
		return found[0].Label, true
	}
	isPackage := n.kind == needPackage && !slices.Contains(suppliedPackages, n.name) && !strings.HasPrefix(n.name, "@jac")
	return label.New("npm", "", n.name), isPackage
}
