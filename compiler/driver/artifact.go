package driver

import (
	"path"
	"path/filepath"
	"slices"

	"rules_jac/compiler/abi"
	"rules_jac/compiler/backend/na"
	"rules_jac/compiler/boundary"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/driver/scratch"
	"rules_jac/compiler/driver/toolchain"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
)

// ArtifactKind is what native code is linked into.
type ArtifactKind uint8

// The kinds of artifact. On wasm32 each is a module: the first two export main.
const (
	Executable ArtifactKind = iota
	TestBinary
	SharedLibrary
	Bridge        // what the server, or on wasm32 the client, calls native code through
	StaticLibrary // offers C the :pub names of one target, and not those of its dependencies
)

// Artifact is the modules of an executable, a test binary or a library, known by their surfaces.
type Artifact struct {
	kind   ArtifactKind
	roots  []*types.Module // that it runs, tests or initialises
	linked []*types.Module
	own    []*types.Module // of its own target, if it comes from interface files

	main    *types.Module // of a library; may be nil
	binding *Binding      // nil for a library with plain exports
	program *Program      // nil if the modules come from interface files

	// findLibrary, if it is set, gives the name under which a module's C library is loaded.
	findLibrary func(*types.Module, toolchain.Library, *toolchain.Target) string
}

// OpenArtifact reads an artifact from the interface files of its target and of all its native
// dependencies. An executable starts at the module of main, a logical file name; a test binary
// runs the tests of the target's own modules; a shared library offers every module.
func OpenArtifact(kind ArtifactKind, own string, deps []string, main string) (*Artifact, error) {
	all, err := readInterfaces(&boundary.Set{}, append([]string{own}, deps...))
	if err != nil {
		return nil, err
	}
	name, _ := modules.SplitName(main)
	mainStem := path.Join(path.Dir(main), name.Base)
	a := &Artifact{kind: kind}
	for i, dep := range all {
		if slices.Index(all, dep) < i {
			continue
		}
		symbols, err := dep.Modules()
		if err != nil {
			return nil, err
		}
		if a.linked = append(a.linked, symbols...); i == 0 {
			a.own = symbols
		}
		for n, m := range dep.Provides() {
			if m.Stem == mainStem || main == "" && i == 0 && len(symbols) == 1 {
				a.main = symbols[n]
			}
			if kind == SharedLibrary || kind == Bridge || (kind == TestBinary || kind == StaticLibrary) && i == 0 || kind == Executable && m.Stem == mainStem {
				a.roots = append(a.roots, symbols[n])
			}
		}
	}
	if kind == Executable && a.roots == nil {
		return nil, Usagef("the main file %s is not a module of %s or of its dependencies", main, all[0].Label())
	}
	return a, a.failure(na.CheckSymbols(a.linked))
}

// start returns the LLVM IR that starts the artifact, and the symbols that the linker must export.
func (a *Artifact) start(name string, target *toolchain.Target, mode toolchain.Mode) (text []byte, exports []string, err error) {
	opts := nativeOptions(target, mode)
	var surface *abi.Surface
	switch a.kind {
	case Executable:
		text = na.Program(a.roots[0], opts)
	case TestBinary:
		text = na.TestProgram(a.roots, opts)
	default:
		if surface, err = a.lower(name, target); err != nil {
			return nil, nil, err
		}
		text = na.Library(a.roots, surface, opts)
	}
	return text, exportsOf(surface, target), nil
}

// Link links the objects of the modules. It adds the code that starts them, the exports and the C libraries.
func (a *Artifact) Link(tc *toolchain.Toolchain, link toolchain.Link) error {
	if a.kind == Bridge {
		return a.linkBridge(tc, link)
	}
	text, exports, err := a.start("", tc.Target, link.Mode)
	if err != nil {
		return err
	}
	link.Shared, link.Exports, link.Libraries = a.kind == SharedLibrary, exports, a.libraries(tc.Target)
	return scratch.With(func(temp string) error {
		start := filepath.Join(temp, "start.o")
		if err := codegen(tc, toolchain.Mode{Optimize: link.Optimize && link.Shared}, text, start); err != nil {
			return err
		}
		link.Objects = append([]string{start}, link.Objects...)
		return tc.Link(link)
	})
}

// wasmConstructors is always exported. Unless the host can run them, the linker has every export run them again.
const wasmConstructors = "__wasm_call_ctors"

// exportsOf lists the exports of a library, or of a program if the surface is nil.
func exportsOf(surface *abi.Surface, target *toolchain.Target) []string {
	switch wasm := target.Format == toolchain.Wasm; {
	case wasm && surface == nil:
		return []string{wasmConstructors, "main"}
	case wasm:
		return []string{wasmConstructors} // the code names the rest
	case surface == nil:
		return nil
	case surface.Script:
		return []string{na.NodeEntry}
	}
	return surface.Symbols()
}

// failure returns the errors among the diagnostics, or nil if there are none.
func (a *Artifact) failure(diags diag.List) error {
	switch {
	case a.program != nil:
		return a.program.failure(diags)
	case diags.HasErrors():
		return &SourceError{diags.Sorted()}
	}
	return nil
}

func (a *Artifact) libraries(target *toolchain.Target) (all []toolchain.Library) {
	for _, m := range a.linked {
		for _, member := range m.Members {
			if f, ok := member.(*types.Func); ok && f.Library != "" {
				library := toolchain.Library{Name: f.Library, Symbols: []string{f.Name}}
				if a.findLibrary != nil {
					library.Name = a.findLibrary(m, library, target)
				}
				all = append(all, library)
			}
		}
	}
	return all
}
