package driver

import (
	"os"
	"path/filepath"
	"slices"

	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// projectFile marks a folder that a project's imports start from.
const projectFile = "jac.toml"

// group is source files that are loaded together.
type group struct {
	folder string // as the user wrote it; the first import root
	space  syntax.Space
	files  []string
}

// groupsAt sorts the sources at the paths by their first root and their unmarked code's codespace.
func groupsAt(paths []string, as *syntax.Space) (groups []*group, err error) {
	for _, path := range paths {
		files, isFolder, err := sourcesAt(path)
		if err != nil {
			return nil, err
		}
		for i, variants := range variantsOf(files) {
			folder, space := filepath.Dir(variants[0]), spaceOf(variants[0], as, syntax.Server)
			if isFolder {
				folder = filepath.Clean(path)
			}
			at := slices.IndexFunc(groups, func(g *group) bool { return g.folder == folder && g.space == space })
			if at < 0 {
				at, groups = len(groups), append(groups, &group{folder: folder, space: space})
			}
			groups[at].files = append(groups[at].files, files[i])
		}
	}
	return groups, nil
}

// mainGroup returns the group of a program's main file.
func mainGroup(file string, as *syntax.Space) (*group, error) {
	if info, err := os.Stat(file); err == nil && info.IsDir() {
		return nil, Usagef("%s is a folder; name a .jac file", file)
	}
	groups, err := groupsAt([]string{file}, as)
	if err != nil {
		return nil, err
	}
	return groups[0], nil
}

// variantsOf returns the head and the other variants of each file's module, spelt like the file.
func variantsOf(files []string) [][]string {
	absolutes := make([]string, len(files))
	for i, file := range files {
		absolutes[i] = absolute(file)
	}
	all := modules.Variants(diskTree{}, absolutes)
	for i, variants := range all {
		for n, variant := range variants {
			variants[n] = filepath.Join(filepath.Dir(files[i]), relative(filepath.Dir(absolutes[i]), variant))
		}
	}
	return all
}

// absolute returns a path as a diskTree has it. Without a current folder, no relative path was readable.
func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	return filepath.ToSlash(path)
}

// spaceOf returns the codespace that the user asks for, or else the one in a file's name.
func spaceOf(file string, as *syntax.Space, otherwise syntax.Space) syntax.Space {
	if as != nil {
		return *as
	}
	if name, _ := modules.SplitName(filepath.ToSlash(file)); name.Variant {
		return name.Space
	}
	return otherwise
}

// local is a program whose imports are followed on disk.
type local struct {
	*Program
	roots []string // absolute
	host  *Host    // nil if it is only checked
}

// load reads a group. Imports are tried beside the importer, in the group's folder, in the
// project's folder and in the current one.
func (g *group) load(tests bool, with Mods) (*local, error) {
	folder := absolute(g.folder)
	roots := slices.Compact([]string{folder, projectFolder(folder), absolute(".")})
	files := make([]string, len(g.files))
	for i, file := range g.files {
		files[i] = absolute(file)
	}
	loader := modules.Loader{Tree: diskTree{folder}, Roots: roots, Tests: tests, FollowPython: true}
	p := &Program{shown: func(logical string) string { return filepath.Join(g.folder, logical) }}
	return &local{Program: p, roots: roots}, p.load(&loader, files, g.space, with)
}

// projectFolder returns the nearest folder, from this one up, that holds a project file; or this one.
func projectFolder(start string) string {
	for _, folder := range ancestors(start) {
		if exists(filepath.Join(folder, projectFile)) {
			return filepath.ToSlash(folder)
		}
	}
	return start
}

// load reads a group that is to be built, and shows its warnings.
func (h *Host) load(g *group, tests bool, with Mods) (*local, error) {
	p, err := g.load(tests, with)
	if err != nil {
		return nil, err
	}
	p.host = h
	if err := p.failure(p.loading); err != nil || len(p.Advice) == 0 {
		return p, err
	}
	return p, p.Warnings().WriteText(h.Stderr)
}

// main returns the module that was asked for.
func (p *local) main() *modules.Module { return p.Modules[0] }

// headPath returns the absolute path of a module's head.
func (p *local) headPath(m *modules.Module) string {
	return filepath.Join(p.roots[0], m.Files[0].Source.Path)
}
