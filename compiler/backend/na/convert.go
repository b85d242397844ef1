package na

import (
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/sema/types"
)

// convert gives x another type, and raises TypeError if it does not fit. It takes x over if that is owned.
func (f *function) convert(x value, to types.Type) value {
	switch {
	case x.typ == to:
		return x
	case layout.Fits(x.typ, to), types.IsNumber(x.typ) && types.IsNumber(to) && to.Kind() != types.BoolKind:
		return f.reshape(x, to)
	case to.Kind() == types.NeverKind:
		f.release(x)
		return undefined(to)
	}
	return f.cast(x, to)
}

// reshape gives x a type that it is known to fit, which changes at most its form.
func (f *function) reshape(x value, to types.Type) value {
	result := value{typ: to, owned: x.owned && layout.Counted(x.typ)}
	switch {
	case x.typ.Kind() == types.NeverKind || to.Kind() == types.NeverKind:
		return undefined(to)
	case isBoxed(to):
		result.v = f.box(x)
	case x.typ.Kind() == types.NoneKind:
		result.v = llvm.Zero(llvmType(to))
	case isBoxed(x.typ):
		result.v = f.unbox(x.v, to)
	case types.IsNumber(x.typ) && types.IsNumber(to):
		result.v = f.convertNumber(x, to)
	case llvmType(x.typ) != llvmType(to):
		return undefined(to) // the test that would prove this never holds
	default:
		result.v, result.fresh = x.v, x.fresh
	}
	return result
}

func (f *function) convertNumber(x value, to types.Type) llvm.Value {
	if types.IsFloat(x.typ) && !types.IsFloat(to) {
		x = integer(f.truncate(f.Resize(x.v, llvm.Double, true)))
	}
	return f.Resize(x.v, llvmType(to), types.IsSigned(x.typ))
}

// box returns x as a jac_value, without counting it.
func (f *function) box(x value) llvm.Value {
	switch {
	case isBoxed(x.typ):
		return x.v
	case isPointer(x.typ):
		var descriptor llvm.Value = f.boxDescriptor(layout.Referent(x.typ))
		if nullable(x.typ) {
			descriptor = f.Select(f.IsZero(x.v), f.descriptor(types.None), descriptor)
		}
		return f.Aggregate(descriptor, f.Reinterpret(x.v, llvm.I64))
	case types.IsFloat(x.typ):
		return f.Aggregate(f.boxDescriptor(x.typ), f.Reinterpret(f.Resize(x.v, llvm.Double, true), llvm.I64))
	}
	return f.Aggregate(f.boxDescriptor(x.typ), f.Resize(x.v, llvm.I64, types.IsSigned(x.typ)))
}

// boxDescriptor returns the descriptor that a value of the type has in a box.
func (u *unit) boxDescriptor(t types.Type) llvm.Const {
	switch {
	case types.IsFloat(t):
		t = types.Float
	case types.IsInteger(t) && t.Kind() != types.U64Kind:
		t = types.Int
	case t.Kind() == types.FuncKind:
		return u.out.Variable("jac_type_function")
	}
	return u.descriptor(t)
}

// unbox returns what a box holds, which is known to be of the type.
func (f *function) unbox(box llvm.Value, t types.Type) llvm.Value {
	bits := f.Extract(box, 1)
	switch {
	case isPointer(t):
		return f.Reinterpret(bits, llvm.Ptr)
	case types.IsFloat(t):
		return f.Resize(f.Reinterpret(bits, llvm.Double), llvmType(t), true)
	}
	return f.Resize(bits, llvmType(t), false)
}

// cast converts x with a check. The runtime does that, but the usual case is tested here first.
func (f *function) cast(x value, to types.Type) value {
	if layout.Referent(x.typ) != x.typ && layout.Fits(layout.Referent(x.typ), to) && isPointer(to) {
		f.raiseIf(f.IsZero(x.v), "jac_cast", f.none().v, f.castDescriptor(to), f.Slot(boxType))
		return f.reshape(x, to)
	}
	box := f.box(x)
	checked := func() llvm.Value {
		return f.holding([]value{x}, func([]value) value {
			place := slot{address: f.Slot(boxType), typ: to}
			f.runtime("jac_cast", box, f.castDescriptor(to), place.address)
			result := f.read(place)
			result.owned = true
			return result
		}).v
	}
	result := value{typ: to, owned: true}
	if fits := f.plainlyFits(x.typ, box, to); fits == llvm.False {
		result.v = checked()
	} else {
		result.v = f.Choose(fits, llvmType(to), func() llvm.Value { return f.own(f.reshape(x, to)).v }, checked)
	}
	return result
}

// plainlyFits makes the quick tests that can show that a box, from a value of type from, holds a to.
func (f *function) plainlyFits(from types.Type, box llvm.Value, to types.Type) llvm.Value {
	if f.compact || !isBoxed(from) && !isPointer(from) {
		return llvm.False
	}
	fits := f.NewJoin(llvm.I1)
	for _, member := range types.Members(to) {
		switch kind := member.Kind(); {
		case kind == types.FuncKind || kind == types.IteratorKind || types.IsFixed(member):
		case isPointer(member) && !isText(member):
			f.When(f.holdsReference(box), func() {
				actual := f.descriptorOf(f.unbox(box, member))
				f.When(f.Compare(llvm.EQ, actual, f.descriptor(member)), func() { f.Goto(fits, llvm.True) })
			})
		default:
			f.When(f.Compare(llvm.EQ, f.Extract(box, 0), f.descriptor(member)), func() { f.Goto(fits, llvm.True) })
		}
	}
	f.Goto(fits, llvm.False)
	return f.Land(fits)
}

func (f *function) holdsReference(box llvm.Value) llvm.Value {
	storage := f.Load(llvm.I8, f.At(f.Extract(box, 0), layout.TypeStorage), tagHeader)
	return f.CompareInt(llvm.EQ, storage, int64(layout.Pointer))
}

// castDescriptor returns what the runtime should check a value against. Any container of the right
// kind will do for a view, whose items are checked as they are read.
func (u *unit) castDescriptor(t types.Type) llvm.Const {
	return u.descriptor(types.Map(t, func(member types.Type) types.Type {
		if layout.IsContainer(member) && !layout.Exact(member) {
			return types.Bare(types.ClassOf(member))
		}
		return member
	}))
}
