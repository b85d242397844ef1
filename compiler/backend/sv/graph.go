package sv

import (
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

// filterItem is the parameter of the function that a filter becomes.
const filterItem = "_item"

var arrows = [...]string{syntax.Outgoing: `"-->"`, syntax.Incoming: `"<--"`, syntax.Both: `"<-->"`}

func (g *generator) graphExpr(expr syntax.Expr) string {
	switch e := expr.(type) {
	case *syntax.Connect:
		return g.connect(e)
	case *syntax.Disconnect:
		return g.runtime("graph", "disconnect(") + g.expr(e.X) + ", " + g.expr(e.Y) + ", " + g.hop(e.Hop) + ")"
	case *syntax.EdgeRef:
		return g.edgeRef(e, "edges")
	case *syntax.Spawn:
		return g.runtime("walk", "spawn(") + g.expr(e.X) + ", " + g.expr(e.Y) + ")"
	case *syntax.Filtered:
		if e.X == nil {
			return "(" + g.predicate(e.Filter) + ")"
		}
		return g.runtime("ops", "where(") + g.expr(e.X) + ", " + g.predicate(e.Filter) + ")"
	case *syntax.AssignEach:
		pieces := append([]piece{{g.expr(e.X), e.X}}, g.arguments(e.Fields)...)
		return g.runtime("ops", "assign_each") + g.bracketed(e, "(", pieces, ")")
	}
	return g.invalid(expr, codeMisplaced, "this expression is not valid here")
}

func (g *generator) connect(e *syntax.Connect) string {
	args := []string{g.expr(e.X), g.expr(e.Y)}
	if e.Direction == syntax.Incoming {
		args[0], args[1] = args[1], args[0]
	}
	if e.Edge != nil {
		args = append(args, g.expr(e.Edge))
	}
	if len(e.Fields) > 0 {
		pieces := make([]piece, len(e.Fields))
		for i, f := range e.Fields {
			if f.Name == nil || f.Value == nil {
				return g.invalid(f, codeBadTarget, "an edge's field is set with name=value")
			}
			pieces[i] = piece{quote(f.Name.ID) + ": " + g.expr(f.Value), f}
		}
		args = append(args, "fields="+g.bracketed(e, "{", pieces, "}"))
	}
	if e.Direction == syntax.Both {
		args = append(args, "undirected=True")
	}
	return g.runtime("graph", "connect(") + strings.Join(args, ", ") + ")"
}

// edgeRef follows the hops. For [edge …] the last one calls the runtime function onEdges.
func (g *generator) edgeRef(e *syntax.EdgeRef, onEdges string) string {
	var text string
	if e.Origin != nil {
		text = g.expr(e.Origin)
	} else {
		text = g.currentPlace(e)
	}
	for i, hop := range e.Hops {
		function := "nodes"
		if e.Edges && i == len(e.Hops)-1 {
			function = onEdges
		}
		text = g.runtime("graph", function) + "(" + text + ", " + g.hop(hop) + ")"
	}
	if e.Async {
		return g.runtime("graph", "ready(") + text + ")"
	}
	return text
}

func (g *generator) currentPlace(at diag.Located) string {
	id := "self"
	if owner := g.scope.owner; owner != nil && owner.kind == syntax.WalkerKind || g.find("self") == 0 && g.find("here") != 0 {
		id = "here"
	}
	g.use(id, at.Where())
	return id
}

func (g *generator) hop(h *syntax.Hop) string {
	text := arrows[h.Direction]
	if h.Edge != nil {
		text += ", edge=" + g.typeOrPredicate(h.Edge)
	}
	if h.Node != nil {
		text += ", node=" + g.typeOrPredicate(h.Node)
	}
	if h.Target != nil {
		text += ", among=" + g.expr(h.Target)
	}
	return text
}

func (g *generator) typeOrPredicate(f *syntax.Filter) string {
	if len(f.Tests) == 0 {
		return g.optional(f.Type, "None")
	}
	return g.predicate(f)
}

func (g *generator) predicate(f *syntax.Filter) string {
	var tests []string
	g.within(lambdaScope, func() {
		if f.Type != nil {
			tests = append(tests, "isinstance("+filterItem+", "+g.expr(f.Type)+")")
		}
		for _, test := range f.Tests {
			g.filterField = test.(*syntax.Compare).Operands[0].(*syntax.Name)
			tests = append(tests, g.operand(test, precNot))
		}
	})
	return lambdaText([]string{filterItem}, strings.Join(tests, " and "))
}

func (g *generator) visit(s *syntax.Visit) {
	call := g.runtime("walk", "visit(")
	if ref, ok := s.Target.(*syntax.EdgeRef); ok {
		call += g.edgeRef(ref, "route")
	} else {
		call += g.expr(s.Target)
	}
	if s.At != nil {
		call += ", at=" + g.expr(s.At)
	}
	if s.Else == nil {
		g.emit(s, call+")")
	} else {
		g.block(s, "if not "+call+")", s.Else)
	}
}

func (g *generator) typedBlock(s *syntax.TypedBlock) {
	counterpart := g.scope.owner.counterpart()
	g.use(counterpart, s.Span)
	g.block(s, "if isinstance("+counterpart+", "+g.expr(s.Type)+")", s.Body)
}
