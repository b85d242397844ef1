package na_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"rules_jac/tests/jacctest"
)

func TestMain(m *testing.M) { jacctest.Main(m) }

// compile runs jacc build in testdata, and returns where the output goes.
func compile(t *testing.T, emit, source string, flags ...string) (string, jacctest.Command) {
	output := filepath.Join(t.TempDir(), "out")
	command := jacctest.Compiler(slices.Concat([]string{"build", "--as", "na", "--emit", emit, "-o", output}, flags, []string{source})...)
	command.Dir = "testdata"
	return output, command
}

func build(t *testing.T, emit, source string, flags ...string) string {
	t.Helper()
	output, command := compile(t, emit, source, flags...)
	command.Output(t)
	return output
}

func run(args ...string) jacctest.Command { return jacctest.Command{Args: args} }

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("want %q in:\n%s", part, text)
		}
	}
}

func TestModulesCompileApart(t *testing.T) {
	t.Parallel()
	const source = "modules/main.jac"
	want := read(t, "testdata/modules/main.out")
	jacctest.SameLines(t, jacctest.UnderValgrind(build(t, "exe", source, "-O0")).Output(t), want)
	for _, backend := range []string{"sv", "na", "wasm"} {
		jacctest.SameLines(t, jacctest.Compiler("run", "--as", backend, "testdata/"+source).Output(t), want)
	}
}

func TestUncaughtExceptionNamesItsLine(t *testing.T) {
	t.Parallel()
	program := build(t, "exe", "uncaught.jac")
	for _, c := range []struct{ way, stdout, place, message string }{
		{"index", "before\n", "uncaught.jac:4", "IndexError: list index out of range"},
		{"key", "before\ncleanup\n", "uncaught.jac:13", "KeyError: 'missing'"},
		{"again", "before\n", "uncaught.jac:8", "ValueError: no good"},
	} {
		result := run(program, c.way).Run(t)
		if result.Status != 1 || result.Stdout != c.stdout {
			t.Errorf("%s: status %d, output %q", c.way, result.Status, result.Stdout)
		}
		wantAll(t, result.Stderr, c.place, c.message)
	}
}

func TestDebuggerStopsOnJacLines(t *testing.T) {
	t.Parallel()
	program := build(t, "exe", "uncaught.jac", "-O0", "-g")
	gdb := run("gdb", "-batch", "-nx", "-ex", "break uncaught.jac:4", "-ex", "run", "-ex", "backtrace", "--args", program, "index")
	gdb.Dir = "testdata"
	wantAll(t, gdb.Output(t), "Breakpoint 1, pick (", "return items[at];", "uncaught.jac:23")
}

func TestDroppedCyclesAreCollected(t *testing.T) {
	t.Parallel()
	peak, err := strconv.Atoi(strings.TrimSpace(run(build(t, "exe", "cycles.jac")).Output(t)))
	if err != nil || peak > 20_000 {
		t.Errorf("the peak is %d kB (%v)", peak, err)
	}
}

func TestRecursionErrorCanBeCaught(t *testing.T) {
	t.Parallel()
	for _, level := range []string{"-O0", "-O2"} {
		jacctest.SameLines(t, run(build(t, "exe", "recursion.jac", level)).Output(t), "too deep\n")
	}
}

func TestTestBinaryRunsEveryTest(t *testing.T) {
	t.Parallel()
	report := filepath.Join(t.TempDir(), "report.xml")
	command := jacctest.Compiler("test", "--as", "na", "testdata/checks.jac")
	command.Env = []string{"XML_OUTPUT_FILE=" + report}
	if status := command.Run(t).Status; status != 1 {
		t.Errorf("status %d with failing tests", status)
	}
	xml := read(t, report)
	wantAll(t, xml, `"adds"`, "not empty", "IndexError")
	if strings.Count(xml, "<testcase ") != 3 {
		t.Errorf("want three tests in:\n%s", xml)
	}
	command.Env = []string{"TESTBRIDGE_TEST_ONLY=adds"}
	command.Output(t)
}

func TestRefusals(t *testing.T) {
	t.Parallel()
	mark := regexp.MustCompile(`# (E\d+)`)
	for name, marked := range map[string]string{
		"second_base": "second_base", "unfilled_field": "unfilled_field", "file_on_wasm": "file_on_wasm", "exported_twice": "shapes",
	} {
		source := "refuse/" + name + ".jac"
		text := read(t, "testdata/refuse/"+marked+".jac")
		at := mark.FindStringSubmatchIndex(text)
		want := fmt.Sprintf(`%s\.jac:%d:\d+: error\[%s\]`, marked, strings.Count(text[:at[0]], "\n")+1, text[at[2]:at[3]])
		_, command := compile(t, "wasm", source)
		if result := command.Run(t); result.Status != 1 || !regexp.MustCompile(want).MatchString(result.Stderr) {
			t.Errorf("%s: status %d, want %s in:\n%s", name, result.Status, want, result.Stderr)
		}
	}
}

func TestPlainOwnershipIsNotCounted(t *testing.T) {
	t.Parallel()
	text := read(t, filepath.Join(build(t, "ll", "uncounted.jac", "-O0"), "uncounted.ll"))
	counting := regexp.MustCompile(`@(\.|jac_value_)(retain|release)`)
	for name, counts := range map[string]bool{"total": false, "scale": false, "chain": false, "Link.__init__": true} {
		body := regexp.MustCompile(`(?s)\ndefine [^\n]*"uncounted:` + name + `".*?\n}`).FindString(text)
		if body == "" || counting.MatchString(body) != counts {
			t.Errorf("%s should count references: %t%s", name, counts, body)
		}
	}
}

func TestOutputIsDeterministic(t *testing.T) {
	t.Parallel()
	const source = "../../../../tests/conformance/testdata/programs/na_classes.jac"
	unit := func() string { return read(t, filepath.Join(build(t, "ll", source, "-g"), "na_classes.ll")) }
	jacctest.SameLines(t, unit(), unit())
}
