package driver

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"rules_jac/compiler/backend/sv"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/driver/scratch"
	svruntime "rules_jac/compiler/runtime/sv"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// Python compiles the server code. Each module gives STEM.py, STEM.pyi and STEM.test.py, which is
// empty without tests. The runtime is not among them.
func (p *Program) Python() (Files, error) {
	if err := p.readDeps(); err != nil {
		return nil, err
	}
	outputs, diags := p.compilePython(p.Modules)
	files := Files{}
	for i, m := range p.Modules {
		files[sv.Stem(m)+sv.PythonSuffix] = []byte(outputs[i].Python)
		files[sv.Stem(m)+sv.StubSuffix] = []byte(outputs[i].Stub)
		files[sv.Stem(m)+sv.TestsSuffix] = []byte(outputs[i].Tests)
	}
	return files, p.failure(diags)
}

func (p *Program) compilePython(all []*modules.Module) ([]sv.Output, diag.List) {
	compiler := sv.NewCompiler(p.Modules)
	for _, m := range p.prebuilt {
		for _, member := range m.Members {
			decl := member.Declaration()
			if _, isVar := member.(*types.Var); decl.Space == syntax.Native && !isVar {
				continue // it is reached over the bridge
			}
			if !slices.ContainsFunc(m.Scope[decl.Name], func(o types.Object) bool { return o.Declaration().Space == syntax.Server }) {
				compiler.Elsewhere(m.Name, decl.Name, decl.Space)
			}
		}
	}
	return phase(all, startOf, "compiling this module to Python", compiler.Compile)
}

// standalonePython returns the modules and their runtime, ready to be imported from one folder.
func (p *local) standalonePython() (Files, error) {
	files, err := p.Python()
	if err != nil {
		return nil, err
	}
	maps.DeleteFunc(files, func(name string, _ []byte) bool { return strings.HasSuffix(name, sv.TestsSuffix) })
	return files, AddFolder(files, svruntime.Files, "jacrt")
}

// runPython runs the main module or, if there are any, the tests of the tested modules.
func (p *local) runPython(host *Host, tested []*modules.Module, args []string) error {
	launch := sv.Launch{Tested: moduleNames(tested)}
	if tested == nil {
		launch.Main = p.main().Name
	}
	return p.launchPython(host, launch, nil, func(string) []string { return args })
}

// launchPython carries out a launch from a temporary folder, which also gets the extra files.
func (p *local) launchPython(host *Host, launch sv.Launch, extra Files, args func(temp string) []string) error {
	compiled, err := p.Python()
	if err != nil {
		return err
	}
	python, err := pythonTool.find()
	if err != nil {
		return err
	}
	return scratch.With(func(temp string) error {
		const modulesFolder, script = "jac.modules/", "jac.launch.py" // with a dot, so that nothing imports them
		launch.Roots = p.roots
		for _, m := range p.Modules {
			file := filepath.Join(temp, modulesFolder, sv.Stem(m)+sv.PythonSuffix)
			launch.Modules = append(launch.Modules, sv.Placed{Name: m.Name, Source: p.headPath(m), Python: file})
		}
		files := Files{script: []byte(launch.Script())}
		for up, folder := range ancestors(p.roots[0])[1:] {
			files[modules.OuterName(up+1)+".py"] = fmt.Appendf(nil, "__path__ = [%q]\n", folder)
		}
		for name, data := range compiled {
			if !strings.HasSuffix(name, sv.StubSuffix) {
				files[modulesFolder+name] = data
			}
		}
		maps.Copy(files, extra)
		if err := p.addPythonBridge(files, nil); err != nil {
			return err
		}
		if err := p.addPythonRuntime(host, launch, files); err != nil {
			return err
		}
		if err := WriteFiles(temp, files); err != nil {
			return err
		}
		return host.run(python, python, append([]string{"-B", filepath.Join(temp, script)}, args(temp)...))
	})
}
