package sv

import (
	"strings"

	"rules_jac/compiler/internal/words"
	"rules_jac/compiler/syntax"
)

var pythonKeywords = words.Set(words.Python)

// unassignable are the names that Python will not bind however they are spelled.
var unassignable = words.Set("False None True __debug__")

// identifier spells a name in Python. Python finds keywords before it normalises identifiers, so a
// keyword that starts with a full-width letter is an identifier with exactly the keyword's name.
func identifier(id string) string {
	if pythonKeywords[id] {
		return string(rune(id[0])-'A'+'Ａ') + id[1:]
	}
	return id
}

func (g *generator) assignable(name *syntax.Name) string {
	if unassignable[name.ID] {
		g.diags.Add(name, codeKeywordName, "'%s' cannot be a name on the server", name.ID)
	}
	return identifier(name.ID)
}

func dotted(names []*syntax.Name) string {
	ids := make([]string, len(names))
	for i, name := range names {
		ids[i] = name.ID
	}
	return strings.Join(ids, ".")
}

// isWord reports whether an expression is the given name, written without a backtick.
func isWord(e syntax.Expr, word string) bool {
	name, ok := e.(*syntax.Name)
	return ok && name.ID == word && !name.Escaped
}

// name reads a variable.
func (g *generator) name(n *syntax.Name) string {
	if n == g.filterField {
		return filterItem + "." + identifier(n.MemberID())
	}
	if !n.Escaped {
		if text, ok := g.specialName(n); ok {
			return text
		}
	}
	g.use(n.ID, n.Span)
	if n.ID == "__debug__" {
		return n.ID
	}
	return g.assignable(n)
}

func (g *generator) specialName(n *syntax.Name) (string, bool) {
	owner := g.scope.owner
	switch n.ID {
	case "super":
		return "super()", true
	case "root":
		if g.find(n.ID)&variable == 0 {
			return g.runtime("graph", "root()"), true
		}
	case "any":
		if g.find(n.ID) == 0 {
			g.use("Any", n.Span)
			return "Any", true
		}
	case "Self":
		if owner != nil {
			return g.ownType(), true
		}
	case "here", "visitor":
		// Each side of an ability is self to itself.
		if owner != nil && owner.side() == n.ID && g.scope.self == "self" && g.find(n.ID) == 0 {
			return "self", true
		}
	}
	return "", false
}

// ownType returns what Self stands for.
func (g *generator) ownType() string {
	switch {
	case g.inType || g.scope.self == "":
		return identifier(g.scope.owner.name)
	case g.scope.self == "cls":
		return "cls"
	}
	return "self.__class__"
}

// mangled returns the attribute name that Python makes of a private name inside a class.
func (g *generator) mangled(id string) string {
	owner := g.scope.owner
	if owner == nil || !isPrivate(id) {
		return id
	}
	return "_" + strings.TrimLeft(owner.name, "_") + id
}

func isPrivate(id string) bool { return strings.HasPrefix(id, "__") && !strings.HasSuffix(id, "__") }
