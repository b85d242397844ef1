package llvm

import (
	"fmt"

	"github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/metadata"
	"github.com/llir/llvm/ir/types"
)

// Op is an operation on two numbers of one type. Add, Sub and Mul wrap.
type Op uint8

// The operations. Div and Rem are signed on integers.
const (
	Add      Op = iota
	AddExact    // on integers whose sum is known to fit
	Sub
	Mul
	Div
	Rem
	UDiv
	URem
	And
	Or
	Xor
	Shl
	AShr
	LShr
)

// Do applies an operation.
func (b *Builder) Do(op Op, x, y Value) Value {
	if IsReal(x.Type()) {
		return b.doReal(op, x, y)
	}
	switch op {
	case Add, AddExact:
		inst := ir.NewAdd(x, y)
		if op == AddExact {
			inst.OverflowFlags = []enum.OverflowFlag{enum.OverflowFlagNSW}
		}
		return b.Emit(inst)
	case Sub:
		return b.Emit(ir.NewSub(x, y))
	case Mul:
		return b.Emit(ir.NewMul(x, y))
	case Div:
		return b.Emit(ir.NewSDiv(x, y))
	case Rem:
		return b.Emit(ir.NewSRem(x, y))
	case UDiv:
		return b.Emit(ir.NewUDiv(x, y))
	case URem:
		return b.Emit(ir.NewURem(x, y))
	case And:
		return b.Emit(ir.NewAnd(x, y))
	case Or:
		return b.Emit(ir.NewOr(x, y))
	case Xor:
		return b.Emit(ir.NewXor(x, y))
	case Shl:
		return b.Emit(ir.NewShl(x, y))
	case AShr:
		return b.Emit(ir.NewAShr(x, y))
	default:
		return b.Emit(ir.NewLShr(x, y))
	}
}

func (b *Builder) doReal(op Op, x, y Value) Value {
	switch op {
	case Add:
		return b.Emit(ir.NewFAdd(x, y))
	case Sub:
		return b.Emit(ir.NewFSub(x, y))
	case Mul:
		return b.Emit(ir.NewFMul(x, y))
	default:
		return b.Emit(ir.NewFDiv(x, y))
	}
}

// DoInt is Do with a constant on the right.
func (b *Builder) DoInt(op Op, x Value, n int64) Value { return b.Do(op, x, Int(x.Type(), n)) }

// Negate returns -x for a Float or a Double.
func (b *Builder) Negate(x Value) Value { return b.Emit(ir.NewFNeg(x)) }

// Not inverts an i1.
func (b *Builder) Not(x Value) Value {
	if n, ok := IntValue(x); ok {
		return Bool(n == 0)
	}
	return b.Do(Xor, x, True)
}

// Checked applies Add, Sub or Mul to signed integers, and also returns whether that overflowed.
func (b *Builder) Checked(op Op, x, y Value) (result, overflow Value) {
	name := map[Op]string{Add: "sadd", Sub: "ssub", Mul: "smul"}[op]
	both := b.CallNamed(fmt.Sprintf("llvm.%s.with.overflow.%s", name, x.Type()), StructOf(x.Type(), I1), x, y)
	return b.Extract(both, 0), b.Extract(both, 1)
}

// Relation is a comparison. Those without a U are signed, and only NE holds for a NaN.
type Relation uint8

// The relations.
const (
	EQ Relation = iota
	NE
	LT
	LE
	GT
	GE
	ULT
	ULE
	UGT
	UGE
)

var (
	intRelations = [...]enum.IPred{
		enum.IPredEQ, enum.IPredNE, enum.IPredSLT, enum.IPredSLE, enum.IPredSGT, enum.IPredSGE,
		enum.IPredULT, enum.IPredULE, enum.IPredUGT, enum.IPredUGE,
	}
	realRelations = [...]enum.FPred{enum.FPredOEQ, enum.FPredUNE, enum.FPredOLT, enum.FPredOLE, enum.FPredOGT, enum.FPredOGE}
)

// Unsigned returns the relation for unsigned integers.
func (r Relation) Unsigned() Relation {
	if r >= LT && r <= GE {
		return r - LT + ULT
	}
	return r
}

