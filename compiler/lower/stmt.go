package lower

import (
	"rules_jac/compiler/internal/work"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (f *function) statements(stmts []syntax.Stmt) {
	for _, s := range stmts {
		f.stmt(s)
	}
}

// blockOf returns what lowers a block, which may be nil.
func (f *function) blockOf(block *syntax.Block) func() {
	return func() {
		if block != nil {
			f.statements(block.Stmts)
		}
	}
}

func (f *function) stmt(s syntax.Stmt) {
	defer work.Blame(s)
	defer f.moveTo(s)()
	switch s := s.(type) {
	case *syntax.ExprStmt:
		f.exprStmt(s)
	case *syntax.Assign:
		f.assign(s)
	case *syntax.AugAssign:
		f.augAssign(s)
	case *syntax.Return:
		f.returnStmt(s)
	case *syntax.Jump:
		f.jump(s)
	case *syntax.Raise:
		f.raiseStmt(s)
	case *syntax.Assert:
		f.assert(s)
	case *syntax.Delete:
		f.delete(s.Target)
	case *syntax.If:
		f.branch(f.condition(s.Cond), f.blockOf(s.Then), f.blockOf(s.Else))
	case *syntax.While:
		f.whileLoop(s.Cond, s.Body, nil, s.Else)
	case *syntax.ForTo:
		f.stmt(s.Init)
		f.whileLoop(s.Cond, s.Body, s.Step, s.Else)
	case *syntax.For:
		f.forLoop(s)
	case *syntax.Try:
		f.try(s)
	case *syntax.With:
		f.with(s, s.Items)
	case *syntax.Match:
		f.match(s)
	case *syntax.Visit:
		f.visit(s)
	case *syntax.Report:
		f.eval(f.intrinsic("report_value", types.None, f.convert(f.expr(s.Value), types.Any)))
	case *syntax.TypedBlock:
		f.typedBlock(s)
	default:
		f.declaration(s)
	}
}

func (f *function) declaration(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Func:
		f.funcDecl(s)
	case *syntax.Archetype:
		f.archetype(s)
	case *syntax.Enum:
		f.enum(s)
	case *syntax.Glob:
		f.glob(s)
	case *syntax.Has:
		f.state(s)
	case *syntax.Import:
		f.importStmt(s)
	case *syntax.Entry:
		f.entry(s)
	case *syntax.Test:
		f.test(s)
	case *syntax.InlinePython:
		f.unsupported(s, "inline Python")
	case *syntax.SpaceBlock:
		if s.Space == f.space {
			f.statements(s.Body)
		} else {
			f.unsupported(s, "a %s block inside a function", s.Space)
		}
	case *syntax.Outer, *syntax.TypeAlias, *syntax.Sem:
	default:
		f.unsupported(s, "this statement")
	}
}

func (f *function) exprStmt(s *syntax.ExprStmt) {
	switch x := s.X.(type) {
	case *syntax.EllipsisLit:
	case *syntax.Connect:
		f.connect(x)
	default:
		if f.slot != nil && isJSX(s.X) {
			f.slot.add(f, f.expr(s.X))
		} else {
			f.eval(f.expr(s.X))
		}
	}
}

func (f *function) glob(s *syntax.Glob) {
	for _, assign := range s.Vars {
		if call, ok := assign.Value.(*syntax.Call); ok && isAmbient(f.info.Uses[nameOf(call.Func)]) && nameOf(call.Func).ID == "TypeVar" {
			continue // only annotations use it
		}
		for _, target := range assign.Targets {
			if v, ok := f.info.Uses[nameOf(target)].(*types.Var); ok && v.Kind == types.GlobalVar {
				f.declareGlobal(v)
			}
		}
		f.stmt(assign)
	}
}

func (f *function) entry(s *syntax.Entry) {
	switch {
	case s.Name == nil:
		f.statements(s.Body.Stmts)
	case s.Name.ID == "__main__":
		f.when(&ir.IsMain{Typed: f.typed(types.Bool)}, f.blockOf(s.Body))
	default:
		f.when(f.relation(syntax.Eq, f.moduleName(), f.str(s.Name.ID)), f.blockOf(s.Body))
	}
}

// moduleName is the value of __name__.
func (f *function) moduleName() ir.Expr {
	return f.choose(types.Str, &ir.IsMain{Typed: f.typed(types.Bool)}, f.str("__main__"), f.str(f.module.Name))
}

func (f *function) returnStmt(s *syntax.Return) {
	switch {
	case f.slot != nil:
		if s.Value != nil {
			f.slot.add(f, f.expr(s.Value))
		}
		f.slot.exit()
	case s.Value == nil:
		f.returnValue(f.none())
	case f.fn.Symbol.Sig.Result.Kind() == types.NoneKind || f.fn.Symbol.Generator:
		f.returnValue(f.expr(s.Value))
	default:
		f.returnValue(f.flat(f.given(f.expr(s.Value), f.fn.Symbol.Sig.Result)))
	}
}

func (f *function) jump(s *syntax.Jump) {
	switch {
	case s.Kind == syntax.Skip:
		f.returnStmt(&syntax.Return{Span: s.Span})
	case s.Kind == syntax.Disengage:
		f.eval(f.intrinsic("walker_disengage", types.None, f.walker()))
		f.returnValue(f.none())
	case f.loop == nil:
		f.unsupported(s, "break or continue outside a loop")
	case s.Kind == syntax.Break:
		jump := &ir.Break{At: f.here()}
		f.loop.breaks = append(f.loop.breaks, jump)
		f.emit(jump)
	default:
		f.emit(&ir.Continue{At: f.here(), Label: f.loop.next})
	}
}

func (f *function) assert(s *syntax.Assert) {
	f.when(f.not(f.condition(s.Test)), func() {
		if s.Message == nil {
			f.raise("AssertionError")
		} else {
			f.raise("AssertionError", f.expr(s.Message))
		}
	})
}
