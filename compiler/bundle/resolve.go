package bundle

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"rules_jac/compiler/backend/cl"
	runtime "rules_jac/compiler/runtime/cl"
)

// The namespaces of files that are not on disk. They prefix the names in source maps.
const (
	projectSpace = "jac"
	runtimeSpace = "jac-runtime"
)

const (
	entryName   = "<entry>"
	assetsAlias = "@jac-client/assets/"
)

var scriptLoaders = map[string]api.Loader{
	".js": api.LoaderJSX, ".mjs": api.LoaderJS, ".cjs": api.LoaderJS, ".jsx": api.LoaderJSX,
	".ts": api.LoaderTS, ".mts": api.LoaderTS, ".tsx": api.LoaderTSX,
}

// implied is what an import may leave off the end of a path.
var implied = []string{"", ".tsx", ".ts", ".jsx", ".js", ".mjs", ".json", "/index.tsx", "/index.ts", "/index.jsx", "/index.js"}

var needsPreprocessor = []string{".scss", ".sass", ".less", ".styl", ".vue", ".svelte"}

func isScript(name string) bool { return scriptLoaders[path.Ext(name)] != api.LoaderNone }

// assetLoaders lists the assets that a package may refer to. In the project, any other file is one.
func assetLoaders() map[string]api.Loader {
	loaders := map[string]api.Loader{}
	for _, extension := range strings.Fields("png jpg jpeg gif svg webp avif ico bmp woff woff2 ttf otf eot mp3 mp4 ogg wav webm wasm") {
		loaders["."+extension] = api.LoaderFile
	}
	return loaders
}

func loaderOf(name string) api.Loader {
	switch extension := path.Ext(name); {
	case isScript(name):
		return scriptLoaders[extension]
	case strings.HasSuffix(name, ".module.css"):
		return api.LoaderLocalCSS
	case extension == ".css":
		return api.LoaderCSS
	case extension == ".json":
		return api.LoaderJSON
	}
	return api.LoaderFile
}

// delegated marks a question that the plugin has put to esbuild's own resolver.
type delegated struct{}

func (l *linker) install(build api.PluginBuild) {
	build.OnResolve(api.OnResolveOptions{Filter: ".*"}, func(args api.OnResolveArgs) (api.OnResolveResult, error) {
		return l.resolve(build, args), nil
	})
	build.OnLoad(api.OnLoadOptions{Filter: ".*"}, func(args api.OnLoadArgs) (api.OnLoadResult, error) {
		result, err := l.load(args)
		if err != nil {
			result.Errors = []api.Message{{Text: err.Error()}}
		}
		return result, nil
	})
}

// resolve finds what an import names. The zero result leaves the question to esbuild.
func (l *linker) resolve(build api.PluginBuild, args api.OnResolveArgs) api.OnResolveResult {
	name, inPackage := args.Path, args.Namespace == "file"
	inStyle := isStyleImport(args)
	switch {
	case args.Kind == api.ResolveEntryPoint:
		return api.OnResolveResult{Path: entryName, Namespace: projectSpace}
	case args.PluginData == delegated{}:
		return api.OnResolveResult{}
	case inStyle && isAddress(name):
		return api.OnResolveResult{Path: name, External: true}
	case inPackage && !isBare(name):
		return api.OnResolveResult{}
	case runtime.Entries[name] != "":
		return api.OnResolveResult{Path: runtime.Entries[name], Namespace: runtimeSpace, SideEffects: effectsOf(name)}
	case args.Namespace == runtimeSpace && !isBare(name):
		file := path.Join(path.Dir(args.Importer), name)
		return api.OnResolveResult{Path: file, Namespace: runtimeSpace, SideEffects: api.SideEffectsFalse}
	case strings.HasPrefix(name, assetsAlias):
		return l.projectFile(path.Join(l.assets, strings.TrimPrefix(name, assetsAlias)))
	case args.Namespace == projectSpace && (inStyle || !isBare(name)):
		found := l.projectFile(path.Join(path.Dir(args.Importer), name))
		if found.Errors == nil || !isBare(name) || args.Kind == api.ResolveCSSURLToken {
			return found
		}
	}
	return l.packageFile(build, args)
}

func isStyleImport(args api.OnResolveArgs) bool {
	return args.Kind == api.ResolveCSSURLToken || args.Kind == api.ResolveCSSImportRule
}

// isAddress reports whether what a style sheet names is for the browser to fetch.
func isAddress(name string) bool {
	return strings.HasPrefix(name, "/") || strings.HasPrefix(name, "#") || strings.Contains(name, ":")
}

func effectsOf(specifier string) api.SideEffects {
	if specifier == runtime.Node {
		return api.SideEffectsTrue
	}
	return api.SideEffectsFalse
}

func isBare(specifier string) bool {
	return !strings.HasPrefix(specifier, ".") && !strings.HasPrefix(specifier, "/")
}

func failure(text, help string) api.OnResolveResult {
	return api.OnResolveResult{Errors: []api.Message{{Text: text, Detail: unresolved{help}}}}
}

