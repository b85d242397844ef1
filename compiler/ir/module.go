// Package ir is the typed core language that the cl and na backends compile.
//
// It has no sugar and leaves nothing to infer. Operands are evaluated from left to right, in the
// order of a node's fields. Every change of type is a Convert: an argument has exactly the type of
// its parameter as declared, and an assigned value that of its place. The exception is a Builtin,
// whose arguments have the types of the instantiated signature.
package ir

import (
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/types"
)

// Module is the part of one Jac module that lives in one codespace.
type Module struct {
	Symbol  *types.Module
	Imports []*types.Module // whose Init runs, once, before this one's
	Foreign []*ForeignImport
	Externs []*types.Func // the C functions that it declares
	Globals []*types.Var  // module variables and static fields; Init gives them their values
	Classes []*Class      // bases first; enums and C structs too
	Funcs   []*Func
	Init    *Func // the top-level code
	Tests   []*Test
}

// Functions returns every function of the module that is not a closure.
func (m *Module) Functions() []*Func {
	all := append([]*Func{m.Init}, m.Funcs...)
	for _, class := range m.Classes {
		all = append(all, class.Methods...)
	}
	for _, test := range m.Tests {
		all = append(all, test.Func)
	}
	return all
}

// ForeignImport is a client import of something that is not Jac.
type ForeignImport struct {
	diag.Span
	Specifier string // an npm specifier or, with File, a path from the import root
	File      bool
	Names     []*types.Foreign // empty for an import that only has effects
}

// Class is a class and the code of its own methods.
//
// Those include its accessors and a synthetic __init__. A node, edge or walker with abilities also has
// __on_entry__(other: any) and __on_exit__(other: any), which run the ones that match, inherited ones too.
// A walker's abilities without a trigger are in __on_start__(first: any) and __on_finish__(last: any),
// which run once a walk. A class has each of the four only if there is something to run.
type Class struct {
	diag.Span
	Symbol  *types.Class
	Methods []*Func
}

// Func is a function with its body. Control cannot run off the end unless the result is None.
type Func struct {
	diag.Span

	// Symbol's module, class and name identify the function across modules. A name that
	// the compiler made up has a "." in it. Init and tests have a symbol too.
	Symbol *types.Func

	Self     *Local   // nil unless it is an instance method
	Params   []*Local // one for each of the signature's; *args is a tuple[T, ...], **kwargs a dict
	Locals   []*Local // the other variables that it owns
	Captures []*Local // variables of enclosing functions that it, or a closure in it, uses
	Body     []Stmt
}

// Parameters returns Self, if there is one, and then Params. The caller must not change the result.
func (fn *Func) Parameters() []*Local {
	if fn.Self == nil {
		return fn.Params
	}
	return append([]*Local{fn.Self}, fn.Params...)
}

// Test is a test block.
type Test struct {
	Name string
	Func *Func
}

// Local is a variable of a function. It is never read before it is assigned.
type Local struct {
	Name string // unique in its function; a temporary's starts with "."
	Type types.Type

	Captured bool // a closure uses it
	Shared   bool // captured, and assigned where a copy made by a Closure would go stale

	// State marks a client component's "has": a DeclareState introduces it, and an Assign
	// to it asks for a new render.
	State bool
}

// IsTemporary reports whether the compiler made the variable up.
func (v *Local) IsTemporary() bool { return strings.HasPrefix(v.Name, ".") }
