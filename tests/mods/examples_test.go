package mods_test

import (
	"regexp"
	"strings"
	"testing"
)

const examples = "../../examples/mods/"

func TestExamples(t *testing.T) {
	t.Parallel()
	json := build(t, examples+"derive_json.jac", "diagnostics", "emit_syntax")
	docs := build(t, examples+"walker_docs.jac")
	counts := build(t, examples+"count_calls.jac", "diagnostics", "emit_syntax", "rewrite_syntax")

	for _, space := range []string{"sv", "cl", "na"} {
		t.Run(space, func(t *testing.T) {
			result := jacc(t, examples, "run", "--as", space, "-O0", "--mod", json, "--mod", docs, "--mod", counts, "receipt.jac")
			prints(t, result, read(t, examples, "receipt.out"))
		})
	}
	t.Run("an undocumented walker", func(t *testing.T) {
		folder := folderOf(t, files{"main.jac": "walker Private {}\n\"\"\"Has one.\"\"\"\nwalker:pub Told {}\nwalker:pub Silent {}\n"})
		refused(t, jacc(t, folder, "check", "--mod", docs, "main.jac"),
			"main.jac:4:12: error[E1870]: the public walker Silent has no doc string [mod walker_docs]")
	})
	t.Run("a field without a JSON form", func(t *testing.T) {
		folder := folderOf(t, files{"main.jac": "@mod.json\nobj Bag { has items: set[int]; }\n"})
		refused(t, jacc(t, folder, "check", "--mod", json, "main.jac"), "main.jac:2:22: error[E1870]: set[int] has no JSON form")
	})
	t.Run("a function whose body is an impl", func(t *testing.T) {
		folder := folderOf(t, files{
			"main.jac":      "@mod.counted\ndef one -> int;\nwith entry { print(one() + one(), call_counts); }\n",
			"main.impl.jac": "impl one -> int { return 1; }\n",
		})
		prints(t, jacc(t, folder, "run", "--mod", counts, "main.jac"), "2 {'one': 2}\n")
	})
	t.Run("the order of the flags", func(t *testing.T) {
		a, b := t.TempDir(), t.TempDir()
		prints(t, jacc(t, examples, "build", "--emit", "py", "-o", a, "--mod", json, "--mod", counts, "shop.jac"), "")
		prints(t, jacc(t, examples, "build", "--emit", "py", "-o", b, "--mod", counts, "--mod", json, "shop.jac"), "")
		if read(t, a, "shop.py") != read(t, b, "shop.py") {
			t.Error("it changes the output")
		}
	})
	t.Run("trace", func(t *testing.T) {
		trace := jacc(t, examples, "check", "--trace", "--mod", json, "--mod", counts, "shop.jac").Stderr
		got := strings.Fields(regexp.MustCompile(` +\d+\.\d\d ms`).ReplaceAllString(trace, ""))
		const want = "mod.load mod.collect mod.generate syntax.generation semantic.snapshot mod.analyze mod.rewrite lower.ready"
		if strings.Join(got, " ") != want {
			t.Errorf("the trace is\n%s", trace)
		}
	})
}
