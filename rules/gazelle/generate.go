package gazelle

import (
	"log"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/language"
	"github.com/bazelbuild/bazel-gazelle/rule"
	"github.com/bazelbuild/buildtools/build"

	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// target is a rule to write. Files are paths from the repository's root.
type target struct {
	kind, name string
	space      syntax.Space
	sources    []string // the Jac files that it lists
	main       string
	existing   *rule.Rule
}

// generator writes the rules of one package.
type generator struct {
	*repository
	config  *config.Config
	folder  string
	taken   map[string]bool     // the names of targets
	held    map[string][]target // the libraries that compile each stem
	listed  map[string]bool     // the files that some rule names
	offered map[string]bool     // the files of libraries without Jac sources
	result  language.GenerateResult
}

// GenerateRules updates the Jac rules of a package, and adds rules for the modules that none has.
func (j *jac) GenerateRules(args language.GenerateArgs) language.GenerateResult {
	g := &generator{
		repository: j.repository(args.Config), config: args.Config, folder: path.Clean(args.Rel),
		taken: map[string]bool{}, held: map[string][]target{}, listed: map[string]bool{}, offered: map[string]bool{},
	}
	if g.absorbed == nil {
		all := g.summaries()
		g.planPackages(all)
		g.findSharedAssets(all)
	}
	var targets []target
	if args.File != nil {
		targets = g.existingTargets(args.File.Rules, args.GenFiles)
	}
	for _, r := range args.OtherGen {
		g.claim(r)
	}
	targets = append(targets, g.newTargets(args.RegularFiles, targets)...)
	for _, t := range targets {
		for _, stem := range g.stemsOf(t.sources) {
			if isLibrary(t.kind) {
				g.held[stem] = append(g.held[stem], t)
			}
		}
	}
	g.writeAssetLibraries()
	for _, t := range targets {
		g.write(t)
	}
	return g.result
}

// claim notes a rule's name and, unless it is one of ours, its files.
func (g *generator) claim(r *rule.Rule) {
	g.taken[r.Name()] = true
	if _, ours := ruleSpaces[kindOf(g.config, r)]; !ours {
		for _, file := range g.sourcesOf(r, g.folder) {
			g.listed[file] = true
		}
	}
}

// existingTargets keeps each rule's modules, and deletes the rules whose files are all gone.
// A rule with no Jac sources, or with generated ones, is left as it is.
func (g *generator) existingTargets(rules []*rule.Rule, generated []string) (targets []target) {
	for _, r := range rules {
		g.claim(r)
		kind := kindOf(g.config, r)
		space, ours := ruleSpaces[kind]
		files := g.sourcesOf(r, g.folder)
		if !ours || len(files) == 0 || namesTargets(r, generated) {
			g.reserve(files)
			continue
		}
		if !slices.ContainsFunc(files, g.exists) {
			g.result.Empty = append(g.result.Empty, rule.NewRule(kind, r.Name()))
			continue
		}
		if !slices.ContainsFunc(files, isJac) {
			g.reserve(files)
			for _, file := range files {
				g.offered[file] = true
			}
			continue
		}
		t := target{kind: kind, name: r.Name(), space: space, existing: r}
		if main := path.Join(g.folder, r.AttrString("main")); g.exists(main) {
			t.main = main
		}
		if kind == testKind && slices.Equal(r.AttrStrings("codespaces"), []string{"na"}) {
			t.space = syntax.Native
		}
		t.sources = slices.DeleteFunc(files, func(file string) bool { return g.stems[file] == "" })
		targets = append(targets, t)
	}
	return targets
}

// namesTargets reports whether a rule has a source that is not a plain file of its package.
func namesTargets(r *rule.Rule, generated []string) bool {
	return slices.ContainsFunc(append(r.AttrStrings("srcs"), r.AttrString("main")), func(name string) bool {
		return strings.Contains(name, ":") || strings.HasPrefix(name, "//") || slices.Contains(generated, name)
	})
}

func (g *generator) reserve(files []string) {
	for _, file := range files {
		g.listed[file] = true
	}
}

// write turns a target into a rule, and leaves what it imports for Resolve.
func (g *generator) write(t target) {
	var sources []string
	var needs []need
	spaces := map[syntax.Space]bool{}
	for _, stem := range g.stemsOf(t.sources) {
		files, imported, inline := g.contribution(t, stem)
		sources, needs = append(sources, files...), append(needs, imported...)
		for _, space := range inline {
			spaces[space] = true
		}
	}
	if t.main != "" && (t.kind == appKind || t.kind == programKinds[syntax.Client]) {
		needs = append(needs, g.staticAssets(t.main)...)
	}
	r := rule.NewRule(t.kind, t.name)
	g.setSources(r, t, append(sources, g.foreignSources(t, needs)...))
	if t.main != "" {
		r.SetAttr("main", g.relative(t.main))
	}
	setCodespaces(r, t, spaces, sources)
	if t.existing == nil && isLibrary(t.kind) {
		r.SetAttr("visibility", []string{"//visibility:public"})
	}
	g.result.Gen, g.result.Imports = append(g.result.Gen, r), append(g.result.Imports, needs)
}

// contribution returns the files, imports and codespaces that one module brings to a target.
func (g *generator) contribution(t target, stem string) (files []string, needs []need, inline []syntax.Space) {
	library, delegates := g.libraryFor(t, stem)
	if delegates {
		t.space = library.space
	}
	s := g.load(stem, t.space)
	if s.errors != "" {
		log.Printf("the targets of %s may be incomplete:\n%s", stem, s.errors)
		s.errors = ""
	}
	if t.kind == testKind {
		files = slices.DeleteFunc(slices.Clone(g.members[stem]), func(file string) bool { return !isTestFile(file) })
		needs = s.testNeeds
	}
	if !delegates {
		code := slices.DeleteFunc(slices.Clone(g.members[stem]), isTestFile)
		return append(files, code...), append(needs, s.needs...), s.inline
	}
	if len(files) == 0 {
		files = []string{g.head(stem)}
	}
	return files, append(needs, need{needModule, moduleName(stem), t.space}), nil
}

// libraryFor returns the library that a test or a program leaves the compiling of a module to.
func (g *generator) libraryFor(t target, stem string) (library target, ok bool) {
	if t.kind != testKind && g.stems[t.main] != stem {
		return library, false
	}
	for _, library := range g.held[stem] {
		if t.existing == nil || slices.Contains(t.existing.AttrStrings("deps"), ":"+library.name) {
			return library, true
		}
	}
	if len(g.held[stem]) > 0 && !slices.Contains(t.sources, g.head(stem)) {
		return g.held[stem][0], true
	}
	return library, false
}

// foreignSources returns the files of this package that the target imports, and those that it
// already lists: Gazelle cannot see what a C file is needed for.
func (g *generator) foreignSources(t target, needs []need) (files []string) {
	if t.existing != nil {
		files = slices.DeleteFunc(g.sourcesOf(t.existing, g.folder), func(file string) bool { return isJac(file) || !g.exists(file) })
	}
	for _, n := range needs {
		if n.kind == needFile && !g.listed[n.name] && g.packageOf(n.name) == g.folder {
			files = append(files, n.name)
		}
	}
	return files
}

// unchanged is an attribute that merging leaves as it is written.
type unchanged struct{ build.Expr }

func (u unchanged) BzlExpr() build.Expr           { return u.Expr }
func (unchanged) Merge(old build.Expr) build.Expr { return old }

func (g *generator) setSources(r *rule.Rule, t target, files []string) {
	if t.existing != nil && t.existing.Attr("srcs") != nil && t.existing.AttrStrings("srcs") == nil {
		r.SetAttr("srcs", unchanged{t.existing.Attr("srcs")})
		return
	}
	names := map[string]bool{}
	for _, file := range files {
		if name := g.relative(file); file != t.main || t.existing != nil && slices.Contains(t.existing.AttrStrings("srcs"), name) {
			names[name] = true
		}
	}
	if len(names) > 0 {
		r.SetAttr("srcs", slices.Sorted(maps.Keys(names)))
	}
}

// setCodespaces lists the codespaces when the rule's kind and its files' names do not imply them all.
func setCodespaces(r *rule.Rule, t target, spaces map[syntax.Space]bool, files []string) {
	implied := map[syntax.Space]bool{ruleSpaces[t.kind]: true}
	for _, file := range files {
		if name, _ := modules.SplitName(file); name.Variant {
			implied[name.Space] = true
		}
	}
	if len(spaces) > 0 || t.existing != nil {
		spaces[t.space] = true
	}
	var names []string
	complete := true
	for _, space := range slices.Sorted(maps.Keys(spaces)) {
		names, complete = append(names, space.String()), complete && implied[space]
	}
	if !complete && t.kind != appKind {
		r.SetAttr("codespaces", names)
	}
}

func (g *generator) relative(file string) string { return strings.TrimPrefix(file, g.folder+"/") }
