package ir

import (
	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// Expr is an expression.
type Expr interface {
	diag.Located
	Type() types.Type
}

// Typed gives an expression its position and its type.
type Typed struct {
	diag.Span
	T types.Type
}

// Type implements Expr.
func (t Typed) Type() types.Type { return t.T }

// TypedAt returns the position of a node with a type.
func TypedAt(node diag.Located, t types.Type) Typed { return Typed{Span: node.Where(), T: t} }

// ConstantOf returns the value of x if it is a Const of Go type T.
func ConstantOf[T any](x Expr) (value T, ok bool) {
	if c, isConst := x.(*Const); isConst {
		value, ok = c.Value.(T)
	}
	return value, ok
}

// Values and places.
type (
	// Const is a literal: nil, bool, int64, float64, string or []byte. A u64 holds its bits.
	Const struct {
		Typed
		Value any
	}

	// LocalRef reads a variable of this function or a captured one.
	LocalRef struct {
		Typed
		Var *Local
	}

	// GlobalRef reads a module variable or a static field, of this module or another.
	// Reading one that has no value yet raises NameError.
	GlobalRef struct {
		Typed
		Var *types.Var
	}

	// EnumRef is a member of an enum.
	EnumRef struct {
		Typed
		Member *types.EnumMember
	}

	// FuncRef is a module's function or a static method as a value.
	FuncRef struct {
		Typed
		Func *types.Func
	}

	// ClassRef is a class, built in or not, as a value of type any.
	ClassRef struct {
		Typed
		Class *types.Class
	}

	// Closure makes a function value from Func and the variables in its Captures.
	Closure struct {
		Typed
		Func *Func
	}

	// IsMain is true in the module that the program started from.
	IsMain struct{ Typed }

	// Field reads a field of an object or a C struct. Its type is the field's as declared.
	// Reading a Postinit field that has no value yet raises AttributeError.
	Field struct {
		Typed
		X   Expr
		Var *types.Var
	}

	// Item is X[Key], with Python's negative indices and errors. X is a list, tuple[T, ...],
	// str or bytes with an int Key, a dict with a Key of its key type, or any with any.
	Item struct {
		Typed
		X, Key Expr
	}

	// TupleItem reads one item of a tuple of known length.
	TupleItem struct {
		Typed
		X     Expr
		Index int
	}

	// DynamicMember looks a name up on an any at run time.
	DynamicMember struct {
		Typed
		X    Expr
		Name string
	}
)

// Operations.
type (
	// Unary is Not on a bool, or Neg, Plus or Invert on a number or any.
	Unary struct {
		Typed
		Op syntax.Op
		X  Expr
	}

	// Binary is arithmetic on two operands of one type: int, float, a fixed-width number or any.
	// The result has that type too, but Div on ints gives a float, and Pow on ints raises ValueError
	// for a negative exponent. On bools it is BitAnd, BitOr, BitXor, or a short-circuit And or Or.
	Binary struct {
		Typed
		Op   syntax.Op
		X, Y Expr
	}

	// Compare is Eq, NotEq, Less, LessEq, Greater, GreaterEq, Is or IsNot, as in Python. The operands
	// have one type, or are an int and a float. Containers compare by content, and objects through
	// __eq__ and __lt__ or else as their archetype does.
	Compare struct {
		Typed
		Op   syntax.Op
		X, Y Expr
	}

	// Truth is bool(X), for X of any type.
	Truth struct {
		Typed
		X Expr
	}

	// Is tests whether X holds a value of type Test, as isinstance does: type arguments do not
	// count, and a bool is an int. A Test of None is "X is None". Test is never a union.
	Is struct {
		Typed
		X    Expr
		Test types.Type
	}

	// Convert gives X another type. It widens, boxes into a union, any or a type parameter, changes
	// a number's width (wrapping), and adapts a function to another signature. Where X might not fit,
	// it raises TypeError, unless Proven says that a test has shown that it does.
	Convert struct {
		Typed
		X      Expr
		Proven bool
	}

	// Cond evaluates Then or Else, by the bool If.
	Cond struct {
		Typed
		If, Then, Else Expr
	}

	// Seq runs Stmts and then evaluates Value. No Break, Continue or Return leaves it.
	Seq struct {
		Typed
		Stmts []Stmt
		Value Expr
	}

	// Concat joins any number of strs.
	Concat struct {
		Typed
		Parts []Expr
	}
)

// Calls. Each has one argument for every parameter, in order, with defaults filled in.
type (
	// Call calls exactly Func: a function, a C function, or a method with its receiver first in Args.
	Call struct {
		Typed
		Func *types.Func
		Args []Expr
	}

	// MethodCall calls Method or its override in the receiver's class.
	MethodCall struct {
		Typed
		Receiver Expr
		Method   *types.Func
		Args     []Expr
	}

	// ValueCall calls a function value.
	ValueCall struct {
		Typed
		Callee Expr
		Args   []Expr
	}

	// DynamicCall calls an any with anys. A DynamicMember as Callee keeps its receiver.
	DynamicCall struct {
		Typed
		Callee Expr
		Args   []Expr
	}

	// Builtin calls the runtime's Func.Intrinsic. A method's receiver is first in Args.
	// Where the declaration takes an Iterable, the argument is a list that the callee must not keep or change.
	Builtin struct {
		Typed
		Func *types.Func
		Args []Expr
	}

	// New makes an object or a C struct and calls Init, which may be inherited or built in, on it.
	// With a nil Init it only allocates. A C struct has no Init: Args are its fields.
	New struct {
		Typed
		Init *types.Func
		Args []Expr
	}

	// Make builds a list, set, frozenset or tuple from Items, or a dict from alternating keys and values.
	Make struct {
		Typed
		Items []Expr
	}
)
