package modules

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"testing"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/syntax"
)

// memory is a Tree of texts by path.
type memory map[string]string

func (m memory) List(folder string) (names []string) {
	for file := range m {
		if path.Dir(file) == folder {
			names = append(names, path.Base(file))
		}
	}
	slices.Sort(names)
	return names
}

func (m memory) Read(file string) (*diag.Source, diag.List) {
	return diag.Decode(file, []byte(m[file]))
}

func loader(tree memory, roots ...string) *Loader {
	if roots == nil {
		roots = []string{"."}
	}
	return &Loader{Tree: tree, Roots: roots, Tests: true}
}

// mustLoad loads a file, with unmarked code on the server, and wants no diagnostic at all.
func mustLoad(t *testing.T, l *Loader, file string) *Set {
	t.Helper()
	set, diags := l.Load([]string{file}, syntax.Server)
	if diags = append(diags, set.Advice...); len(diags) > 0 {
		t.Fatalf("unexpected diagnostics:\n%s", diags.Text())
	}
	return set
}

// codes lists diagnostics as "FILE:LINE CODE".
func codes(diags diag.List) (all []string) {
	for _, d := range diags.Sorted() {
		line, _ := d.Position()
		all = append(all, fmt.Sprintf("%s:%d %s", d.Source.Path, line, d.Code))
	}
	return all
}

func same(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got:\n  %s\nwant:\n  %s", strings.Join(got, "\n  "), strings.Join(want, "\n  "))
	}
}

func each[T any](items []T, show func(T) string) (all []string) {
	for _, item := range items {
		all = append(all, show(item))
	}
	return all
}

func names(set *Set) []string { return each(set.Modules, func(m *Module) string { return m.Name }) }

func files(m *Module) []string {
	return each(m.Files, func(f *syntax.File) string { return f.Source.Path })
}

// elements lists a module's elements as "SPACE TEXT".
func elements(m *Module) []string {
	return each(m.Elements, func(e Element) string { return e.Home().String() + " " + e.Stmt.Where().Text() })
}
