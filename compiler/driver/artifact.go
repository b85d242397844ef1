package driver

import (
	"path"
	"path/filepath"
	"slices"

	"rules_jac/compiler/backend/na"
	"rules_jac/compiler/boundary"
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
)

// hostCalls are the runtime's functions that every library exports.
var hostCalls = []string{"jac_retain", "jac_release", "jac_last_error"}

// Artifact is the modules of an executable, a test binary or a library, known by their surfaces.
type Artifact struct {
	kind   ArtifactKind
	roots  []*types.Module // that it runs, tests or initialises
	linked []*types.Module

	// findLibrary, if it is set, gives the name under which a module's C library is loaded.
	findLibrary func(*types.Module, toolchain.Library, *toolchain.Target) string
}

// OpenArtifact reads an artifact from the interface files of its target and of all its native
// dependencies. An executable starts at the module of main, a logical file name; a test binary
// runs the tests of the target's own modules; a library offers every module.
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
		a.linked = append(a.linked, symbols...)
		for n, m := range dep.Provides() {
			if kind == SharedLibrary || kind == TestBinary && i == 0 || kind == Executable && m.Stem == mainStem {
				a.roots = append(a.roots, symbols[n])
			}
		}
	}
	if kind == Executable && a.roots == nil {
		return nil, Usagef("the main file %s is not a module of %s or of its dependencies", main, all[0].Label())
	}
	if diags := na.CheckSymbols(a.linked); diags.HasErrors() {
		return nil, &SourceError{diags.Sorted()}
	}
	return a, nil
}

// start returns the LLVM IR that starts the artifact.
func (a *Artifact) start(target *toolchain.Target, mode toolchain.Mode) []byte {
	opts := nativeOptions(target, mode)
	switch a.kind {
	case Executable:
		return na.Program(a.roots[0], opts)
	case TestBinary:
		return na.TestProgram(a.roots, opts)
	default:
		return na.Library(a.roots, opts)
	}
}

// Link links the objects of the modules. It adds the code that starts them, the exports and the C libraries.
func (a *Artifact) Link(tc *toolchain.Toolchain, link toolchain.Link) error {
	link.Shared, link.Exports, link.Libraries = a.kind == SharedLibrary, a.exports(tc.Target), a.libraries(tc.Target)
	return scratch.With(func(temp string) error {
		start := filepath.Join(temp, "start.o")
		if err := codegen(tc, toolchain.Mode{}, a.start(tc.Target, link.Mode), start); err != nil {
			return err
		}
		link.Objects = append([]string{start}, link.Objects...)
		return tc.Link(link)
	})
}

func (a *Artifact) exports(target *toolchain.Target) (names []string) {
	if target.Format == toolchain.Wasm {
		// Unless the host can run the constructors, the linker has every export run them again.
		names = []string{"__wasm_call_ctors"}
		if a.kind != SharedLibrary {
			names = append(names, "main")
		}
	}
	if a.kind != SharedLibrary {
		return names
	}
	for _, m := range a.linked {
		for _, member := range m.Members {
			if boundary.Exported(member) {
				names = append(names, member.Declaration().Name)
			}
		}
	}
	return append(names, hostCalls...)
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
