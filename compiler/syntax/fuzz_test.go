package syntax

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"rules_jac/compiler/diag"
)

// samples returns every piece of source in testdata.
func samples(t testing.TB) (texts []string) {
	for _, path := range glob(t, "testdata/*/*.jac") {
		src, _ := cutMarks(path, read(t, path))
		texts = append(texts, src.Text)
	}
	for _, file := range [][2]string{{"testdata/expressions.txt", "glob _ = %s;"}, {"testdata/declarations.txt", "%s"}} {
		for line := range strings.Lines(read(t, file[0])) {
			if !strings.ContainsAny(line[:1], "#\t\n") {
				texts = append(texts, fmt.Sprintf(file[1], line))
			}
		}
	}
	return texts
}

// checkAnyInput checks that bytes give a well-formed tree and diagnostics that can be shown.
func checkAnyInput(t *testing.T, data []byte) {
	src, list := diag.Decode("fuzz.jac", data)
	if list == nil {
		var file *File
		file, list = Parse(src)
		if list == nil {
			list = Validate(file)
		}
		checkLiterals(t, file, list.HasErrors())
		checkStructure(t, file)
	}
	if lines := strings.Count(list.Text(), "\n"); lines < len(list) {
		t.Errorf("%d diagnostics take %d lines", len(list), lines)
	}
}

// FuzzScan requires that tokens follow each other to the end of any text, and split no character.
func FuzzScan(f *testing.F) {
	for _, text := range samples(f) {
		f.Add([]byte(text))
	}
	f.Add([]byte("\xff\xfe\xe9\x00=\x00=\xd8\x00\xde\r\x00\n\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		src, list := diag.Decode("fuzz.jac", data)
		if !utf8.ValidString(src.Text + list.Text()) {
			t.Fatalf("%q is not UTF-8", src.Text+list.Text())
		}
		for at := 0; ; {
			tok := scan(src.Text, at)
			if tok.kind == tEOF && int(tok.start) == len(src.Text) {
				return
			}
			if int(tok.start) < at || tok.end <= tok.start || !utf8.ValidString(src.Text[tok.start:tok.end]) {
				t.Fatalf("the token after %d is %v", at, tok)
			}
			at = int(tok.end)
		}
	})
}

func FuzzParse(f *testing.F) {
	for _, text := range samples(f) {
		f.Add([]byte(text))
	}
	f.Fuzz(checkAnyInput)
}

var splices = flag.Int("splices", 20_000, "how many inputs TestSplicedSamples tries")

// TestSplicedSamples puts pieces of the samples into each other, which reaches deeper into the
// grammar than random bytes do.
func TestSplicedSamples(t *testing.T) {
	texts, random, text := samples(t), rand.New(rand.NewPCG(1, 2)), ""
	cut := func(text string) (before, piece, after string) {
		start := random.IntN(len(text) + 1)
		end := min(len(text), start+random.IntN(12))
		return text[:start], text[start:end], text[end:]
	}
	defer func() {
		if t.Failed() {
			t.Logf("the input was %q", text)
		}
	}()
	for i := 0; i < *splices && !t.Failed(); i++ {
		text = texts[random.IntN(len(texts))]
		for range 1 + random.IntN(3) {
			before, _, after := cut(text)
			_, piece, _ := cut(texts[random.IntN(len(texts))])
			text = before + piece + after
		}
		checkAnyInput(t, []byte(text))
	}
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
