// Package pypath finds the imports of server code that Python will not find, from a list of the
// files that a build target runs with.
package pypath

import (
	"path"
	"slices"
	"strings"
)

// Path is Python's import path, known by file names alone.
type Path struct {
	roots    []string
	children map[string][]string // the importable names in each folder
	modules  map[string]bool     // paths without an ending
	opaque   map[string]bool     // folders whose contents were not listed
}

// New returns the path of the given roots. Files are Python modules, extension modules and Jac
// sources; one that ends in a slash is a folder that may hold anything.
func New(roots, files []string) *Path {
	p := &Path{roots: roots, children: map[string][]string{}, modules: map[string]bool{}, opaque: map[string]bool{}}
	listed := map[string]bool{}
	for _, file := range files {
		place := path.Clean(file)
		if strings.HasSuffix(file, "/") {
			p.opaque[place] = true
		} else {
			// A tag may follow the name, as in fast.cpython-312-x86_64-linux-gnu.so.
			name, _, _ := strings.Cut(path.Base(place), ".")
			place = path.Join(path.Dir(place), name)
			p.modules[place] = true
		}
		for ; path.Dir(place) != place && !listed[place]; place = path.Dir(place) {
			listed[place] = true
			p.children[path.Dir(place)] = append(p.children[path.Dir(place)], path.Base(place))
		}
	}
	return p
}

// IsStandard reports whether a dotted name is inside Python's standard library.
func IsStandard(name string) bool {
	top, _, _ := strings.Cut(name, ".")
	return slices.Contains(standardModules, top)
}

// lookup is the outcome of following a dotted name.
type lookup struct {
	missing    int      // the index of the first part that is not found, or -1
	neighbours []string // what is there instead
	namespace  bool     // it is a folder without __init__, and so holds nothing but submodules
}

// find follows a dotted name as Python would, as far as file names can tell.
//
// For google.cloud.storage, each of the three must exist, since the first two are namespace packages.
// For six.moves, only six must: a module that has run can put anything into sys.modules. The user's
// own packages seldom do, and their submodules are often in a target that deps lacks, so those are followed.
func (p *Path) find(parts []string) lookup {
	if slices.Contains(standardModules, parts[0]) {
		return lookup{missing: -1}
	}
	folders, namespace := p.roots, true
	for i, part := range parts {
		var inner, neighbours []string
		namespace = true
		for _, folder := range folders {
			place := path.Join(folder, part)
			isPackage := p.modules[place+"/__init__"]
			if p.opaque[folder] || p.opaque[place] || p.modules[place] && !isPackage || isPackage && isInstalled(place) {
				return lookup{missing: -1}
			}
			if p.children[place] != nil {
				inner, namespace = append(inner, place), namespace && !isPackage
			}
			neighbours = append(neighbours, p.children[folder]...)
		}
		if inner == nil {
			if i == 0 {
				neighbours = append(neighbours, standardModules...)
			}
			return lookup{missing: i, neighbours: neighbours}
		}
		folders = inner
	}
	return lookup{missing: -1, namespace: namespace}
}

func isInstalled(place string) bool { return strings.Contains(place, "/site-packages/") }
