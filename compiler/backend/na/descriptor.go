package na

import (
	"slices"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	rt "rules_jac/compiler/runtime/na"
	"rules_jac/compiler/sema/types"
)

// descriptor is a jac_type to be written. A nil constant is null.
type descriptor struct {
	kind                             string // an enumerator of jac_kind
	storage                          layout.Storage
	family                           layout.Family
	flags                            int64
	size                             int
	name, module                     string
	base, item, value, adapt         llvm.Const
	fields, methods, members, others []llvm.Const
	table                            []llvm.Const // words that follow it
}

func (u *unit) encode(d descriptor) llvm.Const {
	orNull := func(c llvm.Const) llvm.Const {
		if c == nil {
			return llvm.Null
		}
		return c
	}
	module := llvm.Null
	if d.module != "" {
		module = u.out.CString(d.module)
	}
	small := func(n int64) llvm.Const { return llvm.Int(llvm.I8, n) }
	return llvm.Struct(append([]llvm.Const{
		small(rt.Constant(d.kind)), small(int64(d.storage)), small(int64(d.family)), small(d.flags), i32(d.size),
		i32(len(d.fields)), i32(len(d.methods)), i32(len(d.members)), i32(len(d.others)),
		u.out.CString(d.name), module, orNull(d.base), orNull(d.item), orNull(d.value),
		u.array(d.fields), u.array(d.methods), u.array(d.members), u.array(d.others), orNull(d.adapt),
	}, d.table...)...)
}

// array returns the address of constant items of one type, or null if there are none.
func (u *unit) array(items []llvm.Const) llvm.Const {
	if len(items) == 0 {
		return llvm.Null
	}
	return u.out.DefineConstant("", llvm.Internal, llvm.Array(items...))
}

// describeField returns a jac_field. name is null for a slot without one.
func describeField(name, descriptor llvm.Const, offset, setOffset int, flags int64) llvm.Const {
	return llvm.Struct(name, descriptor, i32(offset), i32(setOffset), llvm.Int(llvm.I32, flags))
}

// descriptor returns the address of a type's jac_type.
func (u *unit) descriptor(t types.Type) llvm.Const {
	if name := predefinedDescriptor(t); name != "" {
		return u.out.Variable(name)
	}
	name := "jac:" + layout.TypeKey(t)
	if !u.out.Mentions(name) {
		u.out.Variable(name) // a signature's descriptor refers to itself, through its adapter
		u.out.DefineConstant(name, llvm.Merged, u.encode(u.describe(t)))
	}
	return u.out.Variable(name)
}

// predefinedDescriptor returns the symbol of a descriptor that the runtime or a class defines, or "".
func predefinedDescriptor(t types.Type) string {
	if layout.Erased(t) || t.Kind() == types.NeverKind {
		return "jac_type_any"
	}
	switch t := t.(type) {
	case *types.Basic:
		return "jac_type_" + t.String()
	case *types.Signature:
		if t.Open {
			return "jac_type_function"
		}
	case *types.Instance:
		if !slices.ContainsFunc(layout.Parts(t), func(arg types.Type) bool { return layout.TypeKey(arg) != "any" }) {
			return layout.ClassSymbol(t.Class)
		}
	}
	return ""
}

var containerKinds = map[types.Kind]string{
	types.ListKind: "JAC_LIST", types.SequenceKind: "JAC_SEQUENCE", types.DictKind: "JAC_DICT",
	types.SetKind: "JAC_SET", types.FrozenSetKind: "JAC_FROZENSET",
}

// describe builds the descriptor of a container, a tuple, a union or a signature.
func (u *unit) describe(t types.Type) descriptor {
	parts := layout.Parts(t)
	d := descriptor{storage: layout.StorageOf(t), name: t.String(), flags: cyclicFlag(parts)}
	switch t := t.(type) {
	case *types.Tuple:
		return u.recordDescriptor("JAC_TUPLE", d.name, u.classes.HeaderSize(), parts, nil)
	case *types.Signature:
		d.kind, d.name, d.adapt = "JAC_FUNCTION", layout.TypeKey(t), u.adapter(t)
	case *types.Union:
		d.kind = "JAC_UNION"
		if referent := layout.Optional(t); referent != nil {
			parts = []types.Type{referent, types.None}
		}
		for _, member := range parts {
			d.others = append(d.others, u.descriptor(member))
		}
	default:
		d.kind, d.item = containerKinds[t.Kind()], u.descriptor(parts[0])
		if len(parts) > 1 {
			d.value = u.descriptor(parts[1])
		}
	}
	return d
}

// recordDescriptor describes an object with unnamed slots after start bytes. A non-nil override stands
// for the descriptor of the slot at its index.
func (u *unit) recordDescriptor(kind, name string, start int, slots []types.Type, overrides []llvm.Const) descriptor {
	offsets, size := u.classes.Record(start, slots)
	d := descriptor{kind: kind, storage: layout.Pointer, name: name, size: size, flags: objectFlags(slots)}
	for i, t := range slots {
		var described llvm.Const
		if i < len(overrides) && overrides[i] != nil {
			described, d.flags = overrides[i], rt.Constant("JAC_CYCLIC")
		} else {
			described = u.descriptor(t)
		}
		d.fields = append(d.fields, describeField(llvm.Null, described, offsets[i], 0, 0))
	}
	return d
}

// objectFlags returns the flags of a plain object, a tuple or a closure that has such slots.
func objectFlags(slots []types.Type) int64 {
	if !slices.ContainsFunc(slots, layout.Counted) {
		return rt.Constant("JAC_LEAF")
	}
	return cyclicFlag(slots)
}

// cyclicFlag returns JAC_CYCLIC if what has such slots could be reached again from one of them.
func cyclicFlag(slots []types.Type) int64 {
	opens := func(t types.Type) bool {
		kind := t.Kind()
		return layout.Erased(t) || kind == types.ObjectKind || kind == types.FuncKind || kind == types.IteratorKind
	}
	if slices.ContainsFunc(slots, func(t types.Type) bool { return layout.Mentions(t, opens) }) {
		return rt.Constant("JAC_CYCLIC")
	}
	return 0
}
