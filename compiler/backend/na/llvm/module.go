// Package llvm is a small builder over llir. It gives every pointer one type, as LLVM itself does
// on reading the text, so that the code above it needs no casts and addresses memory by byte offsets.
package llvm

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/metadata"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"
)

// The parts of llir that callers handle.
type (
	Type  = types.Type
	Value = value.Value
	Const = constant.Constant
	Block = ir.Block
	Func  = ir.Func
)

// The scalar types.
var (
	Void   Type = types.Void
	I1     Type = types.I1
	I8     Type = types.I8
	I16    Type = types.I16
	I32    Type = types.I32
	I64    Type = types.I64
	Float  Type = types.Float
	Double Type = types.Double
	Ptr    Type = types.I8Ptr
)

// StructOf returns an anonymous struct type.
func StructOf(fields ...Type) Type { return types.NewStruct(fields...) }

// ArrayOf returns an array type.
func ArrayOf(count int, item Type) Type { return types.NewArray(uint64(count), item) }

// VectorOf returns a vector type.
func VectorOf(count int, item Type) Type { return types.NewVector(uint64(count), item) }

// IntOf returns an integer type of any width.
func IntOf(bits int) Type { return types.NewInt(uint64(bits)) }

const objectAlignment = 8

// Linkage says which units can see a symbol.
type Linkage uint8

// The linkages.
const (
	Internal Linkage = iota // this unit
	Hidden                  // the units of one executable or library
	Merged                  // as Hidden, but any unit may define it and the linker keeps one
	Public                  // also what loads the library
	Weak                    // as Public, but any unit may define it and the linker keeps one
)

// Module is one unit of LLVM IR.
type Module struct {
	*ir.Module
	Debug *Debug // nil without line tables

	// Dynamic says that a global which this unit only declares, or defines as Merged, may be in another shared library.
	Dynamic bool

	comdats bool // the object format needs them for Merged symbols
	funcs   map[string]*Func
	globals map[string]*ir.Global
	cstrs   map[string]Const
	nodes   map[string]*metadata.Tuple
}

// NewModule returns an empty unit. comdats must be false for Mach-O, which has none.
func NewModule(name, triple string, comdats bool) *Module {
	m := &Module{
		Module:  ir.NewModule(),
		comdats: comdats,
		funcs:   map[string]*Func{},
		globals: map[string]*ir.Global{},
		cstrs:   map[string]Const{},
		nodes:   map[string]*metadata.Tuple{},
	}
	m.SourceFilename, m.TargetTriple = name, triple
	if strings.HasPrefix(triple, "wasm32") {
		// LLVM reads the text before it knows the target's layout, and would take pointers to be aligned to 8.
		m.DataLayout = "e-p:32:32-i64:64"
	}
	return m
}

// Text returns the unit as LLVM's assembly language.
func (m *Module) Text() []byte {
	var text bytes.Buffer
	_, _ = m.WriteTo(&text) // a Buffer does not fail
	return text.Bytes()
}

// Function returns the function of this name, and declares it if this is its first mention.
func (m *Module) Function(name string, result Type, params ...Type) *Func {
	if f := m.funcs[name]; f != nil {
		return f
	}
	named := make([]*ir.Param, len(params))
	for i, t := range params {
		named[i] = ir.NewParam("", t)
	}
	f := m.NewFunc(name, result, named...)
	f.FuncAttrs = append(f.FuncAttrs, enum.FuncAttrNoUnwind)
	m.funcs[name] = f
	return f
}

// Variable returns the address of a global of this executable or library, declaring it if need be.
func (m *Module) Variable(name string) Const { return AddressOf(m.global(name)) }

// Mentions reports whether a function or a global of this name has been declared or defined.
func (m *Module) Mentions(name string) bool { return m.funcs[name] != nil || m.globals[name] != nil }

func (m *Module) global(name string) *ir.Global {
	if m.globals[name] == nil {
		g := m.NewGlobal(name, I8)
		g.Linkage, g.Visibility = enum.LinkageExternal, m.foreignVisibility()
		m.globals[name] = g
	}
	return m.globals[name]
}

// foreignVisibility is that of a symbol which another unit may define. A hidden one is reached without an indirection.
func (m *Module) foreignVisibility() enum.Visibility {
	if m.Dynamic {
		return enum.VisibilityNone
	}
	return enum.VisibilityHidden
}

