package action

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"rules_jac/compiler/driver"
	"rules_jac/compiler/driver/toolchain"
	"rules_jac/compiler/syntax"
)

// request holds the flags of an action; each action uses some of them.
type request struct {
	stderr io.Writer

	unit       driver.Unit
	interfaces []string // transitive, dependencies first
	direct     []string // those of the direct dependencies; for a link, the target's own
	inputs     []string
	sealed     bool
	linksC     bool // a mod has C code in it
	validation validation

	target  *toolchain.Target
	mode    toolchain.Mode
	zig     toolchain.Zig
	sysroot string
	flags   []string // for clang or the linker
	driver  toolchain.Driver

	kind, main, name    string
	language, prefix    string // of a binding
	libraries, runpaths []string
	wholeArchives       []string
	exports             string // the archive of a static library's exports
	nodeModules         []string
	npmDeps             []string // each a bundle.DirectDeps in JSON, with paths for importers

	forClient   string // the manifest of the bundle that this native code is for
	wasm        string // that code, linked
	deferErrors bool   // see deferredErrors

	testFlags
	bridgeLibrary bridgeLibraryFlags

	out   string
	files []driver.Source // declared outputs, by the name that the compiler gives them
}

func parse(args []string) (*request, error) {
	args, err := expandParams(args)
	if err != nil {
		return nil, err
	}
	r := &request{}
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	r.declareUnit(flags)
	r.declareTools(flags)
	r.declareMods(flags)
	r.declareTests(flags)
	r.validation.declare(flags)
	r.bridgeLibrary.declare(flags)
	for name, field := range map[string]*string{"kind": &r.kind, "main": &r.main, "name": &r.name, "out": &r.out} {
		flags.StringVar(field, name, "", "")
	}
	for name, list := range map[string]*[]string{
		"interface": &r.interfaces, "direct": &r.direct, "input": &r.inputs, "flag": &r.flags,
		"library": &r.libraries, "runpath": &r.runpaths, "whole-archive": &r.wholeArchives,
		"driver": &r.driver.Command, "driver-before": &r.driver.Before, "driver-after": &r.driver.After,
		"node-modules": &r.nodeModules, "npm-deps": &r.npmDeps, "foreign": &r.unit.Foreign,
		"root": &r.unit.Roots, "own-root": &r.unit.OwnRoots,
	} {
		flags.Func(name, "", appendTo(list, func(value string) (string, error) { return value, nil }))
	}
	flags.StringVar(&r.forClient, "for-client", "", "")
	flags.BoolVar(&r.deferErrors, "defer-errors", false, "")
	flags.StringVar(&r.wasm, "wasm", "", "")
	flags.StringVar(&r.language, "language", "", "")
	flags.StringVar(&r.exports, "exports", "", "")
	flags.StringVar(&r.prefix, "prefix", "", "")
	flags.Func("file", "", appendTo(&r.files, parseNamedPath))
	if err := flags.Parse(args); err != nil {
		return nil, err
	}
	if flags.NArg() > 0 {
		return nil, fmt.Errorf("%q is not a flag", flags.Arg(0))
	}
	return r, nil
}

func (r *request) declareUnit(flags *flag.FlagSet) {
	flags.StringVar(&r.unit.Label, "label", "", "")
	flags.BoolVar(&r.unit.Tests, "tests", false, "")
	flags.BoolVar(&r.sealed, "sealed", false, "")
	flags.Func("src", "", appendTo(&r.unit.Sources, parseNamedPath))
	flags.Func("codespace", "", appendTo(&r.unit.Codespaces, parseSpace))
	flags.Func("default", "", func(value string) (err error) {
		r.unit.Default, err = parseSpace(value)
		return err
	})
}

func (r *request) declareTools(flags *flag.FlagSet) {
	flags.StringVar(&r.zig.Path, "zig", "", "")
	flags.StringVar(&r.sysroot, "sysroot", "", "")
	// Bazel can map the path of a file, but not of a folder of source files.
	flags.Func("zig-header", "", func(header string) error {
		r.zig.Lib = filepath.Dir(header)
		return nil
	})
	flags.Func("triple", "", func(triple string) (err error) {
		r.target, err = toolchain.Lookup(triple)
		return err
	})
	flags.Func("mode", "", func(mode string) error {
		r.mode = toolchain.Mode{Optimize: mode == "opt", Debug: mode == "dbg"}
		return nil
	})
}

func expandParams(args []string) (expanded []string, err error) {
	for _, arg := range args {
		file, isFile := strings.CutPrefix(arg, "@")
		if !isFile {
			expanded = append(expanded, arg)
			continue
		}
		text, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(string(text)) {
			expanded = append(expanded, strings.TrimSuffix(line, "\n"))
		}
	}
	return expanded, nil
}

func appendTo[T any](list *[]T, convert func(string) (T, error)) func(string) error {
	return func(text string) error {
		value, err := convert(text)
		*list = append(*list, value)
		return err
	}
}

func parseNamedPath(text string) (driver.Source, error) {
	name, path, ok := strings.Cut(text, ":")
	if !ok {
		return driver.Source{}, errors.New("it must be NAME:PATH")
	}
	return driver.Source{Name: name, Path: path}, nil
}

func parseSpace(word string) (syntax.Space, error) {
	for _, space := range syntax.Spaces {
		if space.String() == word {
			return space, nil
		}
	}
	return 0, errors.New("it must be sv, cl or na")
}
