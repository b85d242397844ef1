package na

import (
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// A value of a C struct is a counted reference to a box that holds the struct.

// describeStruct returns the descriptor of a struct's boxes, apart from its name and methods.
func (u *unit) describeStruct(class *ir.Class) descriptor {
	u.unsupported(class, "C structs")
	return descriptor{kind: "JAC_OBJECT", storage: layout.Pointer}
}

// newStruct evaluates the fields of a struct, and returns an owned box.
func (f *function) newStruct(e *ir.New) value { return f.cannot(e.T, "C structs") }

// structField reads a field of a borrowed box.
func (f *function) structField(_ value, field *types.Var) value {
	return f.cannot(field.Type, "C structs")
}

// assignStructField evaluates the operands of a place in a struct, and stores an owned value there.
func (f *function) assignStructField(place *ir.Field, _ value) { f.cannot(place.T, "C structs") }
