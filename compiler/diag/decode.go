package diag

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// MaxFileSize is the size in bytes of the largest source file that Decode accepts.
const MaxFileSize = 64 << 20

const (
	codeEncoding Code = "E0120"
	codeTooLarge Code = "E0121"
)

const saveAsUTF8 = "save the file as UTF-8"

// Decode turns the bytes of a file into a Source. It reads UTF-8, and UTF-16 that starts with a
// byte-order mark, and makes every line end "\n". The Source is never nil; after an error it
// serves only to show the place and should not be parsed.
func Decode(path string, data []byte) (*Source, List) {
	var list List
	src := NewSource(path, "")
	switch {
	case len(data) > MaxFileSize:
		list.Add(Span{Source: src}, codeTooLarge, "the file is larger than the limit of %d MiB", MaxFileSize>>20).
			Help = "split it into several modules"
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		list.Add(Span{Source: src}, codeEncoding, "the file's encoding is UTF-32").Help = saveAsUTF8
	case bytes.HasPrefix(data, []byte("\xff\xfe")):
		list = src.decodeUTF16(data[2:], binary.LittleEndian)
	case bytes.HasPrefix(data, []byte("\xfe\xff")):
		list = src.decodeUTF16(data[2:], binary.BigEndian)
	default:
		list = src.decodeUTF8(bytes.TrimPrefix(data, []byte("\xef\xbb\xbf")))
	}
	return src, list
}

func (s *Source) decodeUTF8(data []byte) List {
	text := unixLines(string(data))
	if utf8.ValidString(text) && strings.IndexByte(text, 0) < 0 {
		s.Text = text
		return nil
	}
	at := 0
	for {
		r, size := utf8.DecodeRuneInString(text[at:])
		if r == 0 || r == utf8.RuneError && size == 1 {
			break
		}
		at += size
	}
	s.Text = strings.ToValidUTF8(text, string(utf8.RuneError))
	var list List
	format := "the file's encoding is not UTF-8: byte 0x%02X is not valid here"
	if text[at] == 0 {
		format = "byte 0x%02X is not text: the file is binary, or its encoding is UTF-16 without a byte-order mark"
	}
	list.Add(Span{s, int32(at), int32(at)}, codeEncoding, format, text[at]).Help = saveAsUTF8
	return list
}

func (s *Source) decodeUTF16(data []byte, order binary.ByteOrder) List {
	text := make([]byte, 0, len(data)/2)
	for len(data) >= 2 {
		r, size := rune(order.Uint16(data)), 2
		if utf16.IsSurrogate(r) {
			if len(data) < 4 {
				break
			}
			if r, size = utf16.DecodeRune(r, rune(order.Uint16(data[2:]))), 4; r == utf8.RuneError {
				break
			}
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	list := s.decodeUTF8(text)
	if len(data) > 0 && list == nil {
		end := int32(len(s.Text))
		list.Add(Span{s, end, end}, codeEncoding, "the file's UTF-16 encoding is broken here").Help = saveAsUTF8
	}
	return list
}

func unixLines(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}
