package mods

import (
	"reflect"
	"slices"

	"rules_jac/compiler/syntax"
)

// Edits is all that mods have done to a program. It is applied to each file as that is parsed.
type Edits struct {
	byKey    map[key]*edit
	snippets map[string]*snippet // by the path of their source
}

// edit is what happens at one node.
type edit struct {
	before, after []*snippet // around a statement
	first, last   []*snippet // inside a block or a file
	replacement   *snippet
	removed       bool // a mark
}

func (e *Edits) at(k key) *edit {
	if e.byKey == nil {
		e.byKey = map[key]*edit{}
	}
	if e.byKey[k] == nil {
		e.byKey[k] = &edit{}
	}
	return e.byKey[k]
}

// Apply edits a file that has just been parsed. It may run for several files at once.
func (e *Edits) Apply(file *syntax.File) {
	if len(e.byKey) == 0 {
		return
	}
	syntax.Inspect(file, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.File:
			n.Body = e.filled(n, n.Body)
		case *syntax.Block:
			n.Stmts = e.filled(n, n.Stmts)
		case *syntax.SpaceBlock:
			// What stands beside "sv import …" must not become a remote import itself.
			if n.Body = e.expanded(n.Body); len(n.Body) > 1 && n.Form == syntax.PrefixForm {
				n.Body = shielded(n)
			}
		case *syntax.JSXSlot:
			n.Stmts = e.expanded(n.Stmts)
		default:
			e.replaceExprs(reflect.ValueOf(node).Elem())
		}
		return true
	})
}

// shielded puts the generated statements of a prefix marker in braces of its codespace.
func shielded(marker *syntax.SpaceBlock) []syntax.Stmt {
	body := slices.Clone(marker.Body)
	for i, stmt := range body {
		if at := stmt.Where(); at.Source != marker.Source {
			body[i] = &syntax.SpaceBlock{Span: at, Space: marker.Space, Form: syntax.BracesForm, Body: []syntax.Stmt{stmt}}
		}
	}
	return body
}

// filled returns the statements of a block or a file.
func (e *Edits) filled(holder syntax.Node, stmts []syntax.Stmt) []syntax.Stmt {
	if own := e.byKey[keyOf(holder)]; own != nil {
		stmts = slices.Concat(stmtsOf(own.first...), stmts, stmtsOf(own.last...))
	}
	return e.expanded(stmts)
}

func (e *Edits) expanded(stmts []syntax.Stmt) (result []syntax.Stmt) {
	for _, stmt := range stmts {
		own := e.byKey[keyOf(stmt)]
		if own == nil {
			result = append(result, stmt)
			continue
		}
		itself := []syntax.Stmt{stmt}
		if own.replacement != nil {
			itself = stmtsOf(own.replacement)
		}
		result = append(append(append(result, e.expanded(stmtsOf(own.before...))...), itself...), e.expanded(stmtsOf(own.after...))...)
	}
	return result
}

func stmtsOf(snippets ...*snippet) (all []syntax.Stmt) {
	for _, s := range snippets {
		stmts, _, _ := s.parse()
		all = append(all, stmts...)
	}
	return all
}

var exprType = reflect.TypeFor[syntax.Expr]()

// eachExprSlot visits the fields of a node, and the items of its lists, that can hold any expression.
func eachExprSlot(v reflect.Value, visit func(slot reflect.Value)) {
	switch {
	case v.Type() == exprType:
		if !v.IsNil() {
			visit(v)
		}
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			eachExprSlot(v.Field(i), visit)
		}
	case v.Kind() == reflect.Slice:
		for i := range v.Len() {
			eachExprSlot(v.Index(i), visit)
		}
	}
}

// replaceExprs edits the expressions that a node holds directly.
func (e *Edits) replaceExprs(node reflect.Value) {
	if decorators := decoratorsOf(node.Addr().Interface()); decorators != nil {
		*decorators = slices.DeleteFunc(*decorators, func(decorator syntax.Expr) bool {
			own := e.byKey[keyOf(decorator)]
			return own != nil && own.removed
		})
	}
	eachExprSlot(node, func(slot reflect.Value) {
		if own := e.byKey[keyOf(slot.Interface().(syntax.Expr))]; own != nil && own.replacement != nil {
			_, value, _ := own.replacement.parse()
			slot.Set(reflect.ValueOf(value))
		}
	})
}

func decoratorsOf(node any) *[]syntax.Expr {
	switch n := node.(type) {
	case *syntax.Test:
		return &n.Decorators
	case *syntax.Func, *syntax.Archetype, *syntax.Enum, *syntax.TypeAlias:
		return &headerOf(n.(syntax.Node)).Decorators
	}
	return nil
}

// categoryOf returns what may replace a part, or nil if nothing may.
func categoryOf(p *part) *category {
	if p.parent == nil {
		return nil
	}
	if _, isExpr := p.node.(syntax.Expr); isExpr {
		return expressionCategory(p)
	}
	if _, isStmt := p.node.(syntax.Stmt); !isStmt || p.kind == "ENUM_MEMBER" {
		return nil
	}
	if p.parent.parent == nil {
		return declarations
	}
	if p.parent.kind != "BLOCK" {
		return nil
	}
	return blockCategory(p.parent)
}

func blockCategory(block *part) *category {
	switch block.parent.node.(type) {
	case *syntax.Archetype, *syntax.Enum:
		return members
	}
	return statements
}

// expressionCategory allows an expression where any other could stand too, and is not assigned to.
func expressionCategory(p *part) (c *category) {
	switch p.node.(type) {
	case *syntax.Interpolation, *syntax.Slice, *syntax.Starred, *syntax.JSXText, *syntax.JSXSlot:
		return nil
	}
	if _, inString := p.parent.node.(*syntax.FString); inString || isTarget(p) {
		return nil
	}
	syntax.Inspect(p.parent.node, func(holder syntax.Node) bool {
		eachExprSlot(reflect.ValueOf(holder).Elem(), func(slot reflect.Value) {
			if slot.Interface() == any(p.node) {
				c = expression
			}
		})
		return holder == p.parent.node || kindOf(holder) == ""
	})
	return c
}

func isTarget(p *part) bool {
	e, _ := p.node.(syntax.Expr)
	switch n := p.parent.node.(type) {
	case *syntax.Assign:
		return slices.Contains(n.Targets, e)
	case *syntax.AugAssign:
		return n.Target == e
	case *syntax.For:
		return n.Target == e
	case *syntax.Walrus:
		return n.Target == e
	case *syntax.Delete:
		return true
	case *syntax.With:
		return slices.ContainsFunc(n.Items, func(item syntax.WithItem) bool { return item.Target == e })
	case *syntax.Comprehension:
		return slices.ContainsFunc(n.Clauses, func(clause *syntax.Clause) bool { return clause.Target == e })
	case *syntax.TupleLit, *syntax.ListLit, *syntax.Starred:
		return isTarget(p.parent)
	}
	return false
}
