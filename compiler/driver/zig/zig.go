// Package zig runs Zig, and lists the targets that it builds for.
package zig

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// TestedVersion is the release of Zig that the toolchain is tested with.
const TestedVersion = "0.17.1"

// Zig is an installation of Zig.
type Zig struct {
	Path string
	Lib  string // its lib folder; needed only to build a sysroot and to compile C
}

// Failure is a tool's refusal of its input.
type Failure struct {
	Tool   string
	Output string
}

func (f *Failure) Error() string { return f.Tool + " failed:\n" + strings.TrimSpace(f.Output) }

// Open finds the lib folder of the zig at a path.
func Open(path string) (Zig, error) {
	z := Zig{Path: path}
	if actual, err := filepath.EvalSymlinks(path); err == nil {
		z.Lib = filepath.Join(filepath.Dir(actual), "lib")
		if _, err := os.Stat(filepath.Join(z.Lib, "libc")); err == nil {
			return z, nil
		}
	}
	out, err := exec.Command(path, "env").Output()
	if err != nil {
		return z, fmt.Errorf("cannot run %s: %w", path, err)
	}
	// The binary is asked for too, since a wrapper script would not run in an empty environment.
	for key, field := range map[string]*string{"zig_exe": &z.Path, "lib_dir": &z.Lib} {
		match := regexp.MustCompile(key + `"? ?[=:] (".*")`).FindSubmatch(out)
		if match == nil {
			return z, fmt.Errorf("%s is not Zig: its env command gives no %s", path, key)
		}
		if *field, err = strconv.Unquote(string(match[1])); err != nil {
			return z, fmt.Errorf("%s gives an unreadable %s: %w", path, key, err)
		}
	}
	return z, nil
}

// Version asks the binary for its version.
func (z Zig) Version() (string, error) {
	out, err := z.Output("", nil, "version")
	return strings.TrimSpace(out), err
}

// Run is Output in the current folder, with an empty environment.
func (z Zig) Run(args ...string) error {
	_, err := z.Output("", nil, args...)
	return err
}

// Output runs zig in a folder, with no environment but the given one.
func (z Zig) Output(folder string, env []string, args ...string) (string, error) {
	path, err := filepath.Abs(z.Path)
	if err != nil {
		return "", err
	}
	cmd := exec.Command(path, args...)
	cmd.Dir, cmd.Env = folder, append([]string{}, env...)
	out, err := cmd.CombinedOutput()
	if exit := (*exec.ExitError)(nil); errors.As(err, &exit) {
		if !exit.Exited() {
			out = append(out, exit.String()...)
		}
		return "", &Failure{Tool: "zig " + args[0], Output: string(out)}
	} else if err != nil {
		return "", fmt.Errorf("cannot run %s: %w", z.Path, err)
	}
	return string(out), nil
}

// PrivateEnv gives Zig's own driver a lib folder, and a cache that nothing else shares.
func PrivateEnv(lib, cache string) []string {
	return []string{"ZIG_LIB_DIR=" + lib, "ZIG_GLOBAL_CACHE_DIR=" + cache, "ZIG_LOCAL_CACHE_DIR=" + cache}
}
