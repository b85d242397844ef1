package modules

import (
	"path"
	"slices"
	"strings"
	"sync"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

// Tree is the files that a build can see, by clean slash paths. It must be safe for concurrent use.
type Tree interface {
	// List returns the names of the files in a folder, sorted; none if there is no such folder.
	List(folder string) []string
	// Read decodes a file, as diag.Decode does.
	Read(file string) (*diag.Source, diag.List)
}

// Role is what a file does for its module.
type Role uint8

// The roles.
const (
	Declares   Role = iota // NAME.jac, NAME.sv.jac, NAME.cl.jac, NAME.na.jac
	Implements             // NAME.impl.jac
	Tests                  // NAME.test.jac
)

// String returns the word that marks the role in the names of files and folders.
func (r Role) String() string { return [...]string{"", "impl", "test"}[r] }

// FileName is the name of a source file taken apart: BASE[.SPACE][.ROLE].jac.
type FileName struct {
	Base    string
	Role    Role
	Variant bool // it names a codespace
	Space   syntax.Space
}

const (
	extension = ".jac"
	initBase  = "__init__"
)

var (
	annexRoles = []Role{Implements, Tests}

	// headEndings are in order of precedence: the first file that exists is the head.
	headEndings = []string{".jac", ".sv.jac", ".cl.jac", ".na.jac"}
)

// SplitName takes the last element of a path apart; ok is false if it is not a Jac file's.
func SplitName(file string) (name FileName, ok bool) {
	name.Base, ok = strings.CutSuffix(path.Base(file), extension)
	for _, role := range annexRoles {
		if base, found := strings.CutSuffix(name.Base, "."+role.String()); found {
			name.Base, name.Role = base, role
			break
		}
	}
	for _, space := range syntax.Spaces {
		if base, found := strings.CutSuffix(name.Base, "."+space.String()); found {
			name.Base, name.Variant, name.Space = base, true, space
			break
		}
	}
	return name, ok && name.Base != ""
}

// index answers questions about a Tree, and lists each folder once.
type index struct {
	tree    Tree
	folders sync.Map // path to func() []string
}

func (x *index) list(folder string) []string {
	names, ok := x.folders.Load(folder)
	if !ok {
		names, _ = x.folders.LoadOrStore(folder, sync.OnceValue(func() []string { return x.tree.List(folder) }))
	}
	return names.(func() []string)()
}

func (x *index) exists(file string) bool {
	_, found := slices.BinarySearch(x.list(path.Dir(file)), path.Base(file))
	return found
}

// withPrefix returns the names in a folder that start with the prefix.
func (x *index) withPrefix(folder, prefix string) []string {
	names := x.list(folder)
	start, _ := slices.BinarySearch(names, prefix)
	end := start
	for end < len(names) && strings.HasPrefix(names[end], prefix) {
		end++
	}
	return names[start:end]
}

// heads returns a module's head and then its other variants.
func (x *index) heads(stem string) []string {
	var files []string
	for _, ending := range headEndings {
		if name, _ := SplitName(stem + ending); name.Base == path.Base(stem) && x.exists(stem+ending) {
			files = append(files, stem+ending)
		}
	}
	return files
}

// owner returns the stem of the module that a file belongs to. A test file that extends no
// module is one itself; an impl file that extends none has no owner.
func (x *index) owner(file string) (stem string, ok bool) {
	name, ok := SplitName(file)
	folder := path.Dir(file)
	if !ok || name.Role == Declares {
		return path.Join(folder, name.Base), ok
	}
	if stem, ok := x.longestHead(folder, name.Base); ok {
		return stem, true
	}
	if stem, ok := strings.CutSuffix(folder, "."+name.Role.String()); ok && x.heads(stem) != nil {
		return stem, true
	}
	if path.Base(folder) == name.Role.String() {
		if stem, ok := x.longestHead(path.Dir(folder), name.Base); ok {
			return stem, true
		}
	}
	return strings.TrimSuffix(file, extension), name.Role == Tests
}

// longestHead finds the module "a.b" or else "a" in a folder, for an annex whose base is "a.b".
func (x *index) longestHead(folder, base string) (stem string, ok bool) {
	for {
		if stem = path.Join(folder, base); x.heads(stem) != nil {
			return stem, true
		}
		dot := strings.LastIndexByte(base, '.')
		if dot <= 0 {
			return "", false
		}
		base = base[:dot]
	}
}

// annexes returns a module's files of one role: those beside it, in NAME.ROLE/ and in ROLE/.
func (x *index) annexes(stem string, role Role) []string {
	folder, prefix := path.Dir(stem), path.Base(stem)+"."
	var files []string
	for _, place := range [][2]string{
		{folder, prefix},
		{stem + "." + role.String(), ""},
		{path.Join(folder, role.String()), prefix},
	} {
		for _, entry := range x.withPrefix(place[0], place[1]) {
			file := path.Join(place[0], entry)
			if name, ok := SplitName(file); ok && name.Role == role {
				if owner, _ := x.owner(file); owner == stem {
					files = append(files, file)
				}
			}
		}
	}
	return files
}

// Variants returns, for each file, the head and the other variants of the module that it belongs to.
// A file that extends no module stands for itself.
func Variants(tree Tree, files []string) [][]string {
	x := &index{tree: tree}
	all := make([][]string, len(files))
	for i, file := range files {
		stem, _ := x.owner(file)
		if all[i] = x.heads(stem); all[i] == nil {
			all[i] = []string{file}
		}
	}
	return all
}
