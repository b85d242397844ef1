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
	f.statements(s.Cleanup)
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

// cleanUp runs a cleanup in the scope around its Finally, while a result or an exception waits.
func (f *function) cleanUp(around *scope, waiting value, cleanup []ir.Stmt) {
	inner := f.scope
	f.scope = around
	f.hold(waiting)
	f.statements(cleanup)
	f.scope = inner
}

// unwind leaves every scope inside that of a label, or all of them if it is nil, and returns the label's target.
func (f *function) unwind(label *ir.Label, waiting value) *jumpTarget {
	for s := f.scope; s != nil; s = s.parent {
		switch {
		case s.release != nil:
			s.release()
		case s.cleanup != nil:
			f.cleanUp(s.parent, waiting, s.cleanup)
		case s.target != nil && label != nil && s.target.label == label:
			return s.target
		}
	}
	return nil
}
