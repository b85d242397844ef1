package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (f *function) raiseStmt(s *syntax.Raise) {
	if s.Value == nil {
		if f.caught == nil {
			f.unsupported(s, "a bare raise outside an except block")
			return
		}
		f.reraise(f.caught)
		return
	}
	value := f.exception(s.Value)
	if s.Cause != nil {
		value = f.hold(value)
		f.eval(f.exception(s.Cause))
	}
	f.emit(&ir.Raise{At: f.here(), Value: f.flat(f.convert(value, builtinType("BaseException")))})
}

// exception lowers what a raise names: an object, or a class to make one of.
func (f *function) exception(e syntax.Expr) ir.Expr {
	if class, ok := f.classNamed(e).(*types.Instance); ok {
		return f.newObject(class)
	}
	if holdsClasses(f.typeOf(e)) {
		return f.seq(func() ir.Expr { return f.constructHeld(f.hold(f.expr(e)), f.typeOf(e), nil) })
	}
	return f.expr(e)
}

func (f *function) reraise(caught *ir.Local) {
	f.emit(&ir.Raise{At: f.here(), Value: f.ref(caught), Again: true})
}

func (f *function) catching(body func(), handler func(caught *ir.Local)) {
	s := &ir.Try{At: f.here(), Body: f.collect(body), Caught: f.newTemp(builtinType("BaseException"))}
	s.Handler = f.collect(func() { handler(s.Caught) })
	f.emit(s)
}

func (f *function) finally(body, cleanup func()) {
	f.emit(&ir.Finally{At: f.here(), Body: f.collect(body), Cleanup: f.collect(cleanup)})
}

func (f *function) try(s *syntax.Try) {
	switch {
	case s.Awaiting != nil:
		f.awaiting(s)
	case s.Finally != nil:
		f.finally(func() { f.tryExcept(s) }, f.blockOf(s.Finally))
	default:
		f.tryExcept(s)
	}
}

func (f *function) tryExcept(s *syntax.Try) {
	f.block(func(skipElse func()) {
		if len(s.Handlers) == 0 {
			f.statements(s.Body.Stmts)
		} else {
			f.catching(f.blockOf(s.Body), func(caught *ir.Local) {
				f.handlers(s.Handlers, caught)
				if s.Else != nil {
					skipElse()
				}
			})
		}
		f.blockOf(s.Else)()
	})
}

func (f *function) handlers(handlers []*syntax.Handler, caught *ir.Local) {
	if len(handlers) == 0 {
		f.reraise(caught)
		return
	}
	handler := handlers[0]
	defer f.moveTo(handler)()
	handle := func() {
		if handler.Name != nil {
			p := f.placeOf(handler.Name, unchanged)
			p.set(f.narrow(f.ref(caught), p.get().Type()))
		}
		outer := f.caught
		f.caught = caught
		f.statements(handler.Body.Stmts)
		f.caught = outer
	}
	f.branch(f.isInstance(f.ref(caught), handler.Type), handle, func() { f.handlers(handlers[1:], caught) })
}

func (f *function) with(s *syntax.With, items []syntax.WithItem) {
	if s.Async {
		f.unsupported(s, "async with")
	}
	if len(items) == 0 {
		f.statements(s.Body.Stmts)
		return
	}
	manager := f.keep(f.expr(items[0].Value))
	entered := f.keep(f.method(manager, "__enter__"))
	failed := f.copy(f.boolean(false))
	body := func() {
		if target := items[0].Target; target != nil {
			f.assignTo(target, entered)
		}
		f.with(s, items[1:])
	}
	f.finally(func() {
		f.catching(body, func(caught *ir.Local) {
			f.store(failed, f.boolean(true))
			class := f.intrinsic("class_of", types.Any, f.ref(caught))
			swallowed := f.truth(f.method(manager, "__exit__", class, f.ref(caught), f.none()))
			f.when(f.not(swallowed), func() { f.reraise(caught) })
		})
	}, func() {
		f.when(f.not(failed), func() { f.eval(f.method(manager, "__exit__", f.none(), f.none(), f.none())) })
	})
}
