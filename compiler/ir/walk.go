package ir

// Parts receives the direct parts of a node, in the order in which they run. It may replace them.
// An Assign's place is a part like any other; a Closure's function is not.
type Parts struct {
	Expr  func(*Expr)
	Stmts func(*[]Stmt)
}

func (p Parts) one(slots ...*Expr) {
	for _, slot := range slots {
		if *slot != nil {
			p.Expr(slot)
		}
	}
}

func (p Parts) all(list []Expr) {
	for i := range list {
		p.Expr(&list[i])
	}
}

// OfStmt visits the parts of a statement.
func (p Parts) OfStmt(s Stmt) {
	switch s := s.(type) {
	case *Eval:
		p.one(&s.X)
	case *Assign:
		p.one(&s.Value, &s.Place)
	case *If:
		p.one(&s.Cond)
		p.Stmts(&s.Then)
		p.Stmts(&s.Else)
	case *Block:
		p.Stmts(&s.Body)
	case *While:
		p.one(&s.Cond)
		p.Stmts(&s.Body)
		p.Stmts(&s.Post)
	case *ForRange:
		p.one(&s.Start, &s.Stop, &s.Step)
		p.Stmts(&s.Body)
	case *ForEach:
		p.one(&s.Source)
		p.Stmts(&s.Body)
	case *Return:
		p.one(&s.Value)
	case *Raise:
		p.one(&s.Value)
	case *Try:
		p.Stmts(&s.Body)
		p.Stmts(&s.Handler)
	case *Finally:
		p.Stmts(&s.Body)
		p.Stmts(&s.Cleanup)
	case *DeclareState:
		p.one(&s.Initial)
	case *Effect:
		p.all(s.Watch)
		for _, closure := range []*Closure{s.Enter, s.Leave} {
			if closure != nil {
				slot := Expr(closure)
				p.Expr(&slot)
			}
		}
	}
}

// OfExpr visits the parts of an expression.
func (p Parts) OfExpr(e Expr) {
	switch e := e.(type) {
	case *Field:
		p.one(&e.X)
	case *Item:
		p.one(&e.X, &e.Key)
	case *TupleItem:
		p.one(&e.X)
	case *DynamicMember:
		p.one(&e.X)
	case *Unary:
		p.one(&e.X)
	case *Binary:
		p.one(&e.X, &e.Y)
	case *Compare:
		p.one(&e.X, &e.Y)
	case *Truth:
		p.one(&e.X)
	case *Is:
		p.one(&e.X)
	case *Convert:
		p.one(&e.X)
	case *Cond:
		p.one(&e.If, &e.Then, &e.Else)
	case *Seq:
		p.Stmts(&e.Stmts)
		p.one(&e.Value)
	case *Concat:
		p.all(e.Parts)
	case *Call:
		p.all(e.Args)
	case *MethodCall:
		p.one(&e.Receiver)
		p.all(e.Args)
	case *ValueCall:
		p.one(&e.Callee)
		p.all(e.Args)
	case *DynamicCall:
		p.one(&e.Callee)
		p.all(e.Args)
	case *Builtin:
		p.all(e.Args)
	case *New:
		p.all(e.Args)
	case *Make:
		p.all(e.Items)
	default:
		p.ofClientExpr(e)
	}
}

func (p Parts) ofClientExpr(e Expr) {
	switch e := e.(type) {
	case *DynamicNew:
		p.one(&e.Callee)
		p.all(e.Args)
	case *Spread:
		p.one(&e.X)
	case *Await:
		p.one(&e.X)
	case *Yield:
		p.one(&e.X)
	case *RemoteSpawn:
		p.one(&e.Walker, &e.Place)
	case *Element:
		p.one(&e.Component)
		for i := range e.Props {
			p.one(&e.Props[i].Value)
		}
		p.all(e.Children)
	}
}

// Inspect calls visit on every Stmt and Expr of body, parents first, but not on those inside
// closures. If visit returns false, the node's parts are skipped.
func Inspect(body []Stmt, visit func(node any) bool) {
	var parts Parts
	parts.Expr = func(e *Expr) {
		if visit(*e) {
			parts.OfExpr(*e)
		}
	}
	parts.Stmts = func(list *[]Stmt) {
		for _, s := range *list {
			if visit(s) {
				parts.OfStmt(s)
			}
		}
	}
	parts.Stmts(&body)
}

// Contains reports whether match accepts a Stmt or an Expr of body, outside closures.
func Contains(body []Stmt, match func(node any) bool) (found bool) {
	Inspect(body, func(node any) bool {
		found = found || match(node)
		return !found
	})
	return found
}

// Bound returns the variables that a statement itself assigns.
func Bound(s Stmt) []*Local {
	switch s := s.(type) {
	case *Assign:
		if ref, ok := s.Place.(*LocalRef); ok {
			return []*Local{ref.Var}
		}
	case *ForRange:
		return []*Local{s.Var}
	case *ForEach:
		var bound []*Local
		for _, v := range []*Local{s.Var, s.Value} {
			if v != nil {
				bound = append(bound, v)
			}
		}
		return bound
	case *Try:
		return []*Local{s.Caught}
	case *DeclareState:
		return []*Local{s.Var}
	}
	return nil
}
