package syntax

// Inspect calls visit on node and, if that returns true, on each of its children in source order.
// It never passes nil. Every *Name is visited: also those that declare, and those of attributes
// and keyword arguments.
func Inspect(node Node, visit func(Node) bool) {
	if node != nil {
		inspector(visit).node(node)
	}
}

type inspector func(Node) bool

// optional visits the children that are present.
func optional[T interface {
	comparable
	Node
}](v inspector, children ...T) {
	var absent T
	for _, child := range children {
		if child != absent {
			v.node(child)
		}
	}
}

func (v inspector) node(node Node) {
	if !v(node) {
		return
	}
	switch n := node.(type) {
	case Expr:
		v.expr(n)
	case Stmt:
		v.stmt(n)
	case Pattern:
		v.pattern(n)
	default:
		v.part(n)
	}
}

func (v inspector) expr(expr Expr) {
	switch n := expr.(type) {
	case *FString:
		optional(v, n.Parts...)
	case *Interpolation:
		optional(v, n.Value)
		optional(v, n.Spec)
	case *ListLit:
		optional(v, n.Items...)
	case *TupleLit:
		optional(v, n.Items...)
	case *SetLit:
		optional(v, n.Items...)
	case *DictLit:
		for _, entry := range n.Entries {
			optional(v, entry.Key, entry.Value)
		}
	case *Starred:
		optional(v, n.X)
	case *Comprehension:
		optional(v, n.Key, n.Value)
		optional(v, n.Clauses...)
	case *Unary:
		optional(v, n.X)
	case *Binary:
		optional(v, n.X, n.Y)
	case *Compare:
		optional(v, n.Operands...)
	case *Conditional:
		optional(v, n.Then, n.Cond, n.Else)
	case *Walrus:
		optional(v, n.Target, n.Value)
	case *Cast:
		optional(v, n.X, n.Type)
	case *By:
		optional(v, n.X, n.Model)
	case *Attr:
		optional(v, n.X)
		optional(v, n.Name)
	case *Index:
		optional(v, n.X, n.Index)
	case *Slice:
		optional(v, n.Low, n.High, n.Step)
	case *Call:
		optional(v, n.Func)
		optional(v, n.Args...)
	case *Lambda:
		optional(v, n.Signature)
		optional(v, n.Value)
		optional(v, n.Body)
	case *Yield:
		optional(v, n.Value)
	case *JSXElement:
		optional(v, n.Component)
		optional(v, n.Attrs...)
		optional(v, n.Children...)
	case *JSXSlot:
		optional(v, n.Stmts...)
	default:
		v.graphExpr(n)
	}
}

func (v inspector) graphExpr(expr Expr) {
	switch n := expr.(type) {
	case *Connect:
		optional(v, n.X, n.Edge)
		optional(v, n.Fields...)
		optional(v, n.Y)
	case *Disconnect:
		optional(v, n.X)
		optional(v, n.Hop)
		optional(v, n.Y)
	case *EdgeRef:
		optional(v, n.Origin)
		optional(v, n.Hops...)
	case *Spawn:
		optional(v, n.X, n.Y)
	case *Filtered:
		optional(v, n.X)
		optional(v, n.Filter)
	case *AssignEach:
		optional(v, n.X)
		optional(v, n.Fields...)
	}
}

func (v inspector) stmt(stmt Stmt) {
	switch n := stmt.(type) {
	case *ExprStmt:
		optional(v, n.X)
	case *Assign:
		optional(v, n.Targets...)
		optional(v, n.Type, n.Value)
	case *AugAssign:
		optional(v, n.Target, n.Value)
	case *Return:
		optional(v, n.Value)
	case *Raise:
		optional(v, n.Value, n.Cause)
	case *Assert:
		optional(v, n.Test, n.Message)
	case *Delete:
		optional(v, n.Target)
	case *Outer:
		optional(v, n.Names...)
	case *Visit:
		optional(v, n.At, n.Target)
		optional(v, n.Else)
	case *Report:
		optional(v, n.Value)
	case *If:
		optional(v, n.Cond)
		optional(v, n.Then, n.Else)
	case *While:
		optional(v, n.Cond)
		optional(v, n.Body, n.Else)
	case *For:
		optional(v, n.Target, n.Iter)
		optional(v, n.Body, n.Else)
	case *ForTo:
		optional(v, n.Init)
		optional(v, n.Cond)
		optional(v, n.Step)
		optional(v, n.Body, n.Else)
	case *Try:
		optional(v, n.Body, n.Awaiting)
		optional(v, n.Handlers...)
		optional(v, n.Else, n.Finally)
	case *With:
		for _, item := range n.Items {
			optional(v, item.Value, item.Target)
		}
		optional(v, n.Body)
	case *Match:
		optional(v, n.Subject)
		optional(v, n.Cases...)
	case *TypedBlock:
		optional(v, n.Type)
		optional(v, n.Body)
	default:
		v.decl(n)
	}
}

