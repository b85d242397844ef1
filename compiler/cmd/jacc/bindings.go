package main

import (
	"errors"
	"slices"
	"strings"

	"rules_jac/compiler/bindgen"
	"rules_jac/compiler/driver"
)

func bindings(host *driver.Host, args []string) error {
	f, b := newFlags(), driver.Bindings{}
	f.Func("lang", "", func(list string) (err error) {
		b.Languages, err = parseLanguages(list)
		return err
	})
	f.StringVar(&b.Output, "o", "", "")
	f.StringVar(&b.Prefix, "prefix", "", "")
	f.BoolVar(&b.NoLibrary, "no-library", false, "")
	f.BoolVar(&b.Check, "check", false, "")
	paths, err := f.parsePaths(args)
	switch {
	case err != nil:
		return err
	case b.Languages == nil:
		return wrongCall("--lang is missing")
	case b.Output == "":
		return wrongCall("-o is missing")
	}
	b.Options, b.File, b.Extra = f.options, paths[0], paths[1:]
	return host.Bindings(b)
}

func parseLanguages(list string) (languages []*bindgen.Language, err error) {
	for name := range strings.SplitSeq(list, ",") {
		languages = append(languages, bindgen.Lookup(name))
	}
	if !slices.Contains(languages, nil) {
		return languages, nil
	}
	var names []string
	for _, language := range bindgen.Languages {
		names = append(names, language.Name)
	}
	return nil, errors.New("the languages are " + strings.Join(names, ", "))
}

func abiDiff(host *driver.Host, args []string) error {
	paths, err := newFlags().parsePaths(args)
	if err != nil {
		return err
	}
	if len(paths) != 2 {
		return wrongCall("abi-diff takes the old file and the new one")
	}
	return host.ABIDiff(paths[0], paths[1])
}
