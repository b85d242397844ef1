package bindgen

import (
	"strings"

	"rules_jac/compiler/abi"
)

// scope hands out the names of one name space of a language.
type scope struct{ reserved, taken abi.Names }

func newScope(reserved abi.Names, taken ...string) scope {
	return scope{reserved, abi.NewNames(taken...)}
}

func (s scope) claim(name string) string {
	for s.reserved[name] || s.taken[name] {
		name += "_"
	}
	s.taken[name] = true
	return name
}

// paramNames returns names for parameters that differ from each other and from the reserved words.
func paramNames(params []*abi.Param, reserved abi.Names, style func(string) string) []string {
	names, inner := make([]string, len(params)), newScope(reserved)
	for i, param := range params {
		names[i] = inner.claim(style(param.Name))
	}
	return names
}

func asIs(name string) string { return name }

// camel turns word_count into wordCount, and leaves MAX_SIZE alone.
func camel(name string) string {
	first, rest, _ := strings.Cut(name, "_")
	if first == "" || name == strings.ToUpper(name) {
		return name
	}
	return first + abi.Pascal(rest)
}

// claimTypes names the enums and classes in the scope of a binding's top level.
func claimTypes(s *abi.Surface, top scope, style func(string) string) map[*abi.Type]string {
	names := map[*abi.Type]string{}
	for _, t := range s.Types {
		if t.Class != nil {
			names[t] = top.claim(style(t.Name))
		}
	}
	return names
}
