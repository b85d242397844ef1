package driver

import (
	"path/filepath"
	"strings"

	"rules_jac/compiler/abi"
	"rules_jac/compiler/bindgen"
	"rules_jac/compiler/driver/toolchain"
)

// lower returns what a library exports on a target.
func (a *Artifact) lower(name string, target *toolchain.Target) (*abi.Surface, error) {
	opts := abi.Options{Name: name, Main: a.main, Script: target.Format == toolchain.Wasm}
	if b := a.binding; b != nil {
		opts.Prefix, opts.Script = b.prefix(), b.Language.Host != bindgen.Native
	}
	offered := a.linked
	if opts.Static = a.kind == StaticLibrary; opts.Static {
		offered = a.roots
	}
	surface, diags := abi.Lower(offered, opts)
	return surface, a.failure(diags)
}

// Companions returns what a library's callers need: NAME.h or, on wasm32, the loader NAME.mjs and its types.
func (a *Artifact) Companions(name string, target *toolchain.Target) (Files, error) {
	return a.companions(name, name+".wasm", target)
}

func (a *Artifact) companions(name, file string, target *toolchain.Target) (Files, error) {
	language := bindgen.Lookup("c")
	if target.Format == toolchain.Wasm {
		language = bindgen.Lookup("wasm")
	}
	return a.generate(language, name, bindgen.Library{File: file}, target)
}

func (a *Artifact) generate(language *bindgen.Language, name string, library bindgen.Library, target *toolchain.Target) (files Files, err error) {
	if library.Surface, err = a.lower(name, target); err != nil {
		return nil, err
	}
	files, diags := language.Generate(library)
	return files, a.failure(diags)
}

// libraryName returns NAME for libNAME.so.1, NAME.dll or NAME.wasm.
func libraryName(file string, target *toolchain.Target) string {
	name, _, _ := strings.Cut(filepath.Base(file), ".")
	if bare := strings.TrimPrefix(name, "lib"); bare != "" && (target.Format == toolchain.ELF || target.Format == toolchain.MachO) {
		return bare
	}
	return name
}
