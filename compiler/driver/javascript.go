package driver

import (
	"os"
	"path"
	"path/filepath"
	"slices"

	"rules_jac/compiler/backend/cl"
	"rules_jac/compiler/bundle"
	"rules_jac/compiler/diag"
	clruntime "rules_jac/compiler/runtime/cl"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// compileClient compiles the roots and what they import.
func (a *analysis) compileClient(roots []*modules.Module) (Files, diag.List) {
	all, diags := a.lower(roots, syntax.Client)
	outputs, found := phase(all, lowered.start, "compiling this module to JavaScript", func(l lowered) (cl.Output, diag.List) {
		return cl.Compile(l.code)
	})
	files := Files{}
	for i, l := range all {
		files[cl.Path(l.source.Name)] = []byte(outputs[i].JavaScript)
		files[cl.Path(l.source.Name)+cl.MapSuffix] = []byte(outputs[i].SourceMap)
	}
	return files, append(diags, found...)
}

// JavaScript compiles the client code. Each module gives an ES module, at cl.Path of its name, and a source map.
func (p *Program) JavaScript() (Files, error) { return p.javaScript(p.Modules) }

func (p *Program) javaScript(roots []*modules.Module) (Files, error) {
	a, err := p.typed()
	if err != nil {
		return nil, err
	}
	files, diags := a.compileClient(roots)
	return files, p.failure(diags)
}

// clientFiles compiles the roots, with the native code that they call.
func (p *local) clientFiles(roots []*modules.Module) (Files, error) {
	files, err := p.javaScript(roots)
	if err != nil {
		return nil, err
	}
	return files, p.addClientBridge(files)
}

// bundleInputs compiles the roots, and lets the bundler read scripts and assets where they are.
func (p *local) bundleInputs(roots []*modules.Module) (bundle.Inputs, error) {
	files, err := p.clientFiles(roots)
	in := bundle.Inputs{Files: files, NodeModules: nodeModules(p.roots[0]), Source: p.source}
	in.Direct = bundle.DeclaredDeps(in.NodeModules)
	in.Read = func(name string) ([]byte, bool) {
		data, err := os.ReadFile(modules.FileAt(p.roots[0], name))
		return data, err == nil
	}
	return in, err
}

// source returns the Jac file with a logical path, or nil.
func (p *Program) source(logical string) *diag.Source {
	for _, m := range p.Modules {
		for _, file := range m.Files {
			if file.Source.Path == logical {
				return file.Source
			}
		}
	}
	return nil
}

// nodeModules returns the folders of npm packages: those in and above a folder, then the default ones.
func nodeModules(folder string) []string {
	var candidates []string
	for _, above := range ancestors(folder) {
		candidates = append(candidates, filepath.Join(above, "node_modules"))
	}
	candidates = append(candidates, filepath.SplitList(os.Getenv("JACC_NODE_MODULES"))...)
	if cache, err := cacheFolder(); err == nil {
		candidates = append(candidates, filepath.Join(cache, "npm", "node_modules"))
	}
	return slices.DeleteFunc(candidates, func(folder string) bool { return !exists(folder) })
}

// script returns one file that runs the main module or, if there are any, the tests of the tested modules.
func (p *local) script(tested []*modules.Module) ([]byte, error) {
	roots := tested
	if tested == nil {
		roots = p.Modules[:1]
	}
	in, err := p.bundleInputs(roots)
	if err != nil {
		return nil, err
	}
	if tested == nil {
		script, diags := bundle.Script(in, p.main().Name)
		return script, p.failure(diags)
	}
	script, diags := bundle.Tests(in, moduleNames(tested))
	return script, p.failure(diags)
}

func (p *local) runJavaScript(h *Host, tested []*modules.Module, args []string) error {
	script, err := p.script(tested)
	if err != nil {
		return err
	}
	return h.node(script, args)
}

// emitJavaScript writes one script that holds all it needs or, into a folder, the separate modules.
func emitJavaScript(_ *Host, p *local, b Build) error {
	if ending := filepath.Ext(b.Output); ending == ".js" || ending == ".mjs" {
		script, err := p.script(nil)
		if err != nil {
			return err
		}
		return publish(filepath.Dir(b.Output), Files{filepath.Base(b.Output): script}, "")
	}
	files, err := p.clientFiles(p.Modules[:1])
	if err != nil {
		return err
	}
	for name, file := range p.Assets {
		if files[name], err = os.ReadFile(file); err != nil {
			return Usagef("cannot read %s: %v", file, reason(err))
		}
	}
	if err := addClientRuntime(files); err != nil {
		return err
	}
	if !exists(filepath.Join(b.Output, packageFile)) {
		files[packageFile] = []byte(esPackage)
	}
	return publish(b.Output, files, "")
}

const packageFile, esPackage = "package.json", `{ "type": "module", "main": "index.js" }` + "\n"

// addClientRuntime adds the runtime as the npm packages that compiled modules import.
func addClientRuntime(files Files) error {
	const folder = "node_modules/@jac/files/"
	runtime := Files{packageFile: []byte(esPackage)}
	if err := AddFolder(runtime, clruntime.Files, "."); err != nil {
		return err
	}
	for name, data := range runtime {
		files[folder+name] = data
	}
	for specifier, entry := range clruntime.Entries {
		files["node_modules/"+specifier+"/"+packageFile] = []byte(esPackage)
		files["node_modules/"+specifier+"/index.js"] = []byte(`export * from "../files/` + entry + `";` + "\n")
	}
	return nil
}

func emitBundle(_ *Host, p *local, b Build) error {
	in, err := p.bundleInputs(p.Modules[:1])
	if err != nil {
		return err
	}
	files, err := p.web(in)
	if err != nil {
		return err
	}
	return publish(b.Output, files, "")
}

// web returns the files of the main module's page.
func (p *local) web(in bundle.Inputs) (Files, error) {
	const static = "assets"
	assets := Files{}
	if err := AddFolder(assets, os.DirFS(p.roots[0]), static); err != nil && exists(filepath.Join(p.roots[0], static)) {
		return nil, Usagef("cannot read %s: %v", p.shown(static), reason(err))
	}
	for name, data := range assets {
		in.Files[path.Join(path.Dir(cl.Path(p.main().Name)), name)] = data
	}
	files, diags := bundle.Web(in, bundle.Page{Main: p.main().Name})
	return files, p.failure(diags)
}
