package gazelle

import (
	"log"
	"maps"
	"path"
	"slices"
	"strings"
)

// summaries returns every module of the repository, in the order of their stems.
func (r *repository) summaries() (all []*summary) {
	for _, stem := range slices.Sorted(maps.Keys(r.members)) {
		all = append(all, r.load(stem, r.headSpace(stem)))
	}
	return all
}

// packageOf returns the nearest folder above a file that has, or will have, a BUILD file.
func (g *generator) packageOf(file string) string {
	folder := path.Dir(file)
	for folder != "." && !g.hasBuildFile(folder) && !g.gathered[folder] && (g.absorbed[folder] || !g.hasModule(folder)) {
		folder = path.Dir(folder)
	}
	return folder
}

func (g *generator) hasBuildFile(folder string) bool {
	return slices.ContainsFunc(g.List(folder), g.config.IsValidBuildFileName)
}

func (r *repository) hasModule(folder string) bool {
	return slices.ContainsFunc(r.List(folder), func(name string) bool {
		stem := r.stems[path.Join(folder, name)]
		return stem != "" && path.Dir(stem) == folder
	})
}

// planPackages decides which folders get no BUILD file. Modules that import each other share a target,
// so when they lie in several folders, the folder above them all takes those in.
func (g *generator) planPackages(all []*summary) {
	g.absorbed, g.gathered = map[string]bool{}, map[string]bool{}
	for _, group := range importCycles(all) {
		top := path.Dir(group[0].stem)
		for top != "." && slices.ContainsFunc(group, func(s *summary) bool { return !strings.HasPrefix(s.stem, top+"/") }) {
			top = path.Dir(top)
		}
		for _, s := range group {
			for folder := path.Dir(s.stem); folder != top; folder = path.Dir(folder) {
				if g.hasBuildFile(folder) && !g.absorbed[folder] {
					log.Printf("%s is in a cycle of imports that leaves its package; remove the BUILD file of %s", s.stem, folder)
				}
				g.absorbed[folder], g.gathered[top] = true, true
			}
		}
	}
	maps.DeleteFunc(g.gathered, func(folder string, _ bool) bool { return g.absorbed[folder] })
}

// filesOfPackage returns those of a folder's files that head modules of this package, and those of the folders that it took in.
func (g *generator) filesOfPackage(names []string) (files []string) {
	for _, name := range names {
		files = append(files, path.Join(g.folder, name))
	}
	for folder := range g.absorbed {
		for _, name := range g.List(folder) {
			files = append(files, path.Join(folder, name))
		}
	}
	return slices.DeleteFunc(files, func(file string) bool {
		stem := g.stems[file]
		return stem == "" || path.Dir(stem) != path.Dir(file) || g.packageOf(file) != g.folder
	})
}

// importCycles groups modules that lead to each other, by Tarjan's algorithm. Groups and their members keep the order of all.
func importCycles(all []*summary) (groups [][]*summary) {
	byName := map[string]int{}
	for i, s := range all {
		byName[moduleName(s.stem)] = i
	}
	depth, leader := make([]int, len(all)), slices.Repeat([]int{-1}, len(all))
	var open []int
	var visit func(i int) int
	visit = func(i int) int {
		open = append(open, i)
		depth[i] = len(open)
		low := depth[i]
		for _, n := range all[i].needs {
			switch j, known := byName[n.name]; {
			case !known || n.kind != needModule || leader[j] >= 0:
			case depth[j] == 0:
				low = min(low, visit(j))
			default:
				low = min(low, depth[j])
			}
		}
		if low == depth[i] {
			members := open[low-1:]
			first := slices.Min(members)
			for _, member := range members {
				leader[member] = first
			}
			open = open[:low-1]
		}
		return low
	}
	led := make([][]*summary, len(all))
	for i, s := range all {
		if depth[i] == 0 {
			visit(i)
		}
		led[leader[i]] = append(led[leader[i]], s)
	}
	return slices.DeleteFunc(led, func(group []*summary) bool { return group == nil })
}
