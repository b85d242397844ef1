package driver

import (
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"rules_jac/compiler/backend/cl"
	"rules_jac/compiler/backend/sv"
	"rules_jac/compiler/boundary"
	svruntime "rules_jac/compiler/runtime/sv"
	"rules_jac/compiler/syntax"
)

// Serve builds the program that starts at a file, with its page if it has one, and serves it until
// a signal comes. The options are the server's own.
func (h *Host) Serve(file string, options []string) error {
	server := syntax.Server
	g, err := mainGroup(file, &server)
	if err != nil {
		return err
	}
	p, err := h.load(g, false, Mods{})
	if err != nil {
		return err
	}
	extra, err := p.pageFiles()
	if err != nil {
		return err
	}
	return p.launchPython(h, sv.Launch{Main: p.main().Name, Serve: true}, extra, func(temp string) []string {
		if extra == nil {
			return options
		}
		return append(options, "--bundle", filepath.Join(temp, bundleFolder), "--manifest", filepath.Join(temp, manifestFile))
	})
}

const bundleFolder, manifestFile = "jac.bundle/", "jac.interop.json"

// pageFiles returns the bundle, and the manifest that tells the server what it calls; or nil if there is no page.
func (p *local) pageFiles() (Files, error) {
	if !p.main().Has(syntax.Client) {
		return nil, nil
	}
	in, err := p.bundleInputs(p.Modules[:1])
	if err != nil || !HasApp(in.Files, p.main().Name) {
		return nil, err
	}
	page, err := p.web(in)
	if err != nil {
		return nil, err
	}
	files := Files{}
	for name, data := range page {
		files[bundleFolder+name] = data
	}
	files[manifestFile], err = p.manifest()
	return files, err
}

func (p *Program) manifest() ([]byte, error) {
	var set boundary.Set
	encoded, err := p.Interface()
	if err == nil {
		_, err = set.Add(encoded)
	}
	if err != nil {
		return nil, err
	}
	return set.Manifest()
}

var appExport = regexp.MustCompile(`(?m)^export (?:(?:async )?function|let|class|\{.*) app[ (,;]`)

// HasApp reports whether a module, among compiled client code, has an app component to mount.
func HasApp(compiled Files, module string) bool { return appExport.Match(compiled[cl.Path(module)]) }

// serverFolders are the parts of the Python runtime that only servers and their callers import.
var serverFolders = []string{"jacrt/server", "jacrt/services", "jacrt/store", "jacrt/wire"}

// addPythonRuntime adds what a launch can import of the runtime; each file that is written delays it.
func (p *local) addPythonRuntime(h *Host, launch sv.Launch, files Files) error {
	runtime := Files{}
	if err := AddFolder(runtime, svruntime.Files, "."); err != nil {
		return err
	}
	if launch.Serve || slices.ContainsFunc(p.Modules, sv.CallsServices) {
		h.env = append(h.env, "PYTHONPATH="+serverPath())
	} else {
		maps.DeleteFunc(runtime, func(name string, _ []byte) bool { return slices.Contains(serverFolders, path.Dir(name)) })
	}
	maps.Copy(files, runtime)
	return nil
}

// serverPath returns Python's import path with the folders that may hold uvicorn at its end.
func serverPath() string {
	folders := slices.Concat(filepath.SplitList(os.Getenv("PYTHONPATH")), filepath.SplitList(os.Getenv("JACC_PYTHON_PATH")))
	return strings.Join(folders, string(filepath.ListSeparator))
}
