package types

import (
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

// Object is something that a name stands for.
type Object interface{ Declaration() *Decl }

// Decl is what every Object has.
type Decl struct {
	Name   string
	Module *Module
	Class  *Class // the class that it is a member of, or nil
	Space  syntax.Space
	Access syntax.Access
	Doc    string
	At     diag.Span // zero when read from an interface file
}

// Declaration implements Object.
func (d *Decl) Declaration() *Decl { return d }

// Path returns the name with those of the classes around it: "Stack.push".
func (d *Decl) Path() string {
	if d.Class != nil {
		return d.Class.Path() + "." + d.Name
	}
	return d.Name
}

// Key names the declaration in a whole program, for the linker and the bridges: "pkg.util:Stack.push".
// No C name has a colon, so it clashes with none.
func (d *Decl) Key() string { return d.Module.Name + ":" + d.Path() }

// MemberName returns the name of the member that d is, or is an accessor of: "x" for "x.getter".
func (d *Decl) MemberName() string {
	name, _, _ := strings.Cut(d.Name, ".")
	return name
}

// Module is a module's surface.
type Module struct {
	Decl
	Builtin bool      // declared by the compiler and implemented by the runtimes
	Open    bool      // inline Python or a foreign include may declare more names
	Members []Object  // what it declares at its top level, in source order
	Imports []*Module // the Jac modules that it imports, in source order

	// Scope holds every top-level name, the imported ones too. A name that is declared in
	// several codespaces has one object for each.
	Scope map[string][]Object
}

// VarKind is where a variable lives.
type VarKind uint8

// The kinds of variable.
const (
	LocalVar  VarKind = iota // of a function, a test or a comprehension; parameters too
	GlobalVar                // declared by glob
	EntryVar                 // a module variable that a "with entry" block assigns
	FieldVar
	StaticVar // static has
	StateVar  // has, inside a client component
)

// Var is a variable or a field.
type Var struct {
	Decl
	Kind     VarKind
	Type     Type     // as declared, or else wide enough for all that is assigned to it
	Default  *Default // of a field; may be nil
	Postinit bool     // a field that the constructor does not take
}

// Param is a parameter of a Signature.
type Param struct {
	Name    string // empty in a Callable type
	Kind    syntax.ParamKind
	Type    Type     // of one argument, for *args and **kwargs
	Default *Default // nil when an argument is required
}

// Default is the default of a parameter or a field.
type Default struct {
	// Constant reports whether Value is known. If not, the declaring module computes it.
	Constant bool
	Value    any // nil, bool, int64, float64, string or []byte
}

// Func is a function, a method, an ability or a lambda.
type Func struct {
	Decl
	Sig         *Signature
	Static      bool
	ClassMethod bool
	Abstract    bool
	Local       bool   // declared inside a function, or a lambda
	Generator   bool   // its body yields
	Decorated   bool   // a decorator may have changed its signature
	Event       *Event // of an ability
	Library     string // the C library that defines it, as the import names it

	// Synthetic marks the __init__ that a class gets from its fields.
	Synthetic bool

	// Intrinsic names a built-in for the runtimes: "str.find", "math.sqrt", "abs.float".
	Intrinsic string
	Lowered   bool    // a built-in that lowering expands, so that no runtime implements it
	Overloads []*Func // of a built-in: every signature under this name, this one first
}

// HasReceiver reports whether a function takes self before its parameters.
func (f *Func) HasReceiver() bool { return f.Class != nil && !f.Static && !f.ClassMethod && !f.Local }

// Event is what triggers an ability.
type Event struct {
	Trigger Type // Any when there is none
	Exit    bool
}

// Property is a field that is computed by accessors; each may be nil.
type Property struct {
	Decl
	Type                    Type
	Getter, Setter, Deleter *Func
}

// Class is an archetype, an enum, a C struct or a built-in class.
type Class struct {
	Decl
	Kind       Kind // of its instances
	Archetype  syntax.ArchetypeKind
	TypeParams []*TypeParam
	Bases      []*Instance // with the implicit Node, Edge or Walker
	Opaque     bool        // a base is untyped, so any member may exist
	Members    []Object    // its own, in source order: *Var, *Func, *Property, *EnumMember, *Class
	ValueType  Type        // of an enum whose members are also ints or strs; otherwise nil

	Source, Target Type // of an edge that declares its endpoints; otherwise nil
}

// EnumMember is one value of an enum.
type EnumMember struct {
	Decl
	Ordinal int
	Value   Default
}

// Alias is a name for a type.
type Alias struct {
	Decl
	TypeParams []*TypeParam
	Type       Type
}

// Foreign is a name from outside Jac, of type any: from Python, npm or the JavaScript host.
type Foreign struct {
	Decl
	From string // the module or specifier; empty for a host global
	Item string // the name there: "default", "*" for the whole module, or an export
}