// Mirrored returns the relation that holds with the operands swapped.
func (r Relation) Mirrored() Relation {
	return [...]Relation{EQ, NE, GT, GE, LT, LE, UGT, UGE, ULT, ULE}[r]
}

// Compare relates two numbers or pointers.
func (b *Builder) Compare(r Relation, x, y Value) Value {
	if IsReal(x.Type()) {
		return b.Emit(ir.NewFCmp(realRelations[r], x, y))
	}
	return b.Emit(ir.NewICmp(intRelations[r], x, y))
}

// CompareInt is Compare with a constant on the right.
func (b *Builder) CompareInt(r Relation, x Value, n int64) Value {
	return b.Compare(r, x, Int(x.Type(), n))
}

// IsZero tests whether a number is zero or a pointer null.
func (b *Builder) IsZero(x Value) Value {
	if n, ok := IntValue(x); ok {
		return Bool(n == 0)
	}
	return b.Compare(EQ, x, Zero(x.Type()))
}

// NonZero is the opposite of IsZero.
func (b *Builder) NonZero(x Value) Value {
	if x == Null {
		return False
	}
	return b.Compare(NE, x, Zero(x.Type()))
}

// Select picks one of two values that are both computed.
func (b *Builder) Select(cond, then, otherwise Value) Value {
	if cond == False {
		return otherwise
	}
	return b.Emit(ir.NewSelect(cond, then, otherwise))
}

// Resize converts between integers, between reals, or from an integer to a real. signed describes x.
func (b *Builder) Resize(x Value, to Type, signed bool) Value {
	from := x.Type()
	if n, ok := IntValue(x); ok && Bits(to) > 0 && (signed || n >= 0) {
		return Int(to, n)
	}
	switch {
	case from == to:
		return x
	case from == Float:
		return b.Emit(ir.NewFPExt(x, to))
	case from == Double:
		return b.Emit(ir.NewFPTrunc(x, to))
	case IsReal(to) && signed:
		return b.Emit(ir.NewSIToFP(x, to))
	case IsReal(to):
		return b.Emit(ir.NewUIToFP(x, to))
	case Bits(to) < Bits(from):
		return b.Emit(ir.NewTrunc(x, to))
	case signed:
		return b.Emit(ir.NewSExt(x, to))
	}
	return b.Emit(ir.NewZExt(x, to))
}

// Truncate rounds a real toward zero. The result must fit the signed integer type.
func (b *Builder) Truncate(x Value, to Type) Value { return b.Emit(ir.NewFPToSI(x, to)) }

// Reinterpret gives the bits of x another type of the same size, or converts a Ptr to or from an integer.
func (b *Builder) Reinterpret(x Value, to Type) Value {
	switch {
	case x.Type() == to:
		return x
	case x.Type() == Ptr:
		return b.Emit(ir.NewPtrToInt(x, to))
	case to == Ptr:
		return b.Emit(ir.NewIntToPtr(x, to))
	}
	return b.Emit(ir.NewBitCast(x, to))
}

// Extract returns one field of a struct.
func (b *Builder) Extract(x Value, i int) Value {
	if c, ok := x.(*constant.Struct); ok {
		return c.Fields[i]
	}
	for inst, ok := x.(*ir.InstInsertValue); ok; inst, ok = inst.X.(*ir.InstInsertValue) {
		if inst.Indices[0] == uint64(i) {
			return inst.Elem
		}
	}
	return b.Emit(ir.NewExtractValue(x, uint64(i)))
}

// Insert returns a struct with one field replaced.
func (b *Builder) Insert(x Value, i int, field Value) Value {
	return b.Emit(ir.NewInsertValue(x, field, uint64(i)))
}

// Aggregate returns a struct of the fields.
func (b *Builder) Aggregate(fields ...Value) Value {
	known := make([]Const, len(fields))
	for i, field := range fields {
		if known[i], _ = field.(Const); known[i] == nil {
			known[i] = Undefined(field.Type())
		}
	}
	var result Value = Struct(known...)
	for i, field := range fields {
		if _, ok := field.(Const); !ok {
			result = b.Insert(result, i, field)
		}
	}
	return result
}

