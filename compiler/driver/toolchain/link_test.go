package toolchain

import (
	"bytes"
	"cmp"
	"debug/elf"
	"debug/macho"
	"debug/pe"
	"encoding/binary"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rules_jac/compiler/driver/fileutil"
	"rules_jac/tests/jacctest"
)

// mainPrints is the output of testdata/main.c.
const mainPrints = "11.0 0\n"

var optimized = Mode{Optimize: true}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func installedZig() Zig {
	return must(OpenZig(must(exec.LookPath(cmp.Or(os.Getenv("JACC_ZIG"), "zig")))))
}

// cached returns a toolchain from the cache that jacc uses, so that a sysroot is built once a machine.
func cached(target string) *Toolchain {
	cache := filepath.Join(must(os.UserCacheDir()), "rules_jac", "sysroots")
	return must(Cached(installedZig(), must(Lookup(target)), cache, func(string) {}))
}

func compileC(t *testing.T, tc *Toolchain, source string) []string {
	t.Helper()
	object := filepath.Join(t.TempDir(), "c.o")
	check(t, tc.CompileC(optimized, []string{"-Wall", "-Werror"}, source, object))
	return []string{object}
}

func compileText(t *testing.T, tc *Toolchain, text string) []string {
	t.Helper()
	source := filepath.Join(t.TempDir(), "c.c")
	check(t, fileutil.Write(source, []byte(text)))
	return compileC(t, tc, source)
}

// link links into a folder, twice, and wants the same bytes both times.
func link(t *testing.T, tc *Toolchain, folder, name string, l Link) string {
	t.Helper()
	check(t, os.MkdirAll(folder, 0o777))
	var outputs [][]byte
	for _, folder := range []string{t.TempDir(), folder} {
		l.Output = filepath.Join(folder, name)
		check(t, tc.Link(l))
		outputs = append(outputs, must(os.ReadFile(l.Output)))
	}
	if !bytes.Equal(outputs[0], outputs[1]) {
		t.Errorf("two links of %s differ", name)
	}
	return l.Output
}

func linkNumbers(t *testing.T, tc *Toolchain, folder string) string {
	t.Helper()
	return link(t, tc, folder, tc.Target.SharedName("numbers"), Link{
		Shared: true, Objects: compileC(t, tc, "testdata/numbers.c"), Exports: []string{"mix", "multiply_add"},
	})
}

func linkMain(t *testing.T, tc *Toolchain, folder, library string) string {
	t.Helper()
	return link(t, tc, folder, "main.exe", Link{Objects: compileC(t, tc, "testdata/main.c"), Libraries: []Library{
		{library, []string{"mix"}}, {library, []string{"multiply_add"}}, {"libc.so.6", []string{"printf"}}, {"unused", []string{"f"}},
	}})
}

func same(t *testing.T, what string, got []string, want ...string) {
	t.Helper()
	if got = slices.Sorted(slices.Values(got)); !slices.Equal(got, want) {
		t.Errorf("%s: got %q, want %q", what, got, want)
	}
}

func TestLinuxProgramsRun(t *testing.T) {
	for target, command := range map[string]func(...string) jacctest.Command{
		"linux_x86_64": func(args ...string) jacctest.Command { return jacctest.Command{Args: args} },
		"linux_arm64":  jacctest.OnArm64,
	} {
		t.Run(target, func(t *testing.T) {
			tc, folder := cached(target), filepath.Join(t.TempDir(), `a "folder", é`)
			library := linkNumbers(t, tc, filepath.Join(folder, "lib"))
			for _, program := range []string{
				linkMain(t, tc, filepath.Join(folder, "lib"), "numbers"),
				linkMain(t, tc, folder, ".lib.numbers"),
				linkMain(t, tc, filepath.Join(folder, "bin"), "..lib.numbers"),
				linkMain(t, tc, t.TempDir(), library),
				link(t, tc, folder, "given", Link{
					Objects: compileC(t, tc, "testdata/main.c"), Inputs: []string{library}, Runpaths: []string{"$ORIGIN/lib"},
					Flags: []string{"-lm", "-pthread", "-Wl,-z,relro"}, Libraries: []Library{{"elsewhere", []string{"mix"}}},
				}),
			} {
				jacctest.SameLines(t, command(program).Output(t), mainPrints)
			}
		})
	}
}

func TestLinuxLibraryExportsOnlyWhatIsListedAndUsesGlibc(t *testing.T) {
	file := must(elf.Open(linkNumbers(t, cached("linux_x86_64"), t.TempDir())))
	var defined, imported []string
	for _, symbol := range must(file.DynamicSymbols()) {
		if symbol.Section != elf.SHN_UNDEF {
			defined = append(defined, symbol.Name)
		} else {
			imported = append(imported, symbol.Name)
		}
	}
	same(t, "exports", defined, "mix", "multiply_add")
	same(t, "soname", must(file.DynString(elf.DT_SONAME)), "libnumbers.so")
	for _, name := range []string{"exp", "memset"} {
		if !slices.Contains(imported, name) {
			t.Errorf("%s comes from compiler-rt; the imports are %q", name, imported)
		}
	}
}

