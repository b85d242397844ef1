package syntax

// Op is a unary, binary or comparison operator.
type Op uint8

// The operators.
const (
	NoOp Op = iota
	Add
	Sub
	Mul
	Div
	FloorDiv
	Mod
	Pow
	MatMul
	BitAnd
	BitOr
	BitXor
	ShiftLeft
	ShiftRight
	And
	Or
	Eq
	NotEq
	Less
	LessEq
	Greater
	GreaterEq
	In
	NotIn
	Is
	IsNot
	Not
	Neg
	Plus
	Invert
	Await
	Flow
	Wait
	Ref // &x
)

var opSpellings = [...]string{
	Add: "+", Sub: "-", Mul: "*", Div: "/", FloorDiv: "//", Mod: "%", Pow: "**", MatMul: "@",
	BitAnd: "&", BitOr: "|", BitXor: "^", ShiftLeft: "<<", ShiftRight: ">>", And: "and", Or: "or",
	Eq: "==", NotEq: "!=", Less: "<", LessEq: "<=", Greater: ">", GreaterEq: ">=",
	In: "in", NotIn: "not in", Is: "is", IsNot: "is not",
	Not: "not", Neg: "-", Plus: "+", Invert: "~", Await: "await", Flow: "flow", Wait: "wait", Ref: "&",
}

// String returns the operator as it is written.
func (op Op) String() string { return opSpellings[op] }

var methodStems = map[Op]string{
	Add: "add", Sub: "sub", Mul: "mul", Div: "truediv", FloorDiv: "floordiv", Mod: "mod", Pow: "pow", MatMul: "matmul",
	BitAnd: "and", BitOr: "or", BitXor: "xor", ShiftLeft: "lshift", ShiftRight: "rshift",
	Eq: "eq", NotEq: "ne", Less: "lt", LessEq: "le", Greater: "gt", GreaterEq: "ge",
	Neg: "neg", Plus: "pos", Invert: "invert",
}

// Method returns the name of the operator's method: __add__, or with the prefix "r", __radd__.
func (op Op) Method(prefix string) string { return "__" + prefix + methodStems[op] + "__" }

var mirrors = map[Op]Op{Eq: Eq, NotEq: NotEq, Less: Greater, Greater: Less, LessEq: GreaterEq, GreaterEq: LessEq}

// Mirrored returns the comparison that says the same with its operands swapped, or NoOp.
func (op Op) Mirrored() Op { return mirrors[op] }