// At returns an address plus a number of bytes, within one object.
func (b *Builder) At(base Value, offset int) Value {
	if address, ok := base.(Const); ok {
		return Displace(address, offset)
	}
	if offset == 0 {
		return base
	}
	return b.Index(I8, base, Int(I32, int64(offset)))
}

// Index returns the address of an item of an array.
func (b *Builder) Index(item Type, base, index Value) Value {
	return b.Emit(&ir.InstGetElementPtr{ElemType: item, Src: base, Indices: []Value{index}, Typ: Ptr, InBounds: true})
}

// Load reads memory of the class that tag names.
func (b *Builder) Load(t Type, address Value, tag Tag) Value {
	inst := ir.NewLoad(t, address)
	b.classify(&inst.Metadata, tag)
	return b.Emit(inst)
}

// LoadCount is Load for a length: an integer that is not negative, and far from overflowing.
func (b *Builder) LoadCount(t Type, address Value, tag Tag) Value {
	return b.loadWith(t, address, tag, "range", Int(t, 0), Int(t, 1<<56))
}

// LoadPositive is Load for a signed integer above zero.
func (b *Builder) LoadPositive(t Type, address Value, tag Tag) Value {
	return b.loadWith(t, address, tag, "range", Int(t, 1), Int(t, 1<<(Bits(t)-1)))
}

// LoadReference is Load for a pointer to an aligned object, of which extent bytes can be read.
func (b *Builder) LoadReference(address Value, tag Tag, extent int) Value {
	inst := b.loadWith(Ptr, address, tag, "dereferenceable", Int(I64, int64(extent)))
	attach(&inst.Metadata, "align", b.Module.shared("align", Int(I64, objectAlignment)))
	return inst
}

func (b *Builder) loadWith(t Type, address Value, tag Tag, fact string, fields ...metadata.Field) *ir.InstLoad {
	inst := b.Load(t, address, tag).(*ir.InstLoad)
	attach(&inst.Metadata, fact, b.Module.shared(fmt.Sprint(fields), fields...))
	return inst
}

// Copy copies size bytes, an I64, between places that do not overlap.
func (b *Builder) Copy(to, from, size Value) {
	b.CallNamed("llvm.memcpy.p0.p0.i64", Void, to, from, size, False)
}

// Store writes memory of the class that tag names.
func (b *Builder) Store(x, address Value, tag Tag) {
	inst := &ir.InstStore{Src: x, Dst: address}
	b.classify(&inst.Metadata, tag)
	b.Append(inst)
}

func (b *Builder) classify(attachments *ir.Metadata, tag Tag) {
	if tag != "" {
		attach(attachments, "tbaa", b.Module.tag(tag))
	}
}

// Call calls a function.
func (b *Builder) Call(f *Func, args ...Value) Value {
	if len(args) != len(f.Params) {
		panic(fmt.Sprintf("%s takes %d arguments, not %d", f.Name(), len(f.Params), len(args)))
	}
	for i, arg := range args {
		if want := f.Params[i].Type(); !arg.Type().Equal(want) {
			panic(fmt.Sprintf("argument %d of %s is %s, not %s", i+1, f.Name(), arg.Type(), want))
		}
	}
	return b.Emit(ir.NewCall(f, args...))
}

// Touching promises that a call reads and writes no class of memory but one, and returns the call.
func (b *Builder) Touching(tag Tag, call Value) Value {
	b.classify(&call.(*ir.InstCall).Metadata, tag)
	return call
}

// CallNamed calls an intrinsic of LLVM or a C function, whose parameters have the types of args.
func (b *Builder) CallNamed(name string, result Type, args ...Value) Value {
	return b.Call(b.Module.Function(name, result, typesOf(args)...), args...)
}

// CallAddress calls the code at an address.
func (b *Builder) CallAddress(code Value, result Type, args ...Value) Value {
	return b.Emit(ir.NewCall(typed{code, types.NewPointer(types.NewFunc(result, typesOf(args)...))}, args...))
}

// typed gives a Ptr the pointer type that llir wants of a callee.
type typed struct {
	Value
	typ Type
}

func (t typed) Type() Type { return t.typ }

func typesOf(values []Value) []Type {
	list := make([]Type, len(values))
	for i, v := range values {
		list[i] = v.Type()
	}
	return list
}
