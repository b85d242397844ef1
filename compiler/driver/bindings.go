package driver

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"rules_jac/compiler/abi"
	"rules_jac/compiler/bindgen"
	"rules_jac/compiler/driver/toolchain"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// Binding says how a library is offered to another language.
type Binding struct {
	Language *bindgen.Language
	Name     string // of its files
	Prefix   string // of its symbols; the default is the name
}

func (b *Binding) prefix() string {
	if b.Prefix == "" {
		return abi.Identifier(b.Name)
	}
	return b.Prefix
}

// file returns the name of the library's file.
func (b *Binding) file(target *toolchain.Target) string {
	switch b.Language.Host {
	case bindgen.Wasm:
		return b.Name + ".wasm"
	case bindgen.Node:
		return b.Name + ".node"
	}
	return target.SharedName(b.Name)
}

// Bind makes the artifact, which is a library, that of a binding. Without a main module, one with the
// binding's name serves as that.
func (a *Artifact) Bind(b Binding, target *toolchain.Target) error {
	switch prefix := b.prefix(); {
	case prefix != abi.Identifier(prefix):
		return Usagef("the prefix %q must be a C identifier that starts with a letter", prefix)
	case slices.Contains([]string{"jac", "jrt"}, strings.Split(prefix, "_")[0]):
		return Usagef("the prefix %q belongs to the Jac runtime; set another", prefix)
	case (b.Language.Host == bindgen.Wasm) != (target == toolchain.Wasm32):
		return Usagef("a binding for %s cannot use a library for %s", b.Language.Name, target.Name)
	}
	for _, m := range a.linked {
		if a.main == nil && (m.Name == b.Name || strings.HasSuffix(m.Name, "."+b.Name)) {
			a.main = m
		}
	}
	a.binding = &b
	return nil
}

// BindingFiles returns the binding's own files. file names its library, which a build system may link.
func (a *Artifact) BindingFiles(file string, linked bool, target *toolchain.Target) (Files, error) {
	return a.generate(a.binding.Language, a.binding.Name, bindgen.Library{File: file, Linked: linked}, target)
}

// Bindings describes a call of "jacc bindings".
type Bindings struct {
	Options
	Languages []*bindgen.Language // several get a folder each
	Prefix    string
	File      string
	Extra     []string // C sources, objects and libraries to link in
	Output    string

	NoLibrary bool // leave the library out
	Check     bool // write nothing, and fail if that would change something
}

// Bindings writes a library and its bindings.
func (h *Host) Bindings(b Bindings) error {
	if err := checkExtraInputs(b.Extra); err != nil {
		return err
	}
	p, surface, err := h.openLibrary(b.File)
	if err != nil {
		return err
	}
	all := Files{}
	for _, language := range b.Languages {
		files, err := b.build(h, p, *surface, language)
		if err != nil {
			return err
		}
		for name, data := range files {
			if len(b.Languages) > 1 {
				name = path.Join(language.Name, name)
			}
			all[name] = data
		}
	}
	if b.Check {
		return h.reportStale(b.Output, all)
	}
	return publish(b.Output, all, "")
}

// openLibrary checks a file and what it imports, and returns them as a library that is not yet compiled.
func (h *Host) openLibrary(file string) (*local, *Artifact, error) {
	space := syntax.Native
	g, err := mainGroup(file, &space)
	if err != nil {
		return nil, nil, err
	}
	p, err := h.load(g, false, Mods{})
	if err != nil {
		return nil, nil, err
	}
	if err := p.requireCode(syntax.Native); err != nil {
		return nil, nil, err
	}
	a, err := p.typed()
	if err != nil {
		return nil, nil, err
	}
	library := &Artifact{kind: SharedLibrary, main: a.checked[p.main().Name].Symbol, program: p.Program}
	all, diags := a.lower(p.Modules[:1], syntax.Native)
	for _, l := range all {
		library.linked = append(library.linked, l.code.Symbol)
	}
	return p, library, p.failure(diags)
}

func (b Bindings) build(h *Host, p *local, library Artifact, language *bindgen.Language) (Files, error) {
	if language.Host == bindgen.Wasm && (b.Target == nil || len(b.Languages) > 1) {
		b.Target = toolchain.Wasm32
	}
	target, err := b.target()
	if err != nil {
		return nil, err
	}
	stem, _ := modules.SplitName(filepath.ToSlash(b.File))
	if err := library.Bind(Binding{Language: language, Name: stem.Base, Prefix: b.Prefix}, target); err != nil {
		return nil, err
	}
	file := library.binding.file(target)
	files, err := library.BindingFiles(file, false, target)
	if err != nil || b.NoLibrary {
		return files, err
	}
	n, err := p.native(SharedLibrary, p.Modules[:1], b.Options)
	if err != nil {
		return nil, err
	}
	n.binding = library.binding
	files[file], err = n.build(h, file, b.Extra)
	return files, err
}

// reportStale names each of the files that a folder lacks or holds in another form.
func (h *Host) reportStale(folder string, files Files) error {
	var report strings.Builder
	for _, name := range slices.Sorted(maps.Keys(files)) {
		file := filepath.Join(folder, name)
		if data, err := os.ReadFile(file); err != nil {
			fmt.Fprintf(&report, "jacc: %s is stale: %v\n", file, reason(err))
		} else if !bytes.Equal(data, files[name]) {
			fmt.Fprintf(&report, "jacc: %s is stale\n", file)
		}
	}
	if report.Len() == 0 {
		return nil
	}
	if _, err := fmt.Fprint(h.Stderr, &report); err != nil {
		return err
	}
	return ProgramExit(ExitSource)
}

// ABIDiff prints how the surface of one library differs from that of an older one, and fails if that breaks callers.
func (h *Host) ABIDiff(old, current string) error {
	var surfaces []*abi.Surface
	for _, file := range []string{old, current} {
		_, library, err := h.openLibrary(file)
		if err != nil {
			return err
		}
		library.binding = &Binding{Language: bindgen.Lookup("c")}
		surface, err := library.lower("", toolchain.Targets[0]) // a surface is the same on every target
		if err != nil {
			return err
		}
		surfaces = append(surfaces, surface)
	}
	broken, added := abi.Compare(surfaces[0], surfaces[1])
	var report strings.Builder
	for _, line := range broken {
		report.WriteString("breaking: " + line + "\n")
	}
	for _, line := range added {
		report.WriteString("compatible: " + line + "\n")
	}
	if _, err := fmt.Fprint(h.Stdout, &report); err != nil || broken == nil {
		return err
	}
	return ProgramExit(ExitSource)
}
