package driver

import (
	"rules_jac/compiler/abi"
	"rules_jac/compiler/bindgen"
)

// Binding says how a library is offered to another language.
type Binding struct {
	Language *bindgen.Language
	Name     string // of its files
	Prefix   string // of its symbols; the default is the name
}

func (b *Binding) prefix() string {
	if b.Prefix == "" {
		return abi.Identifier(b.Name)
	}
	return b.Prefix
}
