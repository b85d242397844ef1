package toolchain

import (
	"bytes"
	"debug/elf"
	"debug/macho"
	"debug/pe"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rules_jac/compiler/driver/fileutil"
	"rules_jac/tests/jacctest"
)

const emptyMain = "int main(void) { return 0; }"

func TestEveryTargetTakesACompilersFlags(t *testing.T) {
	common := "-pthread -lm -l dl -lrt -latomic -lstdc++ -static-libgcc -static-libstdc++ -fuse-ld=lld -O2 -g -Wall -fPIC -DX=1 -D Y -L . -s -rdynamic"
	own := map[string]string{
		"linux_x86_64":   "-u main -lresolv -Wl,-lutil,-z,relro -z noexecstack -Xlinker --no-as-needed -m64 --icf=all -no-pie",
		"macos_arm64":    "-u _main -Wl,-dead_strip,-rpath,/opt/lib -Xlinker -ObjC -undefined dynamic_lookup -Wl,-stack_size,0x100000 -lc++",
		"windows_x86_64": "-u main -lws2_32 -DEFAULTLIB:Bcrypt.lib -Wl,--stack,4096,--gc-sections,--nxcompat -static -mthreads -opt:icf",
		"wasm32":         "-u f -Wl,--initial-memory=33554432 -Xlinker --export-table",
	}
	for target, flags := range own {
		tc := cached(target)
		link(t, tc, t.TempDir(), "out", Link{
			Objects: compileText(t, tc, emptyMain+"int f(void) { return 1; }"), Flags: strings.Fields(common + " " + flags),
			Libraries: []Library{{"absent", []string{"f"}}},
		})
	}
}

func TestAFlagThatCannotBeHonouredIsNamed(t *testing.T) {
	for target, flags := range map[string][]string{
		"linux_x86_64":   {"-fopenmp", "-fuse-ld=gold", "-static", "-framework Metal", "-fsanitize=address", "--coverage", "-lnowhere", "--nonsense"},
		"macos_arm64":    {"-z now", "--version-script=x", "-framework Nowhere", "-all_load", "-lnowhere"},
		"windows_x86_64": {"-z now", "--version-script=x", "-framework Metal", "-lnowhere", "-municode"},
		"wasm32":         {"-fopenmp", "-lnowhere"},
	} {
		tc, output := cached(target), filepath.Join(t.TempDir(), "out")
		objects := compileText(t, tc, emptyMain)
		for _, flag := range flags {
			err := tc.Link(Link{Output: output, Shared: true, Objects: objects, Flags: strings.Fields(flag)})
			named := strings.TrimPrefix(strings.TrimLeft(strings.Fields(flag)[0], "-"), "l")
			if !errors.As(err, new(*Failure)) || !strings.Contains(err.Error(), named) || exists(output) {
				t.Errorf("%s with %s: got %v", target, flag, err)
			}
		}
	}
}

func TestEveryMemberOfAWholeArchiveIsLinked(t *testing.T) {
	for _, target := range []string{"linux_x86_64", "macos_arm64", "windows_x86_64", "wasm32"} {
		tc, archive := cached(target), filepath.Join(t.TempDir(), "libwhole.a")
		var members []string // of the same name
		for _, mark := range []string{"first", "second"} {
			members = append(members, compileText(t, tc, `const char *volatile `+mark+`;
				__attribute__((constructor)) static void f(void) { `+mark+` = "`+mark+` member"; }`)...)
		}
		check(t, tc.Archive(archive, members))
		l := Link{Objects: compileText(t, tc, emptyMain), WholeArchives: []string{archive}}
		if tc.Target == Wasm32 {
			l.Exports = []string{"__wasm_call_ctors"}
		}
		program := must(os.ReadFile(link(t, tc, t.TempDir(), "out", l)))
		if !bytes.Contains(program, []byte("first member")) || !bytes.Contains(program, []byte("second member")) {
			t.Errorf("%s: a member is missing", target)
		}
	}
}

