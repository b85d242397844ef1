package sysroot

import (
	"embed"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rules_jac/compiler/driver/fileutil"
	"rules_jac/compiler/driver/scratch"
	"rules_jac/compiler/driver/zig"
)

// What a C compiler's output needs and Zig's libraries lack. They stay out of the runtime's archive,
// since a link by another toolchain must get that toolchain's own.
const (
	CPUArchive   = "libcpu.a" // empty on some targets
	UnwinderStub = "libgcc_s.so.1"
)

// SupportSources holds their C sources, in the folder support.
//
//go:embed support
var SupportSources embed.FS

// buildSupport writes CPUArchive and, for an ELF target, UnwinderStub.
func buildSupport(z zig.Zig, t *zig.Target, cFlags []string, out string) error {
	compile := func(source, object string) []string {
		return slices.Concat(cFlags, RuntimeFlags, []string{"-fno-builtin", "support/" + source, "-o", object})
	}
	var commands [][]string
	switch archive := append(t.Ar(CPUArchive), "cpu.o"); {
	case strings.HasSuffix(t.Name, "_x86_64"):
		commands = append(commands, compile("cpu_x86_64.c", "cpu.o"), archive)
	case t.Name == "linux_arm64":
		commands = append(commands, compile("cpu_linux_arm64.c", "cpu.o"), archive)
	default:
		commands = append(commands, t.Ar(CPUArchive))
	}
	outputs := []string{CPUArchive}
	if t.Format == zig.ELF {
		outputs = append(outputs, UnwinderStub)
		commands = append(commands, compile("libgcc_s.c", "stub.o"), []string{"ld.lld", "-shared", "-soname", UnwinderStub, "stub.o", "-o", UnwinderStub})
	}
	return scratch.With(func(temp string) error {
		if err := os.CopyFS(temp, SupportSources); err != nil {
			return err
		}
		for _, command := range commands {
			if _, err := z.Output(temp, nil, command...); err != nil {
				return err
			}
		}
		for _, name := range outputs {
			if err := fileutil.Copy(filepath.Join(temp, name), filepath.Join(out, name)); err != nil {
				return err
			}
		}
		return nil
	})
}
