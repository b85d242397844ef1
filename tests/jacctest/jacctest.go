// Package jacctest runs a freshly built jacc for tests that treat it as a user does.
package jacctest

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// Jacc is the path of the compiler, once Main has built it.
var Jacc string

// patience is enough to build the Windows sysroot on a busy machine, and turns a hang into a failure.
const patience = 15 * time.Minute

// Main builds jacc and runs a package's tests. Call it from TestMain.
func Main(m *testing.M) {
	folder, err := os.MkdirTemp("", "jacc")
	if err == nil {
		Jacc = filepath.Join(folder, "jacc")
		build := exec.Command("go", "build", "-o", Jacc, "rules_jac/compiler/cmd/jacc")
		build.Stderr = os.Stderr
		err = build.Run()
	}
	status := 1
	if err == nil {
		status = m.Run()
	} else {
		fmt.Fprintln(os.Stderr, "cannot build jacc:", err)
	}
	_ = os.RemoveAll(folder)
	os.Exit(status)
}

// Result is what a command did.
type Result struct {
	Stdout, Stderr string
	Status         int
}

// Command is a command line with, optionally, a folder and more environment.
type Command struct {
	Args []string
	Dir  string
	Env  []string
}

// Run runs the command to its end. A program that is missing fails the test.
func (c Command) Run(t testing.TB) Result {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, c.Args[0], c.Args[1:]...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = c.Dir, append(os.Environ(), c.Env...), &stdout, &stderr
	cmd.WaitDelay = time.Second
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatalf("%s: %v", strings.Join(c.Args, " "), err)
	}
	return Result{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// Output runs the command, which must succeed, and returns what it printed.
func (c Command) Output(t testing.TB) string {
	t.Helper()
	result := c.Run(t)
	if result.Status != 0 {
		t.Fatalf("%s: exit status %d\n%s", strings.Join(c.Args, " "), result.Status, result.Stderr)
	}
	return result.Stdout
}

// Compiler is a call of jacc.
func Compiler(args ...string) Command { return Command{Args: append([]string{Jacc}, args...)} }

// OnArm64 is a call of a Linux arm64 program under qemu.
func OnArm64(args ...string) Command {
	return Command{Args: append([]string{"qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"}, args...)}
}

// UnderValgrind is a call of a native Jac program that fails on any memory error or leak.
func UnderValgrind(args ...string) Command {
	valgrind := []string{"valgrind", "-q", "--error-exitcode=99", "--leak-check=full", "--errors-for-leak-kinds=definite,indirect,possible"}
	return Command{Args: append(valgrind, args...), Env: []string{"JAC_ALLOCATOR=system"}}
}

// SameLines fails the test at the first line in which two texts differ.
func SameLines(t testing.TB, got, want string) {
	t.Helper()
	if got == want {
		return
	}
	gotLines, wantLines := strings.Split(got, "\n"), strings.Split(want, "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			t.Fatalf("line %d:\n got: %s\nwant: %s", i+1, gotLines[i], wantLines[i])
		}
	}
	t.Fatalf("got %d lines, want %d", len(gotLines), len(wantLines))
}
