package lower

import (
	"rules_jac/compiler/diag"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// Whatever lowers a piece of syntax returns a self-contained expression. Inside it, statements are
// emitted as they come, so operands must be held or copied in the order in which they run.

func (f *function) here() ir.At                 { return ir.At{Span: f.at} }
func (f *function) typed(t types.Type) ir.Typed { return ir.Typed{Span: f.at, T: t} }
func (f *function) emit(s ir.Stmt)              { f.stmts = append(f.stmts, s) }

// moveTo sets the position of what is built next, and returns what restores it.
func (f *function) moveTo(node diag.Located) func() {
	previous := f.at
	f.at = node.Where()
	return func() { f.at = previous }
}

// collect returns the statements that build emits.
func (f *function) collect(build func()) []ir.Stmt {
	outer := f.stmts
	f.stmts = nil
	build()
	inner := f.stmts
	f.stmts = outer
	return inner
}

// seq joins the statements that build emits to the value that it returns.
func (f *function) seq(build func() ir.Expr) ir.Expr {
	var value ir.Expr
	stmts := f.collect(func() { value = build() })
	if len(stmts) == 0 {
		return value
	}
	if inner, ok := value.(*ir.Seq); ok {
		stmts, value = append(stmts, inner.Stmts...), inner.Value
	}
	return &ir.Seq{Typed: f.typed(value.Type()), Stmts: stmts, Value: value}
}

// flat emits the statements of x, which must be the next thing to run, and returns what is left.
func (f *function) flat(x ir.Expr) ir.Expr {
	if seq, ok := x.(*ir.Seq); ok {
		f.stmts = append(f.stmts, seq.Stmts...)
		return seq.Value
	}
	return x
}

func lastValue(x ir.Expr) ir.Expr {
	if seq, ok := x.(*ir.Seq); ok {
		return seq.Value
	}
	return x
}

func (f *function) eval(x ir.Expr) {
	if x = f.flat(x); !f.isSteady(x) || !isTemp(x) && isVariable(x) {
		f.emit(&ir.Eval{At: f.here(), X: x})
	}
}

func isVariable(x ir.Expr) bool {
	_, ok := x.(*ir.LocalRef)
	return ok
}

func isTemp(x ir.Expr) bool {
	ref, ok := x.(*ir.LocalRef)
	return ok && ref.Var.IsTemporary()
}

func (f *function) newTemp(t types.Type) *ir.Local {
	local := &ir.Local{Name: "." + f.nextSerial(), Type: t}
	f.homes[local] = f.fn
	return local
}

func (f *function) ref(local *ir.Local) *ir.LocalRef {
	return &ir.LocalRef{Typed: f.typed(local.Type), Var: local}
}

func (f *function) global(v *types.Var) *ir.GlobalRef {
	return &ir.GlobalRef{Typed: f.typed(v.Type), Var: v}
}

func (f *function) store(place, value ir.Expr) {
	value = f.flat(f.convert(value, place.Type()))
	f.emit(&ir.Assign{At: f.here(), Value: value, Place: place})
}

// copy evaluates x into a new temporary.
func (f *function) copy(x ir.Expr) *ir.LocalRef {
	temp := f.ref(f.newTemp(x.Type()))
	f.store(temp, x)
	return temp
}

// hold evaluates x now, and returns an expression that gives its value for the rest of the
// enclosing expression.
func (f *function) hold(x ir.Expr) ir.Expr {
	if x = f.flat(x); f.isSteady(x) {
		return x
	}
	return f.copy(x)
}

// keep is hold for a value that must outlast statements, which may assign to any variable.
func (f *function) keep(x ir.Expr) ir.Expr {
	if x = f.flat(x); isTemp(x) || f.isSteady(x) && !isVariable(x) {
		return x
	}
	return f.copy(x)
}

// keepOnce is keep for a value that is used once. A new tuple is kept in parts, so that it need never be built.
func (f *function) keepOnce(x ir.Expr) ir.Expr {
	x = f.flat(x)
	literal, ok := x.(*ir.Make)
	if !ok || x.Type().Kind() != types.TupleKind {
		return f.keep(x)
	}
	items := make([]ir.Expr, len(literal.Items))
	for i, item := range literal.Items {
		items[i] = f.keepOnce(item)
	}
	return f.make(x.Type(), items...)
}

func (f *function) isSteady(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Const, *ir.EnumRef, *ir.FuncRef, *ir.ClassRef:
		return true
	case *ir.LocalRef:
		return !f.volatile[x.Var]
	}
	return false
}

func (f *function) constant(t types.Type, value any) *ir.Const {
	return &ir.Const{Typed: f.typed(t), Value: value}
}

func (f *function) none() ir.Expr          { return f.constant(types.None, nil) }
func (f *function) boolean(b bool) ir.Expr { return f.constant(types.Bool, b) }
func (f *function) integer(n int) ir.Expr  { return f.constant(types.Int, int64(n)) }
func (f *function) str(s string) ir.Expr   { return f.constant(types.Str, s) }

