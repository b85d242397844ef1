package types

// IsInteger reports whether t is int or a fixed-width integer. A bool is not one.
func IsInteger(t Type) bool {
	k := t.Kind()
	return k == IntKind || I8Kind <= k && k <= U64Kind
}

// IsFloat reports whether t is float, f32 or f64.
func IsFloat(t Type) bool {
	k := t.Kind()
	return k == FloatKind || k == F32Kind || k == F64Kind
}

// IsNumber reports whether t is a bool, an integer or a float of any width.
func IsNumber(t Type) bool { return t == Bool || IsInteger(t) || IsFloat(t) }

// IsFixed reports whether t is one of the fixed-width numbers, i8 to f64.
func IsFixed(t Type) bool { return I8Kind <= t.Kind() && t.Kind() <= F64Kind }

// IsSigned reports whether t is a number that can be negative.
func IsSigned(t Type) bool {
	switch t.Kind() {
	case IntKind, I8Kind, I16Kind, I32Kind, I64Kind:
		return true
	}
	return IsFloat(t)
}

// IsUnknown reports whether t is any or invalid, of which everything may be asked.
func IsUnknown(t Type) bool { return t == Any || t == Invalid }

// IsDynamic reports whether operations on a t are chosen at run time.
func IsDynamic(t Type) bool {
	k := t.Kind()
	return k == AnyKind || k == ParamKind || k == IterableKind
}

// Bits returns the native width of an integer or a float, and 0 for any other type.
func Bits(t Type) int {
	switch t.Kind() {
	case I8Kind, U8Kind:
		return 8
	case I16Kind, U16Kind:
		return 16
	case I32Kind, U32Kind, F32Kind:
		return 32
	case IntKind, FloatKind, I64Kind, U64Kind, F64Kind:
		return 64
	}
	return 0
}

var basics = [...]Type{
	Invalid, Never, Any, None, Bool, Int, Float, Str, Bytes, I8, U8, I16, U16, I32, U32, I64, U64, F32, F64,
}

// BasicNamed returns the basic type that a program writes as name, or nil.
func BasicNamed(name string) Type {
	for _, t := range basics[NeverKind:] {
		if t.(*Basic).name == name {
			return t
		}
	}
	return nil
}

// Arg returns the type argument of an Instance at index i.
func Arg(t Type, i int) Type { return t.(*Instance).Args[i] }

// CommonNumber returns the type in which arithmetic on two numbers is done. A float beats an
// integer, a fixed width beats none, then the wider wins, and then the unsigned.
func CommonNumber(a, b Type) Type {
	if numberRank(b) > numberRank(a) {
		a = b
	}
	if a == Bool {
		return Int
	}
	return a
}

func numberRank(t Type) Kind {
	switch {
	case t == Float:
		return U64Kind + 1
	case IsFloat(t):
		return t.Kind() + 1
	}
	return t.Kind()
}
