package gazelle

import (
	"log"
	"path"
	"slices"

	"github.com/bazelbuild/bazel-gazelle/language"
	"github.com/bazelbuild/bazel-gazelle/rule"
	"github.com/bazelbuild/buildtools/build"

	"rules_jac/compiler/outline"
)

// generator writes the rules of one package.
type generator struct {
	*repository
	folder *folder
	taken  map[string]bool // the names of targets
	result language.GenerateResult
}

func (r *repository) generate(f *folder, args language.GenerateArgs) language.GenerateResult {
	g := &generator{repository: r, folder: f, taken: map[string]bool{}}
	g.readOtherLanguages(args)
	if !f.enabled() || !f.isPackage() {
		return g.result
	}
	f.written = true
	for _, t := range f.targets {
		if g.isObsolete(t) {
			t.delete()
		} else {
			g.taken[t.name] = true
		}
	}
	g.layOut()
	g.layOutAssets()
	for _, t := range f.targets {
		// A rule without sources to read, such as a shared library of its deps, is left to repairLabels.
		hasSources := slices.ContainsFunc(t.files, g.isOwnSource) && (t.isNew || len(t.lost) > 0 || len(g.modulesOf(t.files)) > 0)
		if t.space != "" && !t.deleted && hasSources && (t.isNew || !t.rule.ShouldKeep()) {
			g.write(t)
		}
	}
	return g.result
}

// readOtherLanguages takes in what the languages before this one are about to write.
func (g *generator) readOtherLanguages(args language.GenerateArgs) {
	f := g.folder
	if args.File != nil && args.File != f.build {
		for _, t := range f.targets {
			if i := slices.IndexFunc(args.File.Rules, func(call *rule.Rule) bool { return call.Name() == t.name }); i >= 0 {
				t.rule = args.File.Rules[i]
			}
		}
		f.build = args.File
	}
	f.claimed = f.claimed || len(args.OtherGen) > 0
	for _, call := range slices.Concat(args.OtherEmpty, args.OtherGen) {
		for _, t := range f.targets {
			if t.name == call.Name() && t.kind == pyLibraryKind && t.kind == call.Kind() && !t.rule.ShouldKeep() {
				t.deleted = true
			}
		}
	}
	for _, call := range args.OtherGen {
		g.readTarget(f, call)
	}
}

func (g *generator) isOwnSource(file string) bool {
	return g.visible[file] && g.packageOf(file) == g.folder
}

// isObsolete reports whether a Jac rule has lost the sources that it was for.
func (g *generator) isObsolete(t *target) bool {
	if t.space == "" || t.incomplete || len(t.unread) > 0 || isKept(t.rule, "srcs") || isKept(t.rule, "main") {
		return false
	}
	named, left := slices.Concat(t.files, t.lost), filter(t.files, g.isOwnSource)
	if !slices.ContainsFunc(named, isJac) {
		return len(named) > 0 && len(left) == 0
	}
	modules := g.modulesOf(left)
	if t.kind == testKind && len(g.labelsOf(t, "deps")) <= len(g.libraryDeps(t)) { // a mod may add tests
		return !slices.ContainsFunc(modules, func(m *module) bool {
			o := g.outline(m, m.space)
			return o.HasTests || o.Errors != ""
		})
	}
	// A library of C files may have users that import nothing from it.
	return len(modules) == 0 && (!t.isLibrary() || !slices.ContainsFunc(left, func(file string) bool { return path.Ext(file) == ".c" }))
}

// libraryDeps returns the deps that are, or were, Jac libraries.
func (r *repository) libraryDeps(t *target) (libraries []*target) {
	for _, l := range r.labelsOf(t, "deps") {
		if dep := r.targetAt(r.actual(l)); dep != nil && dep.isLibrary() {
			libraries = append(libraries, dep)
		}
	}
	return libraries
}

// write turns a target into a rule, and leaves what it imports for resolveDeps.
func (g *generator) write(t *target) {
	sources := filter(t.files, func(file string) bool { return !isJac(file) && g.isOwnSource(file) }) // nothing shows what a C file is for
	spaces := map[string]bool{}
	modules := g.modulesOf(filter(t.files, g.isOwnSource))
	t.incomplete = t.incomplete || len(modules) == 0
	for _, m := range modules {
		sources = append(sources, g.addModule(t, m, spaces)...)
	}
	t.imports = append(t.imports, g.staticAssets(t)...)
	sources = append(sources, g.importedFiles(t)...)

	r := rule.NewRule(t.kind, t.name)
	g.setSources(r, t, sources)
	for _, file := range t.files {
		if !isJac(file) {
			spaces[spaceOfFile(file)] = true
			t.hiddenPython = t.hiddenPython || path.Ext(file) == ".py"
		}
	}
	if t.kind == appKind {
		setNative(r, t, spaces)
	} else {
		setCodespaces(r, t, spaces)
	}
	if t.isNew {
		t.rule = r
		if capabilities := capabilitiesOf(t); capabilities != nil {
			r.SetAttr("capabilities", capabilities)
		}
		if t.isLibrary() || t.kind == modKind {
			t.publish()
		}
	}
	g.result.Gen, g.result.Imports = append(g.result.Gen, r), append(g.result.Imports, t)
	g.result.RelsToIndex = append(g.result.RelsToIndex, g.pythonFolders(t)...)
}

