package toolchain

import (
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// coffOptions holds the options of MinGW's compiler and linker as lld-link takes them.
var coffOptions = map[string]linkerOption{
	"-mwindows": option("-subsystem:windows"), "--subsystem": option("-subsystem:{}"), "-subsystem": option("-subsystem:{}"),
	"--stack": option("-stack:{}"), "--heap": option("-heap:{}"), "--image-base": option("-base:{}"),
	"-u": option("-include:{}"), "--undefined": option("-include:{}"), "--wrap": option("-wrap:{}"),
	"-e": option("-entry:{}"), "--entry": option("-entry:{}"),
	"--gc-sections": option("-opt:ref"), "--no-gc-sections": option("-opt:noref"),
	"--export-dynamic": option("-export-all-symbols"), "--export-all-symbols": option("-export-all-symbols"),
	"--allow-multiple-definition": option("-force:multiple"), "--fatal-warnings": option("-WX"),
	"--dynamicbase": option("-dynamicbase"), "--nxcompat": option("-nxcompat"), "--high-entropy-va": option("-highentropyva"),
	"--large-address-aware": option("-largeaddressaware"),
	"-s":                    option("-debug:none"), "-S": option("-debug:none"), "--strip-all": option("-debug:none"), "--strip-debug": option("-debug:none"),

	// lld-link always works as these ask, or has nothing that they could change.
	"--start-group": option(), "--end-group": option(), "--as-needed": option(), "--no-as-needed": option(),
	"--no-undefined": option(), "--no-insert-timestamp": option(), "--enable-auto-import": option(),
}

// unknownToLLDLink matches a warning that must be an error.
var unknownToLLDLink = regexp.MustCompile(`ignoring unknown argument '([^']*)'`)

func (l *linker) coff(flags []string) error {
	stubs, _, err := l.stubs(l.coffStub)
	if err != nil {
		return err
	}
	if flags, err = l.coffFlags(flags); err != nil {
		return err
	}
	args := []string{"-out:" + l.namedOutput(), "-lldmingw", "-alternatename:__image_base__=__ImageBase", "-machine:x64", "-nodefaultlib", "-Brepro", "-opt:ref", "-noimplib"}
	if l.Debug {
		args = append(args, "-debug:dwarf")
	}
	if l.Shared {
		args = slices.Concat(args, []string{"-dll", "-entry:DllMainCRTStartup", "-exclude-all-symbols"}, prefixed("-export:", l.Exports))
	} else {
		args = append(args, "-subsystem:console", "-entry:mainCRTStartup", "-stack:"+stackSize)
	}
	whole := prefixed("-wholearchive:", l.WholeArchives)
	warnings, err := l.lld("lld-link", slices.Concat(args, l.startFiles(), l.Objects, whole, l.Inputs, flags, l.lastFiles(stubs)))
	if err != nil {
		return err
	}
	if unknown := unknownToLLDLink.FindStringSubmatch(warnings); unknown != nil {
		return l.cannotHonour(unknown[1])
	}
	return l.keepNamedOutput()
}

var (
	defaultLibrary = regexp.MustCompile(`(?i)^[-/]defaultlib:(.*?)(\.lib)?$`)
	mingwLibrary   = regexp.MustCompile(`^-l(:.+|[^:]+)$`) // unlike lld-link's own -libpath:FOLDER
)

func (l *linker) coffFlags(flags []string) ([]string, error) {
	var folders []string
	for _, flag := range flags {
		if folder, ok := strings.CutPrefix(flag, "-L"); ok {
			folders = append(folders, folder)
		}
	}
	folders = append(folders, l.libcFolder)
	whole, static := "", false
	return l.translate(flags, coffOptions, func(arg string) ([]string, error) {
		arg = defaultLibrary.ReplaceAllString(arg, "-l$1")
		switch {
		case arg == "--whole-archive":
			whole = "-wholearchive:"
		case arg == "--no-whole-archive":
			whole = ""
		case arg == "-Bstatic" || arg == "-Bdynamic":
			static = arg == "-Bstatic"
		case strings.HasPrefix(arg, "-L"):
			return []string{"-libpath:" + arg[2:]}, nil
		case mingwLibrary.MatchString(arg) && arg != "-largeaddressaware":
			if file := findCOFFLibrary(folders, arg[2:], static); file != "" {
				return []string{whole + file}, nil
			}
			if !slices.ContainsFunc(l.Libraries, func(library Library) bool { return library.Name == arg[2:] }) { // its stub will do
				return nil, &Failure{Tool: "the link", Output: "unable to find library " + arg + "\n"}
			}
		case path.Ext(arg) == ".def" && arg[0] != '-':
			return []string{"-def:" + arg}, nil
		case exists(arg):
			return []string{whole + arg}, nil
		default:
			return []string{arg}, nil
		}
		return nil, nil
	})
}

// findCOFFLibrary searches as MinGW's linker does for -lNAME.
func findCOFFLibrary(folders []string, name string, static bool) string {
	files := []string{"lib" + name + ".a", name + ".lib", "lib" + name + ".lib", strings.ToLower(name) + ".lib"}
	if file, exact := strings.CutPrefix(name, ":"); exact {
		files = []string{file}
	} else if !static {
		files = slices.Concat([]string{"lib" + name + ".dll.a", name + ".dll.a"}, files, []string{"lib" + name + ".dll", name + ".dll"})
	}
	for _, folder := range folders {
		for _, file := range files {
			if found := filepath.Join(folder, file); exists(found) {
				return found
			}
		}
	}
	return ""
}
