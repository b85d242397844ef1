// Package bindgen writes what other languages need to call a native Jac library.
//
// Every generator reads one abi.Surface, which also gives the library its exports, so none decides how
// a value crosses. A new language is a file with a generator, and a line in Languages.
package bindgen

import (
	"slices"

	"rules_jac/compiler/abi"
	"rules_jac/compiler/diag"
)

// Files holds generated text by file name.
type Files = map[string][]byte

// Host is what runs a binding's library.
type Host uint8

// The hosts.
const (
	Native Host = iota // a shared library
	Node               // a Node addon
	Wasm               // a WebAssembly module
)

// Library is what a generator knows.
type Library struct {
	*abi.Surface
	File string // the name of the library's file, which lies beside the binding

	// Linked says that a build system links the library, so that the binding need not say how.
	Linked bool
}

// Language is a generator.
type Language struct {
	Name     string
	Host     Host
	can      []feature // beyond what every one can
	generate func(Library) Files
}

// Languages lists the generators.
var Languages = []*Language{
	{"c", Native, []feature{structs, compoundKeys, iteratorArguments, exceptionValues}, generateC},
	{"cpp", Native, nil, generateCpp},
	{"python", Native, nil, generatePython},
	{"go", Native, nil, generateGo},
	{"node", Node, nil, generateNode},
	{"wasm", Wasm, nil, generateWasm},
}

// Lookup returns the language with a name, or nil.
func Lookup(name string) *Language {
	if at := slices.IndexFunc(Languages, func(l *Language) bool { return l.Name == name }); at >= 0 {
		return Languages[at]
	}
	return nil
}

// Generate writes a binding, or names each definition that the language cannot deliver.
func (l *Language) Generate(library Library) (Files, diag.List) {
	if diags := l.check(library.Surface); diags != nil {
		return nil, diags
	}
	return l.generate(library), nil
}
