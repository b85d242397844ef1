package interop

import (
	"bytes"
	"debug/elf"
	"debug/macho"
	"debug/pe"
	"encoding/binary"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rules_jac/compiler/abi"
	"rules_jac/compiler/driver/toolchain"
	"rules_jac/tests/jacctest"
)

const strict = " -Wall -Wextra -Werror -pthread -L. -Wl,-rpath,$ORIGIN "

func TestALibraryIsCalledFromCAndCpp(t *testing.T) {
	f := copyOf(t, "testdata/exports")
	f.run("jacc build --emit shared -o libshapes.so shapes.jac")
	f.run("g++ -std=c++11 -pedantic -x c++ caller.c -o caller -lshapes" + strict)
	f.run("./caller")
	f.run("gcc -std=c99 -pedantic -O2 -no-pie caller.c -o caller -lshapes" + strict)
	f.inside(jacctest.UnderValgrind("./caller")).Output(t)
}

func TestALibraryIsCalledFromCOnArm64(t *testing.T) {
	f := copyOf(t, "testdata/exports")
	f.run("jacc build --emit shared -O0 --target linux_arm64 -o libshapes.so shapes.jac")
	tc := f.toolchain("linux_arm64")
	f.must(tc.CompileC(toolchain.Mode{}, nil, f.path("caller.c"), f.path("caller.o")))
	f.must(tc.Link(toolchain.Link{
		Output: f.path("caller"), Objects: []string{f.path("caller.o")}, Inputs: []string{f.path("libshapes.so")}, Runpaths: []string{"$ORIGIN"},
	}))
	f.inside(jacctest.OnArm64("./caller")).Output(t)
}

// toolchain returns the one that jacc uses for a target.
func (f folder) toolchain(name string) *toolchain.Toolchain {
	zig, err := toolchain.OpenZig(os.Getenv("JACC_ZIG"))
	f.must(err)
	cache, err := os.UserCacheDir()
	f.must(err)
	target, err := toolchain.Lookup(name)
	f.must(err)
	tc, err := toolchain.Cached(zig, target, filepath.Join(cache, "rules_jac", "sysroots"), func(string) {})
	f.must(err)
	return tc
}

func TestEverySystemExportsExactlyThePublicNames(t *testing.T) {
	f := newFolder(t, map[string]string{
		"sums.jac": `import from more { helper }
			import from extra { def from_c -> i32; }
			glob:pub start: int = 5, hidden_count: int = 0;
			glob unseen = 1;
			obj:pub Point { has x: int; def method -> int { return self.x; } }
			def:pub add(p: Point) -> int { return p.method() + helper() + unseen + from_c(); }`,
		"more.jac": "def helper -> int { return 1; } def:pub imported -> str { return str(2); }",
		"extra.c":  "int from_c(void) { return 3; }",
	})
	want := []string{"add", "hidden_count", "imported", "jac_last_error", "jac_release", "jac_retain", "start"}
	readers := map[toolchain.Format]func(folder, []byte) []string{toolchain.ELF: elfExports, toolchain.MachO: machOExports, toolchain.COFF: peExports}
	for _, target := range toolchain.Targets {
		if read := readers[target.Format]; read != nil {
			f.run("jacc build --emit shared -O0 -o library sums.jac extra.c --target " + target.Name)
			if got := slices.Sorted(slices.Values(read(f, []byte(f.read("library"))))); !slices.Equal(got, want) {
				t.Errorf("%s exports %v", target.Name, got)
			}
		}
	}
}

func elfExports(f folder, data []byte) (names []string) {
	file, err := elf.NewFile(bytes.NewReader(data))
	f.must(err)
	symbols, err := file.DynamicSymbols()
	f.must(err)
	for _, symbol := range symbols {
		if symbol.Section != elf.SHN_UNDEF {
			names = append(names, symbol.Name)
		}
	}
	return names
}

func machOExports(f folder, data []byte) (names []string) {
	file, err := macho.NewFile(bytes.NewReader(data))
	f.must(err)
	if file.Type != macho.TypeDylib || file.Section("__mod_init_func") == nil && file.Section("__init_offsets") == nil {
		f.Error("it is not a dylib that initialises itself")
	}
	for _, symbol := range file.Symtab.Syms[file.Dysymtab.Iextdefsym:][:file.Dysymtab.Nextdefsym] {
		if symbol.Name != "___dso_handle" && symbol.Name != "__mh_dylib_header" { // the linker's own
			names = append(names, strings.TrimPrefix(symbol.Name, "_"))
		}
	}
	return names
}

