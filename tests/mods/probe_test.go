package mods_test

import (
	"slices"
	"strings"
	"testing"

	"rules_jac/compiler/mods"
	"rules_jac/tests/jacctest"
)

func TestProbe(t *testing.T) {
	t.Parallel()
	mod := build(t, "testdata/probe.jac", "diagnostics", "read_project_sources", "emit_syntax", "query_semantic_snapshot", "rewrite_syntax")
	for name, test := range map[string]func(*testing.T, string){
		"reading": testReading, "changing": testChanging, "failing": testFailing, "loading": testLoading,
	} {
		t.Run(name, func(t *testing.T) { test(t, mod) })
	}
}

func mark(order string) string { return `@mod.probe("` + order + "\")\n" }

func checkWith(t *testing.T, source string, flags ...string) jacctest.Result {
	t.Helper()
	return jacc(t, folderOf(t, files{"main.jac": source, "secret.txt": "secret"}), slices.Concat([]string{"check", "--as", "na"}, flags, []string{"main.jac"})...)
}

func testReading(t *testing.T, mod string) {
	for source, want := range map[string][]string{
		"obj Base {}\n\"\"\"A crate.\"\"\"\n" + mark("describe") + `obj:pub Crate(Base) {
			has size: int = 3, tags: list[str] = [];
			static has made: int = 0;
			def grow(by_: int, twice: bool) -> int { return by_; }
		}`: {
			"OBJ Crate main.jac:4 na True 'A crate.' (Base)", "size: int = 3 False", "tags: list[str] = [] False",
			"made: int = 0 True", "grow(by_,twice) -> int: return by_;",
		},
		"# a comment\n" + mark("read") + "def f {}": {"['main.jac'] # a comment None None"},
		"def half(n: int) -> float { return n / 2; }\n" + mark("types") + "def f -> int { return len([half(1)]); }": {
			"float from line 1", "int from line 0", "Callable[[], int] True",
		},
	} {
		result := checkWith(t, source, "--mod", mod)
		prints(t, result, "")
		mentions(t, result.Stderr, want...)
	}
}

func testChanging(t *testing.T, mod string) {
	folder := folderOf(t, files{
		"helper.jac": "def answer -> int { return 42; }",
		"main.jac": mark("double") + "def a -> int { return (1 + 0) + (2); }\n" + mark("statement") + "def b -> int { return 0; }\n" +
			mark("declaration") + "def c -> int { return 0; }\n" + mark("twin") + "def d {}\n" + mark("import") + "def e {}\n" +
			"with entry { print(a(), b(), c(), d_twin()); }",
	})
	prints(t, jacc(t, folder, "run", "--mod", mod, "main.jac"), "before\n6 5 7 sv\n42\n")

	// What is generated beside client code is client code.
	folder = folderOf(t, files{"main.jac": "cl {\n" + mark("twin") + "def d {}\nwith entry { print(d_twin()); }\n}"})
	prints(t, jacc(t, folder, "run", "--as", "cl", "--mod", mod, "main.jac"), "cl\n")
}

func testFailing(t *testing.T, mod string) {
	const function, object = "def f -> int { n = 1; return n; }", "obj Box {}"
	tight := altered(t, mod, func(d *mods.Descriptor) { d.MemoryMiB = 8 })
	for order, want := range map[string][]string{
		"ill-typed":             {object, "main.jac:2:5: error[E1002]: in the code that mod probe made for this", `the code is: return "large";`},
		"breaks types":          {function, "main.jac:2:30: error[E1002]: in the code that mod probe made for this"},
		"malformed":             {object, "E1864", "mod probe made malformed Declarations"},
		"escape":                {object, "E1864", "closes a bracket"},
		"members of a function": {function, "E1863", "mod probe adds members"},
		"early type":            {function, "E1863", "asks for types outside"},
		"late emit":             {function, "E1863", "emits syntax outside a Generator"},
		"forge":                 {function, "E1863", "a Syntax that it was not given"},
		"category":              {function, "E1863", "with Expression, where Statements must stand"},
		"target":                {function, "E1863", "cannot be replaced"},
		"nested":                {function, "E1865", "mod probe rewrites this"},
		"raise":                 {function, "main.jac:2:5: error[E1860]: mod probe failed", "no luck", "about to fail"},
		"recurse":               {function, "E1860", "mod probe failed"},
		"hoard":                 {function, "E1862", "mod probe passed its memory limit of 8 MiB"},
		"flood":                 {function, "mod probe passed its memory limit"},
		"refuse":                {function, "main.jac:2:5: error[E1870]: refused [mod probe]", "help: try another"},
	} {
		t.Run(order, func(t *testing.T) { refused(t, checkWith(t, mark(order)+want[0], "--mod", tight), want[1:]...) })
	}
	t.Run("loop", func(t *testing.T) {
		hasty := altered(t, mod, func(d *mods.Descriptor) { d.Seconds = 1 })
		refused(t, checkWith(t, mark("loop")+function, "--mod", hasty), "E1861", "mod probe passed its time limit of 1 s")
	})
	t.Run("two mods rewrite one node", func(t *testing.T) {
		rival := altered(t, mod, func(d *mods.Descriptor) { d.Name = "rival" })
		refused(t, checkWith(t, mark("statement")+function, "--mod", rival, "--mod", mod), "E1865", "mod rival rewrites this, and mod probe has")
	})
	t.Run("an unclaimed mark", func(t *testing.T) {
		refused(t, checkWith(t, "@mod.prob\n"+function, "--mod", mod), "main.jac:1:6: error[E1866]: no mod claims the mark 'prob'")
	})
	t.Run("analyzers wait for the checker", func(t *testing.T) {
		refused(t, checkWith(t, mark("refuse")+`def f -> int { return "a"; }`, "--mod", mod), "E1002")
	})
}

