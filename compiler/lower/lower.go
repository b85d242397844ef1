// Package lower turns a checked module into the core language of package ir.
//
// It removes, once, the sugar that the cl and na backends would both have to handle, and reports
// what a codespace cannot do as diag.Unsupported.
package lower

import (
	"rules_jac/compiler/diag"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// Module lowers the declarations of source that live in space. The module must have been checked
// without errors. If the diagnostics hold an error, the result is nil.
func Module(source *modules.Module, checked *types.Module, info *types.Info, space syntax.Space) (*ir.Module, diag.List) {
	u := newUnit(source, checked, info, space)
	elements := u.elements()
	if u.diags.HasErrors() {
		return nil, u.diags
	}
	for _, element := range elements {
		u.survey(element, false)
	}
	u.out.Init = u.function(u.wholeFile(), u.madeUpFunc(".init", types.None), nil, func(f *function) {
		f.offerToBridge()
		for _, element := range elements {
			f.stmt(element)
		}
	})
	return u.finish()
}

func newUnit(source *modules.Module, checked *types.Module, info *types.Info, space syntax.Space) *unit {
	return &unit{
		module: source, info: info, space: space,
		out:        &ir.Module{Symbol: checked},
		locals:     map[types.Object]*ir.Local{},
		globals:    map[types.Object]bool{},
		shared:     map[types.Object]bool{},
		supers:     map[*types.Class][]string{},
		volatile:   map[*ir.Local]bool{},
		homes:      map[*ir.Local]*ir.Func{},
		madeUp:     map[madeUpKey]types.Object{},
		defaults:   map[*types.Default]*localDefault{},
		standIns:   map[syntax.Expr]ir.Expr{},
		lambdas:    map[*syntax.Lambda]bool{},
		classNames: map[string]bool{},
		reported:   map[diag.Span]bool{},
	}
}

// refuseUntyped reports the first value without a type. One can come from a declaration of the server,
// which an error does not stop, or from a variable that is only ever computed from itself.
func (u *unit) refuseUntyped(fn *ir.Func) {
	ir.Inspect(fn.Body, func(node any) bool {
		if closure, ok := node.(*ir.Closure); ok {
			u.refuseUntyped(closure.Func)
		} else if x, ok := node.(ir.Expr); ok && invalid(x) && !u.diags.HasErrors() {
			u.unsupported(x, "this value, whose type cannot be found").Help = "check what it is computed from, with 'jacc check'"
		}
		return true
	})
}

func (u *unit) finish() (*ir.Module, diag.List) {
	if !u.diags.HasErrors() {
		for _, fn := range u.out.Functions() {
			u.refuseUntyped(fn)
		}
	}
	if !u.diags.HasErrors() {
		u.resolveVariables()
	}
	if u.diags.HasErrors() {
		return nil, u.diags
	}
	return u.out, u.diags
}

// unit is the state of lowering one module for one codespace.
type unit struct {
	module *modules.Module
	info   *types.Info
	space  syntax.Space
	out    *ir.Module
	diags  diag.List

	locals     map[types.Object]*ir.Local
	globals    map[types.Object]bool
	shared     map[types.Object]bool  // the classes of another codespace that are compiled here too
	volatile   map[*ir.Local]bool     // can change in the middle of an expression
	homes      map[*ir.Local]*ir.Func // the innermost function that may own a variable
	madeUp     map[madeUpKey]types.Object
	defaults   map[*types.Default]*localDefault
	standIns   map[syntax.Expr]ir.Expr   // what an expression lowers to, where its context decides that
	lambdas    map[*syntax.Lambda]bool   // those lowered so far
	supers     map[*types.Class][]string // what each class reaches through super
	reported   map[diag.Span]bool
	classNames map[string]bool
	serial     int
}

func (u *unit) wholeFile() diag.Span {
	if len(u.module.Files) == 0 {
		return diag.Span{}
	}
	return u.module.Files[0].Span
}

// survey finds the variables that need care before any use of them is lowered.
func (u *unit) survey(root syntax.Node, inDeclaration bool) {
	syntax.Inspect(root, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.Archetype, *syntax.Enum, *syntax.Func, *syntax.Test:
			if !inDeclaration {
				u.survey(node, true)
				return false
			}
		case *syntax.Name:
			if v, ok := u.info.Uses[node].(*types.Var); ok && inDeclaration && v.Kind == types.EntryVar && v.Module == u.out.Symbol {
				u.declareGlobal(v)
			}
		case *syntax.Walrus:
			u.markVolatile(nameOf(node.Target))
		case *syntax.Outer:
			for _, name := range node.Names {
				u.markVolatile(name)
			}
		}
		return true
	})
}

func (u *unit) markVolatile(name *syntax.Name) {
	if v, ok := u.info.Uses[name].(*types.Var); ok && v.Kind != types.GlobalVar {
		u.volatile[u.local(v)] = true
	}
}

// declareGlobal gives a module variable its storage. One that only entry blocks use needs none:
// it stays a local of the module's top-level code, where it is faster.
func (u *unit) declareGlobal(v *types.Var) {
	if !u.globals[v] {
		u.globals[v] = true
		u.out.Globals = append(u.out.Globals, v)
	}
}

// local returns the variable that holds a local variable or a local function.
func (u *unit) local(object types.Object) *ir.Local {
	local := u.locals[object]
	if local == nil {
		local = &ir.Local{Name: object.Declaration().Name, Type: types.TypeOf(object)}
		if v, ok := object.(*types.Var); ok {
			local.State = v.Kind == types.StateVar
		}
		u.locals[object] = local
	}
	return local
}

// unsupported reports, once for a place, that the codespace cannot compile something.
func (u *unit) unsupported(at diag.Located, format string, args ...any) *diag.Diagnostic {
	if u.reported[at.Where()] {
		return &diag.Diagnostic{}
	}
	u.reported[at.Where()] = true
	codespace := "native"
	if u.space == syntax.Client {
		codespace = "client"
	}
	return u.diags.Add(at, diag.Unsupported, codespace+" code does not support "+format, args...)
}
