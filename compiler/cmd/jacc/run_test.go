package main

import (
	"bufio"
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"testing"

	"rules_jac/tests/jacctest"
)

func onEachBackend(t *testing.T, files map[string]string, test func(p *project, as string)) {
	for _, backend := range backends {
		t.Run(backend, func(t *testing.T) {
			t.Parallel()
			test(newProject(t, files), "--as "+backend)
		})
	}
}

func TestRunFollowsImportsAndLeavesNothing(t *testing.T) {
	onEachBackend(t, severalModules, func(p *project, as string) {
		before := listing(p.folder)
		jacctest.SameLines(p, p.succeeds("run "+as+" app/main.jac"), severalModulesPrint)
		if after := listing(p.folder); !slices.Equal(before, after) {
			p.Errorf("the project now holds %v", after)
		}
	})
}

func TestRunPassesArgumentsAndTheStatus(t *testing.T) {
	onEachBackend(t, map[string]string{"m.jac": `import sys; with entry { print(sys.argv[1:]); sys.exit(7); }`}, func(p *project, as string) {
		if got := p.jacc("run " + as + " m.jac --as é -O0"); got.Status != 7 || got.Stdout != "['--as', 'é', '-O0']\n" {
			p.Errorf("got %+v", got)
		}
	})
}

func TestAnUncaughtExceptionNamesItsLine(t *testing.T) {
	onEachBackend(t, map[string]string{"m.jac": "with entry {\n print(1);\n raise ValueError(\"no\");\n}"}, func(p *project, as string) {
		got := p.jacc("run " + as + " m.jac")
		located := strings.Contains(got.Stderr, "m.jac:3") || strings.Contains(got.Stderr, `m.jac", line 3`)
		if got.Status != 1 || got.Stdout != "1\n" || !located || !strings.Contains(got.Stderr, "ValueError: no") {
			p.Errorf("got %+v", got)
		}
	})
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	utf16 := "\xff\xfe" + strings.Join(strings.Split("def two -> int {\r\n\treturn 2;\r\n}", ""), "\x00") + "\x00"
	onEachBackend(t, map[string]string{
		"my café.jac": "\ufeffimport from wide { two }\r\nimport empty;\r\nwith entry { é = two(); print(e\u0301); }", "wide.jac": utf16, "empty.jac": "",
	}, func(p *project, as string) {
		args := slices.Concat([]string{jacctest.Jacc, "run"}, strings.Fields(as), []string{p.path("my café.jac")})
		jacctest.SameLines(p, jacctest.Command{Args: args}.Output(p), "2\n")
		jacctest.SameLines(p, p.succeeds("run "+as+" empty.jac"), "")
	})
}

func TestAFilesNameChoosesTheCodespace(t *testing.T) {
	const overflow = `with entry { n = 2 ** 62; try { print(n * 4 > 0); } except OverflowError { print("overflow"); } }`
	p := newProject(t, map[string]string{"a.jac": overflow, "b.na.jac": overflow, "c.cl.jac": `with entry { print(Math.max(1, 2)); }`})
	jacctest.SameLines(t, p.succeeds("run a.jac")+p.succeeds("run b.na.jac")+p.succeeds("run c.cl.jac"), "True\noverflow\n2\n")
	p.fails("run --as sv b.na.jac", 1, "b.na.jac:1:1: error[E4008]")
}

func TestAModuleIsInOneCodespaceWhicheverFileNamesIt(t *testing.T) {
	p := newProject(t, map[string]string{
		"fast.na.jac":   "import from util { one }",
		"fast.test.jac": `test "only once" { assert one() == 1; }`,
		"util.jac":      "def one -> int { return 1; }",
		"site.jac":      `import os; with entry { print(os.sep); }`,
		"site.cl.jac":   `with entry { print("client"); }`,
	})
	p.succeeds("check .")
	if report := p.succeeds("test -O0 ."); strings.Count(report, "only once") != 1 {
		t.Errorf("got %s", report)
	}
	jacctest.SameLines(t, p.succeeds("run site.jac")+p.succeeds("run site.cl.jac"), "/\nclient\n")
	p.succeeds("build --emit js -o site.mjs site.jac")
	jacctest.SameLines(t, p.command("node", "site.mjs").Output(t), "client\n")
}

