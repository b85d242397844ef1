package action

import (
	"flag"
	"os"
	"path/filepath"

	"rules_jac/compiler/mods"
)

func (r *request) declareMods(flags *flag.FlagSet) {
	// Bazel can map the path of a file, so a mod is named by its descriptor.
	flags.Func("mod", "", appendTo(&r.unit.Mods.Folders, func(descriptor string) (string, error) { return filepath.Dir(descriptor), nil }))
	manifest := &mods.Manifest{Capabilities: []mods.Capability{}}
	manifest.DeclareFlags(flags)
	flags.Func("mod-name", "", func(name string) error {
		manifest.Name, r.unit.Mods.Author = name, manifest
		return nil
	})
	flags.BoolVar(&r.linksC, "links-c", false, "")
}

func writeDescriptor(r *request) error {
	p, err := r.load()
	if err != nil {
		return err
	}
	data, err := p.Descriptor(r.interfaces, r.linksC)
	if err != nil {
		return err
	}
	return os.WriteFile(r.out, data, 0o666)
}
