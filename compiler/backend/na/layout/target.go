package layout

import "rules_jac/compiler/sema/types"

// Offsets in the runtime's structs that are the same on every target.
const (
	ObjectType  = 8 // jac_object.type; the count is at 0
	ValueBits   = 8 // jac_value.bits; the descriptor is at 0
	TypeStorage = 1
	StrSize     = 16
	StrLength   = 24
	StrData     = 36
	Length      = 16 // of a jac_list and of a jac_table
	Capacity    = 24
	TableEnd    = 24
	Items       = 32 // a jac_list's items and a jac_table's entries
	EntryKey    = 8
)

// Target is a machine, as far as layout depends on it.
type Target struct{ PointerSize int }

// HeaderSize returns the size of a jac_object.
func (t Target) HeaderSize() int { return ObjectType + t.PointerSize }

// Word returns the offset of the i-th pointer after an object's header.
func (t Target) Word(i int) int { return t.HeaderSize() + i*t.PointerSize }

// ClosureCode returns the offset of jac_closure.code.
func (t Target) ClosureCode() int { return t.Word(0) }

// ClosureEntry returns the offset of jac_closure.entry.
func (t Target) ClosureEntry() int { return t.Word(1) }

// ClosureSize returns the size of a jac_closure.
func (t Target) ClosureSize() int { return t.Word(2) }

// ExceptionOrigin returns the offset of jac_exception.origin.
func (t Target) ExceptionOrigin() int { return t.Word(1) }

// TableStride returns the offset of jac_table.stride, which value_offset follows.
func (t Target) TableStride() int { return Items + t.PointerSize }

// DescriptorSize returns the size of a jac_type.
func (t Target) DescriptorSize() int { return 24 + 10*t.PointerSize }

// SizeOf returns the size of a slot.
func (t Target) SizeOf(typ types.Type) int {
	return [...]int{8, t.PointerSize, 16, 1, 1, 2, 2, 4, 4, 4}[StorageOf(typ)]
}

// Place returns where a slot goes in a struct that has size bytes so far, and the size with it.
func (t Target) Place(size int, typ types.Type) (offset, end int) {
	width := t.SizeOf(typ)
	offset = AlignUp(size, min(width, 8))
	return offset, offset + width
}

// Record lays slots out as C would after start bytes, and returns their offsets and the whole size.
func (t Target) Record(start int, slots []types.Type) (offsets []int, size int) {
	offsets, size = make([]int, len(slots)), start
	for i, slot := range slots {
		offsets[i], size = t.Place(size, slot)
	}
	return offsets, AlignUp(size, 8)
}

// AlignUp rounds n up to a multiple of alignment.
func AlignUp(n, alignment int) int { return (n + alignment - 1) / alignment * alignment }