func peExports(f folder, data []byte) (names []string) {
	file, err := pe.NewFile(bytes.NewReader(data))
	f.must(err)
	at := func(address uint32) []byte {
		section := file.Sections[slices.IndexFunc(file.Sections, func(s *pe.Section) bool { return address-s.VirtualAddress < s.VirtualSize })]
		return data[section.Offset+address-section.VirtualAddress:]
	}
	const nameCount, nameTable = 24, 32
	word := binary.LittleEndian.Uint32
	directory := at(file.OptionalHeader.(*pe.OptionalHeader64).DataDirectory[pe.IMAGE_DIRECTORY_ENTRY_EXPORT].VirtualAddress)
	for i := range word(directory[nameCount:]) {
		name, _, _ := bytes.Cut(at(word(at(word(directory[nameTable:])+4*i))), []byte{0})
		names = append(names, string(name))
	}
	return names
}

func TestWhatCannotBeExportedIsALocatedError(t *testing.T) {
	f := newFolder(t, map[string]string{"m.jac": `def:pub loose(x: any) -> int { return 1; }
		def:pub either -> int | str { return 1; }
		def:pub same[T](x: T) -> T { return x; }
		def:pub many(*xs: int) -> int { return len(xs); }
		glob:pub mixed: list[any] = [];
		def:pub pow(a: int, b: int) -> int { return a * b; }
		def:pub jac_release -> int { return 0; }
		with entry { print(pow(2, 3), same(4)); }`})
	f.fails("jacc build --emit shared -o libm.so m.jac", 1, "m.jac:1:", "m.jac:2:", "m.jac:3:", "m.jac:4:", "m.jac:5:",
		"m.jac:6:11: error[E5026]", "m.jac:7:11: error[E5026]", "m.loose cannot be exported: C has no form for any")
	if _, err := os.Stat(f.path("m.h")); err == nil {
		t.Error("a failed build wrote the header")
	}
	jacctest.SameLines(t, f.run("jacc run --as na -O0 m.jac"), "6 4\n") // a program exports nothing
}

func TestAFailureWhileLoadingIsLoud(t *testing.T) {
	f := newFolder(t, map[string]string{
		"m.jac":    "glob:pub ratio: int = 1 // len(str(\"\"));\ndef:pub get -> int { return ratio; }",
		"caller.c": "#include <stdio.h>\n#include \"m.h\"\nint main(void) { return get() || puts(jac_last_error()) < 0; }",
	})
	f.run("jacc build --emit shared -O0 -o libm.so m.jac")
	f.run("gcc caller.c ./libm.so -o caller" + strict)
	f.fails("./caller", 0, "m.jac:1: ZeroDivisionError", "while loading", "NameError")
}

// An export with the name of a function that the runtime calls would be called in its place.
func TestEveryNameThatTheRuntimeImportsIsReserved(t *testing.T) {
	f := newFolder(t, nil)
	// Every entry point but jac_test_main and jac_register_line_counters, which a shipped library never links.
	everything := "-Wl,--no-gc-sections,-z,undefs"
	for _, glob := range []string{"[^rt]", "r[^e]", "re[^g]", "t[^e]", "te[^s]"} {
		everything += ",--undefined-glob=jac_" + glob + "*"
	}
	f.must(f.toolchain("linux_x86_64").Link(toolchain.Link{Shared: true, Output: f.path("all.so"), Flags: []string{everything}}))
	library, err := elf.NewFile(strings.NewReader(f.read("all.so")))
	f.must(err)
	imported, err := library.ImportedSymbols()
	f.must(err)
	if len(imported) < 50 {
		t.Fatalf("the runtime imports only %v", imported)
	}
	for _, symbol := range imported {
		if !abi.IsLibc(symbol.Name) && !strings.HasPrefix(symbol.Name, "jac_") {
			t.Errorf("add %s to libc in compiler/abi/names.go", symbol.Name)
		}
	}
}
