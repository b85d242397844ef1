package check_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const (
	compilerFolder = "../.."
	codesPage      = "../../../docs/diagnostics.md"
)

func codesIn(t *testing.T, file string, pattern *regexp.Regexp, into map[string]string) {
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	for _, match := range pattern.FindAllSubmatch(text, -1) {
		into[string(match[1])] = file
	}
}

func TestEveryCodeIsDocumented(t *testing.T) {
	declared, documented := map[string]string{}, map[string]string{}
	codesIn(t, codesPage, regexp.MustCompile(`(?m)^\| ([EW]\d{4}) \|`), documented)
	declaration := regexp.MustCompile(`Code += "([EW]\d{4})"`)
	err := filepath.WalkDir(compilerFolder, func(file string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(file, ".go") && !strings.HasSuffix(file, "_test.go") {
			codesIn(t, file, declaration, declared)
		}
		return err
	})
	if err != nil || len(declared) == 0 {
		t.Fatal("no codes are declared", err)
	}
	for code, file := range declared {
		if documented[code] == "" {
			t.Errorf("%s declares %s; add a row for it to docs/diagnostics.md", file, code)
		}
	}
	for code := range documented {
		if declared[code] == "" {
			t.Errorf("docs/diagnostics.md lists %s, which no package declares", code)
		}
	}
}
