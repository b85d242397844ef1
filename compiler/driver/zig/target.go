package zig

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
)

// Format is a kind of object file.
type Format uint8

// The formats.
const (
	ELF Format = iota
	MachO
	COFF
	Wasm
)

// Target is a platform that native code can be built for.
type Target struct {
	Name   string // as in @rules_jac//platforms
	Triple string // LLVM's
	Format Format

	ZigTriple string // Zig's spelling, with the oldest supported version of the system
	Loader    string // the ELF interpreter

	goName  string   // GOOS/GOARCH of a machine that runs its code
	aliases []string // other spellings
	flags   []string // for clang
}

// Targets lists every supported platform.
var Targets = []*Target{
	{
		Name: "linux_x86_64", Triple: "x86_64-unknown-linux-gnu", Format: ELF,
		ZigTriple: "x86_64-linux-gnu.2.28", goName: "linux/amd64", aliases: []string{"x86_64-linux", "x86_64-linux-gnu"},
		flags: []string{"-fPIC"}, Loader: "/lib64/ld-linux-x86-64.so.2",
	},
	{
		Name: "linux_arm64", Triple: "aarch64-unknown-linux-gnu", Format: ELF,
		ZigTriple: "aarch64-linux-gnu.2.28", goName: "linux/arm64", aliases: []string{"aarch64-linux", "aarch64-linux-gnu"},
		flags: []string{"-fPIC", "-mno-outline-atomics"}, Loader: "/lib/ld-linux-aarch64.so.1",
	},
	Wasm32,
	{
		Name: "macos_arm64", Triple: "arm64-apple-macosx11.0.0", Format: MachO,
		ZigTriple: "aarch64-macos.11.0", goName: "darwin/arm64",
		aliases: []string{"aarch64-macos", "aarch64-apple-darwin", "arm64-apple-darwin", "arm64-apple-macosx"},
	},
	{
		Name: "macos_x86_64", Triple: "x86_64-apple-macosx11.0.0", Format: MachO,
		ZigTriple: "x86_64-macos.11.0", goName: "darwin/amd64",
		aliases: []string{"x86_64-macos", "x86_64-apple-darwin", "x86_64-apple-macosx"},
	},
	{
		Name: "windows_x86_64", Triple: "x86_64-w64-windows-gnu", Format: COFF,
		ZigTriple: "x86_64-windows-gnu", goName: "windows/amd64", aliases: []string{"x86_64-windows", "x86_64-pc-windows-gnu"},
	},
}

// Wasm32 is WebAssembly without an operating system.
var Wasm32 = &Target{
	Name: "wasm32", Triple: "wasm32-unknown-unknown", Format: Wasm,
	ZigTriple: "wasm32-wasi", aliases: []string{"wasm", "wasm32-freestanding"},
	flags: []string{"-mcpu=lime1", "-D__wasi__"}, // the headers are wasi-libc's
}

// Lookup finds a target by its name or by a triple.
func Lookup(name string) (*Target, error) {
	var names []string
	for _, t := range Targets {
		if name == t.Name || name == t.Triple || name == t.ZigTriple || slices.Contains(t.aliases, name) {
			return t, nil
		}
		names = append(names, t.Name)
	}
	return nil, fmt.Errorf("unknown target %q: the targets are %s", name, strings.Join(names, ", "))
}

// Host returns the target whose programs this machine runs.
func Host() (*Target, error) {
	machine := runtime.GOOS + "/" + runtime.GOARCH
	for _, t := range Targets {
		if t.goName == machine {
			return t, nil
		}
	}
	return nil, fmt.Errorf("this machine (%s) is not a supported target", machine)
}

// SharedName returns the file name of a shared library: libNAME.so, libNAME.dylib or NAME.dll.
func (t *Target) SharedName(name string) string {
	switch t.Format {
	case MachO:
		return "lib" + name + ".dylib"
	case COFF:
		return name + ".dll"
	default:
		return "lib" + name + ".so"
	}
}

// Clang starts the command line of any compilation for the target.
func (t *Target) Clang() []string {
	return slices.Concat([]string{
		"clang", "--no-default-config", "--target=" + t.Triple, "-c", "-Qunused-arguments",
		"-ffp-contract=off", // a fused multiply-add rounds differently from CPython
		"-ffunction-sections", "-fdata-sections", "-ffile-compilation-dir=.", "-mno-incremental-linker-compatible",
	}, t.flags)
}

// Ar starts the command line that writes an archive; its members follow.
func (t *Target) Ar(archive string) []string {
	format := "gnu"
	if t.Format == MachO {
		format = "darwin"
	}
	return []string{"ar", "rcsD", "--format=" + format, archive}
}
