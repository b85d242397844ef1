// Package boundary describes modules from the outside: it finds where code crosses between
// codespaces, and writes and reads the interface files that dependents are compiled against.
package boundary

import (
	"errors"
	"fmt"

	"google.golang.org/protobuf/proto"

	"rules_jac/compiler/boundary/jaci"
	"rules_jac/compiler/sema/types"
)

// version changes with the meaning of any field of the interface file.
const version = 1

// Set is the interface files of a target's dependencies. The zero value is empty and ready.
// It is not safe for concurrent use, but the modules that it returns are.
type Set struct {
	byLabel map[string]*Interface
	origins map[any]*jaci.Imported // of each symbol that was decoded
}

// Interface is one interface file.
type Interface struct {
	set      *Set
	file     *jaci.File
	decoding bool
	symbols  []any // each a types.Object or a *types.TypeParam
	err      error
}

// Provided names a module of an interface.
type Provided struct{ Name, Stem string }

// Add reads an interface file. Its modules are decoded when they are asked for.
func (s *Set) Add(data []byte) (*Interface, error) {
	file := &jaci.File{}
	if err := proto.Unmarshal(data, file); err != nil || file.Version == 0 {
		return nil, errors.New("it is not a Jac interface file")
	}
	if file.Version != version {
		return nil, fmt.Errorf("it is an interface file of version %d, and this jacc reads version %d", file.Version, version)
	}
	if s.byLabel == nil {
		s.byLabel, s.origins = map[string]*Interface{}, map[any]*jaci.Imported{}
	}
	if s.byLabel[file.Label] == nil {
		s.byLabel[file.Label] = &Interface{set: s, file: file}
	}
	return s.byLabel[file.Label], nil
}

// Label returns the target that the interface describes.
func (i *Interface) Label() string { return i.file.Label }

// Provides lists the interface's modules without decoding them.
func (i *Interface) Provides() []Provided {
	provided := make([]Provided, len(i.file.Modules))
	for n, m := range i.file.Modules {
		provided[n] = Provided{m.Name, m.Stem}
	}
	return provided
}

// Modules decodes the modules that Provides lists. The interfaces that they use must be in the Set.
func (i *Interface) Modules() ([]*types.Module, error) {
	if err := i.decode(); err != nil {
		return nil, err
	}
	all := make([]*types.Module, len(i.file.Modules))
	for n, m := range i.file.Modules {
		all[n] = i.symbols[m.Symbol-1].(*types.Module)
	}
	return all, nil
}
