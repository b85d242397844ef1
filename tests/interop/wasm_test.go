package interop

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"rules_jac/tests/jacctest"
)

// The page tells the server how the checks went, and the slow image keeps the browser open until then.
const page = `<img src="/wait"><script type="module">
	import("./checks.mjs").then((checks) => checks.default()).catch(String).then((verdict) => {
		document.body.textContent = verdict;
		fetch("/done");
	});
</script>`

func TestTheLoaderWorksInNodeAndInABrowser(t *testing.T) {
	f := copyOf(t, "testdata/wasm")
	f.run("jacc build --emit wasm -o game.wasm game.jac")
	f.write("main.mjs", `import check from "./checks.mjs"; console.log(await check());`)
	jacctest.SameLines(t, f.run("node main.mjs"), "all is well\n")

	f.write("index.html", page)
	done, routes := make(chan struct{}), http.NewServeMux()
	routes.Handle("/", http.FileServer(http.Dir(f.root)))
	routes.HandleFunc("/done", func(http.ResponseWriter, *http.Request) { close(done) })
	routes.HandleFunc("/wait", func(_ http.ResponseWriter, r *http.Request) {
		select {
		case <-done:
		case <-r.Context().Done():
		}
	})
	server := httptest.NewServer(routes)
	defer server.Close()
	const browser = "chromium --headless --no-sandbox --disable-gpu --disable-background-networking --user-data-dir=profile --dump-dom "
	if shown := f.run(browser + server.URL); !strings.Contains(shown, "<body>all is well") {
		t.Errorf("the browser shows %s", shown)
	}
}

func TestAModuleWorksWithoutItsLoader(t *testing.T) {
	f := newFolder(t, map[string]string{
		"m.jac": "glob base: int = len(str(100)); def:pub add(a: int) -> int { return base + a; } def hidden {}",
		"raw.mjs": `import { readFileSync } from "node:fs";
			const compiled = new WebAssembly.Module(readFileSync("m.wasm"));
			const imports = WebAssembly.Module.imports(compiled);
			const env = Object.fromEntries(imports.map(({ name }) => [name, () => 0]));
			const { exports } = new WebAssembly.Instance(compiled, { env });
			const fixed = /^jac_(write|read|clock|entropy|argument|callback)$/;
			console.log(exports.add(1n), imports.every((i) => i.module === "env" && fixed.test(i.name)));
			console.log(Object.keys(exports).filter((name) => !name.startsWith("jac_")).sort().join());`,
	})
	f.run("jacc build --emit wasm -O0 -o m.wasm m.jac")
	jacctest.SameLines(t, f.run("node raw.mjs"), "4n true\n__wasm_call_ctors,add,memory\n")
}
