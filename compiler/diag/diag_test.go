package diag

import (
	"encoding/binary"
	"encoding/json"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"
)

func encodeUTF16(text string, order binary.AppendByteOrder) (data []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

func TestDecodeGivesTheSameText(t *testing.T) {
	const want, windows = "é = '😀';\n\tb\n", "\ufeffé = '😀';\r\n\tb\r\n"
	for name, data := range map[string][]byte{
		"plain":     []byte(want),
		"CR":        []byte(strings.ReplaceAll(want, "\n", "\r")),
		"BOM, CRLF": []byte(windows),
		"UTF-16LE":  encodeUTF16(windows, binary.LittleEndian),
		"UTF-16BE":  encodeUTF16(windows, binary.BigEndian),
	} {
		if src, list := Decode("a.jac", data); list != nil || src.Text != want {
			t.Errorf("%s: got %q and %s", name, src.Text, list.Text())
		}
	}
}

func TestDecodeNamesTheCause(t *testing.T) {
	for want, data := range map[string][]byte{
		"a.jac:2:4: error[E0120]: the file's encoding is not UTF-8: byte 0xE9": []byte("\ufffd\r\ncaf\xe9;"),
		"a.jac:1:2: error[E0120]: byte 0x00 is not text":                       encodeUTF16("ab", binary.LittleEndian),
		"a.jac:1:2: error[E0120]: the file's UTF-16 encoding is broken":        []byte("\xff\xfea\x00\x00\xd8b\x00"),
		"a.jac:1:1: error[E0120]: the file's UTF-16 encoding is broken":        []byte("\xff\xfea"),
		"a.jac:1:1: error[E0120]: the file's encoding is UTF-32":               []byte("\xff\xfe\x00\x00a\x00\x00\x00"),
		"a.jac:1:1: error[E0121]: the file is larger than the limit of 64 MiB": make([]byte, MaxFileSize+1),
	} {
		if _, list := Decode("a.jac", data); len(list) != 1 || !strings.HasPrefix(list.Text(), want) {
			t.Errorf("got %s\nwant %s", list.Text(), want)
		}
	}
}

// find returns the span of the first occurrence of part.
func find(path, text, part string) Span {
	at := strings.Index(text, part)
	return Span{NewSource(path, text), int32(at), int32(at + len(part))}
}

func TestPositionCountsCodePoints(t *testing.T) {
	src := NewSource("a.jac", "é😀a\n\n変b\n")
	line, column := 1, 1
	for at, r := range src.Text + "." {
		if l, c := (Span{src, int32(at), int32(at)}).Position(); l != line || c != column {
			t.Errorf("offset %d: got %d:%d, want %d:%d", at, l, c, line, column)
		}
		if column++; r == '\n' {
			line, column = line+1, 1
		}
	}
}

func TestText(t *testing.T) {
	var list List
	list.Add(find("a.jac", "x;\nab = cd;\n", "cd"), "E0001", "no %s", "good").Help = "first\nsecond"
	list.Add(Span{}, "W0002", "nowhere")
	const want = `a.jac:2:6: error[E0001]: no good
    ab = cd;
         ^^
  help: first
        second
warning[W0002]: nowhere
`
	if got := list.Text(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestCaretsLineUp(t *testing.T) {
	long := strings.Repeat("é", excerptReach)
	half := long[:excerptReach-2]
	for _, c := range []struct{ text, part, line, carets string }{
		{"\ta\tb", "b", "    a    b", "         ^"},
		{"変数 = 😀x", "😀x", "変数 = 😀x", "       ^^^"},
		{"e\u0301 b", "b", "e\u0301 b", "  ^"},
		{"a (b\nc)", "(b\nc)", "a (b", "  ^^"},
		{"a\nb", "\n", "a", " ^"},
		{"\x1b[2J b", "b", "\ufffd[2J b", "     ^"},
		{long + " b" + long, "b", "..." + half + " b" + half + "...", strings.Repeat(" ", len(half)/2+4) + "^"},
	} {
		want := "    " + c.line + "\n    " + c.carets + "\n"
		if got := excerpt(find("a.jac", c.text, c.part)); got != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
	}
}

func TestJSON(t *testing.T) {
	var out strings.Builder
	var list List
	if err := list.WriteJSON(&out); err != nil || out.String() != "[]\n" {
		t.Errorf("an empty list gives %q, %v", out.String(), err)
	}
	out.Reset()
	list.Add(find("a.jac", "é (b\nc)", "(b\nc)"), "W0001", "odd").Help = "fix it"
	if err := list.WriteJSON(&out); err != nil {
		t.Fatal(err)
	}
	var got []map[string]any
	want := []map[string]any{{
		"file": "a.jac", "line": 1.0, "column": 3.0, "end_line": 2.0, "end_column": 3.0,
		"severity": "warning", "code": "W0001", "message": "odd", "help": "fix it",
	}}
	if err := json.Unmarshal([]byte(out.String()), &got); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %s, %v", out.String(), err)
	}
}

func TestSortedDropsRepeats(t *testing.T) {
	var list List
	list.Add(find("b.jac", "xy", "x"), "E0001", "4")
	list.Add(find("a.jac", "xy", "y"), "E0001", "2")
	list.Add(find("a.jac", "xy", "y"), "E0001", "3")
	list.Add(find("a.jac", "xy", "y"), "E0001", "2")
	list.Add(find("a.jac", "xy", "x"), "E0002", "1")
	list.Add(Span{}, "E0003", "0")
	got := ""
	for _, d := range list.Sorted() {
		got += d.Message
	}
	if got != "01234" {
		t.Errorf("got the order %s", got)
	}
}

func TestSuggest(t *testing.T) {
	candidates := []string{"print", "length", "x", "Total", "cart", "card"}
	for name, want := range map[string]string{
		"pritn": "print", "prnt": "print", "lenght": "length", "total": "Total", "X": "x",
		"carz": "card", "y": "", "width": "", "print": "", "": "",
	} {
		if got := Suggest(name, candidates); got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
	d := &Diagnostic{Help: "kept"}
	if d.Suggest("width", candidates); d.Help != "kept" {
		t.Errorf("without a near miss the help is %q", d.Help)
	}
	if d.Suggest("pritn", candidates); d.Help != "did you mean 'print'?" {
		t.Errorf("with a near miss the help is %q", d.Help)
	}
}
