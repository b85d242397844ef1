package gazelle

import (
	"slices"

	"rules_jac/compiler/outline"
)

// sdkModule can be imported only by a mod's own sources.
const sdkModule = "jac.mod"

// sdkCapabilities gives the capability that a name of the SDK cannot be used without.
var sdkCapabilities = map[string]string{
	"Generator": "emit_syntax", "Rewriter": "rewrite_syntax",
	"type_of": "query_semantic_snapshot", "definition_of": "query_semantic_snapshot",
	"read_source": "read_project_sources", "source_paths": "read_project_sources",
}

// reachable returns the modules and all that they import through modules that pass.
func reachable(from []*module, passes func(*module) bool) []*module {
	all, seen := slices.Clone(from), map[*module]bool{}
	for _, m := range from {
		seen[m] = true
	}
	for i := 0; i < len(all); i++ {
		for _, next := range all[i].imports {
			if !seen[next] && passes(next) {
				seen[next], all = true, append(all, next)
			}
		}
	}
	return all
}

func usesSDK(m *module) bool { return m.usesSDK }

// planMods finds the modules without a codespace that mods import. They need a native library, and no
// other if nothing else imports them.
func (r *repository) planMods() {
	isMod := func(t *target) bool { return t.kind == modKind }
	inMod := func(m *module) bool { return m.usesSDK || slices.ContainsFunc(r.holdersOf(m), isMod) }
	isUnmarked := func(m *module) bool {
		return m.head() == m.Stem+".jac" && !slices.Contains(r.outline(m, outline.Server).Code.Codespaces, outline.Native)
	}
	for _, m := range reachable(filter(r.modules, inMod), isUnmarked) {
		m.helpsMod = !inMod(m)
		for _, part := range filter(m.imports, usesSDK) {
			r.pin(part.folder.path, m.folder)
		}
	}
	usedElsewhere := map[*module]bool{}
	for _, m := range reachable(filter(r.modules, func(m *module) bool { return !m.helpsMod && !inMod(m) }), isUnmarked) {
		usedElsewhere[m] = true
	}
	for _, m := range r.modules {
		if m.helpsMod && !usedElsewhere[m] {
			m.space = outline.Native
		}
	}
}

// layOutMods gives each mod the modules with the SDK that it imports, and makes mods of the rest.
func (g *generator) layOutMods(modules []*module) {
	isPart := func(m *module) bool { return m.usesSDK && g.packageOf(m.head()) == g.folder }
	complete := func(t *target) {
		for _, m := range reachable(g.modulesOf(t.files), isPart) {
			g.addFiles(t, m.head())
		}
	}
	for _, t := range g.folder.targets {
		if t.kind == modKind && !t.deleted && t.takesModules() {
			complete(t)
		}
	}
	// Those that no other imports come first; what then remains is in a cycle.
	parts := filter(modules, usesSDK)
	for _, m := range append(filter(parts, func(m *module) bool { return !slices.ContainsFunc(m.importers, isPart) }), parts...) {
		if len(g.holdersOf(m)) == 0 {
			complete(g.newTarget(modKind, g.nameAfter(m.Stem), outline.Native, m.head()))
		}
	}
}

// layOutHelpers makes a second, native library of the modules of a group that a mod shares with other code.
func (g *generator) layOutHelpers(group []*module) {
	isNative := func(t *target) bool { return t.space == outline.Native && t.isLibrary() }
	var heads []string
	for _, m := range group {
		if m.helpsMod && !slices.ContainsFunc(g.holdersOf(m), isNative) {
			heads = append(heads, m.head())
		}
	}
	if heads != nil {
		g.newTarget(libraryKinds[outline.Native], g.nameAfter(g.byFile[heads[0]].Stem)+"_na", outline.Native, heads...)
	}
}

// capabilitiesOf returns what a new mod needs for the names that it imports, or nil if the default will do.
// An existing mod is never granted more.
func capabilitiesOf(t *target) []string {
	needed := map[string]bool{"diagnostics": true}
	for _, imported := range t.imports {
		for _, item := range imported.Items {
			if capability, ok := sdkCapabilities[item]; ok && imported.Name == sdkModule {
				needed[capability] = true
			}
		}
	}
	if len(needed) == 1 {
		return nil
	}
	return sortedKeys(needed)
}
