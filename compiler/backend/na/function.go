package na

import (
	"fmt"
	"slices"

	"rules_jac/compiler/backend/na/flow"
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/internal/work"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// A Jac function borrows its arguments; a receiver or a closure comes first. It returns an error,
// which is null if all went well, or if it has a result, a struct of the owned result and the error.

// function is the state of generating one function.
type function struct {
	*llvm.Builder
	*unit
	at      diag.Span // the source of what is being generated
	compact bool      // prefer calls to inline code
	scope   *scope    // the innermost thing to undo on the way out
	failure *llvm.Join

	// These are set only for a function that has a body in the core language.
	body    *ir.Func
	result  types.Type
	plan    *flow.Plan
	success *llvm.Join
	inRange map[*ir.Item]bool // those whose index needs no check
	locals  map[*ir.Local]slot
	cells   map[*ir.Local]llvm.Value // of the shared variables
	owned   []slot                   // released on the way out
	nested  int                      // how many cleanups are being generated inside each other
	self    *llvm.Func               // what a call of body itself runs
	counted sourceLine               // the line that coverage has counted on the way here
}

// define starts generating code; finish, finishForRuntime or Finish ends that.
func (u *unit) define(code *llvm.Func, linkage llvm.Linkage) *function {
	f := &function{Builder: u.out.Define(code, linkage), unit: u, compact: !u.Optimize}
	f.failure = f.NewJoin(llvm.Ptr)
	return f
}

// helper returns a function of this unit that cannot raise, and generates it on first use.
func (u *unit) helper(name string, result llvm.Type, params []llvm.Type, body func(f *function) llvm.Value) *llvm.Func {
	defined := u.out.Mentions(name)
	code := u.out.Function(name, result, params...)
	if !defined {
		f := u.define(code, llvm.Internal)
		f.Return(body(f))
		f.Finish()
	}
	return code
}

func returnType(result types.Type) llvm.Type {
	if layout.HasResult(result) {
		return llvm.StructOf(llvmType(result), llvm.Ptr)
	}
	return llvm.Ptr
}

// declare returns a function in Jac's convention. first is the type of its receiver, or nil.
func (u *unit) declare(name string, first types.Type, sig *types.Signature) *llvm.Func {
	params := layout.ParamTypes(sig)
	if first != nil {
		params = slices.Insert(params, 0, first)
	}
	lowered := make([]llvm.Type, len(params))
	for i, t := range params {
		lowered[i] = llvmType(t)
	}
	code := u.out.Function(name, returnType(sig.Result), lowered...)
	for i, t := range params {
		llvm.PointsTo(code, i, u.extent(t))
	}
	return code
}

// receiverOf returns the type of what a function takes before its parameters, or nil.
func receiverOf(symbol *types.Func) types.Type {
	switch {
	case symbol.Local:
		return symbol.Sig
	case symbol.HasReceiver():
		return symbol.Class.Self()
	}
	return nil
}

// codeOf returns a function or a method of this module or another.
func (u *unit) codeOf(symbol *types.Func) *llvm.Func {
	return u.declare(symbol.Key(), receiverOf(symbol), symbol.Sig)
}

// code returns a function of this module, which may be a closure.
func (u *unit) code(fn *ir.Func) *llvm.Func {
	if u.codes[fn] == nil {
		name := fn.Symbol.Key()
		if fn.Symbol.Local {
			name = fmt.Sprintf("%s.%d", name, len(u.codes))
		}
		u.codes[fn] = u.declare(name, receiverOf(fn.Symbol), fn.Symbol.Sig)
	}
	return u.codes[fn]
}

func (u *unit) defineFunc(fn *ir.Func) {
	linkage := u.linkage()
	if fn.Symbol.Local || fn == u.source.Init {
		linkage = llvm.Internal
	}
	if flow.ReturnsItems(fn) {
		u.defineLoosely(fn, linkage)
		return
	}
	u.defineBody(fn, u.code(fn), linkage, fn.Symbol.Sig.Result, u.unrolled(fn))
}

// defineBody generates fn as code. Where fn calls itself, code calls self.
func (u *unit) defineBody(fn *ir.Func, code *llvm.Func, linkage llvm.Linkage, result types.Type, self *llvm.Func) {
	defer work.Blame(fn)
	f := u.define(code, linkage)
	f.body, f.result, f.plan, f.at, f.self = fn, result, u.flow.Plan(fn), fn.Span, self
	f.success = f.NewJoin(llvm.Void)
	if layout.HasResult(result) {
		f.success = f.NewJoin(llvmType(result))
	}
	if line, _ := fn.Position(); line > 0 {
		f.Describe(fn.Symbol.Path(), fn.Source.Path, line)
	}
	// The top level and a test run once, so only their loops are worth inline code.
	f.compact = f.compact || fn == u.source.Init || slices.ContainsFunc(u.source.Tests, func(t *ir.Test) bool { return t.Func == fn })
	f.bindVariables()
	if u.uses.catchesOverflow {
		f.checkStack()
	}
	f.statements(fn.Body)
	if !layout.HasResult(result) {
		f.Goto(f.success, nil)
	}
	returned := f.Land(f.success)
	f.releaseVariables()
	f.finishWith(value{v: returned, typ: result, owned: true})
}

// bindVariables gives each variable its slot, and the parameters and captures their values.
func (f *function) bindVariables() {
	f.locals, f.cells = map[*ir.Local]slot{}, map[*ir.Local]llvm.Value{}
	params := f.body.Parameters()
	first := len(f.Func.Params) - len(params)
	if f.body.Symbol.Local {
		f.unpackCaptures(f.Param(0))
	}
	for _, local := range slices.Concat(params, f.body.Locals) {
		f.declareLocal(local)
	}
	for i, local := range params {
		f.bind(local, value{v: f.Param(first + i), typ: local.Type})
	}
}

func (f *function) declareLocal(local *ir.Local) {
	if local.Shared {
		holder := slot{address: f.Slot(llvm.Ptr), typ: types.Str}
		cell := f.runtime("jac_new", f.cellDescriptor(local.Type))
		f.Store(cell, holder.address, "")
		f.useCell(local, cell)
		f.owned = append(f.owned, holder)
		return
	}
	place := slot{typ: local.Type, local: true}
	if f.plan.Scatters(local) {
		place.typ = loosened(local.Type)
	}
	// Optimised code may peek at any variable before it has a value, and drops the stores that it can.
	if f.plan.Owns(local) && !f.plan.Confines(local) || local.Captured || f.Optimize {
		place.address = f.ClearedSlot(llvmType(place.typ))
	} else {
		place.address = f.Slot(llvmType(place.typ))
	}
	f.locals[local] = place
	if f.plan.Owns(local) && !f.plan.Confines(local) {
		f.owned = append(f.owned, place)
	}
}

// bind assigns to a local variable.
func (f *function) bind(local *ir.Local, x value) {
	switch place := f.locals[local]; {
	case f.plan.Confines(local):
		f.write(place, f.own(x).v)
		f.scope = &scope{parent: f.scope, release: func() { f.releaseIfSet(f.read(place)) }}
	case local.Shared || f.plan.Owns(local):
		f.replace(place, f.own(x))
	case x.owned && layout.Counted(local.Type):
		panic("the borrowing variable " + local.Name + " is given a counted reference")
	default:
		f.write(place, x.v)
	}
}

func (f *function) releaseVariables() {
	for _, place := range f.owned {
		f.releaseIfSet(f.read(place))
	}
}

// finish ends a function without a result.
func (f *function) finish(result types.Type) { f.finishWith(value{typ: result}) }

// finishWith returns an owned result, and generates the way out for errors.
func (f *function) finishWith(result value) {
	leave := func(_, failure llvm.Value) { f.Return(failure) }
	if layout.HasResult(result.typ) {
		leave = f.resultExit(result.v.Type())
	}
	leave(result.v, llvm.Null)
	f.Aside(func() {
		failure := f.Land(f.failure)
		f.releaseVariables()
		leave(nil, failure)
	})
	f.Finish()
	f.infallible[f.Func] = !f.Reaches(f.failure)
}

// resultExit returns what leaves a function that has a result; that is nil with an error. Both ways out
// share one return, so that LLVM, once it has inlined the function, sends each straight on to its place.
func (f *function) resultExit(t llvm.Type) func(result, failure llvm.Value) {
	resultSlot, failureSlot, exit := f.Slot(t), f.Slot(llvm.Ptr), f.NewBlock()
	return func(result, failure llvm.Value) {
		f.Store(failure, failureSlot, "")
		if result == nil {
			f.Jump(exit)
			return
		}
		f.Store(result, resultSlot, "")
		f.Start(exit)
		f.Return(f.Aggregate(f.Load(t, resultSlot, ""), f.Load(llvm.Ptr, failureSlot, "")))
	}
}

// finishForRuntime ends a function that C calls: it returns nothing, and leaves an error in jac_pending.
func (f *function) finishForRuntime() {
	f.Return(nil)
	f.Aside(func() {
		f.setPending(f.Land(f.failure))
		f.Return(nil)
	})
	f.Finish()
}

// checkStack raises RecursionError near the end of the stack. Elsewhere only the runtime's guard
// page notices, which ends the program, so just the modules that catch the error pay for this.
func (f *function) checkStack() {
	llvm.KeepFrames(f.Func)
	here := f.Reinterpret(f.Slot(llvm.I8), f.word())
	limit := f.Load(f.word(), f.out.Variable("jac_stack_limit"), tagRuntime)
	f.faultIf(f.Compare(llvm.ULT, here, limit), "RECURSION")
}

// moveTo attributes the code that follows to a node, and returns what undoes that.
func (f *function) moveTo(node diag.Located) (restore func()) {
	previous := f.at
	f.locate(node.Where())
	return func() { f.locate(previous) }
}

func (f *function) locate(at diag.Span) {
	if at.Source == nil {
		return
	}
	if f.at = at; f.Debug {
		line, _ := at.Position()
		f.MoveTo(at.Source.Path, line)
	}
}

// cannot reports what is unsupported at the current position, and stands in for its value.
func (f *function) cannot(t types.Type, format string, args ...any) value {
	f.unsupported(f.at, format, args...)
	return undefined(t)
}
