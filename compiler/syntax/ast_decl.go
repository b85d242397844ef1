package syntax

import (
	"strconv"

	"rules_jac/compiler/diag"
)

// Header is what named declarations share.
type Header struct {
	Doc        *StringLit
	Decorators []Expr
	Access     Access
	Name       *Name
	TypeParams []*TypeParam
}

// TypeParam is "Name: Bound = Default".
type TypeParam struct {
	diag.Span
	Name           *Name
	Bound, Default Expr
}

// Signature is a parameter list and a result type, which may be nil.
type Signature struct {
	diag.Span
	Params []*Param
	Result Expr
}

// ParamKind is how a parameter takes its argument.
type ParamKind uint8

// The kinds of parameter, in the order in which they may appear.
const (
	PositionalOnly ParamKind = iota
	Ordinary
	Variadic // *args
	KeywordOnly
	Keywords // **kwargs
)

// Param is one parameter; Type and Default may be nil. One without a Default may follow one with.
type Param struct {
	diag.Span
	Kind          ParamKind
	Name          *Name
	Type, Default Expr
}

// Event is the "with Type entry" of an ability; Type may be nil.
type Event struct {
	diag.Span
	Type Expr
	Exit bool
}

// ArchetypeKind is the keyword that declares an archetype.
type ArchetypeKind uint8

// The kinds of archetype.
const (
	ObjKind ArchetypeKind = iota
	ClassKind
	NodeKind
	EdgeKind
	WalkerKind
)

// Declarations.
type (
	// Func is a def, or a can with an Event. With no Body and no Model it awaits an impl.
	// A can without a name is given one that is unique in its archetype.
	Func struct {
		diag.Span
		Header
		Async, Static, ClassMethod, Override, Abstract bool

		Signature *Signature // never nil
		Event     *Event
		Body      *Block
		Model     Expr // "by Model;"
	}

	// Archetype is an obj, class, node, edge or walker. With no Body it awaits an impl.
	Archetype struct {
		diag.Span
		Header
		Kind     ArchetypeKind
		Async    bool
		Bases    []Expr
		From, To Expr // an edge's endpoint types; may be nil
		Body     *Block
	}

	// Enum is an enumeration. With no Body it awaits an impl.
	Enum struct {
		diag.Span
		Header
		ValueType Expr // "enum E: int"
		Bases     []Expr
		Body      *Block // holds *EnumMember among other members
	}

	// EnumMember is "Name = Value"; Type and Value may be nil.
	EnumMember struct {
		diag.Span
		Name        *Name
		Type, Value Expr
	}

	// Has declares fields, or state in a client component.
	Has struct {
		diag.Span
		Doc    *StringLit
		Static bool
		Access Access
		Fields []*Field
	}

	// Glob declares module variables.
	Glob struct {
		diag.Span
		Doc    *StringLit
		Access Access
		Vars   []*Assign
	}

	// TypeAlias is "type Name = Value".
	TypeAlias struct {
		diag.Span
		Header
		Value Expr
	}

	// Impl gives the body of the declaration at Target.
	Impl struct {
		diag.Span
		Doc        *StringLit
		Decorators []Expr
		Target     []*Name
		Signature  *Signature // may be nil
		Event      *Event
		Bases      []Expr
		Body       *Block // statements and declarations, or enum members if a comma follows the first
		Model      Expr
	}

	// Sem attaches a description to the declaration at Target.
	Sem struct {
		diag.Span
		Target []*Name
		Text   *StringLit
	}

	// Test is a test block; Name may be empty.
	Test struct {
		diag.Span
		Doc        *StringLit
		Decorators []Expr
		Name       string
		Body       *Block
	}

	// Entry is "with entry {…}", or "with entry:Name {…}".
	Entry struct {
		diag.Span
		Doc  *StringLit
		Exit bool
		Name *Name
		Body *Block
	}

	// InlinePython is the text between two ::py:: marks.
	InlinePython struct {
		diag.Span
		Code diag.Span
	}

	// SpaceBlock puts its declarations in a codespace. Blocks nest, and the innermost decides.
	SpaceBlock struct {
		diag.Span
		Space Space
		Form  SpaceForm
		Body  []Stmt
	}
)

// SpaceForm is how a SpaceBlock is written.
type SpaceForm uint8

// The forms of codespace marker.
const (
	PrefixForm  SpaceForm = iota // cl def f…
	BracesForm                   // cl { … }
	SectionForm                  // to cl:
)

// Field is one variable of a Has. With Accessors it is a property.
type Field struct {
	diag.Span
	Name          *Name
	Type, Default Expr
	Postinit      bool
	Accessors     []*Func // named getter, setter or deleter
}

// Import is any import or include statement.
type Import struct {
	diag.Span
	Doc      *StringLit
	Include  bool
	TypeOnly bool
	Modules  []*ModulePath // import a.b, c as d;
	From     *ModulePath   // import from a { … }
	Items    []*ImportItem
	C        bool   // the braces declare a C library's contents
	Decls    []Stmt // those declarations
}

// ModulePath names a module by dotted parts or, when Literal is set, by a string.
type ModulePath struct {
	diag.Span
	Dots    int
	Parts   []*Name
	Literal *StringLit
	Alias   *Name
}

// ImportItem is "Name as Alias". Name may be "*" or "default".
type ImportItem struct {
	diag.Span
	Name, Alias *Name
}

// Title returns what a test is called in filters and reports.
func (t *Test) Title() string {
	if t.Name != "" {
		return t.Name
	}
	line, _ := t.Position()
	return "test at line " + strconv.Itoa(line)
}
