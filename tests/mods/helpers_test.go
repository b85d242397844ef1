// Package mods_test builds compile-time mods and applies them, as a user of jacc does.
package mods_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rules_jac/compiler/mods"
	"rules_jac/tests/jacctest"
)

func TestMain(m *testing.M) { jacctest.Main(m) }

type files = map[string]string

func folderOf(t *testing.T, contents files) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range contents {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func jacc(t *testing.T, folder string, args ...string) jacctest.Result {
	t.Helper()
	command := jacctest.Compiler(args...)
	command.Dir = folder
	return command.Run(t)
}

// build returns the folder of a built mod.
func build(t *testing.T, source string, capabilities ...string) string {
	t.Helper()
	out := t.TempDir()
	args := []string{"build", "--emit", "mod", "-o", out, source}
	for _, capability := range capabilities {
		args = append(args, "--capability", capability)
	}
	jacctest.Compiler(args...).Output(t)
	return out
}

// altered returns a copy of a built mod with another descriptor.
func altered(t *testing.T, mod string, change func(*mods.Descriptor)) string {
	t.Helper()
	var d mods.Descriptor
	if err := json.Unmarshal([]byte(read(t, mod, mods.DescriptorFile)), &d); err != nil {
		t.Fatal(err)
	}
	change(&d)
	text, err := d.Encode()
	if err != nil {
		t.Fatal(err)
	}
	return folderOf(t, files{mods.DescriptorFile: string(text), mods.WasmFile: read(t, mod, mods.WasmFile)})
}

// refused requires exactly one error, and each of the texts in what was printed.
func refused(t *testing.T, result jacctest.Result, texts ...string) {
	t.Helper()
	if result.Status != 1 || strings.Count(result.Stderr, "error[") != 1 {
		t.Errorf("exit status %d, want 1 and one error:\n%s", result.Status, result.Stderr)
	}
	mentions(t, result.Stderr, texts...)
}

func mentions(t *testing.T, output string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(output, text) {
			t.Errorf("%q is missing from:\n%s", text, output)
		}
	}
}

func prints(t *testing.T, result jacctest.Result, want string) {
	t.Helper()
	if result.Status != 0 {
		t.Fatalf("exit status %d:\n%s", result.Status, result.Stderr)
	}
	jacctest.SameLines(t, result.Stdout, want)
}
