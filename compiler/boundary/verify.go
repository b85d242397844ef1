package boundary

import (
	"rules_jac/compiler/boundary/jaci"
	"rules_jac/compiler/sema/types"
)

// verify refuses what would crash the checker or keep it in a loop: an instance with the wrong
// number of arguments, a declaration without its owner, and anything that is its own base, bound or owner.
func (d *decoder) verify(own map[any]*jaci.Imported) {
	for _, t := range d.types {
		if instance, ok := t.(*types.Instance); ok && len(instance.Args) != len(instance.Class.TypeParams) {
			d.fail("the class %q has the wrong number of type arguments", instance.Class.Name)
		}
	}
	for _, symbol := range d.symbols {
		if own[symbol] != nil && lacksOwner(symbol) {
			d.fail("%q belongs to nothing", nameOf(symbol))
		}
	}
	for _, relation := range []func(any) []any{basesAndBounds, owner} {
		finished := map[any]bool{} // false while a symbol is being visited
		var visit func(symbol any)
		visit = func(symbol any) {
			if done, seen := finished[symbol]; seen && !done {
				d.fail("%q is defined in terms of itself", nameOf(symbol))
			} else if !seen && own[symbol] != nil {
				finished[symbol] = false
				for _, next := range relation(symbol) {
					visit(next)
				}
				finished[symbol] = true
			}
		}
		for _, symbol := range d.symbols {
			visit(symbol)
		}
	}
}

func lacksOwner(symbol any) bool {
	switch s := symbol.(type) {
	case *types.EnumMember:
		return s.Module == nil || s.Class == nil
	case *types.Var:
		return s.Module == nil || s.Class == nil && (s.Kind == types.FieldVar || s.Kind == types.StaticVar)
	case *types.Func, *types.Property, *types.Class:
		return s.(types.Object).Declaration().Module == nil
	}
	return false
}

func basesAndBounds(symbol any) (next []any) {
	switch s := symbol.(type) {
	case *types.Class:
		for _, base := range s.Bases {
			next = append(next, base.Class)
		}
	case *types.TypeParam:
		for _, member := range types.Members(s.Bound) {
			if p, ok := member.(*types.TypeParam); ok {
				next = append(next, p)
			}
		}
	}
	return next
}

func owner(symbol any) []any {
	if class, ok := symbol.(*types.Class); ok && class.Class != nil {
		return []any{class.Class}
	}
	return nil
}