func (v inspector) decl(decl Stmt) {
	switch n := decl.(type) {
	case *Func:
		v.header(&n.Header)
		optional(v, n.Signature)
		optional(v, n.Event)
		optional(v, n.Body)
		optional(v, n.Model)
	case *Archetype:
		v.header(&n.Header)
		optional(v, n.Bases...)
		optional(v, n.From, n.To)
		optional(v, n.Body)
	case *Enum:
		v.header(&n.Header)
		optional(v, n.ValueType)
		optional(v, n.Bases...)
		optional(v, n.Body)
	case *EnumMember:
		optional(v, n.Name)
		optional(v, n.Type, n.Value)
	case *Has:
		optional(v, n.Doc)
		optional(v, n.Fields...)
	case *Glob:
		optional(v, n.Doc)
		optional(v, n.Vars...)
	case *TypeAlias:
		v.header(&n.Header)
		optional(v, n.Value)
	case *Impl:
		optional(v, n.Doc)
		optional(v, n.Decorators...)
		optional(v, n.Target...)
		optional(v, n.Signature)
		optional(v, n.Event)
		optional(v, n.Bases...)
		optional(v, n.Body)
		optional(v, n.Model)
	case *Sem:
		optional(v, n.Target...)
		optional(v, n.Text)
	case *Test:
		optional(v, n.Doc)
		optional(v, n.Decorators...)
		optional(v, n.Body)
	case *Entry:
		optional(v, n.Doc)
		optional(v, n.Name)
		optional(v, n.Body)
	case *SpaceBlock:
		optional(v, n.Body...)
	case *Import:
		optional(v, n.Doc)
		optional(v, n.Modules...)
		optional(v, n.From)
		optional(v, n.Items...)
		optional(v, n.Decls...)
	}
}

func (v inspector) header(h *Header) {
	optional(v, h.Doc)
	optional(v, h.Decorators...)
	optional(v, h.Name)
	optional(v, h.TypeParams...)
}

func (v inspector) pattern(pattern Pattern) {
	switch n := pattern.(type) {
	case *ValuePattern:
		optional(v, n.Value)
	case *CapturePattern:
		optional(v, n.Pattern)
		optional(v, n.Name)
	case *StarPattern:
		optional(v, n.Name)
	case *OrPattern:
		optional(v, n.Alternatives...)
	case *SequencePattern:
		optional(v, n.Items...)
	case *MappingPattern:
		for i, key := range n.Keys {
			optional[Node](v, key, n.Values[i])
		}
		optional(v, n.Rest)
	case *ClassPattern:
		optional(v, n.Class)
		optional(v, n.Positional...)
		for i, name := range n.Names {
			optional[Node](v, name, n.Named[i])
		}
	}
}

// part visits the children of the nodes that are neither expression, statement nor pattern.
func (v inspector) part(part Node) {
	switch n := part.(type) {
	case *File:
		optional(v, n.Doc)
		optional(v, n.Body...)
	case *Block:
		optional(v, n.Stmts...)
	case *Arg:
		optional(v, n.Name)
		optional(v, n.Value)
	case *Clause:
		optional(v, n.Target, n.Iter)
		optional(v, n.Ifs...)
	case *Filter:
		optional(v, n.Type)
		optional(v, n.Tests...)
	case *Hop:
		optional(v, n.Edge, n.Node)
		optional(v, n.Target)
	case *JSXAttr:
		optional(v, n.Value)
	case *Handler:
		optional(v, n.Type)
		optional(v, n.Name)
		optional(v, n.Body)
	case *Case:
		optional(v, n.Pattern)
		optional(v, n.Guard)
		optional(v, n.Body)
	default:
		v.declPart(n)
	}
}

func (v inspector) declPart(part Node) {
	switch n := part.(type) {
	case *TypeParam:
		optional(v, n.Name)
		optional(v, n.Bound, n.Default)
	case *Signature:
		optional(v, n.Params...)
		optional(v, n.Result)
	case *Param:
		optional(v, n.Name)
		optional(v, n.Type, n.Default)
	case *Event:
		optional(v, n.Type)
	case *Field:
		optional(v, n.Name)
		optional(v, n.Type, n.Default)
		optional(v, n.Accessors...)
	case *ModulePath:
		optional(v, n.Parts...)
		optional(v, n.Literal)
		optional(v, n.Alias)
	case *ImportItem:
		optional(v, n.Name, n.Alias)
	}
}
