package action

import (
	"flag"
	"slices"

	"rules_jac/compiler/driver"
	"rules_jac/compiler/driver/toolchain"
)

// bridgeLibraryFlags are those of the actions that build a driver.BridgeLibrary.
type bridgeLibraryFlags struct {
	dynamic bool
	deps    []string
	cFiles  []driver.Source // by the name of their library
}

func (b *bridgeLibraryFlags) declare(flags *flag.FlagSet) {
	flags.BoolVar(&b.dynamic, "dynamic", false, "")
	flags.Func("bridge-library", "", appendTo(&b.deps, func(folder string) (string, error) { return folder, nil }))
	flags.Func("c-library", "", appendTo(&b.cFiles, parseNamedPath))
}

func (b *bridgeLibraryFlags) cLibraries(whole []string) (libraries []driver.CLibrary) {
	for _, file := range b.cFiles {
		if len(libraries) == 0 || libraries[len(libraries)-1].Name != file.Name {
			libraries = append(libraries, driver.CLibrary{Name: file.Name, Whole: slices.Contains(whole, file.Path)})
		}
		last := &libraries[len(libraries)-1]
		last.Files = append(last.Files, file.Path)
	}
	return libraries
}

func linkBridgeLibrary(r *request) error {
	artifact, err := r.artifact()
	if err != nil {
		return err
	}
	link := toolchain.Link{Mode: r.mode, Output: r.out, Objects: r.inputs, Inputs: r.libraries, Runpaths: r.runpaths, Flags: r.flags}
	if r.driver.Command != nil {
		link.Driver = &r.driver
	}
	return artifact.LinkBridgeLibrary(r.toolchain(), driver.BridgeLibrary{
		Link:       link,
		Label:      r.unit.Label,
		Deps:       r.bridgeLibrary.deps,
		CLibraries: r.bridgeLibrary.cLibraries(r.wholeArchives),
	})
}
