package syntax

import "rules_jac/compiler/diag"

// Names and literals.
type (
	// BadExpr stands where the parser reported an error.
	BadExpr struct{ diag.Span }

	// Name is an identifier, a built-in type's name, or one of self, super, here, visitor, root,
	// props, init and postinit.
	Name struct {
		diag.Span
		ID      string // without the backtick
		Escaped bool   // written `name: never a keyword
	}

	// IntLit is an integer as written, with its base prefix and underscores.
	IntLit struct {
		diag.Span
		Digits string
	}

	// FloatLit is a floating-point number as written.
	FloatLit struct {
		diag.Span
		Digits string
	}

	// BoolLit is True or False.
	BoolLit struct {
		diag.Span
		Value bool
	}

	// NoneLit is None.
	NoneLit struct{ diag.Span }

	// EllipsisLit is "...".
	EllipsisLit struct{ diag.Span }

	// StringLit is one or more adjacent string literals, joined and with escapes decoded.
	StringLit struct {
		diag.Span
		Value string // a lone surrogate is encoded like any other code point
		Bytes bool
	}

	// FString is adjacent string literals of which at least one is formatted. Neighbouring text
	// is joined and never empty. {x=} parses to the text "x=" and the Interpolation it stands for.
	FString struct {
		diag.Span
		Parts []Expr // *StringLit and *Interpolation
	}

	// Interpolation is one {value!r:spec} of an FString.
	Interpolation struct {
		diag.Span
		Value      Expr
		Conversion byte     // 'r', 's', 'a' or 0
		Spec       *FString // may be nil
	}
)

// Containers.
type (
	// ListLit is [a, b].
	ListLit struct {
		diag.Span
		Items []Expr
	}

	// TupleLit is (a, b), and the a, b of x[a, b].
	TupleLit struct {
		diag.Span
		Items []Expr
	}

	// SetLit is {a, b}.
	SetLit struct {
		diag.Span
		Items []Expr
	}

	// DictLit is {k: v, **rest}.
	DictLit struct {
		diag.Span
		Entries []DictEntry
	}

	// Starred is *x or **x outside an argument list.
	Starred struct {
		diag.Span
		X      Expr
		Double bool
	}

	// Comprehension builds a container or a generator from clauses.
	Comprehension struct {
		diag.Span
		Kind    ComprehensionKind
		Key     Expr // of a DictComprehension
		Value   Expr
		Clauses []*Clause
	}
)

// DictEntry is one entry of a DictLit; a nil Key spreads Value.
type DictEntry struct{ Key, Value Expr }

// ComprehensionKind is what a Comprehension builds.
type ComprehensionKind uint8

// The kinds of comprehension.
const (
	ListComprehension ComprehensionKind = iota
	SetComprehension
	DictComprehension
	GeneratorComprehension
)

// Clause is one "for Target in Iter if …" of a comprehension.
type Clause struct {
	diag.Span
	Async  bool
	Target Expr
	Iter   Expr
	Ifs    []Expr
}

// Operations. Parentheses leave no node.
type (
	// Unary is a prefix operator, with await, flow and wait. A sign binds tighter than **.
	Unary struct {
		diag.Span
		Op Op
		X  Expr
	}

	// Binary is an arithmetic, bitwise or logical operator.
	Binary struct {
		diag.Span
		Op   Op
		X, Y Expr
	}

	// Compare is a chain such as a < b <= c, with one more operand than operators.
	Compare struct {
		diag.Span
		Operands []Expr
		Ops      []Op
	}

	// Conditional is "Then if Cond else Else".
	Conditional struct {
		diag.Span
		Cond, Then, Else Expr
	}

	// Walrus is "Target := Value".
	Walrus struct {
		diag.Span
		Target, Value Expr
	}

	// Cast is "X as Type".
	Cast struct {
		diag.Span
		X, Type Expr
	}

	// By is "X by Model".
	By struct {
		diag.Span
		X, Model Expr
	}

	// Attr is X.Name, also written X.>Name and Name<.X; or X?.Name, also X?Name, when Optional.
	Attr struct {
		diag.Span
		X        Expr
		Name     *Name
		Optional bool
	}

	// Index is X[Index], or X?[Index] when Optional. A comma after a single item makes no tuple.
	Index struct {
		diag.Span
		X, Index Expr
		Optional bool
	}

	// Slice is Low:High:Step inside an Index; each part may be nil.
	Slice struct {
		diag.Span
		Low, High, Step Expr
	}

	// Call is Func(Args). The pipe operators parse to the call that they stand for:
	// "a |> f", "a :> f", "f <| a" and "f <: a" are f(a); "(a, b) |> f" is f(a, b);
	// and "|> f", ":> f" and "spawn f" are f().
	Call struct {
		diag.Span
		Func Expr
		Args []*Arg
	}

	// Lambda is an anonymous function with either a Value or a Body.
	// A def in parentheses parses to a Lambda too, and loses its name.
	Lambda struct {
		diag.Span
		Async     bool
		Signature *Signature
		Value     Expr
		Body      *Block
	}

	// Yield is "yield Value" or "yield from Value".
	Yield struct {
		diag.Span
		Value Expr // may be nil
		From  bool
	}
)

// Arg is one argument of a call.
type Arg struct {
	diag.Span
	Name  *Name // nil when positional
	Stars int   // 1 for *x, 2 for **x
	Value Expr
}

// MemberID returns what the name is called as a member of a class: init is __init__.
func (n *Name) MemberID() string {
	switch {
	case n.Escaped:
	case n.ID == "init":
		return "__init__"
	case n.ID == "postinit":
		return "__post_init__"
	}
	return n.ID
}
