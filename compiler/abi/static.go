package abi

import (
	"crypto/sha256"
	"fmt"
	"strings"

	"rules_jac/compiler/sema/types"
)

func digest(text string) string { return fmt.Sprintf("%.4x", sha256.Sum256([]byte(text))) }

// Digest tells a type from those that other static libraries call by the same name.
func (t *Type) Digest() string { return digest(t.Symbol + " " + qualifiedSpelling(t)) }

func qualifiedSpelling(t *Type) string {
	return spell(t, func(named *Type) string { return "(" + Qualified(named.Class) + ")" })
}

// shareFunctions lets the static libraries of a program each define the functions that no :pub name stands
// for. The linker keeps one of each name, so functions that differ get different names: two modules may
// each have a class Point, and so a jac_ListOfPoint_get.
func (l *lowerer) shareFunctions(modules []*types.Module) {
	var names []string
	for _, m := range modules {
		names = append(names, m.Name)
	}
	l.Digest = digest(l.Name + " " + strings.Join(names, " "))
	for _, f := range l.Functions {
		switch f.Role {
		case Operation:
			f.Shared = f.Symbol + "_" + f.Owner.Digest()
		case Classify: // it knows only this library's classes
			f.Symbol = l.symbols.Claim(l.ownPrefix() + Identifier(l.Name) + "_" + f.Name)
			f.Shared = f.Symbol + "_" + l.Digest
		case Forward, Describe:
			f.Shared = f.Symbol
		default:
		}
	}
}
