// Package layout decides how values, objects and symbols look in native code. All of it follows from
// names and declared types, so modules that are compiled apart agree. The runtime's side is in layout.h.
package layout

import (
	"slices"

	"rules_jac/compiler/sema/types"
)

// Storage is how a value lies in a slot. The numbers are those of the runtime's jac_storage.
type Storage uint8

// The storages.
const (
	Word    Storage = iota // 8 bytes: an integer, a float or the ordinal of an enum
	Pointer                // a counted reference; null is None
	Boxed                  // a descriptor and 64 bits
	U8
	I8
	U16
	I16
	U32
	I32
	F32
)

var scalarStorage = map[types.Kind]Storage{
	types.IntKind: Word, types.FloatKind: Word, types.EnumKind: Word,
	types.I64Kind: Word, types.U64Kind: Word, types.F64Kind: Word,
	types.BoolKind: U8, types.U8Kind: U8, types.I8Kind: I8, types.U16Kind: U16, types.I16Kind: I16,
	types.U32Kind: U32, types.I32Kind: I32, types.F32Kind: F32,
}

// StorageOf returns how the values of a type are stored.
func StorageOf(t types.Type) Storage {
	switch t.Kind() {
	case types.StrKind, types.BytesKind, types.ListKind, types.DictKind, types.SetKind, types.FrozenSetKind,
		types.SequenceKind, types.RangeKind, types.IteratorKind, types.ObjectKind, types.StructKind,
		types.TupleKind, types.FuncKind:
		return Pointer
	case types.UnionKind:
		if Optional(t) != nil {
			return Pointer
		}
	}
	if storage, ok := scalarStorage[t.Kind()]; ok {
		return storage
	}
	return Boxed
}

// Optional returns T if t is T | None and T is a reference, and otherwise nil.
func Optional(t types.Type) types.Type {
	members := types.Members(t)
	if len(members) != 2 {
		return nil
	}
	for i, member := range members {
		if other := members[1-i]; member.Kind() == types.NoneKind && StorageOf(other) == Pointer {
			return other
		}
	}
	return nil
}

// Referent returns t without the None of an optional reference.
func Referent(t types.Type) types.Type {
	if referent := Optional(t); referent != nil {
		return referent
	}
	return t
}

// Erased reports whether nothing is known of a t at compile time. A union is no better known than its members.
func Erased(t types.Type) bool {
	if union, ok := t.(*types.Union); ok {
		return slices.ContainsFunc(union.Members, Erased)
	}
	return types.IsDynamic(t) || t.Kind() == types.ClassKind
}

// Counted reports whether a value of the type can hold a reference.
func Counted(t types.Type) bool {
	if union, ok := t.(*types.Union); ok {
		return slices.ContainsFunc(union.Members, Counted)
	}
	return Erased(t) || StorageOf(t) == Pointer
}

// IsContainer reports whether t is a list, dict, set, frozenset or tuple[T, ...].
func IsContainer(t types.Type) bool {
	return t.Kind() >= types.ListKind && t.Kind() <= types.SequenceKind
}

// Parts returns the types that shape a t in memory. A class's type arguments do not: they are erased.
func Parts(t types.Type) []types.Type {
	switch t := t.(type) {
	case *types.Tuple:
		return t.Items
	case *types.Union:
		return t.Members
	case *types.Signature:
		return append(ParamTypes(t), t.Result)
	case *types.Instance:
		if IsContainer(t) {
			return t.Args
		}
	}
	return nil
}

// Mentions reports whether match accepts t or one of its Parts, at any depth.
func Mentions(t types.Type, match func(types.Type) bool) bool {
	return match(t) || slices.ContainsFunc(Parts(t), func(part types.Type) bool { return Mentions(part, match) })
}

// Exact reports whether every value of a container type stores its items as that type says.
// Otherwise the type is a view, and only the container's own descriptor tells.
func Exact(t types.Type) bool {
	return !Mentions(t, func(part types.Type) bool {
		return Erased(part) || part.Kind() == types.NeverKind || part.Kind() == types.UnionKind && Optional(part) == nil
	})
}

// Fits reports whether every value of type from is a value of type to as it stands, so that
// converting it at most boxes it.
func Fits(from, to types.Type) bool {
	switch {
	case from.Kind() == types.NeverKind || Erased(to):
		return true
	case from.Kind() == types.UnionKind:
		return !slices.ContainsFunc(types.Members(from), func(member types.Type) bool { return !Fits(member, to) })
	case to.Kind() == types.UnionKind:
		return slices.ContainsFunc(types.Members(to), func(member types.Type) bool { return Fits(from, member) })
	case from.Kind() != to.Kind():
		return false
	}
	switch to.Kind() {
	case types.ObjectKind, types.EnumKind, types.StructKind:
		return types.IsSubclass(types.ClassOf(from), types.ClassOf(to))
	case types.ListKind, types.DictKind, types.SetKind:
		return !Exact(to) || TypeKey(from) == TypeKey(to)
	case types.SequenceKind, types.FrozenSetKind:
		return !Exact(to) || Exact(from) && slices.EqualFunc(Parts(from), Parts(to), Aliases)
	case types.TupleKind:
		return slices.EqualFunc(Parts(from), Parts(to), Aliases)
	case types.FuncKind:
		return CallableAs(from.(*types.Signature), to.(*types.Signature))
	}
	return true
}

// Aliases reports whether a slot that holds a from can be read as one that holds a to.
func Aliases(from, to types.Type) bool { return StorageOf(from) == StorageOf(to) && Fits(from, to) }

// CallableAs reports whether code with the signature have can be called as if it had want.
func CallableAs(have, want *types.Signature) bool {
	if have.Open || want.Open {
		return want.Open
	}
	return slices.EqualFunc(ParamTypes(want), ParamTypes(have), Aliases) &&
		HasResult(have.Result) == HasResult(want.Result) && Aliases(have.Result, want.Result)
}

// HasResult reports whether a function whose result has this type returns a value.
func HasResult(t types.Type) bool { return t.Kind() != types.NoneKind && t.Kind() != types.NeverKind }

// Trusts reports whether a value of type from, which a test has shown to be a to, is one as it stands.
// A test does not look at type arguments, and takes a member of an enum for its int or its str. So only
// classes and a union's own members qualify.
func Trusts(from, to types.Type) bool {
	for _, member := range types.Members(to) {
		own := slices.ContainsFunc(types.Members(from), func(have types.Type) bool { return Fits(have, member) })
		if kind := member.Kind(); !own && kind != types.ObjectKind && kind != types.EnumKind && kind != types.NoneKind {
			return false
		}
	}
	return !ambiguous(from)
}

// ambiguous reports whether a union has two members that a test cannot tell apart, as list[int] | list[str].
func ambiguous(t types.Type) bool {
	seen := map[types.Kind]bool{}
	for _, member := range types.Members(t) {
		if member.Kind() == types.EnumKind && types.Widened(member) != nil {
			member = types.Widened(member)
		}
		switch kind := member.Kind(); {
		case kind == types.SequenceKind && seen[types.TupleKind], kind == types.TupleKind && seen[types.SequenceKind]:
			return true
		case seen[kind] && kind != types.ObjectKind && kind != types.EnumKind:
			return true
		}
		seen[member.Kind()] = true
	}
	return false
}
