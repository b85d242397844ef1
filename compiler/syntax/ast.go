// Package syntax scans and parses Jac source into a tree.
package syntax

import "rules_jac/compiler/diag"

// Node is any part of the tree. Every node is a pointer to a struct that embeds its diag.Span.
type Node interface{ diag.Located }

// Expr is an expression. Type annotations are expressions too.
type Expr interface {
	Node
	exprNode()
}

// Stmt is a statement or a declaration.
type Stmt interface {
	Node
	stmtNode()
}

// Pattern is what a case of a match or a switch tests.
type Pattern interface {
	Node
	patternNode()
}

// File is one parsed source file.
type File struct {
	diag.Span
	Doc  *StringLit
	Body []Stmt

	flaws diag.List // what the parser leaves for Validate to report
}

// Block is a list of statements in braces.
type Block struct {
	diag.Span
	Stmts []Stmt
}

// Space is a codespace.
type Space uint8

// The codespaces.
const (
	Server Space = iota
	Client
	Native
)

// Spaces lists the codespaces.
var Spaces = [...]Space{Server, Client, Native}

// String returns the codespace's keyword.
func (s Space) String() string { return [...]string{"sv", "cl", "na"}[s] }

// Access is the visibility tag of a declaration.
type Access uint8

// The visibility tags.
const (
	Unmarked Access = iota
	Public
	Protected
	Private
)
