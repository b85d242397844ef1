package syntax

import (
	"golang.org/x/text/unicode/norm"

	"rules_jac/compiler/diag"
)

// The limits on a tree's depth, which let every later pass recurse freely.
const (
	// MaxNesting is how deep blocks, brackets, elements and operands may lie inside each other.
	MaxNesting = 500
	// MaxChain is how many operators, calls, elif arms, cases or handlers may be applied one on top of another.
	MaxChain = 5000
)

// Parse parses a file. The tree is never nil: a statement with an error is replaced by one that
// holds a BadExpr. Call Validate on a tree without errors before giving it a meaning.
func Parse(src *diag.Source) (*File, diag.List) {
	p := &parser{src: src, text: src.Text, context: context{fieldBrackets: -1, slotStatement: -1}}
	file := &File{Span: p.span(0, int32(len(p.text)))}
	p.seek(0)
	file.Doc = p.doc()
	file.Body = p.statements(p.declaration, func() bool { return false }, true)
	file.flaws = p.flaws
	return file, p.diagnostics
}

type parser struct {
	src  *diag.Source
	text string
	tok  token
	end  int32 // of the last token consumed
	context

	diagnostics diag.List
	flaws       diag.List // for Validate to report
	errors      int
	unnamed     int // abilities without a name so far

	names batch[Name]
	args  batch[Arg]
}

// batch allocates the commonest nodes many at a time.
type batch[T any] []T

func (b *batch[T]) take() *T {
	if len(*b) == 0 {
		*b = make([]T, 32)
	}
	node := &(*b)[0]
	*b = (*b)[1:]
	return node
}

// context is the state that follows the nesting, and that recovery from an error restores.
type context struct {
	nesting       int
	chain         int      // the longest chain in the operands parsed so far
	brackets      int      // open brackets
	fieldBrackets int      // open brackets around the innermost f-string field
	inSlot        bool     // inside the statements of a JSX slot
	slotStatement int32    // where the innermost statement of a slot starts
	elements      []string // the names of the open elements
	owner         string   // the innermost archetype's name
}

var bracketStep = [256]int{tLParen: 1, tLBracket: 1, tLBrace: 1, tRParen: -1, tRBracket: -1, tRBrace: -1}

// next consumes the current token and returns it.
func (p *parser) next() token {
	tok := p.tok
	p.brackets += bracketStep[tok.kind]
	p.seek(int(tok.end))
	return tok
}

// seek goes on from an offset, as if a token ended there.
func (p *parser) seek(at int) {
	p.end = int32(at)
	p.tok = scan(p.text, at)
}

func (p *parser) after(tok token) token { return scan(p.text, int(tok.end)) }

func (p *parser) peek() kind { return p.after(p.tok).kind }

func (p *parser) at(k kind) bool { return p.tok.kind == k }

func (p *parser) accept(k kind) bool {
	if p.tok.kind != k {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(k kind) token {
	if p.tok.kind != k {
		p.missing(k)
	}
	return p.next()
}

func (p *parser) spell(tok token) string { return p.text[tok.start:tok.end] }

func (p *parser) span(start, end int32) diag.Span {
	return diag.Span{Source: p.src, Start: start, End: end}
}

func (p *parser) spanOf(tok token) diag.Span { return p.span(tok.start, tok.end) }

// from returns the span from start to the end of the last token consumed.
func (p *parser) from(start int32) diag.Span { return p.span(start, max(start, p.end)) }

// enter starts a nested construct. Pass its result to leave.
func (p *parser) enter() (outerChain int) {
	p.nest()
	outerChain, p.chain = p.chain, 0
	return outerChain
}

// nest counts a level of nesting. Each clause of a comprehension and each item of a with is one too.
func (p *parser) nest() {
	if p.nesting++; p.nesting > MaxNesting {
		p.tooDeep("this code is nested more than %d levels deep", MaxNesting)
	}
}

func (p *parser) leave(outerChain int) {
	p.nesting--
	p.chain = max(p.chain, outerChain)
}

// link counts a node that was put on top of what has been parsed since enter.
func (p *parser) link() {
	if p.chain++; p.chain > MaxChain {
		p.tooDeep("this chain has more than %d links", MaxChain)
	}
}

// links counts items that stand side by side, but are tried one after the other, like the cases of a match.
func (p *parser) links(count int) {
	for range count - 1 {
		p.link()
	}
}

// more steps to the next item of a list whose items are separated by commas and which may end
// in one. At the closer it consumes it and reports false.
func (p *parser) more(closer kind) bool {
	if !p.at(closer) && !p.accept(tComma) {
		p.missingInList(closer)
	}
	return !p.accept(closer)
}

// word consumes a name or a keyword, as a name.
func (p *parser) word() *Name {
	if !p.tok.kind.isWord() {
		p.expected(codeExpectedName, "a name", "")
	}
	return p.nameOf(p.next())
}

// name consumes a name that is no keyword.
func (p *parser) name() *Name {
	if p.tok.kind > tName {
		p.keywordAsName()
	}
	return p.word()
}

func (p *parser) nameOf(tok token) *Name {
	name := p.names.take()
	name.Span, name.ID = p.spanOf(tok), p.spell(tok)
	if name.ID[0] == '`' {
		name.ID, name.Escaped = name.ID[1:], true
	}
	// As in Python, an accent is the same whether it is saved with its letter or after it.
	if norm.NFKC.QuickSpanString(name.ID) < len(name.ID) {
		if name.ID = norm.NFKC.String(name.ID); !startsWord(name.ID, 0) || wordEnd(name.ID, 0) < len(name.ID) {
			p.report(name, codeBadChar, "", "'%s' holds a character that cannot be part of a name", name.Text())
		}
	}
	return name
}

// words parses a dotted name.
func (p *parser) words() []*Name {
	names := []*Name{p.word()}
	for p.accept(tDot) {
		names = append(names, p.word())
	}
	return names
}
