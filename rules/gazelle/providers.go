package gazelle

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/resolve"
	"github.com/bazelbuild/buildtools/build"

	"rules_jac/compiler/outline"
)

// The languages of an ImportSpec, besides Jac's. The first two are the names that Gazelle's own extensions use.
const (
	pythonLanguage = "py"
	goLanguage     = "go"
	fileLanguage   = "jac-file"
	npmLanguage    = "jac-npm"
)

var vendoredPackage = regexp.MustCompile(`node_modules/((?:@[^/*"]+/)?[^@/*"][^/*"]*)/`)

// indexProviders notes what each target lets others import. Gazelle's own index would not do: it lacks
// py_library without the Python extension, and other folders with -index=lazy or none.
func (r *repository) indexProviders() {
	r.providers = map[resolve.ImportSpec][]*target{}
	for _, f := range r.folderList {
		for _, t := range filter(f.targets, func(t *target) bool { return !t.deleted }) {
			switch {
			case t.isLibrary() || t.kind == pyLibraryKind:
				r.indexLibrary(t)
			case t.kind == bindingsKind:
				r.indexBindings(t)
			case t.kind == npmPackageKind:
				for _, name := range vendoredPackages(t) {
					r.provide(t, npmLanguage, name)
				}
			}
		}
	}
}

// vendoredPackages returns the packages that the paths or patterns of a jac_npm_package name.
func vendoredPackages(t *target) (names []string) {
	if srcs := t.attr("srcs"); srcs != nil {
		for _, match := range vendoredPackage.FindAllStringSubmatch(build.FormatString(srcs), -1) {
			names = append(names, match[1])
		}
	}
	return names
}

func (r *repository) provide(t *target, lang, name string) {
	if spec := (resolve.ImportSpec{Lang: lang, Imp: name}); !slices.Contains(r.providers[spec], t) {
		r.providers[spec] = append(r.providers[spec], t)
	}
}

func (r *repository) indexLibrary(t *target) {
	for _, file := range t.files {
		if r.packageOf(file) != t.folder {
			continue
		}
		for _, name := range t.moduleNames(file) {
			if isJac(file) {
				r.provide(t, languageName, name)
			}
			if !isJac(file) || t.space == outline.Server {
				r.provide(t, pythonLanguage, name)
			}
		}
		if !isJac(file) && t.isLibrary() {
			r.provide(t, fileLanguage, file)
		}
	}
}

// moduleNames returns the names by which a target's Jac or Python file is imported: from the top, and from each import root.
func (t *target) moduleNames(file string) []string {
	stem, isModule := strings.CutSuffix(file, ".py")
	if isJac(file) && !isTestFile(file) && !isImplFile(file) {
		stem, _ = splitJacName(file)
	} else if !isModule {
		return nil
	}
	names := []string{outline.ModuleName(stem)}
	for _, root := range t.roots {
		if below, ok := strings.CutPrefix(stem, root+"/"); ok {
			names = append(names, outline.ModuleName(below))
		}
	}
	return names
}

func (r *repository) indexBindings(t *target) {
	switch libraries := r.labelsOf(t, "library"); t.rule.AttrString("language") {
	case "go":
		r.provide(t, goLanguage, cmp.Or(t.rule.AttrString("importpath"), path.Join(t.folder.path, t.name)))
	case "python":
		if len(libraries) == 1 {
			r.provide(t, pythonLanguage, strings.ReplaceAll(cmp.Or(t.rule.AttrString("module"), libraries[0].Name), "-", "_"))
		}
	}
}

func (r *repository) providersOf(lang, name string) []*target {
	return r.providers[resolve.ImportSpec{Lang: lang, Imp: name}]
}
