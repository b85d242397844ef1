package toolchain

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rules_jac/compiler/driver/fileutil"
	"rules_jac/compiler/driver/libc"
	"rules_jac/compiler/driver/scratch"
	"rules_jac/compiler/driver/sysroot"
	"rules_jac/compiler/driver/zig"
)

// stackSize is the stack of a program on the targets where the linker chooses it.
const stackSize = "16777216"

// Link describes an executable, a shared library or a WebAssembly module.
type Link struct {
	Mode
	Output string
	Shared bool   // a library; WebAssembly modules are all alike
	Soname string // what programs will load a library by; the default is the base of Output

	Objects []string // from Codegen and CompileC
	Inputs  []string // other objects, archives and shared libraries, in link order
	Exports []string // the only symbols that a library or a WebAssembly module exports

	// Libraries are the C libraries that the code names. They need not exist: one is recorded as a
	// dependency if the objects and inputs leave any of its symbols undefined.
	Libraries []Library

	Runpaths []string // where to look for libraries when loading; $ORIGIN is the output's folder
	Flags    []string // as for a C compiler: -lNAME, -LFOLDER, -Wl,OPTION
}

// linker is one run of a link.
type linker struct {
	*Toolchain
	Link
	libc libc.Manifest
	temp string
}

// Link writes the output.
func (tc *Toolchain) Link(link Link) error {
	c, err := libc.Read(tc.libcFolder)
	if err != nil {
		return err
	}
	if link.Soname == "" {
		link.Soname = filepath.Base(link.Output)
	}
	return scratch.With(func(temp string) error {
		l := &linker{Toolchain: tc, Link: link, libc: c, temp: temp}
		return [...]func() error{ELF: l.elf, MachO: l.machO, COFF: l.coff, Wasm: l.wasm}[tc.Target.Format]()
	})
}

// files returns every input in link order.
func (l *linker) files(stubs []string) []string {
	start := l.libc.ExeStart
	if l.Shared {
		start = l.libc.SharedStart
	}
	inLibc := func(names []string) []string { return prefixed(l.libcFolder+string(filepath.Separator), names) }
	return slices.Concat(inLibc(start), l.Objects, l.Inputs, []string{filepath.Join(l.runtimeFolder, sysroot.RuntimeArchive)},
		stubs, inLibc(l.libc.Libraries))
}

// flags turns a C compiler's link flags into a linker's. The sysroot already holds the system's libraries.
func (l *linker) flags() (flags []string) {
	for _, flag := range l.Flags {
		library, isLibrary := strings.CutPrefix(flag, "-l")
		if options, ok := strings.CutPrefix(flag, "-Wl,"); ok {
			flags = append(flags, strings.Split(options, ",")...)
		} else if flag != "-pthread" && (!isLibrary || !systemLibraries[library]) {
			flags = append(flags, flag)
		}
	}
	return flags
}

// write makes a file in the scratch folder.
func (l *linker) write(name, text string) (path string, err error) {
	path = filepath.Join(l.temp, name)
	return path, fileutil.Write(path, []byte(text))
}

