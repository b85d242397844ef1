package toolchain

import (
	"encoding/binary"
	"errors"
	"os"
	"slices"
	"strings"
)

func (l *linker) wasm(flags []string) error {
	var externs strings.Builder
	for _, library := range l.Libraries {
		externs.WriteString(strings.Join(library.Symbols, "\n") + "\n")
	}
	allowed, err := l.write("externs", externs.String())
	if err != nil {
		return err
	}
	args := []string{"-o", l.Output, "--no-entry", "--fatal-warnings", "--stack-first", "-z", "stack-size=" + stackSize, "--allow-undefined-file=" + allowed}
	if !l.Debug {
		args = append(args, "--strip-all")
	}
	whole := between("--whole-archive", l.WholeArchives, "--no-whole-archive")
	if _, err := l.lld("wasm-ld", slices.Concat(args, prefixed("--export=", l.Exports), flags, l.Objects, whole, l.Inputs, l.lastFiles(nil))); err != nil {
		return err
	}
	return refuseWASI(l.Output)
}

// refuseWASI removes a module that imports from anywhere but env, and says why. That happens when a
// program calls a C function, such as puts, which needs an operating system.
func refuseWASI(module string) error {
	data, err := os.ReadFile(module)
	if err != nil {
		return err
	}
	var system []string
	for _, name := range wasmImports(data) {
		if !strings.HasPrefix(name, "env.") {
			system = append(system, name)
		}
	}
	if system == nil {
		return nil
	}
	return errors.Join(os.Remove(module), &Failure{
		Tool:   "zig wasm-ld",
		Output: "the program calls a C function that needs an operating system, through " + strings.Join(system, ", "),
	})
}

// wasmImports returns the MODULE.NAME of each import of a module that the linker wrote, which imports only functions.
func wasmImports(module []byte) (names []string) {
	const headerSize, importSection = 8, 2
	for sections := wasmReader(module[headerSize:]); len(sections) > 0; {
		id, section := sections.number(), sections.sized()
		if id != importSection {
			continue
		}
		for range section.number() {
			names = append(names, string(section.sized())+"."+string(section.sized()))
			section.number() // the kind
			section.number() // the function's type
		}
	}
	return names
}

type wasmReader []byte

func (r *wasmReader) number() uint64 {
	n, size := binary.Uvarint(*r)
	*r = (*r)[size:]
	return n
}

func (r *wasmReader) sized() (part wasmReader) {
	size := r.number()
	part, *r = (*r)[:size], (*r)[size:]
	return part
}
