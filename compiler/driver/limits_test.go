package driver

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/driver/toolchain"
	"rules_jac/compiler/syntax"
)

// growing is source that grows: head, open n times, middle, close n times, and tail. In open, # is
// the number of the repetition and @ the one before.
type growing struct{ head, open, middle, close, tail string }

func (g growing) text(n int) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(strings.NewReplacer("#", fmt.Sprint(i+1), "@", fmt.Sprint(i)).Replace(g.open) + "\n")
	}
	return g.head + text.String() + g.middle + strings.Repeat(g.close, n) + g.tail
}

func (g growing) compile(n int, space syntax.Space) diag.List {
	return loadText(g.text(n), space).examine(Options{Target: toolchain.Wasm32, Mode: toolchain.Mode{Optimize: true}})
}

const function = "def f(a: int, s: str, xs: list[int], x: any) { v0 = s;\n"

// Each of these would take time that doubles with its depth, or a stack as deep as it is long.
func TestDeepProgramsCompileOrAreRefused(t *testing.T) {
	for _, c := range []struct {
		growing
		n     int
		codes string // on sv, cl and na
	}{
		{growing{function + "print(a", "+ a", ");", "", "}"}, syntax.MaxChain - 2, "E5104 ok ok"},
		{growing{function + "if a == 0 {}", "elif a == # {}", "", "", "}"}, syntax.MaxChain / 2, "E5104 ok ok"},
		{growing{function + "if a == 0 {}", "elif sum([i for i in xs]) == # { print(a); }", "", "", "}"}, 200, "ok ok ok"},
		{growing{function + "print(", "[", "a", "]", ");}"}, syntax.MaxNesting - 10, "E5104 ok ok"},
		{growing{function + "match x { case", "[", "y", "]", ": print(y); }}"}, 60, "ok ok ok"},
		{growing{function, "try { print(a); } finally {", "print(a);", "}", "}"}, 6, "ok ok ok"},
		{growing{function, "try { print(a); } finally {", "print(a);", "}", "}"}, 60, "E5104 ok E5090"},
		{growing{function, "try {", "print(a);", "} finally { if a { return; } }", "}"}, 60, "E5104 ok E5090"},
		{growing{"type T0 = int;", "type T# = tuple[T@, T@];", "", "", ""}, 9, "E0124 E0124 E0124"},
		{growing{"obj C0 {}", "obj C#(C@) {}", "", "", ""}, syntax.MaxNesting + 1, "E0124 E0124 E0124"},
	} {
		for space, want := range strings.Fields(c.codes) {
			got, diags := "ok", c.compile(c.n, syntax.Space(space))
			if len(diags) > 0 {
				got = string(diags[0].Code)
			}
			if got != want {
				t.Errorf("%s%d deep as %s: got %s, want %s", c.text(2), c.n, syntax.Space(space), got, want)
			}
		}
	}
}

// TestBackendsWorkLinearly counts allocations, which unlike time do not depend on the machine.
func TestBackendsWorkLinearly(t *testing.T) {
	for _, g := range []growing{
		{function, `v# = s + "a"; if a == # { return; } print(v#);`, "", "", "}"},
		{function + "while a > 0 {", `v# = s + "a"; if a == # { break; } print(v#);`, "", "", "}}"},
		{function, "v# = v@; print(v#);", "", "", "}"},
		{function, "print([i for i in xs]);", "", "", "}"},
		{"def f0 {}", "def f# { f@(); }", "", "", ""},
		{"", "obj C# { has v: int = #; }", "", "", ""},
	} {
		for space := range syntax.Space(3) {
			allocated := func(n int) uint64 {
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				if diags := g.compile(n, space); len(diags) > 0 {
					t.Fatal(diags[0])
				}
				runtime.ReadMemStats(&after)
				return after.TotalAlloc - before.TotalAlloc
			}
			if small, large := allocated(100), allocated(800); large > 12*small {
				t.Errorf("%s as %s: 8 times the lines take %d times the memory", g.open, space, large/small)
			}
		}
	}
}
