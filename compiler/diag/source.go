// Package diag holds source positions and the diagnostics that point at them.
package diag

import (
	"slices"
	"sync"
	"unicode/utf8"
)

// Source is the decoded text of one file.
type Source struct {
	Path string // as shown to the user
	Text string // UTF-8 with "\n" line ends

	once       sync.Once
	lineStarts []int32
	tailBytes  []int32 // offsets of the bytes that continue a code point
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

// To returns the span from the start of s to the end of last.
func (s Span) To(last Located) Span { return Span{s.Source, s.Start, last.Where().End} }

// Position returns the line and column of the span's start, from 1, counting code points.
// It takes logarithmic time, however long the line is.
func (s Span) Position() (line, column int) {
	if s.Source == nil {
		return 0, 0
	}
	s.Source.once.Do(s.Source.index)
	line = countBelow(s.Source.lineStarts, s.Start+1)
	start, tails := s.Source.lineStarts[line-1], s.Source.tailBytes
	return line, int(s.Start-start) - (countBelow(tails, s.Start) - countBelow(tails, start)) + 1
}

func countBelow(sorted []int32, limit int32) int {
	n, _ := slices.BinarySearch(sorted, limit)
	return n
}

func (s *Source) index() {
	s.lineStarts = []int32{0}
	for i := range len(s.Text) {
		if c := s.Text[i]; c == '\n' {
			s.lineStarts = append(s.lineStarts, int32(i+1))
		} else if !utf8.RuneStart(c) {
			s.tailBytes = append(s.tailBytes, int32(i))
		}
	}
}