func TestAnUndefinedSymbolFailsTheLink(t *testing.T) {
	for _, target := range Targets {
		tc, output := cached(target.Name), filepath.Join(t.TempDir(), "out")
		objects := compileText(t, tc, "int nowhere(void); int f(void) { return nowhere(); }")
		err := tc.Link(Link{Output: output, Shared: true, Objects: objects, Exports: []string{"f"}})
		if !errors.As(err, new(*Failure)) || !strings.Contains(err.Error(), "nowhere") || exists(output) {
			t.Errorf("%s: got %v", target.Name, err)
		}
	}
}

func TestMacOS(t *testing.T) {
	for target, cpu := range map[string]macho.Cpu{"macos_arm64": macho.CpuArm64, "macos_x86_64": macho.CpuAmd64} {
		t.Run(target, func(t *testing.T) {
			tc := cached(target)
			library := must(macho.Open(linkNumbers(t, tc, t.TempDir())))
			if library.Cpu != cpu || library.Type != macho.TypeDylib {
				t.Errorf("got a %v for %v", library.Type, library.Cpu)
			}
			var exports []string
			for _, symbol := range library.Symtab.Syms[library.Dysymtab.Iextdefsym:][:library.Dysymtab.Nextdefsym] {
				exports = append(exports, symbol.Name)
			}
			same(t, "exports", exports, "___dso_handle", "__mh_dylib_header", "_mix", "_multiply_add")

			program := must(macho.Open(linkMain(t, tc, t.TempDir(), ".lib.numbers")))
			same(t, "libraries", must(program.ImportedLibraries()), "/usr/lib/libSystem.B.dylib", "@rpath/libnumbers.dylib")
			if !slices.ContainsFunc(program.Loads, func(load macho.Load) bool {
				runpath, ok := load.(*macho.Rpath)
				return ok && runpath.Path == "@loader_path/lib"
			}) {
				t.Error("the runpath is missing")
			}
		})
	}
}

// dllExports reads the names in a DLL's export directory.
func dllExports(file *pe.File) (names []string) {
	at := func(address uint32) []byte {
		i := slices.IndexFunc(file.Sections, func(s *pe.Section) bool { return address-s.VirtualAddress < s.VirtualSize })
		return must(file.Sections[i].Data())[address-file.Sections[i].VirtualAddress:]
	}
	number := binary.LittleEndian.Uint32
	directory := at(file.OptionalHeader.(*pe.OptionalHeader64).DataDirectory[pe.IMAGE_DIRECTORY_ENTRY_EXPORT].VirtualAddress)
	for i := range number(directory[24:]) {
		name, _, _ := bytes.Cut(at(number(at(number(directory[32:]))[4*i:])), []byte{0})
		names = append(names, string(name))
	}
	return names
}

func TestWindows(t *testing.T) {
	tc := cached("windows_x86_64")
	same(t, "exports", dllExports(must(pe.Open(linkNumbers(t, tc, t.TempDir())))), "mix", "multiply_add")
	imports := must(must(pe.Open(linkMain(t, tc, t.TempDir(), "numbers"))).ImportedSymbols())
	same(t, "imports", slices.DeleteFunc(imports, func(name string) bool {
		return strings.Contains(name, ":api-ms-win-crt-") || strings.HasSuffix(name, ":KERNEL32.dll")
	}), "mix:numbers.dll", "multiply_add:numbers.dll")
}

func TestWasmImportsOnlyItsExterns(t *testing.T) {
	tc := cached("wasm32")
	caller := compileText(t, tc, "double mix(long long, long long, double); int host(void); double run(void) { return mix(1000000000001, host(), 0); }")
	module := link(t, tc, t.TempDir(), "m.wasm", Link{
		Objects: append(caller, compileC(t, tc, "testdata/numbers.c")...), Exports: []string{"run"},
		Libraries: []Library{{"page", []string{"host", "unused"}}},
	})
	same(t, "imports", wasmImports(must(os.ReadFile(module))), "env.host")
	const script = `const m = new WebAssembly.Module(require("fs").readFileSync(process.argv[1]));
		const { exports } = new WebAssembly.Instance(m, { env: { host: () => 10 } });
		console.log(Object.keys(exports).sort().join(), String(exports.run()));`
	jacctest.SameLines(t, jacctest.Command{Args: []string{"node", "-e", script, module}}.Output(t), "memory,run 11\n")
}

func TestWasmRefusesWhatNeedsAnOperatingSystem(t *testing.T) {
	tc, output := cached("wasm32"), filepath.Join(t.TempDir(), "m.wasm")
	objects := compileText(t, tc, `int puts(const char *); int f(void) { return puts("x"); }`)
	err := tc.Link(Link{Output: output, Objects: objects, Exports: []string{"f"}})
	if err == nil || !strings.Contains(err.Error(), "fd_write") || exists(output) {
		t.Errorf("got %v", err)
	}
}
