package modules

import (
	"maps"
	"path"
	"slices"
	"sync/atomic"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/internal/work"
	"rules_jac/compiler/syntax"
)

const (
	codeNoOwner   diag.Code = "E4004"
	codeNameTaken diag.Code = "E4005"
)

// Loader reads modules from a Tree. Set its fields, then call Load.
type Loader struct {
	Tree Tree

	// Roots are the folders that an import is tried in after the importer's own. A module is named
	// after the first of them that holds it. There is at least one; "." is the top of a relative Tree.
	Roots []string

	// NamedFrom replaces Roots for naming, when it is set. The innermost one that holds a module counts.
	NamedFrom []string

	// Prebuilt holds, by stem, the modules that are known only by their interfaces.
	Prebuilt map[string]Prebuilt

	// Tests keeps the test blocks and test files of the modules that Load is given.
	Tests bool

	// Defaults gives, by a file that Load is given, another codespace for the unmarked code of its module.
	Defaults map[string]syntax.Space

	// FollowPython also loads the Jac modules that imported Python files import.
	FollowPython bool

	// Edit, if it is set, may change each file that parses. It is called for several at once.
	Edit func(*syntax.File)

	index           index
	entersFirstRoot atomic.Bool // an import has found a module in the first root from a later one
}

// Prebuilt is a module of another build target.
type Prebuilt struct {
	Name   string
	Label  string
	Direct bool   // only the modules of a direct dependency may be imported
	Rival  string // the label of a second direct dependency that has a module at the same stem
}

// Set is what a Loader has read.
type Set struct {
	Modules []*Module        // those asked for first, then the others in the order of discovery
	Entries int              // how many were asked for
	Failed  map[*Module]bool // those with errors, which are unusable

	// Advice is about server impls that fit no declaration. It does not stop a build.
	Advice diag.List

	Assets map[string]string // the Tree's path of each File target, by its name
}

// request asks for the module at a stem, with unmarked code in a codespace.
type request struct {
	stem  string
	space syntax.Space
	tests bool
}

// loaded is a module with what reading it has found.
type loaded struct {
	module        *Module
	wants         []request
	assets        map[string]string
	diags, advice diag.List
}

// Load reads the modules that the files belong to, and all that those import from the Tree.
// Unmarked code is in the given codespace, except in modules that only an "sv import" leads to.
func (l *Loader) Load(files []string, space syntax.Space) (*Set, diag.List) {
	l.index.tree = l.Tree
	set, diags := l.loadAll(files, space)
	if l.entersFirstRoot.Load() && l.NamedFrom == nil {
		// The first root is a package of a later one, and "import app.models" must find that name.
		l.NamedFrom = l.Roots[1:]
		return l.loadAll(files, space)
	}
	return set, diags
}

func (l *Loader) loadAll(files []string, space syntax.Space) (*Set, diag.List) {
	wave, diags := l.entries(files, space)
	set := &Set{Entries: len(wave), Failed: map[*Module]bool{}, Assets: map[string]string{}}
	seen := map[string]bool{}
	for _, r := range wave {
		seen[r.stem] = true
	}
	for len(wave) > 0 {
		results := work.Map(wave, l.load)
		wave = nil
		for _, result := range results {
			set.Modules = append(set.Modules, result.module)
			diags = append(diags, result.diags...)
			set.Advice = append(set.Advice, result.advice...)
			set.Failed[result.module] = result.diags.HasErrors()
			maps.Copy(set.Assets, result.assets)
			for _, r := range result.wants {
				if !seen[r.stem] {
					seen[r.stem], wave = true, append(wave, r)
				}
			}
		}
	}
	return set, append(diags, nameClashes(set.Modules)...)
}

// entries finds the module of each file, once.
func (l *Loader) entries(files []string, space syntax.Space) (requests []request, diags diag.List) {
	seen, defaults := map[string]bool{}, map[string]syntax.Space{}
	for file, own := range l.Defaults {
		stem, _ := l.index.owner(file)
		defaults[stem] = own
	}
	for _, file := range files {
		stem, ok := l.index.owner(file)
		if !ok {
			source, _ := l.Tree.Read(file)
			name, _ := SplitName(file)
			diags.Add(diag.Span{Source: source}, codeNoOwner, "this file implements a module that is not here").
				Help = "it needs " + name.Base + extension + " beside it, or beside its impl folder"
		} else if !seen[stem] {
			own, overridden := defaults[stem]
			if !overridden {
				own = space
			}
			seen[stem], requests = true, append(requests, request{stem, own, l.Tests})
		}
	}
	return requests, diags
}

func nameClashes(all []*Module) (diags diag.List) {
	byName := map[string]*Module{}
	for _, m := range all {
		if first, taken := byName[m.Name]; taken {
			diags.Add(diag.Span{Source: m.Files[0].Source}, codeNameTaken,
				"this module and %s both have the name '%s'", first.Files[0].Source.Path, m.Name).Help = "rename one of them"
		}
		byName[m.Name] = m
	}
	return diags
}

// part is one file of a module.
type part struct {
	FileName
	file  *syntax.File
	diags diag.List
}

func (l *Loader) load(r request) loaded {
	m := &Module{Name: l.moduleName(r.stem), Stem: r.stem, Package: path.Base(r.stem) == initBase}
	parts := work.Map(l.files(r), l.parse)
	result := loaded{module: m}
	for _, p := range parts {
		m.Files = append(m.Files, p.file)
		result.diags = append(result.diags, p.diags...)
	}
	if result.diags.HasErrors() {
		return result
	}
	m.Doc = m.Files[0].Doc
	result.diags = append(result.diags, work.Guard(m.Files[0], "loading this module", func() (diags diag.List) {
		diags, result.advice = m.assemble(parts, r)
		return append(diags, l.resolve(&result, r.space)...)
	})...)
	return result
}

// files returns the paths of a module's files: its head, its other variants, then its annexes.
func (l *Loader) files(r request) []string {
	heads := l.index.heads(r.stem)
	if heads == nil {
		return []string{r.stem + extension} // a test file on its own
	}
	files := slices.Concat(heads, l.index.annexes(r.stem, Implements))
	if r.tests {
		files = append(files, l.index.annexes(r.stem, Tests)...)
	}
	return files
}

func (l *Loader) parse(file string) part {
	var p part
	p.FileName, _ = SplitName(file)
	source, diags := l.Tree.Read(file)
	p.file, p.diags = &syntax.File{Span: diag.Span{Source: source}}, diags
	if !p.diags.HasErrors() {
		p.diags = work.Guard(p.file, "parsing this file", func() (diags diag.List) {
			if p.file, diags = syntax.Parse(source); !diags.HasErrors() {
				diags = append(diags, syntax.Validate(p.file)...)
			}
			if l.Edit != nil && !diags.HasErrors() {
				l.Edit(p.file)
			}
			return diags
		})
	}
	return p
}
