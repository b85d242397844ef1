package lower

import (
	"slices"

	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// elements returns the declarations to lower: the codespace's own and, for native code, the
// server's archetypes and enums of the same module that they mention. Those are compiled twice.
func (u *unit) elements() []syntax.Stmt {
	declarations := map[types.Object]syntax.Stmt{}
	for _, element := range u.module.Elements {
		if class, ok := u.info.Decls[element.Stmt].(*types.Class); ok && element.Space == syntax.Server && u.space == syntax.Native {
			declarations[class] = element.Stmt
		}
	}
	var elements []syntax.Stmt
	for _, element := range u.module.Elements {
		if element.Home() == u.space {
			u.shareMentioned(element.Stmt, declarations)
		}
	}
	for _, element := range u.module.Elements {
		if u.includes(element) {
			elements = append(elements, element.Stmt)
		}
	}
	return elements
}

func (u *unit) includes(element modules.Element) bool {
	if element.Home() == u.space && element.Remote() {
		if u.space == syntax.Native {
			u.unsupported(element.Stmt, "calls to the server")
		}
		return false
	}
	return element.Home() == u.space || u.shared[u.info.Decls[element.Stmt]]
}

func (u *unit) shareMentioned(in syntax.Stmt, declarations map[types.Object]syntax.Stmt) {
	syntax.Inspect(in, func(node syntax.Node) bool {
		if name, ok := node.(*syntax.Name); ok {
			if class := u.info.Uses[name]; declarations[class] != nil && !u.shared[class] {
				u.shared[class] = true
				u.holdToNativeRules(declarations[class])
				u.shareMentioned(declarations[class], declarations)
			}
		}
		return true
	})
}

// holdToNativeRules makes the type errors in a server declaration, which were only advice, stop the build.
func (u *unit) holdToNativeRules(decl syntax.Stmt) {
	syntax.Inspect(decl, func(node syntax.Node) bool {
		at := node.Where()
		for _, d := range u.info.Advice {
			if d.Source == at.Source && at.Start <= d.Start && d.End <= at.End && !slices.Contains(u.diags, d) {
				u.diags = append(u.diags, d)
			}
		}
		return len(u.info.Advice) > 0
	})
}

// isHere reports whether this codespace has the code of something that a module declares.
func (u *unit) isHere(object types.Object) bool {
	decl := object.Declaration()
	return decl.Space == u.space || u.shared[object] || decl.Class != nil && u.isHere(decl.Class)
}
