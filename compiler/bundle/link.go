package bundle

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/evanw/esbuild/pkg/api"

	"rules_jac/compiler/backend/cl"
	"rules_jac/compiler/diag"
)

// linker is one run of esbuild.
type linker struct {
	Inputs
	packages *packageSet

	main   string
	entry  string // the text of the entry point
	assets string // the folder of static files
	top    string // esbuild's working folder, from which it spells the paths of packages
}

// outputs is what esbuild made.
type outputs struct {
	script, sourceMap, style []byte
	assets                   map[string][]byte
}

func newLinker(in Inputs, main, entry string) *linker {
	l := &linker{Inputs: in, main: main, entry: entry, assets: path.Join(path.Dir(cl.Path(main)), "assets")}
	l.top = absolute(string(filepath.Separator))
	if len(in.NodeModules) > 0 && !slices.ContainsFunc(in.NodeModules, filepath.IsAbs) {
		// A script names its CommonJS modules by those paths, and an action's must not hold the sandbox's.
		l.top = absolute(".")
	}
	l.packages = newPackageSet(in)
	return l
}

// absolute leaves a path as it is if the current folder is gone, and then nothing is found there.
func absolute(name string) string {
	if full, err := filepath.Abs(name); err == nil {
		return full
	}
	return name
}

// mentions reports whether a script among the inputs has a string that starts with one of the specifiers.
func (l *linker) mentions(specifiers ...string) bool {
	for name, content := range l.Files {
		for _, specifier := range specifiers {
			quoted := bytes.Contains(content, []byte(`"`+specifier)) || bytes.Contains(content, []byte("'"+specifier))
			if quoted && isScript(name) {
				return true
			}
		}
	}
	return false
}

const outputName = "bundle"

func (l *linker) link(options api.BuildOptions) (outputs, diag.List) {
	options.EntryPoints = []string{entryName}
	options.Bundle, options.Format, options.Charset = true, api.FormatESModule, api.CharsetUTF8
	options.AbsWorkingDir, options.Outdir = l.top, l.top
	options.EntryNames, options.AssetNames = outputName, "[name]-[hash]"
	// A Jac file may hold server code too, so its text must not reach a browser.
	options.Sourcemap, options.SourcesContent = api.SourceMapExternal, api.SourcesContentExclude
	options.JSX, options.TsconfigRaw = api.JSXAutomatic, "{}"
	options.PreserveSymlinks = true // a sandbox is made of links that lead out of it
	if l.KeepUnused {
		options.TreeShaking = api.TreeShakingFalse
	}
	options.Loader = assetLoaders()
	options.LogLevel = api.LogLevelSilent
	options.LogOverride = map[string]api.LogLevel{"import-is-undefined": api.LogLevelSilent}
	options.Define = map[string]string{"globalThis.JAC_MAIN": strconv.Quote(l.main), "process.env.NODE_ENV": `"production"`}
	options.Plugins = []api.Plugin{{Name: "jac", Setup: l.install}}
	result := api.Build(options)
	if len(result.Errors) > 0 {
		return outputs{}, l.diagnostics(result.Errors)
	}
	out := outputs{assets: map[string][]byte{}}
	for _, file := range result.OutputFiles {
		switch name := filepath.Base(file.Path); name {
		case outputName + ".js":
			out.script = file.Contents
		case outputName + ".js.map":
			out.sourceMap = l.withPortableSources(file.Contents)
		case outputName + ".css":
			out.style = file.Contents
		case outputName + ".css.map":
		default:
			out.assets[name] = file.Contents
		}
	}
	return out, nil
}

// requireInModule lets CommonJS packages load Node's own modules from an ES module.
const requireInModule = `import { createRequire as $createRequire } from "node:module"; const require = $createRequire(import.meta.url);`

func (l *linker) script() ([]byte, diag.List) {
	out, diags := l.link(api.BuildOptions{
		Platform: api.PlatformNode, Engines: []api.Engine{{Name: api.EngineNode, Version: "20"}},
		MinifyWhitespace: true, // drops the comments that name each input's path
		Banner:           map[string]string{"js": requireInModule},
	})
	if diags.HasErrors() {
		return nil, diags
	}
	return append(out.script, inlineMap(out.sourceMap)...), diags
}

func inlineMap(sourceMap []byte) string {
	return "//# sourceMappingURL=data:application/json;base64," + base64.StdEncoding.EncodeToString(sourceMap) + "\n"
}

// sourceMap is the part of a source map that survives bundling.
type sourceMap struct {
	Version  int      `json:"version"`
	Sources  []string `json:"sources"`
	Names    []string `json:"names"`
	Mappings string   `json:"mappings"`
}

// rewriteSources returns a source map with other names for its sources.
func rewriteSources(text []byte, rename func(string) string) ([]byte, error) {
	var m sourceMap
	if err := json.Unmarshal(text, &m); err != nil {
		return nil, err
	}
	for i, source := range m.Sources {
		m.Sources[i] = rename(source)
	}
	return json.Marshal(m)
}

func (l *linker) withPortableSources(text []byte) []byte {
	rewritten, err := rewriteSources(text, l.portable)
	if err != nil {
		panic(fmt.Sprintf("esbuild wrote a malformed source map: %v", err))
	}
	return rewritten
}

// portable names a file of a package without the place where packages are installed.
func (l *linker) portable(name string) string {
	return cmp.Or(l.packages.portableName(filepath.Join(l.top, name)), name)
}
