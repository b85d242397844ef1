package structure

import (
	"go/build"
	"slices"
	"strings"
	"testing"
)

// A release declares no Go modules, so the extension may import only what Gazelle's own module brings.
var gazelleModules = []string{
	"github.com/bazelbuild/bazel-gazelle/",
	"github.com/bazelbuild/buildtools/",
	"github.com/bazelbuild/rules_go/",
	"github.com/bmatcuk/doublestar/v4/",
}

func TestTheGazelleExtensionNeedsOnlyGazellesModules(t *testing.T) {
	const protocol = "compiler/outline"
	for _, folder := range []string{"rules/gazelle", protocol} {
		pkg, err := build.ImportDir("../../"+folder, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, imported := range pkg.Imports {
			first, _, _ := strings.Cut(imported, "/")
			isStandard := first != "rules_jac" && !strings.Contains(first, ".")
			isGazelles := slices.ContainsFunc(gazelleModules, func(module string) bool { return strings.HasPrefix(imported+"/", module) })
			if !isStandard && !isGazelles && imported != "rules_jac/"+protocol {
				t.Errorf("%s may not import %s", folder, imported)
			}
		}
	}
}
