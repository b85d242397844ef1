package na

import (
	"fmt"
	"slices"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// structCopier is the library of a made-up C function that copies a struct's box.
const structCopier = "."

// cRewriter spells out what C structs need beyond their types, so that the analysis of ownership sees it.
// A struct that goes by pointer is copied, and the copy is assigned back. Where lowering has put a struct
// in a temporary, as it may any operand, a change goes to the place that it came from.
type cRewriter struct {
	fn          *ir.Func
	assignments map[*ir.Local]int
	origins     map[*ir.Local]remake
}

// remake gives a new expression for a place, whose operands have been evaluated.
type remake func() ir.Expr

func rewriteForC(fn *ir.Func) {
	r := cRewriter{fn, map[*ir.Local]int{}, map[*ir.Local]remake{}}
	ir.Inspect(fn.Body, func(node any) bool {
		if s, ok := node.(ir.Stmt); ok {
			for _, local := range ir.Bound(s) {
				r.assignments[local]++
			}
		}
		return true
	})
	r.statements(&fn.Body)
}

func (r cRewriter) parts() ir.Parts { return ir.Parts{Expr: r.expr, Stmts: r.statements} }

func (r cRewriter) statements(body *[]ir.Stmt) {
	rewritten := make([]ir.Stmt, 0, len(*body))
	for _, s := range *body {
		r.parts().OfStmt(s)
		if assign, ok := s.(*ir.Assign); ok {
			r.assign(assign, &rewritten)
		}
		rewritten = append(rewritten, s)
	}
	*body = rewritten
}

func (r cRewriter) assign(s *ir.Assign, before *[]ir.Stmt) {
	switch place := s.Place.(type) {
	case *ir.LocalRef:
		if place.Var.IsTemporary() && r.assignments[place.Var] == 1 && holdsStruct(place.T) {
			r.origins[place.Var] = r.again(s.Value, before)
		}
	case *ir.Field:
		if place.X.Type().Kind() == types.StructKind {
			nullCode(&s.Value)
			if root, ok := structRoot(place).(*ir.LocalRef); ok && r.origins[root.Var] != nil {
				s.Place = r.again(place, before)()
			}
			markChanged(s.Place)
		}
	}
}

// holdsStruct reports whether t is a struct, with or without None.
func holdsStruct(t types.Type) bool { return layout.Referent(t).Kind() == types.StructKind }

// structRoot returns what holds the outermost struct that a place lies in.
func structRoot(place ir.Expr) ir.Expr {
	place = withoutNarrowing(place)
	if field, ok := place.(*ir.Field); ok && field.X.Type().Kind() == types.StructKind {
		return structRoot(field.X)
	}
	return place
}

func (r cRewriter) expr(slot *ir.Expr) {
	r.parts().OfExpr(*slot)
	switch e := (*slot).(type) {
	case *ir.Closure:
		rewriteForC(e.Func)
	case *ir.New:
		for i := range e.Args {
			if e.T.Kind() == types.StructKind {
				nullCode(&e.Args[i])
			}
		}
	case *ir.Call:
		if e.Func.Library != "" && e.Func.Library != structCopier {
			*slot = r.call(e)
		}
	}
}

// unconverted returns what an expression has before any change of its type.
func unconverted(e ir.Expr) ir.Expr {
	if conversion, ok := e.(*ir.Convert); ok {
		return unconverted(conversion.X)
	}
	return e
}

// nullCode turns a 0 that stands for a function into a None, which is a null pointer.
func nullCode(slot *ir.Expr) {
	t := (*slot).Type()
	if literal, ok := unconverted(*slot).(*ir.Const); ok && layout.Referent(t).Kind() == types.FuncKind && literal.Value == int64(0) {
		*slot = &ir.Const{Typed: ir.TypedAt(literal, types.NewUnion(t, types.None))}
	}
}

// markChanged makes closures share the variable whose struct a place lies in.
func markChanged(place ir.Expr) {
	if root, ok := structRoot(place).(*ir.LocalRef); ok {
		root.Var.Shared = root.Var.Captured
	}
}

func (r cRewriter) call(e *ir.Call) ir.Expr {
	var after []ir.Stmt
	for i := range e.Args {
		nullCode(&e.Args[i])
		passAddress(e, i)
		arg := e.Args[i]
		if !nullable(arg.Type()) || !holdsStruct(arg.Type()) {
			continue
		}
		lent := &ir.Seq{Typed: ir.TypedAt(arg, arg.Type())}
		origin := r.again(arg, &lent.Stmts)
		copier := &types.Func{Decl: e.Func.Decl, Library: structCopier}
		own := r.temporary(&ir.Call{Typed: lent.Typed, Func: copier, Args: []ir.Expr{arg}}, &lent.Stmts)
		e.Args[i], lent.Value = lent, own()
		if origin != nil {
			place := origin()
			markChanged(place)
			after = append(after, &ir.Assign{At: ir.At{Span: e.Span}, Value: narrowed(own(), place.Type()), Place: place})
		}
	}
	if after == nil {
		return e
	}
	call := &ir.Seq{Typed: e.Typed}
	call.Value = r.temporary(e, &call.Stmts)()
	call.Stmts = append(call.Stmts, after...)
	return call
}

// again returns the place that e reads, or nil if that cannot be assigned to. The statements that it
// adds to before evaluate the place's operands, once for e and for all that it remakes.
func (r cRewriter) again(e ir.Expr, before *[]ir.Stmt) remake {
	settle := func(operand *ir.Expr) remake {
		ref := r.temporary(*operand, before)
		*operand = ref()
		return ref
	}
	switch e := e.(type) {
	case *ir.Convert:
		if holdsStruct(e.X.Type()) {
			return r.again(e.X, before)
		}
	case *ir.LocalRef:
		if e.Var.IsTemporary() {
			return r.origins[e.Var]
		}
		return func() ir.Expr { return &ir.LocalRef{Typed: e.Typed, Var: e.Var} }
	case *ir.GlobalRef:
		return func() ir.Expr { return &ir.GlobalRef{Typed: e.Typed, Var: e.Var} }
	case *ir.Field:
		var owner remake
		if e.X.Type().Kind() != types.StructKind {
			owner = settle(&e.X)
		} else if owner = r.again(e.X, before); owner == nil {
			return nil
		}
		return func() ir.Expr { return &ir.Field{Typed: e.Typed, X: narrowed(owner(), e.X.Type()), Var: e.Var} }
	case *ir.Item:
		if kind := e.X.Type().Kind(); kind == types.ListKind || kind == types.DictKind {
			container, key := settle(&e.X), settle(&e.Key)
			return func() ir.Expr { return &ir.Item{Typed: e.Typed, X: container(), Key: key()} }
		}
	}
	return nil
}

func narrowed(e ir.Expr, t types.Type) ir.Expr {
	if types.Identical(e.Type(), t) {
		return e
	}
	return &ir.Convert{Typed: ir.TypedAt(e, t), X: e, Proven: true}
}

// passAddress makes a call pass the address of a struct, a str or bytes that it gives for a c_void.
func passAddress(e *ir.Call, i int) {
	x := unconverted(e.Args[i])
	if e.Args[i].Type() != types.Int || x.Type().Kind() != types.StructKind && !isText(x.Type()) {
		return
	}
	symbol, sig, param := *e.Func, *e.Func.Sig, *e.Func.Sig.Params[i]
	param.Type, sig.Params = types.NewUnion(x.Type(), types.None), slices.Clone(sig.Params)
	e.Func, symbol.Sig, sig.Params[i], e.Args[i] = &symbol, &sig, &param, narrowed(x, param.Type)
}

// temporary adds a statement that puts a value in a new variable, and returns what makes references to that.
func (r cRewriter) temporary(e ir.Expr, body *[]ir.Stmt) (ref remake) {
	local := &ir.Local{Name: fmt.Sprintf(".c%d", len(r.fn.Locals)), Type: e.Type()}
	r.fn.Locals = append(r.fn.Locals, local)
	ref = func() ir.Expr { return &ir.LocalRef{Typed: ir.TypedAt(e, local.Type), Var: local} }
	*body = append(*body, &ir.Assign{At: ir.At{Span: e.Where()}, Value: e, Place: ref()})
	return ref
}
