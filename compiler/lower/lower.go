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
	u := &unit{
		module: source, info: info, space: space,
		out:      &ir.Module{Symbol: checked},
		locals:   map[types.Object]*ir.Local{},
		globals:  map[types.Object]*types.Var{},
		volatile: map[*ir.Local]bool{},
		homes:    map[*ir.Local]*ir.Func{},
		madeUp:   map[madeUpKey]types.Object{},
		defaults: map[*types.Default]*localDefault{},
		subjects: map[*syntax.Name]ir.Expr{},
		reported: map[diag.Span]bool{},
	}
	var elements []syntax.Stmt
	for _, element := range source.Elements {
		if element.Home() == space {
			if element.Remote() {
				u.unsupported(element.Stmt, "calls to the server")
				continue
			}
			elements = append(elements, element.Stmt)
		}
	}
	u.survey(elements)
	u.out.Init = u.function(u.wholeFile(), u.madeUpFunc(".init", types.None), nil, func(f *function) {
		for _, element := range elements {
			f.stmt(element)
		}
	})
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

	locals   map[types.Object]*ir.Local
	globals  map[types.Object]*types.Var // what entry blocks bind and the module's functions use
	volatile map[*ir.Local]bool          // can change in the middle of an expression
	homes    map[*ir.Local]*ir.Func      // the innermost function that may own a variable
	madeUp   map[madeUpKey]types.Object
	defaults map[*types.Default]*localDefault
	subjects map[*syntax.Name]ir.Expr // the item whose field a name in a filter stands for
	reported map[diag.Span]bool
	serial   int
}

func (u *unit) wholeFile() diag.Span {
	if len(u.module.Files) == 0 {
		return diag.Span{}
	}
	return u.module.Files[0].Span
}

// survey finds the variables that need care before any use of them is lowered.
func (u *unit) survey(elements []syntax.Stmt) {
	entryBound := map[types.Object]bool{}
	for _, element := range elements {
		if entry, ok := element.(*syntax.Entry); ok {
			u.noteLocalFuncs(entry, entryBound)
		}
	}
	for _, element := range elements {
		_, inEntry := element.(*syntax.Entry)
		u.surveyNode(element, !inEntry, entryBound)
	}
}

// noteLocalFuncs records the functions that an entry block declares, which are module variables.
func (u *unit) noteLocalFuncs(entry *syntax.Entry, found map[types.Object]bool) {
	syntax.Inspect(entry, func(node syntax.Node) bool {
		decl, isFunc := node.(*syntax.Func)
		if isFunc {
			if symbol, ok := u.info.Decls[decl].(*types.Func); ok && symbol.Local {
				found[symbol] = true
			}
		}
		return !isFunc
	})
}

func (u *unit) surveyNode(root syntax.Node, outsideEntry bool, entryFuncs map[types.Object]bool) {
	syntax.Inspect(root, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.Archetype:
			if !outsideEntry {
				u.surveyNode(node, true, entryFuncs)
				return false
			}
		case *syntax.Name:
			object := u.info.Uses[node]
			if v, ok := object.(*types.Var); outsideEntry && (entryFuncs[object] || ok && v.Kind == types.EntryVar) {
				u.promote(object)
			}
		case *syntax.Walrus:
			if name, ok := node.Target.(*syntax.Name); ok {
				u.markVolatile(name)
			}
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

// promote makes a real global of something that an entry block binds. The rest stay locals of
// the module's top-level code, where they are faster.
func (u *unit) promote(object types.Object) {
	if u.globals[object] != nil || object.Declaration().Module != u.out.Symbol {
		return
	}
	global, ok := object.(*types.Var)
	if !ok {
		global = &types.Var{Decl: *object.Declaration(), Kind: types.EntryVar, Type: types.TypeOf(object)}
	}
	u.globals[object] = global
	u.out.Globals = append(u.out.Globals, global)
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
