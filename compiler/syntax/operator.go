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
