package types

import "rules_jac/compiler/syntax"

// DefaultOf describes a default as it is written: constant if it is a literal. A nil e gives nil.
func DefaultOf(e syntax.Expr) *Default {
	switch e := e.(type) {
	case nil:
		return nil
	case *syntax.NoneLit:
		return &Default{Constant: true}
	case *syntax.BoolLit:
		return &Default{true, e.Value}
	case *syntax.FloatLit:
		return &Default{true, e.Value()}
	case *syntax.IntLit:
		if n := e.Value(); n != nil && n.IsInt64() {
			return &Default{true, n.Int64()}
		}
	case *syntax.StringLit:
		if e.Bytes {
			return &Default{true, []byte(e.Value)}
		}
		return &Default{true, e.Value}
	case *syntax.Unary:
		if e.Op == syntax.Neg {
			switch n := DefaultOf(e.X).Value.(type) {
			case int64:
				return &Default{true, -n}
			case float64:
				return &Default{true, -n}
			}
		}
	}
	return &Default{}
}

// Type returns the type of a constant's value, and any if it is not constant.
func (d Default) Type() Type {
	switch d.Value.(type) {
	case bool:
		return Bool
	case int64:
		return Int
	case float64:
		return Float
	case string:
		return Str
	case []byte:
		return Bytes
	}
	if d.Constant {
		return None
	}
	return Any
}
