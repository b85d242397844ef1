package bundle

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

const (
	nodeModules = "node_modules"
	separator   = string(filepath.Separator)
)

// DirectDeps names the packages that some of the project's files were given by name. They come
// before the packages of Inputs.NodeModules, so that two libraries can have two lock files.
type DirectDeps struct {
	Importers []string // keys of Inputs.Files
	Packages  []string // folders such as a/node_modules/b, each in one of Inputs.NodeModules
}

// DeclaredDeps returns the dependencies that the package.json beside each folder asks for.
func DeclaredDeps(folders []string) []DirectDeps {
	var all []DirectDeps
	for _, folder := range folders {
		var deps DirectDeps
		project := readManifest(filepath.Dir(folder))
		for _, names := range []map[string]string{project.Dependencies, project.DevDependencies} {
			for name := range names {
				if has(folder, name) {
					deps.Packages = append(deps.Packages, filepath.Join(folder, name))
				}
			}
		}
		all = append(all, deps)
	}
	return all
}

// manifest is what the bundler itself reads of a package.json.
type manifest struct {
	Name, Version                 string
	Browser                       any
	Dependencies, DevDependencies map[string]string
}

// readManifest leaves a missing or malformed file for esbuild to report.
func readManifest(dir string) (m manifest) {
	if text, err := os.ReadFile(filepath.Join(dir, "package.json")); err == nil {
		_ = json.Unmarshal(text, &m)
	}
	return m
}

// packageSet answers which installed package an import means. In it a "folder" is one named
// node_modules, and a "dir" is one package.
type packageSet struct {
	folders     []string
	realFolders []string                     // the same, with links resolved
	direct      map[string]map[string]string // importer, then package name, to folder
	react       reactPair

	mutex  sync.Mutex
	homes  map[string]home
	linked map[string]string // the names of the dirs outside the folders that links led to
}

func newPackageSet(in Inputs) *packageSet {
	s := &packageSet{direct: map[string]map[string]string{}, homes: map[string]home{}, linked: map[string]string{}}
	for _, folder := range in.NodeModules {
		s.folders = append(s.folders, absolute(folder))
		s.realFolders = append(s.realFolders, realPath(absolute(folder)))
	}
	var named []map[string]string
	for _, deps := range in.Direct {
		folders := map[string]string{}
		for _, dir := range deps.Packages {
			if folder, name, _ := splitPackage(absolute(dir)); folders[name] == "" {
				folders[name] = folder
			}
		}
		for _, importer := range deps.Importers {
			if s.direct[importer] == nil {
				s.direct[importer] = folders
			}
		}
		named = append(named, folders)
	}
	s.react = s.chooseReact(named)
	return s
}

// splitPackage splits a/node_modules/@b/c/d.js, at its last node_modules, into a/node_modules, @b/c and /d.js.
func splitPackage(file string) (folder, name, rest string) {
	i := strings.LastIndex(file, separator+nodeModules+separator)
	if i < 0 {
		return "", "", file
	}
	folder = file[:i+len(separator+nodeModules)]
	name = PackageName(filepath.ToSlash(file[len(folder)+1:]))
	return folder, name, file[len(folder)+1+len(name):]
}

func has(folder, name string) bool { return exists(filepath.Join(folder, name)) }

func exists(name string) bool {
	_, err := os.Stat(name)
	return err == nil
}

func isBelow(file, dir string) bool { return file == dir || strings.HasPrefix(file, dir+separator) }

// first returns the first declared folder that has a package, or "".
func (s *packageSet) first(name string) string {
	for _, folder := range s.folders {
		if has(folder, name) {
			return folder
		}
	}
	return ""
}

// nearest returns the folder in which Node would find a package from a dir, or "". A declared package
// sees only declared ones; one that a link led to sees whatever lies around it.
func (s *packageSet) nearest(from, name string) string {
	for dir := from; ; dir = filepath.Dir(dir) {
		if folder := filepath.Join(dir, nodeModules); filepath.Base(dir) != nodeModules && has(folder, name) {
			if s.folderOf(from) != "" && s.folderOf(folder) == "" {
				return ""
			}
			return folder
		}
		if dir == filepath.Dir(dir) {
			return ""
		}
	}
}

// supplier returns the folder that supplies a package to an importer whose own copy, if it has one, is in own.
func (s *packageSet) supplier(name, own string) string {
	if shared := s.shared(name, own); shared != "" {
		return shared
	}
	if own != "" {
		return own
	}
	return s.first(name)
}

// folderOf returns the declared folder that holds a file, or "".
func (s *packageSet) folderOf(file string) string {
	for _, folder := range s.folders {
		if isBelow(file, folder) {
			return folder
		}
	}
	return ""
}

// portableName names a file of a package without the place where that is installed. It is "" for any other file.
func (s *packageSet) portableName(file string) string {
	if folder := s.folderOf(file); folder != "" {
		return nodeModules + filepath.ToSlash(file[len(folder):])
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for dir := file; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if name := s.linked[dir]; name != "" {
			return nodeModules + "/" + name + filepath.ToSlash(file[len(dir):])
		}
	}
	return ""
}

// remapsForBrowser reports whether the package around a dir replaces a specifier, or leaves it out, in browsers.
func remapsForBrowser(dir, specifier string) bool {
	for ; dir != filepath.Dir(dir) && filepath.Base(dir) != nodeModules; dir = filepath.Dir(dir) {
		if replacements, ok := readManifest(dir).Browser.(map[string]any); ok {
			return replacements[specifier] != nil
		}
	}
	return false
}
