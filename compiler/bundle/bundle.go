// Package bundle links compiled client modules, the runtime, npm packages and assets into a web
// page or a script for Node. It runs esbuild in process, reads declared inputs only and writes nothing.
package bundle

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"html"
	"path"
	"strconv"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"rules_jac/compiler/backend/cl"
	"rules_jac/compiler/diag"
	runtime "rules_jac/compiler/runtime/cl"
)

// Inputs is all that a bundle may hold.
type Inputs struct {
	// Files maps slash paths from the import root to compiled modules and their source maps,
	// scripts, style sheets and assets.
	Files map[string][]byte

	// Read is asked for a path that Files lacks. It may be nil, and is called from several goroutines.
	Read func(path string) (content []byte, found bool)

	// NodeModules lists folders named node_modules. A package imports from its own, as in Node.
	// Otherwise the first that has a package supplies it.
	NodeModules []string

	// Direct lists the direct dependencies of the project's parts, the main module's first.
	Direct []DirectDeps

	// Source returns a Jac file by the path in a source map, so that an error can point into it.
	// It may be nil or return nil.
	Source func(path string) *diag.Source

	// KeepUnused leaves in the code that nothing uses, so that coverage reports it as missed.
	KeepUnused bool
}

// Page describes the index.html of a web bundle.
type Page struct {
	Main  string // the module whose app component is mounted
	Title string // Main's last part if empty

	// Base is the URL of the bundle's folder. If empty it is "./", or "/" for a page that
	// uses the router, whose address changes.
	Base string
}

// NodeFlags go before the name of a Script or of Tests on Node's command line.
var NodeFlags = []string{"--enable-source-maps", "--stack-size=3900"}

// Web returns the files of a page by their slash paths: index.html, minified and content-hashed
// assets, and under static/assets the files in the folder "assets" beside the main module.
func Web(in Inputs, page Page) (map[string][]byte, diag.List) {
	entry := fmt.Sprintf("import { mount } from %q;\nimport { app } from %s;\nmount(app);\n", runtime.Mount, specifier(page.Main))
	l := newLinker(in, page.Main, entry)
	base := page.Base
	if base == "" {
		base = "./"
		if l.mentions(runtime.Public, "react-router") {
			base = "/"
		}
	}
	outputs, diags := l.link(api.BuildOptions{
		Platform: api.PlatformBrowser, Target: api.ES2022, PublicPath: base,
		MinifyWhitespace: true, MinifyIdentifiers: true, MinifySyntax: true,
	})
	if diags.HasErrors() {
		return nil, diags
	}
	name := path.Base(strings.TrimSuffix(cl.Path(page.Main), ".js"))
	if page.Title == "" {
		page.Title = name
	}
	files := outputs.assets
	var head strings.Builder
	if outputs.style != nil {
		style := hashedName(name, ".css", outputs.style)
		files[style] = outputs.style
		fmt.Fprintf(&head, "<link rel=\"stylesheet\" href=\"%s\">\n", html.EscapeString(base+style))
	}
	script := hashedName(name, ".js", outputs.script, outputs.sourceMap)
	files[script] = fmt.Appendf(outputs.script, "//# sourceMappingURL=%s\n", script+cl.MapSuffix)
	files[script+cl.MapSuffix] = outputs.sourceMap
	fmt.Fprintf(&head, "<script type=\"module\" src=\"%s\"></script>\n", html.EscapeString(base+script))
	files["index.html"] = fmt.Appendf(nil, indexHTML, html.EscapeString(page.Title), head.String())
	for file, content := range in.Files {
		if rest, ok := strings.CutPrefix(file, l.assets+"/"); ok {
			files["static/assets/"+rest] = content
		}
	}
	return files, diags
}

const indexHTML = `<!doctype html>
<html>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
%s</head>
<body>
<div id="root"></div>
</body>
</html>
`

// Script returns one ES module that runs the top-level code of main under Node, and exports what
// main does. Save it as a .mjs file.
func Script(in Inputs, main string) ([]byte, diag.List) {
	entry := fmt.Sprintf("import %q;\nexport * from %s;\n", runtime.Node, specifier(main))
	return newLinker(in, main, entry).script()
}

// Tests is like Script, but runs the test blocks of the modules by Bazel's test protocol.
func Tests(in Inputs, modules []string) ([]byte, diag.List) {
	var entry strings.Builder
	fmt.Fprintf(&entry, "import %q;\nimport { runTests } from %q;\nawait runTests([\n", runtime.Node, runtime.Tests)
	for _, module := range modules {
		fmt.Fprintf(&entry, "  [%s, () => import(%s)],\n", strconv.Quote(module), specifier(module))
	}
	entry.WriteString("]);\n")
	return newLinker(in, "", entry.String()).script()
}

func specifier(module string) string { return strconv.Quote("./" + cl.Path(module)) }

// hashedName names a file after its content alone; esbuild's own hashes depend on where packages lie.
func hashedName(stem, extension string, contents ...[]byte) string {
	hash := sha256.New()
	for _, content := range contents {
		hash.Write(content)
	}
	return stem + "-" + hex.EncodeToString(hash.Sum(nil)[:6]) + extension
}
