package types

import "slices"

// Subst replaces the type parameters in t that with has.
func Subst(t Type, with map[*TypeParam]Type) Type {
	if len(with) == 0 {
		return t
	}
	return Rewrite(t, func(part Type) Type {
		if p, ok := part.(*TypeParam); ok {
			return with[p]
		}
		return nil
	})
}

// Bindings pairs type parameters with their arguments; one without an argument gets any.
func Bindings(params []*TypeParam, args []Type) map[*TypeParam]Type {
	if len(params) == 0 {
		return nil
	}
	with := make(map[*TypeParam]Type, len(params))
	for i, p := range params {
		with[p] = Any
		if i < len(args) {
			with[p] = args[i]
		}
	}
	return with
}

// Rewrite replaces each part of t, outermost first, for which replace gives a type.
// It returns t itself when nothing changes.
func Rewrite(t Type, replace func(Type) Type) Type {
	if r := replace(t); r != nil {
		return r
	}
	inner := func(part Type) Type { return Rewrite(part, replace) }
	switch t := t.(type) {
	case *Instance:
		if args, changed := mapList(t.Args, inner); changed {
			return &Instance{t.Class, args}
		}
	case *Tuple:
		if items, changed := mapList(t.Items, inner); changed {
			return &Tuple{items}
		}
	case *Union:
		return Map(t, inner)
	case *ClassType:
		if of := inner(t.Of); of != t.Of {
			return &ClassType{of}
		}
	case *Signature:
		return rewriteSignature(t, inner)
	}
	return t
}

func rewriteSignature(sig *Signature, f func(Type) Type) *Signature {
	result := *sig
	result.Result = f(sig.Result)
	changed := result.Result != sig.Result
	result.Params = slices.Clone(sig.Params)
	for i, p := range sig.Params {
		if t := f(p.Type); t != p.Type {
			result.Params[i], changed = &Param{p.Name, p.Kind, t, p.Default}, true
		}
	}
	replaced := func(p *TypeParam) bool { return f(p) != Type(p) }
	result.TypeParams = slices.DeleteFunc(slices.Clone(sig.TypeParams), replaced)
	if !changed && len(result.TypeParams) == len(sig.TypeParams) {
		return sig
	}
	return &result
}

func mapList(list []Type, f func(Type) Type) (mapped []Type, changed bool) {
	mapped = list
	for i, t := range list {
		if r := f(t); r != t {
			if !changed {
				mapped, changed = slices.Clone(list), true
			}
			mapped[i] = r
		}
	}
	return mapped, changed
}

// Contains reports whether match accepts t or one of its parts.
func Contains(t Type, match func(Type) bool) bool {
	if match(t) {
		return true
	}
	inner := func(part Type) bool { return Contains(part, match) }
	switch t := t.(type) {
	case *Instance:
		return slices.ContainsFunc(t.Args, inner)
	case *Tuple:
		return slices.ContainsFunc(t.Items, inner)
	case *Union:
		return slices.ContainsFunc(t.Members, inner)
	case *ClassType:
		return inner(t.Of)
	case *Signature:
		return inner(t.Result) || slices.ContainsFunc(t.Params, func(p *Param) bool { return inner(p.Type) })
	}
	return false
}
