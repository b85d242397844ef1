package toolchain

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"rules_jac/compiler/driver/fileutil"
	"rules_jac/compiler/driver/libc"
	"rules_jac/compiler/driver/scratch"
	"rules_jac/compiler/driver/sysroot"
)

// stackBytes is the stack of a program on the targets where the linker chooses it.
const stackBytes = 16 << 20

var stackSize = strconv.Itoa(stackBytes)

// Link describes an executable, a shared library or a WebAssembly module.
type Link struct {
	Mode
	Output string
	Shared bool   // a library; WebAssembly modules are all alike
	Soname string // what programs will load a library by; the default is the base of Output

	Objects       []string // from Codegen and CompileC
	WholeArchives []string // each of whose members is linked
	Inputs        []string // other objects, archives and shared libraries, in link order
	Exports       []string // the only symbols that a library or a WebAssembly module exports
	SymbolVersion string   // of an ELF library's exports; may be empty

	// Libraries are the C libraries that the code names. They need not exist: one is recorded as a
	// dependency if the objects and inputs leave any of its symbols undefined.
	Libraries []Library

	Runpaths []string // where to look for libraries when loading; $ORIGIN is the output's folder
	Flags    []string // as for a C compiler: -lNAME, -LFOLDER, -Wl,OPTION, -rdynamic

	Driver *Driver // links what Zig and the sysroot cannot; may be nil
}

// linker is one run of a link.
type linker struct {
	*Toolchain
	Link
	libc libc.Manifest
	temp string
}

// Link writes the output.
//
// Zig's linker comes first, since its output needs no more than the oldest supported system. But an input
// may need a C++ standard library, a newer libc or a sanitizer's runtime, which only the toolchain that
// compiled it has. Nothing short of linking tells, so the driver gets the links that Zig refuses.
func (tc *Toolchain) Link(link Link) error {
	c, err := libc.Read(tc.libcFolder)
	if err != nil {
		return err
	}
	if link.Soname == "" {
		link.Soname = filepath.Base(link.Output)
	}
	if tc.Target.Format == Wasm {
		link.Driver = nil // the runtime is built for no other toolchain's WebAssembly
	}
	return scratch.With(func(temp string) error {
		l := &linker{Toolchain: tc, Link: link, libc: c, temp: temp}
		if err := l.mergeVersionScript(); err != nil {
			return err
		}
		if l.Driver.changesEveryLink() {
			return l.withDriver()
		}
		err := l.withZig()
		var failure *Failure
		switch {
		case !errors.As(err, &failure):
		case l.Driver != nil:
			return l.withDriver()
		case lacksToolchain.MatchString(failure.Output):
			failure.Output += driverHelp
		}
		return err
	})
}

// lacksToolchain matches a linker's complaints about a system library or the C++ runtime.
var lacksToolchain = regexp.MustCompile(`unable to find |undefined symbol: .*(std::|operator (new|delete)|__cxa_|__gxx_|__cxxabi|__Z)`)

const driverHelp = "help: C++, system libraries and such flags need a C++ toolchain for the target, and this link has none. " +
	"In Bazel it is that of a cc_library in deps; for jacc, $CXX with an object or an archive among the inputs\n"

func (l *linker) withZig() error {
	args, refused := l.linkerArgs()
	if refused != nil {
		return l.cannotHonour(refused...)
	}
	return [...]func([]string) error{ELF: l.elf, MachO: l.machO, COFF: l.coff, Wasm: l.wasm}[l.Target.Format](args)
}

func (l *linker) inLibc(names []string) []string {
	return prefixed(l.libcFolder+string(filepath.Separator), names)
}

func (l *linker) startFiles() []string {
	if l.Shared {
		return l.inLibc(l.libc.SharedStart)
	}
	return l.inLibc(l.libc.ExeStart)
}

// RuntimeArchive returns the path of the Jac runtime.
func (tc *Toolchain) RuntimeArchive() string {
	return filepath.Join(tc.runtimeFolder, sysroot.RuntimeArchive)
}

// lastFiles returns what follows the inputs.
func (l *linker) lastFiles(stubs []string) []string {
	return slices.Concat([]string{l.RuntimeArchive(), filepath.Join(l.runtimeFolder, sysroot.CPUArchive)}, stubs, l.inLibc(l.libc.Libraries))
}

// write makes a file in the scratch folder.
func (l *linker) write(name, text string) (path string, err error) {
	path = filepath.Join(l.temp, name)
	return path, fileutil.Write(path, []byte(text))
}

// responseFile returns an argument that stands for many, as a large program's would not fit a command line.
func responseFile(folder string, args []string) (string, error) {
	quoter := strings.NewReplacer(`\`, `\\`, `"`, `\"`)
	var text strings.Builder
	for _, arg := range args {
		text.WriteString(`"` + quoter.Replace(arg) + "\"\n")
	}
	file := filepath.Join(folder, "arguments")
	return "@" + file, fileutil.Write(file, []byte(text.String()))
}

// lld runs a linker, and returns its warnings.
func (l *linker) lld(flavour string, args []string) (string, error) {
	file, err := responseFile(l.temp, args)
	if err != nil {
		return "", err
	}
	return l.Zig.Output("", nil, flavour, "--rsp-quoting=posix", file)
}

// namedOutput is where to link a format that records the output's own name, so that this is the same everywhere.
func (l *linker) namedOutput() string { return filepath.Join(l.temp, filepath.Base(l.Soname)) }

// keepNamedOutput moves that to the real output.
func (l *linker) keepNamedOutput() error {
	if err := fileutil.Copy(l.namedOutput(), l.Output); err != nil {
		return err
	}
	return os.Chmod(l.Output, 0o755)
}

// between returns the words with an opening and a closing one, or nothing if there are none.
func between(opening string, words []string, closing string) []string {
	if len(words) == 0 {
		return nil
	}
	return slices.Concat([]string{opening}, words, []string{closing})
}

func prefixed(prefix string, words []string) []string {
	result := make([]string, len(words))
	for i, word := range words {
		result[i] = prefix + word
	}
	return result
}
