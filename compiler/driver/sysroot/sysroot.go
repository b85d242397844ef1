// Package sysroot adds the Jac runtime to a libc, which gives all that a link needs.
//
// Of the compiler it imports only the runtime's sources, so that editing the rest rebuilds no sysroot.
package sysroot

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"rules_jac/compiler/driver/fileutil"
	"rules_jac/compiler/driver/libc"
	"rules_jac/compiler/driver/scratch"
	"rules_jac/compiler/driver/zig"
	"rules_jac/compiler/runtime/na"
)

// The files of the runtime.
const (
	RuntimeArchive = "libjac.a"
	HotBitcode     = "hot.bc"
)

// RuntimeFlags are what the runtime is compiled with.
var RuntimeFlags = []string{"-std=c17", "-O2", "-DNDEBUG", "-fvisibility=hidden", "-fno-math-errno", "-fno-strict-aliasing"}

// Action is what the rules run, in jac-sysroot or as `jacc action sysroot`. The folder that it writes can
// be moved, and its bytes depend only on Zig, the runtime and the target.
func Action(args []string) error {
	flags := flag.NewFlagSet("sysroot", flag.ContinueOnError)
	built := flags.String("libc", "", "a libc to copy, in place of building one")
	r, err := libc.ParseRequest(flags, args)
	if err != nil {
		return err
	}
	if *built == "" {
		err = libc.Build(r.Zig, r.Target, r.Out)
	} else {
		err = copyFolder(*built, r.Out)
	}
	if err != nil {
		return err
	}
	return BuildRuntime(r.Zig, r.Target, r.Out, r.Out)
}

// copyFolder, unlike os.CopyFS, follows the links that a sandbox's inputs are.
func copyFolder(from, to string) error {
	return fs.WalkDir(os.DirFS(from), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		return fileutil.Copy(filepath.Join(from, name), filepath.Join(to, name))
	})
}

// BuildRuntime writes the runtime's archive, the bitcode of the functions that programs inline, and the support for C.
func BuildRuntime(z zig.Zig, t *zig.Target, libcFolder, out string) error {
	flags, err := libc.CFlags(z, t, libcFolder)
	if err != nil {
		return err
	}
	if err := buildSupport(z, t, flags, out); err != nil {
		return err
	}
	sources, err := fs.Glob(na.Sources, "*.c")
	if err != nil {
		return err
	}
	return scratch.With(func(temp string) error {
		if err := os.CopyFS(temp, na.Sources); err != nil {
			return err
		}
		commands := [][]string{slices.Concat(flags, RuntimeFlags, []string{"-emit-llvm", na.Hot, "-o", HotBitcode})}
		archive := t.Ar(RuntimeArchive)
		for _, source := range sources {
			commands = append(commands, slices.Concat(flags, RuntimeFlags, []string{source, "-o", source + ".o"}))
			archive = append(archive, source+".o")
		}
		if err := runInParallel(z, temp, commands); err != nil {
			return err
		}
		if _, err := z.Output(temp, nil, archive...); err != nil {
			return err
		}
		return errors.Join(
			fileutil.Copy(filepath.Join(temp, RuntimeArchive), filepath.Join(out, RuntimeArchive)),
			fileutil.Copy(filepath.Join(temp, HotBitcode), filepath.Join(out, HotBitcode)),
		)
	})
}

func runInParallel(z zig.Zig, folder string, commands [][]string) error {
	failures := make([]error, len(commands))
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))
	var running sync.WaitGroup
	for i, command := range commands {
		slots <- struct{}{}
		running.Add(1)
		go func() {
			defer running.Done()
			_, failures[i] = z.Output(folder, nil, command...)
			<-slots
		}()
	}
	running.Wait()
	return errors.Join(failures...)
}
