package abi

import (
	"errors"
	"math"
	"slices"

	"rules_jac/compiler/sema/types"
)

// Kind sorts types by how they cross.
type Kind uint8

// The kinds. From Bytes on, a value is a handle: a counted reference to something in the library.
const (
	None     Kind = iota
	Number        // or a bool
	Enum          // an integer: the member's value if all of them are ints, and otherwise its position
	Struct        // Parts are its fields
	Address       // a pointer that Jac code never sees; Name spells it in C
	Borrowed      // the address of a struct, of a list's numbers or of bytes; Parts[0] is what lies there
	Code          // a C function pointer, with the parameters Parts
	Str           // NUL-terminated UTF-8
	Nullable      // Parts[0], which is a pointer, or null for None

	Bytes
	Array // a list or a tuple[T, ...] of numbers
	List  // one of anything else
	Set
	Dict
	Tuple
	Optional // null, or a box around a Parts[0] that is no pointer
	Iterator
	Callback // a function value, with the parameters Parts
	Object   // without a Class, any handle
)

// Type is how the values of a Jac type cross.
type Type struct {
	Kind   Kind
	Jac    types.Type
	Scalar Scalar // what C has, unless it is a struct
	Parts  []*Type
	Result *Type        // of Code and Callback
	Class  *types.Class // of Enum, Struct and Object
	Values []int64      // of an Enum's members, aliases too

	// The rest is set in a Surface.
	Name   string      // unique among its types
	Symbol string      // its name in C
	Ops    []*Function // what makes and reads a handle
	Members
}

// C returns what C has for a value.
func (t *Type) C() CType {
	c := CType{Scalar: t.Scalar}
	if t.Kind == Struct {
		c.Fields = CTypes(t.Parts)
	}
	return c
}

// CTypes returns what C has for each of the types.
func CTypes(list []*Type) []CType {
	all := make([]CType, len(list))
	for i, t := range list {
		all[i] = t.C()
	}
	return all
}

// IsHandle reports whether a value is a counted reference that C cannot look into.
func (t *Type) IsHandle() bool { return t.Present().Kind >= Bytes }

// IsCounted reports whether a result of the type must be released.
func (t *Type) IsCounted() bool { return t.IsHandle() || t.Present().Kind == Str }

// Present returns t without the None of a Nullable.
func (t *Type) Present() *Type {
	if t.Kind == Nullable {
		return t.Parts[0]
	}
	return t
}

// Required returns t without the None of a Nullable or an Optional.
func (t *Type) Required() *Type {
	if t.Kind == Optional {
		return t.Parts[0]
	}
	return t.Present()
}

// HasCode reports whether a struct holds a function pointer, at any depth.
func (t *Type) HasCode() bool {
	return t.Present().Kind == Code || t.Kind == Struct && slices.ContainsFunc(t.Parts, (*Type).HasCode)
}

// Op returns the operation of a handle that has this name.
func (t *Type) Op(name string) *Function {
	return t.Ops[slices.IndexFunc(t.Ops, func(op *Function) bool { return op.Name == name })]
}

// Inner returns the parts of a type and, of a function, its result.
func (t *Type) Inner() []*Type {
	if t.Result == nil {
		return t.Parts
	}
	return append(slices.Clip(t.Parts), t.Result)
}

var numbers = map[types.Kind]Scalar{
	types.BoolKind: Bool, types.IntKind: I64, types.FloatKind: F64, types.I8Kind: I8, types.U8Kind: U8,
	types.I16Kind: I16, types.U16Kind: U16, types.I32Kind: I32, types.U32Kind: U32, types.I64Kind: I64,
	types.U64Kind: U64, types.F32Kind: F32, types.F64Kind: F64,
}

// simple returns the types that cross alike everywhere, and nil for the rest.
func simple(t types.Type) *Type {
	switch kind := t.Kind(); {
	case kind == types.NoneKind || kind == types.NeverKind:
		return &Type{Jac: t}
	case kind == types.StrKind:
		return &Type{Kind: Str, Jac: t, Scalar: Pointer}
	case kind == types.EnumKind:
		return enumType(t)
	case numbers[kind] != Void:
		return &Type{Kind: Number, Jac: t, Scalar: numbers[kind]}
	}
	return nil
}

// enumType is as wide as C's int, unless a value needs more.
func enumType(t types.Type) *Type {
	enum := &Type{Kind: Enum, Jac: t, Scalar: I32, Class: types.ClassOf(t)}
	members := enum.Class.EnumMembers()
	byValue := !slices.ContainsFunc(members, func(m *types.EnumMember) bool { return m.Value.Type() != types.Int })
	for _, member := range members {
		value := int64(member.Ordinal)
		if byValue {
			value = member.Value.Value.(int64)
		}
		if enum.Values = append(enum.Values, value); value < math.MinInt32 || value > math.MaxInt32 {
			enum.Scalar = I64
		}
	}
	return enum
}

// present returns T if t is T | None, and otherwise nil.
func present(t types.Type) types.Type {
	if len(types.Members(t)) == 2 && types.Has(t, types.None) {
		return types.Without(t, types.None)
	}
	return nil
}

// fixedParams returns the types of a signature's parameters, if every call of it has the same ones.
func fixedParams(sig *types.Signature) (params []types.Type, err error) {
	switch {
	case sig.Open:
		return nil, errors.New("a callable must list the types of its parameters")
	case sig.Async:
		return nil, errors.New("it is async")
	case slices.ContainsFunc(sig.Params, (*types.Param).Collects):
		return nil, errors.New("it takes *args or **kwargs")
	}
	for _, param := range sig.Params {
		params = append(params, param.Type)
	}
	return params, nil
}
