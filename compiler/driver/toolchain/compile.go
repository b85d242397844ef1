package toolchain

import (
	"errors"
	"path/filepath"
	"slices"

	"rules_jac/compiler/driver/libc"
	"rules_jac/compiler/driver/sysroot"
)

// Mode says how code is compiled and linked.
type Mode struct {
	Optimize bool // -O2, with the runtime's hot functions inlined; otherwise -O0
	Debug    bool // keep debugging information
}

func (m Mode) level() string {
	if m.Optimize {
		return "-O2"
	}
	return "-O0"
}

// Codegen compiles a file of generated LLVM IR to an object, fit for an executable or a shared library.
func (tc *Toolchain) Codegen(mode Mode, ir, object string) error {
	args := append(tc.Target.Clang(), mode.level(), "-Wno-override-module")
	if mode.Optimize {
		args = append(args, "-Xclang", "-mlink-builtin-bitcode", "-Xclang", filepath.Join(tc.runtimeFolder, sysroot.HotBitcode))
	}
	if err := tc.Zig.Run(append(args, "-x", "ir", ir, "-o", object)...); err != nil {
		return errors.New("internal fault: LLVM could not compile the generated code: " + err.Error()) // no Failure: no source is to blame
	}
	return nil
}

// CompileC compiles a C file to an object. The flags, such as -I and -D, come last.
func (tc *Toolchain) CompileC(mode Mode, flags []string, source, object string) error {
	args, err := libc.CFlags(tc.Zig, tc.Target, tc.libcFolder)
	if err != nil {
		return err
	}
	args = append(args, mode.level())
	if tc.Target.Format == MachO {
		args = append(args, "-fvisibility=hidden") // Zig's linker takes no list of exports
	}
	if tc.Target.Format == ELF {
		args = append(args, "--rtlib=compiler-rt") // or clang ignores target_clones on arm64
	}
	if mode.Debug {
		args = append(args, "-g")
	}
	return tc.Zig.Run(slices.Concat(args, flags, []string{source, "-o", object})...)
}
