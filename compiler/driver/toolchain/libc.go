package toolchain

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"rules_jac/compiler/driver/scratch"
)

const libcManifest = "libc.json"

// libc describes the part of a sysroot that comes from Zig. File names are relative to its folder.
type libc struct {
	Includes    []string // relative to Zig's lib folder
	Defines     []string
	ExeStart    []string
	SharedStart []string
	Libraries   []string // in link order
}

func readLibc(folder string) (c libc, err error) {
	data, err := os.ReadFile(filepath.Join(folder, libcManifest))
	if err == nil {
		err = json.Unmarshal(data, &c)
	}
	if err != nil {
		err = fmt.Errorf("cannot read the sysroot %s: %w", folder, err)
	}
	return c, err
}

// libcBuilder has "zig cc" build a small program, and keeps what Zig made to link it with.
type libcBuilder struct {
	libc
	zig       Zig
	target    *Target
	temp, out string
}

// buildLibc writes a target's start files, libc stubs and compiler-rt into a folder.
func buildLibc(z Zig, t *Target, out string) (err error) {
	if z.Lib, err = filepath.Abs(z.Lib); err != nil {
		return err
	}
	return scratch.With(func(temp string) error {
		b := &libcBuilder{zig: z, target: t, temp: temp, out: out}
		if err := writeFile(filepath.Join(temp, "probe.c"), []byte("int main(void) { return 0; }\n")); err != nil {
			return err
		}
		if err := b.learnHeaders(); err != nil {
			return err
		}
		if err := b.keepLibraries(); err != nil {
			return err
		}
		data, err := json.MarshalIndent(b.libc, "", "  ")
		if err != nil {
			return err
		}
		return writeFile(filepath.Join(out, libcManifest), data)
	})
}

// lastCommand returns the last tool invocation that "zig cc" shows when a variable is set.
func (b *libcBuilder) lastCommand(variable string, args ...string) (string, error) {
	env := append(privateEnv(b.zig.Lib, "cache"), variable+"=1")
	out, err := b.zig.output(b.temp, env, append([]string{"cc", "-target", b.target.zig, "-O2", "-s", "probe.c"}, args...)...)
	out = strings.TrimSpace(out)
	return out[strings.LastIndexByte(out, '\n')+1:], err
}

func (b *libcBuilder) learnHeaders() error {
	command, err := b.lastCommand("ZIG_VERBOSE_CC", "-c", "-o", "headers.o")
	if err != nil {
		return err
	}
	// Options are cut at " -", not at spaces, which the path of Zig may hold.
	for _, option := range strings.Split(command, " -") {
		if folder, ok := strings.CutPrefix(option, "isystem "); ok {
			b.Includes = append(b.Includes, includeFolder(folder))
		} else if strings.HasPrefix(option, "D_") {
			b.Defines = append(b.Defines, "-"+option)
		}
	}
	if b.Includes == nil {
		return fmt.Errorf("%s showed no header folders; the tested version is %s", b.zig.Path, ZigVersion)
	}
	return nil
}

// includeFolder cuts the path of Zig's lib folder, which Zig may have made relative, from a header folder.
func includeFolder(folder string) string {
	folder = filepath.ToSlash(strings.Trim(folder, `"`))
	if at := strings.LastIndex(folder, "libc/include/"); at >= 0 {
		return folder[at:]
	}
	return "include"
}

func (b *libcBuilder) keepLibraries() (err error) {
	switch b.target.Format {
	case MachO:
		return b.keepDarwin()
	case COFF:
		if b.SharedStart, _, err = b.keepLinked("-shared", "-o", "probe.dll"); err != nil {
			return err
		}
		b.ExeStart, b.Libraries, err = b.keepLinked("-o", "probe.exe")
	case Wasm:
		_, b.Libraries, err = b.keepLinked("-o", "probe.wasm")
	case ELF:
		if b.ExeStart, b.Libraries, err = b.keepLinked("-fPIE", "-pie", "-o", "probe"); err == nil {
			err = deferToShared(b.out, b.Libraries)
		}
	}
	return err
}

// keepLinked copies the files that Zig gives to the linker.
func (b *libcBuilder) keepLinked(args ...string) (start, libraries []string, err error) {
	command, err := b.lastCommand("ZIG_VERBOSE_LINK", args...)
	if err != nil {
		return nil, nil, err
	}
	for _, word := range strings.Fields(command) {
		name := filepath.Base(word)
		if !strings.HasPrefix(word, "cache") || strings.HasPrefix(name, "probe") {
			continue
		}
		if err := b.keep(word, name); err != nil {
			return nil, nil, err
		}
		if ending := filepath.Ext(name); ending == ".o" || ending == ".obj" {
			start = append(start, name)
		} else {
			libraries = append(libraries, name)
		}
	}
	if libraries == nil {
		err = fmt.Errorf("%s showed no libraries; the tested version is %s", b.zig.Path, ZigVersion)
	}
	return start, libraries, err
}

// cacheKeys start the names of the members of Zig's archives, and can depend on where Zig lies.
var cacheKeys = regexp.MustCompile(`cache/o/[0-9a-f]{32}/`)

// keep copies a file from Zig's cache. It blanks the keys, which leaves every offset as it is.
func (b *libcBuilder) keep(cached, name string) error {
	data, err := os.ReadFile(filepath.Join(b.temp, cached))
	if err != nil {
		return err
	}
	return writeFile(filepath.Join(b.out, name), cacheKeys.ReplaceAllLiteral(data, []byte("cache/o/"+strings.Repeat("0", 32)+"/")))
}

// darwinLib is the folder of a sysroot that stands in for Zig's lib folder. Zig has no ld64.lld,
// and its own Mach-O linker looks there for libSystem, which holds compiler-rt too.
const darwinLib = "zig"

func (b *libcBuilder) keepDarwin() error {
	for _, name := range []string{"libc/darwin/libSystem.tbd", "libc/darwin/SDKSettings.json"} {
		if err := copyFile(filepath.Join(b.zig.Lib, name), filepath.Join(b.out, darwinLib, name)); err != nil {
			return err
		}
	}
	return writeFile(filepath.Join(b.out, darwinLib, "std/std.zig"), nil)
}
