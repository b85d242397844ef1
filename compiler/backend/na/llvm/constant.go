package llvm

import (
	"fmt"
	"math"

	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"
)

// The constants without parts.
var (
	Null  Const = constant.NewNull(types.I8Ptr)
	True  Const = constant.True
	False Const = constant.False
)

// Int returns an integer constant, wrapped to the width of t.
func Int(t Type, n int64) Const {
	bits := Bits(t)
	if bits == 1 {
		return Bool(n&1 == 1)
	}
	return constant.NewInt(t.(*types.IntType), n<<(64-bits)>>(64-bits))
}

// Bool returns an i1.
func Bool(b bool) Const {
	if b {
		return True
	}
	return False
}

// Real returns a Float or a Double.
func Real(t Type, x float64) Const {
	if t == Float {
		x = float64(float32(x))
	}
	return literal{t, fmt.Sprintf("0x%016X", math.Float64bits(x))}
}

// Zero returns the value of t whose bits are all clear.
func Zero(t Type) Const {
	switch t.(type) {
	case *types.IntType:
		return Int(t, 0)
	case *types.PointerType:
		return Null
	}
	return constant.NewZeroInitializer(t)
}

// Undefined returns a value that nothing may depend on.
func Undefined(t Type) Const { return constant.NewUndef(t) }

// Struct returns a struct laid out as C would.
func Struct(fields ...Const) Const {
	fieldTypes := make([]Type, len(fields))
	for i, field := range fields {
		fieldTypes[i] = field.Type()
	}
	return constant.NewStruct(types.NewStruct(fieldTypes...), fields...)
}

// Array returns an array of one or more items.
func Array(items ...Const) Const {
	return constant.NewArray(types.NewArray(uint64(len(items)), items[0].Type()), items...)
}

// Bytes returns an array of i8.
func Bytes(data []byte) Const { return constant.NewCharArray(data) }

// AddressOf returns a function or a global as a Ptr.
func AddressOf(symbol value.Named) Const { return literal{Ptr, symbol.Ident()} }

// Displace returns a constant address plus a number of bytes.
func Displace(address Const, offset int) Const {
	if offset == 0 {
		return address
	}
	return literal{Ptr, fmt.Sprintf("getelementptr (i8, %s, i32 %d)", address, offset)}
}

// IntValue returns the value of v, if it is an integer constant. True is 1.
func IntValue(v Value) (n int64, ok bool) {
	c, ok := v.(*constant.Int)
	if !ok {
		return 0, false
	}
	return c.X.Int64(), true
}

// Bits returns the width of an integer type, and zero for any other.
func Bits(t Type) int {
	if integer, ok := t.(*types.IntType); ok {
		return int(integer.BitSize)
	}
	return 0
}

// IsReal reports whether t is Float or Double.
func IsReal(t Type) bool { return types.IsFloat(t) }
