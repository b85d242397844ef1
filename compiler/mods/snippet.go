package mods

import (
	"fmt"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

// category is where a piece of code may stand. It is parsed between a frame's two halves.
type category struct {
	name        string // in the SDK
	open, close string
}

var (
	declarations = &category{"Declarations", "sv {\n", "\n}"}
	members      = &category{"Members", "obj Frame {\n", "\n}"}
	statements   = &category{"Statements", "def frame {\n", "\n}"}
	expression   = &category{"Expression", "glob frame = (\n", "\n);"}
)

// snippet is code that a mod has contributed.
type snippet struct {
	mod      string
	category *category
	source   *diag.Source
	origin   diag.Span // what it was made for
}

// parse returns a new tree each time, since later phases may change one.
func (s *snippet) parse() (stmts []syntax.Stmt, value syntax.Expr, diags diag.List) {
	file, diags := syntax.Parse(s.source)
	if !diags.HasErrors() {
		diags = syntax.Validate(file)
	}
	if diags.HasErrors() {
		return nil, nil, diags
	}
	switch frame := file.Body[0].(type) {
	case *syntax.SpaceBlock:
		stmts = frame.Body
	case *syntax.Archetype:
		stmts = frame.Body.Stmts
	case *syntax.Func:
		stmts = frame.Body.Stmts
	case *syntax.Glob:
		value = frame.Vars[len(frame.Vars)-1].Value
	}
	if len(file.Body) > 1 {
		diags.Add(file.Body[1], codeBadCode, "it closes a bracket that it did not open")
	}
	return stmts, value, diags
}

// check reports code that is not of its category.
func (s *snippet) check() (diags diag.List) {
	_, _, found := s.parse()
	for _, d := range found {
		if d.IsError() {
			diags.Add(s.origin, codeBadCode, "mod %s made malformed %s for this: %s", s.mod, s.category.name, d.Message).Help = s.quote(d.Span)
			break
		}
	}
	return diags
}

// quote shows the line of the snippet that a span starts in.
func (s *snippet) quote(at diag.Span) string {
	line, _ := at.Position()
	lines := strings.Split(s.source.Text, "\n")
	return "the code is: " + strings.TrimSpace(lines[min(max(line-1, 1), len(lines)-2)])
}

func (e *Edits) newSnippet(mod string, c *category, text string, origin diag.Span) *snippet {
	if e.snippets == nil {
		e.snippets = map[string]*snippet{}
	}
	path := fmt.Sprintf("%s<generated %d>", origin.Source.Path, len(e.snippets)+1)
	text = strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "\r\n", "\n")
	s := &snippet{mod, c, diag.NewSource(path, c.open+text+c.close), origin}
	e.snippets[path] = s
	return s
}

// Attribute moves the diagnostics in generated code to what that was made for, and names the mod.
// The receiver may be nil.
func (e *Edits) Attribute(diags diag.List) diag.List {
	if e == nil {
		return diags
	}
	moved := make(diag.List, len(diags))
	for i, d := range diags {
		for d.Source != nil && e.snippets[d.Source.Path] != nil {
			s := e.snippets[d.Source.Path]
			d = &diag.Diagnostic{
				Span: s.origin, Code: d.Code, Message: fmt.Sprintf("in the code that mod %s made for this: %s", s.mod, d.Message),
				Help: strings.TrimSpace(s.quote(d.Span) + "\n" + d.Help),
			}
		}
		moved[i] = d
	}
	return moved
}