// publish lets other packages use a new target, unless its package has a rule for that.
func (t *target) publish() {
	if t.folder.build == nil || !t.folder.build.HasDefaultVisibility() {
		t.rule.SetAttr("visibility", []string{"//visibility:public"})
	}
}

// addModule notes the imports and the codespaces that one module brings to a target, and returns its files there.
func (g *generator) addModule(t *target, m *module, spaces map[string]bool) (files []string) {
	library, delegates := g.libraryFor(t, m)
	space := t.space
	if t.kind == testKind {
		space = g.testSpace(t, m, library)
	} else if library != nil {
		space = library.space
	}
	o := g.outline(m, space)
	g.reportErrors(m, o)
	t.incomplete, t.hiddenPython = t.incomplete || o.Errors != "", t.hiddenPython || o.InlinePython && !delegates
	note := func(section outline.Section, withImports bool) {
		for _, space := range section.Codespaces {
			spaces[space] = true
		}
		if withImports {
			t.imports = append(t.imports, filter(section.Imports, func(imported outline.Import) bool {
				return imported.Through == "" || g.foreignLibraryOf(imported.Through, t) == nil
			})...)
		}
	}
	if t.kind == testKind {
		files = g.testFiles(t, m)
		spaces[space] = true
		note(o.Tests, true)
		note(o.Code, false)
		// The test compiles the whole library again.
		if library != nil {
			for _, other := range g.modulesOf(library.files) {
				note(g.outline(other, space).Code, false)
			}
		}
	}
	if delegates {
		t.imports = append(t.imports, outline.Import{Kind: outline.JacModule, Name: outline.ModuleName(m.Stem), Codespace: space})
		if t.delegated = append(t.delegated, m); len(files) == 0 {
			files = []string{m.head()}
		}
		return files
	}
	note(o.Code, true)
	for _, file := range m.Files {
		if isTestFile(file) {
			continue
		}
		if g.isOwnSource(file) {
			files = append(files, file)
		} else if !t.incomplete {
			log.Printf("%s cannot list %s, which is in another package", t.label(), file)
		}
	}
	if isTestFile(m.head()) && t.kind != testKind {
		files = append(files, m.head())
	}
	return files
}

func (g *generator) reportErrors(m *module, o *outline.Outline) {
	if o.Errors != "" && !m.reported {
		m.reported = true
		log.Printf("the targets of %s may be incomplete:\n%s", m.Stem, o.Errors)
	}
}

// libraryFor reports whether a test or a program leaves the compiling of a module to a library, and to which if it is known yet.
func (g *generator) libraryFor(t *target, m *module) (library *target, delegates bool) {
	if t.kind != testKind && g.byFile[t.main] != m || isTestFile(m.head()) {
		return nil, false
	}
	libraries := filter(g.holdersOf(m), (*target).isLibrary)
	for _, library := range libraries {
		if t.isNew || library.isNew || g.dependsOn(t, library) {
			return library, true
		}
	}
	// A target that lists the head compiles it, unless it has just lost the library that did.
	if slices.Contains(t.files, m.head()) && !slices.ContainsFunc(g.labelsOf(t, "deps"), g.isGone) {
		return nil, false
	}
	if len(libraries) > 0 {
		return libraries[0], true
	}
	return nil, g.packageOf(m.head()) != g.folder
}

// testFiles returns a module's test files, without those that only another test lists.
func (g *generator) testFiles(t *target, m *module) []string {
	return filter(m.Files, func(file string) bool {
		isTest := func(other *target) bool { return other.kind == testKind && !other.isNew }
		listers := filter(g.listersOf(file), isTest)
		return isTestFile(file) && g.isOwnSource(file) && (len(listers) == 0 || slices.Contains(listers, t))
	})
}

