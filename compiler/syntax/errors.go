package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"rules_jac/compiler/diag"
)

// report records an error after which parsing goes on as usual.
func (p *parser) report(at diag.Located, code diag.Code, help, format string, args ...any) {
	if p.errors++; p.errors > maxErrors {
		p.diagnostics.Add(at, codeTooManyErrors, "too many errors: the rest of the file was not read")
		p.giveUp()
	}
	p.diagnostics.Add(at, code, format, args...).Help = help
}

// fail records an error and abandons the statement.
func (p *parser) fail(at diag.Located, code diag.Code, help, format string, args ...any) {
	p.blameUnclosedBrace()
	p.report(at, code, help, format, args...)
	panic(abandon{})
}

// flaw records, for Validate, an error or a warning about text that the grammar allows.
func (p *parser) flaw(at diag.Located, code diag.Code, help, format string, args ...any) {
	p.flaws.Add(at, code, format, args...).Help = help
}

func (p *parser) tooDeep(format string, limit int) {
	p.report(p.spanOf(p.tok), codeTooDeep, "move parts of it into variables or functions", format, limit)
	p.giveUp()
}

// expected fails at the current token, which is not what the grammar wants.
func (p *parser) expected(code diag.Code, what, help string) {
	p.failIfMalformed()
	if help == "" {
		help = p.foreignSyntaxHelp()
	}
	p.fail(p.spanOf(p.tok), code, help, "expected %s, found %s", what, p.describe(p.tok))
}

func (p *parser) describe(tok token) string {
	switch tok.kind {
	case tEOF:
		return "the end of the file"
	case tString, tFString:
		return "a string"
	case tPython:
		return "a block of Python"
	}
	return "'" + p.spell(tok) + "'"
}

// failIfMalformed reports the current token if it is no token at all.
func (p *parser) failIfMalformed() {
	at := p.spanOf(p.tok)
	switch p.tok.kind {
	case tBadChar:
		r, _ := utf8.DecodeRuneInString(p.spell(p.tok))
		p.fail(at, codeBadChar, badCharHelp(r), "unexpected character %#U", r)
	case tBadNumber:
		p.fail(at, codeBadNumber, "", "'%s' is not a valid number", at.Text())
	case tOpenString:
		p.fail(at, codeOpenString, "", "this string is never closed")
	case tOpenComment:
		p.fail(at, codeOpenComment, "a comment that starts with '#*' ends with '*#'", "this comment is never closed")
	case tOpenPython:
		p.fail(at, codeOpenPython, "end it with another '::py::'", "this block of Python is never closed")
	}
}

func badCharHelp(r rune) string {
	switch {
	case unicode.Is(unicode.Quotation_Mark, r):
		return `strings take straight quotes: " or '`
	case unicode.IsSpace(r):
		return "replace it with an ordinary space"
	case r == '`':
		return `a backtick only escapes a keyword; text with values in it is written f"{value}"`
	case r == '\\':
		return "a statement may go on over several lines without a backslash"
	}
	return ""
}

// foreignSyntaxHelp recognises habits from other languages at the current token.
func (p *parser) foreignSyntaxHelp() string {
	before, rest := p.text[:p.tok.start], p.text[p.tok.start:]
	switch {
	case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "/*"):
		return "a comment starts with '#', or lies between '#*' and '*#'"
	case p.at(tBang):
		return "negation is written 'not'"
	case p.at(tAssign) && strings.HasSuffix(before, "="):
		return "equality is tested with '==' and '!='"
	case strings.HasSuffix(before, "++"), strings.HasSuffix(before, "--"):
		return "count with '+= 1' or '-= 1'"
	case strings.HasSuffix(before, " ? "):
		return "a choice is written 'a if condition else b'"
	case p.at(tColon) && p.endsLine():
		return "a body goes between '{' and '}'"
	}
	return ""
}

func (p *parser) sameLine(start, end int32) bool { return !strings.Contains(p.text[start:end], "\n") }

// endsLine reports whether the current token is the last on its line.
func (p *parser) endsLine() bool { return !p.sameLine(p.tok.end, p.after(p.tok).start) }

// missing fails for want of a token.
func (p *parser) missing(k kind) {
	what := "'" + spellings[k] + "'"
	if k == tSemicolon || k.isCloser() {
		p.missingEnd(what)
	}
	p.expected(codeExpected, what, "")
}

func (p *parser) missingInList(closer kind) {
	p.missingEnd(fmt.Sprintf("',' or '%s'", spellings[closer]))
}

// missingEnd fails for want of what ends a statement or a list. When the line ends there, that
// is the place to show: the next line is innocent.
func (p *parser) missingEnd(what string) {
	p.failIfMalformed()
	switch {
	case !p.sameLine(p.end, p.tok.start) || p.at(tEOF):
		p.fail(p.span(p.end, p.end), codeMissing, "", "missing %s", what)
	case p.tok.kind.isEdge():
		p.expected(codeGraphOperand, what, "follow edges with '[a --> b]', add one with 'a ++> b', remove one with 'a del --> b'")
	}
	p.expected(codeMissing, what, "")
}

func (p *parser) keywordAsName() {
	word := p.spell(p.tok)
	p.report(p.spanOf(p.tok), codeKeywordAsName, "choose another name, or write `"+word, "'%s' is a keyword and cannot be a name here", word)
}

// foreignWordHelp says what Jac has in place of a word that starts statements in other languages.
func foreignWordHelp(word string) string {
	switch word {
	case "pass":
		return "Jac has no 'pass': leave the braces empty"
	case "let", "var", "const":
		return "a variable needs no keyword in a function, and 'glob' at the top of a file"
	case "function", "fn", "func":
		return "a function is declared with 'def'"
	case "from":
		return "write 'import from module { name }'"
	case "catch":
		return "exceptions are caught with 'except'"
	case "throw":
		return "exceptions are thrown with 'raise'"
	case "enum":
		return "an enum is declared at the top of a file or in an archetype"
	case "pub", "priv", "protect":
		return "the access tag follows the keyword, as in 'def:" + word + "'"
	}
	return ""
}
