package main

import (
	"cmp"
	"debug/elf"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"

	"rules_jac/tests/jacctest"
)

func TestEachOutputRunsAndIsTheSameAnywhere(t *testing.T) {
	python := cmp.Or(os.Getenv("JACC_PYTHON"), "python3")
	for build, run := range map[string][]string{
		"--emit py -o out":                            {python, "-B", "out/main.py"},
		"--emit py -o out/tool.py":                    {python, "-B", "out/tool.py"},
		"--emit js -o out":                            {"node", "out/main.js"},
		"--emit js -o out/tool.mjs":                   {"node", "out/tool.mjs"},
		"--emit exe -O0 -g -o out/tool":               {"out/tool"},
		"--emit exe -O2 -o out/tool":                  {"out/tool"},
		"--emit exe --target linux_arm64 -o out/tool": jacctest.OnArm64("out/tool").Args,
	} {
		t.Run(build, func(t *testing.T) {
			t.Parallel()
			p, elsewhere := newProject(t, severalModules), newProject(t, severalModules)
			p.succeeds("build app/main.jac " + build)
			elsewhere.succeeds("build app/main.jac " + build)
			for _, name := range listing(p.path("out")) {
				if info, _ := os.Stat(p.path("out/" + name)); !info.IsDir() && p.read("out/"+name) != elsewhere.read("out/"+name) {
					t.Errorf("%s depends on where it is built", name)
				}
			}
			jacctest.SameLines(t, p.command(run...).Output(t), severalModulesPrint)
		})
	}
}

func TestIRAndDebuggingInformation(t *testing.T) {
	p := newProject(t, severalModules)
	p.succeeds("build --emit ll --target macos_arm64 -o ir app/main.jac")
	want := []string{"jac-start.ll", "lib.count.ll", "lib.other.ll", "main.ll", "shapes.ll", "tools.text.ll"}
	if got := listing(p.path("ir")); !slices.Equal(got, want) || !strings.Contains(p.read("ir/main.ll"), "arm64-apple-macosx") {
		t.Errorf("got %v", got)
	}
	for flags, wanted := range map[string]bool{"-O0 -g": true, "-O0": false} {
		p.succeeds("build --emit exe -o tool app/main.jac " + flags)
		file, err := elf.Open(p.path("tool"))
		p.must(err)
		if (file.Section(".debug_line") != nil) != wanted {
			t.Errorf("%s: want line tables: %v", flags, wanted)
		}
	}
}

var library = map[string]string{
	"sums.jac": `import more;
		glob base: int = more.start();
		def:pub add(a: int, b: int) -> int { return base + a + b; }
		def hidden -> int { return 0; }`,
	"more.jac": `def:pub start -> int { return 100; }`,
	"caller.c": `#include <stdio.h>
		long long add(long long, long long), start(void);
		int main(void) { printf("%lld %lld\n", add(1, 2), start()); }`,
}

func TestASharedLibraryIsCalledFromC(t *testing.T) {
	p := newProject(t, library)
	p.succeeds("build --emit shared -o libsums.so sums.jac")
	p.command("gcc", "caller.c", "-L.", "-lsums", "-Wl,-rpath,$ORIGIN", "-o", "caller").Output(t)
	jacctest.SameLines(t, p.command("./caller").Output(t), "103 100\n")
	exports := strings.Fields(p.command("nm", "-D", "--defined-only", "--format=just-symbols", "libsums.so").Output(t))
	if !slices.Equal(exports, []string{"add", "jac_last_error", "jac_release", "jac_retain", "start"}) {
		t.Errorf("it exports %v", exports)
	}
}

func TestAWasmLibraryIsCalledFromNode(t *testing.T) {
	p := newProject(t, library)
	p.succeeds("build --emit wasm -o sums.wasm sums.jac")
	const script = `const m = new WebAssembly.Module(require("fs").readFileSync("sums.wasm"));
		const imports = WebAssembly.Module.imports(m);
		const env = Object.fromEntries(imports.map(({ name }) => [name, () => 0]));
		const { exports } = new WebAssembly.Instance(m, { env });
		exports.__wasm_call_ctors();
		console.log(String(exports.add(1n, 2n)), "hidden" in exports, imports.every(({ name }) => name.startsWith("jac_")));`
	jacctest.SameLines(t, p.command("node", "-e", script).Output(t), "103 false true\n")
}

