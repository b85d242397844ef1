package na

import (
	"fmt"

	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
)

// An error is a pointer: to an owned exception or, with a tag added, to the jac_site where something
// went wrong. A tagged error becomes an exception only when it is caught, so a failed check calls
// nothing and writes no memory, and LLVM can see that a function full of checks is pure.
const (
	faultTag   = 1 // the site says which exception to make
	pendingTag = 2 // the exception waits in jac_pending
)

// scope is something that control must deal with on its way out. One of its first four fields is set.
type scope struct {
	release func() // gives up a value that is held
	target  *jumpTarget
	handles bool // the body of a Try
	cleanup []ir.Stmt

	parent  *scope
	landing *llvm.Join // where an error goes; made on first use for a held value
	exits   map[exit]*llvm.Join
}

// jumpTarget is a loop or a Block.
type jumpTarget struct {
	label      *ir.Label
	next, exit *llvm.Block
}

// landing returns where an error that is raised in a scope goes.
func (f *function) landing(s *scope) *llvm.Join {
	switch {
	case s == nil:
		return f.failure
	case s.target != nil:
		return f.landing(s.parent)
	case s.landing == nil:
		s.landing = f.NewJoin(llvm.Ptr)
		outer := f.landing(s.parent)
		f.Aside(func() {
			failure := f.Land(s.landing)
			s.release()
			f.Goto(outer, failure)
		})
	}
	return s.landing
}

func (f *function) fail(failure llvm.Value) { f.Goto(f.landing(f.scope), failure) }

func (f *function) failIf(cond, failure llvm.Value) { f.Escape(cond, f.landing(f.scope), failure) }

// faultIf raises one of the runtime's JAC_FAULT errors if cond holds.
func (f *function) faultIf(cond llvm.Value, fault string) {
	if cond != llvm.False {
		f.failIf(cond, llvm.Displace(f.site(fault), faultTag))
	}
}

// checkPending raises what a call to the runtime has left in jac_pending, if anything.
func (f *function) checkPending() {
	f.failIf(f.NonZero(f.Load(llvm.Ptr, f.out.Variable("jac_pending"), tagRuntime)), f.pendingError())
}

func (f *function) pendingError() llvm.Const { return llvm.Displace(f.site("NONE"), pendingTag) }

// raiseIf calls, if cond holds, a function of the runtime that is then sure to raise.
func (f *function) raiseIf(cond llvm.Value, name string, args ...llvm.Value) {
	f.Rarely(cond, func() {
		f.runtimeUnchecked(name, args...)
		f.fail(f.pendingError())
	})
}

// site returns the jac_site of the current position, or null in code that has no source.
func (f *function) site(fault string) llvm.Const {
	line, _ := f.at.Position()
	if line == 0 && fault == "NONE" {
		return llvm.Null
	}
	path := ""
	if line > 0 {
		path = f.at.Source.Path
	}
	return f.once(fmt.Sprintf("site %s:%d %s", path, line, fault), func() llvm.Const {
		return f.out.DefineConstant("", llvm.Internal, llvm.Struct(f.out.CString(path), i32(line), enumerator("JAC_FAULT_"+fault)))
	})
}

// exception turns an error into an owned exception.
func (f *function) exception(failure llvm.Value) value {
	code := f.helper(".exception", llvm.Ptr, []llvm.Type{llvm.Ptr}, func(h *function) llvm.Value {
		for tag, name := range []string{faultTag: "jac_fault", pendingTag: "jac_take"}[1:] {
			address := h.Reinterpret(h.Param(0), h.word())
			h.When(h.NonZero(h.DoInt(llvm.And, address, int64(tag+1))), func() {
				h.Return(h.runtime(name, h.Reinterpret(h.DoInt(llvm.Sub, address, int64(tag+1)), llvm.Ptr)))
			})
		}
		return h.Param(0)
	})
	llvm.NeverInline(code)
	return value{v: f.Call(code, failure), typ: builtins.Class("BaseException").Self(), owned: true}
}

// setPending hands an error to C.
func (f *function) setPending(failure llvm.Value) {
	f.Store(f.exception(failure).v, f.out.Variable("jac_pending"), tagRuntime)
}

