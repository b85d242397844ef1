package gazelle

import (
	"slices"

	"rules_jac/compiler/outline"
)

// planCodespaces decides which libraries a module without a codespace needs. As under `jacc run`, its code is in the
// codespace of the code that imports it: util.jac is native for a native library, and for a mod.
//
// It does not follow a .cl.jac file or a cl block, whose imports may be calls to the server.
func (r *repository) planCodespaces() {
	isUnheld := func(m *module) bool { return len(r.holdersOf(m)) == 0 }
	fitsNative := func(m *module) bool { // native code can also call back into Python
		isPython := func(imported outline.Import) bool { return imported.Kind == outline.Foreign }
		return isUnheld(m) && !slices.ContainsFunc(r.outline(m, outline.Native).Code.Imports, isPython)
	}
	for _, m := range r.modules {
		holders := r.holdersOf(m)
		if m.usesSDK || slices.ContainsFunc(holders, func(t *target) bool { return t.kind == modKind }) {
			r.passOn(m, outline.Native, func(other *module) bool {
				return !slices.ContainsFunc(r.holdersOf(other), func(t *target) bool { return t.kind == modKind })
			})
		}
	}
	for _, m := range r.modules {
		if slices.Contains(r.spacesOf(m), outline.Native) {
			r.passOn(m, outline.Native, fitsNative)
		}
		if slices.Contains(r.spacesOf(m), outline.Client) && m.isUnmarked() {
			r.passOn(m, outline.Client, isUnheld)
		}
	}
	onServer := map[*module]bool{}
	for _, m := range r.modules {
		if m.neededIn == nil {
			for _, space := range r.spacesOf(m) {
				r.findServerUses(m, space, onServer)
			}
		}
	}
	for _, m := range r.modules {
		if m.neededIn != nil && !onServer[m] {
			m.space = m.neededIn[0]
		}
	}
}

func (m *module) isUnmarked() bool { return m.head() == m.Stem+".jac" }

// spacesOf returns the codespaces that a module's targets give it, or that its name does.
func (r *repository) spacesOf(m *module) (spaces []string) {
	for _, t := range r.holdersOf(m) {
		if t.space != "" && !slices.Contains(spaces, t.space) {
			spaces = append(spaces, t.space)
		}
	}
	switch {
	case spaces != nil:
		return spaces
	case m.usesSDK:
		return []string{outline.Native}
	}
	return []string{m.space}
}

// passOn notes a codespace on the modules that m's code there leads to, if they have no such code of their own.
func (r *repository) passOn(m *module, space string, accepts func(*module) bool) {
	for _, imported := range r.outline(m, space).Code.Imports {
		other := r.byName[imported.Name]
		if imported.Kind != outline.JacModule || imported.Codespace != space || other == nil || slices.Contains(other.neededIn, space) {
			continue
		}
		if other.isUnmarked() && !other.usesSDK && !slices.Contains(r.outline(other, outline.Server).Code.Codespaces, space) && accepts(other) {
			other.neededIn = append(other.neededIn, space)
			r.passOn(other, space, accepts)
		}
	}
}

// findServerUses marks the modules that are needed in another codespace, and that m still leads to as server code.
func (r *repository) findServerUses(m *module, space string, onServer map[*module]bool) {
	for _, imported := range r.outline(m, space).Code.Imports {
		other := r.byName[imported.Name]
		if imported.Kind == outline.JacModule && other != nil && other.neededIn != nil && !onServer[other] && !slices.Contains(other.neededIn, imported.Codespace) {
			onServer[other] = true
			r.findServerUses(other, outline.Server, onServer)
		}
	}
}

// layOutOtherCodespaces makes further libraries of the modules of a group that are needed in several codespaces.
func (g *generator) layOutOtherCodespaces(group []*module) {
	for _, space := range codespaces {
		fits := func(t *target) bool { return t.space == space && t.isLibrary() }
		var heads []string
		for _, m := range group {
			// One that has joined a program of that codespace is compiled there.
			joined := slices.ContainsFunc(g.holdersOf(m), func(t *target) bool { return t.space == space && !t.isLibrary() && len(group) > 1 })
			if slices.Contains(m.neededIn, space) && !joined && !slices.ContainsFunc(g.holdersOf(m), fits) {
				heads = append(heads, m.head())
			}
		}
		if heads != nil {
			g.newTarget(libraryKinds[space], g.nameAfter(g.byFile[heads[0]].Stem)+"_"+space, space, heads...)
		}
	}
}
