package toolchain

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

const origin = "$ORIGIN"

// Library is a C library that Jac code declares.
type Library struct {
	// Name is as the import has it. A logical name (raylib) or a relative one (.lib.mine, ..mine) is
	// spelt the target's way and looked for from the output's folder. A file name is used as it is.
	Name    string
	Symbols []string // its functions
}

// systemLibraries are in every sysroot, under whatever name the target gives them.
var systemLibraries = map[string]bool{
	"c": true, "m": true, "dl": true, "pthread": true, "rt": true, "util": true,
	"System": true, "msvcrt": true, "ucrtbase": true,
}

// IsFile reports whether the library is named by its file, and not logically.
func (lib Library) IsFile() bool {
	endings := strings.Split(lib.Name, ".")[1:]
	return strings.ContainsAny(lib.Name, `/\`) ||
		slices.Contains(endings, "so") || slices.Contains(endings, "dylib") || slices.Contains(endings, "dll")
}

// Locate returns the file that a program asks the loader for, and the folder, relative to the
// program, that it is expected in.
func (lib Library) Locate(t *Target) (file, folder string) {
	if lib.IsFile() {
		return lib.Name, "."
	}
	rest := strings.TrimLeft(lib.Name, ".")
	relative := strings.Repeat("../", max(0, len(lib.Name)-len(rest)-1)) + strings.ReplaceAll(rest, ".", "/")
	return t.SharedName(path.Base(relative)), path.Dir(relative)
}

func (lib Library) isSystem() bool {
	name := lib.Name
	if lib.IsFile() {
		if strings.Contains(name, "/") && !path.IsAbs(name) {
			return false
		}
		name, _, _ = strings.Cut(path.Base(name), ".")
	}
	return systemLibraries[strings.TrimPrefix(name, "lib")]
}

// stubMaker writes something to link against in place of a library, and returns its path.
type stubMaker func(stem, file string, symbols []string) (string, error)

// stubs returns a stub of each library, and all the runpaths.
func (l *linker) stubs(make stubMaker) (stubs, runpaths []string, err error) {
	runpaths = slices.Clone(l.Runpaths)
	if runpaths == nil && slices.ContainsFunc(l.Inputs, isSharedELF) {
		runpaths = []string{origin}
	}
	var files []string
	symbols := map[string][]string{}
	for _, library := range l.Libraries {
		if library.isSystem() || len(library.Symbols) == 0 {
			continue
		}
		file, folder := library.Locate(l.Target)
		if symbols[file] == nil {
			files = append(files, file)
		}
		symbols[file] = append(symbols[file], library.Symbols...)
		if runpath := strings.TrimSuffix(origin+"/"+folder, "/."); !slices.Contains(runpaths, runpath) {
			runpaths = append(runpaths, runpath)
		}
	}
	for i, file := range files {
		slices.Sort(symbols[file])
		stub, err := make("stub"+strconv.Itoa(i), file, slices.Compact(symbols[file]))
		if err != nil {
			return nil, nil, err
		}
		stubs = append(stubs, stub)
	}
	return stubs, runpaths, nil
}

func (l *linker) elfStub(stem, file string, symbols []string) (string, error) {
	var text strings.Builder
	for _, name := range symbols {
		fmt.Fprintf(&text, "define void @\"%s\"() { unreachable }\n", name)
	}
	ir, err := l.write(stem+".ll", text.String())
	if err != nil {
		return "", err
	}
	if err := l.Codegen(Mode{}, ir, ir+".o"); err != nil {
		return "", err
	}
	return ir + ".so", l.Zig.Run("ld.lld", "-shared", "-soname", file, ir+".o", "-o", ir+".so")
}

func (l *linker) machOStub(stem, file string, symbols []string) (string, error) {
	if !strings.Contains(file, "/") {
		file = "@rpath/" + file
	}
	const targets = "[ x86_64-macos, arm64-macos ]"
	return l.write(stem+".tbd", fmt.Sprintf(
		"--- !tapi-tbd\ntbd-version: 4\ntargets: %s\ninstall-name: '%s'\nexports:\n  - targets: %s\n    symbols: [ %s ]\n...\n",
		targets, file, targets, strings.Join(prefixed("_", symbols), ", ")))
}

func (l *linker) coffStub(stem, file string, symbols []string) (string, error) {
	definition, err := l.write(stem+".def", fmt.Sprintf("LIBRARY \"%s\"\nEXPORTS\n%s\n", path.Base(file), strings.Join(symbols, "\n")))
	if err != nil {
		return "", err
	}
	stub := filepath.Join(l.temp, stem+".lib")
	return stub, l.Zig.Run("dlltool", "-m", "i386:x86-64", "-d", definition, "-l", stub)
}
