// Package outline is the protocol of `jacc outline`, which tells Gazelle what a BUILD file must say about
// a repository's sources. It is private to one version of the rules.
//
// Messages are JSON values on standard input and output. A Listing is answered by a []Module, and each
// []Query after it by an []Outline in the same order. Paths have slashes and start at the repository's root.
//
// The user's Go SDK compiles this package with Gazelle, so it imports only the standard library.
package outline

import "strings"

// The codespaces.
const (
	Server = "sv"
	Client = "cl"
	Native = "na"
)

// Listing is all that jacc may see of a repository.
type Listing struct {
	Root   string
	Files  []string
	Unread []string // can be imported, but are generated or excluded
}

// Module is the files of one Jac module. A test file that extends no module is one itself.
type Module struct {
	Stem  string   // the path of its head without ".jac" or a codespace
	Files []string // the head first
}

var dotted = strings.NewReplacer("/", ".", ".", "_")

// ModuleName returns the dotted name of the module at a stem.
func ModuleName(stem string) string { return dotted.Replace(strings.TrimSuffix(stem, "/__init__")) }

// Query asks for the outline of a module whose unmarked code is in a codespace.
type Query struct{ Stem, Codespace string }

// Outline is what one module holds and needs.
type Outline struct {
	Code, Tests  Section
	HasTests     bool
	InlineTests  bool   // some are outside its test files
	Entry        bool   // it has "with entry"
	MainEntry    bool   // it has "with entry:__main__"
	App          bool   // it has the component that a bundle mounts
	InlinePython bool   // whose imports are not listed
	Errors       string // if there are any, the rest may be incomplete
}

// Section is a module without its tests, or what those add.
type Section struct {
	Imports    []Import
	Codespaces []string
}

// Import is something that a module imports, itself or through a script or a style sheet.
type Import struct {
	Kind      Kind
	Name      string
	Items     []string `json:",omitempty"` // of "import from NAME { ITEMS }"; each may be a submodule
	Package   string   `json:",omitempty"` // the npm package that would hold it
	Standard  bool     `json:",omitempty"` // Python's standard library has a module of its name
	Optional  bool     `json:",omitempty"` // server code is prepared to run without it
	Through   string   `json:",omitempty"` // the script or style sheet that leads to it, if the module does not name it itself
	Codespace string   // of the code that imports it
}

// Kind is the sort of thing that an Import names.
type Kind string

// The kinds of import.
const (
	JacModule Kind = "module"  // by its dotted name from the root
	File      Kind = "file"    // a script, style sheet or asset, by its path
	CLibrary  Kind = "c"       // by its name as written
	Foreign   Kind = "foreign" // a Python module, an npm package, or a Jac module under an import root
)
