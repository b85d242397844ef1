package cl

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"rules_jac/compiler/backend/cl/sourcemap"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

// level is how tightly a JavaScript expression binds.
type level uint8

const (
	levelAssign level = iota // also arrows, yield and the conditional
	levelOr
	levelAnd
	levelBitOr
	levelBitXor
	levelBitAnd
	levelEquality
	levelRelation
	levelShift
	levelSum
	levelProduct
	levelPrefix
	levelPrimary
)

var levels = map[string]level{
	"||": levelOr, "&&": levelAnd, "|": levelBitOr, "^": levelBitXor, "&": levelBitAnd,
	"===": levelEquality, "!==": levelEquality, "==": levelEquality, "!=": levelEquality,
	"<": levelRelation, "<=": levelRelation, ">": levelRelation, ">=": levelRelation, "instanceof": levelRelation,
	"<<": levelShift, ">>": levelShift, "+": levelSum, "-": levelSum, "*": levelProduct, "/": levelProduct, "%": levelProduct,
}

// code is the text of an expression. Marks in it tie places to the source.
type code struct {
	text  string
	level level
}

func atom(text string) code { return code{text, levelPrimary} }

var null = atom("null")

// at returns the text for a place that binds as tightly as l.
func (c code) at(l level) string {
	if c.level < l {
		return "(" + c.text + ")"
	}
	return c.text
}

func infix(x code, operator string, y code) code {
	l := levels[operator]
	return code{x.at(l) + " " + operator + " " + y.at(l+1), l}
}

func prefix(operator string, x code) code {
	if strings.HasPrefix(plain(x.text), operator) && operator != "!" {
		return code{operator + "(" + x.text + ")", levelPrefix}
	}
	return code{operator + x.at(levelPrefix), levelPrefix}
}

func conditional(test, then, otherwise code) code {
	return code{test.at(levelOr) + " ? " + then.text + " : " + otherwise.text, levelAssign}
}

func (c code) member(name string) code {
	if !isIdentifier(name) {
		return c.index(quoted(name))
	}
	return atom(c.at(levelPrimary) + "." + name)
}

func (c code) index(key code) code { return atom(c.at(levelPrimary) + "[" + key.text + "]") }

func (c code) call(args ...code) code { return atom(c.at(levelPrimary) + "(" + joined(args) + ")") }

func (c code) construct(args ...code) code {
	callee := c.text
	if c.level < levelPrimary || strings.Contains(callee, "(") {
		callee = "(" + callee + ")"
	}
	return atom("new " + callee + "(" + joined(args) + ")")
}

func spread(x code) code { return atom("..." + x.text) }

func arrow(params string, body code) code {
	return code{"(" + params + ") => " + unambiguous(body.text), levelAssign}
}

// unambiguous keeps an expression that starts a statement or a body from being read as a block or a declaration.
func unambiguous(text string) string {
	if start := plain(text); strings.HasPrefix(start, "{") || strings.HasPrefix(start, "function") {
		return "(" + text + ")"
	}
	return text
}

func texts(list []code) []string {
	parts := make([]string, len(list))
	for i, c := range list {
		parts[i] = c.text
	}
	return parts
}

func joined(list []code) string { return strings.Join(texts(list), ", ") }

const lineWidth = 80

func fitsLine(text string) bool {
	return !strings.Contains(text, "\n") && len(plain(text)) <= lineWidth
}

// enclosed lists items on one line, with pad inside the brackets, or else one a line.
func enclosed(open, pad string, items []code, closing string) code {
	switch line := joined(items); {
	case len(items) == 0:
		return atom(open + closing)
	case fitsLine(line):
		return atom(open + pad + line + pad + closing)
	}
	return atom(open + "\n" + indented(strings.Join(texts(items), ",\n")+",") + "\n" + closing)
}

func array(items ...code) code    { return enclosed("[", "", items, "]") }
func object(entries ...code) code { return enclosed("{", " ", entries, "}") }

// entry is one property of an object literal.
func entry(name string, value code) code {
	switch {
	case name == "__proto__":
		return atom(`["__proto__"]: ` + value.text)
	case !isIdentifier(name):
		return atom(quoted(name).text + ": " + value.text)
	case plain(value.text) == name && !reserved[name]:
		return value
	}
	return atom(name + ": " + value.text)
}