// testSpace returns the codespace of a module's unmarked code in a test. An existing test may have chosen it with `codespaces`.
func (g *generator) testSpace(t *target, m *module, library *target) string {
	listed := t.folder.evaluate(t.attr("codespaces")).values()
	_, variant := splitJacName(m.head())
	isChosen := len(listed) > 0 && variant == ""
	switch {
	case library != nil && (!isChosen || library.isNew || slices.Contains(listed, library.space)):
		return library.space
	case !isChosen:
		return m.space
	case slices.Contains(listed, outline.Server) || !slices.Contains(codespaces, listed[0]):
		return outline.Server
	}
	return listed[0]
}

// importedFiles returns the scripts, assets and Python files of this package that the target imports and no library offers.
func (g *generator) importedFiles(t *target) (files []string) {
	for _, imported := range t.imports {
		candidates := g.pythonFiles(imported)
		if imported.Kind == outline.File {
			candidates = []string{imported.Name}
		}
		for _, file := range candidates {
			offers := func(other *target) bool {
				return other != t && (other.isAssetLibrary() || other.kind == pyLibraryKind || other.isLibrary() && g.dependsOn(t, other))
			}
			isOffered := slices.ContainsFunc(g.listersOf(file), offers) || g.foreignLibraryOf(file, t) != nil
			if g.isOwnSource(file) && !isOffered && !t.folder.overridesImport(imported) {
				files = append(files, file)
			}
		}
	}
	return files
}

// setSources leaves a glob, or any other expression, as it is.
func (g *generator) setSources(r *rule.Rule, t *target, files []string) {
	if main := t.attr("main"); t.main != "" && !g.isOwnSource(t.main) && g.visible[t.main] {
		t.main = ""
	} else if main != nil && (t.main != "" || t.incomplete) {
		r.SetAttr("main", verbatim{main})
	} else if t.main != "" {
		r.SetAttr("main", g.folder.relative(t.main))
	}
	if !isPlainList(t.rule, "srcs") {
		r.SetAttr("srcs", verbatim{t.attr("srcs")})
		return
	}
	spelling := map[string]string{}
	for _, text := range t.folder.evaluate(t.attr("srcs")).values() {
		if l, ok := g.parseLabel(text, g.folder); ok {
			spelling[path.Join(l.Pkg, l.Name)] = text
		}
	}
	names := map[string]bool{}
	for _, name := range t.unread {
		names[name] = true
	}
	for _, file := range files {
		if text, listed := spelling[file]; listed {
			names[text] = true
		} else if file != t.main {
			names[g.folder.relative(file)] = true
		}
	}
	if len(names) > 0 {
		r.SetAttr("srcs", sortedKeys(names))
	}
	t.files = filter(t.files, func(file string) bool { return !g.visible[file] || slices.Contains(files, file) })
	g.addFiles(t, files...)
}

// setCodespaces lists the codespaces when the rule's kind and its files' names do not imply them all.
// A test lists them unless it runs on Python alone, since its attributes choose its toolchains.
func setCodespaces(r *rule.Rule, t *target, spaces map[string]bool) {
	if !isPlainList(t.rule, "codespaces") {
		r.SetAttr("codespaces", verbatim{t.attr("codespaces")})
		return
	}
	listed := t.folder.evaluate(t.attr("codespaces")).values()
	implied := map[string]bool{ruleSpaces[t.kind]: true}
	if t.kind != testKind {
		spaces[t.space] = true
		for _, file := range filter(t.files, isJac) {
			_, variant := splitJacName(file)
			implied[variant] = true
		}
	}
	names := filter(codespaces, func(space string) bool { return spaces[space] || t.incomplete && slices.Contains(listed, space) })
	isRight := func(space string) bool {
		return slices.Contains(names, space) == slices.Contains(listed, space) || implied[space] && t.kind != testKind
	}
	if len(listed) > 0 && len(filter(codespaces, isRight)) == len(codespaces) {
		r.SetAttr("codespaces", listed)
	} else if slices.ContainsFunc(names, func(space string) bool { return !implied[space] }) {
		r.SetAttr("codespaces", names)
	}
}

// setNative spares an app without native code of its own the native toolchain.
func setNative(r *rule.Rule, t *target, spaces map[string]bool) {
	written := t.attr("native")
	isComputed := written != nil && !slices.Contains([]string{"True", "False"}, build.FormatString(written))
	hasNative := spaces[outline.Native] || slices.ContainsFunc(t.files, func(file string) bool { return spaceOfFile(file) == outline.Native })
	switch {
	case isComputed || t.incomplete && !hasNative && written != nil:
		r.SetAttr("native", verbatim{written})
	case !hasNative && !t.incomplete:
		r.SetAttr("native", false)
	}
}
