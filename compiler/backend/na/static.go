package na

import (
	"slices"
	"unicode/utf8"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// constant returns a literal of the core language in the form of its own type.
func (u *unit) constant(literal any) (llvm.Const, types.Type) {
	switch literal := literal.(type) {
	case bool:
		return llvm.Bool(literal), types.Bool
	case int64:
		return llvm.Int(llvm.I64, literal), types.Int
	case float64:
		return llvm.Real(llvm.Double, literal), types.Float
	case string:
		length := 0
		for i := range len(literal) {
			if utf8.RuneStart(literal[i]) {
				length++
			}
		}
		return u.text(types.Str, literal, length), types.Str
	case []byte:
		return u.text(types.Bytes, string(literal), len(literal)), types.Bytes
	}
	return u.none().v.(llvm.Const), types.None
}

// stored returns a constant as it lies in a slot.
func stored(c llvm.Const) llvm.Const {
	if n, ok := llvm.IntValue(c); ok && c.Type() == llvm.I1 {
		return llvm.Int(llvm.I8, n)
	}
	return c
}

// literal returns a literal as a value of type t.
func (f *function) literal(literal any, t types.Type) value {
	if n, ok := literal.(int64); ok && types.IsInteger(t) {
		return value{v: llvm.Int(llvmType(t), n), typ: t}
	}
	if x, ok := literal.(float64); ok && types.IsFloat(t) {
		return value{v: llvm.Real(llvmType(t), x), typ: t}
	}
	v, own := f.constant(literal)
	return f.convert(value{v: v, typ: own}, t)
}

// text returns a static jac_str.
func (u *unit) text(t types.Type, data string, length int) llvm.Const {
	return u.once(t.String()+" "+data, func() llvm.Const {
		return u.static(u.descriptor(t), i64(len(data)), i64(length), i32(0), llvm.Bytes([]byte(data+"\x00")))
	})
}

// immortal returns the contents of an object that is never freed.
func immortal(descriptor llvm.Const, fields ...llvm.Const) llvm.Const {
	return llvm.Struct(append([]llvm.Const{enumerator("JAC_IMMORTAL"), i32(0), descriptor}, fields...)...)
}

// static defines such an object.
func (u *unit) static(descriptor llvm.Const, fields ...llvm.Const) llvm.Const {
	return u.out.DefineVariable("", llvm.Internal, immortal(descriptor, fields...))
}

// isStatic reports whether an expression is a literal, or a tuple of them, which can be static data.
func isStatic(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.EnumRef:
		return true
	case *ir.Const:
		return e.T == types.Default{Constant: true, Value: e.Value}.Type()
	case *ir.Make:
		return e.T.Kind() != types.ListKind && hasStaticItems(e)
	}
	return false
}

// hasStaticItems reports whether e is a list or a tuple whose items can be static data.
func hasStaticItems(e *ir.Make) bool {
	kind := e.T.Kind()
	return (kind == types.TupleKind || kind == types.SequenceKind || kind == types.ListKind) && layout.Exact(e.T) &&
		!slices.ContainsFunc(e.Items, func(item ir.Expr) bool { return !isStatic(item) })
}

func (f *function) staticItems(e *ir.Make) []llvm.Const {
	items := make([]llvm.Const, len(e.Items))
	for i, item := range e.Items {
		items[i] = stored(f.expr(item).v.(llvm.Const))
	}
	return items
}

// staticDisplay returns a list or a tuple that hasStaticItems, as static data that nothing may change.
func (f *function) staticDisplay(e *ir.Make) value {
	fields := f.staticItems(e)
	if e.T.Kind() != types.TupleKind {
		fields = []llvm.Const{i64(len(fields)), i64(len(fields)), f.array(fields)}
	}
	return value{v: f.static(f.descriptor(e.T), fields...), typ: e.T}
}

// viewing evaluates an expression for code that only looks at the value, so a list of literals need not be made.
func (f *function) viewing(e ir.Expr) value {
	if display, ok := e.(*ir.Make); ok && hasStaticItems(display) {
		return f.staticDisplay(display)
	}
	return f.expr(e)
}
