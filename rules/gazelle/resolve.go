package gazelle

import (
	"log"
	"path"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/resolve"
	"github.com/bazelbuild/bazel-gazelle/rule"

	"rules_jac/compiler/outline"
)

// suppliedPackages are the npm packages that every bundle has. One in deps replaces the default.
var suppliedPackages = []string{"react", "react-dom", "react-router", "react-router-dom"}

// resolver finds the deps of one target.
type resolver struct {
	*repository
	config   *config.Config
	index    *resolve.RuleIndex
	target   *target
	deps     stringList    // as they are written
	declared []label.Label // the same, with aliases followed into every branch
	own      map[string]bool
	wanted   map[label.Label]bool
	missing  map[string]bool // files and modules of the repository that no library has
}

// resolveDeps adds the deps that a target's imports need, and takes away only those that it can tell are not needed.
func (r *repository) resolveDeps(c *config.Config, index *resolve.RuleIndex, t *target, generated *rule.Rule) {
	s := &resolver{
		repository: r, config: c, index: index, target: t, deps: t.folder.evaluate(t.attr("deps")),
		own: map[string]bool{}, wanted: map[label.Label]bool{}, missing: map[string]bool{},
	}
	deps := t.attr("deps")
	for _, l := range r.labelsOf(t, "deps") {
		s.declared = append(s.declared, r.alternatives(r.actual(l))...)
	}
	for _, file := range t.files {
		for _, name := range append(t.moduleNames(file), file) {
			s.own[name] = !slices.Contains(t.delegated, r.byFile[file])
		}
	}
	for _, imported := range t.imports {
		s.resolve(imported)
	}
	if !isKept(t.rule, "deps") {
		deps = addStrings(editStrings(deps, s.keepIfNeeded), s.additions())
	}
	if deps != nil {
		generated.SetAttr("deps", verbatim{deps})
	} else {
		t.rule.DelAttr("deps")
	}
	if !s.deps.unknown && !slices.ContainsFunc(s.declared, s.hasUnknownContents) {
		for _, name := range sortedKeys(s.missing) {
			log.Printf("%s imports %s, which no library has; %s", t.label(), name, r.adviceFor(name))
		}
	}
}

func (r *repository) adviceFor(missing string) string {
	if m := r.byName[missing]; m != nil {
		if holders := r.holdersOf(m); len(holders) > 0 && holders[0].space != "" {
			return "take it out of " + holders[0].label().String() + ", and run Gazelle again"
		}
	}
	return "run Gazelle on its folder, or name its target with gazelle:resolve"
}

// additions returns the wanted labels that deps lacks. Bazel refuses a label that comes twice, so there are none if deps is not all known.
func (s *resolver) additions() (labels []string) {
	for l := range s.wanted {
		if !slices.Contains(s.declared, s.actual(l)) && l != s.target.label() && !s.deps.unknown {
			labels = append(labels, l.Rel("", s.target.folder.pkg()).String())
		}
	}
	slices.Sort(labels)
	return labels
}

func (s *resolver) resolve(imported outline.Import) {
	name, ignored := imported.Name, s.target.folder.ignoredImports
	switch {
	case slices.ContainsFunc(enclosingNames(imported), func(name string) bool { return slices.Contains(ignored, name) }):
	case imported.Kind == outline.Foreign:
		s.resolveForeign(imported)
	case s.own[name], s.override(languageName, name), imported.Kind == outline.CLibrary:
	case imported.Kind == outline.File && s.foreignLibraryOf(name, s.target) != nil:
		s.wanted[s.foreignLibraryOf(name, s.target).label()] = true
	case imported.Kind == outline.File:
		libraries := s.providersOf(fileLanguage, name)
		isFit := func(t *target) bool { return t.isAssetLibrary() || slices.Contains(s.declared, t.label()) }
		if !s.choose(filter(libraries, isFit), "") && s.packageOf(name) != s.target.folder {
			s.missing[name] = true
		}
	case !s.choose(s.providersOf(languageName, name), imported.Codespace):
		s.missing[name] = true
	}
}

// resolveForeign resolves what jacc did not find beside the importer or from the top. In "import from a { b }", b may be a module itself.
func (s *resolver) resolveForeign(imported outline.Import) {
	rest := filter(imported.Items, func(item string) bool {
		name := imported.Name + "." + item
		isNamed := slices.ContainsFunc(s.target.folder.overrides, func(o override) bool { return o.name == name })
		return (!isNamed || !s.overrideForeign(name, imported)) && !s.findModule(name, imported.Codespace)
	})
	if len(rest) == 0 && len(imported.Items) > 0 {
		s.findModule(imported.Name, imported.Codespace) // the package's __init__, if it has one
		return
	}
	if s.overrideForeign(imported.Name, imported) || s.findModule(imported.Name, imported.Codespace) {
		return
	}
	if slices.ContainsFunc(enclosingNames(imported), func(name string) bool { return s.overrideForeign(name, imported) }) {
		return
	}
	if matched := filter(rest, func(item string) bool { return s.overrideForeign(imported.Name+"."+item, imported) }); matched != nil {
		return
	}
	if imported.Codespace == outline.Server {
		s.resolvePython(imported)
	} else if imported.Package != "" {
		s.resolveNpm(imported.Package)
	}
}

