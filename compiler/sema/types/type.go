// Package types describes Jac's types and declared things. They hold no syntax, so a module read
// from an interface file looks like one checked from source.
package types

// Type is a static type.
type Type interface {
	Kind() Kind
	String() string
}

// Kind sorts types by what their values are.
type Kind uint8

// The kinds. Those up to F64 are Basic types.
const (
	InvalidKind Kind = iota // an error was reported; fits everything
	NeverKind
	AnyKind
	NoneKind
	BoolKind
	IntKind
	FloatKind
	StrKind
	BytesKind
	I8Kind
	U8Kind
	I16Kind
	U16Kind
	I32Kind
	U32Kind
	I64Kind
	U64Kind
	F32Kind
	F64Kind

	ListKind      // *Instance with one argument
	DictKind      // *Instance with two
	SetKind       // *Instance with one
	FrozenSetKind // *Instance with one
	SequenceKind  // *Instance with one: tuple[T, ...]
	RangeKind     // *Instance
	IteratorKind  // *Instance with one
	IterableKind  // *Instance with one: anything that a for loop takes
	ObjectKind    // *Instance of any other class, built-in or not
	EnumKind      // *Instance
	StructKind    // *Instance of a C struct, which is a value
	TupleKind     // *Tuple
	UnionKind     // *Union
	FuncKind      // *Signature
	ParamKind     // *TypeParam
	ClassKind     // *ClassType
	ModuleKind    // *ModuleType
)

// Basic is a type without parts.
type Basic struct {
	kind Kind
	name string
}

// The basic types.
var (
	Invalid Type = &Basic{InvalidKind, "invalid"}
	Never   Type = &Basic{NeverKind, "Never"}
	Any     Type = &Basic{AnyKind, "any"}
	None    Type = &Basic{NoneKind, "None"}
	Bool    Type = &Basic{BoolKind, "bool"}
	Int     Type = &Basic{IntKind, "int"}
	Float   Type = &Basic{FloatKind, "float"}
	Str     Type = &Basic{StrKind, "str"}
	Bytes   Type = &Basic{BytesKind, "bytes"}
	I8      Type = &Basic{I8Kind, "i8"}
	U8      Type = &Basic{U8Kind, "u8"}
	I16     Type = &Basic{I16Kind, "i16"}
	U16     Type = &Basic{U16Kind, "u16"}
	I32     Type = &Basic{I32Kind, "i32"}
	U32     Type = &Basic{U32Kind, "u32"}
	I64     Type = &Basic{I64Kind, "i64"}
	U64     Type = &Basic{U64Kind, "u64"}
	F32     Type = &Basic{F32Kind, "f32"}
	F64     Type = &Basic{F64Kind, "f64"}
)

// Instance is the type of a class's values.
type Instance struct {
	Class *Class
	Args  []Type // one for each of the class's type parameters
}

// Tuple is a tuple of known length.
type Tuple struct{ Items []Type }

// Union has two or more members, none of them a union or any, in a canonical order.
type Union struct{ Members []Type }

// Signature is the type of a function. A method's leaves out its receiver.
type Signature struct {
	TypeParams []*TypeParam
	Params     []*Param
	Result     Type
	Async      bool // a call gives an awaitable Result
	Open       bool // Callable[..., Result]: takes any arguments
}

// TypeParam is a type variable.
type TypeParam struct {
	Name  string
	Bound Type // may be nil
}

// ClassType is the type of a class itself, as in type[C].
type ClassType struct{ Of Type }

// ModuleType is the type of an imported module's name.
type ModuleType struct{ Module *Module }

// Kind implements Type.
func (t *Basic) Kind() Kind { return t.kind }

// Kind implements Type.
func (t *Instance) Kind() Kind { return t.Class.Kind }

// Kind implements Type.
func (*Tuple) Kind() Kind { return TupleKind }

// Kind implements Type.
func (*Union) Kind() Kind { return UnionKind }

// Kind implements Type.
func (*Signature) Kind() Kind { return FuncKind }

// Kind implements Type.
func (*TypeParam) Kind() Kind { return ParamKind }

// Kind implements Type.
func (*ClassType) Kind() Kind { return ClassKind }

// Kind implements Type.
func (*ModuleType) Kind() Kind { return ModuleKind }
