package check

import (
	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (c *checker) declareAlias(s *syntax.TypeAlias) {
	alias := &types.Alias{Decl: c.headerDecl(&s.Header), Type: types.Any}
	c.add(s.Name, alias)
	c.info().Decls[s] = alias
	inner := c.scope.child()
	alias.TypeParams = c.declareTypeParams(inner, s.TypeParams)
	c.aliases[alias] = func() {
		defer c.enter(inner)()
		alias.Type = c.aliased(s.Value)
	}
	c.later(func() { c.completeAlias(alias) })
}

// maxTypeParts bounds a type with its aliases written out, which could otherwise double with each of them.
const maxTypeParts = 1000

// aliased resolves the type that an alias stands for.
func (c *checker) aliased(e syntax.Expr) types.Type {
	defer func() { c.aliasDepth-- }()
	if c.aliasDepth++; c.aliasDepth <= maxTypeParts {
		t, parts := c.annotation(e), 0
		if !types.Contains(t, func(types.Type) bool { parts++; return parts > maxTypeParts }) {
			return t
		}
	}
	defer c.once()()
	c.fatalf(e, codeTooLarge, "with its aliases written out, this type has more than %d parts", maxTypeParts)
	return types.Invalid
}

// completeAlias resolves an alias when it is first used. Inside its own definition it is any.
func (c *checker) completeAlias(object types.Object) {
	if complete := c.aliases[object]; complete != nil {
		delete(c.aliases, object)
		complete()
	}
}

// noteAliasValue lets annotations use "glob Grid = list[list[int]];" as an alias.
func (c *checker) noteAliasValue(v *types.Var, value syntax.Expr) {
	scope := c.scope
	c.aliases[v] = func() {
		defer c.enter(scope)()
		if c.variables[v].inferred && c.namesType(value) {
			v.Type = &types.ClassType{Of: c.aliased(value)}
		}
	}
}

// namesType reports whether e, where a value is expected, is a type.
func (c *checker) namesType(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Name:
		switch c.find(e.ID).(type) {
		case *types.Class, *types.Alias:
			return true
		}
	case *syntax.Index:
		name := c.specialName(e.X)
		return name == "Callable" || name == "Optional" || name == "Union" || c.namesType(e.X) && !c.namesEnum(e.X)
	case *syntax.Binary:
		return e.Op == syntax.BitOr && c.namesType(e.X)
	}
	return false
}

func (c *checker) namesEnum(e syntax.Expr) bool {
	name, ok := e.(*syntax.Name)
	if !ok {
		return false
	}
	class, ok := c.find(name.ID).(*types.Class)
	return ok && class.Kind == types.EnumKind
}

// declareTypeParams binds type parameters in s.
func (c *checker) declareTypeParams(s *scope, list []*syntax.TypeParam) []*types.TypeParam {
	defer c.enter(s)()
	var params []*types.TypeParam
	for _, p := range list {
		param := &types.TypeParam{Name: p.Name.ID}
		alias := &types.Alias{Decl: c.decl(p.Name), Type: param}
		s.bind(p.Name.ID, alias)
		c.info().Uses[p.Name] = alias
		params = append(params, param)
		c.later(func() {
			c.annotation(p.Default)
			if bound := c.annotation(p.Bound); !types.IsUnknown(bound) {
				param.Bound = withoutTypeParams(bound)
			}
		})
	}
	return params
}

// withoutTypeParams keeps a bound from leading back to its own parameter.
func withoutTypeParams(t types.Type) types.Type {
	return types.Rewrite(t, func(part types.Type) types.Type {
		if part.Kind() == types.ParamKind {
			return types.Any
		}
		return nil
	})
}

// parseQuoted parses the text of a quoted annotation. It returns nil if that is no expression.
func parseQuoted(e *syntax.StringLit) syntax.Expr {
	source, diags := diag.Decode("", []byte("type T = "+e.Value+";"))
	if diags.HasErrors() {
		return nil
	}
	file, diags := syntax.Parse(source)
	if diags.HasErrors() || len(file.Body) != 1 {
		return nil
	}
	if alias, ok := file.Body[0].(*syntax.TypeAlias); ok {
		return alias.Value
	}
	return nil
}
