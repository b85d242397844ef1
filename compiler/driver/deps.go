package driver

import (
	"fmt"
	"os"

	"rules_jac/compiler/boundary"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
)

// readInterfaces adds interface files to a set.
func readInterfaces(set *boundary.Set, paths []string) ([]*boundary.Interface, error) {
	all := make([]*boundary.Interface, len(paths))
	for i, path := range paths {
		data, err := os.ReadFile(path)
		if err == nil {
			all[i], err = set.Add(data)
		}
		if err != nil {
			return nil, Usagef("cannot read %s: %v", path, reason(err))
		}
	}
	return all, nil
}

// openDeps reads which modules a unit's dependencies have, by stem.
func (p *Program) openDeps(deps []Dep) (map[string]modules.Prebuilt, error) {
	paths := make([]string, len(deps))
	for i, dep := range deps {
		paths[i] = dep.Path
	}
	all, err := readInterfaces(&p.deps, paths)
	if err != nil {
		return nil, err
	}
	prebuilt := map[string]modules.Prebuilt{}
	p.providers = map[string]*boundary.Interface{}
	for i, dep := range all {
		for _, m := range dep.Provides() {
			switch known, taken := prebuilt[m.Stem]; {
			case !taken || deps[i].Direct && !known.Direct:
				prebuilt[m.Stem] = modules.Prebuilt{Name: m.Name, Label: dep.Label(), Direct: deps[i].Direct}
			case deps[i].Direct && known.Label != dep.Label():
				known.Rival = dep.Label()
				prebuilt[m.Stem] = known
			}
			if deps[i].Direct {
				p.providers[m.Name] = dep
			}
		}
	}
	return prebuilt, nil
}

// readDeps decodes the interfaces of the modules that the program imports.
func (p *Program) readDeps() error {
	p.prebuilt = map[string]*types.Module{}
	own := map[string]bool{}
	for _, m := range p.Modules {
		own[m.Name] = true
	}
	for _, m := range p.Modules {
		for _, name := range m.Requires {
			if own[name] || p.prebuilt[name] != nil {
				continue
			}
			provided, err := p.providers[name].Modules()
			if err != nil {
				return fmt.Errorf("importing %s: %w", name, err)
			}
			for _, dep := range provided {
				if dep.Name == name {
					p.prebuilt[name] = dep
				}
			}
		}
	}
	return nil
}

// Manifest returns every crossing of the interface files as JSON.
func Manifest(interfaces []string) ([]byte, error) {
	var set boundary.Set
	if _, err := readInterfaces(&set, interfaces); err != nil {
		return nil, err
	}
	return set.Manifest()
}
