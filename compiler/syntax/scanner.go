package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const pythonMark = "::py::"

var isWordByte = func() (table [256]bool) {
	for c := range byte(utf8.RuneSelf) {
		table[c] = c == '_' || isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'z'
	}
	return table
}()

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isQuote(c byte) bool { return c == '"' || c == '\'' }

// byteAt returns text[at], or 0 past the end.
func byteAt(text string, at int) byte {
	if at < len(text) {
		return text[at]
	}
	return 0
}

// scan returns the first token at or after an offset. It keeps no state, so the parser may look
// ahead freely, and may read the text of JSX and f-strings itself.
func scan(text string, at int) token {
	at = skipSpace(text, at)
	k, end := tEOF, at
	if at < len(text) {
		k, end = scanToken(text, at)
	}
	return token{k, int32(at), int32(end)}
}

// skipSpace skips white space and comments. It stops at a block comment that never ends.
func skipSpace(text string, at int) int {
	for at < len(text) {
		switch c := text[at]; {
		case c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f':
			at++
		case c != '#':
			return at
		case byteAt(text, at+1) == '*':
			length := strings.Index(text[at+2:], "*#")
			if length < 0 {
				return at
			}
			at += length + len("#**#")
		default:
			length := strings.IndexByte(text[at:], '\n')
			if length < 0 {
				return len(text)
			}
			at += length
		}
	}
	return at
}

func scanToken(text string, at int) (kind, int) {
	switch c := text[at]; {
	case isDigit(c), c == '.' && isDigit(byteAt(text, at+1)):
		return scanNumber(text, at)
	case startsWord(text, at):
		return scanWord(text, at)
	case isQuote(c):
		return scanString(text, at)
	case c == '`' && startsWord(text, at+1):
		return tName, wordEnd(text, at+1)
	case c == '#':
		return tOpenComment, len(text)
	case c == ':' && strings.HasPrefix(text[at:], pythonMark):
		length := strings.Index(text[at+len(pythonMark):], pythonMark)
		if length < 0 {
			return tOpenPython, len(text)
		}
		return tPython, at + length + 2*len(pythonMark)
	case c == '<' && byteAt(text, at+1) == '.' && isDigit(byteAt(text, at+2)):
		return tLess, at + 1
	case c < utf8.RuneSelf:
		for _, operator := range operators[c] {
			if len(operator.text) == 1 || strings.HasPrefix(text[at:], operator.text) {
				return operator.kind, at + len(operator.text)
			}
		}
	}
	_, size := utf8.DecodeRuneInString(text[at:])
	return tBadChar, at + size
}

func startsWord(text string, at int) bool {
	if c := byteAt(text, at); c < utf8.RuneSelf {
		return isWordByte[c] && !isDigit(c)
	}
	r, _ := utf8.DecodeRuneInString(text[at:])
	return unicode.In(r, unicode.L, unicode.Nl)
}

func wordEnd(text string, at int) int {
	for at < len(text) {
		if isWordByte[text[at]] {
			at++
			continue
		}
		if text[at] < utf8.RuneSelf {
			break
		}
		r, size := utf8.DecodeRuneInString(text[at:])
		if !unicode.In(r, unicode.L, unicode.Nl, unicode.Nd, unicode.Mn, unicode.Mc, unicode.Pc) {
			break
		}
		at += size
	}
	return at
}

func scanWord(text string, at int) (kind, int) {
	end := wordEnd(text, at)
	if isQuote(byteAt(text, end)) {
		switch strings.ToLower(text[at:end]) {
		case "r", "b", "rb", "br":
			return scanString(text, end)
		case "f", "rf", "fr":
			return tFString, end
		}
	}
	return wordKind(text[at:end]), end
}

// quoteAt returns the one or three quotes that open a string at the offset.
func quoteAt(text string, at int) string {
	if byteAt(text, at+1) == text[at] && byteAt(text, at+2) == text[at] {
		return text[at : at+3]
	}
	return text[at : at+1]
}

func scanString(text string, at int) (kind, int) {
	quote := quoteAt(text, at)
	for at += len(quote); at < len(text); at++ {
		switch c := text[at]; {
		case c == '\\':
			at++
		case c == quote[0] && strings.HasPrefix(text[at:], quote):
			return tString, at + len(quote)
		case c == '\n' && len(quote) == 1:
			return tOpenString, at
		}
	}
	return tOpenString, len(text)
}

const (
	decimalDigits = "0123456789_"
	hexDigits     = "0123456789abcdefABCDEF_"
)

// skipAny returns the offset of the first byte from at that is not in the set.
func skipAny(text string, at int, set string) int {
	for at < len(text) && strings.IndexByte(set, text[at]) >= 0 {
		at++
	}
	return at
}

func scanNumber(text string, at int) (kind, int) {
	k, end := scanDecimal(text, at)
	if base := strings.IndexByte("box", byteAt(text, at+1)|0x20); text[at] == '0' && base >= 0 {
		end = skipAny(text, at+2, [...]string{"01_", "01234567_", hexDigits}[base])
		if strings.Trim(text[at+2:end], "_") == "" {
			k = tBadNumber
		}
	}
	// Only a keyword may touch a number, as in "1if x else 2".
	if rest := wordEnd(text, end); rest > end && wordKind(text[end:rest]) == tName {
		return tBadNumber, rest
	}
	return k, end
}

func scanDecimal(text string, at int) (kind, int) {
	k, end := tInt, skipAny(text, at, decimalDigits)
	if next := byteAt(text, end+1); byteAt(text, end) == '.' && next != '.' && next != '>' &&
		(!startsWord(text, end+1) || exponentEnd(text, end+1) > end+1) {
		k, end = tFloat, skipAny(text, end+1, decimalDigits)
	}
	if rest := exponentEnd(text, end); rest > end {
		return tFloat, rest
	}
	return k, end
}

// exponentEnd returns the end of the exponent at the offset, or the offset if there is none.
func exponentEnd(text string, at int) int {
	digits := at + 1
	if sign := byteAt(text, digits); sign == '+' || sign == '-' {
		digits++
	}
	if byteAt(text, at)|0x20 != 'e' || !isDigit(byteAt(text, digits)) {
		return at
	}
	return skipAny(text, digits, decimalDigits)
}