// DefineVariable defines a global that may be written. An empty name makes one up.
func (m *Module) DefineVariable(name string, linkage Linkage, init Const) Const {
	return AddressOf(m.define(name, linkage, init))
}

// DefineConstant defines a global that is never written. An empty name makes one up.
func (m *Module) DefineConstant(name string, linkage Linkage, init Const) Const {
	g := m.define(name, linkage, init)
	g.Immutable = true
	return AddressOf(g)
}

func (m *Module) define(name string, linkage Linkage, init Const) *ir.Global {
	anonymous := name == ""
	if anonymous {
		name = "." + strconv.Itoa(len(m.globals))
	}
	g := m.global(name)
	g.ContentType, g.Init, g.Align = init.Type(), init, objectAlignment
	g.Linkage, g.Visibility, g.Comdat = m.link(name, linkage)
	if anonymous {
		g.Linkage = enum.LinkagePrivate
	}
	return g
}

func (m *Module) link(name string, linkage Linkage) (enum.Linkage, enum.Visibility, *ir.ComdatDef) {
	switch linkage {
	case Internal:
		return enum.LinkageInternal, enum.VisibilityNone, nil
	case Hidden:
		return enum.LinkageNone, enum.VisibilityHidden, nil
	case Merged, Weak:
		var comdat *ir.ComdatDef
		if m.comdats {
			comdat = &ir.ComdatDef{Name: name, Kind: enum.SelectionKindAny}
			m.ComdatDefs = append(m.ComdatDefs, comdat)
		}
		if linkage == Weak {
			return enum.LinkageWeakODR, enum.VisibilityNone, comdat
		}
		return enum.LinkageLinkOnceODR, m.foreignVisibility(), comdat
	}
	return enum.LinkageNone, enum.VisibilityNone, nil
}

// CString returns the address of text with a NUL after it.
func (m *Module) CString(text string) Const {
	if m.cstrs[text] == nil {
		g := m.define("", Internal, Bytes([]byte(text+"\x00")))
		g.Immutable, g.Align, g.UnnamedAddr = true, 1, enum.UnnamedAddrUnnamedAddr
		m.cstrs[text] = AddressOf(g)
	}
	return m.cstrs[text]
}

// RunOnLoad makes f, which takes and returns nothing, run when the unit is loaded.
func (m *Module) RunOnLoad(f *Func) {
	const defaultPriority = 65535
	g := m.NewGlobalDef("llvm.global_ctors", Array(Struct(Int(I32, defaultPriority), AddressOf(f), Null)))
	g.Linkage = enum.LinkageAppending
}

// Tag names a class of memory. Accesses with different tags never overlap; the empty tag overlaps all.
type Tag string

func (m *Module) tag(name Tag) *metadata.Tuple {
	root := m.shared("root", &metadata.String{Value: "jac"})
	kind := m.shared("type "+string(name), &metadata.String{Value: string(name)}, root, Int(I64, 0))
	return m.shared("access "+string(name), kind, kind, Int(I64, 0))
}

// unlikely returns the branch weights of a branch that is almost never taken.
func (m *Module) unlikely() *metadata.Tuple {
	return m.shared("unlikely", &metadata.String{Value: "branch_weights"}, Int(I32, 1), Int(I32, 2000))
}

// shared returns the one node of metadata that has this key.
func (m *Module) shared(key string, fields ...metadata.Field) *metadata.Tuple {
	if m.nodes[key] == nil {
		m.nodes[key] = m.tuple(fields...)
	}
	return m.nodes[key]
}

func (m *Module) tuple(fields ...metadata.Field) *metadata.Tuple {
	return register(m, &metadata.Tuple{Fields: fields})
}

func register[D metadata.Definition](m *Module, node D) D {
	node.SetID(int64(len(m.MetadataDefs)))
	m.MetadataDefs = append(m.MetadataDefs, node)
	return node
}

// literal is a constant that llir would print with the wrong type or without all its bits.
type literal struct {
	typ  Type
	text string
}

func (c literal) Type() Type     { return c.typ }
func (c literal) Ident() string  { return c.text }
func (c literal) String() string { return fmt.Sprintf("%s %s", c.typ, c.text) }
func (literal) IsConstant()      {}
