package interop

import (
	"debug/elf"
	"path/filepath"
	"slices"
	"testing"

	"rules_jac/tests/jacctest"
)

func TestStructsPointersAndCallbacks(t *testing.T) {
	f := copyOf(t, "testdata/calls")
	want := f.read("main.out")
	jacctest.SameLines(t, f.runProgram("wasm32", "-O0"), want)
	jacctest.SameLines(t, f.runProgram("linux_arm64", "-O0"), want)
	jacctest.SameLines(t, f.runProgram("linux_x86_64", "-O2"), want)
	jacctest.SameLines(t, f.inside(jacctest.UnderValgrind("./program")).Output(t), want)
}

func TestCallbacksFromOtherThreads(t *testing.T) {
	f := newFolder(t, map[string]string{
		"callee.c": `#include <pthread.h>
			static void *work(void *f) { for (int i = 0; i < 5000; i++) ((void (*)(int))f)(i); return 0; }
			void in_threads(void (*f)(int)) {
				pthread_t all[4];
				for (int i = 0; i < 4; i++) pthread_create(&all[i], 0, work, (void *)f);
				for (int i = 0; i < 4; i++) pthread_join(all[i], 0);
			}`,
		"main.jac": `import from callee { def in_threads(f: Callable[[i32], None]); }
			glob seen: list[str] = [];
			def note(i: i32) { seen.append(str(i)); if len(seen) == 7 { raise ValueError("seventh"); } }
			with entry { in_threads(note); print(len(seen)); }`,
	})
	jacctest.SameLines(t, f.runProgram("linux_x86_64", "-O0"), "20000\n")
	f.fails("./program", 0, "main.jac:3: ValueError: seventh (in a callback")
}

func TestTooManyLiveClosuresRaise(t *testing.T) {
	f := newFolder(t, map[string]string{
		"callee.c": "int call(int (*f)(void)) { return f(); }",
		"main.jac": `import from callee { def call(f: Callable[[], i32]) -> i32; }
			def giving(n: i32) -> Callable[[], i32] { return lambda -> i32 { return n; }; }
			with entry {
				held = [giving(i32(i)) for i in range(65)];
				print(sum([int(call(f)) for f in held[:64]]));
				try { call(held[64]); } except MemoryError as error { print(error); }
				held.pop(0);
				print(call(held[63]), call(held[0]));
			}`,
	})
	jacctest.SameLines(t, f.runProgram("linux_x86_64", "-O0"), "2016\nC holds more than 64 closures of one signature\n64 1\n")
}

func TestLibrariesAreFoundByEachKindOfName(t *testing.T) {
	f := newFolder(t, map[string]string{
		"main.jac": `import from one { def one -> i32; }
			import from .two { def two -> i32; }
			import from vendor.three { def three -> i32; }
			import from "libfour.so.4" { def four -> i32; }
			import from "/usr/lib/libm.so.6" { def cbrt(x: f64) -> f64; }
			with entry { print(one(), two(), three(), four(), cbrt(125.0)); }`,
		"all.c": "int one(void) { return 1; } int two(void) { return 2; } int three(void) { return 3; } int four(void) { return 4; }",
	})
	f.run("jacc build --emit exe -O0 -o out/program main.jac")
	f.write("out/vendor/libthree.so", "")
	for _, library := range []string{"libone.so", "libtwo.so", "vendor/libthree.so", "libfour.so.4"} {
		f.run("gcc -shared -fPIC all.c -o " + filepath.Join("out", library))
	}
	jacctest.SameLines(t, f.run("out/program"), "1 2 3 4 5.0\n")
	program, err := elf.Open(f.path("out/program"))
	f.must(err)
	runpath, err := program.DynString(elf.DT_RUNPATH)
	f.must(err)
	f.must(program.Close())
	if !slices.Equal(runpath, []string{"$ORIGIN:$ORIGIN/vendor"}) {
		t.Errorf("the runpath is %q", runpath)
	}
}

func TestWhatCHasNoFormForIsALocatedError(t *testing.T) {
	f := newFolder(t, map[string]string{
		"main.jac": `obj Point { has x: int; }
			import from callee {
				def takes_object(p: Point);
				def gives_list -> list[int];
				def takes_texts(texts: list[str]);
				def printf(format: str, *rest: int) -> i32;
				obj Loop { has inner: Loop; }
				obj Empty {}
				obj Link { has after: Link | None; }
				def takes_callback(f: Callable[[bytes], None]);
				obj Built { has x: i32; def postinit {} }
			}`,
		"copy.jac": `import from callee { obj Vec { has x: f32; def zero { self.x = 0.0; } } def make -> Vec; }
			with entry { make().x = 1.0; }
			with entry { make().x += 1.0; }`,
		"wrong.jac": `import from c { def strlen(text: str) -> i64; } with entry { print(strlen("abc" * len(str(7)))); }`,
	})
	f.fails("jacc check --as na main.jac", 1, "main.jac:3:", "main.jac:4:", "main.jac:5:", "main.jac:6:", "Loop contains itself",
		"Empty has no fields", "main.jac:9:", "main.jac:10:", "main.jac:11:", "E5090")
	f.fails("jacc check --as na copy.jac", 1, "copy.jac:1:", "copy.jac:2:", "copy.jac:3:", "a copy of a C struct")
	f.fails("jacc run -O0 --as wasm wrong.jac", 1, "signature mismatch: strlen")
}
