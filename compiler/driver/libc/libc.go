// Package libc builds the part of a sysroot that comes from Zig: start files, libc stubs and compiler-rt.
//
// That takes up to minutes a target, and Bazel does it again whenever the program that does it changes.
// So this package imports nothing of the compiler.
package libc

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"rules_jac/compiler/driver/fileutil"
	"rules_jac/compiler/driver/scratch"
	"rules_jac/compiler/driver/zig"
)

const manifestName = "libc.json"

// Manifest describes what Build wrote. File names are relative to its folder.
type Manifest struct {
	Includes    []string // relative to Zig's lib folder
	Defines     []string
	ExeStart    []string
	SharedStart []string
	Libraries   []string // in link order
}

// Read returns the manifest in a folder.
func Read(folder string) (c Manifest, err error) {
	data, err := os.ReadFile(filepath.Join(folder, manifestName))
	if err == nil {
		err = json.Unmarshal(data, &c)
	}
	if err != nil {
		err = fmt.Errorf("cannot read the sysroot %s: %w", folder, err)
	}
	return c, err
}

// CFlags starts the command line that compiles C against the headers of the libc in a folder.
func CFlags(z zig.Zig, t *zig.Target, libcFolder string) ([]string, error) {
	c, err := Read(libcFolder)
	if err != nil {
		return nil, err
	}
	lib, err := filepath.Abs(z.Lib)
	if err != nil {
		return nil, err
	}
	flags := slices.Concat(t.Clang(), []string{"-nostdinc", "-ffile-prefix-map=" + lib + "=zig"}, c.Defines)
	for _, folder := range c.Includes {
		flags = append(flags, "-isystem", filepath.Join(lib, folder))
	}
	return flags, nil
}

// builder has "zig cc" build a small program, and keeps what Zig made to link it with.
type builder struct {
	Manifest
	zig       zig.Zig
	target    *zig.Target
	temp, out string
}

// Build writes a target's start files, libc stubs and compiler-rt into a folder.
func Build(z zig.Zig, t *zig.Target, out string) (err error) {
	if z.Lib, err = filepath.Abs(z.Lib); err != nil {
		return err
	}
	return scratch.With(func(temp string) error {
		b := &builder{zig: z, target: t, temp: temp, out: out}
		if err := fileutil.Write(filepath.Join(temp, "probe.c"), []byte("int main(void) { return 0; }\n")); err != nil {
			return err
		}
		if err := b.learnHeaders(); err != nil {
			return err
		}
		if err := b.keepLibraries(); err != nil {
			return err
		}
		data, err := json.MarshalIndent(b.Manifest, "", "  ")
		if err != nil {
			return err
		}
		return fileutil.Write(filepath.Join(out, manifestName), data)
	})
}

// lastCommand returns the last tool invocation that "zig cc" shows when a variable is set.
func (b *builder) lastCommand(variable string, args ...string) (string, error) {
	env := append(zig.PrivateEnv(b.zig.Lib, "cache"), variable+"=1")
	out, err := b.zig.Output(b.temp, env, append([]string{"cc", "-target", b.target.ZigTriple, "-O2", "-s", "probe.c"}, args...)...)
	out = strings.TrimSpace(out)
	return out[strings.LastIndexByte(out, '\n')+1:], err
}

func (b *builder) learnHeaders() error {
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
		return fmt.Errorf("%s showed no header folders; the tested version is %s", b.zig.Path, zig.TestedVersion)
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

// windowsLibraries are the import libraries that a link gets only by asking for them.
const windowsLibraries = `-lbcrypt -lcomctl32 -lcomdlg32 -lcrypt32 -ldbghelp -ldwmapi -lgdi32 -limm32 -liphlpapi -lmswsock -lnetapi32 -lole32
	-loleaut32 -lopengl32 -lpsapi -lrpcrt4 -lsecur32 -lsetupapi -lshlwapi -luserenv -lversion -lwinhttp -lwininet -lwinmm -lws2_32`

func (b *builder) keepLibraries() (err error) {
	switch b.target.Format {
	case zig.MachO:
		return b.keepDarwin()
	case zig.COFF:
		if b.SharedStart, _, err = b.keepLinked("-shared", "-o", "probe.dll"); err != nil {
			return err
		}
		if _, _, err = b.keepLinked(append(strings.Fields(windowsLibraries), "-o", "probe.exe")...); err != nil {
			return err
		}
		b.ExeStart, b.Libraries, err = b.keepLinked("-lunwind", "-o", "probe.exe")
	case zig.Wasm:
		_, b.Libraries, err = b.keepLinked("-o", "probe.wasm")
	case zig.ELF:
		if b.ExeStart, b.Libraries, err = b.keepLinked("-fPIE", "-pie", "-o", "probe"); err == nil {
			err = deferToShared(b.out, b.Libraries)
		}
	}
	return err
}

// keepLinked copies the files that Zig gives to the linker.
func (b *builder) keepLinked(args ...string) (start, libraries []string, err error) {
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
		err = fmt.Errorf("%s showed no libraries; the tested version is %s", b.zig.Path, zig.TestedVersion)
	}
	return start, libraries, err
}

// cacheKeys start the names of the members of Zig's archives, and can depend on where Zig lies.
var cacheKeys = regexp.MustCompile(`cache/o/[0-9a-f]{32}/`)

// keep copies a file from Zig's cache. It blanks the keys, which leaves every offset as it is.
func (b *builder) keep(cached, name string) error {
	data, err := os.ReadFile(filepath.Join(b.temp, cached))
	if err != nil {
		return err
	}
	return fileutil.Write(filepath.Join(b.out, name), cacheKeys.ReplaceAllLiteral(data, []byte("cache/o/"+strings.Repeat("0", 32)+"/")))
}

// DarwinLib is the folder of a sysroot that stands in for Zig's lib folder. Zig has no ld64.lld,
// and its own Mach-O linker looks there for libSystem, which holds compiler-rt too.
const DarwinLib = "zig"

func (b *builder) keepDarwin() error {
	for _, name := range []string{"libc/darwin/libSystem.tbd", "libc/darwin/SDKSettings.json"} {
		if err := fileutil.Copy(filepath.Join(b.zig.Lib, name), filepath.Join(b.out, DarwinLib, name)); err != nil {
			return err
		}
	}
	return fileutil.Write(filepath.Join(b.out, DarwinLib, "std/std.zig"), nil)
}
