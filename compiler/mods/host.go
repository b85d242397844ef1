// Package mods runs compile-time mods: WebAssembly programs that read a program's syntax and add
// to it, judge it or change it. A mod can reach nothing but the functions of hostFunctions.
package mods

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// Checked is a module with its types.
type Checked struct {
	Source *modules.Module
	Symbol *types.Module
	Info   *types.Info
}

// Compilation is the program that mods work on.
type Compilation struct {
	// Load reads the program anew, with the edits. It returns nil if that gives errors.
	Load func(*Edits) *modules.Set

	// Check is the semantic gate for what Load last read. It returns nil if that has errors.
	Check func() []Checked

	// Trace, if it is set, gets a line with the time of each phase, and what the mods print.
	Trace io.Writer
}

// host is the state of one run.
type host struct {
	Compilation
	mods  []*mod
	phase *contract // nil while the mods start
	diags diag.List
	edits *Edits

	first, current *snapshot
	sources        map[string]*diag.Source
	infos          map[*modules.Module]*types.Info
	declarers      map[diag.Span]*part // by the place of the name

	replaced, touched map[*part]string // by which mod; a part is touched if a rewrite lies within it
}

// Run takes a program through the mods. It stops at the first phase with errors; those of Load and
// Check are the caller's to report. The program is ready to compile if there were none.
func Run(artifacts []Artifact, c Compilation) diag.List {
	h := &host{Compilation: c, edits: &Edits{}, replaced: map[*part]string{}, touched: map[*part]string{}}
	if set := c.Load(h.edits); set != nil {
		h.read(set)
		_ = h.timed("mod.load", func() bool { return h.load(artifacts) }) &&
			h.timed(collector.phase, h.collect) &&
			h.timed(generator.phase, func() bool { return h.runAll(generator) }) &&
			h.timed("syntax.generation", h.generation) &&
			h.timed("semantic.snapshot", h.gate) &&
			h.timed(analyzer.phase, func() bool { return h.runAll(analyzer) }) &&
			h.timed(rewriter.phase, func() bool { return h.runAll(rewriter) }) &&
			h.timed("lower.ready", func() bool { return len(h.touched) == 0 || c.Load(h.edits) != nil })
	}
	return h.diags
}

func (h *host) timed(phase string, run func() bool) bool {
	began := time.Now()
	ok := run() && !h.diags.HasErrors()
	if h.Trace != nil {
		_, _ = fmt.Fprintf(h.Trace, "%-18s %7.2f ms\n", phase, time.Since(began).Seconds()*1000)
	}
	return ok
}

func (h *host) read(set *modules.Set) {
	h.first, h.sources = newSnapshot(set), map[string]*diag.Source{}
	h.current = h.first
	for _, m := range set.Modules {
		for _, file := range m.Files {
			h.sources[file.Source.Path] = file.Source
		}
	}
}

// load opens every mod before it starts any. They run in the order of their names.
func (h *host) load(artifacts []Artifact) bool {
	for _, artifact := range artifacts {
		m, diags := h.open(artifact)
		if h.diags = append(h.diags, diags...); m != nil {
			h.mods = append(h.mods, m)
		}
	}
	slices.SortStableFunc(h.mods, func(a, b *mod) int { return cmp.Compare(a.Name, b.Name) })
	for i, m := range h.mods {
		if i > 0 && h.mods[i-1].Name == m.Name {
			h.diags.Add(m.at, codeSharedName, "two mods have the name %s; the other is %s", m.Name, h.mods[i-1].at.Source.Path)
		}
	}
	for _, m := range h.mods {
		if !h.diags.HasErrors() {
			diags := m.start()
			h.diags = append(h.diags, diags...)
		}
	}
	return true
}

func (m *mod) registered(c *contract) []Registration {
	return slices.DeleteFunc(slices.Clone(m.Registrations), func(r Registration) bool { return r.Contract != c.id() })
}

// runAll calls one contract of every mod. It stops at a mod that fails, but not at one that reports errors.
func (h *host) runAll(c *contract) bool {
	h.phase = c
	for _, m := range h.mods {
		for _, r := range m.registered(c) {
			if diags := m.call(r, h.partsFor(m, c)); len(diags) > 0 {
				h.diags = append(h.diags, diags...)
				return false
			}
		}
	}
	return true
}

func (h *host) partsFor(m *mod, c *contract) (parts []*part) {
	if c == collector || len(m.registered(collector)) == 0 {
		return h.current.modules
	}
	for _, k := range m.scope {
		if p := h.current.byKey[k]; p != nil {
			parts = append(parts, p)
		}
	}
	return parts
}

func (h *host) collect() bool {
	for _, m := range h.mods {
		m.inScope = map[key]bool{}
	}
	if !h.runAll(collector) {
		return false
	}
	for _, module := range h.first.modules {
		h.checkMarks(module)
	}
	return true
}

// checkMarks reports the marks that no mod has claimed, unless the module has a "mod" of its own.
func (h *host) checkMarks(module *part) {
	var unclaimed []*part
	mentions := 0
	for _, element := range module.module.Elements {
		syntax.Inspect(element.Stmt, func(node syntax.Node) bool {
			if name, ok := node.(*syntax.Name); ok && name.ID == markOwner {
				mentions++
			}
			return true
		})
	}
	module.walk(func(p *part) {
		for _, decorator := range p.decorators() {
			if markName(decorator.node) == "" {
				continue
			}
			mentions--
			if own := h.edits.byKey[keyOf(decorator.node)]; own == nil || !own.removed {
				unclaimed = append(unclaimed, decorator)
			}
		}
	})
	var names []string
	for _, m := range h.mods {
		names = append(names, m.Name)
	}
	for _, mark := range unclaimed {
		if mentions == 0 {
			h.diags.Add(mark, codeUnclaimed, "no mod claims the mark '%s'", markName(mark.node)).
				Help = "the mods are " + strings.Join(names, ", ")
		}
	}
}

// generation reads the program again with what was added to it.
func (h *host) generation() bool {
	if len(h.edits.byKey) == 0 {
		return true
	}
	set := h.Load(h.edits)
	if set != nil && h.looksAtTypes() {
		h.current = newSnapshot(set)
	}
	return set != nil
}

func (h *host) looksAtTypes() bool {
	return slices.ContainsFunc(h.mods, func(m *mod) bool { return len(m.registered(analyzer))+len(m.registered(rewriter)) > 0 })
}

func (h *host) gate() bool {
	if !h.looksAtTypes() {
		return true
	}
	checked := h.Check()
	h.infos = map[*modules.Module]*types.Info{}
	for _, m := range checked {
		h.infos[m.Source] = m.Info
	}
	return checked != nil
}

// declarer returns the part whose name is at a place, or nil.
func (h *host) declarer(name diag.Span) *part {
	if h.declarers == nil {
		h.declarers = map[diag.Span]*part{}
		for _, module := range h.current.modules {
			module.walk(func(p *part) {
				if at := p.Where(); p.parent != nil && h.declarers[at] == nil && (p.kind == "NAME" || nameOf(p.node) != nil) {
					h.declarers[at] = p
				}
			})
		}
	}
	return h.declarers[name]
}
