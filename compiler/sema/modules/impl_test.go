package modules

import (
	"strings"
	"testing"

	"rules_jac/compiler/syntax"
)

// bodies lists each function, in order, with the text of its body or model.
func bodies(t *testing.T, m *Module) (all []string) {
	for _, e := range m.Elements {
		syntax.Inspect(e.Stmt, func(node syntax.Node) bool {
			switch n := node.(type) {
			case *syntax.Impl:
				t.Errorf("an impl is left: %s", n.Text())
			case *syntax.EnumMember:
				all = append(all, "member "+n.Name.ID)
			case *syntax.Func:
				switch {
				case n.Body != nil:
					all = append(all, n.Name.ID+" "+n.Body.Text())
				case n.Model != nil:
					all = append(all, n.Name.ID+" by "+n.Model.Where().Text())
				default:
					all = append(all, n.Name.ID)
				}
			}
			return true
		})
	}
	return all
}

func TestImplsAreFolded(t *testing.T) {
	for name, c := range map[string]struct{ head, impls, want string }{
		"function":          {"def f(a: int) -> int;", "impl f(a: int) -> int {1;}", "f {1;}"},
		"without signature": {"def f(a: int);", "impl f {1;}", "f {1;}"},
		"before its name":   {"impl f {1;} def f;", "", "f {1;}"},
		"model":             {"def f -> str;", "impl f -> str by llm;", "f by llm"},
		"ability":           {"walker W { can go with entry; }", "impl W.go with entry {1;}", "go {1;}"},
		"nested class":      {"obj A { obj B { def f; } }", "impl A.B.f {1;}", "f {1;}"},
		"class then method": {"obj A;", "impl A.f {1;} impl A { def f; }", "f {1;}"},
		"initialiser":       {"obj A { def init; def __post_init__; }", "impl A.__init__ {1;} impl A.postinit {2;}", "init {1;}|__post_init__ {2;}"},
		"explicit self":     {"class A { def f(x: int); }", "impl A.f(self: A, x: int) {1;}", "f {1;}"},
		"accessors": {
			"obj A { has x: int { getter; setter(v: int); } has y: int { getter; } }",
			"impl A.y.getter {3;} impl A.x.getter {1;} impl A.x.setter(v: int) {2;}", "getter {1;}|setter {2;}|getter {3;}",
		},
		"enum":            {"enum E;", "impl E { A = 1, B }", "member A|member B"},
		"enum of one":     {"enum E;", "impl E { A = 1; }", "member A"},
		"enum method":     {"enum E { A, with entry { def f; } }", "impl E.f {1;}", "member A|f {1;}"},
		"in a class body": {"obj A { def f; impl f {1;} }", "", "f {1;}"},
		"in a block":      {"def f; with entry { def f; impl f {1;} }", "impl f {2;}", "f {2;}|f {1;}"},
		"from a block":    {"def f; with entry { impl f {1;} }", "", "f {1;}"},
		"in an impl":      {"obj A;", "impl A { def f; impl f {1;} }", "f {1;}"},
		"one name twice":  {"obj A { def x; def x; }", "impl A.x {1;} impl A.x {2;}", "x {1;}|x {2;}"},
		"forward name":    {"obj A; obj A { def f; }", "impl A.f {1;}", "f {1;}"},
		"by codespace":    {"cl def f; def f;", "impl f {1;} cl { impl f {2;} }", "f {2;}|f {1;}"},
		"other codespace": {"cl def f;", "impl f {1;}", "f {1;}"},
		"same decorator":  {"@cache def f;", "@cache impl f {1;}", "f {1;}"},
	} {
		t.Run(name, func(t *testing.T) {
			m := mustLoad(t, loader(memory{"m.jac": c.head, "m.impl.jac": c.impls}), "m.jac").Modules[0]
			same(t, bodies(t, m), strings.Split(c.want, "|")...)
		})
	}
}

func TestImplsThatDoNotFit(t *testing.T) {
	for _, c := range []struct{ head, impls, code, want string }{
		{"def f {0;}", "impl g {1;}", "W2009", "f {0;}"},
		{"obj A { def f; }", "impl A.g {1;}", "E2009", "f"},
		{"obj A { has x: int { getter; } }", "impl A.x {1;}", "E2009", "getter"},
		{"obj A; def f;", "impl A by llm;", "E2009", "f"},
		{"obj A { def f abs; }", "impl A.f {1;}", "W2010", "f"},
		{"def f(a: int);", "impl f() {1;}", "E2011", "f {1;}"},
		{"def f;", "@cache impl f {1;}", "W2012", "f {1;}"},
		{"def f(a: int);", "impl f(b: int) {1;}", "W2013", "f {1;}"},
		{"def f {0;}", "impl f {1;}", "E2016", "f {0;}"},
		{"def f;", "impl f {1;} impl f {2;}", "E2017", "f {1;}"},
		{"def f;", "def f {1;}", "E2026", "f {1;}|f"},
	} {
		t.Run(c.impls, func(t *testing.T) {
			tree := memory{"m.jac": c.head, "m.impl.jac": c.impls}
			set, diags := loader(tree).Load([]string{"m.jac"}, syntax.Server)
			same(t, codes(diags))
			same(t, codes(set.Advice), "m.impl.jac:1 "+c.code)
			same(t, bodies(t, set.Modules[0]), strings.Split(c.want, "|")...)

			_, diags = loader(tree).Load([]string{"m.jac"}, syntax.Native)
			same(t, codes(diags), "m.impl.jac:1 "+c.code)
		})
	}
}