func TestProgramsAndLibrariesBuildForTheOtherSystems(t *testing.T) {
	for target, magic := range map[string]string{"macos_arm64": "\xcf\xfa\xed\xfe", "macos_x86_64": "\xcf\xfa\xed\xfe", "windows_x86_64": "MZ"} {
		p := newProject(t, library)
		for _, emit := range []string{"exe", "shared"} {
			p.succeeds("build --emit " + emit + " --target " + target + " -o out sums.jac")
			if !strings.HasPrefix(p.read("out"), magic) {
				t.Errorf("the %s for %s is in another format", emit, target)
			}
		}
	}
}

func TestCallingC(t *testing.T) {
	p := newProject(t, map[string]string{
		"src/m.jac": `import from .c.triple { def triple(x: i32) -> i32; }
			import from "libm.so" { def cbrt(x: float) -> float; }
			with entry { print(triple(5), cbrt(8.0)); }`,
		"src/c/triple.c": "int triple(int x) { return 3 * x; }",
		"wrong.c":        "int triple(int x) { return y; }",
	})
	const want = "15 2.0\n"
	p.succeeds("build --emit exe -o whole src/m.jac src/c/triple.c")
	jacctest.SameLines(t, p.command("./whole").Output(t), want)
	p.fails("build --emit exe -o out src/m.jac wrong.c", 1, "wrong.c:1:")
	p.fails("run --as wasm src/m.jac", 1, "triple")

	p.command("gcc", "-shared", "-fPIC", "src/c/triple.c", "-o", "src/c/libtriple.so").Output(t)
	jacctest.SameLines(t, p.succeeds("run --as na src/m.jac"), want)
	p.succeeds("build --emit exe -o src/linked src/m.jac")
	jacctest.SameLines(t, p.command("src/linked").Output(t), want)
}

func TestABundleHoldsNoServerCode(t *testing.T) {
	p := newProject(t, map[string]string{
		"main.jac": `glob secret = "server only";
			cl { import "./site.css"; def:pub app -> any { return <h1>Hello page</h1>; } }`,
		"site.css":        "h1 { color: teal; }",
		"assets/logo.svg": "<svg/>",
	})
	p.succeeds("build --emit bundle -o site main.jac")
	var all strings.Builder
	for _, name := range listing(p.path("site")) {
		if strings.Contains(name, ".") {
			all.WriteString(name + p.read("site/"+name))
		}
	}
	for text, wanted := range map[string]bool{"index.html": true, "Hello page": true, "teal": true, "logo.svg": true, "server only": false} {
		if strings.Contains(all.String(), text) != wanted {
			t.Errorf("want %q in the bundle: %v", text, wanted)
		}
	}
}

func TestAFailedBuildKeepsTheOldOutput(t *testing.T) {
	p := newProject(t, map[string]string{"m.jac": "import bad;", "bad.jac": "glob x = ;", "out": "old", "site/keep.txt": "kept", "ok.jac": ""})
	for _, emit := range []string{"py", "js", "ll", "exe", "shared", "wasm", "bundle"} {
		p.fails("build --emit "+emit+" -o out m.jac", 1, "bad.jac:1:")
		p.fails("build --emit "+emit+" -o new/folder/out m.jac", 1, "bad.jac:1:")
	}
	p.succeeds("build --emit py -o site ok.jac")
	p.succeeds("build --emit ll -o " + os.DevNull + " ok.jac")
	jacctest.SameLines(t, p.read("out")+p.read("site/keep.txt"), "oldkept")
}

func TestAnInterruptedBuildLeavesNothing(t *testing.T) {
	// This zig stands in for a user who gives up while it works.
	p := newProject(t, map[string]string{"m.jac": "", "zig/lib/libc/stub": "", "zig/zig": "#!/bin/sh\nkill -TERM $PPID\nexec /bin/sleep 2\n"})
	p.must(os.Chmod(p.path("zig/zig"), 0o755))
	p.env = []string{"JACC_ZIG=" + p.path("zig/zig")}
	p.fails("build --emit exe -o out m.jac", 128+int(syscall.SIGTERM), "")
}
