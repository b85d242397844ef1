package modules

import (
	"testing"

	"rules_jac/compiler/syntax"
)

func TestSplitName(t *testing.T) {
	for file, want := range map[string]FileName{
		"a/m.jac":        {Base: "m"},
		"m.cl.jac":       {Base: "m", Variant: true, Space: syntax.Client},
		"m.na.impl.jac":  {Base: "m", Role: Implements, Variant: true, Space: syntax.Native},
		"m.io.test.jac":  {Base: "m.io", Role: Tests},
		"test.jac":       {Base: "test"},
		"cl.jac":         {Base: "cl"},
		"é space.sv.jac": {Base: "é space", Variant: true},
	} {
		if got, ok := SplitName(file); !ok || got != want {
			t.Errorf("%s: got %+v, %v", file, got, ok)
		}
	}
	for _, file := range []string{"m.py", ".jac", "m.jac.bak", "jac"} {
		if _, ok := SplitName(file); ok {
			t.Errorf("%s counts as a Jac file", file)
		}
	}
}

func TestAModuleGathersItsFilesFromAnyOfThem(t *testing.T) {
	own := []string{
		"m.jac", "m.sv.jac", "m.cl.jac", "m.impl.jac", "m.io.impl.jac", "m.impl/any.impl.jac", "impl/m.sv.impl.jac",
		"m.test.jac", "m.test/more.test.jac", "test/m.test.jac",
	}
	tree := memory{"mm.jac": "", "mm.impl.jac": "", "m.x.jac": "", "m.x.impl.jac": "", "impl/n.impl.jac": "", "m.impl/plain.jac": ""}
	for _, file := range own {
		tree[file] = ""
	}
	for _, file := range own {
		same(t, files(mustLoad(t, loader(tree), file).Modules[0]), own...)
	}
}

func TestFilesRunAfterTheirImplsAndBeforeTests(t *testing.T) {
	m := mustLoad(t, loader(memory{
		"m.jac": "glob head = 1;", "m.impl.jac": "glob a = 1;", "m.test.jac": "glob t = 1;",
		"m.na.jac": "glob n = 1;", "m.cl.jac": "glob c = 1;", "m.cl.impl.jac": "glob b = 1;",
	}), "m.jac").Modules[0]
	same(t, elements(m), "sv glob a = 1;", "sv glob head = 1;", "cl glob b = 1;", "cl glob c = 1;", "na glob n = 1;", "sv glob t = 1;")
}

func TestAnnexesTakeTheCodespaceOfTheHead(t *testing.T) {
	m := mustLoad(t, loader(memory{"m.na.jac": "glob a = 1;", "m.impl.jac": "glob b = 1;", "m.test.jac": "glob c = 1;"}), "m.na.jac").Modules[0]
	same(t, elements(m), "na glob b = 1;", "na glob a = 1;", "na glob c = 1;")
}

func TestTheThreeFormsOfMarker(t *testing.T) {
	m := mustLoad(t, loader(memory{"m.jac": `glob a = 1;
		cl glob b = 1;
		na { glob c = 1; }
		import from lib { def f(); }
		to cl:
		glob d = 1;
		sv import from api { g }
		to sv:
		glob e = 1;`}), "m.jac").Modules[0]
	same(t, each(m.Elements, func(e Element) string { return e.Space.String() + ">" + e.Home().String() }),
		"sv>sv", "cl>cl", "na>na", "na>na", "cl>cl", "sv>cl", "sv>sv")
}

func TestTestsAreKeptOnlyWhereAskedFor(t *testing.T) {
	tree := memory{
		"m.jac": `import lib; test "a" {}`, "m.test.jac": "glob helper = 1;",
		"lib.jac": `test "b" {}`, "lib.test.jac": "not even valid",
	}
	set := mustLoad(t, loader(tree), "m.jac")
	same(t, elements(set.Modules[0]), "sv import lib;", `sv test "a" {}`, "sv glob helper = 1;")
	same(t, elements(set.Modules[1]))
	same(t, elements(mustLoad(t, &Loader{Tree: tree, Roots: []string{"."}}, "m.jac").Modules[0]), "sv import lib;")
}

func TestAnnexesWithoutAModule(t *testing.T) {
	tree := memory{"a.impl.jac": "impl f {}", "b.test.jac": `test "t" {}`, "c.na.test.jac": `test "t" {}`}
	set, diags := loader(tree).Load([]string{"a.impl.jac", "b.test.jac", "c.na.test.jac"}, syntax.Server)
	same(t, codes(diags), "a.impl.jac:1 E4004")
	same(t, names(set), "b_test", "c_na_test")
	same(t, files(set.Modules[0]), "b.test.jac")
	same(t, elements(set.Modules[1]), `na test "t" {}`)
}

func TestAnErrorFailsOnlyItsModule(t *testing.T) {
	set, diags := loader(memory{"m.jac": "import bad, good;", "bad.jac": "\ndef (", "good.jac": ""}).Load([]string{"m.jac"}, syntax.Server)
	if line, _ := diags[0].Position(); diags[0].Source.Path != "bad.jac" || line != 2 {
		t.Errorf("got %s", diags.Text())
	}
	for _, m := range set.Modules {
		if set.Failed[m] != (m.Name == "bad") {
			t.Errorf("%s: failed is %v", m.Name, set.Failed[m])
		}
	}
}

func TestTwoModulesCannotShareAName(t *testing.T) {
	_, diags := loader(memory{"p.jac": "", "p/__init__.jac": ""}).Load([]string{"p.jac", "p/__init__.jac"}, syntax.Server)
	same(t, codes(diags), "p/__init__.jac:1 E4005")
}

func TestUnmarkedCodeFollowsTheImporter(t *testing.T) {
	set, diags := loader(memory{
		"ui.jac":  "import from widgets { w } sv import from api { f }",
		"api.jac": "import store;", "store.jac": "glob s = 1;", "widgets.jac": "glob w = 1;",
	}).Load([]string{"ui.jac"}, syntax.Client)
	same(t, codes(diags))
	same(t, each(set.Modules, func(m *Module) string { return m.Name + " " + m.Elements[0].Home().String() }),
		"ui cl", "widgets cl", "api sv", "store sv")
}
