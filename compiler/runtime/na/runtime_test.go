package na

import (
	"cmp"
	"debug/elf"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/tests/jacctest"
)

// rounds is how many random rounds each topic of testdata/differential.py gets.
var rounds = map[string]string{
	"texts": "150", "unicode": "400", "numbers": "400", "formats": "1500", "lists": "150",
	"dicts": "30", "sets": "60", "dynamic": "400", "modules": "200",
}

// buildLibrary compiles the runtime so that undefined behaviour traps.
func buildLibrary(t *testing.T) string {
	library := filepath.Join(t.TempDir(), "runtime.so")
	sources := slices.DeleteFunc(must(filepath.Glob("src/*.c")), func(path string) bool { return path == "src/heap.c" })
	gcc := []string{
		"gcc", "-std=c17", "-shared", "-fPIC", "-Isrc", "-fsanitize=undefined", "-fsanitize-undefined-trap-on-error",
		"-Wl,--no-undefined", "-o", library, "testdata/probe.c",
	}
	jacctest.Command{Args: slices.Concat(gcc, sources, []string{"-lm"})}.Output(t)
	return library
}

func promisedSymbols() []string {
	var names []string
	for name := range functions() {
		names = append(names, name)
	}
	for _, member := range builtins.Universe().Members {
		if class, ok := member.(*types.Class); ok && class.Kind == types.ObjectKind {
			names = append(names, "jac_type_"+class.Name)
		}
	}
	return names
}

func checkSymbols(t *testing.T, library string) {
	file := must(elf.Open(library))
	defer func() { _ = file.Close() }()
	symbols := must(file.DynamicSymbols())
	for _, name := range promisedSymbols() {
		if !slices.ContainsFunc(symbols, func(s elf.Symbol) bool { return s.Name == name && s.Section != elf.SHN_UNDEF }) {
			t.Errorf("%s is not defined", name)
		}
	}
}

var programs = []struct {
	env            []string
	stdout, stderr string // after the first line
	status         int
}{
	{[]string{"PROGRAM=raise"}, "", "sample.jac:7: IndexError: list index out of range\n", 1},
	{[]string{"PROGRAM=recurse"}, "", "RecursionError: maximum recursion depth exceeded\n", 1},
	{[]string{"PROGRAM=churn"}, "", "", 0},
	{[]string{"PROGRAM=exit 3"}, "", "", 3},
	{[]string{"PROGRAM=exit text"}, "", "!\n", 1},
	{[]string{"PROGRAM=input"}, "?", "EOFError: EOF when reading a line\n", 1},
	{[]string{"PROGRAM=no tests"}, "there are no tests\n", "", 1},
	{[]string{"PROGRAM=tests", "TESTBRIDGE_TEST_ONLY=none"}, "no test matches the filter\n", "", 1},
	{[]string{"PROGRAM=tests", "TESTBRIDGE_TEST_ONLY=a?ds,ort"}, "PASS adds\nPASS sorts\n2 passed, 0 failed\n", "", 0},
	{[]string{"PROGRAM=tests", "TEST_TOTAL_SHARDS=5", "TEST_SHARD_INDEX=4"}, "0 passed, 0 failed\n", "", 0},
	{
		[]string{"PROGRAM=tests", "TEST_TOTAL_SHARDS=2", "TEST_SHARD_INDEX=1"},
		"FAIL adds <more>\n    sample.jac:7: IndexError: list index out of range\n0 passed, 1 failed\n", "", 1,
	},
}

func checkPrograms(t *testing.T, library string) {
	program := filepath.Join(t.TempDir(), "program")
	jacctest.Command{Args: []string{"gcc", "-std=c17", "-Isrc", "-o", program, "testdata/programs.c", library}}.Output(t)
	for _, c := range programs {
		got := jacctest.Command{Args: []string{program}, Env: c.env}.Run(t)
		if want := (jacctest.Result{Stdout: "started\n" + c.stdout, Stderr: c.stderr, Status: c.status}); got != want {
			t.Errorf("%q gives %#v, want %#v", c.env, got, want)
		}
	}
}

func TestRuntime(t *testing.T) {
	library := buildLibrary(t)
	t.Run("symbols", func(t *testing.T) { checkSymbols(t, library) })
	t.Run("programs", func(t *testing.T) { checkPrograms(t, library) })
	python := cmp.Or(os.Getenv("JACC_PYTHON"), "python3.12")
	for topic, count := range rounds {
		t.Run(topic, func(t *testing.T) {
			t.Parallel()
			result := jacctest.Command{
				Args: []string{python, "-B", "testdata/differential.py", library, "src", topic, count},
				Env:  []string{"JAC_ALLOCATOR=system"},
			}.Run(t)
			if result.Status != 0 {
				t.Errorf("exit status %d\n%s%s", result.Status, result.Stdout, result.Stderr)
			}
		})
	}
}
