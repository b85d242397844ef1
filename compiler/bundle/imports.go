package bundle

import (
	"maps"
	"path"
	"slices"
	"sync"

	"github.com/evanw/esbuild/pkg/api"
)

// Imports returns the project's files that a script or a style sheet leads to, and the npm packages
// that they all name. What cannot be found or parsed is left for a build to report.
func Imports(file string, read func(path string) (content []byte, found bool)) (files, packages []string) {
	l := newLinker(Inputs{Read: read}, "", "")
	var mutex sync.Mutex
	inProject, named := map[string]bool{}, map[string]bool{}
	resolve := func(args api.OnResolveArgs) (api.OnResolveResult, error) {
		mutex.Lock()
		defer mutex.Unlock()
		if args.Kind == api.ResolveEntryPoint {
			return api.OnResolveResult{Path: file, Namespace: projectSpace}, nil
		}
		if isStyleImport(args) && isAddress(args.Path) {
			return api.OnResolveResult{External: true}, nil
		}
		if isStyleImport(args) || !isBare(args.Path) {
			if found := l.projectFile(path.Join(path.Dir(args.Importer), args.Path)); found.Errors == nil {
				inProject[found.Path] = true
				return found, nil
			}
		}
		if isBare(args.Path) && args.Kind != api.ResolveCSSURLToken {
			named[PackageName(args.Path)] = true
		}
		return api.OnResolveResult{External: true}, nil
	}
	api.Build(api.BuildOptions{
		EntryPoints: []string{entryName}, Bundle: true, Format: api.FormatESModule, TsconfigRaw: "{}",
		AbsWorkingDir: l.top, Outdir: l.top, LogLevel: api.LogLevelSilent,
		Plugins: []api.Plugin{{Name: "jac", Setup: func(build api.PluginBuild) {
			build.OnResolve(api.OnResolveOptions{Filter: ".*"}, resolve)
			build.OnLoad(api.OnLoadOptions{Filter: ".*"}, l.load)
		}}},
	})
	return slices.Sorted(maps.Keys(inProject)), slices.Sorted(maps.Keys(named))
}
