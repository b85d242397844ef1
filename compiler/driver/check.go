package driver

import (
	"slices"
	"strings"

	"rules_jac/compiler/boundary"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/internal/work"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/lower"
	"rules_jac/compiler/sema/check"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// analysis is a program with its types.
type analysis struct {
	*Program
	checked map[string]boundary.Checked // by name; a module that failed to load is missing
	sound   map[string]bool             // neither it nor anything that it imports has an error
	diags   diag.List                   // what stops a build
	advice  diag.List
}

// analyse checks every module after those that it imports.
func (p *Program) analyse() *analysis {
	a := &analysis{Program: p, checked: map[string]boundary.Checked{}, sound: map[string]bool{}}
	for name, m := range p.prebuilt {
		a.checked[name], a.sound[name] = boundary.Checked{Symbol: m}, true
	}
	usable := slices.DeleteFunc(slices.Clone(p.Modules), func(m *modules.Module) bool { return p.Failed[m] })
	for _, layer := range importLayers(usable) {
		for i, result := range work.Map(layer, a.checkCycle) {
			a.record(layer[i], result)
		}
	}
	return a
}

// typed returns the analysis of a program that is to be built.
func (p *Program) typed() (*analysis, error) {
	if err := p.readDeps(); err != nil {
		return nil, err
	}
	a := p.analyse()
	return a, p.failure(a.diags)
}

type checkedCycle struct {
	modules []boundary.Checked
	diags   diag.List
}

func (a *analysis) checkCycle(cycle []*modules.Module) (result checkedCycle) {
	result.diags = work.Guard(startOf(cycle[0]), "checking this module", func() (diags diag.List) {
		for i, r := range check.Cycle(cycle, func(name string) *types.Module { return a.checked[name].Symbol }) {
			m := boundary.Checked{Source: cycle[i], Symbol: r.Module, Info: r.Info}
			result.modules, diags = append(result.modules, m), slices.Concat(diags, r.Diags, boundary.Misfits(m), boundary.ServerObstacles(m))
		}
		return diags
	})
	return result
}

func (a *analysis) record(cycle []*modules.Module, result checkedCycle) {
	a.diags = append(a.diags, result.diags...)
	for _, m := range result.modules {
		a.checked[m.Source.Name], a.advice = m, append(a.advice, m.Info.Advice...)
	}
	sound := !result.diags.HasErrors()
	for _, m := range cycle {
		a.sound[m.Name] = true
	}
	for _, m := range cycle {
		sound = sound && !slices.ContainsFunc(m.Requires, func(name string) bool { return !a.sound[name] })
	}
	for _, m := range cycle {
		a.sound[m.Name] = sound
	}
}

// lowered is one codespace of a module in the core language.
type lowered struct {
	source *modules.Module
	code   *ir.Module
}

// lower translates one codespace of the roots, and of the modules from source that they import in it.
// It leaves out those with errors.
func (a *analysis) lower(roots []*modules.Module, space syntax.Space) (all []lowered, diags diag.List) {
	seen := map[*modules.Module]bool{nil: true}
	for wanted := roots; len(wanted) > 0; {
		var wave []*modules.Module
		for _, m := range wanted {
			if !seen[m] && a.sound[m.Name] {
				seen[m], wave = true, append(wave, m)
			}
		}
		results, found := phase(wave, startOf, "lowering this module", func(m *modules.Module) (*ir.Module, diag.List) {
			return lowerModule(a.checked[m.Name], space)
		})
		wanted, diags = nil, append(diags, found...)
		for i, code := range results {
			if code != nil {
				all = append(all, lowered{wave[i], code})
				for _, imported := range code.Imports {
					wanted = append(wanted, a.checked[imported.Name].Source)
				}
			}
		}
	}
	return all, diags
}

func lowerModule(m boundary.Checked, space syntax.Space) (*ir.Module, diag.List) {
	code, diags := lower.Module(m.Source, m.Symbol, m.Info, space)
	if diags.HasErrors() {
		return nil, withCauses(diags, m.Info.Advice)
	}
	if work.Tracing() {
		if err := ir.Verify(code); err != nil {
			panic(err)
		}
	}
	return code, diags
}

// withCauses replaces each refusal of a piece of a line by the checker's error about that piece, which says more.
func withCauses(refusals, advice diag.List) diag.List {
	for i, d := range refusals {
		at := slices.IndexFunc(advice, func(a *diag.Diagnostic) bool {
			return a.Source == d.Source && d.Start <= a.Start && a.End <= d.End && a.IsError()
		})
		if at >= 0 && !strings.Contains(d.Text(), "\n") {
			refusals[i] = advice[at]
		}
	}
	return refusals
}

func (l lowered) start() diag.Span { return startOf(l.source) }

// having returns the modules that have code in the codespace.
func (p *Program) having(space syntax.Space) []*modules.Module {
	return slices.DeleteFunc(slices.Clone(p.Modules), func(m *modules.Module) bool { return !m.Has(space) })
}

// examine returns all that is wrong with a program: what would stop a build of any of its
// codespaces, and the advice that would not.
func (p *Program) examine(opts Options) diag.List {
	a := p.analyse()
	_, python := p.compilePython(slices.DeleteFunc(p.having(syntax.Server), func(m *modules.Module) bool { return !a.sound[m.Name] }))
	units, native := a.compileNative(p.having(syntax.Native), opts.Target, opts.Mode, false)
	_, client := a.compileClient(p.having(syntax.Client))
	return slices.Concat(p.loading, p.Advice, a.diags, a.advice, python, client, native, a.symbolClashes(units))
}

// Interface returns the interface file of a unit.
func (p *Program) Interface() ([]byte, error) {
	a, err := p.typed()
	if err != nil {
		return nil, err
	}
	var all []boundary.Checked
	for _, m := range p.Modules {
		all = append(all, a.checked[m.Name])
	}
	return p.deps.Encode(p.label, all), nil
}
