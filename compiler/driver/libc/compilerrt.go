package libc

import (
	"bytes"
	"debug/elf"
	"errors"
	"os"
	"path/filepath"
	"strings"
)

const compilerRT = "libcompiler_rt.a"

// deferToShared makes compiler-rt use glibc's functions in place of its own. Zig's compiler-rt is one
// object that also defines memcpy, sin, exp and so on. A program that divides 128-bit integers would
// get those too: slower, and with other last digits than CPython prints.
func deferToShared(folder string, libraries []string) error {
	shared := map[string]bool{}
	for _, name := range libraries {
		if strings.Contains(name, ".so") {
			if err := addExports(shared, filepath.Join(folder, name)); err != nil {
				return err
			}
		}
	}
	path := filepath.Join(folder, compilerRT)
	archive, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	start := bytes.Index(archive, []byte(elf.ELFMAG))
	if start < 0 {
		return errors.New(compilerRT + " holds no object")
	}
	if err := undefine(archive[start:], shared); err != nil {
		return err
	}
	// The archive's index still lists the names, but the shared libraries come first in a link.
	return os.WriteFile(path, archive, 0o666)
}

func addExports(names map[string]bool, library string) error {
	data, err := os.ReadFile(library)
	if err != nil {
		return err
	}
	file, err := elf.NewFile(bytes.NewReader(data))
	if err != nil {
		return err
	}
	symbols, err := file.DynamicSymbols()
	for _, symbol := range symbols {
		if symbol.Section != elf.SHN_UNDEF && !symbol.VersionIndex.IsHidden() {
			names[symbol.Name] = true
		}
	}
	return err
}

// undefine turns the named definitions of a 64-bit object into references, in place.
func undefine(object []byte, names map[string]bool) error {
	file, err := elf.NewFile(bytes.NewReader(object))
	if err != nil {
		return err
	}
	symbols, err := file.Symbols()
	if err != nil {
		return err
	}
	const afterNameAndInfo = 5 // then come the visibility, the section, the value and the size
	table := object[file.SectionByType(elf.SHT_SYMTAB).Offset:]
	for i, symbol := range symbols {
		if names[symbol.Name] && elf.ST_BIND(symbol.Info) != elf.STB_LOCAL {
			entry := table[(i+1)*elf.Sym64Size:][:elf.Sym64Size] // Symbols leaves out entry 0
			clear(entry[afterNameAndInfo:])
		}
	}
	return nil
}
