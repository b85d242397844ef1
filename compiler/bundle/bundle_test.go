package bundle

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rules_jac/compiler/backend/cl/sourcemap"
	"rules_jac/compiler/diag"
)

type tree = map[string]string

// stubReact is just enough to link a page.
var stubReact = tree{
	"react/index.js":      "export const createElement = console.log, Suspense = 0; export class Component {}",
	"react-dom/client.js": "export const createRoot = console.log;",
}

func write(t *testing.T, folder string, trees ...tree) string {
	t.Helper()
	for _, files := range trees {
		for name, text := range files {
			file := filepath.Join(folder, name)
			if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(file, []byte(text), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
	return folder
}

func packages(t *testing.T, trees ...tree) string {
	return write(t, filepath.Join(t.TempDir(), "node_modules"), trees...)
}

func inputs(files tree, nodeModules ...string) Inputs {
	in := Inputs{Files: map[string][]byte{}, NodeModules: nodeModules}
	for name, text := range files {
		in.Files[name] = []byte(text)
	}
	return in
}

func web(t *testing.T, in Inputs, page Page) map[string][]byte {
	t.Helper()
	files, diags := Web(in, page)
	if diags.HasErrors() {
		t.Fatal(diags.Text())
	}
	return files
}

func run(t *testing.T, in Inputs) string {
	t.Helper()
	script, diags := Script(in, "main")
	if diags.HasErrors() {
		t.Fatal(diags.Text())
	}
	folder := write(t, t.TempDir(), tree{"main.mjs": string(script)})
	out, err := exec.Command("node", append(slices.Clone(NodeFlags), filepath.Join(folder, "main.mjs"))...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return strings.TrimSpace(string(out))
}

var site = tree{
	"web/main.js":        `import "./look.css"; import logo from "../logo.png"; import { word } from "words"; export const app = () => logo + word;`,
	"web/look.css":       `@import "words/words.css"; a { background: url(../logo.png), url(/static/x.png) }`,
	"web/assets/a/b.txt": "static",
	"logo.png":           "image",
	"unused.js":          "secret",
}

var words = tree{"words/index.js": "export const word = Date();", "words/words.css": "b { src: url(font.woff) }", "words/font.woff": "font"}

func TestPageIsHashedAndTheSameAnywhere(t *testing.T) {
	page := Page{Main: "web.main", Title: "A <title>"}
	files := web(t, inputs(site, packages(t, stubReact, words)), page)
	names := strings.Join(slices.Sorted(maps.Keys(files)), " ")
	shape := regexp.MustCompile(`-\w+\.`).ReplaceAllString(names, "-#.")
	for _, want := range []string{"font-#.woff", "index.html", "logo-#.png", "main-#.css", "main-#.js", "main-#.js.map", "static/assets/a/b.txt"} {
		if !slices.Contains(strings.Fields(shape), want) || len(files) != 7 {
			t.Errorf("want %s among 7 files, got %s", want, names)
		}
	}
	index := string(files["index.html"])
	links := regexp.MustCompile(`"\./([^"]+)"`).FindAllStringSubmatch(index, -1)
	if len(links) != 2 || files[links[0][1]] == nil || files[links[1][1]] == nil || !strings.Contains(index, "A &lt;title&gt;") {
		t.Errorf("index.html:\n%s", index)
	}

	elsewhere := write(t, filepath.Join(t.TempDir(), "deep", "node_modules", "er", "node_modules"), stubReact, words)
	if again := web(t, inputs(site, elsewhere), page); !reflect.DeepEqual(again, files) {
		t.Error("the bundle depends on where the packages are")
	}
	changed := web(t, inputs(site, packages(t, stubReact, words, tree{"words/index.js": "export const word = 2;"})), page)
	if changed[links[0][1]] == nil || changed[links[1][1]] != nil {
		t.Error("a change to the script must rename the script and not the style sheet")
	}
}

func TestUnusedRuntimeAndSourceTextStayOut(t *testing.T) {
	main := "import * as jac from '@jac/core'; // confidential\nexport const app = () => jac.floatText(1);"
	for name, content := range web(t, inputs(tree{"main.js": main}, packages(t, stubReact)), Page{Main: "main"}) {
		if strings.HasSuffix(name, ".js") && len(content) > 3000 || strings.Contains(string(content), "confidential") {
			t.Errorf("%s holds too much:\n%s", name, content)
		}
	}
}

func TestAPackageImportsFromItsOwnFolderFirst(t *testing.T) {
	own := packages(t, tree{"shared/index.js": `module.exports = "own";`})
	defaults := packages(t, tree{
		"shared/index.js":                     `module.exports = "default";`,
		"user/index.js":                       `module.exports = require("shared") + require("node:path").posix.sep;`,
		"nester/index.js":                     `module.exports = require("shared");`,
		"nester/node_modules/shared/index.js": `module.exports = "nested";`,
	})
	in := inputs(tree{"main.js": `import a from "shared"; import b from "user"; import c from "nester"; import d from "./d"; console.log(a, b, c, d);`}, own, defaults)
	in.Read = func(path string) ([]byte, bool) { return []byte(`export default "read" as string;`), path == "d.ts" }
	if got, want := run(t, in), "own default/ nested read"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestErrors(t *testing.T) {
	above := write(t, t.TempDir(), tree{"node_modules/undeclared/index.js": "", "project/outside.js": ""})
	declared := write(t, filepath.Join(above, "project", "node_modules"), stubReact,
		tree{"climber/index.js": `import "../../outside.js";`, "needy/index.js": `import "undeclared";`})
	for main, want := range map[string]string{
		`import "./gone.css";`:   "main.js:1:8: error[E5201]: gone.css is not among the files of this bundle",
		`import "undeclared";`:   "main.js:1:8: error[E5201]: the npm package undeclared is not among the packages",
		`import "react/nope";`:   `main.js:1:8: error[E5201]: the npm package react has no module "react/nope"`,
		`import "climber";`:      `node_modules/climber/index.js:1:8: error[E5203]: this import leads outside the packages`,
		`import "needy";`:        `node_modules/needy/index.js:1:8: error[E5203]: this import leads outside the packages`,
		`import "./look.scss";`:  "main.js:1:8: error[E5203]: look.scss cannot be bundled",
		`import "./broken.ts";`:  "broken.ts:2:9: error[E5203]: Unexpected",
		`export const other = 1`: "error[E5202]: module main has no client component named app",
	} {
		files, diags := Web(inputs(tree{"main.js": main, "look.scss": "", "broken.ts": "\nlet x = ;"}, declared), Page{Main: "main"})
		if text := diags.Text(); files != nil || !strings.Contains(text, want) || strings.Contains(text, above[1:]) {
			t.Errorf("%s\n got: %s\nwant: %s", main, text, want)
		}
	}
}

func TestErrorPointsIntoTheJacFile(t *testing.T) {
	source := diag.NewSource("main.jac", "# First.\nimport from gone { thing }\n")
	var origins sourcemap.Builder
	origins.Add(0, 0, diag.Span{Source: source, Start: 21})
	in := inputs(tree{"main.js": `import "gone";`, "main.js.map": origins.String()})
	in.Source = func(string) *diag.Source { return source }
	_, diags := Script(in, "main")
	if text := diags.Text(); !strings.HasPrefix(text, "main.jac:2:13: error[E5201]") || !strings.Contains(text, "import from gone") {
		t.Error(text)
	}
}
