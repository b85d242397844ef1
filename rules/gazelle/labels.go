package gazelle

import (
	"log"
	"path"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/label"

	"rules_jac/compiler/outline"
)

// isGone reports whether a label certainly names nothing.
func (r *repository) isGone(l label.Label) bool {
	if t := r.targetAt(l); t != nil || l.Repo != "" {
		return t != nil && t.deleted
	}
	f := r.folders[path.Clean(l.Pkg)]
	if f == nil || f.build == nil { // perhaps excluded
		return !slices.ContainsFunc(r.buildNames, func(name string) bool { return r.onDisk(path.Join(l.Pkg, name)) })
	}
	mayMake := func(t *target) bool {
		return t.name != "" && t.isMacro() && (strings.Contains(l.Name, t.name) || strings.Contains(l.Name, "/"))
	}
	return !f.unnamed && !r.visible[path.Join(l.Pkg, l.Name)] && !slices.Contains(f.generated, l.Name) && !slices.ContainsFunc(f.targets, mayMake)
}

// repairer mends the labels that no import accounts for: the library of a jac_bindings, the app of a
// jac_desktop, the libraries of a shared library or a wasm module, and mods.
type repairer struct {
	*repository
	all        []*target
	used       map[label.Label]bool // what such labels named before this run
	unfinished bool                 // some module has no target yet, and its target may be the one to follow
}

func (r *repository) repairLabels() {
	p := &repairer{repository: r, used: map[label.Label]bool{}}
	for _, f := range r.folderList {
		p.all = append(p.all, f.targets...)
	}
	for _, t := range p.all {
		for _, attr := range []string{"app", "library", "deps"} {
			for _, l := range r.labelsOf(t, attr) {
				if dep := r.targetAt(l); attr != "deps" || t.exportsDeps() || dep != nil && dep.kind == modKind {
					p.used[l] = true
				}
			}
		}
	}
	p.unfinished = slices.ContainsFunc(r.modules, func(m *module) bool {
		f := r.packageOf(m.head())
		return !f.written && !f.ignored && len(r.listersOf(m.head())) == 0 && !isTestFile(m.head())
	})
	editable := filter(p.all, func(t *target) bool { return t.folder.written && !t.deleted && !t.isNew })
	// Bindings come last, since they go with a shared library that goes with its deps.
	for _, t := range editable {
		if t.space != "" {
			p.repairDeps(t)
		}
	}
	for _, t := range editable {
		if attr, ok := wrapperAttrs[t.kind]; ok {
			p.repairWrapper(t, attr)
		}
	}
	r.indexProviders()
}

func (p *repairer) repairWrapper(t *target, attr string) {
	l, ok := p.parseLabel(t.rule.AttrString(attr), t.folder)
	if !ok || isKept(t.rule, attr) || !p.isGone(l) {
		return
	}
	kind := appKind
	if t.kind == bindingsKind && t.rule.AttrString("language") == "wasm" {
		kind = wasmKind
	} else if t.kind == bindingsKind {
		kind = sharedKind
	}
	switch text := p.follow(t, l, kind, true); {
	case text == "":
		p.remove(t, "its "+attr+" "+l.String()+" is gone")
	case text != p.spell(l, t):
		t.rule.SetAttr(attr, text)
	}
}

func (p *repairer) repairDeps(t *target) {
	if isKept(t.rule, "deps") || !slices.ContainsFunc(p.labelsOf(t, "deps"), p.isGone) {
		return
	}
	present := p.labelsOf(t, "deps")
	deps := editStrings(t.attr("deps"), func(text string) string {
		l, ok := p.parseLabel(text, t.folder)
		if !ok || !p.isGone(l) {
			return text
		}
		text = p.followDep(t, l)
		if successor, ok := p.parseLabel(text, t.folder); ok && successor != l {
			if slices.Contains(present, successor) {
				return ""
			}
			present = append(present, successor)
		}
		return text
	})
	if deps != nil {
		t.rule.SetAttr("deps", verbatim{deps})
	} else if t.rule.DelAttr("deps"); t.exportsDeps() && t.attr("srcs") == nil && t.attr("main") == nil {
		p.remove(t, "its deps are gone")
	}
}

func (p *repairer) followDep(t *target, l label.Label) string {
	old := p.targetAt(l)
	switch {
	case old != nil && old.kind != modKind && !t.exportsDeps(), old == nil && p.importsAccountFor(t, l):
		return "" // resolveDeps adds what is imported
	case old != nil:
		return p.followOrDrop(t, l, old.kind, true)
	case t.exportsDeps():
		return p.followOrDrop(t, l, libraryKinds[outline.Native], false)
	}
	return p.followOrDrop(t, l, modKind, false)
}

func (p *repairer) followOrDrop(t *target, l label.Label, kind string, isCertain bool) string {
	text := p.follow(t, l, kind, isCertain)
	if text == "" {
		log.Printf("%s: removed %s from deps, as it is gone", t.label(), l)
	}
	return text
}

// importsAccountFor reports whether the target is about to gain a library that a lost label may have been.
func (p *repairer) importsAccountFor(t *target, l label.Label) bool {
	return slices.ContainsFunc(t.imports, func(imported outline.Import) bool {
		libraries := slices.Concat(p.providersOf(languageName, imported.Name), p.providersOf(pythonLanguage, imported.Name))
		return !slices.ContainsFunc(libraries, func(library *target) bool { return library == t || p.dependsOn(t, library) }) &&
			slices.ContainsFunc(libraries, func(library *target) bool { return library.folder.pkg() == l.Pkg || library.name == l.Name })
	})
}

// follow returns the label to write for one that is gone: that of its successor, itself if that cannot be told,
// or "" if there is none. isCertain says that the label was of a target of this kind.
//
// No record of a renaming exists, so it goes by evidence, the strongest first. A target that this run deleted lost its
// sources, and only a new target can have them. One that was missing before was renamed or moved by hand, and
// nothing else names its successor yet.
func (p *repairer) follow(t *target, l label.Label, kind string, isCertain bool) string {
	wasDeleted := p.targetAt(l) != nil
	candidates := filter(p.all, func(c *target) bool {
		return c.kind == kind && !c.deleted && c != t && (c.isNew || !wasDeleted && (!p.used[c.label()] || kind == modKind && c.name == l.Name))
	})
	for _, fits := range []func(*target) bool{
		func(c *target) bool { return c.name == l.Name },
		func(c *target) bool { return c.folder.pkg() == l.Pkg && c.isNew },
		func(c *target) bool { return c.folder.pkg() == l.Pkg },
		func(c *target) bool { return c.isNew && isCertain },
	} {
		switch found := filter(candidates, fits); len(found) {
		case 0:
		case 1:
			if found[0].isNew && found[0].folder != t.folder {
				found[0].publish()
			}
			log.Printf("%s: replaced %s, which is gone, with %s", t.label(), l, found[0].label())
			return p.spell(found[0].label(), t)
		default:
			log.Printf("%s: %s is gone; replace it, perhaps with %s or %s", t.label(), l, found[0].label(), found[1].label())
			return p.spell(l, t)
		}
	}
	if p.unfinished {
		log.Printf("%s: %s is gone; run Gazelle on the whole repository to follow or remove it", t.label(), l)
		return p.spell(l, t)
	}
	return ""
}

func (*repairer) spell(l label.Label, from *target) string {
	return l.Rel("", from.folder.pkg()).String()
}

func (*repairer) remove(t *target, reason string) {
	log.Printf("removed %s, as %s", t.label(), reason)
	t.delete()
}
