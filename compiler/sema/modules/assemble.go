package modules

import (
	"cmp"
	"slices"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

// assemble fills in the module's elements from its files, the first of which is the head.
func (m *Module) assemble(parts []part, r request) (diags, advice diag.List) {
	head := parts[0]
	var folder implFolder
	for _, p := range runOrder(parts) {
		space := r.space
		if p.Variant {
			space = p.Space
		} else if head.Variant {
			space = head.Space
		}
		m.place(p.file.Body, Element{Space: space, Around: space, TestOnly: p.Role == Tests})
	}
	if !r.tests {
		m.Elements = slices.DeleteFunc(m.Elements, func(e Element) bool {
			_, isTest := e.Stmt.(*syntax.Test)
			return isTest
		})
	}
	m.Elements = folder.fold(m.Elements, parts)
	return folder.errors, folder.advice
}

// runOrder puts each variant after its impl files, and the test files last.
func runOrder(parts []part) []part {
	head := parts[0]
	rank := func(p part) int {
		if p.Role == Tests {
			return 2*len(syntax.Spaces) + 2
		}
		rank := 0
		if p.Variant && (!head.Variant || p.Space != head.Space) {
			rank = 2 * (int(p.Space) + 1)
		}
		if p.Role == Declares {
			rank++
		}
		return rank
	}
	return slices.SortedStableFunc(slices.Values(parts), func(a, b part) int { return cmp.Compare(rank(a), rank(b)) })
}

// place adds the statements as elements like the given one, and opens the codespace markers.
func (m *Module) place(stmts []syntax.Stmt, like Element) {
	for _, stmt := range stmts {
		e := like
		e.Stmt = stmt
		switch stmt := stmt.(type) {
		case *syntax.SpaceBlock:
			e.Space, e.Marked = stmt.Space, stmt.Form == syntax.PrefixForm
			if !e.Marked {
				e.Around = stmt.Space
			}
			m.place(stmt.Body, e)
			continue
		case *syntax.Import:
			if stmt.C {
				e.Space = syntax.Native
			}
		case *syntax.Test:
			e.TestOnly = true
		}
		m.Elements = append(m.Elements, e)
	}
}
