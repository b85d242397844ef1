package main

import (
	"os"
	"testing"

	"rules_jac/tests/jacctest"
)

func TestCXXObjectsAreLinkedByTheirCompiler(t *testing.T) {
	p := newProject(t, map[string]string{
		"m.jac": `import from parse { def parse(text: str) -> i32; } with entry { print(parse("12"), parse("x")); }`,
		"parse.cc": `#include <string>
			extern "C" int parse(const char *text) { try { return std::stoi(text); } catch (...) { return -1; } }`,
	})
	p.command("g++", "-c", "-fPIC", "parse.cc").Output(t)
	p.command("ar", "rcs", "libparse.a", "parse.o").Output(t)
	for _, input := range []string{"parse.o", "libparse.a"} {
		p.succeeds("build --emit exe -o m m.jac " + input)
		jacctest.SameLines(t, p.command("./m").Output(t), "12 -1\n")
	}
	p.env = []string{"CXX=", "PATH=" + t.TempDir()}
	p.fails("build --emit exe -o out m.jac parse.o", 1, "need a C++ toolchain")
}

func TestASharedLibraryIsLookedForBesideTheProgram(t *testing.T) {
	p := newProject(t, map[string]string{
		"m.jac":          "import from twice { def twice(n: i32) -> i32; } with entry { print(twice(21)); }",
		"vendor/twice.c": "int twice(int n) { return 2 * n; }",
	})
	p.command("gcc", "-shared", "-fPIC", "vendor/twice.c", "-o", "vendor/libtwice.so").Output(t)
	p.succeeds("build --emit exe -o m m.jac vendor/libtwice.so")
	p.must(os.Rename(p.path("vendor/libtwice.so"), p.path("libtwice.so")))
	jacctest.SameLines(t, p.command("./m").Output(t), "42\n")
}
