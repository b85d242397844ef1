package toolchain

import (
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// Driver is the user's C++ compiler, as the program that links. It runs in the environment of jacc.
type Driver struct {
	Command       []string // the program, with any arguments that must come first
	Before, After []string // the toolchain's own flags, on either side of the inputs
}

// changesEveryLink reports whether the toolchain is set up to do what Zig would leave undone without failing.
func (d *Driver) changesEveryLink() bool {
	return d != nil && slices.ContainsFunc(slices.Concat(d.Before, d.After), func(flag string) bool {
		return strings.HasPrefix(flag, "-flto") || isSanitizer(flag) || isFullyStatic(flag)
	})
}

func isSanitizer(flag string) bool   { return strings.HasPrefix(flag, "-fsanitize=") }
func isFullyStatic(flag string) bool { return flag == "-static" || flag == "-static-pie" }

func (l *linker) anyDriverFlag(matches func(string) bool) bool {
	return slices.ContainsFunc(slices.Concat(l.Driver.Before, l.Flags, l.Driver.After), matches)
}

// withDriver links against the driver's own start files and libraries. Of the sysroot it takes only the runtime.
func (l *linker) withDriver() error {
	args, err := [...]func() ([]string, error){ELF: l.elfDriverArgs, MachO: l.machODriverArgs, COFF: l.coffDriverArgs}[l.Target.Format]()
	if err != nil {
		return err
	}
	if l.Shared {
		args = append(args, "-shared")
	}
	file, err := responseFile(l.temp, slices.Concat(l.Driver.Before, []string{"-o", l.namedOutput()}, args, l.Driver.After))
	if err != nil {
		return err
	}
	out, err := exec.Command(l.Driver.Command[0], append(slices.Clip(l.Driver.Command[1:]), file)...).CombinedOutput()
	if errors.As(err, new(*exec.ExitError)) {
		return &Failure{Tool: filepath.Base(l.Driver.Command[0]), Output: string(out)}
	} else if err != nil {
		return fmt.Errorf("cannot run %s: %w", l.Driver.Command[0], err)
	}
	return l.keepNamedOutput()
}

// forLinker passes arguments through a driver. Unlike -Wl, it leaves commas alone.
func forLinker(args ...string) (flags []string) {
	for _, arg := range args {
		flags = append(flags, "-Xlinker", arg)
	}
	return flags
}

// gnuFiles orders the files and flags for GNU's linkers, which read each archive once unless it is in a group.
func (l *linker) gnuFiles(inputs []string) []string {
	return slices.Concat(l.Objects, between("-Wl,--whole-archive", l.WholeArchives, "-Wl,--no-whole-archive"),
		between("-Wl,--start-group", inputs, "-Wl,--end-group"), l.Flags, []string{l.RuntimeArchive()})
}

func (l *linker) elfDriverArgs() ([]string, error) {
	stubs, runpaths, err := l.stubs(l.elfStub)
	if err != nil {
		return nil, err
	}
	args, err := l.elfArgs(runpaths)
	if err != nil {
		return nil, err
	}
	if !l.anyDriverFlag(isSanitizer) { // whose runtime clang leaves out of a library
		args = append(args, "--no-undefined")
	}
	last := []string{"-lm", "-ldl", "-pthread"}
	if !l.anyDriverFlag(isFullyStatic) {
		last = between("-Wl,--push-state,--as-needed,-Bdynamic", append(stubs, last...), "-Wl,--pop-state")
	}
	inputs, err := l.elfInputs()
	return slices.Concat(forLinker(args...), l.gnuFiles(inputs), last), err
}

func (l *linker) machODriverArgs() ([]string, error) {
	stubs, runpaths, err := l.stubs(l.machOStub)
	if err != nil {
		return nil, err
	}
	args := append(machORunpaths(runpaths), "-dead_strip", "-dead_strip_dylibs")
	if !l.Debug {
		args = append(args, "-S")
	}
	for _, archive := range l.WholeArchives {
		args = append(args, "-force_load", archive)
	}
	if l.Shared {
		var exports string
		exports, err = l.write("exports", strings.Join(prefixed("_", l.Exports), "\n")+"\n")
		args = append(args, "-install_name", "@rpath/"+l.Soname, "-exported_symbols_list", exports)
	} else {
		args = append(args, "-stack_size", fmt.Sprintf("%#x", stackBytes))
	}
	return slices.Concat(forLinker(args...), l.Objects, l.Inputs, l.Flags, []string{l.RuntimeArchive()}, stubs), err
}

func (l *linker) coffDriverArgs() ([]string, error) {
	stubs, _, err := l.stubs(l.coffStub)
	if err != nil {
		return nil, err
	}
	args := forLinker("--gc-sections", "--no-insert-timestamp")
	if l.Shared {
		var exports string
		exports, err = l.write("exports.def", "EXPORTS\n"+strings.Join(l.Exports, "\n")+"\n")
		args = append(args, exports)
	} else {
		args = append(args, forLinker("--stack", stackSize)...)
	}
	return slices.Concat(args, l.gnuFiles(l.Inputs), stubs), err
}
