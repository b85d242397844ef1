package driver

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"rules_jac/compiler/backend/na"
	"rules_jac/compiler/bindgen"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/driver/scratch"
	"rules_jac/compiler/driver/toolchain"
	"rules_jac/compiler/internal/work"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

const irSuffix = ".ll"

// nativeUnit is a module in LLVM IR.
type nativeUnit struct {
	lowered
	text []byte
}

func nativeOptions(target *toolchain.Target, mode toolchain.Mode) na.Options {
	return na.Options{Triple: target.Triple, Debug: mode.Debug, Optimize: mode.Optimize}
}

// compileNative compiles the roots and what they import. If the program is sealed, no other code
// that is linked with it imports its modules.
func (a *analysis) compileNative(roots []*modules.Module, target *toolchain.Target, mode toolchain.Mode, sealed bool) ([]nativeUnit, diag.List) {
	all, diags := a.lower(roots, syntax.Native)
	imported := map[*types.Module]bool{}
	for _, l := range all {
		for _, m := range l.code.Imports {
			imported[m] = true
		}
	}
	units, found := phase(all, lowered.start, "compiling this module to LLVM IR", func(l lowered) (nativeUnit, diag.List) {
		opts := nativeOptions(target, mode)
		opts.Sealed, opts.Dynamic = sealed && !imported[l.code.Symbol], a.Dynamic
		if a.Coverage {
			opts.CoveragePath = a.shown
		}
		text, diags := na.Compile(l.code, opts)
		return nativeUnit{l, text}, diags
	})
	return slices.DeleteFunc(units, func(u nativeUnit) bool { return u.text == nil }), append(diags, found...)
}

// symbolClashes checks what each module that was asked for would be linked with.
func (a *analysis) symbolClashes(units []nativeUnit) (diags diag.List) {
	imports := map[*types.Module][]*types.Module{}
	for _, u := range units {
		imports[u.code.Symbol] = u.code.Imports
	}
	covered := map[*types.Module]bool{}
	for _, u := range units {
		if !covered[u.code.Symbol] {
			linked, seen := []*types.Module{u.code.Symbol}, map[*types.Module]bool{u.code.Symbol: true}
			for i := 0; i < len(linked); i++ {
				for _, m := range imports[linked[i]] {
					if !seen[m] {
						seen[m], covered[m], linked = true, true, append(linked, m)
					}
				}
			}
			diags = append(diags, na.CheckSymbols(linked)...)
		}
	}
	return diags
}

// LLVM compiles the native code: NAME.ll for each module, by its dotted name. The program is sealed
// if no other target that is linked with it imports its modules.
func (p *Program) LLVM(target *toolchain.Target, mode toolchain.Mode, sealed bool) (Files, error) {
	a, err := p.typed()
	if err != nil {
		return nil, err
	}
	units, diags := a.compileNative(p.Modules, target, mode, sealed)
	return irFiles(units), p.failure(diags)
}

func irFiles(units []nativeUnit) Files {
	files := Files{}
	for _, u := range units {
		files[u.source.Name+irSuffix] = u.text
	}
	return files
}

// nativeProgram is all the code of an artifact.
type nativeProgram struct {
	*Artifact
	units  []nativeUnit
	target *toolchain.Target
	mode   toolchain.Mode
}

// native compiles an artifact that starts from the roots.
func (p *local) native(kind ArtifactKind, roots []*modules.Module, opts Options) (*nativeProgram, error) {
	target, err := opts.target()
	if err != nil {
		return nil, err
	}
	a, err := p.typed()
	if err != nil {
		return nil, err
	}
	units, diags := a.compileNative(roots, target, opts.Mode, kind < SharedLibrary)
	if kind != Bridge {
		diags = append(diags, a.callsWithoutHost(units)...)
	}
	n := &nativeProgram{Artifact: &Artifact{kind: kind, main: a.checked[roots[0].Name].Symbol, program: p.Program}, units: units, target: target, mode: opts.Mode}
	for _, m := range roots {
		n.roots = append(n.roots, a.checked[m.Name].Symbol)
	}
	for _, u := range units {
		n.linked = append(n.linked, u.code.Symbol)
	}
	return n, p.failure(append(diags, na.CheckSymbols(n.linked)...))
}

