package syntax

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"rules_jac/compiler/diag"
)

// A mark is "#* CODE words *#" just before the place of a diagnostic whose message or help has
// those words. Marks are cut out before parsing, so they may stand inside strings and JSX text.
var mark = regexp.MustCompile(`#\* ([EW]\d{4}) (.*?) \*#`)

func cutMarks(path, marked string) (*diag.Source, diag.List) {
	src := diag.NewSource(path, mark.ReplaceAllString(marked, ""))
	var want diag.List
	cut := 0
	for _, m := range mark.FindAllStringSubmatchIndex(marked, -1) {
		at := diag.Span{Source: src, Start: int32(m[0] - cut)}
		want.Add(at, diag.Code(marked[m[2]:m[3]]), "%s", marked[m[4]:m[5]])
		cut += m[1] - m[0]
	}
	return src, want
}

func glob(t testing.TB, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || paths == nil {
		t.Fatalf("no files match %s: %v", pattern, err)
	}
	return paths
}

func checkMarks(t *testing.T, pattern string, diagnose func(*testing.T, *diag.Source) diag.List) {
	for _, path := range glob(t, pattern) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			src, marks := cutMarks(path, read(t, path))
			want := map[int32]*diag.Diagnostic{}
			for _, m := range marks {
				want[m.Start] = m
			}
			for _, d := range diagnose(t, src) {
				if m := want[d.Start]; m == nil || m.Code != d.Code || !strings.Contains(d.Message+d.Help, m.Message) {
					t.Errorf("unexpected %s", diag.List{d}.Text())
				} else {
					delete(want, d.Start)
				}
			}
			for _, m := range want {
				t.Errorf("missing %s", m)
			}
		})
	}
}

func TestSyntaxErrors(t *testing.T) {
	checkMarks(t, "testdata/errors/*.jac", func(t *testing.T, src *diag.Source) diag.List {
		file, list := Parse(src)
		checkStructure(t, file)
		return list
	})
}

func TestValidate(t *testing.T) {
	checkMarks(t, "testdata/invalid/*.jac", func(t *testing.T, src *diag.Source) diag.List {
		return Validate(mustParse(t, src.Text))
	})
}

func codesOf(text string) string {
	_, list := Parse(diag.NewSource("test.jac", text))
	var codes []string
	for _, d := range list {
		codes = append(codes, string(d.Code))
	}
	return strings.Join(codes, " ")
}

func TestEdgesOfTheFile(t *testing.T) {
	for text, want := range map[string]string{
		"":                       "",
		"# no line end":          "",
		`"only a docstring"`:     "",
		"}":                      "E0005",
		"def f { #* open }":      "E0101",
		`def f { a = """open }`:  "E0100",
		`glob a = "\`:            "E0100",
		`glob a = f"{b c}";`:     "E0002",
		`glob a = f"{b`:          "E0002",
		"glob a = <p":            "E0106",
		"glob a = <p>{if b {":    "E0002",
		"def f { match a { case": "E0004",
	} {
		if got := codesOf(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestRecoveryKeepsTheRest(t *testing.T) {
	file, _ := Parse(diag.NewSource("test.jac", "def f {\n    a;\n    b = (;\n    c;\n}\nglob d;\n"))
	const want = "[Func(Name:f Signature:Signature() Body:{a; BadExpr(); c;}) Glob(Vars:[Assign([d])])]"
	if got := dump(file.Body); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestTooManyErrors(t *testing.T) {
	want := strings.Repeat("E0004 ", maxErrors) + "E0123"
	if got := codesOf("def f {\n" + strings.Repeat("    a = ;\n", 10*maxErrors) + "}"); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
	want = strings.Repeat("E0030 ", maxErrors) + "E0123"
	if got := codesOf(strings.Repeat(";", 10*maxErrors)); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

// shape is source that grows: head, then open n times, middle, close n times, and tail.
type shape struct{ head, open, middle, close, tail string }

func (s shape) text(n int) string {
	return s.head + strings.Repeat(s.open, n) + s.middle + strings.Repeat(s.close, n) + s.tail
}

func checkLimit(t *testing.T, shapes []shape, allowed, refused int) {
	for _, s := range shapes {
		if got := codesOf(s.text(allowed)); got != "" {
			t.Errorf("%s at %d: got %s, want no error", s.text(2), allowed, got)
		}
		if got := codesOf(s.text(refused)); got != string(codeTooDeep) {
			t.Errorf("%s at %d: got %q, want %s", s.text(2), refused, got, codeTooDeep)
		}
	}
}

func TestNestingLimit(t *testing.T) {
	checkLimit(t, []shape{
		{"glob a = ", "(", "1", ")", ";"},
		{"glob a = ", "{1: [", "1", "]}", ";"},
		{"glob a = ", "f(", "1", ")", ";"},
		{"glob a = ", "-", "1", "", ";"},
		{"glob a = ", "not ", "1", "", ";"},
		{"glob a = ", "* ", "1", "", ";"},
		{"glob a = ", "2 ** ", "1", "", ";"},
		{"glob a = ", "1 if b else ", "1", "", ";"},
		{"glob a = ", "lambda: ", "1", "", ";"},
		{"glob a = ", "(def {", "", "});", ""},
		{"glob a = ", "<p>", "", "</p>", ";"},
		{"glob a = ", `f"{`, "1", `}"`, ";"},
		{`glob a = f"`, "{b:", "", "}", `";`},
		{"def f {", "if a {", "", "}", "}"},
		{"def f {", "match a { case 1: ", "", "}", "}"},
		{"def f { match a { case ", "[", "", "]", ": } }"},
		{"glob a = [b", " for b in c", "", "", "];"},
		{"def f { with a", ", b", "", "", " {} }"},
		{"", "obj A {", "", "}", ""},
		{"", "cl ", "glob a;", "", ""},
	}, MaxNesting/2-5, MaxNesting+1)
}

func TestChainLimit(t *testing.T) {
	checkLimit(t, []shape{
		{"glob a = 1", " + 1", "", "", ";"},
		{"glob a = b", ".c", "", "", ";"},
		{"glob a = b", " |> f", "", "", ";"},
		{"glob a = [", " -->", "", "", "];"},
		{"def f { match a { case 0:", " case 1: ", "", "", "} }"},
		{"def f { match a { case 0", " | 1", "", "", ": } }"},
		{"def f { match a { case [0", ", 1", "", "", "]: } }"},
		{"def f { try {} except A {}", " except B {}", "", "", "}"},
		{"glob a = <A", ".B", "", "", "/>;"},
		{"def f { if a {}", " elif b {}", "", "", "}"},
		{"def f { match a { case A", ".B", "", "", ": } }"},
	}, MaxChain, MaxChain+1)
	checkLimit(t, []shape{{"glob a = 1", " < 1", "", "", ";"}}, MaxChain, MaxChain+2)
	// Chains that lie on top of each other add up.
	checkLimit(t, []shape{{"glob a = (1", " + 1", ")", " + 1", ";"}}, MaxChain/2, MaxChain/2+1)
	// Chains that lie side by side do not.
	if got := codesOf(shape{"glob a = [", "b.c + 1, ", "]; ", "glob d = e.f;", ""}.text(2 * MaxChain)); got != "" {
		t.Errorf("got %s, want no error", got)
	}
}
