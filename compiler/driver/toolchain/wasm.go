package toolchain

import (
	"encoding/binary"
	"errors"
	"os"
	"strings"
)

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
