// Package na compiles the core language to LLVM IR, one Jac module at a time.
//
// A module knows others only by their types.Module, so every symbol and layout follows from names
// and declared types. The units are linked with each other and with the C runtime in runtime/na.
package na

import (
	"rules_jac/compiler/diag"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// Options says what code to generate.
type Options struct {
	Triple   string // an LLVM triple, such as x86_64-unknown-linux-gnu or wasm32-unknown-unknown
	Debug    bool   // add line tables
	Optimize bool   // the unit will be compiled with -O2, so favour speed over size
}

// Compile returns the LLVM IR of a module, or nil if there are errors.
func Compile(m *ir.Module, opts Options) ([]byte, diag.List) {
	return nil, nil
}

// Program returns the unit that starts an executable: it runs the top-level code of main.
func Program(main *types.Module, opts Options) []byte {
	return nil
}

// TestProgram returns the unit that starts a test binary: it runs the tests of the modules.
func TestProgram(modules []*types.Module, opts Options) []byte {
	return nil
}

// Library returns the unit that runs the top-level code of the modules when a library is loaded.
func Library(modules []*types.Module, opts Options) []byte {
	return nil
}

// CheckSymbols reports C symbols that two of the modules, which are linked together, both define.
func CheckSymbols(modules []*types.Module) diag.List {
	return nil
}
