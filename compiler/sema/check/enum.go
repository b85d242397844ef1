package check

import (
	"strings"

	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (c *checker) declareEnum(s *syntax.Enum) {
	class := &types.Class{Decl: c.headerDecl(&s.Header), Kind: types.EnumKind, Archetype: syntax.ClassKind}
	c.declareClass(s, &s.Header, class, s.Body, func() {
		c.resolveEnumBases(class, s)
		c.numberMembers(class)
	})
}

func (c *checker) resolveEnumBases(class *types.Class, s *syntax.Enum) {
	bases := s.Bases
	if s.ValueType != nil {
		bases = append([]syntax.Expr{s.ValueType}, bases...)
	}
	for _, base := range bases {
		switch t, name := c.annotation(base), c.specialName(base); {
		case isScalar(t):
			class.ValueType = t
		case name == "IntEnum":
			class.ValueType = types.Int
		case name == "StrEnum":
			class.ValueType = types.Str
		case name != "Enum":
			class.Opaque = true
		}
	}
}

func (c *checker) declareEnumMember(s *syntax.EnumMember) {
	if c.scope.class == nil {
		return
	}
	member := &types.EnumMember{Decl: c.decl(s.Name)}
	c.add(s.Name, member)
	c.info().Decls[s] = member
}

// numberMembers gives each member its ordinal, and its value where Python's auto() would.
func (c *checker) numberMembers(class *types.Class) {
	ordinal, next := 0, types.Default{Constant: true, Value: int64(1)}
	for _, stmt := range c.classes[class].body {
		s, ok := stmt.(*syntax.EnumMember)
		if !ok {
			continue
		}
		member := c.info().Decls[s].(*types.EnumMember)
		member.Ordinal = ordinal
		ordinal++
		switch {
		case s.Value != nil && !c.isAuto(s.Value):
			member.Value = foldConstant(s.Value)
		case class.ValueType == types.Str:
			member.Value = types.Default{Constant: true, Value: strings.ToLower(member.Name)}
		default:
			member.Value = next
		}
		if n, ok := member.Value.Value.(int64); ok && (ordinal == 1 || next.Constant && n >= next.Value.(int64)) {
			next.Value = n + 1
		} else if !member.Value.Constant {
			next = types.Default{}
		}
	}
}

func (c *checker) isAuto(e syntax.Expr) bool {
	call, ok := e.(*syntax.Call)
	return ok && c.specialName(call.Func) == "auto"
}

// foldConstant is types.DefaultOf, and also works out the 1 << n of flags.
func foldConstant(e syntax.Expr) types.Default {
	if shift, ok := e.(*syntax.Binary); ok && shift.Op == syntax.ShiftLeft {
		n, isInt := constantInt(shift.X)
		by, isShift := constantInt(shift.Y)
		if isInt && isShift && 0 <= by && by < 63 && n<<by>>by == n {
			return types.Default{Constant: true, Value: n << by}
		}
	}
	return *types.DefaultOf(e)
}

func constantInt(e syntax.Expr) (int64, bool) {
	if e == nil {
		return 0, false
	}
	n, ok := types.DefaultOf(e).Value.(int64)
	return n, ok
}

func (c *checker) enumMember(s *syntax.EnumMember) {
	c.annotation(s.Type)
	if s.Value == nil {
		return
	}
	if class := c.scope.class; class != nil && class.ValueType != nil {
		c.expect(s.Value, class.ValueType, codeAssign, "the value of '"+s.Name.ID+"'")
	} else {
		c.expr(s.Value, nil)
	}
}

// enumAttribute returns the type of the name or the value of a member, or nil for another attribute.
func enumAttribute(class *types.Class, name string) types.Type {
	switch name {
	case "name", "_name_":
		return types.Str
	case "value", "_value_":
		return class.EnumValueType()
	}
	return nil
}
