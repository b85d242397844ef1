package mods_test

import (
	"os"
	"path/filepath"
	"testing"
)

const imports = "import from jac.mod { Analyzer, Emitter, Generator, Syntax, warning }\n"

func analyzer(body string) string {
	return "obj:pub Lint(Analyzer) { def analyze(part: Syntax) { " + body + " } }\n"
}

const callsC = imports + "import from twice { def twice(n: i32) -> i32; }\n"

func TestBuildRefusals(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		source string
		flags  []string
		want   string
	}{
		"no public type":     {imports + "obj Hidden(Analyzer) {}", nil, "E1825"},
		"no method":          {imports + "obj:pub Lazy(Analyzer) {}", nil, "lint.jac:2:9: error[E1827]: 'Lazy' is a public Analyzer, but has no method 'analyze'"},
		"unknown capability": {imports + analyzer(""), []string{"--capability", "network"}, "E1823"},
		"a generator": {
			imports + "obj:pub G(Generator) { def generate(part: Syntax, out: Emitter) {} }", nil,
			"lint.jac:2:9: error[E1828]: mod lint has the Generator G, but is not granted emit_syntax",
		},
		"a required field": {
			imports + "obj:pub Lint(Analyzer) { has limit: int; def analyze(part: Syntax) {} }", nil, "lint.jac:2:9: error[E1050]",
		},
		"a C function": {callsC + analyzer(""), nil, "lint.jac:2:25: error[E1828]: mod lint declares the C function twice, but is not granted extern_ffi"},
		"a C source":   {imports + analyzer(""), []string{"twice.c"}, "mod lint links C code, but is not granted extern_ffi"},
	} {
		t.Run(name, func(t *testing.T) {
			folder := folderOf(t, files{"lint.jac": c.source, "twice.c": ""})
			refused(t, jacc(t, folder, append([]string{"build", "--emit", "mod", "-o", "out", "lint.jac"}, c.flags...)...), c.want)
			if _, err := os.Stat(filepath.Join(folder, "out")); err == nil {
				t.Error("it left an output")
			}
		})
	}
}

func TestLinkingC(t *testing.T) {
	t.Parallel()
	folder := folderOf(t, files{
		"lint.jac": callsC + analyzer("warning(part, f'{part.name} {twice(21)}');"), "main.jac": "",
		"twice.c": "int twice(int n) { return 2 * n; }\n",
	})
	prints(t, jacc(t, folder, "build", "--emit", "mod", "-O0", "--capability", "diagnostics", "--capability", "extern_ffi", "-o", "out", "lint.jac", "twice.c"), "")
	mentions(t, jacc(t, folder, "check", "--mod", "out", "main.jac").Stderr, "warning[W1870]: main 42 [mod lint]")
}

func TestNoWayOut(t *testing.T) {
	t.Parallel()
	for name, c := range map[string][2]string{
		"clock":      {"import time;\n" + imports + analyzer("warning(part, str(time.time()));"), "a mod has no clock"},
		"randomness": {"import random;\n" + imports + analyzer("warning(part, str(random.random()));"), "a mod has no randomness"},
		"the host":   {callsC + analyzer("twice(1);"), "imports env.twice, which the compiler does not provide"},
		"files":      {imports + analyzer("warning(part, open('main.jac').read());"), "error["},
	} {
		t.Run(name, func(t *testing.T) {
			folder := folderOf(t, files{"lint.jac": c[0], "main.jac": ""})
			result := jacc(t, folder, "build", "--emit", "mod", "-O0", "--capability", "diagnostics", "--capability", "extern_ffi", "-o", "out", "lint.jac")
			if result.Status == 0 {
				result = jacc(t, folder, "check", "--mod", "out", "main.jac")
			}
			refused(t, result, c[1])
		})
	}
}
