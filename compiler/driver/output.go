package driver

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"rules_jac/compiler/driver/scratch"
)

// WriteFiles writes files under a folder.
func WriteFiles(folder string, files Files) error {
	if err := makeFolders(folder, files); err != nil {
		return err
	}
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o666); err != nil {
			return err
		}
	}
	return nil
}

func makeFolders(folder string, files Files) error {
	made := map[string]bool{}
	for name := range files {
		if parent := filepath.Dir(name); !made[parent] {
			made[parent] = true
			if err := os.MkdirAll(filepath.Join(folder, parent), 0o777); err != nil {
				return err
			}
		}
	}
	return nil
}

// publish puts files into a folder of the user's, all or none of them, and leaves what else is there.
// The file that executable names, if any, may be run.
func publish(folder string, files Files, executable string) error {
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if err := checkWritable(filepath.Join(folder, name)); err != nil {
			return err
		}
	}
	// The files are made on the same file system and then renamed, which does not run out of space.
	err := scratch.In(nearestExisting(folder), func(temp string) error {
		staging := filepath.Join(temp, "files")
		if err := WriteFiles(staging, files); err != nil {
			return err
		}
		if executable != "" {
			if err := makeExecutable(filepath.Join(staging, executable)); err != nil {
				return err
			}
		}
		return moveFiles(files, staging, folder)
	})
	if err != nil {
		return Usagef("cannot write to %s: %v", folder, reason(err))
	}
	return nil
}

// moveFiles makes every folder, which is what may fail, before it moves the first file.
func moveFiles(files Files, from, to string) error {
	if !exists(to) && os.Rename(from, to) == nil {
		return nil
	}
	if err := makeFolders(to, files); err != nil {
		return err
	}
	for name := range files {
		if err := os.Rename(filepath.Join(from, name), filepath.Join(to, name)); err != nil {
			return err
		}
	}
	return nil
}

// checkWritable refuses a path at which something other than a plain file is in the way.
func checkWritable(path string) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return Usagef("cannot write %s: %v", path, reason(err))
	case info.IsDir():
		return Usagef("cannot write %s: it is a folder", path)
	case !info.Mode().IsRegular():
		return Usagef("cannot write %s: it is not a plain file", path)
	}
	return nil
}

func nearestExisting(folder string) string {
	all := ancestors(folder)
	return all[max(0, slices.IndexFunc(all, exists))]
}

// makeExecutable lets whoever may read a file run it.
func makeExecutable(path string) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	return os.Chmod(path, info.Mode()|info.Mode()&0o444>>2)
}
