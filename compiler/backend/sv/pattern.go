package sv

import (
	"maps"
	"slices"
	"strings"

	"rules_jac/compiler/syntax"
)

// captures is the set of names that a pattern binds.
type captures map[string]bool

func (g *generator) match(s *syntax.Match) {
	g.suite(s, "match "+g.expr(s.Subject), func() {
		for i, c := range s.Cases {
			header := "case " + g.pattern(c.Pattern, captures{})
			if c.Guard != nil {
				header += " if " + g.operand(c.Guard, precWalrus)
			} else if i < len(s.Cases)-1 && matchesAll(c.Pattern) {
				g.diags.Add(c.Pattern, codeBadPattern, "this case matches everything, so it must be the last")
			}
			g.block(c, header, c.Body)
		}
	})
}

func matchesAll(pattern syntax.Pattern) bool {
	switch p := pattern.(type) {
	case *syntax.CapturePattern:
		return p.Pattern == nil || matchesAll(p.Pattern)
	case *syntax.OrPattern:
		return slices.ContainsFunc(p.Alternatives, matchesAll)
	}
	return false
}

func (g *generator) pattern(pattern syntax.Pattern, seen captures) string {
	switch p := pattern.(type) {
	case *syntax.ValuePattern:
		return g.patternValue(p.Value)
	case *syntax.CapturePattern:
		if p.Pattern == nil {
			return g.capture(p.Name, seen)
		}
		inner := g.closedPattern(p.Pattern, seen)
		if p.Name == nil || p.Name.ID == "_" {
			return inner
		}
		return inner + " as " + g.capture(p.Name, seen)
	case *syntax.OrPattern:
		return g.orPattern(p, seen)
	case *syntax.StarPattern:
		return "*" + g.capture(p.Name, seen)
	case *syntax.SequencePattern:
		return "[" + strings.Join(g.patterns(p.Items, seen), ", ") + "]"
	case *syntax.MappingPattern:
		return g.mappingPattern(p, seen)
	}
	return g.classPattern(pattern.(*syntax.ClassPattern), seen)
}

func (g *generator) patterns(list []syntax.Pattern, seen captures) []string {
	texts := make([]string, len(list))
	for i, p := range list {
		texts[i] = g.pattern(p, seen)
	}
	return texts
}

// closedPattern puts "pattern as name" in parentheses.
func (g *generator) closedPattern(pattern syntax.Pattern, seen captures) string {
	text := g.pattern(pattern, seen)
	if p, ok := pattern.(*syntax.CapturePattern); ok && p.Pattern != nil {
		return "(" + text + ")"
	}
	return text
}

func (g *generator) capture(name *syntax.Name, seen captures) string {
	if name == nil || name.ID == "_" {
		return "_"
	}
	if seen[name.ID] {
		g.diags.Add(name, codeBadPattern, "the pattern binds '%s' twice", name.ID)
	}
	seen[name.ID] = true
	return g.bind(name, variable)
}

func (g *generator) patternValue(e syntax.Expr) string {
	if text, ok := constant(e); ok {
		return text
	}
	if text := g.expr(e); isPatternName(text) && strings.Contains(text, ".") {
		return text
	}
	return g.invalid(e, codeBadPattern, "a pattern can compare only with a literal or a dotted name")
}

// isPatternName reports whether text is a dotted name that does not start with the wildcard.
func isPatternName(text string) bool { return isDottedName(text) && !strings.HasPrefix(text+".", "_.") }

func (g *generator) orPattern(p *syntax.OrPattern, seen captures) string {
	texts := make([]string, len(p.Alternatives))
	before := maps.Clone(seen)
	for i, alternative := range p.Alternatives {
		own := seen
		if i > 0 {
			own = maps.Clone(before)
		}
		texts[i] = g.closedPattern(alternative, own)
		if !maps.Equal(own, seen) {
			g.diags.Add(alternative, codeBadPattern, "every alternative must bind the same names")
		}
		if i < len(texts)-1 && matchesAll(alternative) {
			g.diags.Add(alternative, codeBadPattern, "this alternative matches everything, so it must be the last")
		}
	}
	return strings.Join(texts, " | ")
}

func (g *generator) mappingPattern(p *syntax.MappingPattern, seen captures) string {
	var texts []string
	keys := map[any]bool{}
	for i, key := range p.Keys {
		text := g.patternValue(key)
		if identity := keyIdentity(key, text); keys[identity] {
			g.diags.Add(key, codeBadPattern, "the pattern has the key %s twice", text)
		} else {
			keys[identity] = true
		}
		texts = append(texts, text+": "+g.pattern(p.Values[i], seen))
	}
	if rest := g.capture(p.Rest, seen); rest != "_" {
		texts = append(texts, "**"+rest)
	}
	return "{" + strings.Join(texts, ", ") + "}"
}

// keyIdentity returns the same value for keys that Python finds equal, such as 1, 0x1 and 1.0.
func keyIdentity(key syntax.Expr, text string) any {
	switch k := key.(type) {
	case *syntax.FloatLit:
		return k.Value()
	case *syntax.IntLit:
		if value, accuracy := k.Value().Float64(); accuracy == 0 {
			return value
		}
	case *syntax.Unary:
		if value, ok := keyIdentity(k.X, text).(float64); ok {
			return -value
		}
	}
	return text
}

func (g *generator) classPattern(p *syntax.ClassPattern, seen captures) string {
	class := g.expr(p.Class)
	if !isPatternName(class) {
		g.diags.Add(p.Class, codeBadPattern, "a class pattern starts with the name of a type")
	}
	texts := g.patterns(p.Positional, seen)
	for i, name := range p.Names {
		if name.ID == "_" {
			g.diags.Add(name, codeBadPattern, "a pattern cannot test an attribute named '_'")
		}
		texts = append(texts, g.assignable(name)+"="+g.pattern(p.Named[i], seen))
	}
	return class + "(" + strings.Join(texts, ", ") + ")"
}
