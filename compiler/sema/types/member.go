package types

// builtinClass finds a built-in class by name.
var builtinClass = func(string) *Class { return nil }

// UseBuiltins tells this package where the built-in classes are. Package builtins calls it on start.
func UseBuiltins(find func(name string) *Class) { builtinClass = find }

// ClassOf returns the class of t's values, or nil if they have no single one.
// Fixed-width numbers share the classes int and float.
func ClassOf(t Type) *Class {
	if instance := instanceOf(t); instance != nil {
		return instance.Class
	}
	return nil
}

func instanceOf(t Type) *Instance {
	var class *Class
	var args []Type
	switch t := t.(type) {
	case *Instance:
		return t
	case *Tuple:
		class, args = builtinClass("tuple"), []Type{NewUnion(t.Items...)}
	case *TypeParam:
		return instanceOf(t.Bound)
	case *Basic:
		switch {
		case IsInteger(t):
			class = builtinClass("int")
		case IsFloat(t):
			class = builtinClass("float")
		case t == Bool || t == Str || t == Bytes:
			class = builtinClass(t.name)
		}
	}
	if class == nil {
		return nil
	}
	return &Instance{class, args}
}

// Member returns a member of t's values and its type, with the receiver's type arguments
// substituted. It returns two nils if there is none.
func Member(t Type, name string) (Object, Type) {
	receiver := instanceOf(t)
	if receiver == nil {
		return nil, nil
	}
	if member := receiver.Class.Lookup(name); member != nil {
		return member, MemberType(t, member)
	}
	if t == Bool {
		return Member(Int, name)
	}
	if wider := Widened(t); wider != nil {
		return Member(wider, name)
	}
	return nil, nil
}

// MemberType returns the type that member has on a receiver of type t.
func MemberType(t Type, member Object) Type {
	declared, owner := TypeOf(member), member.Declaration().Class
	if owner == nil || len(owner.TypeParams) == 0 {
		return declared
	}
	if receiver := instanceOf(t); receiver != nil {
		if base := AsBase(receiver, owner); base != nil {
			return Subst(declared, Bindings(owner.TypeParams, base.Args))
		}
	}
	return declared
}

// TypeOf returns the declared type of the value that an object stands for.
func TypeOf(object Object) Type {
	var t Type
	switch o := object.(type) {
	case *Var:
		t = o.Type
	case *Property:
		t = o.Type
	case *Func:
		if o.Sig != nil {
			t = o.Sig
		}
	case *Class:
		t = &ClassType{Bare(o)}
	case *Alias:
		if o.Type != nil {
			t = &ClassType{o.Type}
		}
	case *EnumMember:
		t = o.Class.Self()
	case *Module:
		t = &ModuleType{o}
	}
	if t == nil {
		return Any
	}
	return t
}

// Bare returns the type that a class's name stands for: list is list[any], and str is Str.
func Bare(c *Class) Type {
	if c.Kind <= F64Kind {
		return basics[c.Kind]
	}
	bare := &Instance{Class: c}
	for range c.TypeParams {
		bare.Args = append(bare.Args, Any)
	}
	return bare
}

// ItemType returns the type of what a for loop takes from t, or nil if t is not iterable.
func ItemType(t Type) Type {
	switch t.Kind() {
	case InvalidKind, NeverKind, AnyKind, StrKind:
		return t
	case BytesKind, RangeKind:
		return Int
	case ListKind, DictKind, SetKind, FrozenSetKind, SequenceKind, IteratorKind, IterableKind:
		return Arg(t, 0)
	case TupleKind:
		return NewUnion(t.(*Tuple).Items...)
	case UnionKind:
		return Map(t, ItemType)
	case ClassKind:
		if of := t.(*ClassType).Of; of.Kind() == EnumKind || of == Any {
			return of
		}
	case ObjectKind:
		return objectItemType(t.(*Instance))
	}
	if wider := Widened(t); wider != nil {
		return ItemType(wider)
	}
	return nil
}

func objectItemType(t *Instance) Type {
	iterator := resultOf(t, "__iter__")
	if iterator != nil && iterator.Kind() != ObjectKind {
		if iterator.Kind() == IteratorKind || iterator.Kind() == IterableKind {
			return Arg(iterator, 0)
		}
		if next := resultOf(t, "__next__"); next != nil {
			return next
		}
		return Any
	}
	if iterator == nil {
		iterator = t
	}
	if next := resultOf(iterator, "__next__"); next != nil {
		return next
	}
	if ClassOf(iterator).IsOpaque() {
		return Any
	}
	return nil
}

// IsIterator reports whether next() takes a value of type t.
func IsIterator(t Type) bool {
	return t.Kind() == IteratorKind || t.Kind() == ObjectKind && resultOf(t, "__next__") != nil
}

func resultOf(t Type, method string) Type {
	_, member := Member(t, method)
	if sig, ok := member.(*Signature); ok {
		return sig.Result
	}
	return nil
}
