package gazelle

import (
	"path"
	"slices"
	"strings"

	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// newTargets lays out the modules that no rule has yet: a library for each, or for each group that
// import each other, and beside it a program, a bundle and a test where they are called for.
func (g *generator) newTargets(names []string, existing []target) (targets []target) {
	for _, t := range existing {
		for _, stem := range g.stemsOf(t.sources) {
			g.reserve(g.members[stem])
		}
	}
	files := slices.DeleteFunc(g.filesOfPackage(names), func(file string) bool { return g.listed[file] })
	var all []*summary
	for _, stem := range g.stemsOf(files) {
		if isTestFile(g.head(stem)) {
			targets = append(targets, g.newTarget(testKind, g.load(stem, syntax.Server), "", g.headSpace(stem)))
		} else {
			all = append(all, g.load(stem, g.headSpace(stem)))
		}
	}
	for _, group := range importCycles(all) {
		library := g.newLibrary(group)
		targets = append(targets, library)
		for _, s := range group {
			targets = append(targets, g.newPrograms(s, library.space, all)...)
		}
	}
	return targets
}

func (g *generator) newLibrary(group []*summary) target {
	space := g.headSpace(group[0].stem)
	var sources []string
	for _, s := range group {
		space, sources = min(space, g.headSpace(s.stem)), append(sources, g.head(s.stem))
	}
	t := g.newTarget(libraryKinds[space], slices.MinFunc(group, nearer), "", space)
	t.sources = sources
	return t
}

func nearer(a, b *summary) int { return strings.Count(a.stem, "/") - strings.Count(b.stem, "/") }

func (g *generator) newPrograms(s *summary, space syntax.Space, siblings []*summary) (targets []target) {
	imported := slices.ContainsFunc(siblings, func(other *summary) bool { return other.imports(s) })
	program := func(kind string, space syntax.Space, suffix string) {
		t := g.newTarget(kind, s, suffix, space)
		t.main = g.head(s.stem)
		targets = append(targets, t)
	}
	if space != syntax.Client && (s.mainEntry || s.entry && !imported) {
		program(programKinds[space], space, "_bin")
	}
	if s.app && slices.Contains(s.inline, syntax.Server) {
		program(appKind, syntax.Server, "_app")
	} else if s.app && (!imported || path.Base(s.stem) == "main") {
		program(programKinds[syntax.Client], syntax.Client, "_bundle")
	}
	if space != syntax.Client && s.tested[space] {
		targets = append(targets, g.newTarget(testKind, s, "_test", space))
	}
	return targets
}

// newTarget names a target after its module.
func (g *generator) newTarget(kind string, s *summary, suffix string, space syntax.Space) target {
	name := g.freeName(s.stem, suffix)
	return target{kind: kind, name: name, space: space, sources: []string{g.head(s.stem)}}
}

// freeName takes a name after a path in this package, clear of other targets and of files.
func (g *generator) freeName(file, suffix string) string {
	name := strings.NewReplacer("/", "_", ".", "_", "__init__", "init").Replace(g.relative(file)) + suffix
	for g.taken[name] || g.exists(path.Join(g.folder, name)) {
		name += "_jac"
	}
	g.taken[name] = true
	return name
}

// head returns the first file of a module.
func (r *repository) head(stem string) string {
	for _, ending := range []string{".jac", ".sv.jac", ".cl.jac", ".na.jac"} {
		if r.exists(stem + ending) {
			return stem + ending
		}
	}
	return ""
}

func (r *repository) headSpace(stem string) syntax.Space {
	name, _ := modules.SplitName(r.head(stem))
	return name.Space
}

// stemsOf returns the modules that some Jac files belong to, sorted.
func (r *repository) stemsOf(files []string) (stems []string) {
	for _, file := range files {
		if stem := r.stems[file]; stem != "" {
			stems = append(stems, stem)
		}
	}
	slices.Sort(stems)
	return slices.Compact(stems)
}

func (s *summary) imports(other *summary) bool {
	name := moduleName(other.stem)
	return s != other && slices.ContainsFunc(s.needs, func(n need) bool { return n.kind == needModule && n.name == name })
}