func TestAFrameworkIsFoundInItsFolder(t *testing.T) {
	const installName = "/Library/Frameworks/Tide.framework/Tide"
	tc, folder := cached("macos_arm64"), t.TempDir()
	stub := must((&linker{temp: folder}).machOStub("Tide.framework/Tide", installName, []string{"tide"}))
	program := link(t, tc, t.TempDir(), "out", Link{
		Objects: compileText(t, tc, "int tide(void); int main(void) { return tide(); }"),
		Flags:   []string{"-F", filepath.Dir(filepath.Dir(stub)), "-framework", "Tide"},
	})
	if libraries := must(must(macho.Open(program)).ImportedLibraries()); !slices.Contains(libraries, installName) {
		t.Errorf("it loads %q", libraries)
	}
}

func TestWindowsHasImportLibrariesAndAnUnwinder(t *testing.T) {
	tc, source := cached("windows_x86_64"), filepath.Join(t.TempDir(), "c.c")
	check(t, fileutil.Write(source, []byte(`int WSACleanup(void), puts(const char *); static void clean(int *n) { WSACleanup(); }
		int main(void) { __attribute__((cleanup(clean))) int n = 0; return WSACleanup(); }`)))
	check(t, tc.CompileC(Mode{}, []string{"-fexceptions"}, source, source+".o"))
	program := must(pe.Open(link(t, tc, t.TempDir(), "out.exe", Link{Objects: []string{source + ".o"}, Flags: []string{"-lws2_32", "-mwindows"}})))
	imports := strings.ToLower(strings.Join(must(program.ImportedSymbols()), " "))
	if !strings.Contains(imports, "wsacleanup:ws2_32.dll") || program.OptionalHeader.(*pe.OptionalHeader64).Subsystem != pe.IMAGE_SUBSYSTEM_WINDOWS_GUI {
		t.Errorf("it is no windowed program, or imports only %s", imports)
	}
}

// linkers holds a way to get each ELF linker.
var linkers = map[string]Link{
	"lld":  {},
	"bfd":  {Driver: &Driver{Command: []string{"g++"}}, Flags: []string{"-fuse-ld=bfd"}},
	"gold": {Driver: &Driver{Command: []string{"g++"}}, Flags: []string{"-fuse-ld=gold"}},
}

func TestAVersionScriptJoinsTheExports(t *testing.T) {
	tc, script := cached("linux_x86_64"), filepath.Join(t.TempDir(), "versions")
	objects := compileText(t, tc, "void listed(void) {} void later(void) {} void withheld(void) {} void plugin(void) {} void inner(void) {}")
	check(t, fileutil.Write(script, []byte("# {\nV1 { global: plug*; missing; local: withheld; *; };\nV2 { later; } V1;")))
	for name, l := range linkers {
		l.Shared, l.Objects, l.Exports = true, objects, []string{"listed", "later", "withheld"}
		l.Flags = append(slices.Clip(l.Flags), "-Xlinker", "--version-script", "-Xlinker", script)
		var exports []string
		for _, symbol := range must(must(elf.Open(link(t, tc, t.TempDir(), "libv.so", l))).DynamicSymbols()) {
			if symbol.Section != elf.SHN_UNDEF && elf.ST_TYPE(symbol.Info) == elf.STT_FUNC {
				exports = append(exports, symbol.Name+"@"+symbol.Version)
			}
		}
		same(t, name, exports, "later@V2", "listed@V1", "plugin@V1")
	}
}

func TestALibraryWithoutASonameIsRecordedByName(t *testing.T) {
	tc, folder := cached("linux_x86_64"), t.TempDir()
	library := filepath.Join(folder, "numbers.plugin")
	jacctest.Command{Args: []string{"gcc", "-shared", "-fPIC", "testdata/numbers.c", "-lm", "-o", library}}.Output(t)
	for name, l := range linkers {
		l.Objects, l.Inputs = compileC(t, tc, "testdata/main.c"), []string{library, library}
		l.Libraries, l.Flags = []Library{{"absent", []string{"mix"}}}, append(slices.Clip(l.Flags), "-Wl,--no-as-needed")
		program := link(t, tc, folder, name, l)
		if needed := must(must(elf.Open(program)).ImportedLibraries()); !slices.Contains(needed, "numbers.plugin") {
			t.Errorf("%s needs %q", name, needed)
		}
		jacctest.SameLines(t, jacctest.Command{Args: []string{program}}.Output(t), mainPrints)
	}
}
