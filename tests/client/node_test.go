// Package client tests the client codespace through jacc, under Node and in Chromium.
package client

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"testing"

	"rules_jac/tests/jacctest"
)

func TestMain(m *testing.M) { jacctest.Main(m) }

// These programs print too much to keep, so the server codespace says what is right.
func TestAgreesWithCPython(t *testing.T) {
	programs, err := filepath.Glob("testdata/agree/*.jac")
	if err != nil || len(programs) == 0 {
		t.Fatalf("no programs: %v", err)
	}
	for _, program := range programs {
		t.Run(filepath.Base(program), func(t *testing.T) {
			t.Parallel()
			want := jacctest.Compiler("run", "--as", "sv", program).Output(t)
			jacctest.SameLines(t, jacctest.Compiler("run", "--as", "cl", program).Output(t), want)
		})
	}
}

func underNode(verb, program string, env ...string) jacctest.Command {
	command := jacctest.Compiler(verb, "--as", "cl", program)
	command.Dir, command.Env = "testdata/node", env
	return command
}

func read(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestValuesCrossToJavaScript(t *testing.T) {
	t.Parallel()
	jacctest.SameLines(t, underNode("run", "interop.jac").Output(t), read(t, "testdata/node/interop.out"))
}

func TestTracebackNamesJacLines(t *testing.T) {
	t.Parallel()
	got := underNode("run", "failing.jac").Run(t)
	if got.Status != 1 || got.Stdout != "picking\n" {
		t.Errorf("status %d, output %q", got.Status, got.Stdout)
	}
	jacctest.SameLines(t, got.Stderr, `Traceback (most recent call last):
  File "failing.jac", line 13
  File "failing.jac", line 8, in Shelf.top
  File "failing.jac", line 3, in pick
IndexError: list index out of range
`)
}

func TestTestBlocks(t *testing.T) {
	t.Parallel()
	reportFile := filepath.Join(t.TempDir(), "report.xml")
	got := underNode("test", "checks.jac", "XML_OUTPUT_FILE="+reportFile).Run(t)
	if got.Status != 1 {
		t.Errorf("status %d\n%s", got.Status, got.Stderr)
	}
	jacctest.SameLines(t, got.Stdout, `PASS checks: adds to the graph
PASS checks: starts from an empty graph
PASS checks: waits
FAIL checks: fails <here>
Traceback (most recent call last):
  File "checks.jac", line 17
AssertionError: arithmetic
3 passed, 1 failed
`)
	var report struct {
		Cases []struct {
			Name    string `xml:"name,attr"`
			Failure string `xml:"failure"`
		} `xml:"testsuite>testcase"`
	}
	err := xml.Unmarshal([]byte(read(t, reportFile)), &report)
	if err != nil || len(report.Cases) != 4 || report.Cases[3].Name != "fails <here>" || report.Cases[3].Failure == "" {
		t.Errorf("report %+v, error %v", report, err)
	}
	selected := underNode("test", "checks.jac", "TESTBRIDGE_TEST_ONLY=*graph", "TEST_TOTAL_SHARDS=2", "TEST_SHARD_INDEX=1")
	jacctest.SameLines(t, selected.Output(t), "PASS checks: starts from an empty graph\n1 passed, 0 failed\n")
}
