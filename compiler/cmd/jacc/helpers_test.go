package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rules_jac/tests/jacctest"
)

func TestMain(m *testing.M) { jacctest.Main(m) }

var backends = []string{"sv", "cl", "na", "wasm"}

// project is a folder of files, with a temporary folder of its own for what runs in it.
type project struct {
	*testing.T
	folder, temp string
	env          []string
}

func newProject(t *testing.T, files map[string]string) *project {
	t.Helper()
	p := &project{T: t, folder: filepath.Join(t.TempDir(), "a projéct"), temp: t.TempDir()}
	for name, text := range files {
		p.must(os.MkdirAll(filepath.Dir(p.path(name)), 0o777))
		p.must(os.WriteFile(p.path(name), []byte(text), 0o666))
	}
	return p
}

func (p *project) must(err error) {
	p.Helper()
	if err != nil {
		p.Fatal(err)
	}
}

func (p *project) path(name string) string { return filepath.Join(p.folder, name) }

func (p *project) read(name string) string {
	p.Helper()
	data, err := os.ReadFile(p.path(name))
	p.must(err)
	return string(data)
}

func (p *project) command(args ...string) jacctest.Command {
	return jacctest.Command{Args: args, Dir: p.folder, Env: append([]string{"TMPDIR=" + p.temp}, p.env...)}
}

// jacc runs a command line whose words hold no spaces, and wants no temporary file left.
func (p *project) jacc(line string) jacctest.Result {
	p.Helper()
	result := p.command(append([]string{jacctest.Jacc}, strings.Fields(line)...)...).Run(p)
	if left := listing(p.temp); len(left) > 0 {
		p.Errorf("jacc %s left %v", line, left)
	}
	return result
}

// succeeds wants status 0 and nothing on the standard error, and returns the output.
func (p *project) succeeds(line string) string {
	p.Helper()
	result := p.jacc(line)
	if result.Status != 0 || result.Stderr != "" {
		p.Fatalf("jacc %s: status %d\n%s", line, result.Status, result.Stderr)
	}
	return result.Stdout
}

// fails wants a status and a message, and the project left as it was.
func (p *project) fails(line string, status int, message string) {
	p.Helper()
	before := listing(p.folder)
	result := p.jacc(line)
	if result.Status != status || !strings.Contains(result.Stderr, message) || strings.Contains(result.Stderr, "goroutine") {
		p.Errorf("jacc %s: status %d, want %d and %q\n%s", line, result.Status, status, message, result.Stderr)
	}
	if after := listing(p.folder); !slices.Equal(before, after) {
		p.Errorf("jacc %s left %v", line, after)
	}
}

// listing returns the files and folders under a folder.
func listing(folder string) (names []string) {
	_ = fs.WalkDir(os.DirFS(folder), ".", func(name string, _ fs.DirEntry, _ error) error {
		if name != "." {
			names = append(names, name)
		}
		return nil
	})
	return names
}

// severalModules uses impl files, a package, a cycle and each kind of import. Its main is app/main.jac.
var severalModules = map[string]string{
	"app/main.jac": `import from shapes { Square }
		import from .tools { text }
		import from lib.count { even }
		import from ..lib.count { odd }
		with entry { print(text.loud("side"), Square(3).area(), even(10), odd(10)); }`,
	"app/shapes.jac":           `obj Square { has side: int; def area -> int; } with entry { print("shapes"); }`,
	"app/impl/shapes.impl.jac": `impl Square.area -> int { return self.side * self.side; }`,
	"app/tools/text.jac":       `def loud(s: str) -> str { return s.upper(); }`,
	"lib/count.jac": `import lib.other as other;
		def even(n: int) -> bool { return n == 0 or other.back(n); }
		def odd(n: int) -> bool { return n != 0 and even(n - 1); }`,
	"lib/other.jac": `import lib.count as count; def back(n: int) -> bool { return count.odd(n - 1); }`,
}

const severalModulesPrint = "shapes\nSIDE 9 True False\n"