// link builds the program in a scratch folder, and returns the path of the result. The extra
// inputs are C sources, objects and libraries.
func (n *nativeProgram) link(h *Host, temp string, link toolchain.Link, extra []string) (string, error) {
	link.Mode, link.Output = n.mode, filepath.Join(temp, "program")
	return link.Output, scratch.Interruptible(func() error {
		tc, err := h.toolchain(n.target)
		if err != nil {
			return err
		}
		if err := n.compileObjects(tc, temp, &link, extra); err != nil {
			return err
		}
		if link.Inputs != nil {
			link.Driver = findCXX(n.target)
		}
		return n.Link(tc, link)
	})
}

// compileObjects compiles the units and the C sources in parallel, and adds every input to the link.
func (n *nativeProgram) compileObjects(tc *toolchain.Toolchain, temp string, link *toolchain.Link, extra []string) error {
	var jobs []func() error
	job := func(compile func(object string) error) {
		object := filepath.Join(temp, strconv.Itoa(len(jobs))+".o")
		link.Objects, jobs = append(link.Objects, object), append(jobs, func() error { return compile(object) })
	}
	for _, u := range n.units {
		job(func(object string) error { return codegen(tc, n.mode, u.text, object) })
	}
	for _, input := range extra {
		if filepath.Ext(input) == ".c" {
			job(func(object string) error { return tc.CompileC(n.mode, nil, input, object) })
		} else {
			link.Inputs = append(link.Inputs, input)
		}
	}
	return errors.Join(work.Map(jobs, func(job func() error) error { return job() })...)
}

func codegen(tc *toolchain.Toolchain, mode toolchain.Mode, text []byte, object string) error {
	if err := os.WriteFile(object+irSuffix, text, 0o666); err != nil {
		return err
	}
	return tc.Codegen(mode, object+irSuffix, object)
}

// runNative runs the main module or, if there are any, the tests of the tested modules.
func (p *local) runNative(h *Host, tested []*modules.Module, args []string, opts Options) error {
	kind, roots := Executable, p.Modules[:1]
	if tested != nil {
		kind, roots = TestBinary, tested
	}
	if host, _ := toolchain.Host(); opts.Target != nil && opts.Target != host && opts.Target.Format != toolchain.Wasm {
		return Usagef("this machine cannot run a program for %s; build it instead", opts.Target.Name)
	}
	n, err := p.native(kind, roots, opts)
	if err != nil {
		return err
	}
	n.findLibrary = p.librariesBesideSources()
	return scratch.With(func(temp string) error {
		program, err := n.link(h, temp, toolchain.Link{}, nil)
		if err != nil {
			return err
		}
		name := p.shown(roots[0].Files[0].Source.Path)
		if n.target == toolchain.Wasm32 {
			return h.node(bindgen.WasmRunner(), append([]string{program, name}, args...))
		}
		return h.run(program, name, args)
	})
}

// librariesBesideSources finds C libraries for a program that runs from a temporary folder, as if it
// stood beside the module that names them, or beside the main one.
func (p *local) librariesBesideSources() func(*types.Module, toolchain.Library, *toolchain.Target) string {
	return func(user *types.Module, library toolchain.Library, target *toolchain.Target) string {
		file, folder := library.Locate(target)
		at := slices.IndexFunc(p.Modules, func(m *modules.Module) bool { return m.Name == user.Name })
		for _, base := range []string{filepath.Dir(p.headPath(p.Modules[at])), p.roots[0]} {
			if path := filepath.Join(base, folder, file); !filepath.IsAbs(file) && exists(path) {
				return path
			}
		}
		return library.Name
	}
}
