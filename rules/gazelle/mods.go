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

// planMods keeps the modules that must share a mod in one package.
func (r *repository) planMods() {
	for _, m := range filter(r.modules, usesSDK) {
		for _, part := range filter(m.imports, usesSDK) {
			r.pin(part.folder.path, m.folder)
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
