package sv

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"rules_jac/compiler/syntax"
)

// Python refuses to read longer decimal integers.
const maxDecimalDigits = 4300

// constant returns the text of a literal whose value cannot change.
func constant(expr syntax.Expr) (string, bool) {
	switch e := expr.(type) {
	case *syntax.IntLit:
		return integer(e), true
	case *syntax.FloatLit:
		return float(e), true
	case *syntax.BoolLit:
		if e.Value {
			return "True", true
		}
		return "False", true
	case *syntax.NoneLit:
		return "None", true
	case *syntax.EllipsisLit:
		return "...", true
	case *syntax.StringLit:
		if e.Bytes {
			return quoteBytes(e.Value), true
		}
		return quote(e.Value), true
	case *syntax.Unary:
		if e.Op == syntax.Neg && isNumber(e.X) {
			text, _ := constant(e.X)
			return "-" + text, true
		}
	}
	return "", false
}

func isNumber(e syntax.Expr) bool {
	switch e.(type) {
	case *syntax.IntLit, *syntax.FloatLit:
		return true
	}
	return false
}

func integer(e *syntax.IntLit) string {
	digits := e.Digits
	if len(digits) > maxDecimalDigits {
		return "0x" + e.Value().Text(16)
	}
	hasPrefix := len(digits) > 2 && strings.ContainsAny(digits[1:2], "xXoObB")
	if len(digits) > 1 && digits[0] == '0' && !hasPrefix || strings.Contains(digits, "__") || strings.HasSuffix(digits, "_") {
		return e.Value().String()
	}
	return digits
}

func float(e *syntax.FloatLit) string {
	value := e.Value()
	switch {
	case !strings.Contains(e.Digits, "_"):
		return e.Digits
	case math.IsInf(value, 0):
		return "1e999"
	}
	text := strconv.FormatFloat(value, 'g', -1, 64)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return text
}

func quote(value string) string {
	if strings.Contains(value, `"`) && !strings.Contains(value, "'") {
		return "'" + escape(value, '\'') + "'"
	}
	return `"` + escape(value, '"') + `"`
}

// escape writes text for the inside of a literal that delimiter encloses.
func escape(value string, delimiter rune) string {
	var b strings.Builder
	b.Grow(len(value))
	for value != "" {
		r, size := syntax.DecodeRune(value)
		value = value[size:]
		escapeRune(&b, r, delimiter, unicode.IsPrint(r))
	}
	return b.String()
}

func escapeRune(b *strings.Builder, r, delimiter rune, printable bool) {
	switch {
	case r == '\\' || r == delimiter:
		b.WriteByte('\\')
		b.WriteRune(r)
	case printable:
		b.WriteRune(r)
	case r == '\n':
		b.WriteString(`\n`)
	case r == '\t':
		b.WriteString(`\t`)
	case r <= 0xFF:
		fmt.Fprintf(b, `\x%02x`, r)
	case r <= 0xFFFF:
		fmt.Fprintf(b, `\u%04x`, r)
	default:
		fmt.Fprintf(b, `\U%08x`, r)
	}
}

func quoteBytes(value string) string {
	var b strings.Builder
	for _, c := range []byte(value) {
		escapeRune(&b, rune(c), '"', ' ' <= c && c <= '~')
	}
	return `b"` + b.String() + `"`
}

func docstring(value string) string {
	const noDelimiter = -1
	lines := strings.Split(value, "\n")
	for i, text := range lines {
		if strings.Contains(text, `""`) || strings.HasSuffix(text, `"`) {
			lines[i] = escape(text, '"')
		} else {
			lines[i] = escape(text, noDelimiter)
		}
	}
	return `"""` + strings.Join(lines, stringBreak) + `"""`
}

// A field is a part of an f-string whose expressions are translated: text alone, or a value.
type field struct {
	text       string
	value      string
	conversion string
	spec       []field
}

// fstring translates a formatted string for Python 3.11, where an expression in braces can hold no
// backslash and not the string's own quote. When that rules an f-string out, it formats each part.
func (g *generator) fstring(e *syntax.FString) string {
	g.flat++
	fields := g.fields(e)
	g.flat--
	for _, delimiter := range []string{`"`, `'`, `"""`} {
		if body, ok := inlineFields(fields, delimiter, 0); ok {
			return "f" + delimiter + body + delimiter
		}
	}
	return formatFields(fields)
}

func (g *generator) fields(e *syntax.FString) []field {
	if e == nil {
		return nil
	}
	fields := make([]field, len(e.Parts))
	for i, part := range e.Parts {
		switch p := part.(type) {
		case *syntax.StringLit:
			fields[i].text = p.Value
		case *syntax.Interpolation:
			fields[i] = field{value: g.operand(p.Value, precConditional), spec: g.fields(p.Spec)}
			if p.Conversion != 0 {
				fields[i].conversion = "!" + string(p.Conversion)
			}
		}
	}
	return fields
}

var braceDoubler = strings.NewReplacer("{", "{{", "}", "}}")

func inlineFields(fields []field, delimiter string, depth int) (string, bool) {
	var b strings.Builder
	for _, f := range fields {
		if f.value == "" {
			text := escape(f.text, rune(delimiter[0]))
			if depth > 0 && strings.ContainsAny(text, `{}\`) {
				return "", false
			}
			b.WriteString(braceDoubler.Replace(text))
			continue
		}
		spec, ok := inlineFields(f.spec, delimiter, depth+1)
		if !ok || depth > 1 || strings.ContainsAny(f.value, `\#`) || strings.Contains(f.value, delimiter) ||
			strings.Contains(f.value, "lambda") {
			return "", false
		}
		b.WriteByte('{')
		if f.value[0] == '{' {
			b.WriteByte(' ')
		}
		b.WriteString(f.value + f.conversion)
		if spec != "" {
			b.WriteString(":" + spec)
		}
		b.WriteByte('}')
	}
	return b.String(), true
}

func formatFields(fields []field) string {
	parts := make([]string, len(fields))
	for i, f := range fields {
		switch {
		case f.value == "":
			parts[i] = quote(f.text)
		case len(f.spec) == 0:
			parts[i] = `"{` + f.conversion + `}".format(` + f.value + ")"
		default:
			parts[i] = `"{` + f.conversion + `:{}}".format(` + f.value + ", " + formatFields(f.spec) + ")"
		}
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return `"".join([` + strings.Join(parts, ", ") + "])"
}
