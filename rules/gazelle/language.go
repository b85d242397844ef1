// Package gazelle teaches Gazelle to write and update Jac targets.
//
// It asks the toolchain's jacc about the sources, so it sees the imports and codespaces that a build will,
// and it needs no Go module that Gazelle does not bring, nor a newer Go.
package gazelle

import (
	"cmp"
	"path"
	"slices"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/language"
	"github.com/bazelbuild/bazel-gazelle/repo"
	"github.com/bazelbuild/bazel-gazelle/resolve"
	"github.com/bazelbuild/bazel-gazelle/rule"

	"rules_jac/compiler/outline"
)

const (
	languageName = "jac"

	appKind        = "jac_app"
	bindingsKind   = "jac_bindings"
	desktopKind    = "jac_desktop"
	modKind        = "jac_mod"
	npmPackageKind = "jac_npm_package"
	sharedKind     = "jac_native_shared"
	testKind       = "jac_test"
	wasmKind       = "jac_wasm"
	jsLibraryKind  = "js_library"
	pyLibraryKind  = "py_library"
)

// codespaces are in the order in which `codespaces` lists them.
var codespaces = []string{outline.Server, outline.Client, outline.Native}

// The rules that are written for new modules, by codespace.
var (
	libraryKinds = map[string]string{outline.Server: "jac_sv_library", outline.Client: "jac_cl_library", outline.Native: "jac_native_library"}
	programKinds = map[string]string{outline.Server: "jac_sv_binary", outline.Client: "jac_cl_bundle", outline.Native: "jac_native_binary"}
)

// ruleSpaces gives the codespace of unmarked code for every rule that compiles Jac.
var ruleSpaces = map[string]string{
	"jac_sv_library": outline.Server, "jac_sv_binary": outline.Server, testKind: outline.Server, appKind: outline.Server,
	"jac_cl_library": outline.Client, "jac_cl_bundle": outline.Client,
	"jac_native_library": outline.Native, "jac_native_binary": outline.Native,
	sharedKind: outline.Native, wasmKind: outline.Native, modKind: outline.Native,
}

// wrapperAttrs gives, for each rule that is made from one other target, the attribute that names it.
var wrapperAttrs = map[string]string{bindingsKind: "library", desktopKind: "app"}

type jac struct {
	language.BaseLang
	repo *repository // nil until there is a package to write
}

// NewLanguage returns the extension, for the languages of a gazelle_binary.
func NewLanguage() language.Language { return &jac{} }

func (*jac) Name() string { return languageName }

func (*jac) Kinds() map[string]rule.KindInfo {
	kinds := map[string]rule.KindInfo{}
	for kind := range ruleSpaces {
		kinds[kind] = rule.KindInfo{
			NonEmptyAttrs:  map[string]bool{"srcs": true, "main": true},
			MergeableAttrs: map[string]bool{"srcs": true, "main": true, "codespaces": true, "native": kind == appKind},
			ResolveAttrs:   map[string]bool{"deps": true},
		}
	}
	for kind, attr := range wrapperAttrs {
		kinds[kind] = rule.KindInfo{NonEmptyAttrs: map[string]bool{attr: true}}
	}
	return kinds
}

func (j *jac) ApparentLoads(apparentName func(module string) string) []rule.LoadInfo {
	return []rule.LoadInfo{{Name: "@" + rulesRepository(apparentName) + "//rules:defs.bzl", Symbols: sortedKeys(j.Kinds())}}
}

func rulesRepository(apparentName func(module string) string) string {
	return cmp.Or(apparentName("rules_jac"), "rules_jac")
}

// KnownDirectives has no Configure to go with it: readRepository needs the settings of folders that Gazelle has not come to.
func (*jac) KnownDirectives() []string {
	return []string{enableDirective, modeDirective, npmDirective, pipDirective, ignoreDirective}
}

// GenerateRules updates the Jac rules of a package, and adds rules for the modules that none has.
func (j *jac) GenerateRules(args language.GenerateArgs) language.GenerateResult {
	if j.repo == nil {
		j.repo = readRepository(args.Config)
	}
	f := j.repo.folders[path.Clean(args.Rel)]
	if f == nil {
		return language.GenerateResult{}
	}
	return j.repo.generate(f, args)
}

func (j *jac) DoneGeneratingRules() {
	if j.repo != nil {
		j.repo.compiler.stop()
		j.repo.indexProviders()
		j.repo.repairLabels()
	}
}

// Resolve sets deps from what a rule's modules import.
func (j *jac) Resolve(c *config.Config, index *resolve.RuleIndex, _ *repo.RemoteCache, r *rule.Rule, imports any, _ label.Label) {
	j.repo.resolveDeps(c, index, imports.(*target), r)
}

// CrossResolve lets the other languages of a gazelle_binary find Jac libraries and bindings.
func (j *jac) CrossResolve(c *config.Config, _ *resolve.RuleIndex, spec resolve.ImportSpec, lang string) (results []resolve.FindResult) {
	if j.repo == nil || lang == languageName {
		return nil
	}
	for _, t := range j.repo.providers[spec] {
		if t.kind != pyLibraryKind {
			results = append(results, resolve.FindResult{Label: label.New(c.RepoName, t.folder.pkg(), t.name)})
		}
	}
	return results
}

func sortedKeys[V any](m map[string]V) []string {
	keys := make([]string, 0, len(m))
	for key := range m {
		keys = append(keys, key)
	}
	slices.Sort(keys)
	return keys
}

func filter[T any](items []T, keep func(T) bool) (kept []T) {
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}
