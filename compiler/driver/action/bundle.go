package action

import (
	"os"

	"rules_jac/compiler/bundle"
	"rules_jac/compiler/driver"
)

func writeBundle(r *request) error {
	files, err := r.clientFiles()
	if err != nil {
		return err
	}
	if r.kind == "optional" && !driver.HasApp(files, r.main) {
		return os.MkdirAll(r.out, 0o777)
	}
	in := bundle.Inputs{Files: files, NodeModules: r.nodeModules}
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
