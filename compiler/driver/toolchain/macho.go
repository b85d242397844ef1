package toolchain

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"rules_jac/compiler/driver/libc"
	"rules_jac/compiler/driver/zig"
)

// forceLoad marks an archive among translated arguments whose members are all linked.
const forceLoad = "-force_load="

// machOOptions holds ld64's options as "zig build-exe" takes them. Any other is refused, since Zig
// accepts those of ELF linkers and ignores them.
var machOOptions = map[string]linkerOption{
	"-framework": option("-framework", "{}"), "-weak_framework": option("-weak_framework", "{}"),
	"-needed_framework": option("-needed_framework", "{}"), "-weak_library": option("-weak_library", "{}"),
	"-needed_library": option("-needed_library", "{}"), "-rpath": option("-rpath", "{}"),
	"-install_name": option("-install_name", "{}"), "-headerpad": option("-headerpad", "{}"),
	"-pagezero_size": option("-pagezero_size", "{}"), "-force_load": option(forceLoad + "{}"),
	"-u": option("--force_undefined", "{}"), "--force_undefined": option("--force_undefined", "{}"),
	"-stack_size": option("--stack", "{}"), "--stack": option("--stack", "{}"),
	"-export_dynamic": option("-rdynamic"), "--export-dynamic": option("-rdynamic"),
	"-s": option("-fstrip"), "-S": option("-fstrip"), "-x": option("-fstrip"),
	"-undefined=dynamic_lookup": option("-fallow-shlib-undefined"), "-undefined=error": option(),
	"-dynamic": option(), "-no_deduplicate": option(), "-no_warn_duplicate_libraries": option(), "--gc-sections": option(),
}

// sameForZig matches the files and options that need no translation.
var sameForZig = regexp.MustCompile(`^([^-].*|-([LF]|(weak-|needed-)?l).+|-ObjC|-dead_strip(_dylibs)?|-headerpad_max_install_names|-search_\w+|-fstrip|-fallow-shlib-undefined)$`)

func (l *linker) machO(flags []string) error {
	stubs, runpaths, err := l.stubs(l.machOStub)
	if err != nil {
		return err
	}
	if flags, err = l.machOFlags(slices.Concat(flags, prefixed(forceLoad, l.WholeArchives))); err != nil {
		return err
	}
	args := []string{"build-exe", "--stack", stackSize}
	if l.Shared {
		args = []string{"build-lib", "-dynamic", "-install_name", "@rpath/" + l.Soname}
		for _, name := range l.Exports {
			args = append(args, "--force_undefined", "_"+name)
		}
	}
	// The linker names the code signature after its output.
	args = append(args, "-target", l.Target.ZigTriple, "--name", "jac", "-femit-bin="+l.namedOutput(), "-OReleaseFast",
		"-fno-compiler-rt", "-fno-ubsan-rt", "-dead_strip", "-dead_strip_dylibs")
	if !l.Debug {
		args = append(args, "-fstrip")
	}
	env := zig.PrivateEnv(filepath.Join(l.libcFolder, libc.DarwinLib), filepath.Join(l.temp, "cache"))
	if _, err := l.Zig.Output("", env, slices.Concat(args, machORunpaths(runpaths), flags, l.Objects, l.Inputs, l.lastFiles(stubs))...); err != nil {
		return err
	}
	return l.keepNamedOutput()
}

func machORunpaths(runpaths []string) (args []string) {
	for _, runpath := range runpaths {
		args = append(args, "-rpath", strings.Replace(runpath, origin, "@loader_path", 1))
	}
	return args
}

func (l *linker) machOFlags(flags []string) (args []string, err error) {
	for i := 0; i+1 < len(flags); i++ {
		if flags[i] == "-undefined" {
			flags = slices.Replace(flags, i, i+2, flags[i]+"="+flags[i+1])
		}
	}
	translated, err := l.translate(flags, machOOptions, func(arg string) ([]string, error) {
		if known, found := machOOptions[arg]; found {
			return known.spelling, nil
		}
		if !sameForZig.MatchString(arg) {
			return nil, l.cannotHonour(arg)
		}
		return []string{arg}, nil
	})
	if err != nil {
		return nil, err
	}
	for i, arg := range translated {
		archive, whole := strings.CutPrefix(arg, forceLoad)
		if !whole {
			args = append(args, arg)
			continue
		}
		members, err := archiveMembers(archive) // Zig's command line has no -force_load
		if err != nil {
			return nil, err
		}
		for n, member := range members {
			object, err := l.write(fmt.Sprintf("member%d.%d.o", i, n), string(member))
			if err != nil {
				return nil, err
			}
			args = append(args, object)
		}
	}
	return args, nil
}
