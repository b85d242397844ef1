package gazelle

import (
	"cmp"
	"path"
	"slices"
	"strings"
)

// isPackage reports whether the folder has, or will have, a BUILD file.
func (f *folder) isPackage() bool {
	return f.parent == nil || f.build != nil || f.claimed || !f.updateOnly && !f.pinned && (f.gathers || len(f.modules) > 0)
}

// contents returns the folders of a package.
func (f *folder) contents() []*folder {
	folders := []*folder{f}
	for _, child := range f.children {
		if !child.isPackage() {
			folders = append(folders, child.contents()...)
		}
	}
	return folders
}

func (r *repository) packageOf(file string) *folder {
	name := path.Dir(file)
	for r.folders[name] == nil && name != "." && name != "/" {
		name = path.Dir(name)
	}
	f := cmp.Or(r.folders[name], r.folders["."])
	for !f.isPackage() {
		f = f.parent
	}
	return f
}

// pin keeps a folder, and those between it and one above it, from becoming packages.
func (r *repository) pin(name string, top *folder) (changed bool) {
	if !isWithin(name, top.path) {
		return false
	}
	for f := r.folders[name]; f != nil && f != top; f = f.parent {
		changed, f.pinned = changed || !f.pinned, true
	}
	return changed
}

func isWithin(name, top string) bool {
	return top == "." || name == top || strings.HasPrefix(name, top+"/")
}

// planPackages groups the modules that must share a target, and decides which folders get no BUILD file.
// When a group lies in several folders, the folder above them all takes those in. With a target a package,
// that makes a larger group, which may close another cycle.
func (r *repository) planPackages() {
	for _, m := range r.modules {
		for _, file := range m.Files {
			r.pin(path.Dir(file), m.folder)
		}
	}
	for changed := true; changed; {
		changed = false
		for _, group := range stronglyConnected(r.modules, r.targetEdges()) {
			for _, m := range group {
				m.group = group
			}
			changed = r.gather(group) || changed
		}
	}
}

func (r *repository) gather(group []*module) (changed bool) {
	top := group[0].folder
	for slices.ContainsFunc(group, func(m *module) bool { return !isWithin(m.folder.path, top.path) }) {
		top = top.parent
	}
	for _, m := range group {
		if m.folder != top && m.folder.build == nil {
			top.gathers = true
			changed = r.pin(m.folder.path, top) || changed
		}
	}
	return changed
}

// targetEdges returns each module's imports, and a ring through the modules of each target, so that a cycle
// among targets is one among modules. What only a mod can hold is left to layOutMods.
func (r *repository) targetEdges() map[*module][]*module {
	edges := map[*module][]*module{}
	rings := map[any][]*module{}
	for _, m := range r.modules {
		if m.usesSDK {
			continue
		}
		edges[m] = filter(m.imports, func(other *module) bool { return !other.usesSDK })
		holders := r.holdersOf(m)
		if len(holders) > 0 && holders[0].space != "" {
			rings[holders[0]] = append(rings[holders[0]], m)
		} else if f := r.packageOf(m.head()); len(holders) == 0 && f.perPackage && !isTestFile(m.head()) {
			var key any = packageLibraryKey{f, m.space}
			if library := f.packageTarget(libraryKinds[m.space], m.space, ""); library != nil {
				key = library
			}
			rings[key] = append(rings[key], m)
		}
	}
	for _, ring := range rings {
		for i, m := range ring {
			edges[m] = append(edges[m], ring[(i+1)%len(ring)])
		}
	}
	return edges
}

type packageLibraryKey struct {
	folder *folder
	space  string
}

// stronglyConnected groups modules that lead to each other, by Tarjan's algorithm. Groups and their members keep the order of all.
func stronglyConnected(all []*module, edges map[*module][]*module) (groups [][]*module) {
	depth, component := map[*module]int{}, map[*module]*module{}
	var open []*module
	var visit func(m *module) int
	visit = func(m *module) int {
		open = append(open, m)
		depth[m] = len(open)
		low := depth[m]
		for _, next := range edges[m] {
			switch {
			case component[next] != nil:
			case depth[next] == 0:
				low = min(low, visit(next))
			default:
				low = min(low, depth[next])
			}
		}
		if low == depth[m] {
			for _, member := range open[low-1:] {
				component[member] = m
			}
			open = open[:low-1]
		}
		return low
	}
	position := map[*module]int{}
	for _, m := range all {
		if depth[m] == 0 {
			visit(m)
		}
		if _, seen := position[component[m]]; !seen {
			position[component[m]], groups = len(groups), append(groups, nil)
		}
		groups[position[component[m]]] = append(groups[position[component[m]]], m)
	}
	return groups
}