// enclosingNames returns an import's name, and then those of the packages around it.
func enclosingNames(imported outline.Import) []string {
	names := []string{imported.Name}
	if imported.Package != "" {
		return append(names, imported.Package)
	}
	for name := imported.Name; imported.Kind != outline.File && strings.Contains(name, "."); {
		name = name[:strings.LastIndexByte(name, '.')]
		names = append(names, name)
	}
	return names
}

// overridesImport reports whether a resolve directive names the import itself.
func (s settings) overridesImport(imported outline.Import) bool {
	return slices.ContainsFunc(s.overrides, func(o override) bool { return o.name == imported.Name })
}

func (s *resolver) overrideForeign(name string, imported outline.Import) bool {
	return s.override(languageName, name) || imported.Codespace == outline.Server && s.override(pythonLanguage, name)
}

func (s *resolver) override(lang, name string) bool {
	spec := resolve.ImportSpec{Lang: lang, Imp: name}
	l, ok := resolve.FindRuleWithOverride(s.config, spec, languageName)
	if !ok {
		l, ok = resolve.FindRuleWithOverride(s.config, spec, lang)
	}
	if ok {
		s.want(l)
	}
	return ok
}

func (s *resolver) want(l label.Label) {
	if own, ok := s.parseLabel(l.String(), s.target.folder); ok {
		s.wanted[own] = true
	}
}

// findModule looks for a Jac module under an import root, and for server code a Python module too.
func (s *resolver) findModule(name, space string) bool {
	names := []string{name}
	for _, root := range s.target.roots {
		names = append(names, outline.ModuleName(root)+"."+name)
	}
	for _, name := range names {
		if s.own[name] || s.choose(s.providersOf(languageName, name), space) {
			return true
		}
	}
	if space != outline.Server {
		return false
	}
	if slices.ContainsFunc(names, func(name string) bool { return s.choose(s.providersOf(pythonLanguage, name), space) }) {
		return true
	}
	found := s.index.FindRulesByImport(resolve.ImportSpec{Lang: pythonLanguage, Imp: name}, pythonLanguage)
	if len(found) > 0 {
		s.want(found[0].Label)
	}
	return len(found) > 0
}

// choose takes one of the targets that have a module: one in deps already, or else of the importer's codespace, or else nearby.
func (s *resolver) choose(candidates []*target, space string) bool {
	if alias := s.aliasAmong(candidates); alias != nil {
		s.wanted[alias.label()] = true
		return true
	}
	for _, prefer := range []func(*target) bool{
		func(t *target) bool { return slices.Contains(s.declared, t.label()) },
		func(t *target) bool { return t.kind == pyLibraryKind },
		func(t *target) bool { return t.space == space },
		func(t *target) bool { return t.folder == s.target.folder },
	} {
		if preferred := filter(candidates, prefer); preferred != nil {
			candidates = preferred
		}
	}
	if len(candidates) > 0 {
		s.wanted[candidates[0].label()] = true
	}
	return len(candidates) > 0
}

// aliasAmong returns an alias in their packages that selects among several targets, if deps has none of them yet.
// Any one of them would clash with the alias in a program that has both.
func (s *resolver) aliasAmong(candidates []*target) *target {
	among := func(labels []label.Label) int {
		return len(filter(candidates, func(t *target) bool { return slices.Contains(labels, t.label()) }))
	}
	if len(candidates) < 2 || among(s.declared) > 0 {
		return nil
	}
	for _, candidate := range candidates {
		for _, t := range candidate.folder.targets {
			if t.kind == "alias" && among(s.alternatives(t.label())) > 1 {
				return t
			}
		}
	}
	return nil
}

