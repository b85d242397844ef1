package toolchain

import (
	"errors"
	"path/filepath"
	"slices"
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

// clang starts the command line of any compilation for the target.
func (t *Target) clang() []string {
	return slices.Concat([]string{
		"clang", "--no-default-config", "--target=" + t.Triple, "-c", "-Qunused-arguments",
		"-ffp-contract=off", // a fused multiply-add rounds differently from CPython
		"-ffunction-sections", "-fdata-sections", "-ffile-compilation-dir=.", "-mno-incremental-linker-compatible",
	}, t.flags)
}

// cFlags starts the command line that compiles C against the target's headers.
func (tc *Toolchain) cFlags() ([]string, error) {
	c, err := readLibc(tc.libcFolder)
	if err != nil {
		return nil, err
	}
	lib, err := filepath.Abs(tc.Zig.Lib)
	if err != nil {
		return nil, err
	}
	flags := slices.Concat(tc.Target.clang(), []string{"-nostdinc", "-ffile-prefix-map=" + lib + "=zig"}, c.Defines)
	for _, folder := range c.Includes {
		flags = append(flags, "-isystem", filepath.Join(lib, folder))
	}
	return flags, nil
}

// Codegen compiles a file of generated LLVM IR to an object, fit for an executable or a shared library.
func (tc *Toolchain) Codegen(mode Mode, ir, object string) error {
	args := append(tc.Target.clang(), mode.level(), "-Wno-override-module")
	if mode.Optimize {
		args = append(args, "-Xclang", "-mlink-builtin-bitcode", "-Xclang", filepath.Join(tc.runtimeFolder, hotBitcode))
	}
	if err := tc.Zig.run(append(args, "-x", "ir", ir, "-o", object)...); err != nil {
		return errors.New("internal fault: LLVM could not compile the generated code: " + err.Error()) // no Failure: no source is to blame
	}
	return nil
}

// CompileC compiles a C file to an object. The flags, such as -I and -D, come last.
func (tc *Toolchain) CompileC(mode Mode, flags []string, source, object string) error {
	args, err := tc.cFlags()
	if err != nil {
		return err
	}
	args = append(args, mode.level())
	if tc.Target.Format == MachO {
		args = append(args, "-fvisibility=hidden") // Zig's linker takes no list of exports
	}
	if mode.Debug {
		args = append(args, "-g")
	}
	return tc.Zig.run(slices.Concat(args, flags, []string{source, "-o", object})...)
}