// lld runs a linker. The arguments go in a file, as a large program's would not fit a command line.
func (l *linker) lld(flavour string, args []string) error {
	quoter := strings.NewReplacer(`\`, `\\`, `"`, `\"`)
	var text strings.Builder
	for _, arg := range args {
		text.WriteString(`"` + quoter.Replace(arg) + "\"\n")
	}
	file, err := l.write("arguments", text.String())
	if err != nil {
		return err
	}
	return l.Zig.Run(flavour, "--rsp-quoting=posix", "@"+file)
}

func (l *linker) elf() error {
	stubs, runpaths, err := l.stubs(l.elfStub)
	if err != nil {
		return err
	}
	args := []string{"-o", l.Output, "--gc-sections", "--eh-frame-hdr", "-z", "now", "--as-needed", "--no-undefined", "--allow-shlib-undefined"}
	if !l.Debug {
		args = append(args, "--strip-debug")
	}
	if l.Shared {
		global := ""
		if len(l.Exports) > 0 {
			global = `global: "` + strings.Join(l.Exports, `"; "`) + `";`
		}
		script, err := l.write("exports", "{ "+global+" local: *; };\n")
		if err != nil {
			return err
		}
		args = append(args, "-shared", "-soname", l.Soname, "-Bsymbolic-functions", "--version-script", script)
		args = append(args, prefixed("--undefined=", l.Exports)...)
	} else {
		args = append(args, "-pie", "--dynamic-linker", l.Target.Loader)
	}
	return l.lld("ld.lld", slices.Concat(args, prefixed("-rpath=", runpaths), l.flags(), l.files(stubs)))
}

func (l *linker) machO() error {
	stubs, runpaths, err := l.stubs(l.machOStub)
	if err != nil {
		return err
	}
	// The linker names the code signature after its output, so that has the same name everywhere.
	output := filepath.Join(l.temp, filepath.Base(l.Soname))
	args := []string{"build-exe", "--stack", stackSize}
	if l.Shared {
		args = []string{"build-lib", "-dynamic", "-install_name", "@rpath/" + l.Soname}
		for _, name := range l.Exports {
			args = append(args, "--force_undefined", "_"+name)
		}
	}
	args = append(args, "-target", l.Target.ZigTriple, "--name", "jac", "-femit-bin="+output, "-OReleaseFast",
		"-fno-compiler-rt", "-fno-ubsan-rt", "-dead_strip", "-dead_strip_dylibs")
	if !l.Debug {
		args = append(args, "-fstrip")
	}
	for _, runpath := range runpaths {
		args = append(args, "-rpath", strings.Replace(runpath, origin, "@loader_path", 1))
	}
	env := zig.PrivateEnv(filepath.Join(l.libcFolder, libc.DarwinLib), filepath.Join(l.temp, "cache"))
	if _, err := l.Zig.Output("", env, slices.Concat(args, l.flags(), l.files(stubs))...); err != nil {
		return err
	}
	if err := fileutil.Copy(output, l.Output); err != nil {
		return err
	}
	return os.Chmod(l.Output, 0o755)
}

func (l *linker) coff() error {
	stubs, _, err := l.stubs(l.coffStub)
	if err != nil {
		return err
	}
	output := filepath.Join(l.temp, filepath.Base(l.Soname)) // a DLL records its own file name
	args := []string{"-out:" + output, "-lldmingw", "-alternatename:__image_base__=__ImageBase", "-machine:x64", "-nodefaultlib", "-Brepro", "-opt:ref", "-noimplib"}
	if l.Debug {
		args = append(args, "-debug:dwarf")
	}
	if l.Shared {
		args = slices.Concat(args, []string{"-dll", "-entry:DllMainCRTStartup", "-exclude-all-symbols"}, prefixed("-export:", l.Exports))
	} else {
		args = append(args, "-subsystem:console", "-entry:mainCRTStartup", "-stack:"+stackSize)
	}
	if err := l.lld("lld-link", slices.Concat(args, l.flags(), l.files(stubs))); err != nil {
		return err
	}
	return fileutil.Copy(output, l.Output)
}

func (l *linker) wasm() error {
	var externs strings.Builder
	for _, library := range l.Libraries {
		externs.WriteString(strings.Join(library.Symbols, "\n") + "\n")
	}
	allowed, err := l.write("externs", externs.String())
	if err != nil {
		return err
	}
	args := []string{"-o", l.Output, "--no-entry", "--fatal-warnings", "--stack-first", "-z", "stack-size=" + stackSize, "--allow-undefined-file=" + allowed}
	if !l.Debug {
		args = append(args, "--strip-all")
	}
	if err := l.lld("wasm-ld", slices.Concat(args, prefixed("--export=", l.Exports), l.flags(), l.files(nil))); err != nil {
		return err
	}
	return refuseWASI(l.Output)
}

func prefixed(prefix string, words []string) []string {
	result := make([]string, len(words))
	for i, word := range words {
		result[i] = prefix + word
	}
	return result
}
