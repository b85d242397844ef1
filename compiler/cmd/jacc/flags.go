package main

import (
	"errors"
	"flag"
	"io"
	"slices"
	"strings"

	"rules_jac/compiler/driver"
	"rules_jac/compiler/driver/toolchain"
	"rules_jac/compiler/syntax"
)

var spaces = map[string]syntax.Space{"sv": syntax.Server, "cl": syntax.Client, "na": syntax.Native, "wasm": syntax.Native}

// flags parses the options that the commands share, and those that one adds.
type flags struct {
	*flag.FlagSet
	options driver.Options
	as      *string
}

func newFlags() *flags {
	f := &flags{FlagSet: flag.NewFlagSet("jacc", flag.ContinueOnError)}
	f.SetOutput(io.Discard)
	f.options.Mode.Optimize = true
	f.as = f.choice("as", "sv", "cl", "na", "wasm")
	f.Func("target", "", func(name string) (err error) {
		f.options.Target, err = toolchain.Lookup(name)
		return err
	})
	for name, optimize := range map[string]bool{"O0": false, "O2": true} {
		f.BoolFunc(name, "", func(string) error {
			f.options.Mode.Optimize = optimize
			return nil
		})
	}
	f.BoolVar(&f.options.Mode.Debug, "g", false, "")
	f.declareMods()
	return f
}

// choice declares a flag that takes one of some words; it is empty when it is not given.
func (f *flags) choice(name string, words ...string) *string {
	chosen := new(string)
	f.Func(name, "", func(word string) error {
		if !slices.Contains(words, word) {
			return errors.New("it must be one of " + strings.Join(words, ", "))
		}
		*chosen = word
		return nil
	})
	return chosen
}

// parse reads flags up to the first other argument.
func (f *flags) parse(args []string) error {
	if err := f.Parse(args); errors.Is(err, flag.ErrHelp) {
		return err
	} else if err != nil {
		return wrongCall("%v", err)
	}
	if space, given := spaces[*f.as]; given {
		f.options.As = &space
	}
	if *f.as == "wasm" {
		if f.options.Target != nil && f.options.Target != toolchain.Wasm32 {
			return wrongCall("--as wasm contradicts --target %s", f.options.Target.Name)
		}
		f.options.Target = toolchain.Wasm32
	}
	return nil
}

// parsePaths reads one or more paths, with flags anywhere before a "--".
func (f *flags) parsePaths(args []string) (paths []string, err error) {
	var literal []string
	if end := slices.Index(args, "--"); end >= 0 {
		args, literal = args[:end], args[end+1:]
	}
	for len(args) > 0 {
		if err := f.parse(args); err != nil {
			return nil, err
		}
		if args = f.Args(); len(args) > 0 {
			paths, args = append(paths, args[0]), args[1:]
		}
	}
	if paths = append(paths, literal...); len(paths) == 0 {
		return nil, wrongCall("a path is missing")
	}
	return paths, nil
}
