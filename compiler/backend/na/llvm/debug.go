package llvm

import (
	"reflect"

	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/metadata"
)

// Debug holds a unit's line tables.
type Debug struct {
	unit      *metadata.DICompileUnit
	signature *metadata.DISubroutineType
	files     map[string]*metadata.DIFile
}

// scope is a function in the line tables.
type scope struct {
	program *metadata.DISubprogram
	lines   map[int]*metadata.DILocation
}

// EnableDebug gives the unit line tables; path is its main source file.
func (m *Module) EnableDebug(path string, optimized bool) {
	m.Debug = &Debug{files: map[string]*metadata.DIFile{}}
	m.Debug.signature = register(m, &metadata.DISubroutineType{Types: m.tuple()})
	m.Debug.unit = register(m, &metadata.DICompileUnit{
		Distinct:     true,
		Language:     enum.DwarfLangC99, // so that a debugger needs to know nothing of Jac
		File:         m.file(path),
		Producer:     "jacc",
		IsOptimized:  optimized,
		EmissionKind: enum.EmissionKindFullDebug,
	})
	const warnOnMismatch = 2
	flag := func(name string, version int64) metadata.Node {
		return m.tuple(Int(I32, warnOnMismatch), &metadata.String{Value: name}, Int(I32, version))
	}
	for name, nodes := range map[string][]metadata.Node{
		"llvm.dbg.cu":       {m.Debug.unit},
		"llvm.module.flags": {flag("Debug Info Version", 3), flag("Dwarf Version", 4)},
	} {
		m.NamedMetadataDefs[name] = &metadata.NamedDef{Name: name, Nodes: nodes}
	}
}

func (m *Module) file(path string) *metadata.DIFile {
	if m.Debug.files[path] == nil {
		m.Debug.files[path] = register(m, &metadata.DIFile{Filename: path, Directory: "."})
	}
	return m.Debug.files[path]
}

// Describe enters the function in the line tables, if the unit has them.
func (b *Builder) Describe(name, path string, line int) {
	m := b.Module
	if m.Debug == nil {
		return
	}
	file := m.file(path)
	program := register(m, &metadata.DISubprogram{
		Distinct: true, Scope: file, Name: name, File: file, Line: int64(line), ScopeLine: int64(line),
		Type: m.Debug.signature, SPFlags: enum.DISPFlagDefinition, IsDefinition: true, Unit: m.Debug.unit,
	})
	attach(&b.Func.Metadata, "dbg", program)
	addAttribute(b.Func, enum.FuncAttrUwtable)
	b.scope = &scope{program: program, lines: map[int]*metadata.DILocation{}}
	b.MoveTo(path, line)
}

// MoveTo attributes the code that follows to a line.
func (b *Builder) MoveTo(path string, line int) {
	if b.scope == nil {
		return
	}
	m := b.Module
	if file := m.file(path); file != b.scope.program.File {
		block := register(m, &metadata.DILexicalBlockFile{Scope: b.scope.program, File: file})
		b.location = register(m, &metadata.DILocation{Line: int64(line), Scope: block})
		return
	}
	if b.scope.lines[line] == nil {
		b.scope.lines[line] = register(m, &metadata.DILocation{Line: int64(line), Scope: b.scope.program})
	}
	b.location = b.scope.lines[line]
}

// locate marks an instruction with the current line. Each of llir's has a Metadata field, but no setter.
func (b *Builder) locate(inst any) {
	if b.location != nil {
		field := reflect.ValueOf(inst).Elem().FieldByName("Metadata")
		attach(field.Addr().Interface().(*ir.Metadata), "dbg", b.location)
	}
}
