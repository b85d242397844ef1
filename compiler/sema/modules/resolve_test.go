package modules

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"rules_jac/compiler/syntax"
)

// targets lists what a module's imports name, in source order.
func targets(m *Module) string {
	var all []string
	for _, e := range m.Elements {
		syntax.Inspect(e.Stmt, func(node syntax.Node) bool {
			target, found := Target{}, false
			switch n := node.(type) {
			case *syntax.ModulePath:
				target, found = m.Imports[n]
			case *syntax.ImportItem:
				target, found = m.Submodules[n]
			}
			if found {
				all = append(all, []string{"jac", "foreign", "file", "c"}[target.Kind]+":"+target.Name)
			}
			return true
		})
	}
	return strings.Join(all, " ")
}

func emptyFiles(paths string) memory {
	tree := memory{}
	for _, file := range strings.Fields(paths) {
		tree[file] = ""
	}
	return tree
}

func TestImports(t *testing.T) {
	tree := emptyFiles(`util.jac top.jac app/util.jac app/helper.py app/ui.cl.jac app/both.jac app/both/__init__.jac
		app/pkg/__init__.jac app/pkg/sub.jac app/plain/leaf.jac app/py/__init__.py app/py/inner.jac lib/deep.jac lib/extra.py
		app/script.ts app/widgets/index.js app/styles.css app/css/site.min.css app/parts/Button.tsx shared.css app/json/notes.txt`)
	for code, want := range map[string]string{
		"import util, top, deep;":                      "jac:app.util jac:top jac:lib.deep",
		"import from .util { x }":                      "jac:app.util",
		"import from ..util { x }":                     "jac:util",
		"include app.util;":                            "jac:app.util",
		"def f { import ui; }":                         "jac:app.ui",
		"import both;":                                 "jac:app.both",
		"import from pkg { sub, x }":                   "jac:app.pkg jac:app.pkg.sub",
		"import from plain { leaf }":                   "foreign:app.plain jac:app.plain.leaf",
		"import from py { inner }":                     "foreign:app.py jac:app.py.inner",
		"import from . { util }":                       "foreign:app jac:app.util",
		"import from .. { top }":                       "foreign: jac:top",
		"import helper, extra, os.path, json;":         "foreign:app.helper foreign:extra foreign:os.path foreign:json",
		"import main;":                                 "foreign:main",
		"sv import from main { f }":                    "jac:app.main",
		"cl import from react { x }":                   "foreign:react",
		`cl import from "@scope/ui" { x }`:             "foreign:@scope/ui",
		`cl import from "util" { x }`:                  "foreign:util",
		`cl import from "./ui" { x }`:                  "jac:app.ui",
		`cl import from "./ui.js" { x }`:               "jac:app.ui",
		`cl import from "./ui.cl.jac" { x }`:           "jac:app.ui",
		`cl import from ".pkg.sub" { x }`:              "jac:app.pkg.sub",
		"cl import from .script { x }":                 "file:app/script.ts",
		"cl import from .widgets { x }":                "file:app/widgets/index.js",
		`cl import from ".parts.Button.tsx" { x }`:     "file:app/parts/Button.tsx",
		`cl import from ".parts/Button.tsx" { x }`:     "file:app/parts/Button.tsx",
		`cl import ".styles.css";`:                     "file:app/styles.css",
		`cl import "./css/site.min.css";`:              "file:app/css/site.min.css",
		`cl import "../shared.css";`:                   "file:shared.css",
		`import from "libm.so.6" { def f(x: float); }`: "c:libm.so.6",
		"import from .native.mine { def f(x: int); }":  "c:.native.mine",
	} {
		t.Run(code, func(t *testing.T) {
			tree := maps.Clone(tree)
			tree["app/main.jac"] = code
			if got := targets(mustLoad(t, loader(tree, ".", "lib"), "app/main.jac").Modules[0]); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
}

func TestAnAnnexImportsFromItsHeadsFolder(t *testing.T) {
	tree := memory{"p/m.jac": "", "p/impl/m.impl.jac": "import from .util { x }", "p/util.jac": ""}
	same(t, names(mustLoad(t, loader(tree), "p/m.jac")), "p.m", "p.util")
}

func TestMissingRelativeImports(t *testing.T) {
	tree := memory{"m.jac": "import from .utl { a }\ncl import from .utl { b }\nna import from .gone { c }", "util.jac": ""}
	_, diags := loader(tree).Load([]string{"m.jac"}, syntax.Server)
	same(t, codes(diags), "m.jac:1 W1100", "m.jac:2 E4001", "m.jac:3 E4001")
	if help := diags[1].Help; !strings.Contains(help, "'util'") {
		t.Errorf("the help is %q", help)
	}
}

func TestCyclesAndEnclosingPackagesAreLoadedOnce(t *testing.T) {
	tree := memory{"m.jac": "import a.b.c;", "a/__init__.jac": "import m;", "a/b/__init__.jac": "", "a/b/c.jac": "import m;"}
	set := mustLoad(t, loader(tree), "m.jac")
	same(t, names(set), "m", "a.b.c", "a.b", "a")
	same(t, set.Modules[0].Requires, "a.b.c")
}

func TestNamesOutsideTheFirstRoot(t *testing.T) {
	tree := emptyFiles("/w/app/util.jac /w/util.jac /w/lib/x.jac /far.jac /w/site.css")
	tree["/w/app/main.jac"] = `import util, lib.x; import from ..util { a } import from ...far { b } cl import "../site.css";`
	set := mustLoad(t, loader(tree, "/w/app", "/w"), "/w/app/main.jac")
	same(t, names(set), "main", "util", "lib.x", "_up1.util", "_up2.far")
	for name, file := range set.Assets {
		if file != "/w/site.css" || FileAt("/w/app", name) != file {
			t.Errorf("%s is at %s", name, file)
		}
	}
	same(t, slices.Collect(maps.Keys(set.Assets)), "_up1/site.css")
}

func TestModulesAreNamedFromTheInnermostOwnRoot(t *testing.T) {
	l := loader(memory{"v/src/a.jac": "import b, other;", "v/src/b.jac": "", "other.jac": ""}, ".", "v/src")
	l.NamedFrom = []string{".", "v/src", "v"}
	same(t, names(mustLoad(t, l, "v/src/a.jac")), "a", "b", "other")
}

func TestOnlyDirectDependenciesMayBeImported(t *testing.T) {
	l := loader(memory{"app/m.jac": "import near;\nimport lib.far;\nimport lib.twice;"})
	l.Prebuilt = map[string]Prebuilt{
		"app/near":  {Name: "near", Label: "//app:near", Direct: true},
		"lib/far":   {Name: "lib.far", Label: "//lib:far"},
		"lib/twice": {Name: "lib.twice", Label: "//lib:a", Direct: true, Rival: "//lib:b"},
	}
	set, diags := l.Load([]string{"app/m.jac"}, syntax.Server)
	same(t, names(set), "app.m")
	same(t, set.Modules[0].Requires, "near", "lib.far", "lib.twice")
	same(t, codes(diags), "app/m.jac:2 E4002", "app/m.jac:3 E4007")
	if help := diags[0].Help; help != `add "//lib:far" to deps` {
		t.Errorf("the help is %q", help)
	}
}

func TestJacModulesThatPythonImports(t *testing.T) {
	tree := emptyFiles("pkg/tools.jac pkg/one.jac pkg/two.jac plain.jac far/away.jac inline.jac unused.jac")
	tree["m.jac"] = "import pkg.helper;\n::py::\nimport inline\n::py::\n"
	tree["pkg/__init__.py"] = "from .tools import f\n"
	tree["pkg/helper.py"] = "import os, second as s  # unused\ndef f():\n    from . import (one,  # first\n        two as t)\n"
	tree["second.py"] = "import pkg.helper\nimport plain\nfrom far.away import *\nimportant = 'import unused'\n"
	l := loader(tree)
	l.FollowPython = true
	same(t, slices.Sorted(slices.Values(names(mustLoad(t, l, "m.jac")))), "far.away", "inline", "m", "pkg.one", "pkg.tools", "pkg.two", "plain")
}

func TestTheFirstRootCanBeAPackageOfALaterOne(t *testing.T) {
	for code, want := range map[string]string{
		"import models;":               "main models",
		"import app.models;":           "app.main app.models",
		"import from app.models { x }": "app.main app.models",
		"import helper;":               "app.main app.models",
	} {
		l := loader(memory{"/w/app/main.jac": code, "/w/app/models.jac": "", "/w/app/helper.py": "from app.models import x"}, "/w/app", "/w")
		l.FollowPython = true
		same(t, names(mustLoad(t, l, "/w/app/main.jac")), strings.Fields(want)...)
	}
}
