package sv

import (
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/internal/work"
	"rules_jac/compiler/syntax"
)

func (g *generator) stmts(list []syntax.Stmt) {
	for _, s := range list {
		g.stmt(s)
	}
}

// block emits a compound statement's header and body. It emits nothing for a nil body.
func (g *generator) block(at diag.Located, header string, body *syntax.Block) {
	if body != nil {
		g.suite(at, header, func() { g.stmts(body.Stmts) })
	}
}

func (g *generator) stmt(s syntax.Stmt) {
	defer work.Blame(s)
	// Nothing is hoisted into a class: it would become a member, out of sight of field defaults.
	outer := g.hoist
	if g.scope.kind != classScope {
		g.hoist = &hoistPoint{len(g.lines), g.indent}
	}
	if !g.simpleStmt(s) && !g.compoundStmt(s) {
		g.declaration(s)
	}
	g.hoist = outer
}

func (g *generator) simpleStmt(stmt syntax.Stmt) bool {
	switch s := stmt.(type) {
	case *syntax.ExprStmt:
		g.exprStmt(s)
	case *syntax.Assign:
		g.assign(s)
	case *syntax.AugAssign:
		g.emit(s, g.target(s.Target)+" "+s.Op.String()+"= "+g.value(s.Value))
	case *syntax.Delete:
		g.delete(s.Target)
	case *syntax.Return:
		g.leave(s, "return", s.Value)
	case *syntax.Jump:
		g.jump(s)
	case *syntax.Raise:
		g.raise(s)
	case *syntax.Assert:
		g.assert(s)
	case *syntax.Outer:
		g.outer(s)
	case *syntax.Report:
		g.emit(s, g.runtime("session", "report(")+g.expr(s.Value)+")")
	default:
		return false
	}
	return true
}

func (g *generator) compoundStmt(stmt syntax.Stmt) bool {
	switch s := stmt.(type) {
	case *syntax.If:
		g.ifStmt(s, "if ")
	case *syntax.While:
		g.loop(s, "while "+g.operand(s.Cond, precWalrus), nil, s.Body, s.Else)
	case *syntax.For:
		header := g.asyncPrefix(s, s.Async, "for") + " " + g.loopTarget(s.Target) + " in " + g.expr(s.Iter)
		g.loop(s, header, nil, s.Body, s.Else)
	case *syntax.ForTo:
		g.stmt(s.Init)
		g.loop(s, "while "+g.operand(s.Cond, precWalrus), s.Step, s.Body, s.Else)
	case *syntax.Try:
		g.try(s)
	case *syntax.With:
		g.with(s)
	case *syntax.Match:
		if s.FallsThrough {
			g.switchStmt(s)
		} else {
			g.match(s)
		}
	case *syntax.Visit:
		g.visit(s)
	case *syntax.TypedBlock:
		g.typedBlock(s)
	default:
		return false
	}
	return true
}

func (g *generator) declaration(stmt syntax.Stmt) {
	switch s := stmt.(type) {
	case *syntax.Func:
		g.function(s, nil)
	case *syntax.Archetype:
		g.archetype(s)
	case *syntax.Enum:
		g.enum(s)
	case *syntax.Has:
		g.has(s)
	case *syntax.EnumMember:
		g.enumMember(s)
	case *syntax.TypeAlias:
		g.typeAlias(s)
	case *syntax.Glob:
		for _, assign := range s.Vars {
			g.assign(assign)
		}
	case *syntax.Import:
		g.importStmt(s)
	case *syntax.InlinePython:
		g.inlinePython(s)
	case *syntax.Test:
		g.test(s)
	case *syntax.Entry:
		if s.Name == nil {
			g.stmts(s.Body.Stmts)
		} else {
			g.block(s, "if __name__ == "+quote(s.Name.ID), s.Body)
		}
	case *syntax.Sem: // its text is attached where its target is declared
	default:
		g.diags.Add(s, codeMisplaced, "this declaration is not valid here")
	}
}