func (f *function) literal(value any) ir.Expr {
	return f.constant(types.Default{Constant: true, Value: value}.Type(), value)
}

// cannot reports what is unsupported at the current position, and stands in for its value.
func (f *function) cannot(format string, args ...any) ir.Expr {
	f.unsupported(f.at, format, args...)
	return f.refused()
}

// refused stands in for a value after its error has been reported.
func (f *function) refused() ir.Expr { return f.constant(types.Invalid, nil) }

func invalid(xs ...ir.Expr) bool {
	for _, x := range xs {
		if x.Type().Kind() == types.InvalidKind {
			return true
		}
	}
	return false
}

func typesOf(xs []ir.Expr) []types.Type {
	list := make([]types.Type, len(xs))
	for i, x := range xs {
		list[i] = x.Type()
	}
	return list
}

func (f *function) not(x ir.Expr) ir.Expr {
	if b, ok := ir.ConstantOf[bool](x); ok {
		return f.boolean(!b)
	}
	if inner, ok := x.(*ir.Unary); ok && inner.Op == syntax.Not {
		return inner.X
	}
	return &ir.Unary{Typed: f.typed(types.Bool), Op: syntax.Not, X: x}
}

func (f *function) and(x, y ir.Expr) ir.Expr { return f.logical(syntax.And, x, y) }
func (f *function) or(x, y ir.Expr) ir.Expr  { return f.logical(syntax.Or, x, y) }

func (f *function) logical(op syntax.Op, x, y ir.Expr) ir.Expr {
	neutral := op == syntax.And
	if b, ok := ir.ConstantOf[bool](x); ok && b == neutral {
		return y
	}
	if b, ok := ir.ConstantOf[bool](y); ok && b == neutral {
		return x
	}
	return &ir.Binary{Typed: f.typed(types.Bool), Op: op, X: x, Y: y}
}

func (f *function) truth(x ir.Expr) ir.Expr {
	if x.Type().Kind() == types.BoolKind {
		return x
	}
	return &ir.Truth{Typed: f.typed(types.Bool), X: x}
}

func (f *function) choose(t types.Type, cond, then, otherwise ir.Expr) ir.Expr {
	return &ir.Cond{Typed: f.typed(t), If: cond, Then: f.convert(then, t), Else: f.convert(otherwise, t)}
}

func (f *function) intOp(op syntax.Op, x, y ir.Expr) ir.Expr {
	return &ir.Binary{Typed: f.typed(types.Int), Op: op, X: x, Y: y}
}

func (f *function) relation(op syntax.Op, x, y ir.Expr) ir.Expr {
	return &ir.Compare{Typed: f.typed(types.Bool), Op: op, X: x, Y: y}
}

func (f *function) make(t types.Type, items ...ir.Expr) ir.Expr {
	return &ir.Make{Typed: f.typed(t), Items: items}
}

func (f *function) tuple(items ...ir.Expr) ir.Expr {
	return f.make(&types.Tuple{Items: typesOf(items)}, items...)
}

func (f *function) when(cond ir.Expr, then func()) { f.branch(cond, then, func() {}) }

func (f *function) branch(cond ir.Expr, then, otherwise func()) {
	s := &ir.If{At: f.here(), Cond: f.flat(cond)}
	s.Then, s.Else = f.collect(then), f.collect(otherwise)
	f.emit(s)
}

func (f *function) newLabel() *ir.Label {
	f.serial++
	return &ir.Label{ID: f.serial}
}

func (f *function) leave(label *ir.Label) { f.emit(&ir.Break{At: f.here(), Label: label}) }

// block emits statements that exit can leave early.
func (f *function) block(build func(exit func())) {
	label, used := f.newLabel(), false
	body := f.collect(func() {
		build(func() {
			used = true
			f.leave(label)
		})
	})
	if used {
		f.emit(&ir.Block{At: f.here(), Label: label, Body: body})
	} else {
		f.stmts = append(f.stmts, body...)
	}
}

// forever emits a loop that only a jump ends.
func (f *function) forever(body func(*ir.Label)) {
	s := &ir.While{At: f.here(), Label: f.newLabel(), Cond: f.boolean(true)}
	s.Body = f.collect(func() { body(s.Label) })
	f.emit(s)
}

// intrinsic calls a function of the runtime with arguments that have the right types already.
func (f *function) intrinsic(name string, result types.Type, args ...ir.Expr) ir.Expr {
	return &ir.Builtin{Typed: f.typed(result), Func: builtins.Func(name), Args: args}
}

func builtinType(name string) *types.Instance { return builtins.Class(name).Self() }

func (f *function) raise(class string, args ...ir.Expr) {
	f.emit(&ir.Raise{At: f.here(), Value: f.newObject(builtinType(class), args...)})
}

// failure is an expression that raises.
func (f *function) failure(class string, message ir.Expr) ir.Expr {
	return f.seq(func() ir.Expr {
		f.raise(class, message)
		return f.constant(types.Never, nil)
	})
}
