package abi

import (
	"slices"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// CodeSymbolClash marks a symbol that has two owners.
const CodeSymbolClash diag.Code = "E5026"

// Options says who is to call a library.
type Options struct {
	Name string        // of the library
	Main *types.Module // whose names a binding does not nest; may be nil

	// Prefix asks for the surface of a binding: it starts every symbol, and :pub classes have
	// constructors, fields and methods. Without one, each :pub name is a symbol as it stands.
	Prefix string

	// Script says that JavaScript calls the library, through WebAssembly or a Node addon. It cannot
	// read a C variable or make a function pointer.
	Script bool

	// Static says that the library is linked into a program, perhaps with others that share its runtime.
	Static bool
}

// Surface is all that a library offers, lowered to C.
type Surface struct {
	Options
	Digest    string // of a static library: tells it from others of its name
	Root      *Module
	Types     []*Type     // every named one, parts first
	Functions []*Function // every exported one
	Variables []*Variable
	Imports   []*Function // for a script: the C functions that it may have to supply
	Support
}

// Module holds the :pub names of a Jac module or package.
type Module struct {
	Name, Doc string
	Path      []string // from the root
	Functions []*Function
	Globals   []*Field
	Types     []*Type // its enums, structs and classes
	Modules   []*Module
}

// Members is what a binding has of a class.
type Members struct {
	Base        *Type     // may be nil
	Constructor *Function // may be nil
	Methods     []*Function
	Fields      []*Field // properties too
	Extended    bool     // a handle may be an instance of another class of the surface

	// Error names the built-in exception that the class inherits from, if any. Such a class has only fields to read.
	Error string
}

// Field is a field, a property or a global.
type Field struct {
	Name, Doc string
	Type      *Type
	Get, Set  *Function // either may be nil
}

// Variable is a global that C reads and writes as a variable.
type Variable struct {
	Symbol string
	Var    *types.Var
	Type   *Type
}

// Role says what a Function does.
type Role uint8

// The roles.
const (
	Plain     Role = iota // calls Decl, a function or a static method
	Method                // calls Decl on its first argument
	Construct             // makes an Owner, and calls Decl on it unless that is nil
	Read                  // reads Decl: a global, or a field of its argument
	Write
	Default   // gives the default of the parameter Index of Decl
	Operation // makes or reads an Owner, as its Name says
	Forward   // is the runtime's function Runtime, and leaves the last error alone
	Describe  // gives str(x)
	Classify  // names the nearest class of x that is built in or on the surface
)

// Function is one exported C function. It borrows its arguments, and its caller owns the result.
type Function struct {
	Role      Role
	Symbol    string
	Name, Doc string
	Params    []*Param // with the receiver
	Result    *Type
	Owner     *Type        // the class or the handle that it belongs to; may be nil
	Decl      types.Object // may be nil
	Index     int          // of a Default's parameter, or of a tuple's item
	Runtime   string
	Shared    string // in a static library: the symbol to link it by, if others may define it too
}

// Param is a parameter of a Function.
type Param struct {
	Name        string
	Type        *Type
	KeywordOnly bool
	Constant    *types.Default // its default, if that is None, a bool, a finite number or a str
	Computed    *Function      // gives any other default
}

// HasDefault reports whether a binding may let a call leave the parameter out.
func (p *Param) HasDefault() bool { return p.Constant != nil || p.Computed != nil }

// Types returns the types of the parameters.
func (f *Function) Types() []*Type {
	all := make([]*Type, len(f.Params))
	for i, param := range f.Params {
		all[i] = param.Type
	}
	return all
}

// Arguments returns the parameters without a receiver.
func (f *Function) Arguments() []*Param {
	if f.Role == Method || f.Owner != nil && (f.Role == Read || f.Role == Write) {
		return f.Params[1:]
	}
	return f.Params
}

// Symbols returns every name that the library exports.
func (s *Surface) Symbols() (all []string) {
	for _, f := range s.Functions {
		all = append(all, f.Symbol)
	}
	for _, v := range s.Variables {
		all = append(all, v.Symbol)
	}
	return all
}

// IsBinding reports whether the symbols have a prefix and the classes have members.
func (o Options) IsBinding() bool { return o.Prefix != "" }

// Exported reports whether a library has a symbol for a top-level declaration.
func Exported(member types.Object) bool {
	f, isFunc := member.(*types.Func)
	_, isVar := member.(*types.Var)
	return isPublic(member) && (isVar || isFunc && f.Library == "")
}

func isPublic(member types.Object) bool {
	decl := member.Declaration()
	return decl.Space == syntax.Native && decl.Access == syntax.Public
}

// lowerer is the state of Lower.
type lowerer struct {
	*Surface
	diags   diag.List
	foreign Foreign
	known   map[string]*Type // by key
	homes   map[*types.Module]*Module
	symbols Names
	names   Names   // of types
	pending []*Type // classes whose members are still to be lowered
}

// Lower lowers the :pub names of the modules that are linked into a library.
func Lower(modules []*types.Module, opts Options) (*Surface, diag.List) {
	l := &lowerer{
		Surface: &Surface{Options: opts, Root: &Module{Name: opts.Name}},
		known:   map[string]*Type{}, homes: map[*types.Module]*Module{}, symbols: NewNames(), names: NewNames(),
	}
	if opts.Script {
		l.addImports(modules)
	}
	modules = slices.DeleteFunc(slices.Clone(modules), func(m *types.Module) bool { return !slices.ContainsFunc(m.Members, isPublic) })
	slices.SortFunc(modules, func(a, b *types.Module) int { return strings.Compare(a.Name, b.Name) })
	l.nest(modules)
	l.reserve(modules)
	l.addLifetimes()
	for _, m := range modules {
		for _, member := range m.Members {
			if isPublic(member) {
				l.declare(l.homes[m], member)
			}
		}
	}
	for ; len(l.pending) > 0; l.pending = l.pending[1:] {
		l.addMembers(l.pending[0])
	}
	l.addSupport()
	if opts.Static {
		l.shareFunctions(modules)
	}
	return l.Surface, l.diags
}

// nest gives each module its place in a tree, below the package that all of them share.
func (l *lowerer) nest(modules []*types.Module) {
	var shared []string
	for i, m := range modules {
		path := strings.Split(m.Name, ".")
		if path = path[:len(path)-1]; i == 0 {
			shared = path
		}
		for len(shared) > len(path) || !slices.Equal(shared, path[:len(shared)]) {
			shared = shared[:len(shared)-1]
		}
	}
	if l.Main != nil {
		// The names of a binding must not move when the main module gains its first :pub name.
		path := strings.Split(l.Main.Name, ".")
		shared = path[:len(path)-1]
	}
	for _, m := range modules {
		home := l.Root
		if l.IsBinding() && m != l.Main && (l.Main != nil || len(modules) > 1) {
			for _, name := range strings.Split(strings.TrimPrefix(m.Name, strings.Join(shared, ".")+"."), ".") {
				home = home.child(name)
			}
		}
		if l.homes[m] = home; home.Doc == "" || m == l.Main {
			home.Doc = m.Doc
		}
	}
}

func (m *Module) child(name string) *Module {
	at := slices.IndexFunc(m.Modules, func(child *Module) bool { return child.Name == name })
	if at < 0 {
		at, m.Modules = len(m.Modules), append(m.Modules, &Module{Name: name, Path: append(slices.Clip(m.Path), name)})
	}
	return m.Modules[at]
}

// reserve gives the :pub functions and globals first choice of symbols.
func (l *lowerer) reserve(modules []*types.Module) {
	for _, m := range modules {
		for _, member := range m.Members {
			if !Exported(member) {
				continue
			}
			symbol := l.wanted(l.homes[m], member.Declaration().Name)
			if owner := l.ownerOf(symbol); owner != "" {
				l.diags.Add(member.Declaration().At, CodeSymbolClash, "%s cannot be exported as %s, which is a symbol of %s",
					Qualified(member), symbol, owner).Help = "C has one name space: rename it, or drop its :pub"
			}
			l.symbols[symbol] = true
		}
	}
}

func (l *lowerer) ownerOf(symbol string) string {
	switch {
	case l.symbols[symbol]:
		return "another :pub name"
	case strings.HasPrefix(symbol, "jac_") || strings.HasPrefix(symbol, "jrt_") || l.Script && symbol == "memory":
		return "the Jac runtime"
	case !l.Script && IsLibc(symbol):
		return "the C library"
	}
	return ""
}

// wanted returns the symbol of a module's name.
func (l *lowerer) wanted(home *Module, name string) string {
	if !l.IsBinding() {
		return name
	}
	return strings.Join(slices.Concat([]string{l.Prefix}, home.Path, []string{name}), "_")
}

// ownPrefix starts the symbols that no Jac declaration names.
func (l *lowerer) ownPrefix() string {
	if l.IsBinding() {
		return l.Prefix + "_"
	}
	return "jac_"
}

// refuse reports why a declaration cannot cross, if err is not nil.
func (l *lowerer) refuse(object types.Object, err error) bool {
	if err != nil {
		l.diags.Add(object.Declaration().At, diag.Unsupported, "%s cannot be exported: %v", Qualified(object), err).
			Help = "give it types that can cross, or make it private"
	}
	return err != nil
}

func (l *lowerer) declare(home *Module, member types.Object) {
	symbol := l.wanted(home, member.Declaration().Name)
	switch member := member.(type) {
	case *types.Func:
		if member.Library == "" {
			home.Functions = appendSome(home.Functions, l.function(&Function{Symbol: symbol}, member))
		}
	case *types.Var:
		t, err := l.value(member.Type)
		switch {
		case l.refuse(member, err):
		case l.IsBinding() || l.Script:
			stem := l.ownPrefix() + strings.Join(append(slices.Clip(home.Path), ""), "_")
			home.Globals = append(home.Globals, l.field(stem, nil, member, t))
		default:
			l.Variables = append(l.Variables, &Variable{Symbol: symbol, Var: member, Type: t})
		}
	case *types.Class:
		if l.IsBinding() || member.Kind == types.EnumKind || l.Script && errorOf(member) != "" {
			_, err := l.value(types.Bare(member))
			l.refuse(member, err)
		}
	}
}

func appendSome(all []*Function, f *Function) []*Function {
	if f == nil {
		return all
	}
	return append(all, f)
}

// add exports a function under a symbol that is free.
func (l *lowerer) add(symbol string, f *Function) *Function {
	f.Symbol = l.symbols.Claim(symbol)
	l.Functions = append(l.Functions, f)
	return f
}

// Qualified returns a declaration's name with those of its module and its class.
func Qualified(object types.Object) string {
	return object.Declaration().Module.Name + "." + object.Declaration().Path()
}
