package bindgen

import (
	"slices"

	"rules_jac/compiler/abi"
	"rules_jac/compiler/diag"
)

// feature is something that crosses to C, but that not every language has a form for.
type feature string

const (
	structs           feature = "C structs"
	compoundKeys      feature = "dicts and sets whose keys are not numbers, bools, strs or enums"
	iteratorArguments feature = "iterators anywhere but as a function's result"
	exceptionValues   feature = "exceptions as values"
)

// check reports the definitions that need a feature which the language lacks.
func (l *Language) check(s *abi.Surface) (diags diag.List) {
	for _, f := range s.Functions {
		if f.Decl == nil || f.Role == abi.Write || f.Role == abi.Default {
			continue
		}
		needed := needs(f.Result, true)
		for _, param := range f.Arguments() {
			needed = append(needed, needs(param.Type, false)...)
		}
		if at := slices.IndexFunc(needed, func(need feature) bool { return !slices.Contains(l.can, need) }); at >= 0 {
			diags.Add(f.Decl.Declaration().At, diag.Unsupported, "%s cannot be called from %s, whose binding has no %s",
				abi.Qualified(f.Decl), l.Name, needed[at]).Help = "give it other types, or make it private"
		}
	}
	return diags
}

func needs(t *abi.Type, isResult bool) (needed []feature) {
	switch {
	case t.Kind == abi.Struct:
		return []feature{structs}
	case t.Error != "":
		return []feature{exceptionValues}
	case t.Kind == abi.Iterator && !isResult:
		return []feature{iteratorArguments}
	case (t.Kind == abi.Dict || t.Kind == abi.Set) && (t.Parts[0].IsHandle() || t.Parts[0].Kind == abi.Nullable):
		return []feature{compoundKeys}
	}
	for _, inner := range t.Inner() {
		needed = append(needed, needs(inner, isResult && t.Kind == abi.Nullable)...)
	}
	return needed
}
