package toolchain

import (
	"bytes"
	"debug/elf"
	"debug/macho"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"rules_jac/compiler/driver/scratch"
)

// LinkExportingAll links a shared library that stands in for static code: it exports every global symbol of
// its objects and of the archives, hidden or not, but for the private ones.
func (tc *Toolchain) LinkExportingAll(link Link, archives, private []string) error {
	return scratch.With(func(temp string) error {
		files := slices.Concat(link.WholeArchives, link.Objects, archives)
		for i, file := range files {
			data, err := os.ReadFile(file)
			if err != nil {
				return err
			}
			symbols, err := unhideSymbols(data)
			if err != nil {
				return fmt.Errorf("%s: %w", file, err)
			}
			link.Exports = append(link.Exports, symbols...)
			files[i] = filepath.Join(temp, strconv.Itoa(i)+"."+filepath.Base(file))
			if err := os.WriteFile(files[i], data, 0o666); err != nil {
				return err
			}
		}
		slices.Sort(link.Exports)
		link.Exports = slices.DeleteFunc(slices.Compact(link.Exports), func(name string) bool { return slices.Contains(private, name) })

		// Without a version, a function that is named like one of libc's would be bound to libc's when it is loaded.
		link.Shared, link.SymbolVersion = true, "JAC"
		link.WholeArchives, link.Objects = files[:len(link.WholeArchives)], files[len(link.WholeArchives):]
		return tc.Link(link)
	})
}

// unhideSymbols edits an object, or each object of an archive, so that a linker can export its global symbols.
// It returns those that are defined.
func unhideSymbols(data []byte) ([]string, error) {
	const archiveMagic, machOMagic = "!<arch>\n", "\xcf\xfa\xed\xfe"
	switch {
	case bytes.HasPrefix(data, []byte(archiveMagic)):
		return unhideMembers(data[len(archiveMagic):])
	case bytes.HasPrefix(data, []byte(elf.ELFMAG)):
		return unhideELF(data)
	case bytes.HasPrefix(data, []byte(machOMagic)):
		return unhideMachO(data)
	}
	return nil, fmt.Errorf("it is neither an object nor an archive that holds its objects")
}

func unhideMembers(rest []byte) (defined []string, err error) {
	const headerSize = 60
	for len(rest) >= headerSize {
		name := strings.TrimSpace(string(rest[:16]))
		size, err := strconv.Atoi(strings.TrimSpace(string(rest[48:58])))
		if err != nil || size < 0 || size > len(rest)-headerSize {
			return nil, fmt.Errorf("its member %s is damaged", name)
		}
		member := rest[headerSize : headerSize+size]
		rest = rest[min(len(rest), headerSize+size+size%2):]

		// In the BSD format a long name precedes the contents.
		if digits, long := strings.CutPrefix(name, "#1/"); long {
			length, err := strconv.Atoi(digits)
			if err != nil || length < 0 || length > size {
				return nil, fmt.Errorf("its member %s is damaged", name)
			}
			name, member = string(member[:length]), member[length:]
		}
		if name == "/" || name == "//" || name == "/SYM64/" || strings.HasPrefix(name, "__.SYMDEF") {
			continue // the archive's own tables
		}
		symbols, err := unhideSymbols(member)
		if err != nil {
			return nil, fmt.Errorf("its member %s: %w", name, err)
		}
		defined = append(defined, symbols...)
	}
	return defined, nil
}

func unhideELF(data []byte) (defined []string, err error) {
	const (
		infoOffset, otherOffset = 4, 5
		visibilityMask          = 3
		gnuUnique               = elf.STB_LOOS
	)
	file, err := elf.NewFile(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	table := file.SectionByType(elf.SHT_SYMTAB)
	if table == nil {
		return nil, nil
	}
	if file.Class != elf.ELFCLASS64 {
		return nil, fmt.Errorf("it is not a 64-bit object")
	}
	symbols, err := file.Symbols()
	if err != nil {
		return nil, err
	}
	for i, symbol := range symbols {
		binding := elf.ST_BIND(symbol.Info)
		if binding == elf.STB_LOCAL {
			continue
		}
		entry := data[int(table.Offset)+(i+1)*elf.Sym64Size:] // Symbols leaves out the null symbol
		visibility := elf.STV_DEFAULT
		mergeable := binding != elf.STB_GLOBAL && elf.ST_VISIBILITY(symbol.Other) == elf.STV_DEFAULT
		switch {
		case symbol.Section == elf.SHN_UNDEF:
		case !mergeable:
			visibility = elf.STV_PROTECTED // its own library's code was compiled to reach it directly
		case elf.ST_TYPE(symbol.Info) == elf.STT_OBJECT:
			// Any library may define it. The loader keeps one of a unique symbol in the whole process.
			entry[infoOffset] = elf.ST_INFO(gnuUnique, elf.STT_OBJECT)
		}
		entry[otherOffset] = symbol.Other&^visibilityMask | byte(visibility)
		if symbol.Section != elf.SHN_UNDEF {
			defined = append(defined, symbol.Name)
		}
	}
	return defined, nil
}

func unhideMachO(data []byte) (defined []string, err error) {
	const (
		entrySize, typeOffset                          = 16, 4
		external, kindMask, privateExternal, debugMask = 0x01, 0x0e, 0x10, 0xe0
	)
	file, err := macho.NewFile(bytes.NewReader(data))
	if err != nil || file.Symtab == nil {
		return nil, err
	}
	table := data[file.ByteOrder.Uint32(file.Symtab.Raw()[8:]):]
	for i, symbol := range file.Symtab.Syms {
		if symbol.Type&debugMask == 0 && symbol.Type&external != 0 && symbol.Type&kindMask != 0 {
			table[i*entrySize+typeOffset] &^= privateExternal
			defined = append(defined, machOName(symbol.Name))
		}
	}
	return defined, nil
}

// machOName drops the underscore that starts a symbol. Package macho has done so if the name holds a dot.
func machOName(name string) string {
	if strings.Contains(name, ".") {
		return name
	}
	return strings.TrimPrefix(name, "_")
}
