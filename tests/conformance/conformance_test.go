// Package conformance checks that a typed program prints the same in every codespace.
//
// Each testdata/{contract,programs}/NAME.jac has what CPython prints in NAME.out. A first line such as
// "# backends: sv na" restricts where it runs. Each testdata/refuse/NAME.jac has a line marked
// "# error", or "# error E1234", that must stop its build.
package conformance

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rules_jac/tests/jacctest"
)

func TestMain(m *testing.M) { jacctest.Main(m) }

// ways holds, for each way of running a program, the backend that it needs and how it goes.
var ways = []struct {
	name, backend string
	run           func(t *testing.T, source string) string
}{
	{"sv", "sv", runAs("sv")},
	{"cl", "cl", runAs("cl")},
	{"wasm", "wasm", runAs("wasm")},
	{"na", "na", func(t *testing.T, source string) string {
		return jacctest.Command{Args: []string{build(t, source, "-O2")}, Dir: t.TempDir()}.Output(t)
	}},
	{"valgrind", "na", func(t *testing.T, source string) string {
		command := jacctest.UnderValgrind(build(t, source, "-O0"))
		command.Dir = t.TempDir()
		return command.Output(t)
	}},
	{"arm64", "na", func(t *testing.T, source string) string {
		command := jacctest.OnArm64(build(t, source, "-O0", "--target", "linux_arm64"))
		command.Dir = t.TempDir()
		return command.Output(t)
	}},
}

func runAs(backend string) func(*testing.T, string) string {
	return func(t *testing.T, source string) string {
		command := jacctest.Compiler("run", "--as", backend, source)
		command.Dir, command.Env = t.TempDir(), []string{"JACC_TRACE=1"}
		return command.Output(t)
	}
}

func build(t *testing.T, source string, flags ...string) string {
	program := filepath.Join(t.TempDir(), "program")
	jacctest.Compiler(slices.Concat([]string{"build", "--emit", "exe", "-o", program}, flags, []string{source})...).Output(t)
	return program
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func sources(t *testing.T, folder string) []string {
	absolute, _ := filepath.Abs(filepath.Join("testdata", folder))
	found, err := filepath.Glob(filepath.Join(absolute, "*.jac"))
	if err != nil || len(found) == 0 {
		t.Fatalf("no programs in %s: %v", folder, err)
	}
	return found
}

func TestPrograms(t *testing.T) {
	for _, source := range append(sources(t, "contract"), sources(t, "programs")...) {
		stem := strings.TrimSuffix(source, ".jac")
		firstLine, _, _ := strings.Cut(read(t, source), "\n")
		backends, restricted := strings.CutPrefix(firstLine, "# backends:")
		for _, way := range ways {
			if restricted && !slices.Contains(strings.Fields(backends), way.backend) {
				continue
			}
			t.Run(filepath.Base(stem)+"/"+way.name, func(t *testing.T) {
				t.Parallel()
				jacctest.SameLines(t, way.run(t, source), read(t, stem+".out"))
			})
		}
	}
}

var errorMark = regexp.MustCompile(`# error( E\d+)?`)

func TestRefusals(t *testing.T) {
	for _, source := range sources(t, "refuse") {
		t.Run(filepath.Base(source), func(t *testing.T) {
			t.Parallel()
			emit, output := "exe", filepath.Join(t.TempDir(), "out")
			if strings.HasSuffix(source, ".cl.jac") {
				emit = "js"
			}
			built := jacctest.Compiler("build", "--emit", emit, "-o", output, source).Run(t)
			if _, err := os.Stat(output); built.Status != 1 || err == nil {
				t.Errorf("exit status %d, output written: %t", built.Status, err == nil)
			}
			checked := jacctest.Compiler("check", source).Run(t)
			for _, want := range markedErrors(t, source) {
				if !want.MatchString(built.Stderr) || !want.MatchString(checked.Stdout+checked.Stderr) {
					t.Errorf("want %s from build and check alike, got:\n%s\nand:\n%s", want, built.Stderr, checked.Stdout+checked.Stderr)
				}
			}
		})
	}
}

func markedErrors(t *testing.T, source string) []*regexp.Regexp {
	var wanted []*regexp.Regexp
	for i, line := range strings.Split(read(t, source), "\n") {
		if mark := errorMark.FindStringSubmatch(line); mark != nil {
			wanted = append(wanted, regexp.MustCompile(fmt.Sprintf(`\.jac:%d:\d+: error\[%s`, i+1, strings.TrimSpace(mark[1]))))
		}
	}
	if wanted == nil {
		t.Fatal("no line is marked")
	}
	return wanted
}
