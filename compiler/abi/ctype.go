// Package abi says how Jac values look to C: the layout of structs, each platform's calling convention,
// and the lowering of a library's :pub surface that its wrappers, its header and its bindings all read.
// It only computes; it generates nothing.
package abi

// Scalar is a C type without parts.
type Scalar uint8

// The scalars. Void also marks a CType that is a struct.
const (
	Void Scalar = iota
	Bool
	I8
	U8
	I16
	U16
	I32
	U32
	I64
	U64
	F32
	F64
	Pointer
)

// String returns the scalar's short name, such as "u8".
func (s Scalar) String() string {
	return [...]string{"void", "bool", "i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64", "f32", "f64", "pointer"}[s]
}

// IsReal reports whether s is float or double.
func (s Scalar) IsReal() bool { return s == F32 || s == F64 }

// IsSigned reports whether s is a signed integer.
func (s Scalar) IsSigned() bool { return s == I8 || s == I16 || s == I32 || s == I64 }

// CType is a scalar or, if it has fields, a struct.
type CType struct {
	Scalar Scalar
	Fields []CType
}

// IsStruct reports whether t has fields.
func (t CType) IsStruct() bool { return len(t.Fields) > 0 }

// Layout is where a type lies in memory.
type Layout struct {
	Size, Align int
	Offsets     []int // of a struct's fields
}

// SizeOf returns the size of a scalar, which is also its alignment.
func (c Convention) SizeOf(s Scalar) int {
	if s == Pointer && c == Wasm32 {
		return 4
	}
	return [...]int{0, 1, 1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 8}[s]
}

// LayOut places the fields of a type as a C compiler does.
func (c Convention) LayOut(t CType) Layout {
	if !t.IsStruct() {
		return Layout{Size: c.SizeOf(t.Scalar), Align: c.SizeOf(t.Scalar)}
	}
	layout := Layout{Align: 1}
	for _, field := range t.Fields {
		part := c.LayOut(field)
		offset := roundUp(layout.Size, part.Align)
		layout.Offsets = append(layout.Offsets, offset)
		layout.Size, layout.Align = offset+part.Size, max(layout.Align, part.Align)
	}
	layout.Size = roundUp(layout.Size, layout.Align)
	return layout
}

// leaf is a scalar somewhere inside a struct.
type leaf struct {
	Scalar
	offset int
}

func (c Convention) leaves(t CType, start int) (all []leaf) {
	if !t.IsStruct() {
		return []leaf{{t.Scalar, start}}
	}
	for i, offset := range c.LayOut(t).Offsets {
		all = append(all, c.leaves(t.Fields[i], start+offset)...)
	}
	return all
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }
