package ir

import "rules_jac/compiler/sema/types"

// Expressions of the client only.
type (
	// ForeignRef is an imported JavaScript value or a global of the host.
	ForeignRef struct {
		Typed
		Name *types.Foreign
	}

	// DynamicNew is JavaScript's new.
	DynamicNew struct {
		Typed
		Callee Expr
		Args   []Expr
	}

	// Spread is *X among the arguments of a DynamicCall or a DynamicNew.
	Spread struct {
		Typed
		X Expr
	}

	// Await waits for X.
	Await struct {
		Typed
		X Expr
	}

	// Yield hands X, or with From each of its items, to a generator's consumer.
	Yield struct {
		Typed
		X    Expr
		From bool
	}

	// Element is a JSX element: of the host if Tag is set, of a Component, or else a fragment.
	Element struct {
		Typed
		Tag       string
		Component Expr
		Props     []Prop
		Children  []Expr
	}
)

// Prop is an attribute of an Element. An empty Name spreads Value.
type Prop struct {
	Name  string
	Value Expr
}
