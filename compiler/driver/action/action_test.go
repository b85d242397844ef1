package action

import (
	"io"
	"os"
	"strings"
	"testing"

	"rules_jac/compiler/driver"
)

// perform runs an action as Bazel does, with its flags in a file, and returns its status and messages.
func perform(t *testing.T, name string, flags ...string) (int, string) {
	t.Helper()
	if err := os.WriteFile("params", []byte(strings.Join(flags, "\n")+"\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	var stderr strings.Builder
	status := driver.Report(&stderr, func() error { return Run([]string{name, "@params"}, io.Discard) })
	return status, stderr.String()
}

func TestOutputsFollowLogicalPathsAndErrorsFollowRealOnes(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := driver.WriteFiles("out dir", driver.Files{"good.jac": []byte("glob x = 1;"), "bad.jac": []byte("glob x = ;")}); err != nil {
		t.Fatal(err)
	}
	flags := []string{"--label=//pkg:m", "--default=sv", "--root=pkg", "--own-root=pkg", "--file=pkg/m.py:result.py"}

	if status, messages := perform(t, "python", append(flags, "--src=pkg/m.jac:out dir/good.jac")...); status != 0 {
		t.Fatal(messages)
	}
	if python, _ := os.ReadFile("result.py"); !strings.Contains(string(python), "x = 1") || strings.Contains(string(python), "out dir") {
		t.Errorf("wrong module:\n%s", python)
	}

	status, messages := perform(t, "python", append(flags, "--src=pkg/m.jac:out dir/bad.jac")...)
	if status != driver.ExitSource || !strings.HasPrefix(messages, "out dir/bad.jac:1:10: error") {
		t.Errorf("status %d:\n%s", status, messages)
	}
}

func TestWrongCalls(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, c := range []struct{ action, flag, want string }{
		{"paint", "--out=x", "same version"},
		{"python", "--colour=red", "not defined"},
		{"python", "stray", "not a flag"},
		{"python", "--src=m.jac", "NAME:PATH"},
		{"python", "--default=py", "sv, cl or na"},
		{"llvm", "--triple=z80", "unknown target"},
		{"link", "--kind=exe", "own interface"},
	} {
		if status, messages := perform(t, c.action, c.flag); status != driver.ExitUsage || !strings.Contains(messages, c.want) {
			t.Errorf("%s %s: status %d: %s", c.action, c.flag, status, messages)
		}
	}
}
