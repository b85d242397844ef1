// Package driver decides which phases a command runs. It is the only part of the compiler that
// reads and writes files or starts tools.
package driver

import (
	"path/filepath"
	"slices"

	"rules_jac/compiler/boundary"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/internal/work"
	"rules_jac/compiler/mods"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
)

// Files holds outputs by slash path.
type Files = map[string][]byte

// Program is a set of modules read from source: those of a build target, or a file and all that it imports.
type Program struct {
	*modules.Set

	Coverage bool // native code counts the runs of its lines
	Dynamic  bool // its native code is for a BridgeLibrary

	loading diag.List

	edits      *mods.Edits      // may be nil
	descriptor *mods.Descriptor // if the program is a mod

	label     string
	deps      boundary.Set
	providers map[string]*boundary.Interface // of the modules of direct dependencies, by name
	prebuilt  map[string]*types.Module       // those of them that are imported

	// shown gives the path that the user knows a source by. Sources themselves carry a logical
	// path, which is the same on every machine, since outputs name it.
	shown func(logical string) string
}

// Warnings returns what a build should mention although it goes on: impls that are left out, and
// the warnings of mods.
func (p *Program) Warnings() diag.List { return p.asWarnings(p.Advice) }

func (p *Program) asWarnings(diags diag.List) diag.List {
	warnings := p.forUser(diags)
	for _, d := range warnings {
		d.Code = "W" + d.Code[1:]
	}
	return warnings
}

// forUser sorts diagnostics and gives them the paths that the user knows.
func (p *Program) forUser(diags diag.List) diag.List {
	sources := map[*diag.Source]*diag.Source{nil: nil}
	var result diag.List
	for _, d := range p.edits.Attribute(diags) {
		if d.Source != nil && filepath.Base(d.Source.Path) == mods.DescriptorFile {
			sources[d.Source] = d.Source // the user named it
		}
		if _, known := sources[d.Source]; !known {
			sources[d.Source] = diag.NewSource(p.shown(d.Source.Path), d.Source.Text)
		}
		moved := *d
		moved.Source = sources[d.Source]
		result = append(result, &moved)
	}
	return result.Sorted()
}

// failure returns the errors among the diagnostics, or nil if there are none.
func (p *Program) failure(diags diag.List) error {
	if !diags.HasErrors() {
		return nil
	}
	return &SourceError{slices.DeleteFunc(p.forUser(diags), func(d *diag.Diagnostic) bool { return !d.IsError() })}
}

// phase runs a step on each module in parallel. A panic becomes a diagnostic on its module.
func phase[M, Out any](all []M, start func(M) diag.Span, doing string, step func(M) (Out, diag.List)) ([]Out, diag.List) {
	type result struct {
		out   Out
		diags diag.List
	}
	results := work.Map(all, func(m M) (r result) {
		r.diags = work.Guard(start(m), doing, func() (diags diag.List) {
			r.out, diags = step(m)
			return diags
		})
		return r
	})
	outs := make([]Out, len(results))
	var diags diag.List
	for i, r := range results {
		outs[i], diags = r.out, append(diags, r.diags...)
	}
	return outs, diags
}

func moduleNames(all []*modules.Module) (names []string) {
	for _, m := range all {
		names = append(names, m.Name)
	}
	return names
}

func startOf(m *modules.Module) diag.Span { return diag.Span{Source: m.Files[0].Source} }
