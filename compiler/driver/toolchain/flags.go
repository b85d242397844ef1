package toolchain

import (
	"regexp"
	"slices"
	"strings"
)

var (
	// withoutEffect matches the flags that concern only compiling, or ask for what every link by Zig does.
	withoutEffect = regexp.MustCompile(`^-(` + strings.Join([]string{
		`[DIU][^:]+`, `O[0-9gsz]?`, `W.*`, `w`, `g(\d|gdb\d?|dwarf.*|line-tables-only)?`, `std=.*`, `stdlib=.*`, `pedantic`, `pipe`,
		`pthreads?`, `pie`, `(static|shared)-libgcc`, `static-libstdc\+\+`, `no-canonical-prefixes`, `pass-exit-codes`, `Qunused-arguments`,
		`m(64|threads|console|(arch|tune|cpu|fpmath)=.*|no-.*|s?sse.*|avx.*|fma|aes|bmi2?|popcnt|pclmul|f16c|lzcnt|sha|cx16)`,
		`f(no-.*|pic|PIC|pie|PIE|exceptions|rtti|visibility.*|(function|data)-sections|stack-(protector.*|clash-protection)|cf-protection.*` +
			`|(asynchronous-)?unwind-tables|omit-frame-pointer|strict-aliasing|wrapv|common|diagnostics-.*|color-diagnostics|\w+-prefix-map=.*` +
			`|objc-(arc|link-runtime)|use-ld=lld)`,
	}, "|") + `)$`)

	// onlyForDrivers matches the flags that pick start files, libraries or a linker. A linker might take one
	// for something else: to lld, -fopenmp is "-f openmp".
	onlyForDrivers = regexp.MustCompile(`^(-f.*|-static(-.*)?|-no(stdlib.*|defaultlibs|startfiles|libc)|-pg?|-m32|-B.*/.*|--?(coverage|specs=.*|sysroot.*|target.*|rtlib=.*|unwindlib=.*|ld-path=.*))$`)

	// alsoForLinkers matches the linkers' own options among those.
	alsoForLinkers = regexp.MustCompile(`^-f(ramework|orce_load|ini(=.*)?|atal-warnings|strip|allow-shlib-undefined|\w+:.*)$`)

	// These libraries come with a C++ toolchain, and so does the code that needs them.
	cxxLibraries = []string{"stdc++", "stdc++fs", "supc++", "c++", "c++abi", "c++fs"}

	// The sysroot's compiler-rt and unwinder stand in for these.
	compilerLibraries = []string{"atomic", "gcc", "gcc_eh", "gcc_s", "ssp", "mingw32", "mingwex"}
)

// linkerArgs does a C compiler's part of a link: it turns the flags into a linker's arguments, spelt as
// for GNU ld or ld64, with each -l, -L and -F joined to its value. The flags that Zig cannot honour are
// returned apart.
func (l *linker) linkerArgs() (args, refused []string) {
	for flags := l.Flags; len(flags) > 0; flags = flags[1:] {
		switch flag := flags[0]; {
		case strings.HasPrefix(flag, "-Wl,"):
			args = append(args, strings.Split(flag, ",")[1:]...)
		case flag == "-Xlinker" && len(flags) > 1:
			args, flags = append(args, flags[1]), flags[1:]
		case slices.Contains([]string{"-D", "-I", "-U", "-isystem"}, flag) && len(flags) > 1:
			flags = flags[1:]
		case flag == "-rdynamic":
			args = append(args, "--export-dynamic")
		case withoutEffect.MatchString(flag), flag == "-shared" && l.Shared:
		case flag == "-static" && (l.Target.Format == COFF || l.Target.Format == Wasm): // all that can be static there is
		case onlyForDrivers.MatchString(flag) && !alsoForLinkers.MatchString(flag):
			refused = append(refused, flag)
		default:
			args = append(args, flag)
		}
	}
	for i := 0; i+1 < len(args); i++ {
		if slices.Contains([]string{"-l", "-L", "-F"}, args[i]) {
			args = slices.Replace(args, i, i+2, args[i]+args[i+1])
		}
	}
	args = slices.DeleteFunc(args, func(arg string) bool {
		name, isLibrary := strings.CutPrefix(arg, "-l")
		if !isLibrary || !slices.Contains(cxxLibraries, name) {
			return isLibrary && l.sysrootHas(name)
		}
		// An object that needs the library fails the link without it, but a shared library would fail only when loaded.
		if l.Driver != nil || slices.ContainsFunc(l.Inputs, isSharedELF) {
			refused = append(refused, arg)
		}
		return true
	})
	return args, refused
}

// sysrootHas reports whether every link gets what -lNAME asks for.
func (l *linker) sysrootHas(name string) bool {
	return systemLibraries[name] || slices.Contains(compilerLibraries, name) || slices.ContainsFunc(l.libc.Libraries, func(file string) bool {
		return name == ":"+file || strings.HasPrefix(file, "lib"+name+".so.")
	})
}

// cannotHonour is the failure of a link whose flags Zig's linkers have no form of.
func (l *linker) cannotHonour(flags ...string) error {
	return &Failure{Tool: "the link for " + l.Target.Name, Output: "Zig's linker cannot honour " + strings.Join(flags, " ") + "\n" + driverHelp}
}

// linkerOption is a linker's argument in the terms of another linker.
type linkerOption struct {
	hasValue bool
	spelling []string // the value replaces {}
}

func option(spelling ...string) linkerOption {
	return linkerOption{slices.ContainsFunc(spelling, func(word string) bool { return strings.Contains(word, "{}") }), spelling}
}

// translate respells the arguments that a table has, as "NAME VALUE" or "NAME=VALUE", and gives the rest to other.
func (l *linker) translate(args []string, table map[string]linkerOption, other func(arg string) ([]string, error)) (result []string, err error) {
	for ; len(args) > 0; args = args[1:] {
		name, value, joined := strings.Cut(args[0], "=")
		known, found := table[name]
		if !found || joined && !known.hasValue {
			words, err := other(args[0])
			if err != nil {
				return nil, err
			}
			result = append(result, words...)
			continue
		}
		if known.hasValue && !joined {
			if args = args[1:]; len(args) == 0 {
				return nil, l.cannotHonour(name, "without a value")
			}
			value = args[0]
		}
		for _, word := range known.spelling {
			result = append(result, strings.Replace(word, "{}", value, 1))
		}
	}
	return result, nil
}