// without takes a capability away, with the registrations that could not do without it.
func without(capability mods.Capability) func(*mods.Descriptor) {
	return func(d *mods.Descriptor) {
		d.Capabilities = slices.DeleteFunc(d.Capabilities, func(c mods.Capability) bool { return c == capability })
		d.Registrations = d.Registrations[:1]
	}
}

func testLoading(t *testing.T, mod string) {
	stopsBeforeCollect := func(t *testing.T, want string, flags ...string) {
		t.Helper()
		result := checkWith(t, "def f {}", append(flags, "--trace")...)
		if result.Status != 1 || !strings.Contains(result.Stderr, want) || strings.Contains(result.Stderr, "mod.collect ") {
			t.Errorf("exit status %d, want %q before mod.collect:\n%s", result.Status, want, result.Stderr)
		}
	}
	for want, change := range map[string]func(*mods.Descriptor){
		"E1821]: the mod has no name": func(d *mods.Descriptor) { d.Name = "" },
		"E1821]: the limits":          func(d *mods.Descriptor) { d.MemoryMiB = -1 },
		"E1822":                       func(d *mods.Descriptor) { d.Format++ },
		"E1823":                       func(d *mods.Descriptor) { d.Capabilities = append(d.Capabilities, "network") },
		"E1825":                       func(d *mods.Descriptor) { d.Registrations = nil },
		"E1826":                       func(d *mods.Descriptor) { d.Registrations[0].Contract = "jac.mod.Linker" },
		"E1827":                       func(d *mods.Descriptor) { d.Registrations[0].Entry = "missing" },
		"E1851":                       func(d *mods.Descriptor) { d.Registrations = append(d.Registrations, d.Registrations[0]) },
		"E1852":                       func(d *mods.Descriptor) { d.Registrations[1].Entry = d.Registrations[0].Entry },
		"E1828]: mod probe has the Generator probe.Adder":                              func(d *mods.Descriptor) { d.Capabilities = nil },
		"E1828]: mod probe reports diagnostics, but is not granted diagnostics":        without(mods.Diagnostics),
		"E1828]: mod probe reads sources, but is not granted read_project_sources":     without(mods.ReadSources),
		"E1828]: mod probe emits syntax, but is not granted emit_syntax":               without(mods.EmitSyntax),
		"E1828]: mod probe asks for types, but is not granted query_semantic_snapshot": without(mods.QueryTypes),
		"E1828]: mod probe rewrites syntax, but is not granted rewrite_syntax":         without(mods.Rewrite),
	} {
		stopsBeforeCollect(t, want, "--mod", altered(t, mod, change))
	}
	descriptor, wasm := read(t, mod, mods.DescriptorFile), read(t, mod, mods.WasmFile)
	stopsBeforeCollect(t, "E1821", "--mod", folderOf(t, files{mods.DescriptorFile: descriptor[:40], mods.WasmFile: wasm}))
	stopsBeforeCollect(t, "E1824", "--mod", folderOf(t, files{mods.DescriptorFile: descriptor, mods.WasmFile: wasm[:len(wasm)/2]}))
	stopsBeforeCollect(t, "E1853", "--mod", mod, "--mod", altered(t, mod, func(*mods.Descriptor) {}))
}
