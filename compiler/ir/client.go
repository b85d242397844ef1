package ir

import (
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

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

	// RemoteSpawn has the server run a walker of its own. Place is the root, a node from the server
	// or a node's id. Like a Call of a function OnServer, it gives something to Await.
	RemoteSpawn struct {
		Typed
		Walker, Place Expr
	}

	// ServerDefault stands for an argument that is left out, whose default the server computes.
	ServerDefault struct{ Typed }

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

// OnServer reports whether object is a function or a class of the server, or a member of such a class.
func OnServer(object types.Object) bool {
	decl := object.Declaration()
	if decl.Class != nil {
		return OnServer(decl.Class)
	}
	switch object.(type) {
	case *types.Func, *types.Class:
		return decl.Space == syntax.Server && decl.Module != nil && !decl.Module.Builtin
	}
	return false
}
