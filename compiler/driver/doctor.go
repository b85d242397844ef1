package driver

import (
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rules_jac/compiler/driver/scratch"
	"rules_jac/compiler/driver/toolchain"
)

// requirement is a tool, what it is for, and the oldest version that will do.
type requirement struct {
	tool
	purpose     string
	versionFlag string
	oldest      string
}

var requirements = []requirement{
	{pythonTool, "runs server code", "--version", "3.11"},
	{nodeTool, "runs client code and WebAssembly", "--version", "18"},
	{zigTool, "builds native code and WebAssembly", "version", toolchain.ZigVersion},
}

// Doctor says which tools and folders jacc would use. It fails if any is missing or too old.
func (h *Host) Doctor() error {
	var report strings.Builder
	var failure error
	add := func(name, finding string, err error) {
		state := "ok"
		if err != nil {
			state, finding, failure = "PROBLEM", err.Error(), ProgramExit(1)
		}
		fmt.Fprintf(&report, "%-7s %-6s %s\n", state, name, finding)
	}
	for _, r := range requirements {
		finding, err := r.examine()
		if err != nil {
			err = fmt.Errorf("%w (it %s)", err, r.purpose)
		}
		add(r.name, finding, err)
	}
	cache, err := writableCache()
	add("cache", cache, err)
	if _, err := fmt.Fprint(h.Stdout, report.String()); err != nil {
		return err
	}
	return failure
}

func (r requirement) examine() (finding string, err error) {
	path, err := r.find()
	if err != nil {
		return "", err
	}
	out, err := exec.Command(path, r.versionFlag).Output()
	version := regexp.MustCompile(`\d+(\.\d+)+`).FindString(string(out))
	switch {
	case err != nil || version == "":
		return "", fmt.Errorf("%s does not tell its version: %s", path, r.install)
	case slices.Compare(versionNumbers(version), versionNumbers(r.oldest)) < 0:
		return "", fmt.Errorf("%s is version %s: %s", path, version, r.install)
	}
	return version + " at " + path, nil
}

func versionNumbers(version string) (numbers []int) {
	for part := range strings.SplitSeq(version, ".") {
		n, _ := strconv.Atoi(part) // only digits were matched
		numbers = append(numbers, n)
	}
	return numbers
}

func writableCache() (string, error) {
	cache, err := cacheFolder()
	if err != nil {
		return "", err
	}
	if err := scratch.In(nearestExisting(cache), func(string) error { return nil }); err != nil {
		return "", fmt.Errorf("cannot write to %s: %w", cache, reason(err))
	}
	return cache, nil
}
