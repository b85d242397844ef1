package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// loop is where the jumps of a loop statement go.
type loop struct {
	next   *ir.Label
	breaks []*ir.Break // their label is known only when the whole statement is built
}

// loopStatement emits a loop that build makes, with its else block.
func (f *function) loopStatement(otherwise *syntax.Block, build func(*loop)) {
	current := &loop{}
	stmts := f.collect(func() {
		build(current)
		f.blockOf(otherwise)()
	})
	label := current.next
	if len(current.breaks) > 0 && (otherwise != nil || labelOf(stmts[len(stmts)-1]) != label) {
		label = f.newLabel()
		stmts = []ir.Stmt{&ir.Block{At: f.here(), Label: label, Body: stmts}}
	}
	for _, jump := range current.breaks {
		jump.Label = label
	}
	f.stmts = append(f.stmts, stmts...)
}

func labelOf(s ir.Stmt) *ir.Label {
	switch s := s.(type) {
	case *ir.While:
		return s.Label
	case *ir.ForRange:
		return s.Label
	case *ir.ForEach:
		return s.Label
	}
	return nil
}

func (f *function) loopBody(current *loop, next *ir.Label, body *syntax.Block) {
	outer := f.loop
	f.loop, current.next = current, next
	f.statements(body.Stmts)
	f.loop = outer
}

// repeated notes that what build lowers runs many times, with the variables of target bound anew.
func (f *function) repeated(target syntax.Expr, build func()) {
	known := len(f.perRound)
	if target != nil {
		syntax.Inspect(target, func(node syntax.Node) bool {
			if name, ok := node.(*syntax.Name); ok && f.info.Uses[name] != nil {
				f.perRound = append(f.perRound, f.info.Uses[name])
			}
			return true
		})
	}
	f.rounds++
	build()
	f.rounds--
	f.perRound = f.perRound[:known]
}

func (f *function) whileLoop(cond syntax.Expr, body *syntax.Block, step syntax.Stmt, otherwise *syntax.Block) {
	f.loopStatement(otherwise, func(current *loop) {
		f.repeated(nil, func() {
			s := &ir.While{At: f.here(), Label: f.newLabel(), Cond: f.condition(cond)}
			s.Body = f.collect(func() { f.loopBody(current, s.Label, body) })
			if step != nil {
				s.Post = f.collect(func() { f.stmt(step) })
			}
			f.emit(s)
		})
	})
}

func (f *function) forLoop(s *syntax.For) {
	if s.Async {
		f.unsupported(s, "async for")
	}
	f.loopStatement(s.Else, func(current *loop) {
		f.source(s.Iter).each(f, func(item ir.Expr, next *ir.Label) {
			f.repeated(s.Target, func() {
				f.assignTo(s.Target, item)
				f.loopBody(current, next, s.Body)
			})
		})
	})
}

// loopVar gives a loop its variable and its body. A temporary that the body only copies into a
// variable is replaced by that variable.
func (f *function) loopVar(t types.Type, body func(item ir.Expr)) (*ir.Local, []ir.Stmt) {
	temp := f.newTemp(t)
	stmts := f.collect(func() { body(f.ref(temp)) })
	if len(stmts) == 0 {
		return temp, stmts
	}
	if first, ok := stmts[0].(*ir.Assign); ok {
		value, fromTemp := first.Value.(*ir.LocalRef)
		target, toLocal := first.Place.(*ir.LocalRef)
		if fromTemp && toLocal && value.Var == temp && !target.Var.State && !reads(stmts[1:], temp) {
			return target.Var, stmts[1:]
		}
	}
	return temp, stmts
}

func reads(stmts []ir.Stmt, local *ir.Local) (found bool) {
	ir.Inspect(stmts, func(node any) bool {
		switch node := node.(type) {
		case *ir.LocalRef:
			found = found || node.Var == local
		case *ir.Closure:
			found = found || reads(node.Func.Body, local)
		}
		return !found
	})
	return found
}
