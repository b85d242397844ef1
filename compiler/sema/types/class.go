package types

import "slices"

// Self returns the type of the class's instances, with its own parameters as arguments.
func (c *Class) Self() *Instance {
	self := &Instance{Class: c}
	for _, p := range c.TypeParams {
		self.Args = append(self.Args, p)
	}
	return self
}

// IsBuiltin reports whether the compiler declares the class.
func (c *Class) IsBuiltin() bool { return c.Module != nil && c.Module.Builtin }

// IsOpaque reports whether the class has an untyped ancestor.
func (c *Class) IsOpaque() bool {
	return slices.ContainsFunc(c.MRO(), func(base *Class) bool { return base.Opaque })
}

// IsAbstract reports whether the class has an abstract method that nothing overrides.
func (c *Class) IsAbstract() bool {
	return slices.ContainsFunc(c.MRO(), func(base *Class) bool {
		return slices.ContainsFunc(base.Members, func(member Object) bool {
			method, ok := member.(*Func)
			return ok && method.Abstract && c.Lookup(method.Name) == member
		})
	})
}

// MRO returns the class and then its ancestors, in Python's order of resolution.
func (c *Class) MRO() []*Class {
	order, _ := c.Linearize()
	return order
}

// Linearize returns the MRO, and whether it agrees with the order of every list of bases.
func (c *Class) Linearize() (order []*Class, consistent bool) {
	for ; len(c.Bases) == 1; c = c.Bases[0].Class {
		order = append(order, c)
	}
	order = append(order, c)
	if len(c.Bases) == 0 {
		return order, true
	}
	var lists [][]*Class
	var direct []*Class
	for _, base := range c.Bases {
		lists, direct = append(lists, base.Class.MRO()), append(direct, base.Class)
	}
	merged, consistent := mergeOrders(append(lists, direct))
	return append(order, merged...), consistent
}

// mergeOrders is the merge of C3. Where the lists disagree, the first one wins.
func mergeOrders(lists [][]*Class) (order []*Class, consistent bool) {
	consistent = true
	for len(lists) > 0 {
		free := slices.IndexFunc(lists, func(list []*Class) bool {
			return !slices.ContainsFunc(lists, func(other []*Class) bool { return slices.Contains(other[1:], list[0]) })
		})
		consistent = consistent && free >= 0
		next := lists[max(free, 0)][0]
		order = append(order, next)
		for i, list := range lists {
			lists[i] = slices.DeleteFunc(list, func(c *Class) bool { return c == next })
		}
		lists = slices.DeleteFunc(lists, func(list []*Class) bool { return len(list) == 0 })
	}
	return order, consistent
}

// IsSubclass reports whether c is base or inherits from it.
func IsSubclass(c, base *Class) bool {
	return c == base || slices.ContainsFunc(c.Bases, func(b *Instance) bool { return IsSubclass(b.Class, base) })
}

// AsBase returns t seen as an instance of base, or nil if it is not one.
func AsBase(t *Instance, base *Class) *Instance {
	if t.Class == base {
		return t
	}
	for _, b := range t.Class.Bases {
		if found := AsBase(b, base); found != nil {
			return Subst(found, Bindings(t.Class.TypeParams, t.Args)).(*Instance)
		}
	}
	return nil
}

// Own returns the member that the class itself declares under name, or nil.
func (c *Class) Own(name string) Object {
	for _, m := range slices.Backward(c.Members) {
		if m.Declaration().Name == name {
			return m
		}
	}
	return nil
}

// Lookup returns the class's own or inherited member, or nil.
func (c *Class) Lookup(name string) Object {
	if m := c.Own(name); m != nil {
		return m
	}
	return c.Inherited(name)
}

// Inherited returns the member that super would find, or nil.
func (c *Class) Inherited(name string) Object {
	if len(c.Bases) == 1 {
		return c.Bases[0].Class.Lookup(name)
	}
	for _, base := range c.MRO()[1:] {
		if m := base.Own(name); m != nil {
			return m
		}
	}
	return nil
}

// Fields returns the fields of an instance, inherited ones first. A redeclared field keeps its place.
func (c *Class) Fields() []*Var {
	var fields []*Var
	places := map[string]int{}
	for _, class := range slices.Backward(c.MRO()) {
		for _, m := range class.Members {
			v, ok := m.(*Var)
			if !ok || v.Kind != FieldVar {
				continue
			}
			if i, seen := places[v.Name]; seen {
				fields[i] = v
				continue
			}
			places[v.Name] = len(fields)
			fields = append(fields, v)
		}
	}
	return fields
}

// EnumMembers returns the members of an enum, in source order.
func (c *Class) EnumMembers() []*EnumMember {
	var members []*EnumMember
	for _, m := range c.Members {
		if member, ok := m.(*EnumMember); ok {
			members = append(members, member)
		}
	}
	return members
}

// EnumValueType returns the type of the attribute "value" of an enum's members.
func (c *Class) EnumValueType() Type {
	if c.ValueType != nil {
		return c.ValueType
	}
	t := Never
	for _, member := range c.EnumMembers() {
		t = NewUnion(t, member.Value.Type())
	}
	if t == Never {
		return Any
	}
	return t
}
