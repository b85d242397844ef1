package bundle

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// home is where an installed package really lies, among its own dependencies.
//
// pnpm and rules_js install node_modules/a as a link to node_modules/STORE/a@1/node_modules/a, and a's
// dependencies lie beside that. A workspace is a link too. So a link to a package must be followed. A link to a
// file must not: a Bazel sandbox is made of those, and they lead out of it.
type home struct {
	dir string
	err error
}

// realPath leaves a path as it is if nothing is there.
func realPath(name string) string {
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		return resolved
	}
	return name
}

// homeOf finds the home of a package in a folder, and admits the files there to the bundle.
func (s *packageSet) homeOf(folder, name string) home {
	dir := filepath.Join(folder, name)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	found, known := s.homes[dir]
	if known {
		return found
	}
	if info, err := os.Lstat(dir); err == nil && info.Mode()&fs.ModeSymlink != 0 && exists(dir+separator+".") {
		found.dir = s.asDeclared(realPath(dir))
	} else {
		found = s.homeInStore(dir)
	}
	// Of two aliases the lesser wins, whichever is imported first.
	if other := s.linked[found.dir]; s.folderOf(found.dir) == "" && (other == "" || name < other) {
		s.linked[found.dir] = name
	}
	s.homes[dir] = found
	return found
}

// atHome returns the path of a package's file in that package's home.
func (s *packageSet) atHome(file string) (string, error) {
	folder, name, rest := splitPackage(file)
	if folder == "" {
		return file, nil
	}
	found := s.homeOf(folder, name)
	return found.dir + rest, found.err
}

// asDeclared spells a real path from the declared folder that holds it, so that a file has one name.
func (s *packageSet) asDeclared(resolved string) string {
	for i, folder := range s.realFolders {
		if isBelow(resolved, folder) {
			return s.folders[i] + resolved[len(folder):]
		}
	}
	return resolved
}

// homeInStore finds the home of a package that was a link into pnpm's store until Bazel's glob made a copy of it.
// That is the entry of the store with the same package.json. Any other package is at home.
func (s *packageSet) homeInStore(dir string) home {
	store := ""
	for _, folder := range s.folders {
		if candidate := filepath.Join(folder, ".pnpm"); isBelow(dir, filepath.Dir(folder)) && len(candidate) > len(store) && exists(candidate) {
			store = candidate
		}
	}
	if store == "" {
		return home{dir: dir}
	}
	description := filepath.Join(dir, "package.json")
	text, err := os.ReadFile(description)
	if err != nil {
		return home{dir: dir}
	}
	entries, err := os.ReadDir(store)
	if err != nil {
		return home{dir, err}
	}
	name := readManifest(dir).Name
	var matches []string
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), strings.ReplaceAll(name, "/", "+")+"@") {
			candidate := filepath.Join(store, entry.Name(), nodeModules, name)
			if other, err := os.ReadFile(filepath.Join(candidate, "package.json")); err == nil && bytes.Equal(other, text) {
				matches = append(matches, candidate)
			}
		}
	}
	switch {
	case len(matches) == 0 || slices.Contains(matches, dir):
		return home{dir: dir}
	case len(matches) == 1:
		return home{dir: matches[0]}
	}
	// One version is stored once for each set of peers. Only a sandbox's links still tell which is meant.
	for _, match := range matches {
		if realPath(filepath.Join(match, "package.json")) == realPath(description) {
			return home{dir: match}
		}
	}
	return home{dir, fmt.Errorf("pnpm's store has %s with several sets of peers, and these copies do not say which is meant", name)}
}
