package gazelle

import (
	"log"
	"path"
	"slices"
	"strings"

	"rules_jac/compiler/outline"
)

// layOut finds targets for the modules that none has: a library for each group, and beside it a
// program, a bundle and a test where they are called for.
func (g *generator) layOut() {
	var modules []*module
	for _, f := range g.folder.contents() {
		modules = append(modules, f.modules...)
	}
	g.layOutMods(modules)
	done := map[*module]bool{}
	for _, m := range modules {
		if !done[m] && !m.usesSDK && !isTestFile(m.head()) {
			group := filter(m.group, func(member *module) bool { return g.packageOf(member.head()) == g.folder })
			for _, member := range group {
				done[member] = true
			}
			g.layOutGroup(group)
		}
	}
	// A test file may extend a module of the package above.
	for _, f := range g.folder.contents() {
		for _, m := range g.modulesOf(filter(f.files, isTestFile)) {
			g.layOutTest(m)
		}
	}
}

func (g *generator) layOutGroup(group []*module) {
	fresh := filter(group, func(m *module) bool { return len(g.holdersOf(m)) == 0 && !g.isTestSupport(m) })
	if len(fresh) > 0 {
		t := g.targetToJoin(group, fresh)
		if t.kind == appKind || t.kind == programKinds[t.space] {
			t.main = g.mainOf(t) // it may have been the only module
		}
		for _, m := range fresh {
			g.addFiles(t, m.head())
		}
		if t.isLibrary() {
			for _, m := range fresh {
				g.layOutPrograms(m, t.space)
			}
		}
	}
	g.reportCycle(group[0])
	g.layOutOtherCodespaces(group)
	for _, m := range group {
		g.layOutTest(m)
	}
}

// isTestSupport reports whether a test that was written by hand compiles the module, and only tests use it.
func (g *generator) isTestSupport(m *module) bool {
	isListed := func(m *module) bool { return len(g.listersOf(m.head())) > 0 && len(g.holdersOf(m)) == 0 }
	return isListed(m) && !slices.ContainsFunc(m.importers, func(importer *module) bool { return !isListed(importer) })
}

// targetToJoin returns the target that holds the rest of a group, or else a new library.
func (g *generator) targetToJoin(group, fresh []*module) *target {
	for _, m := range group {
		if holders := g.holdersOf(m); len(holders) > 0 && holders[0].takesModules() {
			return holders[0]
		}
	}
	space := slices.MinFunc(fresh, func(a, b *module) int {
		return slices.Index(codespaces, a.space) - slices.Index(codespaces, b.space)
	}).space
	if g.folder.perPackage {
		return g.newTarget(libraryKinds[space], g.folder.packageTargetName(space), space)
	}
	nearest := slices.MinFunc(fresh, func(a, b *module) int { return strings.Count(a.Stem, "/") - strings.Count(b.Stem, "/") })
	return g.newTarget(libraryKinds[space], g.nameAfter(nearest.Stem), space)
}

// reportCycle warns when a module's group is spread over targets, which Bazel will refuse.
func (g *generator) reportCycle(m *module) {
	holders := g.holdersOf(m)
	if len(holders) == 0 || holders[0].space == "" {
		return
	}
	for _, other := range m.group {
		if g.packageOf(other.head()) != g.folder {
			log.Printf("%s and %s are in a cycle of imports between packages; break it, or remove a BUILD file", m.head(), other.head())
			return
		}
		others := g.holdersOf(other)
		if len(others) > 0 && others[0].space != "" && !slices.ContainsFunc(others, func(t *target) bool { return slices.Contains(holders, t) }) {
			log.Printf("%s and %s are in a cycle of imports; break it, or merge the targets", holders[0].label(), others[0].label())
			return
		}
	}
}

func (g *generator) layOutPrograms(m *module, space string) {
	o := g.outline(m, space)
	imported := slices.ContainsFunc(m.importers, func(other *module) bool { return other != m && g.packageOf(other.head()) == g.folder })
	program := func(kind, suffix string) {
		g.newTarget(kind, g.nameAfter(m.Stem)+suffix, ruleSpaces[kind], m.head()).main = m.head()
	}
	if m.space != outline.Client && (o.MainEntry || o.Entry && !imported) {
		program(programKinds[m.space], "_bin")
	}
	if o.App && slices.Contains(o.Code.Codespaces, outline.Server) {
		program(appKind, "_app")
	} else if o.App && (!imported || path.Base(m.Stem) == "main") {
		program(programKinds[outline.Client], "_bundle")
	}
}

// layOutTest gives a target to a module's tests in this package, if no target runs them. A test is compiled
// inside its module, so that must be in a library, or be the test file itself.
func (g *generator) layOutTest(m *module) {
	files := filter(m.Files, func(file string) bool { return g.packageOf(file) == g.folder })
	runsTests := func(t *target) bool { return t.kind == testKind || t.space == "" }
	if slices.ContainsFunc(files, func(file string) bool { return slices.ContainsFunc(g.listersOf(file), runsTests) }) {
		return
	}
	space := m.space
	if holders := g.holdersOf(m); len(holders) > 0 {
		if !holders[0].isLibrary() {
			return
		}
		space = holders[0].space
	}
	o := g.outline(m, space)
	g.reportErrors(m, o)
	if testFiles := filter(files, isTestFile); testFiles != nil && o.HasTests {
		files = testFiles
	} else if !o.InlineTests || files[0] != m.head() {
		return
	}
	name := g.nameAfter(m.Stem)
	if !isTestFile(m.head()) {
		name += "_test"
	}
	if g.folder.perPackage {
		if t := g.folder.packageTarget(testKind, space, "_test"); t != nil {
			g.addFiles(t, files[0])
			return
		}
		name = g.folder.packageTargetName(space) + "_test"
	}
	g.newTarget(testKind, name, space, files[0])
}

// packageTargetName returns the name of a package's one library of a codespace.
func (f *folder) packageTargetName(space string) string {
	name := path.Base(f.path)
	if f.parent == nil {
		name = "root"
	}
	if space != outline.Server {
		name += "_" + space
	}
	return name
}

// packageTarget returns the target that takes a package's new modules or tests: the one with the usual name,
// or else the only library of its kind.
func (f *folder) packageTarget(kind, space, suffix string) *target {
	all := filter(f.targets, func(t *target) bool {
		return t.kind == kind && !t.deleted && t.takesModules() && slices.ContainsFunc(t.files, isJac)
	})
	name := f.packageTargetName(space) + suffix
	if i := slices.IndexFunc(all, func(t *target) bool { return t.name == name || t.name == name+clashSuffix }); i >= 0 {
		return all[i]
	} else if len(all) == 1 && kind != testKind {
		return all[0]
	}
	return nil
}

const clashSuffix = "_jac"

var flattened = strings.NewReplacer("/", "_", ".", "_", "__init__", "init")

// nameAfter makes a target's name from a path. One in the package above, such as ../util, has its last element.
func (g *generator) nameAfter(file string) string {
	if !isWithin(file, g.folder.path) || file == g.folder.path {
		file = path.Base(file)
	}
	return flattened.Replace(g.folder.relative(file))
}

// newTarget adds a target whose name is clear of other targets and of files.
func (g *generator) newTarget(kind, name, space string, files ...string) *target {
	for g.taken[name] || g.visible[path.Join(g.folder.path, name)] {
		name += clashSuffix
	}
	t := &target{folder: g.folder, kind: kind, name: name, space: space, isNew: true}
	g.taken[name], g.folder.targets = true, append(g.folder.targets, t)
	g.addFiles(t, files...)
	return t
}
