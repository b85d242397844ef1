package na

import (
	"slices"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

func (f *function) assign(s *ir.Assign) {
	if f.appendInPlace(s) {
		return
	}
	switch place := s.Place.(type) {
	case *ir.LocalRef:
		switch {
		case f.plan.Scatters(place.Var):
			f.bind(place.Var, f.looseTuple(s.Value))
		case place.Var.Shared || f.plan.Owns(place.Var):
			f.bind(place.Var, f.assigned(s))
		default:
			f.bind(place.Var, f.expr(s.Value))
		}
	case *ir.GlobalRef:
		f.writeGlobal(place.Var, f.assigned(s))
	case *ir.Field:
		if place.X.Type().Kind() == types.StructKind {
			f.assignStructField(place, f.owning(s.Value))
			return
		}
		f.store(s, []ir.Expr{place.X}, func(xs []value, x value) { f.writeField(xs[0], place.Var, x) })
	case *ir.Item:
		f.store(s, []ir.Expr{place.X, place.Key}, func(xs []value, x value) { f.setItem(xs[0], f.keyOf(place, xs[1]), x) })
	case *ir.DynamicMember:
		f.with(s, []ir.Expr{s.Value, place.X}, func(xs []value) value {
			f.runtime("jac_any_set_member", f.box(xs[1]), f.out.CString(place.Name), f.box(xs[0]))
			return f.none()
		})
	}
}

// store evaluates the value of an assignment and the operands of its place. put takes the value over.
func (f *function) store(s *ir.Assign, operands []ir.Expr, put func(operands []value, x value)) {
	mark := f.scope
	x := f.hold(f.assigned(s))
	// The old value goes last, so only the place's own lookup can free its operands too early.
	values := f.operands(s.Place, operands)
	f.scope = mark
	f.holding(values, func(borrowed []value) value {
		put(borrowed, x)
		return f.none()
	})
}

// samePlace reports whether two expressions are the same variable, or the same field of one.
func samePlace(a, b ir.Expr) bool {
	switch a := a.(type) {
	case *ir.LocalRef:
		b, ok := b.(*ir.LocalRef)
		return ok && a.Var == b.Var
	case *ir.GlobalRef:
		b, ok := b.(*ir.GlobalRef)
		return ok && a.Var.Key() == b.Var.Key()
	case *ir.Field:
		b, ok := b.(*ir.Field)
		_, ofLocal := a.X.(*ir.LocalRef)
		return ok && ofLocal && a.Var == b.Var && samePlace(a.X, b.X) &&
			a.X.Type().Kind() == types.ObjectKind && !isRedeclared(a.Var)
	}
	return false
}

func isRedeclared(field *types.Var) bool { return field.Class.Inherited(field.Name) != nil }

// slotOf returns the slot of a variable, or of a field of the object in one.
func (f *function) slotOf(place ir.Expr) slot {
	switch place := place.(type) {
	case *ir.LocalRef:
		return f.locals[place.Var]
	case *ir.GlobalRef:
		return f.global(place.Var)
	}
	field := place.(*ir.Field)
	return f.fieldOf(f.expr(field.X), field.Var).slot
}

// lazySlot is a slot that can be read before it has a value.
type lazySlot struct {
	slot
	lazy bool
	flag llvm.Value // the address of a byte that tells; nil if the slot itself does
}

const tagFlag llvm.Tag = "flag"

// readLazy borrows what a slot holds, after calling a function of the runtime that raises if it has nothing.
func (f *function) readLazy(s lazySlot, raiser string, args ...llvm.Value) value {
	s.set = !s.lazy
	x := f.read(s.slot)
	switch {
	case !s.lazy:
	case s.flag != nil:
		f.raiseIf(f.IsZero(f.Load(llvm.I8, s.flag, tagFlag)), raiser, args...)
	case isBoxed(s.typ):
		f.raiseIf(f.IsZero(f.Extract(x.v, 0)), raiser, args...)
	default:
		f.raiseIf(f.IsZero(x.v), raiser, args...)
	}
	return x
}

// isSet tests whether a slot that may be without a value has one.
func (f *function) isSet(s lazySlot) llvm.Value {
	if s.flag != nil {
		return f.NonZero(f.Load(llvm.I8, s.flag, tagFlag))
	}
	return f.NonZero(f.Load(llvm.Ptr, s.address, s.tag))
}

func (f *function) markSet(s lazySlot) {
	if s.flag != nil {
		f.Store(llvm.Int(llvm.I8, 1), s.flag, tagFlag)
	}
}

func (u *unit) defineGlobals() {
	for _, v := range u.source.Globals {
		name := v.Key()
		u.out.DefineVariable(name, u.linkage(), llvm.Zero(slotType(v.Type)))
		if !layout.ShowsUnset(v.Type) {
			u.out.DefineVariable(name+".set", u.linkage(), llvm.Zero(llvm.I8))
		}
	}
}

func (u *unit) global(v *types.Var) slot {
	name := v.Key()
	return slot{address: u.out.Variable(name), typ: v.Type, tag: llvm.Tag(name)}
}

func (u *unit) lazyGlobal(v *types.Var) lazySlot {
	s := lazySlot{slot: u.global(v), lazy: !u.flow.AlwaysSet(v)}
	if s.lazy && !layout.ShowsUnset(v.Type) {
		s.flag = u.out.Variable(v.Key() + ".set")
	}
	return s
}

func (f *function) readGlobal(v *types.Var) value {
	if v.Module.Builtin {
		return f.literal(v.Default.Value, v.Type)
	}
	x := f.readLazy(f.lazyGlobal(v), "jac_raise_unset_global", f.out.CString(v.Name))
	if constant := f.flow.Constant(v); constant != nil {
		return f.literal(constant.Value, v.Type)
	}
	return x
}

func (f *function) writeGlobal(v *types.Var, x value) {
	if v.Module.Builtin {
		f.unsupported(f.at, "assigning to %s.%s", v.Module.Name, v.Name)
		return
	}
	s := f.lazyGlobal(v)
	f.markSet(s)
	f.replace(s.slot, x)
}

func (f *function) field(e *ir.Field) value {
	return f.withOne(e, e.X, func(object value) value {
		if object.typ.Kind() == types.StructKind {
			return f.structField(object, e.Var)
		}
		x := f.readLazy(f.fieldOf(object, e.Var), "jac_raise_unset_field", object.v, f.out.CString(e.Var.Name))
		return f.convert(x, e.T)
	})
}

// writeField hands an owned value to a field.
func (f *function) writeField(object value, v *types.Var, x value) {
	s := f.fieldOf(object, v)
	x = f.convert(x, s.typ)
	f.markSet(s)
	f.replace(s.slot, x)
}

// fieldOf returns the slot of a field. Its type is that of the field's first declaration.
func (f *function) fieldOf(object value, v *types.Var) lazySlot {
	class := v.Class
	if static := types.ClassOf(object.typ); static != nil && types.IsSubclass(static, class) {
		class = static
	}
	field := f.classes.Of(class).Field(v.Name)
	s := lazySlot{slot: slot{typ: field.Var.Type, tag: llvm.Tag("field " + v.Name)}, lazy: field.Lazy}
	if field.Lazy && f.flow.AlwaysFilled(class, v.Name) {
		s.lazy = false
	}
	section := f.classes.Of(class).Section(field.Var.Class)
	index := slices.Index(section.Fields, field.Var)
	if index < 0 || !f.classes.Roams(class) {
		s.address = f.At(object.v, field.Offset)
		if field.SetOffset != 0 {
			s.flag = f.At(object.v, field.SetOffset)
		}
		return s
	}
	offsets := f.At(f.findSection(object.v, section.Owner), (len(section.Methods)+2*index)*f.classes.PointerSize)
	s.address = f.Index(llvm.I8, object.v, f.Load(f.word(), offsets, tagHeader))
	if field.SetOffset != 0 {
		s.flag = f.Index(llvm.I8, object.v, f.Load(f.word(), f.At(offsets, f.classes.PointerSize), tagHeader))
	}
	return s
}
