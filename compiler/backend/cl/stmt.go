package cl

import (
	"fmt"

	"rules_jac/compiler/internal/work"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

func (f *function) statements(stmts []ir.Stmt) []string {
	var lines []string
	for _, s := range stmts {
		if line := f.statement(s); line != "" {
			lines = append(lines, f.mark(s)+line)
		}
	}
	return lines
}

func (f *function) block(stmts []ir.Stmt) string { return braced(f.statements(stmts)) }

func (f *function) statement(s ir.Stmt) string {
	defer work.Blame(s)
	switch s := s.(type) {
	case *ir.Eval, *ir.Assign:
		if text := f.simple(s); text != "" {
			return text + ";"
		}
		return ""
	case *ir.If:
		return f.ifStatement(s)
	case *ir.Block:
		return f.labelled(&jump{label: s.Label}, func() string { return f.block(s.Body) })
	case *ir.While:
		return f.whileLoop(s)
	case *ir.ForRange:
		return f.labelled(&jump{label: s.Label, loop: true}, func() string { return f.rangeLoop(s) })
	case *ir.ForEach:
		return f.labelled(&jump{label: s.Label, loop: true}, func() string { return f.eachLoop(s) })
	case *ir.Break:
		return f.jumpTo("break", s.Label)
	case *ir.Continue:
		return f.jumpTo("continue", s.Label)
	case *ir.Return:
		if f.returnsNothing(s) {
			return "return;"
		}
		return "return " + f.expr(s.Value).text + ";"
	case *ir.Raise:
		return "throw " + f.expr(s.Value).text + ";"
	case *ir.Try:
		return f.try(s)
	case *ir.Finally:
		return f.finally(s)
	case *ir.DeclareState:
		return f.declareState(s)
	case *ir.Effect:
		return f.effect(s)
	}
	panic(fmt.Sprintf("the client backend met %T", s))
}

// returnsNothing reports whether a return gives undefined. In untyped code None does, because that
// may be a callback: React would take null for an effect's clean-up.
func (f *function) returnsNothing(s *ir.Return) bool {
	if s.Value == nil {
		return true
	}
	constant, ok := widened(s.Value).(*ir.Const)
	return ok && constant.Value == nil && (f.fn.Symbol.Local || f.fn.Symbol.Sig.Result == types.Any)
}

// simple writes an Eval or an Assign without its semicolon. It is empty if there is nothing to do.
func (f *function) simple(s ir.Stmt) string {
	if assign, ok := s.(*ir.Assign); ok {
		return unambiguous(f.assignment(assign))
	}
	switch x := s.(*ir.Eval).X.(type) {
	case *ir.Const, *ir.LocalRef:
		return ""
	case *ir.Builtin:
		return unambiguous(f.mark(x) + f.builtin(x).text)
	default:
		return unambiguous(f.expr(x).text)
	}
}

func (f *function) assignment(s *ir.Assign) string {
	if ref, ok := s.Value.(*ir.LocalRef); ok && f.nest.becomes[ref.Var] != nil && f.nest.usages[ref.Var].last == ir.Stmt(s) {
		return ""
	}
	if isPythonOperation(s.Place) {
		return f.localPlace(s, s.Place.(*ir.LocalRef).Var).text + " = " + f.pythonOperation(s.Value).text
	}
	value := f.expr(s.Value)
	var place code
	switch target := s.Place.(type) {
	case *ir.LocalRef:
		place = f.localPlace(s, target.Var)
	case *ir.GlobalRef:
		if f.unsure[target.Var] && types.Assignable(types.None, target.T) && !isSteady(s.Value, nil) {
			value = code{value.at(levelBitOr) + " ?? null", levelAssign} // undefined means that it has no value
		}
		place = f.globalPlace(s, target.Var)
	case *ir.Field:
		place = f.expr(target.X).member(memberName(target.Var.Name))
	case *ir.DynamicMember:
		place = f.expr(target.X).member(target.Name)
	case *ir.Item:
		setter := "setAnyItem"
		switch target.X.Type().Kind() {
		case types.ListKind:
			setter = "setItem"
		case types.DictKind:
			setter = "setDictItem"
		case types.StrKind, types.BytesKind, types.SequenceKind:
			setter = "refuseItem"
		}
		return f.core(setter).call(f.expr(target.X), f.expr(target.Key), value).text
	}
	return place.text + " = " + value.text
}

func (f *function) localPlace(s *ir.Assign, v *ir.Local) code {
	switch {
	case v.State:
		return f.cell(v).member("value")
	case !f.nest.declaredBy[s]:
		return f.local(v)
	case f.nest.isConstant(v):
		return atom("const " + f.local(v).text)
	}
	return atom("let " + f.local(v).text)
}

func (f *function) globalPlace(s *ir.Assign, v *types.Var) code {
	switch {
	case f.declaring[s] != nil:
		delete(f.unsure, v) // what is written from here on runs later
		return atom(f.exported(v) + "let " + f.symbol(v).text)
	case v.Class == nil && f.symbols[v] == "":
		return f.imported(f.moduleDependency(v.Module), settersExport, settersExport).member(v.Name)
	}
	return f.symbol(v)
}

func (f *function) ifStatement(s *ir.If) string {
	next := elseIf(s)
	if len(s.Then) == 0 && len(s.Else) > 0 && next == nil {
		return "if (" + f.test(negation(s.Cond)).text + ") " + f.block(s.Else)
	}
	text := "if (" + f.test(s.Cond).text + ") " + f.block(s.Then)
	if len(s.Else) == 0 {
		return text
	}
	if next != nil {
		return text + " else " + f.mark(next) + f.ifStatement(next)
	}
	return text + " else " + f.block(s.Else)
}

// elseIf returns the If that is all of another's Else, or nil.
func elseIf(s *ir.If) (next *ir.If) {
	if len(s.Else) == 1 {
		next, _ = s.Else[0].(*ir.If)
	}
	return next
}

func (f *function) try(s *ir.Try) string {
	body, caught := f.block(s.Body), f.local(s.Caught)
	thrown := caught
	if !f.nest.isBoundLocally(s.Caught) {
		thrown = atom(f.localName("thrown"))
	}
	handler := append([]string{caught.text + " = " + f.core("caught").call(thrown).text + ";"}, f.statements(s.Handler)...)
	return "try " + body + " catch (" + thrown.text + ") " + braced(handler)
}

func (f *function) finally(s *ir.Finally) string {
	if len(s.Body) == 1 {
		if inner, ok := s.Body[0].(*ir.Try); ok {
			return f.try(inner) + " finally " + f.block(s.Cleanup)
		}
	}
	return "try " + f.block(s.Body) + " finally " + f.block(s.Cleanup)
}
