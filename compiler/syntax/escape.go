package syntax

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// stringForm is what the prefix of a string says about its text.
type stringForm struct{ raw, bytes bool }

// unescape returns the value of the literal text between two offsets.
func (p *parser) unescape(start, end int, form stringForm) string {
	text := p.text[start:end]
	if form.bytes && utf8.RuneCountInString(text) != len(text) {
		p.flaw(p.span(int32(start), int32(end)), codeBadString, `write other bytes as '\xNN'`, "bytes can only hold ASCII characters")
	}
	if form.raw || strings.IndexByte(text, '\\') < 0 {
		return text
	}
	value := make([]byte, 0, len(text))
	for at := start; at < end; {
		if p.text[at] != '\\' || at+1 == end {
			value = append(value, p.text[at])
			at++
			continue
		}
		var r rune
		if r, at = p.escape(p.text[:end], at, form); r >= 0 {
			value = appendCodePoint(value, r, form)
		}
	}
	return string(value)
}

func appendCodePoint(value []byte, r rune, form stringForm) []byte {
	switch {
	case form.bytes:
		return append(value, byte(r))
	case utf16.IsSurrogate(r):
		return append(value, 0xe0|byte(r>>12), 0x80|byte(r>>6)&0x3f, 0x80|byte(r)&0x3f)
	}
	return utf8.AppendRune(value, r)
}

// DecodeRune returns the first code point of a string literal's value, which may be a lone surrogate.
func DecodeRune(value string) (r rune, size int) {
	if len(value) >= 3 && value[0] == 0xed && value[1] >= 0xa0 {
		return 0xd000 | rune(value[1]&0x3f)<<6 | rune(value[2]&0x3f), 3
	}
	return utf8.DecodeRuneInString(value)
}

// escape decodes the escape at an offset, and returns its end. A negative value stands for nothing.
func (p *parser) escape(text string, at int, form stringForm) (value rune, end int) {
	c := text[at+1]
	if i := strings.IndexByte(`abfnrtv\'"`, c); i >= 0 {
		return rune("\a\b\f\n\r\t\v\\'\""[i]), at + 2
	}
	switch {
	case c == '\n':
		return -1, at + 2
	case '0' <= c && c <= '7':
		end = skipAny(text[:min(len(text), at+4)], at+1, "01234567")
		code, _ := strconv.ParseInt(text[at+1:end], 8, 32)
		return rune(code), end
	case c == 'x':
		return p.hexEscape(text, at, 2)
	case c == 'u' && !form.bytes:
		return p.hexEscape(text, at, 4)
	case c == 'U' && !form.bytes:
		return p.hexEscape(text, at, 8)
	case c == 'N' && !form.bytes:
		end = characterNameEnd(text, at)
		p.flaw(p.span(int32(at), int32(end)), codeBadString, `write the character itself, or its number as '\uXXXX'`, "characters cannot be given by name")
		return '\\', at + 1
	}
	r, size := utf8.DecodeRuneInString(text[at+1:])
	p.flaw(p.span(int32(at), int32(at+1+size)), codeUnknownEscape, `write '\\' for a backslash, or use a raw string: r"..."`, `'\%c' is not an escape`, r)
	return '\\', at + 1
}

func (p *parser) hexEscape(text string, at, digits int) (value rune, end int) {
	end = skipAny(text[:min(len(text), at+2+digits)], at+2, strings.TrimSuffix(hexDigits, "_"))
	code, _ := strconv.ParseInt(text[at+2:end], 16, 64)
	if span := p.span(int32(at), int32(end)); end < at+2+digits {
		p.flaw(span, codeBadString, "", `'\%c' needs %d hexadecimal digits`, text[at+1], digits)
	} else if code > unicode.MaxRune {
		p.flaw(span, codeBadString, "", "there is no character with this number")
	} else {
		return rune(code), end
	}
	return '\\', at + 1
}

// characterNameEnd returns the end of the \N{NAME} at an offset.
func characterNameEnd(text string, at int) int {
	end := at + 2
	if byteAt(text, end) == '{' {
		for end++; isWordByte[byteAt(text, end)] || byteAt(text, end) == ' ' || byteAt(text, end) == '-'; {
			end++
		}
		if byteAt(text, end) == '}' {
			end++
		}
	}
	return end
}
