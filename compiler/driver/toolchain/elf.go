package toolchain

import (
	"debug/elf"
	"errors"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"rules_jac/compiler/driver/sysroot"
)

func (l *linker) elf(flags []string) error {
	stubs, runpaths, err := l.stubs(l.elfStub)
	if err != nil {
		return err
	}
	args, err := l.elfArgs(runpaths)
	if err != nil {
		return err
	}
	inputs, err := l.elfInputs()
	if err != nil {
		return err
	}
	args = append(args, "-o", l.Output, "--eh-frame-hdr", "--as-needed", "--no-undefined", "--undefined-version")
	if l.Shared {
		args = append(args, "-shared")
	} else {
		args = append(args, "-pie", "--dynamic-linker", l.Target.Loader)
	}
	if !slices.Contains(l.Flags, "-static-libgcc") {
		stubs = append(stubs, filepath.Join(l.runtimeFolder, sysroot.UnwinderStub))
	}
	// A flag such as --no-as-needed must not reach the stubs, whose libraries may not exist.
	given := slices.Concat(flags, l.Objects, between("--whole-archive", l.WholeArchives, "--no-whole-archive"), inputs)
	_, err = l.lld("ld.lld", slices.Concat(args, l.startFiles(), between("--push-state", given, "--pop-state"), l.lastFiles(stubs)))
	return err
}

// elfArgs returns the arguments that every ELF linker gets.
func (l *linker) elfArgs(runpaths []string) ([]string, error) {
	args := append(prefixed("-rpath=", runpaths), "--gc-sections", "-z", "now", "--allow-shlib-undefined")
	if !l.Debug {
		args = append(args, "--strip-debug")
	}
	if !l.Shared {
		return args, nil
	}
	args = slices.Concat(args, []string{"-soname", l.Soname, "-Bsymbolic-functions"}, prefixed("--undefined=", l.Exports))
	if l.versionScripts() != nil {
		return args, nil // mergeVersionScript has added the exports
	}
	script, err := l.write("exports", l.SymbolVersion+"{ "+globalSection(l.Exports)+" local: *; };\n")
	return append(args, "--version-script", script), err
}

func globalSection(symbols []string) string {
	if len(symbols) == 0 {
		return ""
	}
	return `global: "` + strings.Join(symbols, `"; "`) + `";`
}

// versionScripts returns the paths of those that the flags name.
func (l *linker) versionScripts() (paths []string) {
	args, _ := l.linkerArgs()
	for i, arg := range args {
		name, value, joined := strings.Cut(arg, "=")
		if name != "--version-script" && name != "-version-script" {
			continue
		}
		if joined {
			paths = append(paths, value)
		} else if i+1 < len(args) {
			paths = append(paths, args[i+1])
		}
	}
	return paths
}

var (
	scriptComment = regexp.MustCompile(`(?s)/\*.*?\*/|#[^\n]*`)
	scriptPattern = regexp.MustCompile(`([^\s;:{}"]+)"?\s*;`)
	scriptOpening = regexp.MustCompile(`\{\s*(global\s*:)?`)
)

// mergeVersionScript adds a library's exports to the first version script among the flags, but for those
// that a script names itself. GNU ld would refuse a second script of ours, and "local: *" must not hide
// what a header declares or Python loads.
func (l *linker) mergeVersionScript() error {
	scripts := l.versionScripts()
	if scripts == nil || !l.Shared || l.Target.Format != ELF {
		return nil
	}
	unnamed, first := slices.Clone(l.Exports), ""
	for _, script := range slices.Backward(scripts) {
		data, err := os.ReadFile(script)
		if err != nil {
			return &Failure{Tool: "the link", Output: err.Error() + "\nhelp: in Bazel, list a version script in additional_linker_inputs"}
		}
		first = scriptComment.ReplaceAllString(string(data), "")
		for _, match := range scriptPattern.FindAllStringSubmatch(first, -1) {
			unnamed = slices.DeleteFunc(unnamed, func(symbol string) bool {
				matches, _ := path.Match(match[1], symbol) // a malformed pattern is the linker's to report
				return matches && match[1] != "*"
			})
		}
	}
	opening := scriptOpening.FindStringIndex(first)
	if opening == nil || len(unnamed) == 0 {
		return nil
	}
	merged, err := l.write("merged.lds", first[:opening[0]]+"{ "+globalSection(unnamed)+" "+first[opening[1]:])
	mention := regexp.MustCompile(`(^|[=,])` + regexp.QuoteMeta(scripts[0]) + `(,|$)`)
	l.Flags = slices.Clone(l.Flags)
	for i, flag := range l.Flags {
		l.Flags[i] = mention.ReplaceAllString(flag, "${1}"+strings.ReplaceAll(merged, "$", "$$")+"${2}")
	}
	return err
}

// elfInputs has the linker search for each shared library that has no soname. Given its path, the linker
// would record that, which means nothing when the program runs.
func (l *linker) elfInputs() ([]string, error) {
	folder, err := os.MkdirTemp(l.temp, "unnamed") // holds nothing else that a search could find
	if err != nil {
		return nil, err
	}
	var inputs []string
	for i, input := range l.Inputs {
		if shared, named := inspectELF(input); !shared || named {
			inputs = append(inputs, input)
			continue
		}
		if slices.Index(l.Inputs, input) < i {
			continue
		}
		target, err := filepath.Abs(input)
		if err != nil {
			return nil, err
		}
		name := filepath.Base(input)
		if err := os.Symlink(target, filepath.Join(folder, name)); errors.Is(err, os.ErrExist) {
			return nil, &Failure{Tool: "the link", Output: "two shared libraries without a soname are named " + name + ", and a program can load only one"}
		} else if err != nil {
			return nil, err
		}
		inputs = append(inputs, "-L"+folder, "-l:"+name)
	}
	return inputs, nil
}

// inspectELF reports whether a file is an ELF shared library, and whether it has a soname.
func inspectELF(file string) (shared, named bool) {
	opened, err := elf.Open(file)
	if err != nil {
		return false, false // an archive, or else the linker's to report
	}
	sonames, err := opened.DynString(elf.DT_SONAME)
	return errors.Join(err, opened.Close()) == nil && opened.Type == elf.ET_DYN, len(sonames) > 0
}

func isSharedELF(file string) bool {
	shared, _ := inspectELF(file)
	return shared
}
