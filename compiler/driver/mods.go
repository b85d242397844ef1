package driver

import (
	"io"
	"os"
	"path/filepath"
	"slices"

	"rules_jac/compiler/boundary"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/driver/toolchain"
	"rules_jac/compiler/mods"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// Mods says which compile-time mods a program goes through, and whether it is one itself.
type Mods struct {
	Folders []string       // of built mods
	Trace   io.Writer      // may be nil
	Author  *mods.Manifest // set when the program is to become a mod
}

// load reads the program, and takes it through its mods.
func (p *Program) load(loader *modules.Loader, files []string, space syntax.Space, with Mods) error {
	if with.Author != nil {
		loader.Tree = mods.WithSDK(loader.Tree, loader.Roots[0])
	}
	read := func(edits *mods.Edits) *modules.Set {
		if p.edits = edits; edits != nil {
			loader.Edit = edits.Apply
		}
		if p.Set, p.loading = loader.Load(files, space); p.loading.HasErrors() {
			return nil
		}
		return p.Set
	}
	if len(with.Folders) == 0 && with.Trace == nil {
		read(nil)
	} else if err := p.runMods(with, read); err != nil {
		return err
	}
	if with.Author == nil || p.loading.HasErrors() {
		return nil
	}
	return p.becomeMod(*with.Author, read)
}

func (p *Program) runMods(with Mods, read func(*mods.Edits) *modules.Set) (err error) {
	artifacts, err := readMods(with.Folders)
	if err != nil {
		return err
	}
	diags := mods.Run(artifacts, mods.Compilation{Load: read, Trace: with.Trace, Check: func() (checked []mods.Checked) {
		// The errors in the source are found again, and reported, when the program is compiled.
		if err = p.readDeps(); err == nil {
			checked = p.analyse().forMods()
		}
		return checked
	}})
	for _, d := range diags {
		if d.IsError() {
			p.loading = append(p.loading, d)
		} else {
			p.Advice = append(p.Advice, d)
		}
	}
	// Without all of its generated code, the program would only show errors that follow from these.
	for _, m := range p.Modules {
		p.Failed[m] = p.Failed[m] || p.loading.HasErrors()
	}
	return err
}

// forMods returns the program's own modules, or nil if they have errors.
func (a *analysis) forMods() (checked []mods.Checked) {
	if a.diags.HasErrors() {
		return nil
	}
	for _, m := range a.Modules {
		checked = append(checked, mods.Checked{Source: m, Symbol: a.checked[m.Name].Symbol, Info: a.checked[m.Name].Info})
	}
	return checked
}

func readMods(folders []string) (artifacts []mods.Artifact, err error) {
	seen := map[string]bool{}
	for _, folder := range folders {
		if seen[absolute(folder)] {
			continue
		}
		seen[absolute(folder)] = true
		artifact := mods.Artifact{Path: filepath.Join(folder, mods.DescriptorFile)}
		if artifact.Descriptor, err = os.ReadFile(artifact.Path); err == nil {
			artifact.Wasm, err = os.ReadFile(filepath.Join(folder, mods.WasmFile))
		}
		if err != nil {
			return nil, Usagef("cannot read the mod in %s: %v; it needs %s and %s", folder, reason(err), mods.DescriptorFile, mods.WasmFile)
		}
		artifacts = append(artifacts, artifact)
	}
	return artifacts, nil
}

// becomeMod describes the program as a mod, and reads it again with the exports that that names.
func (p *Program) becomeMod(manifest mods.Manifest, read func(*mods.Edits) *modules.Set) error {
	if len(p.Modules) == 0 {
		return Usagef("the mod %s has no Jac sources", manifest.Name)
	}
	a, err := p.typed()
	if err != nil {
		return err
	}
	if p.edits == nil {
		p.edits = &mods.Edits{}
	}
	var diags diag.List
	if p.descriptor, diags = mods.Describe(manifest, a.forMods(), p.edits); diags.HasErrors() {
		return p.failure(diags)
	}
	read(p.edits)
	return nil
}

// Descriptor returns the descriptor of a program that was loaded as a mod. The interface files are
// those of its dependencies; linksC tells whether C code goes into it.
func (p *Program) Descriptor(interfaces []string, linksC bool) ([]byte, error) {
	a, err := p.typed()
	if err != nil {
		return nil, err
	}
	var linked []*types.Module
	for _, m := range a.forMods() {
		linked = append(linked, m.Symbol)
	}
	deps, err := readInterfaces(&boundary.Set{}, interfaces)
	if err != nil {
		return nil, err
	}
	for _, dep := range deps {
		provided, err := dep.Modules()
		if err != nil {
			return nil, err
		}
		linked = slices.Concat(linked, provided)
	}
	if err := p.failure(p.descriptor.CheckForeign(linked, linksC, startOf(p.Modules[0]))); err != nil {
		return nil, err
	}
	return p.descriptor.Encode()
}

// emitMod writes a mod's two files into a folder.
func emitMod(h *Host, p *local, b Build) error {
	descriptor, err := p.Descriptor(nil, len(b.Extra) > 0)
	if err != nil {
		return err
	}
	b.Target = toolchain.Wasm32
	n, err := p.native(SharedLibrary, p.Modules[:1], b.Options)
	if err != nil {
		return err
	}
	wasm, err := n.build(h, mods.WasmFile, b.Extra)
	if err != nil {
		return err
	}
	return publish(b.Output, Files{mods.DescriptorFile: descriptor, mods.WasmFile: wasm}, "")
}
