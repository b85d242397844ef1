package sv_test

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"rules_jac/tests/jacctest"
)

func TestMain(m *testing.M) { jacctest.Main(m) }

// systemPython is often older than JACC_PYTHON, which lets the tests cover two versions.
const systemPython = "python3"

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestPrograms(t *testing.T) {
	sources, _ := filepath.Glob("testdata/programs/*.jac")
	if len(sources) == 0 {
		t.Fatal("no programs")
	}
	for _, source := range sources {
		t.Run(filepath.Base(source), func(t *testing.T) {
			t.Parallel()
			want := read(t, strings.TrimSuffix(source, ".jac")+".out")
			jacctest.SameLines(t, jacctest.Compiler("run", source).Output(t), want)

			out := t.TempDir()
			jacctest.Compiler("build", "--emit", "py", "-o", out, source).Output(t)
			built := filepath.Join(out, strings.TrimSuffix(filepath.Base(source), ".jac")+".py")
			jacctest.SameLines(t, jacctest.Command{Args: []string{systemPython, built}}.Output(t), want)
		})
	}
}

func TestRefusals(t *testing.T) {
	const source = "testdata/refused.jac"
	var want, got strings.Builder
	for i, line := range strings.Split(read(t, source), "\n") {
		if _, code, marked := strings.Cut(line, "  # "); marked {
			fmt.Fprintf(&want, "%d %s\n", i+1, code)
		}
	}
	result := jacctest.Compiler("run", source).Run(t)
	for _, match := range regexp.MustCompile(`refused\.jac:(\d+):\d+: error\[(E\d+)\]`).FindAllStringSubmatch(result.Stderr, -1) {
		fmt.Fprintf(&got, "%s %s\n", match[1], match[2])
	}
	if result.Status != 1 {
		t.Errorf("exit status %d", result.Status)
	}
	jacctest.SameLines(t, got.String(), want.String())
}

func TestUncaughtErrorShowsOnlyJac(t *testing.T) {
	result := jacctest.Compiler("run", "testdata/library/main.jac").Run(t)
	var places []string
	for _, match := range regexp.MustCompile(`File "(.*)", line (\d+)`).FindAllStringSubmatch(result.Stderr, -1) {
		places = append(places, filepath.Base(match[1])+":"+match[2])
	}
	if got := strings.Join(places, " "); got != "main.jac:4 stock.impl.jac:5 stock.impl.jac:3" || result.Status != 1 {
		t.Errorf("exit status %d after:\n%s", result.Status, result.Stderr)
	}
	if !strings.Contains(result.Stderr, "return cents // percent;") {
		t.Errorf("no source line in:\n%s", result.Stderr)
	}
}

func TestPlainModuleImportsAlmostNothing(t *testing.T) {
	out := t.TempDir()
	jacctest.Compiler("build", "--emit", "py", "-o", out, "testdata/library/hello.jac").Output(t)
	got := jacctest.Command{Args: []string{systemPython, "-S", filepath.Join(out, "hello.py")}}.Output(t)
	jacctest.SameLines(t, got, "['jacrt']\n")
}

func TestPythonCaller(t *testing.T) {
	out := t.TempDir()
	jacctest.Compiler("build", "--emit", "py", "-o", out, "testdata/library/main.jac").Output(t)
	if err := os.CopyFS(out, os.DirFS("../../runtime/sv/compat")); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(out, "caller.py"), []byte(read(t, "testdata/library/caller.py")), 0o644); err != nil {
		t.Fatal(err)
	}
	jacctest.Command{Args: []string{systemPython, "caller.py"}, Dir: out}.Output(t)

	// The stubs of the other programs are checked in the same run, since mypy is slow to start.
	mypy := []string{cmp.Or(os.Getenv("MYPY"), "mypy"), "--strict", "caller.py"}
	sources, _ := filepath.Glob("testdata/programs/*.jac")
	for _, source := range sources {
		jacctest.Compiler("build", "--emit", "py", "-o", out, source).Output(t)
		mypy = append(mypy, strings.TrimSuffix(filepath.Base(source), ".jac")+".pyi")
	}
	if result := (jacctest.Command{Args: mypy, Dir: out}).Run(t); result.Status != 0 {
		t.Error(result.Stdout, result.Stderr)
	}
}
