package check_test

import (
	"path/filepath"
	"strings"
	"testing"

	"rules_jac/compiler/sema/check"
	"rules_jac/compiler/syntax"
)

// FuzzCheck requires that the checker ends, and types every expression of any program that parses.
func FuzzCheck(f *testing.F) {
	seeds, _ := filepath.Glob("testdata/*.jac")
	for _, seed := range seeds {
		for _, text := range readSources(f, seed) {
			f.Add(text, uint8(syntax.Native))
			for i, part := range strings.Split(text, "\n\n") {
				f.Add(part, uint8(i))
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string, space uint8) {
		set, diags := sources{"m." + syntax.Space(space%3).String() + ".jac": text}.load()
		if diags.HasErrors() {
			return
		}
		_, info, _ := check.Module(set.Modules[0], noImports)
		eachExpr(set.Modules[0], func(e syntax.Expr) {
			if info.Types[e] == nil {
				t.Errorf("%s has no type", e.Where().Text())
			}
		})
	})
}
