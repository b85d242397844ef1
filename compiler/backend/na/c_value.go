package na

import (
	"rules_jac/compiler/abi"
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/sema/types"
)

// lifetime is how long C may use a pointer that it is given.
type lifetime bool

const (
	forTheCall lifetime = false
	forever    lifetime = true
)

// toC returns the C value for x, which it borrows. x has the type that t lowers.
func (f *function) toC(x value, t *abi.Type, lasts lifetime) llvm.Value {
	switch t.Kind {
	case abi.None:
		return nil
	case abi.Enum:
		return f.Resize(f.Load(llvm.I64, f.Index(llvm.I64, f.enumValues(t), x.v), tagHeader), scalarType(t.Scalar), true)
	case abi.Struct:
		return f.structAt(x.v)
	case abi.Str:
		return f.runtime("jac_host_chars", x.v, llvm.Bool(bool(lasts)))
	case abi.Code:
		return f.codePointer(x, t, lasts)
	case abi.Nullable:
		return f.unlessNull(x.v, func() llvm.Value { return f.toC(value{v: x.v, typ: t.Parts[0].Jac}, t.Parts[0], lasts) })
	case abi.Borrowed:
		if t.Parts[0].Kind != abi.Struct {
			return f.items(x)
		}
		if t.Parts[0].HasCode() {
			f.runtime("jac_host_keep_struct", x.v) // a library keeps the table of functions that it is given
		}
		return f.structAt(x.v)
	}
	return x.v
}

// unlessNull maps a pointer to another, and null to null.
func (f *function) unlessNull(pointer llvm.Value, mapped func() llvm.Value) llvm.Value {
	if pointer == llvm.Null {
		return llvm.Null
	}
	return f.Choose(f.NonZero(pointer), llvm.Ptr, mapped, func() llvm.Value { return llvm.Null })
}

// fromC returns an owned value for a C value, which stays C's.
func (f *function) fromC(v llvm.Value, t *abi.Type) value {
	x := value{v: v, typ: t.Jac, owned: true}
	switch t.Kind {
	case abi.None:
		return f.none()
	case abi.Number:
	case abi.Address:
		return value{v: v, typ: types.Int}
	case abi.Enum:
		x.v = f.runtime("jac_host_ordinal", f.descriptor(t.Jac), f.enumValues(t), f.Resize(v, llvm.I64, true))
	case abi.Struct:
		x.v = f.runtime("jac_allocate", f.descriptor(t.Jac))
		f.storeC(t.C(), v, f.structAt(x.v))
	case abi.Borrowed:
		return f.fromC(v, t.Parts[0])
	case abi.Str:
		x.v = f.runtime("jac_host_text", v)
	case abi.Code:
		x.v = f.pointerClosure(v, t)
	case abi.Nullable:
		x.v = f.unlessNull(v, func() llvm.Value { return f.fromC(v, t.Parts[0]).v })
	case abi.Optional:
		x.v = f.Choose(f.NonZero(v), llvmType(t.Jac), func() llvm.Value {
			return f.holding([]value{f.fromHandle(v, optionalBox(t))}, func(box []value) value {
				return f.own(f.convert(f.read(f.tupleSlot(box[0], 0)), t.Jac))
			}).v
		}, func() llvm.Value { return f.convert(f.none(), t.Jac).v })
	default:
		return f.fromHandle(v, t.Jac)
	}
	return x
}

// fromHandle raises TypeError for a handle that is null or of another type.
func (f *function) fromHandle(handle llvm.Value, t types.Type) value {
	return f.dynamic(t, "jac_host_value", handle)
}

func optionalBox(t *abi.Type) types.Type { return &types.Tuple{Items: []types.Type{t.Parts[0].Jac}} }

// fromCAll converts arguments, and holds each.
func (f *function) fromCAll(args []llvm.Value, list []*abi.Type) []value {
	values := make([]value, len(args))
	for i, arg := range args {
		values[i] = lend(f.hold(f.fromC(arg, list[i])))
	}
	return values
}

// enumValues returns the table of what C has for each ordinal.
func (u *unit) enumValues(t *abi.Type) llvm.Const {
	return u.once("values "+layout.TypeKey(t.Jac), func() llvm.Const {
		var table []llvm.Const
		for i, member := range t.Class.EnumMembers() {
			if member.Ordinal == len(table) {
				table = append(table, llvm.Int(llvm.I64, t.Values[i]))
			}
		}
		return u.array(table)
	})
}

// toHost takes x over, and returns its C value and the owned value that keeps that alive.
// If the type is counted, a host can be left to release that.
func (f *function) toHost(x value, t *abi.Type) (llvm.Value, value) {
	if t.Kind == abi.Address {
		return x.v, x
	}
	switch x = f.own(f.convert(x, t.Jac)); {
	case t.Kind == abi.Optional:
		box := f.Choose(f.isInstance(x, types.None), llvm.Ptr, func() llvm.Value { return llvm.Null }, func() llvm.Value {
			return f.makeTuple(optionalBox(t), []value{f.reshape(x, t.Parts[0].Jac)}).v
		})
		return box, ownedOrNull(box)
	case t.Present().Kind == abi.Str:
		return f.unlessNull(x.v, func() llvm.Value { return f.At(x.v, layout.StrData) }), x
	case t.IsHandle():
		return x.v, x
	}
	return f.toC(x, t, forTheCall), x
}

func ownedOrNull(object llvm.Value) value {
	return value{v: object, typ: types.NewUnion(reference, types.None), owned: true}
}

// countedBy returns the reference that a host holds through a C value of a counted type.
func (f *function) countedBy(v llvm.Value, t *abi.Type) value {
	if t.IsHandle() {
		return ownedOrNull(v)
	}
	return ownedOrNull(f.unlessNull(v, func() llvm.Value { return f.At(v, -layout.StrData) }))
}

// detached returns a C value that outlasts what it came from.
func (f *function) detached(v llvm.Value, t *abi.Type) llvm.Value {
	if t.Kind == abi.Struct {
		return f.copyOf(t.C(), v)
	}
	return v
}
