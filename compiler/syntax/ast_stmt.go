package syntax

import "rules_jac/compiler/diag"

// Simple statements.
type (
	// ExprStmt evaluates X.
	ExprStmt struct {
		diag.Span
		X Expr
	}

	// Assign is "a = b = Value" or "a: Type = Value"; Type or Value may be nil.
	Assign struct {
		diag.Span
		Targets []Expr
		Type    Expr
		Value   Expr
	}

	// AugAssign is "Target Op= Value".
	AugAssign struct {
		diag.Span
		Op            Op
		Target, Value Expr
	}

	// Return leaves a function; Value may be nil.
	Return struct {
		diag.Span
		Value Expr
	}

	// Jump is break, continue, skip or disengage.
	Jump struct {
		diag.Span
		Kind JumpKind
	}

	// Raise is "raise Value from Cause"; both may be nil.
	Raise struct {
		diag.Span
		Value, Cause Expr
	}

	// Assert is "assert Test, Message".
	Assert struct {
		diag.Span
		Test, Message Expr
	}

	// Delete is "del Target".
	Delete struct {
		diag.Span
		Target Expr
	}

	// Outer is a global or nonlocal statement.
	Outer struct {
		diag.Span
		Nonlocal bool
		Names    []*Name
	}

	// Visit is "visit :At: Target else {…}"; At and Else may be nil.
	Visit struct {
		diag.Span
		At, Target Expr
		Else       *Block
	}

	// Report is "report Value".
	Report struct {
		diag.Span
		Value Expr
	}
)

// JumpKind is the keyword of a Jump.
type JumpKind uint8

// The jumps.
const (
	Break JumpKind = iota
	Continue
	Skip
	Disengage
)

// Compound statements. Every Else and Finally may be nil.
type (
	// If is an if statement. An elif is an Else that holds one If.
	If struct {
		diag.Span
		Cond       Expr
		Then, Else *Block
	}

	// While is a while loop.
	While struct {
		diag.Span
		Cond       Expr
		Body, Else *Block
	}

	// For is "for Target in Iter".
	For struct {
		diag.Span
		Async        bool
		Target, Iter Expr
		Body, Else   *Block
	}

	// ForTo is "for Init to Cond by Step".
	ForTo struct {
		diag.Span
		Init       *Assign
		Cond       Expr
		Step       Stmt
		Body, Else *Block
	}

	// Try is a try statement. Awaiting is what JSX shows while the body is pending.
	Try struct {
		diag.Span
		Body, Awaiting *Block
		Handlers       []*Handler
		Else, Finally  *Block
	}

	// With is a with statement.
	With struct {
		diag.Span
		Async bool
		Items []WithItem
		Body  *Block
	}

	// Match is a match statement or, with FallsThrough, a switch.
	Match struct {
		diag.Span
		Subject      Expr
		Cases        []*Case
		FallsThrough bool
	}

	// TypedBlock is "-> Type {…}": it runs when the ability's counterpart has that type.
	TypedBlock struct {
		diag.Span
		Type Expr
		Body *Block
	}
)

// Handler is "except Type as Name {…}"; Name may be nil.
type Handler struct {
	diag.Span
	Type Expr
	Name *Name
	Body *Block
}

// WithItem is "Value as Target"; Target may be nil.
type WithItem struct{ Value, Target Expr }

// Case is one arm of a Match. A switch's default has a nil Pattern.
type Case struct {
	diag.Span
	Pattern Pattern
	Guard   Expr
	Body    *Block
}
