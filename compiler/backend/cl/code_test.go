package cl

import (
	"testing"

	"rules_jac/compiler/backend/cl/sourcemap"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

func TestSpelling(t *testing.T) {
	a, b, c := atom("a"), atom("b"), atom("c")
	for want, got := range map[string]code{
		"a - (b - c)":          infix(a, "-", infix(b, "-", c)),
		"a * b - c":            infix(infix(a, "*", b), "-", c),
		"(a || b) && c":        infix(infix(a, "||", b), "&&", c),
		"-(-1)":                prefix("-", integer(-1)),
		"(1).b":                integer(1).member("b"),
		"new (a(b))()":         a.call(b).construct(),
		"() => ({ a, c: b })":  arrow("", object(entry("a", a), entry("c", b))),
		`{ ["__proto__"]: a }`: object(entry("__proto__", a)),
		`{ "a-b": a }`:         object(entry("a-b", a)),
		`{ null: null }`:       object(entry("null", null)),
		`"\u{1}\"é\u{2028}\n"`: quoted("\x01\"é\u2028\n"),
		`"\u{d800}"`:           quoted("\xed\xa0\x80"),
		"$a \\${b} \\` \\$":    atom(escaped("$a ${b} ` $", "`$")),
	} {
		if got.text != want {
			t.Errorf("got %s, want %s", got.text, want)
		}
	}
}

func TestRelativeImports(t *testing.T) {
	for _, c := range []struct{ module, target, want string }{
		{"main", "util.js", "./util.js"},
		{"a.main", "a/b/util.js", "./b/util.js"},
		{"a.b.main", "a/logo.svg", "../logo.svg"},
		{"a.b.main", "ab/util.js", "../../ab/util.js"},
	} {
		u := newUnit(&ir.Module{Symbol: &types.Module{Decl: types.Decl{Name: c.module}}})
		if got := u.relative(c.target); got != c.want {
			t.Errorf("%s imports %s as %s, want %s", c.module, c.target, got, c.want)
		}
	}
}

func TestMarksBecomeMappings(t *testing.T) {
	source := diag.NewSource("m.jac", "first\n  second\n")
	u := newUnit(nil)
	first, second := diag.Span{Source: source}, diag.Span{Source: source, Start: 8}
	out := u.finish("\n" + u.mark(second) + `"😀" + ` + u.mark(first) + "x;\n" + u.mark(first) + u.mark(second) + "y;")
	if want := "\n\"😀\" + x;\ny;"; out.JavaScript != want {
		t.Errorf("got %q, want %q", out.JavaScript, want)
	}
	for _, c := range []struct {
		line, column int
		want         diag.Span
	}{{1, 6, second}, {1, 7, first}, {2, 0, second}} {
		origin, found := sourcemap.Find([]byte(out.SourceMap), c.line, c.column)
		if !found || origin.Path != "m.jac" || origin.In(source).Start != c.want.Start {
			t.Errorf("%d:%d comes from %+v, want offset %d", c.line, c.column, origin, c.want.Start)
		}
	}
}
