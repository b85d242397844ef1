// Package modules gathers source files into modules: it joins a head file with its variant, impl and
// test files, gives each declaration its codespace and its impl's body, and resolves import paths.
package modules

import (
	"slices"

	"rules_jac/compiler/syntax"
)

// Module is one Jac module, ready to be checked.
type Module struct {
	Name    string         // dotted, as Python imports it
	Stem    string         // the path of its head in the Tree, without ".jac" or a codespace
	Package bool           // its head is an __init__.jac
	Files   []*syntax.File // the head first
	Doc     *syntax.StringLit

	// Elements holds the top-level declarations of all the files, in the order in which they run.
	// No SpaceBlock is left, and no Impl at any depth: each is folded into its declaration.
	Elements []Element

	// Imports resolves every import path of the module, those inside functions too.
	Imports map[*syntax.ModulePath]Target

	// Submodules resolves the items of "import from pkg { item }" that are Jac modules themselves.
	// A name that the package declares comes before its submodule.
	Submodules map[*syntax.ImportItem]Target

	// Near gives, for an import of native code that leads to no Jac module, one that it resembles.
	Near map[*syntax.ModulePath]string

	// Requires names the Jac modules that Imports and Submodules lead to, each once.
	Requires []string
}

// Element is a top-level declaration and its codespace.
type Element struct {
	Stmt     syntax.Stmt
	Space    syntax.Space
	Marked   bool         // by a prefix, as in "sv import", which asks for a remote call
	Around   syntax.Space // the codespace that it would have without a prefix
	TestOnly bool         // a test block, or anything in a test file
}

// Remote reports whether the element is an "sv import": it stands in the codespace Around, and
// calls what it names over HTTP.
func (e Element) Remote() bool {
	_, isImport := e.Stmt.(*syntax.Import)
	return isImport && e.Marked && e.Space == syntax.Server
}

// Home returns the codespace whose output holds the element.
func (e Element) Home() syntax.Space {
	if e.Remote() {
		return e.Around
	}
	return e.Space
}

// Has reports whether any of the module's code is in the codespace.
func (m *Module) Has(space syntax.Space) bool {
	return slices.ContainsFunc(m.Elements, func(e Element) bool { return e.Home() == space })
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
	// Foreign is anything else by name: a Python module, an npm package, a built-in module, or a
	// folder without an __init__.jac. The name of one that is found in the Tree is absolute.
	Foreign
	// File is a script, style sheet or asset; Name is its slash path from the import root.
	File
	// CLibrary is a C library whose contents the import declares.
	CLibrary
)