func (l *linker) file(name string) ([]byte, bool) {
	content, found := l.Files[name]
	if !found && l.Read != nil {
		return l.Read(name)
	}
	return content, found
}

func (l *linker) projectFile(name string) api.OnResolveResult {
	suffix := ""
	if i := strings.IndexAny(name, "?#"); i >= 0 && l.Files[name] == nil {
		name, suffix = name[:i], name[i:]
	}
	var candidates []string
	for _, ending := range implied {
		candidates = append(candidates, name+ending)
	}
	if stem, ok := strings.CutSuffix(name, ".js"); ok { // as TypeScript spells its own imports
		candidates = append(candidates, stem+".ts", stem+".tsx")
	}
	for _, candidate := range candidates {
		if _, declared := l.file(candidate); declared {
			return api.OnResolveResult{Path: candidate, Namespace: projectSpace, Suffix: suffix}
		}
	}
	return failure(name+" is not among the files of this bundle", "check the path; under Bazel, list the file in srcs")
}

const storeHelp = "take the packages from rules_js or jac.npm instead"

// packageFile resolves a bare specifier in the declared folders.
func (l *linker) packageFile(build api.PluginBuild, args api.OnResolveArgs) api.OnResolveResult {
	name := PackageName(args.Path)
	own, inPackage, importerAtHome := "", args.Namespace == "file", false
	if inPackage {
		// An importer that esbuild found by itself may lie behind a link.
		importer, err := l.packages.atHome(args.Importer)
		if err != nil {
			return failure(err.Error(), storeHelp)
		}
		own, importerAtHome = l.packages.nearest(filepath.Dir(importer), name), importer == args.Importer
	} else if args.Namespace == projectSpace {
		own = l.packages.direct[args.Importer][name]
	}
	supplier := l.packages.supplier(name, own)
	if mismatch := l.packages.react.mismatch; name == reactDOM && mismatch != nil {
		return failure(mismatch.Error(), "add the same version of react-dom to package.json and its lock file")
	}
	if inPackage {
		// esbuild knows more of a file that it finds by itself, such as its package's "type".
		plain := supplier == "" || supplier == own && importerAtHome && l.packages.homeOf(own, name) == home{dir: filepath.Join(own, name)}
		if plain || build.InitialOptions.Platform == api.PlatformBrowser && remapsForBrowser(args.ResolveDir, args.Path) {
			return api.OnResolveResult{}
		}
	}
	from := cmp.Or(supplier, l.top)
	found := build.Resolve(args.Path, api.ResolveOptions{ResolveDir: from, Kind: args.Kind, PluginData: delegated{}})
	switch {
	case supplier == "" && !found.External:
		return failure("the npm package "+name+" is not among the packages of this bundle", "add it to package.json and its lock file")
	case len(found.Errors) > 0:
		return failure(fmt.Sprintf("the npm package %s has no module %q", name, args.Path), "")
	}
	result := api.OnResolveResult{Path: found.Path, Namespace: found.Namespace, External: found.External, Suffix: found.Suffix}
	if found.Namespace == "file" {
		var err error
		if result.Path, err = l.packages.atHome(found.Path); err != nil {
			return failure(err.Error(), storeHelp)
		}
	}
	if !found.SideEffects {
		result.SideEffects = api.SideEffectsFalse
	}
	return result
}

// PackageName returns the npm package that a specifier lies in.
func PackageName(specifier string) string {
	parts := strings.Split(specifier, "/")
	if strings.HasPrefix(specifier, "@") && len(parts) > 1 {
		return parts[0] + "/" + parts[1]
	}
	return parts[0]
}

func (l *linker) load(args api.OnLoadArgs) (api.OnLoadResult, error) {
	switch args.Namespace {
	case projectSpace:
		if args.Path == entryName {
			return api.OnLoadResult{Contents: &l.entry, Loader: api.LoaderJS}, nil
		}
		text, err := l.projectText(args.Path)
		return api.OnLoadResult{Contents: &text, Loader: loaderOf(args.Path)}, err
	case runtimeSpace:
		content, err := runtime.Files.ReadFile(args.Path)
		text := string(content)
		return api.OnLoadResult{Contents: &text, Loader: api.LoaderJS}, err
	case "file":
		if l.packages.portableName(args.Path) == "" {
			return api.OnLoadResult{}, errors.New("this import leads outside the packages of this bundle")
		}
	}
	return api.OnLoadResult{}, nil
}

// projectText returns a file of the project, with its source map where esbuild looks for one.
func (l *linker) projectText(name string) (string, error) {
	if extension := path.Ext(name); slices.Contains(needsPreprocessor, extension) {
		return "", fmt.Errorf("%s cannot be bundled: compile %s files first and import the result", name, extension)
	}
	content, _ := l.file(name)
	text := string(content)
	if original, mapped := l.Files[name+cl.MapSuffix]; mapped && isScript(name) {
		sourceMap, err := rewriteSources(original, func(source string) string { return projectSpace + ":" + source })
		if err != nil {
			return "", fmt.Errorf("%s is not a source map: %w", name+cl.MapSuffix, err)
		}
		text += "\n" + inlineMap(sourceMap)
	}
	return text, nil
}