func (f *function) raise(s *ir.Raise) {
	exception := f.owning(s.Value).v
	if !s.Again {
		f.Store(f.site("NONE"), f.At(exception, f.classes.ExceptionOrigin()), "")
	}
	f.fail(exception)
}

func (f *function) try(s *ir.Try) {
	handler, after := f.NewJoin(llvm.Ptr), f.NewBlock()
	f.within(&scope{handles: true, landing: handler}, s.Body)
	f.Jump(after)
	f.bind(s.Caught, f.exception(f.Land(handler)))
	f.statements(s.Handler)
	f.Start(after)
}

// finally generates the cleanup once for each way out: the end of the body, an error, and each jump.
func (f *function) finally(s *ir.Finally) {
	if len(s.Cleanup) == 0 {
		f.statements(s.Body)
		return
	}
	landing := f.NewJoin(llvm.Ptr)
	f.within(&scope{cleanup: s.Cleanup, landing: landing}, s.Body)
	f.cleanUp(f.scope, value{}, s.Cleanup)
	f.Aside(func() {
		exception := f.exception(f.Land(landing))
		f.cleanUp(f.scope, exception, s.Cleanup)
		f.fail(exception.v)
	})
}

func (f *function) within(s *scope, body []ir.Stmt) {
	s.parent, f.scope = f.scope, s
	f.statements(body)
	f.scope = s.parent
}

// maxNestedCleanups bounds the copies of a cleanup, which multiply with each one that it runs inside.
const maxNestedCleanups = 6

// cleanUp runs a cleanup in the scope around its Finally, while a result or an exception waits.
func (f *function) cleanUp(around *scope, waiting value, cleanup []ir.Stmt) {
	if f.nested == maxNestedCleanups {
		f.unsupported(cleanup[0], "more than %d finally blocks that run inside each other", maxNestedCleanups)
	}
	if f.nested++; f.nested > maxNestedCleanups {
		return // and the count stays above the limit for the rest of the function
	}
	inner := f.scope
	f.scope = around
	f.hold(waiting)
	f.statements(cleanup)
	if f.scope = inner; f.nested <= maxNestedCleanups {
		f.nested--
	}
}

// exit is where a jump goes: out of a label's statement, to its next round or, without a label, out of the function.
type exit struct {
	label   *ir.Label
	repeats bool
}

// maxOwnUnwinding is how many scopes a jump leaves with code of its own. Longer jumps share theirs,
// or a long function would release each of its variables at each of its returns.
const maxOwnUnwinding = 16

func (s *scope) isEndOf(to exit) bool {
	return s.target != nil && to.label != nil && s.target.label == to.label
}

// jumpOut leaves every scope up to an exit. The result of a return waits meanwhile.
func (f *function) jumpOut(to exit, result value) {
	count := 0
	for s := f.scope; s != nil && !s.isEndOf(to); s = s.parent {
		if count++; count > maxOwnUnwinding {
			count = 0
			break
		}
	}
	f.unwind(f.scope, to, result, count)
}

// unwind is jumpOut from a scope, with code of its own for the first few.
func (f *function) unwind(s *scope, to exit, result value, own int) {
	for ; s != nil; s = s.parent {
		switch {
		case s.isEndOf(to):
			if to.repeats {
				f.Jump(s.target.next)
			} else {
				f.Jump(s.target.exit)
			}
			return
		case own == 0:
			f.Goto(f.sharedUnwinding(s, to, result), result.v)
			return
		case s.release != nil:
			s.release()
		case s.cleanup != nil:
			f.cleanUp(s.parent, result, s.cleanup)
		}
		own--
	}
	f.Goto(f.success, result.v)
}

// sharedUnwinding returns the code that leaves a scope, and those around it, for an exit.
func (f *function) sharedUnwinding(s *scope, to exit, result value) *llvm.Join {
	if s.exits[to] == nil {
		if s.exits == nil {
			s.exits = map[exit]*llvm.Join{}
		}
		s.exits[to] = f.NewJoin(llvm.Void)
		if result.v != nil {
			s.exits[to] = f.NewJoin(result.v.Type())
		}
		f.Aside(func() {
			if landed := f.Land(s.exits[to]); landed != nil {
				result = value{v: landed, typ: f.result, owned: true}
			}
			f.unwind(s, to, result, 1)
		})
	}
	return s.exits[to]
}
