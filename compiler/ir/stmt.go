package ir

import "rules_jac/compiler/diag"

// Stmt is a statement.
type Stmt interface {
	diag.Located
	stmt()
}

// At gives a statement its position.
type At struct{ diag.Span }

func (At) stmt() {}

// Label identifies a loop or a Block for Break and Continue.
type Label struct{ ID int }

// Statements of every codespace.
type (
	// Eval evaluates X and drops its value.
	Eval struct {
		At
		X Expr
	}

	// Assign evaluates Value, then the operands of Place, then stores. Place is a LocalRef,
	// GlobalRef, Field, Item or DynamicMember.
	Assign struct {
		At
		Value, Place Expr
	}

	// If chooses by a bool.
	If struct {
		At
		Cond       Expr
		Then, Else []Stmt
	}

	// Block is a list of statements that a Break can leave.
	Block struct {
		At
		Label *Label
		Body  []Stmt
	}

	// While repeats Body as long as the bool Cond holds. Post runs after each round, also after a Continue.
	While struct {
		At
		Label      *Label
		Cond       Expr
		Body, Post []Stmt
	}

	// ForRange assigns each int of range(Start, Stop, Step) to Var. The three are evaluated once,
	// Step is not zero, and Body may assign to Var without changing the course of the loop.
	ForRange struct {
		At
		Label             *Label
		Var               *Local
		Start, Stop, Step Expr
		Body              []Stmt
	}

	// ForEach assigns each item of Source to Var, which has the item's type. Source is a list,
	// tuple[T, ...], str, bytes, set, frozenset, dict, Iterator or any. For a dict, Var takes the key and
	// Value the value, and either may be nil. A list may change meanwhile, as in Python.
	ForEach struct {
		At
		Label      *Label
		Var, Value *Local
		Source     Expr
		Body       []Stmt
	}

	// Break leaves a loop or a Block.
	Break struct {
		At
		Label *Label
	}

	// Continue starts a loop's next round.
	Continue struct {
		At
		Label *Label
	}

	// Return leaves the function. Value is nil when the result is None.
	Return struct {
		At
		Value Expr
	}

	// Raise throws an exception object. Again marks one that was caught, which keeps its origin.
	Raise struct {
		At
		Value Expr
		Again bool
	}

	// Try runs Body. If that raises, it stores the exception in Caught, a BaseException, and runs Handler.
	Try struct {
		At
		Body    []Stmt
		Caught  *Local
		Handler []Stmt
	}

	// Finally runs Cleanup however Body is left.
	Finally struct {
		At
		Body, Cleanup []Stmt
	}
)

// Statements of the client only.
type (
	// DeclareState introduces a component's state.
	DeclareState struct {
		At
		Var     *Local
		Initial Expr
	}

	// Effect runs Enter after a render in which one of Watch changed, and Leave before the next
	// such run or on removal. Either may be nil.
	Effect struct {
		At
		Watch        []Expr
		Enter, Leave *Closure
	}
)
