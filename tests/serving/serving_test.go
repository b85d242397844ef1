// Package serving_test starts real servers on loopback and uses them as their clients do. The
// cases are Python's, which has the WebSocket and SQLite clients that they need.
package serving_test

import (
	"cmp"
	"os"
	"path/filepath"
	"testing"

	"rules_jac/tests/jacctest"
)

func TestMain(m *testing.M) { jacctest.Main(m) }

func TestServers(t *testing.T) {
	suites, _ := filepath.Glob("test_*.py")
	if len(suites) == 0 {
		t.Fatal("no suites")
	}
	for _, suite := range suites {
		t.Run(suite, func(t *testing.T) {
			t.Parallel()
			jacctest.Command{
				Args: []string{cmp.Or(os.Getenv("JACC_PYTHON"), "python3"), "-B", "-m", "unittest", suite},
				Env:  []string{"JACC=" + jacctest.Jacc, "TMPDIR=" + t.TempDir(), "PYTHONPATH=" + os.Getenv("JACC_PYTHON_PATH")},
			}.Output(t)
		})
	}
}
