package driver

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync/atomic"
	"syscall"

	"rules_jac/compiler/driver/scratch"
)

// supervisor makes one test run of several runners' processes, by Bazel's test protocol. Under Bazel,
// rules/private/test_supervisor.sh.tpl does the same.
//
// Each runner gets files of its own for the protocol. It keeps the running test's name in its
// premature-exit file and removes that last, so the file tells where a process died, however it did.
// It makes JAC_TEST_MATCHED_FILE if the filter selects any of its tests, and leaves a miss to us.
type supervisor struct {
	host                     *Host
	running, report, matched string // the runners' files

	suites     []byte // of the joined report, one a line
	failed     bool
	unfinished bool
	stopped    atomic.Int32 // the signal that came
}

// supervise calls each function, which starts one runner. It goes on after tests that fail.
func (h *Host) supervise(runners []func() error, filter string) error {
	prematureExitFile := os.Getenv("TEST_PREMATURE_EXIT_FILE")
	if err := errors.Join(writeIfNamed(prematureExitFile, nil), writeIfNamed(os.Getenv("TEST_SHARD_STATUS_FILE"), nil)); err != nil {
		return err
	}
	return scratch.With(func(temp string) error {
		s := &supervisor{
			host:    h,
			running: filepath.Join(temp, "running"), report: filepath.Join(temp, "report"), matched: filepath.Join(temp, "matched"),
		}
		h.env = append(h.env, "TESTBRIDGE_TEST_ONLY="+filter, "PYTHONUNBUFFERED=1",
			"TEST_PREMATURE_EXIT_FILE="+s.running, "XML_OUTPUT_FILE="+s.report, "JAC_TEST_MATCHED_FILE="+s.matched)
		h.onSignal = s.stop
		for _, start := range runners {
			if err := s.watch(start); err != nil {
				return err
			}
			if s.stopped.Load() != 0 {
				break
			}
		}
		report := slices.Concat([]byte(xml.Header+"<testsuites>\n"), s.suites, []byte("</testsuites>\n"))
		if err := writeIfNamed(os.Getenv("XML_OUTPUT_FILE"), report); err != nil {
			return err
		}
		if prematureExitFile != "" && !s.unfinished {
			if err := os.Remove(prematureExitFile); err != nil {
				return err
			}
		}
		return s.verdict(filter)
	})
}

// watch runs one runner and takes in its report.
func (s *supervisor) watch(start func() error) error {
	if err := errors.Join(os.WriteFile(s.running, []byte("(start-up)"), 0o666), os.WriteFile(s.report, nil, 0o666)); err != nil {
		return err
	}
	var status ProgramExit
	if err := start(); err != nil && !errors.As(err, &status) {
		return err
	}
	// A signal to the whole process group may end the runner before it reaches us.
	if signal := syscall.Signal(status - 128); signal == syscall.SIGTERM || signal == syscall.SIGINT {
		s.stop(signal)
	}
	unfinished := exists(s.running)
	if unfinished && s.stopped.Load() == 0 {
		s.nameRunningTest(fmt.Sprintf("the process ended during this test, with status %d", status))
	}
	report, err := os.ReadFile(s.report)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	reported := false
	for line := range bytes.Lines(report) {
		if bytes.HasPrefix(line, []byte("<testsuite ")) && bytes.HasSuffix(line, []byte("</testsuite>\n")) {
			s.suites = append(s.suites, line...)
			reported = reported || bytes.Contains(line, []byte("<failure ")) || bytes.Contains(line, []byte("<error "))
		}
	}
	if !reported && (unfinished || status != 0) {
		s.say("(process)", fmt.Sprintf("it ended with status %d outside any test", status))
		s.suites = fmt.Appendf(s.suites, processErrorSuite, status)
	}
	s.unfinished = s.unfinished || unfinished
	s.failed = s.failed || reported || unfinished || status != 0
	return nil
}

const processErrorSuite = `<testsuite name="(process)" tests="1" failures="0" errors="1"><testcase name="(process)">` +
	`<error message="it ended with status %d outside any test"/></testcase></testsuite>` + "\n"

// stop names the running test at once: a runner that ignores the signal is killed along with us.
func (s *supervisor) stop(signal syscall.Signal) {
	if s.stopped.CompareAndSwap(0, int32(signal)) {
		s.nameRunningTest("the run was stopped during this test")
	}
}

func (s *supervisor) nameRunningTest(event string) {
	if name, err := os.ReadFile(s.running); err == nil {
		s.say(string(name), event)
	}
}

func (s *supervisor) say(test, event string) {
	_, _ = fmt.Fprintf(s.host.Stdout, "\nERROR %s\n    %s\n", test, event) // the exit status tells of it too
}

func (s *supervisor) verdict(filter string) error {
	switch {
	case s.stopped.Load() != 0:
		return ProgramExit(128 + s.stopped.Load())
	case s.failed:
		return ProgramExit(ExitSource)
	case exists(s.matched):
		return nil
	}
	message := "no tests found"
	if filter != "" {
		message = "no test matches '" + filter + "'"
	}
	if _, err := fmt.Fprintln(s.host.Stderr, message); err != nil {
		return err
	}
	return ProgramExit(ExitSource)
}

func writeIfNamed(path string, data []byte) error {
	if path == "" {
		return nil
	}
	if err := os.WriteFile(path, data, 0o666); err != nil {
		return Usagef("cannot write %s: %v", path, reason(err))
	}
	return nil
}
