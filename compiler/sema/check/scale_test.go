package check_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"rules_jac/compiler/sema/check"
	"rules_jac/compiler/syntax"
)

// shapes make programs of about n lines. In a template, # is the number of a repetition and @ the one before.
var shapes = map[string]func(n int) string{
	"small functions": func(n int) string {
		return "def f0(n: int) -> int { return n; }\n" + repeat(n, `
def f#(n: int) -> int {
    found = [];
    for i in range(n) {
        if i % 2 == 0 { found.append(f@(i)); }
    }
    return len(found);
}`)
	},
	"one long function": func(n int) string {
		return "def main(flag: bool) {\nxs0 = [1];\nbest: int | None = None;" + repeat(n, `
    xs# = [];
    for x# in xs@ {
        if best is None or x# > best { best = x#; }
        xs#.append(x# + 1);
    }
    try { v# = xs#[0]; } except IndexError { return; }`) + "}"
	},
	"one long loop": func(n int) string {
		return "def main(n: int) {\nv0 = 1;\nwhile n > 0 {" + repeat(n, `
    v# = v@ + 1;
    if v# == n { break; }
    if v# > n { continue; }`) + "}}"
	},
	"globals filled backwards": func(n int) string {
		return repeat(n, `
glob xs@ = [];
def fill@ { xs@.extend(xs#); }`) + fmt.Sprintf("\nglob xs%d = [1];", n/2)
	},
}

func repeat(lines int, template string) string {
	var text strings.Builder
	for i := 1; i <= lines/strings.Count(template, "\n"); i++ {
		text.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i-1)).Replace(template))
	}
	return text.String()
}

// TestWorkIsLinear counts allocations, which unlike time do not depend on the machine.
func TestWorkIsLinear(t *testing.T) {
	for name, shape := range shapes {
		allocated := func(lines int) uint64 {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, results := sources{"m.na.jac": shape(lines)}.check(t)
			runtime.ReadMemStats(&after)
			if diags := results[0].Diags; len(diags) > 0 {
				t.Fatalf("%s: %s", name, diags[0])
			}
			return after.TotalAlloc - before.TotalAlloc
		}
		if small, large := allocated(1000), allocated(8000); large > 12*small {
			t.Errorf("%s: 8 times the lines take %d times the memory", name, large/small)
		}
	}
}

// BenchmarkCheck reports the checker's time as a multiple of the parser's.
func BenchmarkCheck(b *testing.B) {
	for name, shape := range shapes {
		for _, lines := range []int{10_000, 100_000} {
			b.Run(fmt.Sprintf("%s/%d", name, lines), func(b *testing.B) {
				set, _ := sources{"m.na.jac": shape(lines)}.load()
				b.ResetTimer()
				for range b.N {
					syntax.Parse(set.Modules[0].Files[0].Source)
				}
				parsing := b.Elapsed()
				b.ResetTimer()
				for range b.N {
					check.Module(set.Modules[0], noImports)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(parsing), "x-parse")
			})
		}
	}
}
