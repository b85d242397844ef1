package flow

import (
	"slices"
	"unicode/utf8"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// characters rewrites a function so that a str which is sure to be one character is its code point
// instead, until something needs the str. A ForEach over a str then may have an int for its variable.
type characters struct {
	locals map[*ir.Local]bool
	codes  map[ir.Expr]ir.Expr // of the calls of chr that stand for those variables
}

func useCodePoints(fn *ir.Func) {
	c := &characters{locals: map[*ir.Local]bool{}, codes: map[ir.Expr]ir.Expr{}}
	for _, local := range fn.Locals {
		c.locals[local] = local.Type == types.Str && !local.Captured
	}
	narrow(fn, c.locals, c.givesCharacter)
	for _, local := range fn.Locals {
		if c.locals[local] {
			local.Type = types.Int
		}
	}
	c.statements(&fn.Body)
}

func (c *characters) givesCharacter(s ir.Stmt) bool {
	switch s := s.(type) {
	case *ir.Assign:
		return c.isCharacter(s.Value)
	case *ir.ForEach:
		return s.Source.Type() == types.Str
	}
	return false
}

func (c *characters) isCharacter(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Const:
		text, ok := e.Value.(string)
		return ok && e.T == types.Str && utf8.ValidString(text) && utf8.RuneCountInString(text) == 1
	case *ir.Item:
		return e.X.Type() == types.Str
	case *ir.LocalRef:
		return e.T == types.Str && c.locals[e.Var]
	case *ir.Seq:
		return c.isCharacter(e.Value)
	}
	return c.codes[e] != nil
}

// code returns the code point of a character whose parts have been rewritten.
func (c *characters) code(e ir.Expr) ir.Expr {
	typed := ir.Typed{Span: e.Where(), T: types.Int}
	switch e := e.(type) {
	case *ir.Const:
		first, _ := utf8.DecodeRuneInString(e.Value.(string))
		return &ir.Const{Typed: typed, Value: int64(first)}
	case *ir.Item:
		return &ir.Builtin{Typed: typed, Func: builtins.Func("ord"), Args: []ir.Expr{e}}
	case *ir.Seq:
		return &ir.Seq{Typed: typed, Stmts: e.Stmts, Value: c.code(e.Value)}
	}
	return c.codes[e]
}

func (c *characters) parts() ir.Parts { return ir.Parts{Expr: c.expr, Stmts: c.statements} }

func (c *characters) statements(body *[]ir.Stmt) {
	for _, s := range *body {
		c.parts().OfStmt(s)
		if assign, ok := s.(*ir.Assign); ok && c.codes[assign.Place] != nil {
			assign.Value, assign.Place = c.code(assign.Value), c.code(assign.Place)
		}
	}
}

func (c *characters) expr(slot *ir.Expr) {
	c.parts().OfExpr(*slot)
	switch e := (*slot).(type) {
	case *ir.LocalRef:
		if c.isCharacter(e) {
			code := &ir.LocalRef{Typed: ir.Typed{Span: e.Span, T: types.Int}, Var: e.Var}
			*slot = &ir.Builtin{Typed: e.Typed, Func: builtins.Func("chr"), Args: []ir.Expr{code}}
			c.codes[*slot] = code
		}
	case *ir.Compare:
		if e.Op != syntax.Is && e.Op != syntax.IsNot && c.isCharacter(e.X) && c.isCharacter(e.Y) {
			e.X, e.Y = c.code(e.X), c.code(e.Y)
		}
	case *ir.Builtin:
		if e.Func.Intrinsic == "ord" && slices.ContainsFunc(e.Args, c.isCharacter) {
			*slot = c.code(e.Args[0])
		}
	}
}
