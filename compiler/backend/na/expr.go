package na

import (
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// expr evaluates an expression. Unless the result is owned, it must be used before anything frees.
func (f *function) expr(e ir.Expr) value {
	defer f.moveTo(e)()
	switch e := e.(type) {
	case *ir.Const:
		return f.literal(e.Value, e.T)
	case *ir.LocalRef:
		return f.read(f.locals[e.Var])
	case *ir.GlobalRef:
		return f.readGlobal(e.Var)
	case *ir.EnumRef:
		return value{v: i64(e.Member.Ordinal), typ: e.T}
	case *ir.FuncRef:
		return value{v: f.functionValue(e.Func), typ: e.T}
	case *ir.ClassRef:
		return f.classValue(e)
	case *ir.Closure:
		return f.closure(e)
	case *ir.IsMain:
		return f.read(slot{address: f.mainFlag(f.source.Symbol), typ: types.Bool})
	case *ir.Field:
		return f.field(e)
	case *ir.Item:
		return f.with(e, []ir.Expr{e.X, e.Key}, func(xs []value) value { return f.item(xs[0], f.keyOf(e, xs[1]), e.T) })
	case *ir.TupleItem:
		return f.tupleItem(e)
	case *ir.DynamicMember:
		return f.withOne(e, e.X, func(x value) value { return f.dynamic(e.T, "jac_any_member", f.box(x), f.out.CString(e.Name)) })
	case *ir.Seq:
		f.statements(e.Stmts)
		if f.moves(e.Value) {
			return f.take(e.Value)
		}
		return f.expr(e.Value)
	}
	return f.operation(e)
}

func (f *function) operation(e ir.Expr) value {
	switch e := e.(type) {
	case *ir.Unary:
		return f.withOne(e, e.X, func(x value) value { return f.unary(e.Op, x) })
	case *ir.Binary:
		return f.binary(e)
	case *ir.Compare:
		return f.with(e, []ir.Expr{e.X, e.Y}, func(xs []value) value { return boolean(f.compare(e.Op, xs[0], xs[1])) })
	case *ir.Truth:
		return f.withOne(e, e.X, func(x value) value { return boolean(f.truth(x)) })
	case *ir.Is:
		return f.withOne(e, e.X, func(x value) value { return boolean(f.isInstance(x, e.Test)) })
	case *ir.Convert:
		if e.Proven && layout.Trusts(e.X.Type(), e.T) {
			return f.reshape(f.expr(e.X), e.T)
		}
		return f.convert(f.expr(e.X), e.T)
	case *ir.Cond:
		return f.conditional(e)
	case *ir.Concat:
		return f.concat(e)
	case *ir.Make:
		return f.make(e)
	}
	return f.call(e)
}

func (f *function) conditional(e *ir.Cond) value {
	borrows := f.flow.Borrows(e)
	branch := func(x ir.Expr) func() llvm.Value {
		return func() llvm.Value {
			if borrows {
				return f.expr(x).v
			}
			return f.owning(x).v
		}
	}
	return value{v: f.Choose(f.expr(e.If).v, llvmType(e.T), branch(e.Then), branch(e.Else)), typ: e.T, owned: !borrows}
}

func (f *function) classValue(e *ir.ClassRef) value {
	address := f.Reinterpret(f.descriptor(types.Bare(e.Class)), llvm.I64)
	return value{v: f.Aggregate(f.out.Variable("jac_type_type"), address), typ: e.T}
}
