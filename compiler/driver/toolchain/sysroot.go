package toolchain

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"rules_jac/compiler/driver/scratch"
	"rules_jac/compiler/internal/work"
	runtime "rules_jac/compiler/runtime/na"
)

const (
	runtimeArchive = "libjac.a"
	hotBitcode     = "hot.bc"
)

var runtimeFlags = []string{"-std=c17", "-O2", "-DNDEBUG", "-fvisibility=hidden", "-fno-math-errno", "-fno-strict-aliasing"}

// Toolchain builds for one target.
type Toolchain struct {
	Zig    Zig
	Target *Target

	libcFolder, runtimeFolder string
}

// At returns the toolchain whose sysroot BuildSysroot wrote into a folder.
func At(z Zig, t *Target, sysroot string) *Toolchain {
	return &Toolchain{Zig: z, Target: t, libcFolder: sysroot, runtimeFolder: sysroot}
}

// BuildSysroot writes all that a link needs into a folder: start files, libc stubs, compiler-rt and
// the Jac runtime. The folder can be moved, and its bytes depend only on Zig, jacc and the target.
func BuildSysroot(z Zig, t *Target, sysroot string) error {
	if err := buildLibc(z, t, sysroot); err != nil {
		return err
	}
	return At(z, t, sysroot).buildRuntime(sysroot)
}

// buildRuntime writes the runtime's archive, and the bitcode of the functions that programs inline.
func (tc *Toolchain) buildRuntime(out string) error {
	flags, err := tc.cFlags()
	if err != nil {
		return err
	}
	sources, err := fs.Glob(runtime.Sources, "*.c")
	if err != nil {
		return err
	}
	return scratch.With(func(temp string) error {
		if err := os.CopyFS(temp, runtime.Sources); err != nil {
			return err
		}
		commands := [][]string{{"-emit-llvm", runtime.Hot, "-o", hotBitcode}}
		archive := []string{"ar", "rcsD", "--format=" + tc.archiveFormat(), runtimeArchive}
		for _, source := range sources {
			commands, archive = append(commands, []string{source, "-o", source + ".o"}), append(archive, source+".o")
		}
		if err := errors.Join(work.Map(commands, func(command []string) error {
			_, err := tc.Zig.output(temp, nil, slices.Concat(flags, runtimeFlags, command)...)
			return err
		})...); err != nil {
			return err
		}
		if _, err := tc.Zig.output(temp, nil, archive...); err != nil {
			return err
		}
		return errors.Join(
			copyFile(filepath.Join(temp, runtimeArchive), filepath.Join(out, runtimeArchive)),
			copyFile(filepath.Join(temp, hotBitcode), filepath.Join(out, hotBitcode)),
		)
	})
}

func (tc *Toolchain) archiveFormat() string {
	if tc.Target.Format == MachO {
		return "darwin"
	}
	return "gnu"
}
