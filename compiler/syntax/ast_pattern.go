package syntax

import "rules_jac/compiler/diag"

type (
	// ValuePattern matches a literal or a dotted name.
	ValuePattern struct {
		diag.Span
		Value Expr
	}

	// CapturePattern is "Pattern as Name", a bare name (nil Pattern), or _ (both nil).
	CapturePattern struct {
		diag.Span
		Pattern Pattern
		Name    *Name
	}

	// StarPattern is *Name in a SequencePattern; Name is nil for *_.
	StarPattern struct {
		diag.Span
		Name *Name
	}

	// OrPattern is "a | b".
	OrPattern struct {
		diag.Span
		Alternatives []Pattern
	}

	// SequencePattern is [a, b] or (a, b). Parentheses never group: (a) is [a].
	SequencePattern struct {
		diag.Span
		Items []Pattern
	}

	// MappingPattern is {key: pattern, **Rest}.
	MappingPattern struct {
		diag.Span
		Keys   []Expr
		Values []Pattern
		Rest   *Name
	}

	// ClassPattern is Class(positional…, name=pattern…).
	ClassPattern struct {
		diag.Span
		Class      Expr
		Positional []Pattern
		Names      []*Name
		Named      []Pattern
	}
)
