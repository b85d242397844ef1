package action

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"rules_jac/compiler/driver"
)

// writeDesktop copies each source, a file or a folder, to its name in the output. The folder holds
// no links, so it can be moved. main names the page among them.
func writeDesktop(r *request) error {
	files := driver.Files{}
	for _, source := range r.unit.Sources {
		if err := readInput(source, files); err != nil {
			return err
		}
	}
	if _, ok := files[r.main]; !ok {
		return driver.Usagef("%s has no page to show in a window; give its main module a client component named app", r.unit.Label)
	}
	if err := driver.WriteFiles(r.out, files); err != nil {
		return err
	}
	// Bazel does not track which inputs are executable, and gives that mode to all of its outputs.
	for name := range files {
		if err := os.Chmod(filepath.Join(r.out, name), 0o755); err != nil {
			return err
		}
	}
	return nil
}

func readInput(source driver.Source, into driver.Files) error {
	info, err := os.Stat(source.Path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil // an empty folder is missing in a sandbox
	case err != nil:
		return err
	case !info.IsDir():
		into[source.Name], err = os.ReadFile(source.Path)
		return err
	}
	entries, err := os.ReadDir(source.Path)
	for _, entry := range entries {
		inner := driver.Source{Name: path.Join(source.Name, entry.Name()), Path: filepath.Join(source.Path, entry.Name())}
		if err := readInput(inner, into); err != nil {
			return err
		}
	}
	return err
}
