package bundle

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

// published returns a CommonJS package that exports its name and version, then those of what it requires.
func published(dir, name, version string, requires ...string) tree {
	code := fmt.Sprintf("module.exports = %q", name+version)
	for _, other := range requires {
		code += fmt.Sprintf(` + "(" + require(%q) + ")"`, other)
	}
	return tree{
		dir + name + "/package.json": fmt.Sprintf(`{"name": %q, "version": %q}`, name, version),
		dir + name + "/index.js":     code,
	}
}

func printing(names ...string) tree {
	var imports, values []string
	for i, name := range names {
		imports, values = append(imports, fmt.Sprintf("import v%d from %q;", i, name)), append(values, fmt.Sprint("v", i))
	}
	return tree{"main.js": strings.Join(imports, "") + "console.log(" + strings.Join(values, ",") + ")"}
}

func link(t *testing.T, folder string, links tree) {
	t.Helper()
	for name, target := range links {
		file := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.Symlink(target, file); err != nil {
			t.Fatal(err)
		}
	}
}

func expectOutput(t *testing.T, in Inputs, want string) {
	t.Helper()
	if got := run(t, in); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLinksIntoAStoreAndAWorkspaceAreFollowed(t *testing.T) {
	install := func() Inputs {
		root := write(t, t.TempDir(),
			published("node_modules/.pnpm/@s+a@1/node_modules/", "@s/a", "1", "b"),
			published("node_modules/.pnpm/b@1/node_modules/", "b", "1"),
			published("node_modules/.pnpm/b@2/node_modules/", "b", "2"),
			published("packages/", "ui", "0", "b"))
		link(t, root, tree{
			"node_modules/@s/a":                        "../.pnpm/@s+a@1/node_modules/@s/a",
			"node_modules/b":                           ".pnpm/b@2/node_modules/b",
			"node_modules/ui":                          "../packages/ui",
			"node_modules/.pnpm/@s+a@1/node_modules/b": "../../b@1/node_modules/b",
			"packages/ui/node_modules/b":               "../../../node_modules/.pnpm/b@1/node_modules/b",
		})
		t.Chdir(root)
		return inputs(printing("@s/a", "b", "ui"), "node_modules")
	}
	expectOutput(t, install(), "@s/a1(b1) b2 ui0(b1)")
	here, _ := Script(install(), "main")
	there, _ := Script(install(), "main")
	if !reflect.DeepEqual(here, there) {
		t.Error("the bundle depends on where the links lead")
	}
}

func TestCopiesOfLinksFindTheirPlaceInTheStore(t *testing.T) {
	a := func(dir string) tree { return published(dir, "a", "1", "b") }
	b := func(dir string) tree { return published(dir, "b", "1", "c") }
	store := []tree{
		a(""), a(".pnpm/a@1/node_modules/"), b(".pnpm/a@1/node_modules/"), b(".pnpm/b@1/node_modules/"),
		published(".pnpm/b@1/node_modules/", "c", "1"), published("", "c", "2"),
	}
	expectOutput(t, inputs(printing("a"), packages(t, store...)), "a1(b1(c1))")

	_, diags := Script(inputs(printing("a"), packages(t, append(store, a(".pnpm/a@1_b@2/node_modules/"))...)), "main")
	if text := diags.Text(); !strings.Contains(text, "main.js:1:16: error[E5201]: pnpm's store has a with several sets of peers") {
		t.Error(text)
	}
}

func TestDirectDependenciesComeFirst(t *testing.T) {
	one, two := packages(t, published("", "dep", "1")), packages(t, published("", "dep", "2"))
	in := inputs(printing("dep", "./other.js"), one, two)
	in.Files["other.js"] = []byte(`export { default } from "dep";`)
	in.Direct = []DirectDeps{{Importers: []string{"main.js"}, Packages: []string{filepath.Join(two, "dep")}}}
	expectOutput(t, in, "dep2 dep1")
}

func TestEveryImporterGetsOnePairOfReact(t *testing.T) {
	defaults := packages(t, published("", "react", "19"), published("", "react-dom", "19", "react"),
		published("", "react-router", "7.1"), published("", "react-router-dom", "7.1", "react-router"))
	peer := packages(t, published("", "react", "18"), published("", "icons", "1", "react"), published("", "react-router", "5.0"))
	in := inputs(printing("icons", "react-dom", "react-router-dom"), peer, defaults)
	expectOutput(t, in, "icons1(react19) react-dom19(react19) react-router-dom7.1(react-router7.1)")

	own := packages(t, published("", "react", "17"), published("", "react-dom", "17", "react"), published("", "react-router", "7.2"))
	expectOutput(t, inputs(printing("icons", "react-dom", "react-router-dom"), own, peer, defaults),
		"icons1(react17) react-dom17(react17) react-router-dom7.1(react-router7.2)")

	write(t, filepath.Dir(peer), tree{"package.json": `{"dependencies": {"react": "18"}}`})
	in.Direct = DeclaredDeps(in.NodeModules)
	if _, diags := Script(in, "main"); !strings.Contains(diags.Text(), "E5201]: react is 18, but react-dom is 19") {
		t.Errorf("got %q", diags.Text())
	}
}

func TestAPackageLeftOutForBrowsersIsNotTakenFromAnotherFolder(t *testing.T) {
	own := packages(t, published("", "a", "1", "server"), tree{"a/package.json": `{"browser": {"server": false}}`})
	other := packages(t, stubReact, published("", "server", "-only"))
	for name, content := range web(t, inputs(tree{"main.js": `export { default as app } from "a";`}, own, other), Page{Main: "main"}) {
		if strings.Contains(string(content), "server-only") {
			t.Errorf("%s holds the package", name)
		}
	}
}
