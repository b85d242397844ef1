package modules

import (
	"path"
	"strconv"
	"strings"
)

// moduleName returns the dotted name of the module at a stem.
func (l *Loader) moduleName(stem string) string {
	if prebuilt, ok := l.Prebuilt[stem]; ok && l.index.heads(stem) == nil {
		return prebuilt.Name
	}
	if path.Base(stem) == initBase {
		stem = path.Dir(stem)
	}
	if name, ok := l.rootedName(stem); ok && name != "" {
		return name
	}
	return dotted(l.outerPath(stem))
}

// rootedName names a path after the first root that holds it, unless an earlier root hides it.
// The first root itself has the empty name, if no other root holds it.
func (l *Loader) rootedName(target string) (name string, ok bool) {
	for _, root := range l.NamedFrom {
		if rest, inside := below(root, target); inside && (!ok || len(rest) < len(name)) {
			name, ok = dotted(rest), true
		}
	}
	if ok {
		return name, true
	}
	for i, root := range l.Roots {
		if rest, inside := below(root, target); inside && !l.hidden(l.Roots[:i], rest) {
			return dotted(rest), true
		}
	}
	return "", target == l.Roots[0]
}

// hidden reports whether one of the roots has something under the first name of a relative path.
func (l *Loader) hidden(roots []string, relative string) bool {
	first, _, _ := strings.Cut(relative, "/")
	for _, root := range roots {
		if top := path.Join(root, first); l.isModule(top) || l.index.list(top) != nil {
			return true
		}
	}
	return false
}

const outerPrefix = "_up"

// OuterName returns the package that stands for the folder so many levels above the first root.
func OuterName(up int) string { return outerPrefix + strconv.Itoa(up) }

// outerPath places what is outside the first root inside it: ../../lib/x becomes _up2/lib/x.
func (l *Loader) outerPath(target string) string {
	for up, folder := 1, path.Dir(l.Roots[0]); ; up, folder = up+1, path.Dir(folder) {
		if rest, inside := below(folder, target); inside {
			return OuterName(up) + "/" + rest
		} else if folder == target {
			return OuterName(up)
		}
		if folder == path.Dir(folder) {
			return initBase
		}
	}
}

// filePath returns the path of a file from the first root, which is where outputs are laid out.
func (l *Loader) filePath(file string) string {
	if rest, inside := below(l.Roots[0], file); inside {
		return rest
	}
	return l.outerPath(file)
}

// FileAt returns the path in the Tree of a file that has this path in the output tree.
func FileAt(firstRoot, name string) string {
	first, rest, _ := strings.Cut(name, "/")
	if digits, outer := strings.CutPrefix(first, outerPrefix); outer {
		if up, err := strconv.ParseUint(digits, 10, 8); err == nil {
			return path.Join(firstRoot, strings.Repeat("../", int(up)), rest)
		}
	}
	return path.Join(firstRoot, name)
}

// below returns the part of target that lies under the folder.
func below(folder, target string) (rest string, ok bool) {
	if folder == "." {
		return target, target != "." && target != ".." && !strings.HasPrefix(target, "../") && !path.IsAbs(target)
	}
	rest, ok = strings.CutPrefix(target, strings.TrimSuffix(folder, "/")+"/")
	return rest, ok && rest != ""
}

var dottedReplacer = strings.NewReplacer("/", ".", ".", "_")

func dotted(relative string) string { return dottedReplacer.Replace(relative) }