// mayBeProvided reports whether deps may already have a module that would otherwise be taken for a wheel or an npm package.
// A guess that names no target would break a working build, so where it cannot tell, it says so and guesses nothing.
func (s *resolver) mayBeProvided(name string, guess label.Label) bool {
	if slices.Contains(s.declared, guess) {
		return false
	}
	parts := strings.Split(name, ".")
	isNamesake := func(l label.Label) bool {
		isForeign := l.Repo != "" && l.Repo != guess.Repo && !s.comesFromImports(l)
		return (isForeign || s.mayMakeModules(l)) && (slices.Contains(parts, l.Name) || l.Repo == parts[0])
	}
	if slices.ContainsFunc(s.declared, isNamesake) {
		return true
	}
	i := slices.IndexFunc(s.declared, s.mayMakeModules)
	if i >= 0 {
		log.Printf("%s imports %s, which %s may provide; if it does not, add %s to deps", s.target.label(), name, s.declared[i], guess)
	}
	return i >= 0
}

// mayMakeModules reports whether a dependency is of a rule or a macro of the user's, or a library of generated sources.
func (s *resolver) mayMakeModules(l label.Label) bool {
	dep := s.targetAt(l)
	if dep == nil || dep.isLibrary() || dep.kind == pyLibraryKind {
		return s.hasUnknownContents(l) && !s.isWholeNpmRepository(l) && !strings.HasPrefix(l.Name, "node_modules/")
	}
	family, _, _ := strings.Cut(dep.kind, "_")
	isKnown := slices.Contains([]string{bindingsKind, npmPackageKind, modKind, sharedKind, wasmKind}, dep.kind)
	return dep.space == "" && !isKnown && !slices.Contains([]string{"alias", "cc", "js"}, family)
}

func (s *resolver) resolveNpm(name string) {
	if slices.Contains(suppliedPackages, name) {
		return
	}
	for _, l := range s.declared {
		t := s.targetAt(l)
		if t == nil && l.Name == name || l.Name == "node_modules/"+name || s.isWholeNpmRepository(l) || t != nil && t.kind == npmPackageKind && s.mayVendor(t, name) {
			s.wanted[l] = true
			return
		}
	}
	if s.choose(s.providersOf(npmLanguage, name), "") {
		return
	}
	if l, ok := s.parseLabel(s.target.folder.npmPrefix+name, s.target.folder); ok && !s.mayBeProvided(name, l) {
		s.wanted[l] = true
	}
}

// mayVendor holds for any package if a jac_npm_package's patterns name none.
func (s *resolver) mayVendor(t *target, name string) bool {
	return slices.Contains(s.providersOf(npmLanguage, name), t) || len(vendoredPackages(t)) == 0
}

// npmName returns the package of a label such as @npm//:clsx or //:node_modules/clsx.
func npmName(l label.Label) string { return strings.TrimPrefix(l.Name, "node_modules/") }

func (s *resolver) isWholeNpmRepository(l label.Label) bool {
	prefix := s.target.folder.npmPrefix
	whole, ok := s.parseLabel(strings.TrimSuffix(strings.TrimSuffix(prefix, "//:"), "/"), s.target.folder)
	return ok && l == whole
}

// keepIfNeeded returns an entry of deps, or "" if it is of a sort that imports bring, and none does.
// Mods, C libraries and the targets of unknown rules stay.
func (s *resolver) keepIfNeeded(text string) string {
	written, ok := s.parseLabel(text, s.target.folder)
	l := s.actual(written)
	if !ok || s.wanted[written] || s.wanted[l] || s.target.incomplete || s.target.exportsDeps() || !s.comesFromImports(l) {
		return text
	}
	return ""
}

func (s *resolver) comesFromImports(l label.Label) bool {
	f, dep := s.target.folder, s.targetAt(l)
	if dep != nil {
		hasC := slices.ContainsFunc(dep.files, func(file string) bool { return !isJac(file) && spaceOfFile(file) == outline.Native })
		isPython := dep.kind == pyLibraryKind || dep.space == outline.Server
		return !s.hasUnknownContents(l) && !hasC && (dep.isLibrary() || dep.kind == pyLibraryKind) && (!isPython || !s.target.hiddenPython)
	}
	if npm, ok := s.parseLabel(f.npmPrefix+npmName(l), f); ok && npm == l {
		return !slices.Contains(suppliedPackages, npmName(l)) && !s.isWholeNpmRepository(l)
	}
	isOverride := slices.ContainsFunc(f.overrides, func(o override) bool { return o.couldGive(l) })
	return !s.target.hiddenPython && (isOverride || l.Repo != "" && l.Repo == f.pipRepository || l == s.jaclangLabel())
}

// hasUnknownContents reports whether a dependency may provide modules that Gazelle does not know of.
func (s *resolver) hasUnknownContents(l label.Label) bool {
	dep := s.targetAt(l)
	if dep == nil {
		return l.Repo == "" && path.Dir(l.Name) != "node_modules"
	}
	return dep.incomplete && len(dep.unread) > 0 || len(dep.files) == 0 || dep.space == "" && dep.isMacro() || dep.folder.evaluate(dep.attr("srcs")).unknown
}
