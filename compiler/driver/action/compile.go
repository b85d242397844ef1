package action

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"rules_jac/compiler/backend/sv"
	"rules_jac/compiler/driver"
)

// load reads the sources of the request's unit against its dependencies' interfaces.
func (r *request) load() (*driver.Program, error) {
	direct := map[string]bool{}
	for _, path := range r.direct {
		direct[path] = true
	}
	for _, path := range r.interfaces {
		r.unit.Deps = append(r.unit.Deps, driver.Dep{Path: path, Direct: direct[path]})
	}
	return r.unit.Load()
}

// compile runs a backend. The unit's warnings are shown by the action of its own codespace alone.
func (r *request) compile(space string, backend func(*driver.Program) (driver.Files, error)) (driver.Files, error) {
	p, err := r.load()
	if err != nil {
		return nil, err
	}
	files, err := backend(p)
	if warnings := p.Warnings(); err == nil && len(warnings) > 0 && space == r.unit.Default.String() && !r.deferErrors {
		err = warnings.WriteText(r.stderr)
	}
	return files, err
}

// writeDeclared puts each file where the rule declared it.
func (r *request) writeDeclared(files driver.Files) error {
	for _, file := range r.files {
		data, ok := files[file.Name]
		if !ok {
			return fmt.Errorf("the rules expect %s, which the compiler did not produce", file.Name)
		}
		if err := os.WriteFile(file.Path, data, 0o666); err != nil {
			return err
		}
	}
	return nil
}

func writeInterface(r *request) error {
	p, err := r.load()
	if err != nil {
		return err
	}
	data, err := p.Interface()
	if err != nil {
		return err
	}
	return os.WriteFile(r.out, data, 0o666)
}

func writeManifest(r *request) error {
	data, err := driver.Manifest(r.interfaces)
	if err != nil {
		return err
	}
	return os.WriteFile(r.out, data, 0o666)
}

func compilePython(r *request) error {
	files, err := r.compile("sv", pythonBesideSources)
	if err != nil {
		return err
	}
	return r.writeDeclared(files)
}

// pythonBesideSources names each output after its source's path, whichever import root names its module.
func pythonBesideSources(p *driver.Program) (driver.Files, error) {
	byModule, err := p.Python()
	files := driver.Files{}
	for _, m := range p.Modules {
		for _, ending := range []string{sv.PythonSuffix, sv.StubSuffix, sv.TestsSuffix} {
			files[strings.ReplaceAll(m.Stem, ".", "_")+ending] = byModule[sv.Stem(m)+ending]
		}
	}
	return files, err
}

func compileJavaScript(r *request) error {
	files, err := r.compile("cl", (*driver.Program).JavaScript)
	if err != nil {
		return err
	}
	return driver.WriteFiles(r.out, files)
}

func compileLLVM(r *request) error {
	files, err := r.compile("na", func(p *driver.Program) (driver.Files, error) {
		p.Coverage = r.coverage
		p.Dynamic = r.bridgeLibrary.dynamic
		return p.LLVM(r.target, r.mode, r.sealed)
	})
	if refusal := (*driver.SourceError)(nil); r.deferErrors && errors.As(err, &refusal) {
		files, err = driver.Files{deferredErrors: []byte(refusal.Error())}, nil
	}
	if err != nil {
		return err
	}
	return driver.WriteFiles(r.out, files)
}
