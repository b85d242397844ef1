package action

import (
	"encoding/json"
	"io/fs"
	"os"
	"strings"

	"rules_jac/compiler/bundle"
	"rules_jac/compiler/driver"
)

func writeBundle(r *request) error {
	in, err := r.bundleInputs()
	if err != nil {
		return err
	}
	if r.kind == "optional" && !driver.HasApp(in.Files, r.main) {
		return os.MkdirAll(r.out, 0o777)
	}
	if r.testPlan != "" {
		return r.bundleTests(in)
	}
	page, diags := bundle.Web(in, bundle.Page{Main: r.main, Title: r.name})
	if diags.HasErrors() {
		return &driver.SourceError{Diags: diags}
	}
	if err := diags.WriteText(r.stderr); err != nil {
		return err
	}
	return driver.WriteFiles(r.out, page)
}

func (r *request) bundleInputs() (in bundle.Inputs, err error) {
	if in.Files, err = r.clientFiles(); err != nil {
		return in, err
	}
	in.NodeModules, in.Direct = r.nodeModules, make([]bundle.DirectDeps, len(r.npmDeps))
	for i, text := range r.npmDeps {
		if err := json.Unmarshal([]byte(text), &in.Direct[i]); err != nil {
			return in, err
		}
		if in.Direct[i].Importers, err = r.logicalNames(in.Direct[i].Importers); err != nil {
			return in, err
		}
	}
	return in, nil
}

// logicalNames returns the names that clientFiles gives to the assets and the ES modules at some paths.
func (r *request) logicalNames(paths []string) (names []string, err error) {
	wanted := map[string]bool{}
	for _, path := range paths {
		wanted[path] = true
	}
	for _, asset := range r.unit.Sources {
		// An asset may be a file of a generated folder.
		for path := asset.Path; path != ""; path = path[:max(0, strings.LastIndex(path, "/"))] {
			if wanted[path] {
				names = append(names, asset.Name)
			}
		}
	}
	for _, folder := range r.inputs {
		if !wanted[folder] {
			continue
		}
		err := fs.WalkDir(os.DirFS(folder), ".", func(name string, _ fs.DirEntry, err error) error {
			names = append(names, name)
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return names, nil
}

// clientFiles merges the targets' folders of ES modules and the assets into one tree.
func (r *request) clientFiles() (files driver.Files, err error) {
	files = driver.Files{}
	for _, asset := range r.unit.Sources {
		if files[asset.Name], err = os.ReadFile(asset.Path); err != nil {
			return nil, err
		}
	}
	for _, folder := range r.inputs {
		if err := driver.AddFolder(files, os.DirFS(folder), "."); err != nil {
			return nil, err
		}
	}
	return files, r.addClientBridge(files)
}
