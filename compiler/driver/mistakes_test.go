package driver

import (
	"path/filepath"
	"strings"
	"testing"

	"rules_jac/compiler/syntax"
)

// saidOf returns what "jacc check" says of m.jac, which has helper.jac beside it.
func saidOf(t *testing.T, text string, space syntax.Space) (count int, said string) {
	folder := t.TempDir()
	if err := WriteFiles(folder, Files{"m.jac": []byte(text), "helper.jac": []byte("def twice(n: int) -> int { return 2 * n; }")}); err != nil {
		t.Fatal(err)
	}
	diags := must(Check([]string{filepath.Join(folder, "m.jac")}, Options{As: &space}))
	return len(diags), diags.Text()
}

func entry(lines ...string) string {
	return "with entry {\n    " + strings.Join(lines, "\n    ") + "\n}\n"
}

const shape = "obj Shape { has width: int; }\n"

func TestOneMistakeGivesOneMessage(t *testing.T) {
	const all = "sv cl na"
	for _, c := range []struct{ spaces, text, want string }{
		{all, entry("x = 1", "print(x);"), "missing ';'"},
		{all, "def f {\n    return;\n\ndef g {}\n", "no matching '}'"},
		{all, "def f {\n    if True {\n    }}\n    print(1);\n    return;\n}\n", "one too many"},
		{all, strings.Repeat("print(1);\n", 100), "inside 'with entry"},
		{all, entry("if True:", "    print(1);", "else:", "    print(2);"), "between '{' and '}'"},
		{all, entry("retrun 1;"), "did you mean 'return'?"},
		{all, entry("whlie (True) {", "    break;", "}"), "did you mean 'while'?"},
		{all, entry("while True { braek; }"), "did you mean 'break'?"},
		{all, entry("if True {", "} elseif False {", "} else {", "}"), "did you mean 'elif'?"},
		{all, "wiht entry {\n    print(1);\n}", "did you mean 'with'?"},
		{all, "obj A {\n    hass x: int;\n}", "did you mean 'has'?"},
		{all, entry("int x = 1;"), "'x: int'"},
		{all, "def f(int a) {}", "'a: int'"},
		{all, "def f(): int { return 1; }", "follows '->'"},
		{all, entry(`print "a";`), "in parentheses"},
		{all, entry("for (i = 0; i < 3; i++) {", "}"), "for i in range(n)"},
		{all, entry("x = 1 > 2 ? 3 : 4;"), "a if condition else b"},
		{all, "def f { pass; }", "leave the braces empty"},
		{all, "def f(a: string) {} def g(a: string) {}", "did you mean 'str'?"},
		{all, entry("total = 1;", "print(totl, totl + 1);"), "did you mean 'total'?"},
		{all, entry("print(math.sqrt(2.0), math.pi);"), "add 'import math;'"},
		{all, shape + entry("s = Shap(1);", "s.width += 1;"), "did you mean 'Shape'?"},
		{all, shape + entry("print(Shape(1).widht + 1);"), "did you mean 'width'?"},
		{all, shape + entry("Shape(widht=1);"), "did you mean 'width'?"},
		{all, "enum Color { RED }\n" + entry("print(Color.REDD);"), "did you mean 'RED'?"},
		{all, "import from helper { twise }\n" + entry("twise(twise(1));"), "did you mean 'twice'?"},
		{all, "import from .helpr { twice }\n" + entry("twice(1);"), "did you mean 'helper'?"},
		{all, entry("skip;"), "E0057"},
		{all, "glob aͺ = 1;", "cannot be part of a name"},
		{"sv na", entry("print(true);"), "did you mean 'True'?"},
		{"sv na", "obj A { def f -> A { return this; } }", "did you mean 'self'?"},
		{"na", "import from helpr { twice }\n" + entry("twice(1);"), "did you mean 'helper'?"},
		{"na", "import helper.jac;", "did you mean 'helper'?"},
		{"na", "import maht;\n" + entry("print(maht.pi);"), "did you mean 'math'?"},
	} {
		for space := range syntax.Space(3) {
			if !strings.Contains(c.spaces, space.String()) {
				continue
			}
			if count, said := saidOf(t, c.text, space); count != 1 || !strings.Contains(said, c.want) {
				t.Errorf("as %s, want one message with %q for\n%s\ngot:\n%s", space, c.want, c.text, said)
			}
		}
	}
}

func TestTheHostsGlobalsAreNoMistakes(t *testing.T) {
	text := entry("images = [Image(), window, documents := document, someLibrary];", "print({gap: 1});")
	if count, said := saidOf(t, text, syntax.Client); count > 0 {
		t.Error(said)
	}
}

func TestAnInternalFaultNamesItsStatementAndWritesNothing(t *testing.T) {
	t.Setenv("JACC_TRACE", "")
	for _, e := range emitters[:3] {
		folder := t.TempDir()
		if err := WriteFiles(folder, Files{"m.jac": []byte(entry("if True {", "    print(1);", "}"))}); err != nil {
			t.Fatal(err)
		}
		p := must(must(mainGroup(filepath.Join(folder, "m.jac"), &e.space)).load(false, Mods{}))
		syntax.Inspect(p.main().Elements[0].Stmt, func(node syntax.Node) bool {
			if call, ok := node.(*syntax.Call); ok {
				call.Func = (*syntax.Name)(nil) // which the parser never makes
				return false
			}
			return true
		})
		var out strings.Builder
		status := Report(&out, func() error { return e.write(&Host{}, p, Build{Output: filepath.Join(folder, "out")}) })
		if status != ExitFault || !strings.Contains(out.String(), "m.jac:3:9: error[E9001]: internal fault") || exists(filepath.Join(folder, "out")) {
			t.Errorf("--emit %s: status %d\n%s", e.name, status, &out)
		}
	}
}
