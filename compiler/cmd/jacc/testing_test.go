package main

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"testing"

	"rules_jac/tests/jacctest"
)

// outcomes reads a JUnit report: "MODULE.NAME passed", "failure" or "error" for each test.
func (p *project) outcomes() (all []string) {
	p.Helper()
	var report struct {
		Cases []struct {
			Module  string    `xml:"classname,attr"`
			Name    string    `xml:"name,attr"`
			Failure *struct{} `xml:"failure"`
			Error   *struct{} `xml:"error"`
		} `xml:"testsuite>testcase"`
	}
	p.must(xml.Unmarshal([]byte(p.read("report.xml")), &report))
	for _, c := range report.Cases {
		outcome := "passed"
		if c.Failure != nil {
			outcome = "failure"
		} else if c.Error != nil {
			outcome = "error"
		}
		all = append(all, c.Module+"."+c.Name+" "+outcome)
	}
	return all
}

// tests runs "jacc test", and wants a status and the outcomes in its report.
func (p *project) tests(line string, env []string, status int, want ...string) jacctest.Result {
	p.Helper()
	p.env = append([]string{"XML_OUTPUT_FILE=report.xml"}, env...)
	result := p.jacc("test -O0 " + line)
	if got := p.outcomes(); result.Status != status || !slices.Equal(got, want) {
		p.Errorf("%s %q: got %q, want %q and status %d\n%+v", line, env, got, want, status, result)
	}
	return result
}

func TestEveryRunnerReportsAndFiltersAlike(t *testing.T) {
	onEachBackend(t, map[string]string{
		"m.jac": `test "case [1], é" { }
			test "case 2" { }
			test "odd <\x01\uffff&\n>" { assert 1 > 2, "]]>\x00\x1b"; }
			test { xs = [1]; print(xs[3]); }`,
	}, func(p *project, as string) {
		first, second := "m.case [1], é passed", "m.case 2 passed"
		p.tests(as+" m.jac", nil, 1, first, second, "m.odd <\\x01\\uffff&\n> failure", "m.test at line 4 error")
		for filter, want := range map[string][]string{
			"m.case [1], ?": {first},
			"case [!3-9]":   {second},
			"none,*é,e 2":   {first, second},
		} {
			p.tests(as+" m.jac", []string{"TESTBRIDGE_TEST_ONLY=" + filter}, 0, want...)
		}
		p.tests(as+" m.jac --filter nowhere", nil, 1)
		p.tests(as+" m.jac --filter case", []string{"TEST_TOTAL_SHARDS=2", "TEST_SHARD_INDEX=1", "TEST_SHARD_STATUS_FILE=sharded"}, 0, second)
		p.read("sharded")
	})
}

func TestOneRunSpansCodespaces(t *testing.T) {
	t.Parallel()
	p := newProject(t, map[string]string{
		"m.jac":    `test "server" { } cl { test "client" { assert 1 > 2; } }`,
		"n.na.jac": `test "native" { }`,
		"table.jac": `import from jaclang.runtimelib.test { parametrize }
			async def check(n: int) { assert n == 1; }
			with entry { parametrize("row", [1, 2], check); }`,
	})
	p.tests(".", nil, 1, "m.server passed", "table.row [1] passed", "table.row [2] failure", "m.client failure", "n.native passed")
	result := p.tests(". --filter native", []string{"TEST_PREMATURE_EXIT_FILE=early"}, 0, "n.native passed")
	jacctest.SameLines(t, result.Stdout+result.Stderr, "PASS native\n1 passed, 0 failed\n")
	if slices.Contains(listing(p.folder), "early") {
		t.Error("a complete run left the premature-exit file")
	}
}

func TestPrematureExitFails(t *testing.T) {
	t.Parallel()
	const tests = `test "first" { } test "leaves" { %s; } test "never" { }`
	for name, source := range map[string]string{
		"os_exit.jac":    "import os; " + fmt.Sprintf(tests, "os._exit(0)"),
		"exit.na.jac":    "import from c { def exit(status: i32); } " + fmt.Sprintf(tests, "exit(0)"),
		"abort.na.jac":   "import from c { def abort(); } " + fmt.Sprintf(tests, "abort()"),
		"process.cl.jac": fmt.Sprintf(tests, "globalThis.process.exit(0)"),
	} {
		p := newProject(t, map[string]string{name: source})
		module, _, _ := strings.Cut(name, ".")
		result := p.tests(name, []string{"TEST_PREMATURE_EXIT_FILE=early"}, 1, module+".first passed", module+".leaves error")
		if p.read("early"); !strings.Contains(result.Stdout, "leaves\n    the process ended during this test") {
			t.Errorf("%s: %+v", name, result)
		}
	}
}

func TestNoTestIsLeftOutInSilence(t *testing.T) {
	t.Parallel()
	p := newProject(t, map[string]string{
		"m.jac": `import from jaclang.runtimelib.test { parametrize }
			test "late" { parametrize("row", [1], print); }`,
		"time.jac": `test "hidden by the library's module" { }`,
	})
	p.tests(".", nil, 1, "time.(import) error", "m.late error")
}

func TestShardsAgreeWhateverTheHashSeed(t *testing.T) {
	t.Parallel()
	p := newProject(t, map[string]string{"m.jac": `import from jaclang.runtimelib.test { parametrize }
		def show(row: any) { print("ran", row if isinstance(row, str) else "".join(sorted(row))); }
		with entry {
			parametrize("word", set("abcdef"), show);
			parametrize("same", set("ghijk"), show, lambda row: str : "name");
			parametrize("set", {frozenset(pair) for pair in ["lz", "my", "nx", "ow"]}, show);
		}`})
	runs := map[string]int{}
	for shard := range 3 {
		p.env = []string{"TEST_TOTAL_SHARDS=3", fmt.Sprint("TEST_SHARD_INDEX=", shard), fmt.Sprint("PYTHONHASHSEED=", shard+1)}
		for line := range strings.Lines(p.succeeds("test m.jac")) {
			if strings.HasPrefix(line, "ran ") {
				runs[line]++
			}
		}
	}
	if len(runs) != 15 || slices.Max(slices.Collect(maps.Values(runs))) != 1 {
		t.Errorf("want 15 rows once each, got %v", runs)
	}
}

func TestStoppedRunNamesTheTest(t *testing.T) {
	onEachBackend(t, map[string]string{
		"m.jac": `test "quick" { } test "slow" { print("step 1"); n = 1; while n > 0 { n = n % 1000 + 1; } }`,
	}, func(p *project, as string) {
		cmd := exec.CommandContext(p.Context(), jacctest.Jacc, strings.Fields("test -O0 m.jac "+as)...)
		cmd.Dir, cmd.Env = p.folder, append(os.Environ(), "XML_OUTPUT_FILE=report.xml")
		pipe, err := cmd.StdoutPipe()
		p.must(err)
		p.must(cmd.Start())
		out := bufio.NewReader(pipe)
		for line := ""; line != "step 1\n"; {
			line, err = out.ReadString('\n')
			p.must(err)
		}
		p.must(cmd.Process.Signal(syscall.SIGTERM))
		rest, err := io.ReadAll(out)
		p.must(err)
		if cmd.Wait() == nil || !strings.Contains(string(rest), "slow\n    the run was stopped during this test") {
			p.Errorf("%v after %q", cmd.ProcessState, rest)
		}
		if got := p.outcomes(); !slices.Equal(got, []string{"m.quick passed", "m.slow error"}) {
			p.Errorf("the report has %q", got)
		}
	})
}
