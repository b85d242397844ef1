// Package na compiles the core language to LLVM IR, one Jac module at a time.
//
// A module knows others only by their types.Module, so every symbol and layout follows from names
// and declared types. The units are linked with each other and with the C runtime in runtime/na.
package na

import (
	"strings"

	"rules_jac/compiler/abi"
	"rules_jac/compiler/backend/na/flow"
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// Options says what code to generate.
type Options struct {
	Triple   string // an LLVM triple, such as x86_64-unknown-linux-gnu or wasm32-unknown-unknown
	Debug    bool   // add line tables
	Optimize bool   // the unit will be compiled with -O2, so favour speed over size

	// Sealed promises that no other module imports this one. Then its symbols stay inside its unit,
	// its classes have no unknown subclasses, and nothing else assigns to its globals.
	Sealed bool

	// CoveragePath, if it is set, has each line count its runs. It gives the path that a report knows a source by.
	CoveragePath func(logical string) string

	// Dynamic allows the runtime and the other modules to be in other shared libraries.
	Dynamic bool
}

// Compile returns the LLVM IR of a module, or nil if there are errors. It may rewrite the bodies in m.
func Compile(m *ir.Module, opts Options) ([]byte, diag.List) {
	u := newUnit(m.Symbol.Name, opts)
	u.source = m
	if opts.Sealed {
		var own []*types.Class
		for _, class := range m.Classes {
			own = append(own, class.Symbol)
		}
		u.classes = layout.NewClasses(u.classes.Target, own)
	}
	if opts.Debug && m.Init.Source != nil {
		u.out.EnableDebug(m.Init.Source.Path, opts.Optimize)
	}
	if u.checkDeclarations(); u.diags.HasErrors() {
		return nil, u.diags
	}
	for _, fn := range m.Functions() {
		rewriteForC(fn)
	}
	u.flow = flow.Analyze(m, u.classes, opts.Sealed)
	u.survey()
	u.defineGlobals()
	for _, fn := range u.flow.Funcs {
		u.defineFunc(fn)
	}
	for _, class := range m.Classes {
		u.defineClass(class)
	}
	u.defineStart()
	u.defineTests()
	u.registerLineCounters()
	if u.diags.HasErrors() {
		return nil, u.diags
	}
	return u.out.Text(), u.diags
}

// unit is the state of generating one file of LLVM IR.
type unit struct {
	Options
	out     *llvm.Module
	classes *layout.Classes
	diags   diag.List
	made    map[string]llvm.Const // what is generated on first use, by a key

	// These are set only for a unit that comes from a module.
	source     *ir.Module
	flow       *flow.Module
	codes      map[*ir.Func]*llvm.Func
	infallible map[*llvm.Func]bool // functions that turned out never to raise
	uses       moduleUses

	lineCounters map[sourceLine]llvm.Const // for coverage
}

func newUnit(name string, opts Options) *unit {
	target := layout.Target{PointerSize: 8}
	if strings.HasPrefix(opts.Triple, "wasm32") {
		target.PointerSize = 4
	}
	machO := strings.Contains(opts.Triple, "apple") || strings.Contains(opts.Triple, "macos")
	out := llvm.NewModule(name, opts.Triple, !machO)
	out.Dynamic = opts.Dynamic
	return &unit{
		Options:    opts,
		out:        out,
		classes:    layout.NewClasses(target, nil),
		made:       map[string]llvm.Const{},
		codes:      map[*ir.Func]*llvm.Func{},
		infallible: map[*llvm.Func]bool{},
	}
}

func (u *unit) isWasm() bool { return u.classes.PointerSize == 4 }

// word returns the integer type that is as wide as a pointer.
func (u *unit) word() llvm.Type {
	if u.isWasm() {
		return llvm.I32
	}
	return llvm.I64
}

// linkage returns how the module's functions, globals and classes are linked.
func (u *unit) linkage() llvm.Linkage {
	if u.Sealed {
		return llvm.Internal
	}
	return llvm.Hidden
}

// once returns what build gave the first time that it was asked for under this key.
func (u *unit) once(key string, build func() llvm.Const) llvm.Const {
	if u.made[key] == nil {
		u.made[key] = build()
	}
	return u.made[key]
}

func (u *unit) unsupported(at diag.Located, format string, args ...any) *diag.Diagnostic {
	return u.diags.Add(at, diag.Unsupported, "native code does not support "+format, args...)
}

// checkDeclarations reports what would leave a class without a layout or a symbol with two owners.
func (u *unit) checkDeclarations() {
	u.checkImports()
	seen := map[string]bool{}
	claim := func(symbol string, at diag.Located, name string) {
		if seen[symbol] {
			u.diags.Add(at, abi.CodeSymbolClash, "%s is defined twice in native code", name).Help = "rename one of them"
		}
		seen[symbol] = true
	}
	for _, class := range u.source.Classes {
		claim(layout.ClassSymbol(class.Symbol), class, class.Symbol.Name)
		if class.Symbol.Kind == types.ObjectKind {
			u.checkClass(class)
		}
	}
	for _, fn := range u.source.Functions() {
		claim(fn.Symbol.Key(), fn, fn.Symbol.Name)
	}
	for _, v := range u.source.Globals {
		claim(v.Key(), v.At, v.Name)
	}
}

// moduleUses holds the features that cost something, and whether the module needs them.
type moduleUses struct {
	memberNames     map[string]bool // looked up on an any
	anyMember       bool            // a name that is known only at run time is looked up
	catchesOverflow bool            // it tests for RecursionError
}

func (u *unit) survey() {
	u.uses = moduleUses{memberNames: map[string]bool{}, anyMember: !u.Sealed || len(u.source.Imports) > 0}
	for _, fn := range u.flow.Funcs {
		ir.Inspect(fn.Body, func(node any) bool {
			switch node := node.(type) {
			case *ir.DynamicMember:
				u.uses.memberNames[node.Name] = true
			case *ir.Builtin:
				u.uses.anyMember = u.uses.anyMember || node.Func.Intrinsic == "any_has_member"
			case *ir.Is:
				class := types.ClassOf(node.Test)
				u.uses.catchesOverflow = u.uses.catchesOverflow || class != nil && class.Name == "RecursionError"
			}
			return true
		})
	}
}
