package na

import (
	"slices"

	"rules_jac/compiler/abi"
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
	rt "rules_jac/compiler/runtime/na"
	"rules_jac/compiler/sema/types"
)

// A value of a C struct is a counted reference to a box that holds the struct. A box that is shared
// never changes: assigning to a field first gives the variable a box of its own.

func structOffset() int { return int(rt.Constant("JAC_STRUCT_OFFSET")) }

func (f *function) structAt(box llvm.Value) llvm.Value { return f.At(box, structOffset()) }

// cStruct is a C struct as it lies on the target.
type cStruct struct {
	*abi.Type
	abi.Layout
}

// structOf lays out a struct. The module that declares it has made sure that it can be.
func (u *unit) structOf(t types.Type) cStruct {
	lowered, err := new(abi.Foreign).Value(t)
	if err != nil {
		panic(err)
	}
	return cStruct{lowered, u.convention().LayOut(lowered.C())}
}

// field returns a field's type and offset.
func (s cStruct) field(v *types.Var) (*abi.Type, int) {
	i := slices.IndexFunc(s.Class.Fields(), func(field *types.Var) bool { return field.Name == v.Name })
	return s.Parts[i], s.Offsets[i]
}

// describeStruct returns the descriptor of a struct's boxes, apart from its name and methods.
func (u *unit) describeStruct(class *ir.Class) descriptor {
	s := u.structOf(class.Symbol.Self())
	d := descriptor{kind: "JAC_OBJECT", storage: layout.Pointer, flags: rt.Constant("JAC_BY_VALUE"), size: structOffset() + s.Size}
	for i, v := range class.Symbol.Fields() {
		name, t, flags := u.out.CString(v.Name), v.Type, int64(0)
		switch part := s.Parts[i]; part.Kind {
		case abi.Number:
		case abi.Struct:
			flags = rt.Constant("JAC_FIELD_INLINE")
		default:
			// The runtime can compare the bits of an enum or a pointer, but not turn them into a value.
			name, t, flags = llvm.Null, types.U32, rt.Constant("JAC_FIELD_HIDDEN")
			if u.sizeInC(part.C()) == 8 {
				t = types.U64
			}
		}
		d.fields = append(d.fields, describeField(name, u.descriptor(t), structOffset()+s.Offsets[i], 0, flags))
	}
	return d
}

// newStruct evaluates the fields of a struct, and returns an owned box.
func (f *function) newStruct(e *ir.New) value {
	s := f.structOf(e.T)
	return f.with(e, e.Args, func(args []value) value {
		fields := make([]llvm.Value, len(args))
		for i, arg := range args {
			fields[i] = f.toC(arg, s.Parts[i], forever)
		}
		box := f.runtime("jac_new", f.descriptor(e.T))
		for i, field := range fields {
			f.storeC(s.Parts[i].C(), field, f.At(f.structAt(box), s.Offsets[i]))
		}
		return value{v: box, typ: e.T, owned: true}
	})
}

// structField reads a field of a borrowed box.
func (f *function) structField(box value, field *types.Var) value {
	t, offset := f.structOf(box.typ).field(field)
	return f.fromC(f.loadC(t.C(), f.At(f.structAt(box.v), offset)), t)
}

// assignStructField evaluates the operands of a place in a struct, and stores an owned value there.
func (f *function) assignStructField(place *ir.Field, x value) {
	t, offset := f.structOf(place.X.Type()).field(place.Var)
	root := withoutNarrowing(place.X)
	for outer, ok := root.(*ir.Field); ok && outer.X.Type().Kind() == types.StructKind; outer, ok = root.(*ir.Field) {
		_, start := f.structOf(outer.X.Type()).field(outer.Var)
		root, offset = withoutNarrowing(outer.X), offset+start
	}
	mark := f.scope
	v := f.toC(f.hold(x), t, forever)
	if self, ok := root.(*ir.LocalRef); ok && self.Var == f.body.Self {
		f.unsupported(place, "a method that changes its C struct, of which it has a copy").Help = "return a new struct"
	} else if holder, ok := f.holderOf(root); ok {
		box := f.runtime("jac_host_unshare_struct", f.read(holder).v)
		f.write(holder, box)
		f.storeC(t.C(), v, f.At(f.structAt(box), offset))
	} else {
		f.unsupported(place, "assigning to a field of a copy of a C struct").Help = "put the struct in a variable first"
	}
	f.releaseTo(mark)
}

// withoutNarrowing returns x for a conversion of x from T | None to T that cannot fail.
func withoutNarrowing(e ir.Expr) ir.Expr {
	if conversion, ok := e.(*ir.Convert); ok && conversion.Proven && isPointer(conversion.X.Type()) {
		return conversion.X
	}
	return e
}

// holderOf evaluates the operands of a place that holds a box, and holds them. It raises as reading the place would.
func (f *function) holderOf(place ir.Expr) (holder slot, ok bool) {
	operand := func(e ir.Expr) value { return lend(f.hold(f.own(f.expr(e)))) }
	switch place := place.(type) {
	case *ir.LocalRef:
		if !place.Var.IsTemporary() {
			holder = f.locals[place.Var]
		}
	case *ir.GlobalRef:
		f.readGlobal(place.Var)
		holder = f.global(place.Var)
	case *ir.Field:
		object := operand(place.X)
		field := f.fieldOf(object, place.Var)
		f.readLazy(field, "jac_raise_unset_field", object.v, f.out.CString(place.Var.Name))
		holder = field.slot
	case *ir.Item:
		switch container, key := operand(place.X), operand(place.Key); {
		case !layout.Exact(container.typ):
		case container.typ.Kind() == types.ListKind:
			holder = f.placeFor(container, key)
		case container.typ.Kind() == types.DictKind:
			holder = valueSlot(container, f.runtime("jac_dict_at", container.v, f.box(key)))
		}
	}
	return holder, holder.address != nil && isPointer(holder.typ)
}
