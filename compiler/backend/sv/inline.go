package sv

import (
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

// inlinePython copies Python text at the current indentation. It checks only that the text ends
// where it should, so that a mistake in it cannot swallow the generated code that follows.
func (g *generator) inlinePython(s *syntax.InlinePython) {
	code := s.Code.Text()
	for word := range strings.FieldsFuncSeq(code, isNotWordRune) {
		g.inlineWords[word] = true
	}
	if strings.Contains(code, "import *") {
		g.included = true
	}
	margin, hasCode := firstMargin(code)
	if !hasCode {
		return
	}
	stringMargin := commonMargin(code)
	var scanner pythonScanner
	at := s.Code
	for text := range strings.SplitSeq(code, "\n") {
		at.End = at.Start + int32(len(text))
		trimmed := strings.TrimSpace(text)
		switch {
		case strings.ContainsAny(text, lineMarkEnd+stringBreak):
			g.diags.Add(at, codeBadPython, "Python source cannot hold this control character")
		case scanner.quote != "":
			g.lines = append(g.lines, line{strings.TrimPrefix(text, stringMargin), verbatim, at})
		case trimmed == "":
			g.gap()
		case strings.HasPrefix(trimmed, "from __future__ ") && !strings.Contains(trimmed, "("):
		case !strings.HasPrefix(text, margin) && trimmed[0] != '#' && scanner.depth == 0 && !scanner.continued:
			g.diags.Add(at, codeBadPython, "this line of Python is indented less than the first")
		default:
			g.emit(at, strings.TrimPrefix(text, margin))
		}
		if !scanner.scan(text) {
			g.diags.Add(at, codeBadPython, "this line of Python has an unmatched quote or bracket")
			return
		}
		at.Start = at.End + 1
	}
	if scanner.quote != "" || scanner.depth > 0 || scanner.continued {
		g.diags.Add(diag.Span{Source: s.Source, Start: s.Code.End, End: s.End}, codeBadPython, "the Python ends inside a string or a bracket")
	}
}

func indentOf(text string) string { return text[:len(text)-len(strings.TrimLeft(text, " \t"))] }

// firstMargin returns the indentation of the first line of code.
func firstMargin(code string) (margin string, found bool) {
	for text := range strings.SplitSeq(code, "\n") {
		if trimmed := strings.TrimSpace(text); trimmed != "" && trimmed[0] != '#' {
			return indentOf(text), true
		}
	}
	return "", false
}

// commonMargin returns the indentation that all lines share, those inside strings too.
func commonMargin(code string) string {
	margin, _ := firstMargin(code)
	for text := range strings.SplitSeq(code, "\n") {
		for strings.TrimSpace(text) != "" && !strings.HasPrefix(text, margin) {
			margin = margin[:len(margin)-1]
		}
	}
	return margin
}

// A pythonScanner follows the strings and brackets of Python text from line to line.
type pythonScanner struct {
	quote          string // the delimiter of the open string
	depth, deepest int
	continued      bool // the line ended with a backslash
}

// scan reads a line, and reports whether its quotes and brackets can be right.
func (s *pythonScanner) scan(text string) bool {
	s.continued = false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
			s.continued = i == len(text)
		case s.quote != "":
			if strings.HasPrefix(text[i:], s.quote) {
				i += len(s.quote) - 1
				s.quote = ""
			}
		case c == '#':
			return true
		case c == '"' || c == '\'':
			s.quote = text[i : i+1]
			if triple := strings.Repeat(s.quote, 3); strings.HasPrefix(text[i:], triple) {
				s.quote = triple
				i += 2
			}
		case c == '(' || c == '[' || c == '{':
			s.depth++
			s.deepest = max(s.deepest, s.depth)
		case c == ')' || c == ']' || c == '}':
			if s.depth--; s.depth < 0 {
				return false
			}
		}
	}
	return len(s.quote) != 1 || s.continued
}
