package na

import (
	"slices"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// maxRenewedFields bounds the copy that is wasted where the code that made the object is not inlined.
const maxRenewedFields = 8

// assigned evaluates the value of an assignment.
func (f *function) assigned(s *ir.Assign) value {
	x := f.owning(s.Value)
	x.fresh = f.flow.Fresh(s.Value)
	return x
}

// renews reports whether storing x can be done by renew.
func (f *function) renews(s slot, x value) bool {
	if !x.fresh || f.compact || s.typ.Kind() != types.ObjectKind || !types.Identical(s.typ, x.typ) || !f.isLeaf(s.typ) {
		return false
	}
	class := f.classes.Of(types.ClassOf(s.typ))
	classes, _ := f.classes.Subclasses(class.Symbol)
	return len(classes) == 1 && class.Family == layout.Plain && len(class.Fields) <= maxRenewedFields &&
		!slices.ContainsFunc(class.Fields, func(field *layout.Field) bool { return !f.flow.Fills(class.Symbol, field.Var.Name) })
}

// renew stores a fresh object by copying it over the one that it replaces, if only the slot holds that.
// The fresh one then never leaves the function, so LLVM drops it, and `p.at = p.at + step` allocates nothing.
func (f *function) renew(s slot, x value) {
	old := f.read(s)
	shared := f.Choose(f.IsZero(old.v), llvm.I1,
		func() llvm.Value { return llvm.Int(llvm.I1, 1) },
		func() llvm.Value { return f.CompareInt(llvm.NE, f.Load(llvm.I32, old.v, tagCount), 1) })
	kept := value{typ: s.typ, v: f.Unless(shared, llvm.Ptr, func() llvm.Value {
		made := f.allocate(s.typ)
		f.write(s, made.v)
		f.releaseIfSet(old)
		return made.v
	}, func() llvm.Value { return old.v })}
	for _, field := range f.classes.Of(types.ClassOf(s.typ)).Fields {
		to := f.fieldOf(kept, field.Var)
		f.markSet(to)
		f.write(to.slot, f.read(f.fieldOf(x, field.Var).slot).v)
	}
	f.release(x)
}
