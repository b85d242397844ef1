package driver

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

const codeUnreadable diag.Code = "E4003"

// projectFile marks the folder from which a project's modules are named.
const projectFile = "jac.toml"

// readSource reads a file and gives it a logical path.
func readSource(file, logical string) (*diag.Source, diag.List) {
	data, err := readLimited(file)
	if err != nil {
		var diags diag.List
		source := diag.NewSource(logical, "")
		diags.Add(diag.Span{Source: source}, codeUnreadable, "cannot read the file: %v", reason(err))
		return source, diags
	}
	return diag.Decode(logical, data)
}

// readLimited reads no more of a file than it takes to see that it is too large.
func readLimited(name string) (data []byte, err error) {
	if info, err := os.Stat(name); err != nil || info.Size() <= diag.MaxFileSize {
		return os.ReadFile(name)
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	data, err = io.ReadAll(io.LimitReader(file, diag.MaxFileSize+1))
	return data, errors.Join(err, file.Close())
}

// reason returns what went wrong with a file, without the system call and the path.
func reason(err error) error {
	if number := syscall.Errno(0); errors.As(err, &number) {
		return number
	}
	return err
}

// diskTree is the file system, by absolute paths. Logical paths start from a folder.
type diskTree struct{ folder string }

func (diskTree) List(folder string) []string {
	entries, _ := os.ReadDir(filepath.FromSlash(folder)) // most folders that are asked for do not exist
	var names []string
	for _, entry := range entries {
		if isFile(folder, entry) {
			names = append(names, entry.Name())
		}
	}
	return names
}

func isFile(folder string, entry fs.DirEntry) bool {
	if entry.Type()&fs.ModeSymlink == 0 {
		return entry.Type().IsRegular()
	}
	info, err := os.Stat(filepath.Join(folder, entry.Name()))
	return err == nil && info.Mode().IsRegular()
}

func (t diskTree) Read(file string) (*diag.Source, diag.List) {
	return readSource(filepath.FromSlash(file), filepath.ToSlash(relative(t.folder, file)))
}

func relative(folder, path string) string {
	if rel, err := filepath.Rel(folder, filepath.FromSlash(path)); err == nil {
		return rel
	}
	return path
}

// sourcesAt returns the Jac file at a path, or those under it, without hidden folders and npm packages.
func sourcesAt(path string) (files []string, isFolder bool, err error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, false, Usagef("cannot read %s: %v", path, reason(err))
	}
	if !info.IsDir() {
		if !isSource(path) {
			return nil, false, Usagef("%s is not a .jac file", path)
		}
		return []string{path}, false, nil
	}
	if files, err = appendSources(nil, path); err == nil && files == nil {
		err = Usagef("there are no .jac files in %s", path)
	}
	return files, true, err
}

func isSource(path string) bool {
	_, ok := modules.SplitName(filepath.ToSlash(path))
	return ok
}

func appendSources(files []string, folder string) ([]string, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, Usagef("cannot read %s: %v", folder, reason(err))
	}
	for _, entry := range entries {
		switch name := entry.Name(); {
		case !entry.IsDir():
			if isSource(name) && isFile(folder, entry) {
				files = append(files, filepath.Join(folder, name))
			}
		case !strings.HasPrefix(name, ".") && name != "node_modules":
			if files, err = appendSources(files, filepath.Join(folder, name)); err != nil {
				return nil, err
			}
		}
	}
	return files, nil
}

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
		folder := filepath.Clean(path)
		if !isFolder {
			folder = moduleFolder(path)
		}
		for _, file := range files {
			space := spaceOf(file, as, syntax.Server)
			at := slices.IndexFunc(groups, func(g *group) bool { return g.folder == folder && g.space == space })
			if at < 0 {
				at, groups = len(groups), append(groups, &group{folder: folder, space: space})
			}
			groups[at].files = append(groups[at].files, file)
		}
	}
	return groups, nil
}

// moduleFolder returns the folder of the module that a file belongs to.
func moduleFolder(file string) string {
	folder := filepath.Dir(file)
	abs, err := filepath.Abs(file)
	if err != nil {
		return folder
	}
	if stem, ok := modules.Owner(diskTree{}, filepath.ToSlash(abs)); ok {
		return filepath.Join(folder, relative(filepath.Dir(abs), filepath.Dir(stem)))
	}
	return folder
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
}

// load reads a group. Imports are tried beside the importer, in the group's folder, in the
// project's folder and in the current one.
func (g *group) load(tests bool) (*local, error) {
	current, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	absolute := func(path string) string {
		if !filepath.IsAbs(path) {
			path = filepath.Join(current, path)
		}
		return filepath.ToSlash(filepath.Clean(path))
	}
	folder := absolute(g.folder)
	roots := slices.Compact([]string{folder, projectFolder(folder), absolute(current)})
	files := make([]string, len(g.files))
	for i, file := range g.files {
		files[i] = absolute(file)
	}
	loader := modules.Loader{Tree: diskTree{folder}, Roots: roots, Tests: tests, FollowPython: true}
	p := &Program{shown: func(logical string) string { return filepath.Join(g.folder, logical) }}
	p.Set, p.loading = loader.Load(files, g.space)
	return &local{p, roots}, nil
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

// ancestors returns a folder and then each one above it.
func ancestors(folder string) []string {
	all := []string{folder}
	for ; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		all = append(all, filepath.Dir(folder))
	}
	return all
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// load reads a group that is to be built, and shows its warnings.
func (h *Host) load(g *group, tests bool) (*local, error) {
	p, err := g.load(tests)
	if err != nil {
		return nil, err
	}
	if err := p.failure(p.loading); err != nil || len(p.Advice) == 0 {
		return p, err
	}
	return p, p.Warnings().WriteText(h.Stderr)
}

// open reads the program whose main module a file belongs to.
func (h *Host) open(file string, space syntax.Space) (*local, error) {
	if info, err := os.Stat(file); err == nil && info.IsDir() {
		return nil, Usagef("%s is a folder; name a .jac file", file)
	}
	groups, err := groupsAt([]string{file}, &space)
	if err != nil {
		return nil, err
	}
	return h.load(groups[0], false)
}

// main returns the module that was asked for.
func (p *local) main() *modules.Module { return p.Modules[0] }

// headPath returns the absolute path of a module's head.
func (p *local) headPath(m *modules.Module) string {
	return filepath.Join(p.roots[0], m.Files[0].Source.Path)
}
