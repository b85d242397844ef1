package diag

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// excerptReach is how many bytes of a long line are shown on each side of a diagnostic's start.
const excerptReach = 160

func (d *Diagnostic) severity() string {
	if d.IsError() {
		return "error"
	}
	return "warning"
}

// String returns the diagnostic's first line: "FILE:LINE:COL: error[CODE]: message".
func (d *Diagnostic) String() string {
	message := fmt.Sprintf("%s[%s]: %s", d.severity(), d.Code, d.Message)
	if d.Source == nil {
		return message
	}
	line, column := d.Position()
	return fmt.Sprintf("%s:%d:%d: %s", d.Source.Path, line, column, message)
}

// Text renders each diagnostic with its source line, a caret and its help.
func (l List) Text() string {
	var out strings.Builder
	for _, d := range l {
		out.WriteString(d.String() + "\n")
		if d.Source != nil && strings.TrimSpace(d.Source.Text) != "" {
			out.WriteString(excerpt(d.Span))
		}
		if d.Help != "" {
			out.WriteString("  help: " + strings.ReplaceAll(d.Help, "\n", "\n        ") + "\n")
		}
	}
	return out.String()
}

// WriteText writes what Text returns.
func (l List) WriteText(w io.Writer) error {
	_, err := io.WriteString(w, l.Text())
	return err
}

// excerpt returns the line on which the span starts, and a line of carets under the span.
func excerpt(s Span) string {
	text, start := s.Source.Text, int(s.Start)
	before := text[max(0, start-excerptReach):start]
	if i := strings.LastIndexByte(before, '\n'); i >= 0 {
		before = before[i+1:]
	} else if len(before) < start {
		before = "..." + strings.ToValidUTF8(before, "")
	}
	after, _, ended := strings.Cut(text[start:min(len(text), start+excerptReach)], "\n")
	marked := after[:min(len(after), max(0, int(s.End-s.Start)))]
	if !ended && start+len(after) < len(text) {
		after = strings.ToValidUTF8(after, "") + "..."
	}
	before = printable(before)
	carets := strings.Repeat("^", max(1, width(printable(marked))))
	return "    " + before + printable(after) + "\n    " + strings.Repeat(" ", width(before)) + carets + "\n"
}

// printable expands tabs, and replaces the characters that would move a terminal's cursor.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return utf8.RuneError
		}
		return r
	}, strings.ReplaceAll(text, "\t", "    "))
}

type jsonDiagnostic struct {
	File      string `json:"file"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"end_line"`
	EndColumn int    `json:"end_column"`
	Severity  string `json:"severity"`
	Code      Code   `json:"code"`
	Message   string `json:"message"`
	Help      string `json:"help,omitempty"`
}

// WriteJSON writes the diagnostics as one JSON array. Lines and columns count from 1, and the
// end is the place after the last character.
func (l List) WriteJSON(w io.Writer) error {
	records := make([]jsonDiagnostic, len(l))
	for i, d := range l {
		r := jsonDiagnostic{File: d.path(), Severity: d.severity(), Code: d.Code, Message: d.Message, Help: d.Help}
		r.Line, r.Column = d.Position()
		r.EndLine, r.EndColumn = Span{d.Source, d.End, d.End}.Position()
		records[i] = r
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(records)
}
