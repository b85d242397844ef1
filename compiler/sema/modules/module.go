// Package modules gathers source files into modules: it joins a head file with its variant, impl and
// test files, gives each declaration its codespace and its impl's body, and resolves import paths.
package modules

import "rules_jac/compiler/syntax"

// Module is one Jac module, ready to be checked.
type Module struct {
	Name    string // dotted, as Python imports it
	Package bool   // its head is an __init__.jac
	Files   []*syntax.File
	Doc     *syntax.StringLit

	// Elements holds the top-level declarations of all the files, in the order in which they run.
	// No SpaceBlock is left, and no Impl at any depth: each is folded into its declaration.
	Elements []Element

	// Imports resolves every import path of the module, those inside functions too.
	Imports map[*syntax.ModulePath]Target

	// Submodules resolves the items of "import from pkg { item }" that are Jac modules themselves.
	Submodules map[*syntax.ImportItem]Target
}

// Element is a top-level declaration and its codespace.
type Element struct {
	Stmt   syntax.Stmt
	Space  syntax.Space
	Marked bool // by a prefix, as in "sv import", which asks for a remote call
}

// Target is what an import path names.
type Target struct {
	Kind TargetKind
	Name string // an absolute dotted name, or a specifier or library name as written
}

// TargetKind is the sort of thing that an import path names.
type TargetKind uint8

// The kinds of import target.
const (
	// Jac is a Jac module, from source or from an interface file.
	Jac TargetKind = iota
	// Foreign is anything else by name: a Python module, an npm package, a built-in module.
	Foreign
	// File is a script, style sheet or asset; Name is its slash path from the import root.
	File
	// CLibrary is a C library whose contents the import declares.
	CLibrary
)
