package gazelle

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/rule"
	"github.com/bazelbuild/buildtools/build"

	"rules_jac/compiler/outline"
)

// target is a rule of any language, as a BUILD file has it or as this run will write it.
type target struct {
	folder     *folder
	kind, name string
	rule       *rule.Rule
	space      string   // of unmarked code, if it compiles Jac
	files      []string // its sources and its main
	main       string
	roots      []string // that `imports` adds

	unread     []string // entries of srcs that are labels, or generated, excluded or kept files
	lost       []string // sources that it names and that are gone
	incomplete bool     // not all of its Jac code is known, so nothing is taken away from it
	isNew      bool
	deleted    bool

	imports      []outline.Import
	delegated    []*module // that it names, and that a library compiles
	hiddenPython bool      // it has Python code, whose imports are not read
}

func (t *target) label() label.Label { return label.New("", t.folder.pkg(), t.name) }

func (t *target) isLibrary() bool { return t.space != "" && t.kind == libraryKinds[t.space] }

// exportsDeps reports whether the target's deps are part of its product, imported or not.
func (t *target) exportsDeps() bool { return t.kind == sharedKind || t.kind == wasmKind }

// takesModules reports whether Gazelle may add to the target's srcs.
func (t *target) takesModules() bool {
	return t.space != "" && isPlainList(t.rule, "srcs") && (t.rule == nil || !t.rule.ShouldKeep())
}

func (t *target) attr(name string) build.Expr {
	if t.rule == nil {
		return nil
	}
	return t.rule.Attr(name)
}

// delete takes the rule out of its BUILD file. Gazelle tidies the load of a macro only if a rule of its kind remains.
func (t *target) delete() {
	t.deleted = true
	t.rule.Delete()
	macro := t.rule.Kind()
	isCall := func(other *target) bool { return !other.deleted && other.rule != nil && other.rule.Kind() == macro }
	if macro == t.kind || t.folder.unnamed || slices.ContainsFunc(t.folder.targets, isCall) {
		return
	}
	for _, load := range t.folder.build.Loads {
		if load.Remove(macro); load.IsEmpty() {
			load.Delete()
		}
	}
}

func (r *repository) readTargets(f *folder) {
	if f.build == nil {
		return
	}
	for _, call := range f.build.Rules {
		t := r.readTarget(f, call)
		f.unnamed = f.unnamed || t.name == "" && !slices.Contains([]string{"exports_files", "licenses", "package"}, t.kind)
	}
	for _, stmt := range f.build.File.Stmt {
		if loop, ok := stmt.(*build.Comprehension); ok {
			r.readLoop(f, loop)
		}
	}
}

func (r *repository) readTarget(f *folder, call *rule.Rule) *target {
	t := &target{folder: f, kind: f.kindOf(call), name: call.Name(), rule: call}
	t.space = ruleSpaces[t.kind]
	for _, root := range f.evaluate(call.Attr("imports")).values() {
		t.roots = append(t.roots, path.Join(f.path, root))
	}
	var files []string
	for _, attr := range []string{"srcs", "src", "main"} {
		list := f.evaluate(call.Attr(attr))
		t.incomplete = t.incomplete || list.unknown
		for _, entry := range list.written {
			file := r.readSource(t, entry, attr == "srcs")
			if file == "" {
				continue
			}
			if files = append(files, file); attr == "main" {
				t.main = file
			}
			r.pin(path.Dir(file), f)
		}
		for _, name := range list.globbed {
			// Another language's glob, such as "**" in a filegroup, would keep every new folder from being a package.
			if files = append(files, path.Join(f.path, name)); t.space != "" {
				r.pin(path.Dir(path.Join(f.path, name)), f)
			}
		}
	}
	for _, attr := range []string{"data", "hdrs"} {
		for _, entry := range f.evaluate(call.Attr(attr)).written {
			if file := path.Join(f.path, entry.Value); r.visible[file] {
				r.pin(path.Dir(file), f)
			}
		}
	}
	f.targets = append(f.targets, t)
	r.addFiles(t, files...)
	return t
}

// readSource returns the file that an entry of srcs or main names, whether it is still there or not.
func (r *repository) readSource(t *target, entry *build.StringExpr, inSrcs bool) (file string) {
	f := t.folder
	l, ok := r.parseLabel(entry.Value, f)
	if ok && l.Repo == "" && l.Pkg == f.pkg() {
		file = path.Join(f.path, l.Name)
	}
	isRule := file != "" && !r.visible[file] && (path.Ext(file) == "" || f.build != nil &&
		slices.ContainsFunc(f.build.Rules, func(call *rule.Rule) bool { return call.Name() == l.Name }))
	if isRule {
		file = ""
	}
	if file == "" || !r.visible[file] && (slices.Contains(f.generated, l.Name) || rule.ShouldKeep(entry) || r.onDisk(file)) {
		if t.incomplete = t.incomplete || file == "" || isJac(file); inSrcs {
			t.unread = append(t.unread, entry.Value)
		}
	} else if !r.visible[file] {
		t.lost = append(t.lost, file)
		return ""
	}
	return file
}

