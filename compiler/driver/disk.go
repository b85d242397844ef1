package driver

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules"
)

const codeUnreadable diag.Code = "E4003"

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

// AddFolder adds the files under a folder, by their paths in the file system.
func AddFolder(files Files, from fs.FS, folder string) error {
	return fs.WalkDir(from, folder, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name], err = fs.ReadFile(from, name)
		}
		return err
	})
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
