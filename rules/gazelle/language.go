// Package gazelle teaches Gazelle to write and update Jac targets. It reads sources with the
// compiler's own module loader, so it sees the imports and codespaces that a build will.
package gazelle

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/language"
	"github.com/bazelbuild/bazel-gazelle/rule"

	"rules_jac/compiler/syntax"
)

const (
	languageName = "jac"
	testKind     = "jac_test"
	appKind      = "jac_app"
)

// The rules that are written for new modules, by codespace.
var (
	libraryKinds = [...]string{syntax.Server: "jac_sv_library", syntax.Client: "jac_cl_library", syntax.Native: "jac_native_library"}
	programKinds = [...]string{syntax.Server: "jac_sv_binary", syntax.Client: "jac_cl_bundle", syntax.Native: "jac_native_binary"}
)

// ruleSpaces gives every rule's codespace of unmarked code.
var ruleSpaces = map[string]syntax.Space{
	"jac_sv_library": syntax.Server, "jac_sv_binary": syntax.Server, testKind: syntax.Server, appKind: syntax.Server,
	"jac_cl_library": syntax.Client, "jac_cl_bundle": syntax.Client,
	"jac_native_library": syntax.Native, "jac_native_binary": syntax.Native,
	"jac_native_shared": syntax.Native, "jac_wasm": syntax.Native,
}

type jac struct {
	language.BaseLang
	scan sync.Once
	repo *repository
}

// NewLanguage returns the extension, for the languages of a gazelle_binary.
func NewLanguage() language.Language { return &jac{} }

func (*jac) Name() string { return languageName }

func (*jac) Kinds() map[string]rule.KindInfo {
	kinds := map[string]rule.KindInfo{}
	for kind := range ruleSpaces {
		kinds[kind] = rule.KindInfo{
			NonEmptyAttrs:  map[string]bool{"srcs": true, "main": true},
			MergeableAttrs: map[string]bool{"srcs": true, "main": true, "codespaces": true},
			ResolveAttrs:   map[string]bool{"deps": true},
		}
	}
	return kinds
}

func (*jac) ApparentLoads(apparentName func(module string) string) []rule.LoadInfo {
	file := "@" + cmp.Or(apparentName("rules_jac"), "rules_jac") + "//rules:defs.bzl"
	return []rule.LoadInfo{{Name: file, Symbols: slices.Sorted(maps.Keys(ruleSpaces))}}
}

func (j *jac) repository(c *config.Config) *repository {
	j.scan.Do(func() { j.repo = scanRepository(c.RepoRoot) })
	return j.repo
}

// kindOf returns the rule of ours that a call stands for, seeing through map_kind and alias_kind.
func kindOf(c *config.Config, r *rule.Rule) string {
	for kind, mapped := range c.KindMap {
		if mapped.KindName == r.Kind() {
			return kind
		}
	}
	return cmp.Or(c.AliasMap[r.Kind()], r.Kind())
}

func isLibrary(kind string) bool { return slices.Contains(libraryKinds[:], kind) }
