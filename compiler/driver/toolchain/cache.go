package toolchain

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"rules_jac/compiler/driver/libc"
	"rules_jac/compiler/driver/scratch"
	"rules_jac/compiler/driver/sysroot"
	runtime "rules_jac/compiler/runtime/na"
)

// libcLayout is part of a cache key: raise it when libc.Build writes something else.
const libcLayout = 3

// Cached returns a toolchain whose sysroot is kept in a cache folder, which processes may share.
// It calls building before it spends time on a part that is missing.
func Cached(z Zig, t *Target, cache string, building func(part string)) (*Toolchain, error) {
	version, err := z.Version()
	if err != nil {
		return nil, err
	}
	libcKey := fmt.Sprintln(libcLayout, version, t.ZigTriple)
	runtimeKey, err := runtimeKey(t)
	if err != nil {
		return nil, err
	}
	tc := &Toolchain{
		Zig: z, Target: t,
		libcFolder:    entry(cache, t.Name+"-libc", libcKey),
		runtimeFolder: entry(cache, t.Name+"-runtime", libcKey+runtimeKey),
	}
	if err := ensure(tc.libcFolder, func(out string) error {
		building("the C library for " + t.Name)
		return libc.Build(z, t, out)
	}); err != nil {
		return nil, err
	}
	return tc, ensure(tc.runtimeFolder, func(out string) error {
		building("the Jac runtime for " + t.Name)
		return sysroot.BuildRuntime(z, t, tc.libcFolder, out)
	})
}

func entry(cache, name, key string) string {
	return filepath.Join(cache, fmt.Sprintf("%s-%.8x", name, sha256.Sum256([]byte(key))))
}

// runtimeKey changes whenever the built runtime would.
func runtimeKey(t *Target) (string, error) {
	key := fmt.Sprintln(t.Clang(), sysroot.RuntimeFlags)
	for _, sources := range []fs.FS{runtime.Sources, sysroot.SupportSources} {
		if err := fs.WalkDir(sources, ".", func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			data, err := fs.ReadFile(sources, name)
			key += fmt.Sprintf("%s %x\n", name, sha256.Sum256(data))
			return err
		}); err != nil {
			return "", err
		}
	}
	return key, nil
}

// ensure builds a folder unless it exists. The folder appears whole or not at all.
func ensure(folder string, build func(out string) error) (err error) {
	if exists(folder) {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(folder), 0o777); err != nil {
		return err
	}
	held, err := os.OpenFile(folder+".lock", os.O_CREATE|os.O_RDWR, 0o666)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, held.Close()) }()
	lock(held)
	if exists(folder) {
		return nil
	}
	return scratch.In(filepath.Dir(folder), func(partial string) error {
		if err := build(partial); err != nil {
			return err
		}
		if err := os.Rename(partial, folder); !exists(folder) { // without a lock, another process may have been first
			return err
		}
		return nil
	})
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
