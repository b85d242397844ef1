// Package toolchain turns LLVM IR into executables, shared libraries and WebAssembly with Zig.
//
// Only building a sysroot and compiling C read Zig's lib folder. Everything else runs the zig
// binary alone, with an empty environment.
package toolchain

import "rules_jac/compiler/driver/zig"

// These are declared in package zig, which the programs that build a sysroot import without this one.
type (
	Zig     = zig.Zig     // an installation of Zig
	Failure = zig.Failure // a tool's refusal of its input
	Format  = zig.Format  // a kind of object file
	Target  = zig.Target  // a platform that native code can be built for
)

// The formats of object files, and the tested release of Zig.
const (
	ELF, MachO, COFF, Wasm = zig.ELF, zig.MachO, zig.COFF, zig.Wasm
	ZigVersion             = zig.TestedVersion
)

// The targets, and finding Zig.
var (
	Targets, Wasm32 = zig.Targets, zig.Wasm32
	Lookup, Host    = zig.Lookup, zig.Host
	OpenZig         = zig.Open
)

// Toolchain builds for one target.
type Toolchain struct {
	Zig    Zig
	Target *Target

	libcFolder, runtimeFolder string
}

// At returns the toolchain whose sysroot is in a folder.
func At(z Zig, t *Target, sysroot string) *Toolchain {
	return &Toolchain{Zig: z, Target: t, libcFolder: sysroot, runtimeFolder: sysroot}
}
