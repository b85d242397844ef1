package main

import (
	"flag"
	"os"
	"path/filepath"

	"rules_jac/compiler/mods"
	"rules_jac/compiler/sema/modules"
)

// declareMods adds the flags that apply mods.
func (f *flags) declareMods() {
	f.Func("mod", "", func(folder string) error {
		f.options.Mods.Folders = append(f.options.Mods.Folders, folder)
		return nil
	})
	f.BoolFunc("trace", "", func(string) error {
		f.options.Mods.Trace = os.Stderr
		return nil
	})
}

// declareManifest adds the flags that describe a mod. Call the result once they are parsed.
func (f *flags) declareManifest() (apply func(emit, file string) error) {
	manifest, own := &mods.Manifest{}, flag.NewFlagSet("", flag.ContinueOnError)
	manifest.DeclareFlags(own)
	own.VisitAll(func(declared *flag.Flag) { f.Var(declared.Value, declared.Name, "") })
	return func(emit, file string) (err error) {
		if emit == "mod" {
			name, _ := modules.SplitName(filepath.ToSlash(file))
			manifest.Name, f.options.Mods.Author = name.Base, manifest
			return nil
		}
		f.Visit(func(given *flag.Flag) {
			if own.Lookup(given.Name) != nil {
				err = wrongCall("--%s is for --emit mod", given.Name)
			}
		})
		return err
	}
}