func TestPythonAndJacImportEachOther(t *testing.T) {
	p := newProject(t, map[string]string{
		"jac.toml":        "",
		"bin/main.jac":    `import helper; import from pkg { tool } with entry { print(helper.name(), tool()); }`,
		"bin/helper.py":   "import inner\ndef name():\n    return inner.__name__\n",
		"bin/inner.jac":   "",
		"pkg/__init__.py": "from .tools import tool\n",
		"pkg/tools.jac":   "def tool -> int { return 4; }",
	})
	jacctest.SameLines(t, jacctest.Compiler("run", p.path("bin/main.jac")).Output(t), "inner 4\n")
}

func TestImportsFromAboveEveryRoot(t *testing.T) {
	p := newProject(t, map[string]string{
		"app/m.jac": `import from ..lib.x { a } import from ..helper { b } import from .. { top } with entry { print(a, b, top.c); }`,
		"lib/x.jac": "glob a = 1;", "helper.py": "b = 2", "top.jac": "glob c = 3;",
	})
	jacctest.SameLines(t, jacctest.Compiler("run", p.path("app/m.jac")).Output(t), "1 2 3\n")
}

func TestScriptsBesideAClientProgram(t *testing.T) {
	p := newProject(t, map[string]string{
		"app/m.cl.jac": `import from "../js/a.js" { answer } with entry { print(answer); }`,
		"js/a.js":      `import { half } from "./b"; export const answer = half * 2;`,
		"js/b.ts":      `export const half: number = 21;`,
	})
	jacctest.SameLines(t, p.succeeds("run app/m.cl.jac"), "42\n")
}

func TestAStrayImplIsAWarningOnTheServer(t *testing.T) {
	p := newProject(t, map[string]string{"m.jac": "obj A {}\nimpl A.f {}\nwith entry { print(1); }"})
	p.fails("run m.jac", 0, "m.jac:2:8: warning[W2009]")
	p.fails("check m.jac", 1, "m.jac:2:8: error[E2009]")
	p.fails("run --as na m.jac", 1, "m.jac:2:8: error[E2009]")
}

func TestASignalReachesTheProgramAndItsFilesGo(t *testing.T) {
	p := newProject(t, map[string]string{"m.jac": `import time; with entry { print("ready", flush=True); time.sleep(300); }`})
	cmd := exec.CommandContext(t.Context(), jacctest.Jacc, "run", p.path("m.jac"))
	cmd.Env = append(os.Environ(), "TMPDIR="+p.temp)
	out, err := cmd.StdoutPipe()
	p.must(err)
	p.must(cmd.Start())
	_, err = bufio.NewReader(out).ReadString('\n')
	p.must(err)
	p.must(cmd.Process.Signal(syscall.SIGTERM))
	_ = cmd.Wait()
	if status := cmd.ProcessState.ExitCode(); status != 128+int(syscall.SIGTERM) || len(listing(p.temp)) > 0 {
		t.Errorf("status %d, and left %v", status, listing(p.temp))
	}
}

func TestTests(t *testing.T) {
	onEachBackend(t, map[string]string{
		"ok/calc.jac":           `def add(a: int, b: int) -> int { return a + b; } test "inline" { assert add(1, 1) == 2; }`,
		"ok/test/calc.test.jac": `test "annexed" { assert add(2, 2) == 4; }`,
		"ok/plain.jac":          `with entry { raise ValueError("has no tests, so it is not run"); }`,
		"bad.jac":               `test "fine" { assert True; } test "wrong" { assert 1 > 2; }`,
	}, func(p *project, as string) {
		for _, c := range []struct {
			line   string
			status int
			shows  []string
		}{
			{"ok", 0, []string{"inline", "annexed"}},
			{"ok/test/calc.test.jac", 0, []string{"annexed"}},
			{"bad.jac ok", 1, []string{"wrong", "annexed"}},
			{"bad.jac --filter fine", 0, []string{"fine"}},
			{"ok/plain.jac", 2, []string{"no tests"}},
		} {
			got := p.jacc("test -O0 " + as + " " + c.line)
			if got.Status != c.status || slices.ContainsFunc(c.shows, func(s string) bool { return !strings.Contains(got.Stdout+got.Stderr, s) }) {
				p.Errorf("%s: got %+v", c.line, got)
			}
		}
	})
}
