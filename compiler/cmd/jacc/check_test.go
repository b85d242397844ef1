package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"rules_jac/tests/jacctest"
)

func TestASyntaxErrorShowsItsLineAndACaret(t *testing.T) {
	p := newProject(t, map[string]string{"src/m.jac": "import bad;", "src/bad.jac": "glob a = 1;\nglob b = ;\n"})
	for _, line := range []string{"check --syntax-only src", "check src/m.jac", "run src/m.jac", "test src", "build --emit exe -o out src/m.jac"} {
		p.fails(line, 1, "src/bad.jac:2:10: error[E")
		p.fails(line, 1, "\n    glob b = ;\n             ^\n")
	}
	p.succeeds("check --syntax-only src/m.jac")
}

func TestCheckGoesOnAfterAnErrorAndSaysEachThingOnce(t *testing.T) {
	p := newProject(t, map[string]string{
		"a.jac":              "import from broken { f }\nwith entry { f(); }",
		"broken.jac":         "def f( {",
		"typed.jac":          "\nglob n: int = \"text\";",
		"fast.na.jac":        "\n\nimport json;",
		".hidden/x.jac":      "(",
		"node_modules/x.jac": "(",
	})
	got := p.jacc("check --format json . typed.jac")
	var found []struct {
		File, Severity string
		Line           int
	}
	p.must(json.Unmarshal([]byte(got.Stdout), &found))
	var places []string
	for _, d := range found {
		if d.Severity == "error" {
			places = append(places, fmt.Sprint(d.File, ":", d.Line))
		}
	}
	if got.Status != 1 || strings.Join(places, " ") != "broken.jac:1 fast.na.jac:3 typed.jac:2" {
		t.Errorf("got %+v", got)
	}
}

func TestACleanCheckIsSilent(t *testing.T) {
	p := newProject(t, severalModules)
	for _, backend := range backends {
		jacctest.SameLines(t, p.succeeds("check --as "+backend+" app"), "")
	}
	jacctest.SameLines(t, p.succeeds("check --format=json app/impl/shapes.impl.jac"), "[]\n")
}

func TestATypeErrorStopsOnlyNativeCode(t *testing.T) {
	p := newProject(t, map[string]string{"m.jac": `with entry { n: int = "text"; print(n); }`})
	jacctest.SameLines(t, p.succeeds("run m.jac"), "text\n")
	p.fails("check m.jac", 1, "m.jac:1:")
	p.fails("run --as na m.jac", 1, "m.jac:1:")
}

func TestCheckAndBuildRefuseAlike(t *testing.T) {
	p := newProject(t, map[string]string{
		"python.na.jac": "::py::\nx = 1\n::py::\n",
		"clash.na.jac":  "import other;\ndef:pub f -> int { return 1; }",
		"other.na.jac":  "def:pub f -> int { return 2; }",
	})
	for file, code := range map[string]string{"python.na.jac": "E5090", "clash.na.jac": "E5026"} {
		p.fails("build --emit shared -o out "+file, 1, code)
		jacctest.SameLines(t, p.jacc("check "+file).Stderr, p.jacc("build --emit shared -o out "+file).Stderr)
	}
}

func TestWrongCalls(t *testing.T) {
	p := newProject(t, map[string]string{"m.jac": "", "notes/a.txt": "", "x.c": ""})
	p.must(os.Symlink(os.DevNull, p.path("device")))
	for line, message := range map[string]string{
		"":                                       "a command is missing",
		"compile m.jac":                          "there is no command 'compile'",
		"check":                                  "a path is missing",
		"check --fast m.jac":                     "-fast",
		"check --format xml m.jac":               "one of text, json",
		"check gone.jac":                         "cannot read gone.jac: no such file",
		"check notes":                            "no .jac files in notes",
		"check notes/a.txt":                      "is not a .jac file",
		"run":                                    "a file is missing",
		"run notes":                              "notes is a folder",
		"run --as go m.jac":                      "one of sv, cl, na, wasm",
		"run --target macos_arm64 m.jac":         "--target is for native code",
		"run --as na --target macos_arm64 m.jac": "cannot run a program for macos_arm64",
		"run --as wasm --target linux_arm64 m.jac":            "contradicts",
		"build -o out m.jac":                                  "--emit is missing",
		"build --emit exe m.jac":                              "-o is missing",
		"build --emit exe -O3 -o out m.jac":                   "-O3",
		"build --emit exe -o m.jac m.jac":                     "would overwrite a source",
		"build --emit exe -o notes m.jac":                     "it is a folder",
		"build --emit exe -o device m.jac":                    "not a plain file",
		"build --emit exe -o x.c/out m.jac":                   "not a directory",
		"build --emit py -o x.c m.jac":                        "not a directory",
		"build --emit py -o out m.jac x.c":                    "takes one file",
		"build --emit exe -o out m.jac y.c":                   "cannot read y.c",
		"build --emit exe --target vax -o out m.jac":          "the targets are linux_x86_64",
		"build --emit wasm --target linux_arm64 -o out m.jac": "contradicts",
		"doctor now": "takes no arguments",
	} {
		p.fails(line, 2, message)
	}
	for _, line := range []string{"help", "--help", "build -h"} {
		if !strings.HasPrefix(p.succeeds(line), "Usage:") {
			t.Errorf("jacc %s shows no usage", line)
		}
	}
}

func TestMissingToolsAreNamed(t *testing.T) {
	p := newProject(t, map[string]string{"m.jac": ""})
	if report := p.succeeds("doctor"); strings.Count(report, "ok ") != 4 {
		t.Errorf("doctor says:\n%s", report)
	}
	p.env = []string{"PATH=", "JACC_PYTHON=", "JACC_NODE=", "JACC_ZIG=/no/zig", "XDG_CACHE_HOME=" + t.TempDir()}
	p.fails("run m.jac", 3, "Python was not found")
	p.fails("run --as cl m.jac", 3, "Node was not found")
	p.fails("build --emit exe -o out m.jac", 3, "JACC_ZIG is /no/zig")
	p.succeeds("check --as na m.jac")
	if got := p.jacc("doctor"); got.Status != 1 || strings.Count(got.Stdout, "PROBLEM") != 3 {
		t.Errorf("got %+v", got)
	}
}
