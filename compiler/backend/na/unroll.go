package na

import (
	"fmt"

	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
)

// The limits of unrolling: how many copies of a body are nested, and how large all of them may get.
const (
	unrollDepth = 3
	unrollNodes = 400
)

// unrolled returns what a call of fn to itself should run. LLVM inlines no recursive call, so a small
// function gets copies of its body for that; fewer calls remain, and equal pure ones among them merge.
func (u *unit) unrolled(fn *ir.Func) *llvm.Func {
	code := u.code(fn)
	if !u.Optimize || u.uses.catchesOverflow || !u.flow.CallsItself(fn) {
		return code
	}
	nodes, calls := 0, 0
	ir.Inspect(fn.Body, func(node any) bool {
		if call, ok := node.(*ir.Call); ok && u.flow.Body(call.Func) == fn {
			calls++
		}
		nodes++
		return true
	})
	for depth, copies, total := 1, calls, nodes*(1+calls); depth <= unrollDepth && calls > 0 && total <= unrollNodes; depth++ {
		inner := code
		code = u.declare(fmt.Sprintf("%s.%d", fn.Symbol.Key(), depth), receiverOf(fn.Symbol), fn.Symbol.Sig)
		llvm.Inline(code)
		u.defineBody(fn, code, llvm.Internal, fn.Symbol.Sig.Result, inner)
		copies *= calls
		total += copies * nodes
	}
	return code
}