// deepestLine starts a line so far in that the code around it is no longer indented. Otherwise a
// chain of thousands of branches would be mostly spaces.
var deepestLine = "\n" + strings.Repeat("  ", 50)

func indented(text string) string {
	if strings.Contains(text, deepestLine) {
		return text
	}
	return strings.ReplaceAll("  "+strings.ReplaceAll(text, "\n", "\n  "), "\n  \n", "\n\n")
}

func braced(lines []string) string {
	if len(lines) == 0 {
		return "{}"
	}
	return "{\n" + indented(strings.Join(lines, "\n")) + "\n}"
}

func isIdentifier(name string) bool {
	for i, r := range name {
		continues := unicode.IsDigit(r) || unicode.In(r, unicode.Mn, unicode.Mc)
		if r != '_' && r != '$' && !unicode.IsLetter(r) && (i == 0 || !continues) {
			return false
		}
	}
	return name != ""
}

func quoted(text string) code { return atom(`"` + escaped(text, `"`) + `"`) }

// escaped spells text for the inside of a literal in which the characters of special need a backslash.
func escaped(text, special string) string {
	var out strings.Builder
	for text != "" {
		r, size := syntax.DecodeRune(text)
		switch text = text[size:]; {
		case r == '\\' || strings.ContainsRune(special, r) && (r != '$' || text == "" || text[0] == '{'):
			out.WriteString(`\` + string(r))
		case r == '\n':
			out.WriteString(`\n`)
		case r == '\t':
			out.WriteString(`\t`)
		case unicode.IsPrint(r):
			out.WriteRune(r)
		default:
			fmt.Fprintf(&out, `\u{%x}`, r)
		}
	}
	return out.String()
}

func number(text string) code {
	if text[0] == '-' {
		return code{text, levelPrefix}
	}
	return code{text, levelPrimary - 1} // a dot after digits would be read as part of them
}

func integer(n int64) code { return number(strconv.FormatInt(n, 10)) }

func float(x float64) code {
	switch {
	case math.IsInf(x, 0):
		return number(strings.TrimPrefix(strconv.FormatFloat(x, 'g', -1, 64), "+") + "inity")
	case x == math.Trunc(x) && math.Abs(x) < 1e16:
		return number(strconv.FormatFloat(x, 'f', 1, 64))
	}
	return number(strconv.FormatFloat(x, 'g', -1, 64))
}

// A mark is an index into unit.origins between these two. No literal holds them unescaped.
const (
	markStart = "\x01"
	markEnd   = "\x02"
)

// mark returns what ties the text after it to a place in the source.
func (u *unit) mark(origin diag.Located) string {
	if origin.Where().Source == nil {
		return ""
	}
	u.origins = append(u.origins, origin.Where())
	return markStart + strconv.Itoa(len(u.origins)-1) + markEnd
}

// eachPiece calls visit on the stretches between marks, with the index of the mark after each, or -1.
func eachPiece(text string, visit func(piece string, mark int)) {
	for {
		piece, rest, found := strings.Cut(text, markStart)
		if !found {
			visit(piece, -1)
			return
		}
		digits, after, _ := strings.Cut(rest, markEnd)
		index, _ := strconv.Atoi(digits)
		visit(piece, index)
		text = after
	}
}

// plain returns text without its marks.
func plain(text string) string {
	var out strings.Builder
	eachPiece(text, func(piece string, _ int) { out.WriteString(piece) })
	return out.String()
}

// finish turns the marks of a module's text into its source map.
func (u *unit) finish(text string) Output {
	var out strings.Builder
	var origins sourcemap.Builder
	line, column, pending := 0, 0, -1
	eachPiece(text, func(piece string, mark int) {
		if pending >= 0 && piece != "" {
			origins.Add(line, column, u.origins[pending])
		}
		pending = mark
		out.WriteString(piece)
		for _, r := range piece {
			if column += utf16.RuneLen(r); r == '\n' {
				line, column = line+1, 0
			}
		}
	})
	return Output{JavaScript: out.String(), SourceMap: origins.String()}
}
