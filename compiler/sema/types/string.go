package types

import "strings"

func (t *Basic) String() string      { return t.name }
func (t *Tuple) String() string      { return "tuple[" + join(t.Items, ", ") + "]" }
func (t *Union) String() string      { return join(t.Members, " | ") }
func (t *TypeParam) String() string  { return t.Name }
func (t *ClassType) String() string  { return "type[" + t.Of.String() + "]" }
func (t *ModuleType) String() string { return "module " + t.Module.Name }

func (t *Instance) String() string {
	switch {
	case t.Kind() == SequenceKind:
		return "tuple[" + t.Args[0].String() + ", ...]"
	case len(t.Args) == 0:
		return t.Class.Name
	}
	return t.Class.Name + "[" + join(t.Args, ", ") + "]"
}

func (t *Signature) String() string {
	if t.Open {
		return "Callable[..., " + t.Result.String() + "]"
	}
	params := make([]Type, len(t.Params))
	for i, p := range t.Params {
		params[i] = p.Type
	}
	return "Callable[[" + join(params, ", ") + "], " + t.Result.String() + "]"
}

func join(list []Type, separator string) string {
	names := make([]string, len(list))
	for i, t := range list {
		names[i] = t.String()
	}
	return strings.Join(names, separator)
}
