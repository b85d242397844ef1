package syntax

import (
	"fmt"
	"strings"
	"testing"

	"rules_jac/compiler/diag"
)

// FuzzParse checks that any bytes give a well-formed tree and diagnostics that can be shown.
func FuzzParse(f *testing.F) {
	for _, path := range glob(f, "testdata/*/*.jac") {
		src, _ := cutMarks(path, read(f, path))
		f.Add([]byte(src.Text))
	}
	for path, format := range map[string]string{"testdata/expressions.txt": "glob _ = %s;", "testdata/declarations.txt": "%s"} {
		for line := range strings.Lines(read(f, path)) {
			if !strings.ContainsAny(line[:1], "#\t\n") {
				f.Add(fmt.Appendf(nil, format, line))
			}
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		src, list := diag.Decode("fuzz.jac", data)
		if list == nil {
			var file *File
			if file, list = Parse(src); list == nil {
				list = Validate(file)
				checkLiterals(t, file, list.HasErrors())
			}
			checkStructure(t, file)
		}
		if lines := strings.Count(list.Text(), "\n"); lines < len(list) {
			t.Errorf("%d diagnostics take %d lines", len(list), lines)
		}
	})
}

func checkLiterals(t *testing.T, file *File, refused bool) {
	Inspect(file, func(node Node) bool {
		switch n := node.(type) {
		case *IntLit:
			if n.Value() == nil {
				t.Errorf("%s has no value", n.Digits)
			}
		case *BadExpr:
			if !refused {
				t.Errorf("%q is a bad expression without an error", n.Text())
			}
		}
		return true
	})
}

const benchmarkUnit = `"""Keeps the stock of one item."""
node Stock(Record) {
    has name: str, count: int = 0, tags: list[str] = [];

    def take(wanted: int, reason: str = "sale") -> int | None {
        # Never hand out more than there is.
        if wanted <= 0 or self.count == 0 {
            return None;
        }
        taken = min(wanted, self.count);
        self.count -= taken;
        for tag in [t.lower() for t in self.tags if t] {
            log(f"{self.name}: {taken:>4} for {reason}", tag=tag);
        }
        return taken;
    }
}

`

// BenchmarkParse reports lines a second, which should not fall as the input grows.
func BenchmarkParse(b *testing.B) {
	for _, lines := range []int{10_000, 100_000} {
		for name, text := range map[string]string{
			"many functions": strings.Repeat(benchmarkUnit, lines/strings.Count(benchmarkUnit, "\n")),
			"one function":   shape{"def f {\n", "    total = total + price(items[0], 2);\n", "}", "", ""}.text(lines),
		} {
			b.Run(fmt.Sprintf("%s/%d", name, lines), func(b *testing.B) {
				b.ReportAllocs()
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					mustParse(b, text)
				}
				b.ReportMetric(float64(lines*b.N)/b.Elapsed().Seconds(), "lines/s")
			})
		}
	}
}