// readLoop reserves the sources that a comprehension seems to name, as in [rule(srcs = [n + ".jac"]) for n in ["a"]].
func (r *repository) readLoop(f *folder, loop *build.Comprehension) {
	f.unnamed = true
	t := &target{folder: f, incomplete: true}
	build.Walk(loop, func(expr build.Expr, _ []build.Expr) {
		for _, name := range f.evaluate(expr).values() {
			for _, ending := range []string{"", ".jac", ".sv.jac", ".cl.jac", ".na.jac", ".test.jac"} {
				if file := path.Join(f.path, name+ending); r.visible[file] && isJac(file) {
					r.addFiles(t, file)
					r.pin(path.Dir(file), f)
				}
			}
		}
	})
}

func (r *repository) addFiles(t *target, files ...string) {
	for _, file := range files {
		if !slices.Contains(r.listers[file], t) {
			t.files, r.listers[file] = append(t.files, file), append(r.listers[file], t)
		}
	}
}

// listersOf returns the targets that have a file of their own package among their sources.
func (r *repository) listersOf(file string) []*target {
	return filter(r.listers[file], func(t *target) bool { return !t.deleted && t.folder == r.packageOf(file) })
}

// holdersOf returns the targets that compile a module for more than its tests, libraries first.
func (r *repository) holdersOf(m *module) (holders []*target) {
	listers := r.listersOf(m.head())
	return append(filter(listers, (*target).isLibrary), filter(listers, func(t *target) bool { return !t.isLibrary() && t.kind != testKind })...)
}

// parseLabel returns a label in a folder's BUILD file in the form of target.label.
func (r *repository) parseLabel(text string, f *folder) (label.Label, bool) {
	l, err := label.Parse(text)
	// Gazelle's parser takes only ASCII, and a module's name may be in any script.
	if rest, isAbsolute := strings.CutPrefix(text, "//"); err != nil && isAbsolute {
		pkg, name, _ := strings.Cut(rest, ":")
		return label.New("", pkg, cmp.Or(name, path.Base(pkg))), rest != ""
	} else if name := strings.TrimPrefix(text, ":"); err != nil && !strings.ContainsAny(name, "@:") {
		return label.New("", f.pkg(), name), name != ""
	}
	if l = l.Abs("", f.pkg()); l.Repo == "@" || l.Repo == r.name {
		l.Repo, l.Canonical = "", false
	}
	return l, err == nil
}

// labelsOf returns what an attribute names.
func (r *repository) labelsOf(t *target, attr string) (labels []label.Label) {
	for _, text := range t.folder.evaluate(t.attr(attr)).values() {
		if l, ok := r.parseLabel(text, t.folder); ok {
			labels = append(labels, l)
		}
	}
	return labels
}

// targetAt returns the target of a label, or the one that this run has deleted from there, or nil.
func (r *repository) targetAt(l label.Label) (found *target) {
	if f := r.folders[path.Clean(l.Pkg)]; f != nil && l.Repo == "" {
		for _, t := range f.targets {
			if t.name == l.Name && (found == nil || found.deleted) {
				found = t
			}
		}
	}
	return found
}

// actual follows aliases.
func (r *repository) actual(l label.Label) label.Label {
	for seen := map[label.Label]bool{}; !seen[l]; {
		seen[l] = true
		if t := r.targetAt(l); t != nil && t.kind == "alias" && len(r.labelsOf(t, "actual")) == 1 {
			l = r.labelsOf(t, "actual")[0]
		}
	}
	return l
}

// alternatives returns a label and all that it may stand for, through aliases and every branch of their selects.
func (r *repository) alternatives(l label.Label) []label.Label {
	labels := []label.Label{l}
	for i := 0; i < len(labels); i++ {
		if t := r.targetAt(labels[i]); t != nil && t.kind == "alias" {
			labels = append(labels, filter(r.labelsOf(t, "actual"), func(l label.Label) bool { return !slices.Contains(labels, l) })...)
		}
	}
	return labels
}

// dependsOn reports whether a target's deps name another.
func (r *repository) dependsOn(t, dep *target) bool {
	return slices.ContainsFunc(r.labelsOf(t, "deps"), func(l label.Label) bool { return slices.Contains(r.alternatives(l), dep.label()) })
}

// isMacro reports whether a call may make more targets than the one that it names.
func (t *target) isMacro() bool {
	family, _, _ := strings.Cut(t.kind, "_")
	plain := slices.Contains([]string{"alias", "cc", "filegroup", "genrule", "go", "jac", "py", "sh"}, family)
	return !plain || t.kind == bindingsKind || t.rule != nil && t.rule.Kind() != t.kind
}
