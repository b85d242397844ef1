package toolchain

import (
	"bytes"
	"debug/elf"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"rules_jac/compiler/driver/fileutil"
	"rules_jac/compiler/driver/libc"
	"rules_jac/compiler/driver/sysroot"
	"rules_jac/tests/jacctest"
)

// callsTheRuntime is IR with typed pointers that calls a function of the runtime's hot file.
const callsTheRuntime = `
declare double @jac_math_sqrt(double)
define i32 @main(i32 %argc, i8** %argv) {
  %n = sitofp i32 %argc to double
  %root = call double @jac_math_sqrt(double %n)
  %one = fptosi double %root to i32
  %status = sub i32 %one, 1
  ret i32 %status
}`

func TestAFreshSysroot(t *testing.T) {
	known, built := cached("linux_x86_64"), filepath.Join(t.TempDir(), "built")
	args := []string{"--zig=" + known.Zig.Path, "--zig-header=" + filepath.Join(known.Zig.Lib, "zig.h"), "--triple=" + known.Target.Triple}
	libcFolder := t.TempDir()
	check(t, libc.Action(append(args, "--out="+libcFolder)))
	check(t, sysroot.Action(append(args, "--libc="+libcFolder, "--out="+built)))
	moved := filepath.Join(t.TempDir(), "moved")
	check(t, os.Rename(built, moved))

	t.Run("equals the cached one", func(t *testing.T) {
		count := 0
		for _, folder := range []string{known.libcFolder, known.runtimeFolder} {
			for _, entry := range must(os.ReadDir(folder)) {
				data := must(os.ReadFile(filepath.Join(folder, entry.Name())))
				if count++; !bytes.Equal(data, must(os.ReadFile(filepath.Join(moved, entry.Name())))) {
					t.Errorf("%s differs", entry.Name())
				}
				if bytes.Contains(data, []byte(known.Zig.Lib)) {
					t.Errorf("%s holds the path of Zig", entry.Name())
				}
			}
		}
		if fresh := len(must(os.ReadDir(moved))); fresh != count {
			t.Errorf("%d files, but %d in the cache", fresh, count)
		}
	})

	t.Run("works with the binary alone, and inlines at -O2", func(t *testing.T) {
		folder := t.TempDir()
		alone, ir, object := filepath.Join(folder, "zig"), filepath.Join(folder, "m.ll"), filepath.Join(folder, "m.o")
		check(t, errors.Join(fileutil.Copy(known.Zig.Path, alone), os.Chmod(alone, 0o755), fileutil.Write(ir, []byte(callsTheRuntime))))
		tc := At(Zig{Path: alone}, known.Target, moved)
		for _, mode := range []Mode{{}, optimized} {
			check(t, tc.Codegen(mode, ir, object))
			calls := slices.ContainsFunc(must(must(elf.Open(object)).Symbols()), func(s elf.Symbol) bool { return s.Name == "jac_math_sqrt" })
			if calls == mode.Optimize {
				t.Errorf("%s: calls the function: %v", mode.level(), calls)
			}
			jacctest.Command{Args: []string{link(t, tc, folder, "program", Link{Objects: []string{object}})}}.Output(t)
		}
	})
}

func TestACacheEntryIsBuiltOnceAndAppearsWhole(t *testing.T) {
	folder, broken := filepath.Join(t.TempDir(), "cache", "entry"), errors.New("broken")
	err := ensure(folder, func(out string) error { return errors.Join(fileutil.Write(filepath.Join(out, "half"), nil), broken) })
	if !errors.Is(err, broken) || exists(folder) {
		t.Fatalf("a failed build gave %v", err)
	}
	var builds atomic.Int32
	var callers sync.WaitGroup
	for range 8 {
		callers.Add(1)
		go func() {
			defer callers.Done()
			err := ensure(folder, func(out string) error {
				builds.Add(1)
				return fileutil.Write(filepath.Join(out, "whole"), nil)
			})
			if err != nil || !exists(filepath.Join(folder, "whole")) {
				t.Errorf("got %v", err)
			}
		}()
	}
	callers.Wait()
	if left := must(os.ReadDir(filepath.Dir(folder))); builds.Load() != 1 || len(left) != 2 {
		t.Errorf("%d builds left %v", builds.Load(), left)
	}
}
