// Package diag holds source positions and the diagnostics that point at them.
package diag

import (
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// Source is the decoded text of one file.
type Source struct {
	Path string // as shown to the user
	Text string // UTF-8 with "\n" line ends

	once       sync.Once
	lineStarts []int32
}

// NewSource wraps text that is already decoded.
func NewSource(path, text string) *Source { return &Source{Path: path, Text: text} }

// Span is a range of bytes in a source. The zero Span has no position.
type Span struct {
	Source     *Source
	Start, End int32
}

// Where returns the span itself, so that whatever embeds a Span is Located.
func (s Span) Where() Span { return s }

// Located is anything with a place in the source.
type Located interface{ Where() Span }

// Text returns the source text that the span covers.
func (s Span) Text() string { return s.Source.Text[s.Start:s.End] }

// Position returns the line and column of the span's start, from 1, counting code points.
func (s Span) Position() (line, column int) {
	if s.Source == nil {
		return 0, 0
	}
	starts := s.Source.lines()
	line = sort.Search(len(starts), func(i int) bool { return starts[i] > s.Start })
	return line, utf8.RuneCountInString(s.Source.Text[starts[line-1]:s.Start]) + 1
}

func (s *Source) lines() []int32 {
	s.once.Do(func() {
		s.lineStarts = append(s.lineStarts, 0)
		for at := 0; ; {
			next := strings.IndexByte(s.Text[at:], '\n')
			if next < 0 {
				return
			}
			at += next + 1
			s.lineStarts = append(s.lineStarts, int32(at))
		}
	})
	return s.lineStarts
}
