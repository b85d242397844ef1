// Package interop tests the boundaries of native code with real C, C++, Python, Go and JavaScript on the other side.
package interop

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rules_jac/compiler/bindgen"
	"rules_jac/tests/jacctest"
)

func TestMain(m *testing.M) { jacctest.Main(m) }

// folder is where a test builds and runs.
type folder struct {
	*testing.T
	root string
}

func newFolder(t *testing.T, files map[string]string) folder {
	f := folder{t, t.TempDir()}
	for name, text := range files {
		f.write(name, text)
	}
	return f
}

// copyOf returns a folder with the files of another.
func copyOf(t *testing.T, source string) folder {
	f := newFolder(t, nil)
	f.must(os.CopyFS(f.root, os.DirFS(source)))
	return f
}

func (f folder) must(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f folder) path(name string) string { return filepath.Join(f.root, name) }

func (f folder) write(name, text string) {
	f.Helper()
	f.must(os.MkdirAll(filepath.Dir(f.path(name)), 0o777))
	f.must(os.WriteFile(f.path(name), []byte(text), 0o666))
}

func (f folder) read(name string) string {
	f.Helper()
	data, err := os.ReadFile(f.path(name))
	f.must(err)
	return string(data)
}

// command splits a line at its spaces. The words jacc, zig, python, mypy and tsc stand for those tools.
func (f folder) command(line string) jacctest.Command {
	args := strings.Fields(line)
	tools := map[string]string{
		"jacc": jacctest.Jacc, "zig": os.Getenv("JACC_ZIG"), "python": os.Getenv("JACC_PYTHON"), "mypy": os.Getenv("MYPY"), "tsc": os.Getenv("TSC"),
	}
	if path := tools[args[0]]; path != "" {
		args[0] = path
	}
	return f.inside(jacctest.Command{Args: args})
}

func (f folder) inside(c jacctest.Command) jacctest.Command {
	c.Dir = f.root
	return c
}

// run runs a command that must succeed, and returns what it printed.
func (f folder) run(line string) string {
	f.Helper()
	result := f.command(line).Run(f)
	if result.Status != 0 {
		f.Fatalf("%s: exit status %d\n%s%s", line, result.Status, result.Stdout, result.Stderr)
	}
	return result.Stdout
}

// fails runs a command that must end with a status, and say each of the texts.
func (f folder) fails(line string, status int, texts ...string) {
	f.Helper()
	result := f.command(line).Run(f)
	for _, text := range texts {
		if result.Status != status || !strings.Contains(result.Stdout+result.Stderr, text) {
			f.Errorf("%s: want status %d and %q, got %d and\n%s%s", line, status, text, result.Status, result.Stdout, result.Stderr)
		}
	}
}

// runnable lists the targets whose programs the tests can run.
var runnable = []string{"linux_x86_64", "linux_arm64", "wasm32"}

// runProgram builds main.jac with callee.c, and runs it.
func (f folder) runProgram(target, level string) string {
	f.Helper()
	f.run("jacc build --emit exe -o program main.jac callee.c " + level + " --target " + target)
	switch target {
	case "linux_arm64":
		return f.inside(jacctest.OnArm64("./program")).Output(f)
	case "wasm32":
		f.write("run.mjs", string(bindgen.WasmRunner()))
		return f.run("node run.mjs program main.jac")
	}
	return f.run("./program")
}
