package diag

import (
	"cmp"
	"fmt"
	"slices"
)

// Code names a kind of diagnostic: "E…" for an error, "W…" for a warning.
type Code string

// Unsupported marks valid Jac that the chosen backend cannot compile.
const Unsupported Code = "E5090"

// Diagnostic is one message about a place in the source.
type Diagnostic struct {
	Span
	Code    Code
	Message string
	Help    string // what to do about it; may be empty
}

// IsError reports whether the diagnostic stops a build.
func (d *Diagnostic) IsError() bool { return d.Code[0] == 'E' }

// List collects diagnostics. The zero value is empty and ready; it is not safe for concurrent use.
type List []*Diagnostic

// Add records a diagnostic and returns it, so that the caller can set Help.
func (l *List) Add(at Located, code Code, format string, args ...any) *Diagnostic {
	d := &Diagnostic{Span: at.Where(), Code: code, Message: fmt.Sprintf(format, args...)}
	*l = append(*l, d)
	return d
}

// HasErrors reports whether any diagnostic is an error.
func (l List) HasErrors() bool {
	for _, d := range l {
		if d.IsError() {
			return true
		}
	}
	return false
}

// Sorted returns the diagnostics in order of file and place, without repeats.
func (l List) Sorted() List {
	sorted := slices.Clone(l)
	slices.SortStableFunc(sorted, compare)
	return slices.CompactFunc(sorted, func(a, b *Diagnostic) bool { return compare(a, b) == 0 })
}

func compare(a, b *Diagnostic) int {
	return cmp.Or(
		cmp.Compare(a.path(), b.path()),
		cmp.Compare(a.Start, b.Start),
		cmp.Compare(a.Code, b.Code),
		cmp.Compare(a.Message, b.Message),
	)
}

func (d *Diagnostic) path() string {
	if d.Source == nil {
		return ""
	}
	return d.Source.Path
}
