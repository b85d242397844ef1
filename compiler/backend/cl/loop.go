package cl

import (
	"fmt"
	"strings"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// jump is a statement that a Break or a Continue can name.
type jump struct {
	label *ir.Label
	loop  bool
	name  string // empty until a jump needs one
	round *jump  // the block that a Continue leaves, where the loop's head cannot take its step
}

func (f *function) labelled(j *jump, write func() string) string {
	f.jumps = append(f.jumps, j)
	text := write()
	f.jumps = f.jumps[:len(f.jumps)-1]
	if j.name == "" {
		return text
	}
	return j.name + ": " + text
}

func (f *function) jumpTo(keyword string, label *ir.Label) string {
	innermost := true
	for depth := len(f.jumps) - 1; ; depth-- {
		j := f.jumps[depth]
		switch {
		case j.label != label:
			innermost = innermost && !j.loop
			continue
		case keyword == "continue" && j.round != nil:
			keyword, j, depth = "break", j.round, depth+1
		case j.loop && innermost:
			return keyword + ";"
		}
		if j.name = fmt.Sprint("block", depth+1); j.loop {
			j.name = fmt.Sprint("loop", depth+1)
		}
		return keyword + " " + j.name + ";"
	}
}

func (f *function) whileLoop(s *ir.While) string {
	loop := &jump{label: s.Label, loop: true}
	return f.labelled(loop, func() string {
		test := f.test(s.Cond).text
		if len(s.Post) == 0 {
			return "while (" + test + ") " + f.block(s.Body)
		}
		if steps, ok := f.steps(s.Post); ok {
			return "for (; " + test + "; " + steps + ") " + f.block(s.Body)
		}
		loop.round = &jump{}
		round := f.labelled(loop.round, func() string { return f.block(s.Body) })
		return "while (" + test + ") " + braced(append([]string{round}, f.statements(s.Post)...))
	})
}

// steps writes statements as one expression, if they are all simple.
func (f *function) steps(stmts []ir.Stmt) (string, bool) {
	var steps []string
	for _, s := range stmts {
		switch s.(type) {
		case *ir.Assign, *ir.Eval:
			if step := f.simple(s); step != "" {
				steps = append(steps, step)
			}
		default:
			return "", false
		}
	}
	return strings.Join(steps, ", "), true
}

func (f *function) rangeLoop(s *ir.ForRange) string {
	counter, body := f.local(s.Var), []string{}
	if !f.nest.isBoundLocally(s.Var) || f.nest.usages[s.Var].writes > 0 {
		counter = atom(f.localName("index"))
		body = append(body, f.binder(s.Var)+" = "+counter.text+";")
	}
	head := "let " + counter.text + " = " + f.expr(s.Start).text
	fixed := func(e ir.Expr, name string) code {
		if isSteady(e, []ir.Stmt{s}) && !has(e, readsState) {
			return f.expr(e)
		}
		name = f.localName(name)
		head += ", " + name + " = " + f.expr(e).text
		return atom(name)
	}
	stop, step := fixed(s.Stop, "stop"), fixed(s.Step, "step")
	test, advance := infix(counter, "<", stop), counter.text+" += "+step.text
	switch by, constant := ir.ConstantOf[int64](s.Step); {
	case !constant:
		test = conditional(infix(step, ">", integer(0)), test, infix(counter, ">", stop))
	case by == 1:
		advance = counter.text + "++"
	case by < 0:
		test, advance = infix(counter, ">", stop), counter.text+" -= "+integer(-by).text
	}
	return "for (" + head + "; " + test.text + "; " + advance + ") " + braced(append(body, f.statements(s.Body)...))
}

func readsState(node any) bool {
	ref, ok := node.(*ir.LocalRef)
	return ok && ref.Var.State
}

// binder writes the left side of a loop's assignment to its variable.
func (f *function) binder(v *ir.Local) string { return f.bindingKeyword(v) + f.local(v).text }

func (f *function) bindingKeyword(v *ir.Local) string {
	switch {
	case !f.nest.isBoundLocally(v):
		return ""
	case f.nest.usages[v].writes > 0:
		return "let "
	}
	return "const "
}

func (f *function) eachLoop(s *ir.ForEach) string {
	source := f.expr(s.Source)
	var target string
	var body []string
	switch kind := s.Source.Type().Kind(); {
	case kind == types.DictKind && s.Value != nil:
		source = f.core("dictItems").call(source)
		target, body = f.pairBinder(s.Var, s.Value)
	case kind == types.DictKind:
		source = f.core("dictKeys").call(source)
	case kind == types.IteratorKind || types.IsDynamic(s.Source.Type()):
		source = f.core("items").call(source)
	}
	if target == "" && s.Var != nil {
		target = f.binder(s.Var)
	} else if target == "" {
		target = "const " + f.localName("_")
	}
	return "for (" + target + " of " + source.text + ") " + braced(append(body, f.statements(s.Body)...))
}

// pairBinder takes a dict's item apart in the loop's head or, if only one variable is declared there, in its body.
func (f *function) pairBinder(key, value *ir.Local) (target string, body []string) {
	keyword := f.bindingKeyword(value)
	if key == nil {
		return keyword + "[, " + f.local(value).text + "]", nil
	}
	if f.bindingKeyword(key) == keyword {
		return keyword + "[" + f.local(key).text + ", " + f.local(value).text + "]", nil
	}
	pair := f.localName("pair")
	return "const " + pair, []string{f.binder(key) + " = " + pair + "[0];", f.binder(value) + " = " + pair + "[1];"}
}
