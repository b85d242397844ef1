package types

import (
	"cmp"
	"slices"
)

// NewUnion returns the type of a value that has one of the given types. It flattens unions, drops
// Never, and absorbs everything into any and a class into its base. Numbers stay apart.
func NewUnion(list ...Type) Type {
	var members []Type
	for _, t := range list {
		if t == Invalid {
			return Invalid
		}
		for _, m := range Members(t) {
			members = addMember(members, m)
		}
	}
	switch len(members) {
	case 0:
		return Never
	case 1:
		return members[0]
	}
	slices.SortStableFunc(members, compareMembers)
	return &Union{members}
}

func addMember(members []Type, t Type) []Type {
	if t == Never || slices.ContainsFunc(members, func(m Type) bool { return absorbs(m, t) }) {
		return members
	}
	return append(slices.DeleteFunc(members, func(m Type) bool { return absorbs(t, m) }), t)
}

func absorbs(wide, narrow Type) bool {
	if wide == Any || Identical(wide, narrow) {
		return true
	}
	if wide.Kind() != ObjectKind || narrow.Kind() != ObjectKind {
		return false
	}
	base := AsBase(narrow.(*Instance), wide.(*Instance).Class)
	return base != nil && Identical(base, wide)
}

// compareMembers orders by kind and then by name, with None last as people write it.
func compareMembers(a, b Type) int {
	switch {
	case a == None:
		return 1
	case b == None:
		return -1
	case a.Kind() != b.Kind():
		return cmp.Compare(a.Kind(), b.Kind())
	}
	return cmp.Compare(a.String(), b.String())
}

// Members returns the members of a union, or else t alone. The caller must not change the result.
func Members(t Type) []Type {
	if u, ok := t.(*Union); ok {
		return u.Members
	}
	return []Type{t}
}

// Has reports whether member is t or one of its members.
func Has(t, member Type) bool {
	return slices.ContainsFunc(Members(t), func(m Type) bool { return Identical(m, member) })
}

// Without returns t less the members of removed; Never if nothing is left.
func Without(t, removed Type) Type {
	return Filter(t, func(m Type) bool { return !Has(removed, m) })
}

// Filter returns the union of the members of t that keep accepts.
func Filter(t Type, keep func(Type) bool) Type {
	return Map(t, func(m Type) Type {
		if keep(m) {
			return m
		}
		return Never
	})
}

// Map returns the union of f over the members of t, or nil if f gives nil for one of them.
func Map(t Type, f func(Type) Type) Type {
	u, ok := t.(*Union)
	if !ok {
		return f(t)
	}
	mapped, changed := mapList(u.Members, f)
	switch {
	case !changed:
		return t
	case slices.Contains(mapped, nil):
		return nil
	}
	return NewUnion(mapped...)
}

// MemberFor returns the member of union that holds a value of type t, which is not a union itself:
// t if it is a member, or else the closest one that it is assignable to. It returns nil if none does.
func MemberFor(t, union Type) Type {
	members := Members(union)
	for _, holds := range []func(Type) bool{
		func(m Type) bool { return Identical(t, m) },
		func(m Type) bool { return m.Kind() == t.Kind() && Assignable(t, m) },
		func(m Type) bool { return !IsFloat(m) && Assignable(t, m) },
		func(m Type) bool { return Assignable(t, m) },
	} {
		if i := slices.IndexFunc(members, holds); i >= 0 {
			return members[i]
		}
	}
	return nil
}
