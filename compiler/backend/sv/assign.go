package sv

import (
	"slices"
	"strings"

	"rules_jac/compiler/syntax"
)

func (g *generator) assign(s *syntax.Assign) {
	value := ""
	if s.Value != nil {
		value = " = " + g.value(s.Value)
	}
	targets := make([]string, len(s.Targets))
	for i, target := range s.Targets {
		targets[i] = g.target(target)
	}
	switch {
	case s.Type != nil && len(targets) == 1 && g.canAnnotate(s.Targets[0]):
		g.emit(s, targets[0]+": "+g.annotation(s.Type)+value)
	case s.Value != nil:
		g.emit(s, strings.Join(targets, " = ")+value)
	}
}

// canAnnotate reports whether Python lets the target have a type.
func (g *generator) canAnnotate(target syntax.Expr) bool {
	name, ok := target.(*syntax.Name)
	return !ok || g.scope.names[name.ID]&(global|nonlocal) == 0
}

// target translates what is assigned, and binds its names.
func (g *generator) target(expr syntax.Expr) string {
	switch e := expr.(type) {
	case *syntax.Name:
		return g.bind(e, variable)
	case *syntax.Attr:
		if !e.Optional && e.Name.ID != "__debug__" {
			if owner := g.scope.owner; owner != nil && isWord(e.X, "self") && !slices.Contains(g.attributes[owner.body], e.Name.ID) {
				g.attributes[owner.body] = append(g.attributes[owner.body], e.Name.ID)
			}
			return g.expr(e)
		}
	case *syntax.Index:
		if !e.Optional {
			return g.expr(e)
		}
	case *syntax.Starred:
		return "*" + g.target(e.X)
	case *syntax.TupleLit:
		return g.tuple(e, g.targets(e.Items))
	case *syntax.ListLit:
		return g.bracketed(e, "[", g.targets(e.Items), "]")
	}
	return g.invalid(expr, codeBadTarget, "this cannot be assigned")
}

func (g *generator) targets(items []syntax.Expr) []piece {
	pieces := make([]piece, len(items))
	for i, item := range items {
		pieces[i] = piece{g.target(item), item}
	}
	return pieces
}

// loopTarget is a target without the parentheses that a for does not need.
func (g *generator) loopTarget(e syntax.Expr) string {
	g.flat++
	text := g.target(e)
	g.flat--
	if tuple, ok := e.(*syntax.TupleLit); ok && len(tuple.Items) > 1 {
		return text[1 : len(text)-1]
	}
	return text
}

// delete also takes a node or an edge out of its graph.
func (g *generator) delete(expr syntax.Expr) {
	switch e := expr.(type) {
	case *syntax.TupleLit:
		g.deleteEach(e.Items)
	case *syntax.ListLit:
		g.deleteEach(e.Items)
	case *syntax.Name:
		value := g.name(e)
		g.emit(e, g.runtime("ops", "destroy(")+value+")")
		if value == identifier(e.ID) {
			g.emit(e, "del "+g.bind(e, variable))
		}
	case *syntax.Attr:
		g.emit(e, g.runtime("ops", "del_attr(")+g.expr(e.X)+", "+quote(g.mangled(e.Name.MemberID()))+")")
	case *syntax.Index:
		g.emit(e, g.runtime("ops", "del_item(")+g.expr(e.X)+", "+g.key(e.Index)+")")
	case *syntax.EdgeRef, *syntax.Filtered:
		g.emit(e, g.runtime("ops", "destroy(*")+g.expr(e)+")")
	case *syntax.Disconnect:
		g.emit(e, g.expr(e))
	default:
		g.diags.Add(e, codeBadTarget, "this cannot be deleted")
	}
}

func (g *generator) deleteEach(items []syntax.Expr) {
	for _, item := range items {
		g.delete(item)
	}
}
