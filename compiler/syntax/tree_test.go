package syntax

import (
	"flag"
	"math"
	"os"
	"strings"
	"testing"

	"rules_jac/compiler/diag"
)

var update = flag.Bool("update", false, "rewrite the trees in testdata")

func read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func mustParse(t testing.TB, text string) *File {
	t.Helper()
	file, list := Parse(diag.NewSource("test.jac", text))
	if list != nil {
		t.Fatal(list.Text())
	}
	return file
}

func valueOf(file *File) Expr { return file.Body[0].(*Glob).Vars[0].Value }

func mustParseExpr(t testing.TB, text string) Expr {
	t.Helper()
	return valueOf(mustParse(t, "glob _ = "+text+";"))
}

// checkTrees compares each line of source in a file with the tree on the indented line after it.
func checkTrees(t *testing.T, path, before, after string, tree func(*File) any) {
	var rewritten strings.Builder
	lines := strings.Split(read(t, path), "\n")
	for i, line := range lines[:len(lines)-1] {
		if strings.HasPrefix(line, "\t") {
			continue
		}
		rewritten.WriteString(line + "\n")
		if line == "" || line[0] == '#' {
			continue
		}
		file := mustParse(t, before+line+after)
		checkStructure(t, file)
		got := "\t" + dump(tree(file))
		rewritten.WriteString(got + "\n")
		if got != lines[i+1] && !*update {
			t.Errorf("%s:%d: %s\ngot %s\nwant%s", path, i+1, line, got, lines[i+1])
		}
	}
	if *update {
		if err := os.WriteFile(path, []byte(rewritten.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func TestExpressionTrees(t *testing.T) {
	checkTrees(t, "testdata/expressions.txt", "glob _ = ", ";", func(file *File) any { return valueOf(file) })
}

func TestDeclarationTrees(t *testing.T) {
	checkTrees(t, "testdata/declarations.txt", "", "", func(file *File) any { return file.Body })
}

// checkStructure checks that Inspect finds every child once, and that each lies inside its parent.
func checkStructure(t testing.TB, parent Node) {
	t.Helper()
	visited := map[Node]int{}
	Inspect(parent, func(node Node) bool {
		visited[node]++
		return node == parent
	})
	below := children(parent)
	if len(visited) != len(below)+1 {
		t.Fatalf("Inspect finds %d of the %d children of %s", len(visited)-1, len(below), dump(parent))
	}
	for _, child := range below {
		outer, inner := parent.Where(), child.Where()
		if visited[child] != 1 {
			t.Fatalf("Inspect visits the %T in %s %d times", child, dump(parent), visited[child])
		}
		if inner.Source != outer.Source || inner.Start < outer.Start || inner.End < inner.Start || outer.End < inner.End {
			t.Fatalf("%T at %d-%d is not inside the %T %q at %d-%d", child, inner.Start, inner.End, parent, outer.Text(), outer.Start, outer.End)
		}
		checkStructure(t, child)
	}
}

func TestSpans(t *testing.T) {
	file := mustParse(t, `glob _; "doc" @d def f(a: int = 1) { if (a + 1) * 2 { g(k=<b>x</b>); } }  # end`)
	var got []string
	Inspect(file.Body[1], func(node Node) bool {
		got = append(got, node.Where().Text())
		return true
	})
	want := []string{
		`"doc" @d def f(a: int = 1) { if (a + 1) * 2 { g(k=<b>x</b>); } }`, `"doc"`, "d", "f",
		"(a: int = 1)", "a: int = 1", "a", "int", "1",
		"{ if (a + 1) * 2 { g(k=<b>x</b>); } }", "if (a + 1) * 2 { g(k=<b>x</b>); }", "(a + 1) * 2", "a + 1", "a", "1", "2",
		"{ g(k=<b>x</b>); }", "g(k=<b>x</b>);", "g(k=<b>x</b>)", "g", "k=<b>x</b>", "k", "<b>x</b>", "x",
	}
	if strings.Join(got, "\n") != strings.Join(want, "\n") {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestTextOverSeveralLines(t *testing.T) {
	for source, want := range map[string]string{
		"'a\\\nb'":                       `"ab"`,
		"'''a\n b'''":                    `"a\n b"`,
		"f'''a\n{\nb # c\n}'''":          `FString(["a\n" Interpolation(b)])`,
		"a not\n#* b *# in c":            "Compare([a c] [not in])",
		"<a>\n  <b/>\n  c\n  {d} \n</a>": `JSXElement("a" Children:[JSXElement("b") JSXText("\n  c\n  ") d])`,
		"<a # note\n b/>":                `JSXElement("a" Attrs:[JSXAttr("b")])`,
	} {
		if got := dump(mustParseExpr(t, source)); got != want {
			t.Errorf("%q: got %s, want %s", source, got, want)
		}
	}
}

func TestNumberValues(t *testing.T) {
	for digits, want := range map[string]string{
		"0": "0", "00": "0", "1_000": "1000", "0xFf": "255", "0X_1": "1", "0b101": "5", "0o17": "15",
		"123456789012345678901234567890": "123456789012345678901234567890",
	} {
		if got := mustParseExpr(t, digits).(*IntLit).Value().String(); got != want {
			t.Errorf("%s: got %s, want %s", digits, got, want)
		}
	}
	for digits, want := range map[string]float64{
		"1.5": 1.5, ".25": 0.25, "2.": 2, "1_0.0_1": 10.01, "1E+3": 1000, "1e999": math.Inf(1), "1e-999": 0,
	} {
		if got := mustParseExpr(t, digits).(*FloatLit).Value(); got != want {
			t.Errorf("%s: got %v, want %v", digits, got, want)
		}
	}
}
