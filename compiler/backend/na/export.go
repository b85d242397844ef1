package na

import (
	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// defineExports defines what C sees of the module.
func (u *unit) defineExports() {}

// CheckSymbols reports C symbols that two of the modules, which are linked together, both define.
func CheckSymbols(modules []*types.Module) diag.List {
	var diags diag.List
	owners := map[string]*types.Module{}
	for _, module := range modules {
		for _, member := range module.Members {
			d := member.Declaration()
			if !isExported(member) {
				continue
			}
			if owner := owners[d.Name]; owner != nil {
				diags.Add(d.At, codeSymbolClash, "the modules %s and %s both export the symbol %s", owner.Name, module.Name, d.Name).
					Help = "C has one name space: rename one of them, or drop its :pub"
			}
			owners[d.Name] = module
		}
	}
	return diags
}

func isExported(member types.Object) bool {
	if d := member.Declaration(); d.Access != syntax.Public || d.Space != syntax.Native {
		return false
	}
	switch member := member.(type) {
	case *types.Func:
		return member.Library == ""
	case *types.Var:
		return true
	}
	return false
}
