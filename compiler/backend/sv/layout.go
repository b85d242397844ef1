package sv

import (
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

// A logical line may hold marks, which no literal can contain since literals escape control
// characters. "\n", a tab for each level of indentation, a line number and lineMarkEnd start a new
// line of Python that comes from that line of Jac. A stringBreak is a line end inside a docstring.
const (
	lineMarkEnd = "\x00"
	stringBreak = "\r"

	indentation = "    "
	tableWidth  = 90
)

// A piece is one item between brackets.
type piece struct {
	text string
	at   diag.Located
}

// bracketed lists pieces between brackets. It breaks lines where the source does, which keeps long
// literals readable and lets a traceback name the line of an argument.
func (g *generator) bracketed(whole diag.Located, left string, pieces []piece, right string) string {
	var b strings.Builder
	b.WriteString(left)
	span := whole.Where()
	spread := g.flat == 0 && len(pieces) > 0 && span.Source != nil && strings.Contains(span.Text(), "\n")
	firstLine := 0
	if spread {
		firstLine = lineOf(whole)
		spread = lineOf(pieces[len(pieces)-1].at) > firstLine
	}
	previous := 0
	for i, p := range pieces {
		if i > 0 {
			b.WriteByte(',')
		}
		if spread && lineOf(p.at) != previous {
			previous = lineOf(p.at)
			b.WriteString("\n\t" + strconv.Itoa(previous) + lineMarkEnd)
		} else if i > 0 {
			b.WriteByte(' ')
		}
		if spread {
			p.text = strings.ReplaceAll(p.text, "\n", "\n\t")
		}
		b.WriteString(p.text)
	}
	if spread {
		b.WriteString("\n" + strconv.Itoa(firstLine) + lineMarkEnd)
	}
	b.WriteString(right)
	return b.String()
}

func lineOf(at diag.Located) int {
	number, _ := at.Where().Position()
	return number
}

// bracketDepth returns how deeply the brackets of generated text nest.
func bracketDepth(text string) int {
	var s pythonScanner
	s.scan(text)
	return s.deepest
}

// A page is a Python file, and the table that says where each of its lines came from.
type page struct {
	text    strings.Builder
	sources []*diag.Source
	table   []string
}

// render lays out a program in the form that the runtime's jacrt.run describes.
func (g *generator) render(p *program, doc *syntax.StringLit) string {
	out := &page{sources: []*diag.Source{g.module.Files[0].Source}}
	if doc != nil {
		out.write(line{text: docstring(doc.Value)})
		out.write(line{})
	}
	for _, text := range []string{"from __future__ import annotations", "", "import jacrt"} {
		out.write(line{text: text})
	}
	if p.endpoints != "" {
		out.write(line{})
		out.write(line{text: p.endpoints})
	}
	var sectionFiles []string
	for i, s := range p.sections {
		body := p.lines[s.start:]
		if i+1 < len(p.sections) {
			body = p.lines[s.start:p.sections[i+1].start]
		}
		if i == 0 {
			body = append(p.preamble(), body...)
		}
		if body = trimGaps(body); len(body) == 0 {
			continue
		}
		out.write(line{})
		out.write(line{text: "if jacrt.section(" + strconv.Itoa(len(sectionFiles)) + "):  # " + out.fileName(s.source)})
		sectionFiles = append(sectionFiles, strconv.Itoa(out.index(s.source)))
		for _, l := range body {
			out.write(l)
		}
	}
	out.finish(sectionFiles)
	return out.text.String()
}

// preamble returns the imports and type variables that the program turned out to need.
func (p *program) preamble() []line {
	var lines []line
	for _, module := range slices.Sorted(maps.Keys(p.imports)) {
		lines = append(lines, line{text: "import " + module, indent: 1})
	}
	names := map[string][]string{}
	for _, name := range slices.Sorted(maps.Keys(p.ambient)) {
		names[ambient[name]] = append(names[ambient[name]], name)
	}
	for _, module := range slices.Sorted(maps.Keys(names)) {
		lines = append(lines, line{text: "from " + module + " import " + strings.Join(names[module], ", "), indent: 1})
	}
	for _, name := range slices.Sorted(maps.Keys(p.typeVars)) {
		lines = append(lines, line{text: name + " = TypeVar(" + quote(name) + ")", indent: 1})
	}
	return append(lines, line{})
}

func trimGaps(lines []line) []line {
	for len(lines) > 0 && lines[0].text == "" {
		lines = lines[1:]
	}
	for len(lines) > 0 && lines[len(lines)-1].text == "" {
		lines = lines[:len(lines)-1]
	}
	return lines
}

func (p *page) write(l line) {
	file, number := "", "1"
	if l.origin.Source != nil {
		number = strconv.Itoa(lineOf(l.origin))
		if index := p.index(l.origin.Source); index > 0 {
			file = strconv.Itoa(index) + ":"
		}
	}
	depth := max(l.indent, 0)
	for rest := l.text; ; {
		text, next, more := strings.Cut(rest, "\n")
		if text != "" {
			p.text.WriteString(strings.Repeat(indentation, depth))
		}
		for part := range strings.SplitSeq(text, stringBreak) {
			p.text.WriteString(part)
			p.text.WriteByte('\n')
			p.table = append(p.table, file+number)
		}
		if !more {
			return
		}
		mark := strings.TrimLeft(next, "\t")
		depth = l.indent + len(next) - len(mark)
		number, rest, _ = strings.Cut(mark, lineMarkEnd)
	}
}

func (p *page) index(source *diag.Source) int {
	if !slices.Contains(p.sources, source) {
		p.sources = append(p.sources, source)
	}
	return slices.Index(p.sources, source)
}

// fileName returns the quoted path of a source from the folder of the module's head.
func (p *page) fileName(source *diag.Source) string {
	name, err := filepath.Rel(filepath.Dir(p.sources[0].Path), source.Path)
	if err != nil {
		name = path.Base(source.Path)
	}
	return quote(filepath.ToSlash(name))
}

func (p *page) finish(sectionFiles []string) {
	if len(sectionFiles) == 0 {
		return
	}
	files := make([]string, len(p.sources))
	for i, source := range p.sources {
		files[i] = p.fileName(source)
	}
	p.write(line{})
	p.write(line{text: "# Runs the code above under the file and line numbers of its source."})
	p.table = append(p.table, "1") // for the call itself
	p.text.WriteString("jacrt.run([" + strings.Join(files, ", ") + "], [" + strings.Join(sectionFiles, ", ") + `], """`)
	width := tableWidth
	for _, entry := range p.table {
		if width += len(entry) + 1; width > tableWidth {
			p.text.WriteByte('\n')
			width = len(entry)
		} else {
			p.text.WriteByte(' ')
		}
		p.text.WriteString(entry)
	}
	p.text.WriteString("\n\"\"\")\n")
}
