package na

import (
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/internal/work"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// statements generates a block, and at its end releases the variables that are confined to it.
func (f *function) statements(list []ir.Stmt) {
	mark, enclosing := f.scope, f.counted
	for _, s := range list {
		f.countLine(s)
		f.statement(s)
	}
	f.counted = enclosing
	f.releaseTo(mark)
}

func (f *function) statement(s ir.Stmt) {
	defer work.Blame(s)
	defer f.moveTo(s)()
	switch s := s.(type) {
	case *ir.Eval:
		f.release(f.expr(s.X))
	case *ir.Assign:
		f.assign(s)
	case *ir.If:
		f.Choose(f.expr(s.Cond).v, llvm.Void, f.running(s.Then), f.running(s.Else))
	case *ir.Block:
		exit := f.NewBlock()
		f.within(&scope{target: &jumpTarget{label: s.Label, exit: exit}}, s.Body)
		f.Start(exit)
	case *ir.While:
		f.loop(s.Label, s.Body, func(stopUnless func(llvm.Value)) { stopUnless(f.expr(s.Cond).v) }, func() { f.statements(s.Post) })
	case *ir.ForRange:
		f.forRange(s)
	case *ir.ForEach:
		f.forEach(s)
	case *ir.Break:
		f.jumpOut(exit{label: s.Label}, value{})
	case *ir.Continue:
		f.jumpOut(exit{label: s.Label, repeats: true}, value{})
	case *ir.Return:
		f.leave(s.Value)
	case *ir.Raise:
		f.raise(s)
	case *ir.Try:
		f.try(s)
	case *ir.Finally:
		f.finally(s)
	default:
		f.unsupported(s, "a component's state or effects")
	}
}

func (f *function) running(list []ir.Stmt) func() llvm.Value {
	return func() llvm.Value {
		f.statements(list)
		return nil
	}
}

func (f *function) leave(returned ir.Expr) {
	var result value
	switch _, isLoose := f.result.(loose); {
	case isLoose:
		result = f.looseTuple(returned)
	case layout.HasResult(f.result):
		result = f.owning(returned)
	case returned != nil:
		f.release(f.expr(returned))
	}
	f.jumpOut(exit{}, result)
}

// loop generates begin, the body and post, round after round. begin ends the loop through stopUnless.
func (f *function) loop(label *ir.Label, body []ir.Stmt, begin func(stopUnless func(llvm.Value)), post func()) {
	defer func(compact bool) { f.compact = compact }(f.compact)
	f.compact = !f.Optimize
	head := f.NewBlock()
	target := &jumpTarget{label: label, next: f.NewBlock(), exit: f.NewBlock()}
	f.Start(head)
	begin(func(cond llvm.Value) {
		rest := f.NewBlock()
		f.Branch(cond, rest, target.exit)
		f.Start(rest)
	})
	f.within(&scope{target: target}, body)
	f.Start(target.next)
	post()
	f.Jump(head)
	f.Start(target.exit)
}

// counter is a variable of generated code that holds an int.
type counter struct {
	f       *function
	address llvm.Value
}

func (f *function) newCounter(start llvm.Value) counter {
	c := counter{f, f.Slot(llvm.I64)}
	c.set(start)
	return c
}

func (c counter) get() llvm.Value   { return c.f.Load(llvm.I64, c.address, "") }
func (c counter) set(v llvm.Value)  { c.f.Store(v, c.address, "") }
func (c counter) add(by llvm.Value) { c.set(c.f.Do(llvm.AddExact, c.get(), by)) }
func (c counter) increment()        { c.add(i64(1)) }

func (f *function) forRange(s *ir.ForRange) {
	start, stop, step := f.expr(s.Start).v, f.expr(s.Stop).v, f.expr(s.Step).v
	index := f.newCounter(start)
	known, isKnown := llvm.IntValue(step)
	begin := func(stopUnless func(llvm.Value)) {
		i := index.get()
		switch {
		case !isKnown:
			stopUnless(f.Select(f.CompareInt(llvm.GT, step, 0), f.Compare(llvm.LT, i, stop), f.Compare(llvm.GT, i, stop)))
		case known > 0:
			stopUnless(f.Compare(llvm.LT, i, stop))
		default:
			stopUnless(f.Compare(llvm.GT, i, stop))
		}
		f.bind(s.Var, f.convert(integer(i), s.Var.Type))
	}
	advance := func() {
		if known == 1 || known == -1 {
			index.add(step)
			return
		}
		// A step past the largest int is past the end too.
		next, overflow := f.Checked(llvm.Add, index.get(), step)
		index.set(f.Unless(overflow, llvm.I64, func() llvm.Value { return stop }, func() llvm.Value { return next }))
	}
	f.versioned(s, start, stop, func() { f.loop(s.Label, s.Body, begin, advance) })
}

func (f *function) forEach(s *ir.ForEach) {
	source := f.viewing(s.Source)
	if !f.flow.Survives(s.Source, s) {
		source = f.own(source)
	}
	f.holding([]value{source}, func(held []value) value {
		switch source := held[0]; source.typ.Kind() {
		case types.ListKind, types.SequenceKind, types.BytesKind:
			f.forEachItem(s, source)
		case types.StrKind:
			f.forEachCharacter(s, source)
		case types.DictKind, types.SetKind, types.FrozenSetKind:
			f.forEachEntry(s, source)
		default:
			f.forEachYielded(s, source)
		}
		return f.none()
	})
}

func (f *function) bindItem(local *ir.Local, item func() value) {
	if local != nil {
		f.bind(local, f.convert(item(), local.Type))
	}
}

func (f *function) forEachItem(s *ir.ForEach, list value) {
	index := f.newCounter(i64(0))
	f.loop(s.Label, s.Body, func(stopUnless func(llvm.Value)) {
		i := index.get()
		stopUnless(f.Compare(llvm.LT, i, f.length(list)))
		f.bindItem(s.Var, func() value { return f.itemAt(list, f.items(list), i) })
	}, index.increment)
}

func (f *function) forEachEntry(s *ir.ForEach, table value) {
	fault := "SET_CHANGED"
	if table.typ.Kind() == types.DictKind {
		fault = "DICT_CHANGED"
	}
	index, length := f.newCounter(i64(0)), f.length(table)
	f.loop(s.Label, s.Body, func(stopUnless func(llvm.Value)) {
		f.faultIf(f.Compare(llvm.NE, f.length(table), length), fault)
		search, found := f.NewBlock(), f.NewBlock()
		f.Start(search)
		i := index.get()
		stopUnless(f.Compare(llvm.LT, i, f.LoadCount(llvm.I64, f.At(table.v, layout.TableEnd), tagLength)))
		index.increment()
		entry := f.entryAt(table.v, i)
		f.Branch(f.Resize(f.Load(llvm.I64, entry, tagBuffer), llvm.I1, false), found, search)
		f.Start(found)
		f.bindItem(s.Var, func() value { return f.entryKey(table, entry, i) })
		f.bindItem(s.Value, func() value { return f.entryValue(table, entry, i) })
	}, func() {})
}

func (f *function) forEachYielded(s *ir.ForEach, source value) {
	iterator := source
	if source.typ.Kind() != types.IteratorKind {
		iterator = value{v: f.runtime("jac_iterate", f.box(source)), typ: types.Str, owned: true}
	}
	f.holding([]value{iterator}, func([]value) value {
		f.loop(s.Label, s.Body, func(stopUnless func(llvm.Value)) {
			stopUnless(f.runtime("jac_advance", iterator.v))
			f.bindItem(s.Var, func() value { return f.dynamic(types.Any, "jac_current", iterator.v) })
		}, func() {})
		return f.none()
	})
}
