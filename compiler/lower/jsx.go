package lower

import (
	"slices"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// slot collects the children that the statements of a JSX slot make.
type slot struct {
	children ir.Expr
	exit     func()
}

func (s *slot) add(f *function, child ir.Expr) { f.add(s.children, child) }

func isJSX(e syntax.Expr) bool {
	_, ok := e.(*syntax.JSXElement)
	return ok
}

func (f *function) element(e *syntax.JSXElement) ir.Expr {
	if f.space == syntax.Native {
		return f.cannot("JSX")
	}
	outer := f.inJSX
	f.inJSX = true
	defer func() { f.inJSX = outer }()

	element := &ir.Element{Typed: f.typed(f.typeOf(e)), Tag: e.Tag}
	if e.Component != nil {
		element.Component = f.expr(e.Component)
	}
	for _, attr := range e.Attrs {
		value := f.boolean(true)
		if attr.Value != nil {
			value = f.expr(attr.Value)
		}
		element.Props = append(element.Props, ir.Prop{Name: attr.Name, Value: value})
	}
	for _, child := range e.Children {
		switch child := child.(type) {
		case *syntax.JSXText:
			if text := child.Shown(); text != "" {
				element.Children = append(element.Children, f.str(text))
			}
		case *syntax.JSXSlot:
			element.Children = append(element.Children, f.slotOf(child.Stmts))
		default:
			element.Children = append(element.Children, f.expr(child))
		}
	}
	return element
}

// slotOf runs statements and gives the children that they make as one fragment.
func (f *function) slotOf(stmts []syntax.Stmt) ir.Expr {
	return f.seq(func() ir.Expr {
		outerSlot, outerLoop := f.slot, f.loop
		children := f.copy(f.make(builtins.ListOf(types.Any)))
		f.block(func(exit func()) {
			f.slot, f.loop = &slot{children: children, exit: exit}, nil
			f.statements(stmts)
		})
		f.slot, f.loop = outerSlot, outerLoop
		return &ir.Element{Typed: f.typed(types.Any), Children: []ir.Expr{&ir.Spread{Typed: f.typed(types.Any), X: children}}}
	})
}

// awaiting lowers a slot's try: its awaiting block shows while the body is pending, and its handlers if that fails.
func (f *function) awaiting(s *syntax.Try) {
	if f.slot == nil || s.Else != nil || s.Finally != nil {
		f.unsupported(s, "awaiting outside a JSX slot, or with else or finally")
		return
	}
	boundary := func(component string, fallback []syntax.Stmt, child ir.Expr) ir.Expr {
		return &ir.Element{
			Typed: f.typed(types.Any), Component: f.runtimeExport(component),
			Props: []ir.Prop{{Name: "fallback", Value: f.slotOf(fallback)}}, Children: []ir.Expr{child},
		}
	}
	element := boundary("JacAwaiting", s.Awaiting.Stmts, f.slotOf(s.Body.Stmts))
	if len(s.Handlers) > 0 {
		var fallback []syntax.Stmt
		for _, handler := range s.Handlers {
			if handler.Name != nil {
				f.unsupported(handler.Name, "naming the error of a try with awaiting")
			}
			fallback = append(fallback, handler.Body.Stmts...)
		}
		element = boundary("JacClientErrorBoundary", fallback, element)
	}
	f.slot.add(f, element)
}

func (f *function) runtimeExport(name string) ir.Expr {
	return f.madeUpImport(ir.ForeignImport{Specifier: "@jac/runtime"}, name, "."+name)
}

// withRoundCopied builds a closure that keeps the current values of the loop variables that it
// uses. A handler in a list of elements belongs to its own item, not to the last one.
func (f *function) withRoundCopied(lambda syntax.Node, t types.Type, build func(*function) ir.Expr) ir.Expr {
	var used []types.Object
	var values []ir.Expr
	syntax.Inspect(lambda, func(node syntax.Node) bool {
		if name, ok := node.(*syntax.Name); ok {
			object := f.info.Uses[name]
			if slices.Contains(f.perRound, object) && !slices.Contains(used, object) && !f.globals[object] && !f.local(object).State {
				used, values = append(used, object), append(values, f.ref(f.local(object)))
			}
		}
		return true
	})
	if len(used) == 0 {
		f.inJSX = false
		defer func() { f.inJSX = true }()
		return build(f)
	}
	return f.withCopies(values, t, func(inner *function, copies []ir.Expr) ir.Expr {
		for i, object := range used {
			original, copied := f.locals[object], copies[i].(*ir.LocalRef).Var
			copied.Name, f.locals[object] = original.Name, copied
			defer func() { f.locals[object] = original }()
		}
		return build(inner)
	})
}
