package syntax

import "strings"

// maxErrors is how many errors a file may have before the parser stops reading it.
const maxErrors = 50

// abandon is the panic that leaves a statement after an error.
type abandon struct{}

// attempt runs parse and reports whether it got to its end.
func (p *parser) attempt(parse func()) (finished bool) {
	defer func() {
		if !finished {
			if fault := recover(); fault != (abandon{}) {
				panic(fault)
			}
		}
	}()
	parse()
	return true
}

// giveUp abandons the rest of the file.
func (p *parser) giveUp() {
	p.seek(len(p.text))
	panic(abandon{})
}

// statements parses items until the end of the file or until done. An item may be nil.
//
// After an error, brackets cannot be trusted but the layout can: parsing resumes at the next line
// that is indented like the list's items. A list that shares its lines with other code, or lies
// in JSX, leaves that to the list around it, unless it is the outermost.
func (p *parser) statements(item func() Stmt, done func() bool, outermost bool) []Stmt {
	var list []Stmt
	outer, first, start := p.context, p.tok, p.tok
	for !p.attempt(func() {
		for start = p.tok; !p.at(tEOF) && !done(); start = p.tok {
			if stmt := item(); stmt != nil {
				list = append(list, stmt)
			}
		}
	}) {
		indent, leads := p.indentation(start.start)
		if !outermost && (!leads || outer.inSlot || p.at(tEOF)) {
			panic(abandon{})
		}
		if firstIndent, leads := p.indentation(first.start); leads {
			indent = min(indent, firstIndent)
		}
		p.context = outer
		p.skipStatement(start, indent, outermost)
		p.forgetEcho(start)
		p.forgetRepeat(list)
		list = append(list, &ExprStmt{Span: p.from(start.start), X: &BadExpr{p.from(start.start)}})
	}
	return list
}

// forgetEcho drops an error about the tail of a statement whose start an earlier error took.
func (p *parser) forgetEcho(start token) {
	last := len(p.diagnostics) - 1
	if last > 0 && p.errors <= maxErrors && p.diagnostics[last].Start == start.start && p.continuesStatement(start) {
		p.diagnostics = p.diagnostics[:last]
	}
}

// forgetRepeat keeps one error for a run of statements that stand among declarations.
func (p *parser) forgetRepeat(before []Stmt) {
	last := len(p.diagnostics) - 1
	if last < 1 || len(before) == 0 {
		return
	}
	d, earlier := p.diagnostics[last], p.diagnostics[last-1]
	if stmt, ok := before[len(before)-1].(*ExprStmt); ok && d.Start >= stmt.End && d.Code == codeExpectedDecl &&
		d.Help != "" && strings.HasSuffix(earlier.Help, d.Help) {
		p.diagnostics, p.errors = p.diagnostics[:last], p.errors-1
	}
}

// indentation returns the indentation of the line that holds an offset, and whether only white
// space comes before the offset on that line.
func (p *parser) indentation(at int32) (width int, leads bool) {
	line := p.text[strings.LastIndexByte(p.text[:at], '\n')+1 : at]
	width = len(line) - len(strings.TrimLeft(line, " \t"))
	return width, width == len(line)
}

// roughAfter is like after, but takes an f-string for one token.
func (p *parser) roughAfter(tok token) token {
	if tok.kind == tFString {
		_, end := scanString(p.text, int(tok.end))
		tok.end = int32(end)
	}
	return p.after(tok)
}

// skipStatement moves past the abandoned statement that starts at a token.
func (p *parser) skipStatement(tok token, indent int, outermost bool) {
	braces, blamed := 0, p.diagnostics[len(p.diagnostics)-1].Start
	for reached := p.tok.start; tok.kind != tEOF; {
		if tok.kind == tLBrace || tok.kind == tRBrace {
			braces += bracketStep[tok.kind]
		}
		last := tok
		tok = p.roughAfter(tok)
		if tok.start < reached || p.sameLine(last.end, tok.start) {
			continue
		}
		width, _ := p.indentation(tok.start)
		closesList := !outermost && width == 0 && braces <= 0 && tok.kind == tRBrace
		startsItem := width == indent && braces <= 0 && tok.start > blamed && !p.continuesStatement(tok)
		if width < indent || closesList || startsItem {
			break
		}
	}
	p.seek(int(tok.start))
}

func (p *parser) continuesStatement(tok token) bool {
	switch tok.kind {
	case tRParen, tRBracket, tRBrace, tLBrace, tElif, tElse, tExcept, tFinally, tAwaiting, tSemicolon, tSlash, tGreater:
		return true
	}
	return strings.HasPrefix(p.text[tok.start:], "</")
}

// checkBrace fails if the file ends inside a list of statements. After another error it says
// nothing: that error may well have taken the brace.
func (p *parser) checkBrace(open token) {
	if p.at(tEOF) {
		if p.errors > 0 {
			p.giveUp()
		}
		p.fail(p.spanOf(open), codeMissing, "", unmatchedBrace)
	}
}

const unmatchedBrace = "this '{' has no matching '}'"

// blameUnclosedBrace ends the parse if the first error is only the echo of a missing "}".
func (p *parser) blameUnclosedBrace() {
	if p.errors > 0 {
		return
	}
	if open, found := p.unclosedBrace(); found {
		p.report(p.spanOf(open), codeMissing, "", unmatchedBrace)
		p.giveUp()
	}
}

// unclosedBrace finds, in a file with too few closing braces, the last "{" whose body the layout
// ends before the current token: a line is indented no more than its own, and does not close it.
func (p *parser) unclosedBrace() (unclosed token, found bool) {
	type opener struct {
		tok    token
		indent int
	}
	var stack []opener
	braces, indent := 0, 0
	for last, tok := (token{}), scan(p.text, 0); ; last, tok = tok, p.roughAfter(tok) {
		if !p.sameLine(last.end, tok.start) {
			indent, _ = p.indentation(tok.start)
			for n := len(stack) - 1; n >= 0 && tok.start <= p.tok.start; n-- {
				if indent > stack[n].indent || indent == stack[n].indent && tok.kind == tRBrace {
					break
				}
				unclosed, found, stack = stack[n].tok, true, stack[:n]
			}
		}
		switch tok.kind {
		case tEOF:
			return unclosed, found
		case tLBrace:
			braces, stack = braces+1, append(stack, opener{tok, p.headIndentation(tok, indent)})
		case tRBrace:
			braces, stack = braces-1, stack[:max(0, len(stack)-1)]
			found = found && braces > 0
		case tOpenString, tOpenComment, tOpenPython:
			if tok.start == p.tok.start {
				return token{}, false
			}
		}
	}
}

// headIndentation returns the indentation of the statement that a brace belongs to. The line of
// the brace may be indented further, if it continues a long heading; then the body says more.
func (p *parser) headIndentation(brace token, lineIndent int) int {
	body := p.after(brace)
	if body.kind == tRBrace || p.sameLine(brace.end, body.start) {
		return lineIndent
	}
	bodyIndent, _ := p.indentation(body.start)
	return min(lineIndent, bodyIndent-1)
}
