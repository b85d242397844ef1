// Package sourcemap writes and reads the source maps of compiled client modules.
package sourcemap

import (
	"encoding/json"
	"iter"
	"slices"
	"strings"

	"rules_jac/compiler/diag"
)

const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

type file struct {
	Version  int      `json:"version"`
	Sources  []string `json:"sources"`
	Names    []string `json:"names"`
	Mappings string   `json:"mappings"`
}

// segment is a generated column and the source, line and column that it comes from.
type segment [4]int

// Builder collects mappings in the order of the generated text. The zero value is ready.
type Builder struct {
	sources  []string
	mappings []byte
	line     int
	last     segment
}

// Add maps a generated line and column, which count from 0, to the start of a span.
func (b *Builder) Add(line, column int, origin diag.Span) {
	if line == b.line && len(b.mappings) > 0 {
		b.mappings = append(b.mappings, ',')
	}
	for ; b.line < line; b.line++ {
		b.mappings, b.last[0] = append(b.mappings, ';'), 0
	}
	source := slices.Index(b.sources, origin.Source.Path)
	if source < 0 {
		source, b.sources = len(b.sources), append(b.sources, origin.Source.Path)
	}
	originLine, originColumn := origin.Position()
	next := segment{column, source, originLine - 1, originColumn - 1}
	for i := range next {
		b.mappings = appendNumber(b.mappings, next[i]-b.last[i])
	}
	b.last = next
}

func appendNumber(out []byte, n int) []byte {
	bits := n << 1
	if n < 0 {
		bits = -n<<1 | 1
	}
	for ; bits >= 32; bits >>= 5 {
		out = append(out, digits[bits&31|32])
	}
	return append(out, digits[bits])
}

// String returns the map as JSON.
func (b *Builder) String() string {
	text, err := json.Marshal(file{3, append([]string{}, b.sources...), []string{}, string(b.mappings)})
	if err != nil {
		panic(err)
	}
	return string(text) + "\n"
}

// Origin is a place in a source file. Its line and column count from 0.
type Origin struct {
	Path         string
	Line, Column int
}

// In returns the empty span at the origin, in the text of its file.
func (o Origin) In(source *diag.Source) diag.Span {
	line, column := 0, 0
	for offset, r := range source.Text {
		if line == o.Line && (column == o.Column || r == '\n') {
			return diag.Span{Source: source, Start: int32(offset), End: int32(offset)}
		}
		if column++; r == '\n' {
			line, column = line+1, 0
		}
	}
	end := int32(len(source.Text))
	return diag.Span{Source: source, Start: end, End: end}
}

// Mapping is a generated line and column, which count from 0, and their origin.
type Mapping struct {
	Line, Column int
	Origin       Origin
}

// Mappings yields those of a map in the order of the generated text, and none of a malformed map.
func Mappings(sourceMap []byte) iter.Seq[Mapping] {
	return func(yield func(Mapping) bool) {
		var f file
		if json.Unmarshal(sourceMap, &f) != nil {
			return
		}
		var at segment
		for number, mappings := range strings.Split(f.Mappings, ";") {
			at[0] = 0
			for encoded := range strings.SplitSeq(mappings, ",") {
				if at.advance(encoded) < len(at) || at[1] < 0 || at[1] >= len(f.Sources) || at[2] < 0 || at[3] < 0 {
					continue
				}
				if !yield(Mapping{number, at[0], Origin{f.Sources[at[1]], at[2], at[3]}}) {
					return
				}
			}
		}
	}
}

// Find returns the origin of the last mapping at or before a generated place, or else of the first mapping.
func Find(sourceMap []byte, line, column int) (origin Origin, found bool) {
	for m := range Mappings(sourceMap) {
		if found && (m.Line > line || m.Line == line && m.Column > column) {
			break
		}
		origin, found = m.Origin, true
	}
	return origin, found
}

// advance adds the encoded differences to s and returns how many there were.
func (s *segment) advance(encoded string) (fields int) {
	bits, shift := 0, 0
	for i := 0; i < len(encoded) && fields < len(s); i++ {
		digit := strings.IndexByte(digits, encoded[i])
		bits, shift = bits|digit&31<<shift, shift+5
		if digit&32 == 0 {
			s[fields] += bits >> 1 * (1 - 2*(bits&1))
			fields, bits, shift = fields+1, 0, 0
		}
	}
	return fields
}
