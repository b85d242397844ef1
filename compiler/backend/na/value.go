package na

import (
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	rt "rules_jac/compiler/runtime/na"
	"rules_jac/compiler/sema/types"
)

// value is a Jac value in registers.
type value struct {
	v       llvm.Value // of llvmType(typ)
	typ     types.Type
	owned   bool // the code that has it must release it or hand it on
	fresh   bool // it is an object that no code has seen
	inRange bool // it is an index that needs no check
}

// boxType is a jac_value: a descriptor and 64 bits.
var boxType = llvm.StructOf(llvm.Ptr, llvm.I64)

func llvmType(t types.Type) llvm.Type {
	if tuple, ok := t.(loose); ok {
		return tuple.llvmType()
	}
	switch t.Kind() {
	case types.BoolKind:
		return llvm.I1
	case types.FloatKind, types.F64Kind:
		return llvm.Double
	}
	return [...]llvm.Type{
		llvm.I64, llvm.Ptr, boxType, llvm.I8, llvm.I8, llvm.I16, llvm.I16, llvm.I32, llvm.I32, llvm.Float,
	}[layout.StorageOf(t)]
}

// slotType is llvmType for a value in memory, where a bool takes a byte.
func slotType(t types.Type) llvm.Type {
	if t.Kind() == types.BoolKind {
		return llvm.I8
	}
	return llvmType(t)
}

func isBoxed(t types.Type) bool   { return layout.StorageOf(t) == layout.Boxed }
func isPointer(t types.Type) bool { return layout.StorageOf(t) == layout.Pointer }

func undefined(t types.Type) value { return value{v: llvm.Undefined(llvmType(t)), typ: t} }
func boolean(v llvm.Value) value   { return value{v: v, typ: types.Bool} }
func integer(v llvm.Value) value   { return value{v: v, typ: types.Int} }
func i32(n int) llvm.Const         { return llvm.Int(llvm.I32, int64(n)) }
func i64(n int) llvm.Const         { return llvm.Int(llvm.I64, int64(n)) }

// enumerator returns a constant of the runtime's headers as an int32_t.
func enumerator(name string) llvm.Const { return llvm.Int(llvm.I32, rt.Constant(name)) }

func (u *unit) none() value {
	return value{v: llvm.Struct(u.descriptor(types.None), i64(0)), typ: types.None}
}

// The classes of memory, apart from fields, items and globals, which have one for each name or storage.
const (
	tagCount   llvm.Tag = "count"
	tagHeader  llvm.Tag = "header" // an object's descriptor, and whatever a descriptor holds
	tagLength  llvm.Tag = "length"
	tagBuffer  llvm.Tag = "buffer" // where a container keeps its items, and how many fit
	tagText    llvm.Tag = "text"
	tagRecord  llvm.Tag = "record" // the items of a tuple and the captures of a closure
	tagCell    llvm.Tag = "cell"
	tagRuntime llvm.Tag = "runtime"
)

// slot is a place where a value is stored.
type slot struct {
	address llvm.Value
	typ     types.Type
	tag     llvm.Tag
	local   bool // only this function sees it, so it holds the value as registers do
	set     bool // it is known to hold a value
}

// read borrows what a slot holds.
func (f *function) read(s slot) value {
	t := llvmType(s.typ)
	var v llvm.Value
	switch {
	case s.local:
		v = f.Load(t, s.address, "")
	case t == llvm.I1:
		v = f.Resize(f.Load(llvm.I8, s.address, s.tag), llvm.I1, false)
	case t == boxType:
		v = f.Aggregate(f.Load(llvm.Ptr, s.address, s.tag), f.Load(llvm.I64, f.At(s.address, layout.ValueBits), s.tag))
	case s.set && f.Optimize && f.extent(s.typ) > 0:
		v = f.LoadReference(s.address, s.tag, f.extent(s.typ))
	default:
		v = f.Load(t, s.address, s.tag)
	}
	return value{v: v, typ: s.typ}
}

// write stores into a slot without regard for what it held.
func (f *function) write(s slot, v llvm.Value) {
	switch t := llvmType(s.typ); {
	case s.local:
		f.Store(v, s.address, "")
	case t == llvm.I1:
		f.Store(f.Resize(v, llvm.I8, false), s.address, s.tag)
	case t == boxType:
		f.Store(f.Extract(v, 0), s.address, s.tag)
		f.Store(f.Extract(v, 1), f.At(s.address, layout.ValueBits), s.tag)
	default:
		f.Store(v, s.address, s.tag)
	}
}

// replace hands an owned value to a slot, and releases what that held.
func (f *function) replace(s slot, x value) {
	if !layout.Counted(s.typ) {
		f.write(s, x.v)
		return
	}
	if f.renews(s, x) {
		f.renew(s, x)
		return
	}
	old := f.read(s)
	f.write(s, x.v)
	f.releaseIfSet(old)
}

// extent returns how many bytes can be read at a reference of the type; 0 if it can be null.
// Knowing this lets LLVM move loads out of loops, ahead of the checks in them.
func (u *unit) extent(t types.Type) int {
	switch {
	case !u.Optimize:
		return 0
	case layout.IsContainer(t):
		return layout.Items + u.classes.PointerSize
	case isText(t):
		return layout.StrData
	case t.Kind() == types.ObjectKind && !u.classes.Roams(types.ClassOf(t)):
		return u.classes.Of(types.ClassOf(t)).Size
	}
	return 0
}

// descriptorOf loads the descriptor from an object's header.
func (f *function) descriptorOf(object llvm.Value) llvm.Value {
	return f.Load(llvm.Ptr, f.At(object, layout.ObjectType), tagHeader)
}
