package na

import (
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
)

// versioned generates a loop from start to stop. If one test beforehand can show that some of its
// indices stay in range, it also generates a copy that does not check them, which LLVM can vectorise.
func (f *function) versioned(s *ir.ForRange, start, stop llvm.Value, loop func()) {
	sweeps := f.flow.Sweeps(s)
	if !f.Optimize || len(sweeps) == 0 {
		loop()
		return
	}
	checked, after := f.NewBlock(), f.NewBlock()
	require := func(cond llvm.Value) {
		next := f.NewBlock()
		f.Branch(cond, next, checked)
		f.Start(next)
	}
	f.inRange = map[*ir.Item]bool{}
	for _, sweep := range sweeps {
		length := f.length(f.peek(sweep.Sequence, require))
		require(f.CompareInt(llvm.GE, start, -sweep.Offset))
		require(f.Compare(llvm.LE, stop, f.DoInt(llvm.AddExact, length, -sweep.Offset)))
		f.inRange[sweep.Item] = true
	}
	loop()
	f.Jump(after)
	f.inRange = nil
	f.Start(checked)
	loop()
	f.Start(after)
}

// peek evaluates a sweep's sequence ahead of its time, so it gives up where evaluating it would raise.
func (f *function) peek(e ir.Expr, require func(llvm.Value)) value {
	var x value
	switch e := e.(type) {
	case *ir.GlobalRef:
		x = f.read(f.global(e.Var))
	case *ir.Field:
		x = f.read(f.fieldOf(f.peek(e.X, require), e.Var).slot)
	case *ir.Item:
		list, index := f.peek(e.X, require), f.peek(e.Key, require).v
		require(f.Compare(llvm.ULT, index, f.length(list)))
		x = f.read(f.itemSlot(list, f.items(list), index))
	default:
		x = f.expr(e)
	}
	if layout.Counted(x.typ) {
		require(f.NonZero(x.v))
	}
	return x
}
