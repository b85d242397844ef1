package syntax

import "rules_jac/compiler/diag"

// Direction is the way an edge operator points.
type Direction uint8

// The directions.
const (
	Outgoing Direction = iota
	Incoming
	Both
)

// Filter keeps the items of a Type whose fields pass every test. In each of Tests,
// which Validate requires to be a *Compare, the leftmost operand is a *Name: a field of the item.
type Filter struct {
	diag.Span
	Type  Expr // may be nil
	Tests []Expr
}

// Hop is one step of an EdgeRef: an edge operator and what follows it.
type Hop struct {
	diag.Span
	Direction Direction
	Edge      *Filter // ->:Type:tests:->; may be nil
	Node      *Filter // [?…] on the nodes reached; may be nil
	Target    Expr    // keeps only this node or these nodes; may be nil
}

// Expressions on graphs and on lists of objects.
type (
	// Connect is "X ++> Y" and its typed and reversed forms.
	Connect struct {
		diag.Span
		X, Y      Expr
		Direction Direction
		Edge      Expr   // an edge type or value; may be nil
		Fields    []*Arg // set on the new edge
	}

	// Disconnect is "X del --> Y".
	Disconnect struct {
		diag.Span
		X, Y Expr
		Hop  *Hop
	}

	// EdgeRef is [Origin --> …]: brackets whose first item is followed by an edge operator, or
	// that start with one. It has at least one hop.
	EdgeRef struct {
		diag.Span
		Async  bool
		Edges  bool // [edge …] gives the last hop's edges instead of its nodes
		Origin Expr // nil for the current place
		Hops   []*Hop
	}

	// Spawn is "X spawn Y", with the walker on either side.
	Spawn struct {
		diag.Span
		X, Y Expr
	}

	// Filtered is X[?…].
	Filtered struct {
		diag.Span
		X      Expr // nil for a filter that stands alone
		Filter *Filter
	}

	// AssignEach is X(=name=value, …): it sets fields on every item of X.
	AssignEach struct {
		diag.Span
		X      Expr
		Fields []*Arg
	}
)