func (g *generator) exprStmt(s *syntax.ExprStmt) {
	if _, isElement := s.X.(*syntax.JSXElement); g.scope.inSlot && isElement {
		g.emit(s, "yield "+g.expr(s.X))
	} else {
		g.emit(s, g.value(s.X))
	}
}

// value translates an expression for a place where a yield needs no parentheses.
func (g *generator) value(e syntax.Expr) string {
	if yield, ok := e.(*syntax.Yield); ok {
		return g.yield(yield)
	}
	return g.expr(e)
}

// leave returns from the function, for the given keyword.
func (g *generator) leave(at diag.Located, keyword string, value syntax.Expr) {
	if g.scope.kind != functionScope {
		g.diags.Add(at, codeMisplacedReturn, "%s is only valid inside a function", keyword)
	}
	if value == nil {
		g.emit(at, "return")
		return
	}
	g.scope.value = at.Where()
	g.emit(at, "return "+g.expr(value))
}

func (g *generator) raise(s *syntax.Raise) {
	switch {
	case s.Value == nil && s.Cause != nil:
		g.diags.Add(s, codeMisplaced, "raise needs an exception before from")
	case s.Value == nil:
		g.emit(s, "raise")
	case s.Cause == nil:
		g.emit(s, "raise "+g.expr(s.Value))
	default:
		g.emit(s, "raise "+g.expr(s.Value)+" from "+g.expr(s.Cause))
	}
}

func (g *generator) assert(s *syntax.Assert) {
	compare, isCompare := s.Test.(*syntax.Compare)
	switch {
	case s.Message != nil:
		g.emit(s, "assert "+g.expr(s.Test)+", "+g.expr(s.Message))
	case g.inTest && isCompare && len(compare.Ops) == 1 && g.scope.kind == functionScope:
		op := compare.Ops[0].String()
		g.emit(s, "assert (_left := "+g.expr(compare.Operands[0])+") "+op+" (_right := "+g.expr(compare.Operands[1])+"), "+
			g.runtime("testing", "compared(_left, ")+quote(op)+", _right)")
	default:
		g.emit(s, "assert "+g.expr(s.Test))
	}
}

func (g *generator) ifStmt(s *syntax.If, keyword string) {
	g.block(s, keyword+g.operand(s.Cond, precWalrus), s.Then)
	if s.Else != nil && len(s.Else.Stmts) == 1 {
		if next, ok := s.Else.Stmts[0].(*syntax.If); ok {
			g.descend(next)
			g.ifStmt(next, "elif ")
			g.depth--
			return
		}
	}
	g.block(s.Else, "else", s.Else)
}

func (g *generator) asyncPrefix(at diag.Located, async bool, keyword string) string {
	if async {
		keyword = "async " + keyword
		g.requireAsync(at, keyword)
	}
	return keyword
}

func (g *generator) with(s *syntax.With) {
	items := make([]string, len(s.Items))
	for i, item := range s.Items {
		items[i] = g.expr(item.Value)
		if item.Target != nil {
			items[i] += " as " + g.target(item.Target)
		}
	}
	header := g.asyncPrefix(s, s.Async, "with") + " " + strings.Join(items, ", ")
	g.guarded(s, len(items), func() { g.block(s, header, s.Body) })
}

// try leaves out an awaiting block, since the server shows nothing while it waits.
func (g *generator) try(s *syntax.Try) {
	if len(s.Handlers) == 0 && s.Finally == nil {
		g.stmts(s.Body.Stmts)
		return
	}
	blocks := 1
	if len(s.Handlers) > 0 && s.Finally != nil {
		blocks = 2
	}
	g.guarded(s, blocks, func() {
		g.block(s, "try", s.Body)
		for _, h := range s.Handlers {
			header := "except " + g.expr(h.Type)
			if h.Name != nil {
				header += " as " + g.bind(h.Name, variable)
			}
			g.guarded(h, 1, func() { g.block(h, header, h.Body) })
		}
		g.block(s.Else, "else", s.Else)
		g.block(s.Finally, "finally", s.Finally)
	})
}
