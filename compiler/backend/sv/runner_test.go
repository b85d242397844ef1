package sv_test

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rules_jac/tests/jacctest"
)

func runSuite(t *testing.T, env ...string) jacctest.Result {
	command := jacctest.Compiler("test", "testdata/suite.jac")
	command.Env = env
	return command.Run(t)
}

// verdicts returns the lines that give a test's outcome.
func verdicts(output string) []string {
	return slices.DeleteFunc(strings.Split(output, "\n"), func(line string) bool { return !strings.Contains(line, " suite: ") })
}

func TestRunnerReportsEveryOutcome(t *testing.T) {
	report := filepath.Join(t.TempDir(), "test.xml")
	result := runSuite(t, "XML_OUTPUT_FILE="+report)
	for _, want := range []string{
		"PASS suite: fresh graph two", "PASS suite: even [4]", "FAIL suite: bad sum", "ERROR suite: bad exit",
		"SKIP suite: put off", `suite.jac", line 17`, "expected 2 == 3", "4 passed, 3 failed, 1 skipped",
	} {
		if !strings.Contains(result.Stdout, want) || result.Status != 1 {
			t.Fatalf("want %q and exit status 1, got %d after:\n%s%s", want, result.Status, result.Stdout, result.Stderr)
		}
	}

	var junit struct {
		Cases []struct {
			Name    string `xml:"name,attr"`
			Failure string `xml:"failure"`
			Error   string `xml:"error"`
		} `xml:"testsuite>testcase"`
	}
	if err := xml.Unmarshal([]byte(read(t, report)), &junit); err != nil {
		t.Fatal(err)
	}
	cases := junit.Cases
	if len(cases) != 8 || cases[0].Failure+cases[0].Error != "" || !strings.Contains(cases[2].Failure, "2 == 3") ||
		cases[3].Name != `bad key <\x01>` || !strings.Contains(cases[3].Error, "KeyError") {
		t.Errorf("unexpected report: %+v", cases)
	}
}

func TestRunnerFilters(t *testing.T) {
	for filter, want := range map[string]struct{ tests, status int }{
		"fresh":           {2, 0},
		"*one,even [2]":   {2, 0},
		"suite.bad sum":   {1, 1},
		"nothing matches": {0, 1},
	} {
		result := runSuite(t, "TESTBRIDGE_TEST_ONLY="+filter)
		if len(verdicts(result.Stdout)) != want.tests || result.Status != want.status {
			t.Errorf("%q: want %+v, got exit status %d after:\n%s", filter, want, result.Status, result.Stdout)
		}
	}
}

func TestShardsPartitionTheTests(t *testing.T) {
	marker := filepath.Join(t.TempDir(), "sharded")
	var sharded []string
	for _, index := range []string{"0", "1", "2"} {
		shard := verdicts(runSuite(t, "TEST_TOTAL_SHARDS=3", "TEST_SHARD_INDEX="+index, "TEST_SHARD_STATUS_FILE="+marker).Stdout)
		if len(shard) < 2 {
			t.Errorf("shard %s ran %q", index, shard)
		}
		sharded = append(sharded, shard...)
	}
	whole := verdicts(runSuite(t).Stdout)
	slices.Sort(sharded)
	slices.Sort(whole)
	if !slices.Equal(sharded, whole) {
		t.Errorf("the shards ran %q, the whole run %q", sharded, whole)
	}
	if _, err := os.Stat(marker); err != nil {
		t.Error(err)
	}
	if empty := runSuite(t, "TEST_TOTAL_SHARDS=20", "TEST_SHARD_INDEX=19"); empty.Status != 0 {
		t.Errorf("an empty shard exits with status %d", empty.Status)
	}
}
