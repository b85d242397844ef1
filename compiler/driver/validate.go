package driver

import (
	"slices"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules/pypath"
)

// Validate finds what compiles but would fail when it runs: Python imports that are not on the path, and
// names that a Jac module lacks. It returns them as warnings or, if strict, fails with them and with
// every other error of the checker.
func (p *Program) Validate(python *pypath.Path, strict bool) (warnings diag.List, err error) {
	a, err := p.typed()
	if err != nil {
		return nil, err
	}
	var unprovided, absent diag.List
	for _, m := range p.Modules {
		unprovided, absent = append(unprovided, python.Unprovided(m)...), append(absent, a.checked[m.Name].Info.Absent...)
	}
	if strict {
		return nil, p.failure(slices.Concat(unprovided, p.Advice, a.advice))
	}
	return p.asWarnings(slices.Concat(unprovided, absent)), nil
}
