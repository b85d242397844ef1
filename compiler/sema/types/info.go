package types

import (
	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

// Info is what the checker learnt about a module's syntax.
type Info struct {
	// Types gives every expression its type, after narrowing. An assignment's target has the
	// type of the place. An annotation, like any expression that names a type, has a *ClassType.
	Types map[syntax.Expr]Type

	// Uses gives each name its object, where it is bound as well as where it is read. The name
	// of an Attr or of a field in a filter has its member, unless the receiver is any or a union.
	// self, super, here and visitor are the variables of Bodies.
	Uses map[*syntax.Name]Object

	// Decls gives the object of a Func, Lambda, Archetype, Enum, EnumMember, Field or Param.
	Decls map[syntax.Node]Object

	// Bodies gives the implicit variables of a method or an ability.
	Bodies map[*syntax.Func]Implicit

	// Calls resolves each call whose callee has a signature.
	Calls map[*syntax.Call]*Call

	// Cases resolves a method call on a union, in place of Calls: once for each member of the union.
	Cases map[*syntax.Call][]*Call

	// Updates gives the types of an augmented assignment.
	Updates map[*syntax.AugAssign]Update

	// Wrappers has a checked lambda for each class, built-in, generic function or function with
	// defaults that stands where a callable is expected: "lambda x : len(x)" for the len of key=len.
	Wrappers map[syntax.Expr]*syntax.Lambda

	// Unproven holds the reads whose narrowed type other code may have made untrue since the
	// test: those of members, items, and variables that another function assigns.
	Unproven map[syntax.Expr]bool

	// Advice holds the errors that do not stop a build, because their codespace is gradually typed.
	Advice diag.List

	// Absent holds those of them that are about a name that a Jac module lacks, which Python will not find either.
	Absent diag.List
}

// Update describes "target op= value".
type Update struct {
	Old Type // of the target as it is read, after narrowing
	New Type // of the result, before it is stored
}

// Implicit holds the variables that a body has without declaring them; each may be nil.
type Implicit struct {
	Self        *Var
	Counterpart *Var // here in a walker's ability, visitor in a node's or an edge's
}

// Call is a resolved call.
type Call struct {
	Func      *Func      // the chosen overload, method or __init__; nil when a value is called
	Receiver  Type       // the type that a method was looked up on; otherwise nil
	Construct Type       // what a class call makes; otherwise nil
	Sig       *Signature // with its type parameters, and those of the receiver, replaced
	Unbound   bool       // as in Base.method(self): the first of Sig.Params is the receiver

	// Args holds the arguments of each of Sig.Params: none for a default, any number for
	// *args and **kwargs, and otherwise one. A starred argument stands at each parameter it fills.
	Args [][]*syntax.Arg
}
