// Package flow finds where reference counts can be left alone.
//
// A reference that is read from a variable, a field or an item can be used without counting it, for
// as long as nothing may take it out of there. So the question asked of all code is whether it frees:
// whether it may drop a reference that the heap, a global or a shared variable holds.
package flow

import (
	"slices"

	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/internal/words"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// Module is what is known about the code of one module.
type Module struct {
	// Funcs holds every function, closures too. Where there is no recursion, each follows those that it calls.
	Funcs []*ir.Func

	classes *layout.Classes
	bodies  map[string]*ir.Func
	callees map[*ir.Func][]*ir.Func
	frees   map[*ir.Func]bool
	makers  map[*ir.Func]bool
	globals map[string]*global
	filled  map[*types.Class]fieldSet
	summary map[any]*summary // of statements and expressions
}

// summary is what running a piece of code can do.
type summary struct {
	frees   bool
	assigns []*ir.Local // those that can hold a reference
}

// Analyze simplifies a module in place, and studies it. If it is sealed, no other module can assign to its globals.
func Analyze(source *ir.Module, classes *layout.Classes, sealed bool) *Module {
	m := &Module{
		classes: classes,
		bodies:  map[string]*ir.Func{},
		callees: map[*ir.Func][]*ir.Func{},
		frees:   map[*ir.Func]bool{},
		makers:  map[*ir.Func]bool{},
		globals: map[string]*global{},
		filled:  map[*types.Class]fieldSet{},
		summary: map[any]*summary{},
	}
	declared := source.Functions()
	for _, fn := range declared {
		m.bodies[fn.Symbol.Key()] = fn
	}
	for _, fn := range declared {
		m.order(fn)
	}
	m.findMakers()
	if sealed {
		m.findFixedGlobals(source)
	}
	for changed := true; changed; {
		changed = false
		for _, fn := range m.Funcs {
			if !m.frees[fn] && ir.Contains(fn.Body, m.FreesItself) {
				m.frees[fn], changed = true, true
			}
		}
	}
	return m
}

func (m *Module) order(fn *ir.Func) {
	if _, seen := m.callees[fn]; seen {
		return
	}
	m.callees[fn] = nil
	useCodePoints(fn)
	ir.Inspect(fn.Body, func(node any) bool {
		if closure, ok := node.(*ir.Closure); ok {
			m.order(closure.Func)
		}
		callees, _ := m.called(node)
		m.callees[fn] = append(m.callees[fn], callees...)
		for _, callee := range callees {
			m.order(callee)
		}
		return true
	})
	m.Funcs = append(m.Funcs, fn)
}

// Body returns the code of a function of this module, or nil.
func (m *Module) Body(f *types.Func) *ir.Func {
	if f == nil || f.Intrinsic != "" {
		return nil
	}
	return m.bodies[f.Key()]
}

// CallsItself reports whether a function has a call that runs that same function.
func (m *Module) CallsItself(fn *ir.Func) bool { return slices.Contains(m.callees[fn], fn) }

// called returns the functions of this module that a node calls by name, and whether it calls no others.
func (m *Module) called(node any) (bodies []*ir.Func, all bool) {
	var symbols []*types.Func
	all = true
	switch node := node.(type) {
	case *ir.Call:
		symbols = []*types.Func{node.Func}
	case *ir.MethodCall:
		symbols, all = m.classes.Overrides(ReceiverClass(node), node.Method)
	case *ir.New:
		if node.Init != nil && node.Init.Intrinsic == "" {
			symbols = []*types.Func{node.Init}
		}
	case *ir.ValueCall, *ir.DynamicCall:
		return nil, false
	}
	for _, symbol := range symbols {
		if body := m.Body(symbol); body != nil {
			bodies = append(bodies, body)
		} else {
			all = false
		}
	}
	return bodies, all
}

// ReceiverClass returns the most exact class that the receiver of a call is known to have.
func ReceiverClass(call *ir.MethodCall) *types.Class {
	receiver := call.Receiver
	if widened, ok := receiver.(*ir.Convert); ok && layout.Aliases(widened.X.Type(), widened.T) {
		receiver = widened.X
	}
	if instance, ok := receiver.Type().(*types.Instance); ok && types.IsSubclass(instance.Class, call.Method.Class) {
		return instance.Class
	}
	return call.Method.Class
}

// FreesItself reports whether a statement or an expression frees, apart from its parts.
func (m *Module) FreesItself(node any) bool {
	if made, ok := node.(*ir.New); ok && m.FieldsOf(made) != nil {
		return false
	}
	callees, all := m.called(node)
	if !all || slices.ContainsFunc(callees, func(fn *ir.Func) bool { return m.frees[fn] }) {
		return true
	}
	if assign, ok := node.(*ir.Assign); ok {
		local, isLocal := assign.Place.(*ir.LocalRef)
		return (!isLocal || local.Var.Shared) && (layout.Counted(assign.Place.Type()) || isStructField(assign.Place))
	}
	if s, ok := node.(ir.Stmt); ok && slices.ContainsFunc(ir.Bound(s), isCountedCell) {
		return true
	}
	if builtin, ok := node.(*ir.Builtin); ok && removes(builtin) {
		return true
	}
	return m.callsBack(node)
}

func isCountedCell(v *ir.Local) bool { return v.Shared && layout.Counted(v.Type) }

// isStructField reports whether a place is in a C struct. Assigning there may replace the struct's box.
func isStructField(place ir.Expr) bool {
	field, ok := place.(*ir.Field)
	return ok && field.X.Type().Kind() == types.StructKind
}

// callsBack reports whether the runtime may run Jac code for a node: __eq__, __str__, an ability...
func (m *Module) callsBack(node any) bool {
	switch node := node.(type) {
	case *ir.ForEach:
		return node.Source.Type().Kind() == types.IteratorKind || layout.StorageOf(node.Source.Type()) == layout.Boxed
	case *ir.DynamicMember:
		return true
	case *ir.Item:
		return layout.Erased(node.X.Type()) || !m.inert(node.Key.Type(), "__eq__", "__hash__")
	case *ir.Unary:
		return layout.Erased(node.X.Type())
	case *ir.Binary:
		return layout.Erased(node.X.Type())
	case *ir.Truth:
		return !layout.IsContainer(layout.Referent(node.X.Type())) && !m.inert(node.X.Type(), "__bool__", "__len__")
	case *ir.Compare:
		if node.Op == syntax.Eq || node.Op == syntax.NotEq {
			return !m.inert(node.X.Type(), "__eq__", "__ne__")
		}
		return node.Op != syntax.Is && node.Op != syntax.IsNot && !isData(node.X.Type())
	case *ir.Make:
		hashes := node.T.Kind() >= types.DictKind && node.T.Kind() <= types.FrozenSetKind
		return hashes && !m.inert(types.Arg(node.T, 0), "__eq__", "__hash__")
	case *ir.Builtin:
		return !ignoresItems[node.Func.Intrinsic] &&
			slices.ContainsFunc(node.Args, func(arg ir.Expr) bool { return !isData(arg.Type()) })
	}
	return false
}

// inert reports whether no object in a value of the type has any of the methods.
func (m *Module) inert(t types.Type, methods ...string) bool {
	return !layout.Mentions(t, func(part types.Type) bool {
		if kind := part.Kind(); kind == types.ObjectKind || kind == types.EnumKind {
			return !m.classes.Lacks(types.ClassOf(part), methods...)
		}
		return layout.Erased(part)
	})
}

// isData reports whether a value of the type holds no Jac code that the runtime could call.
func isData(t types.Type) bool {
	return !layout.Mentions(t, func(part types.Type) bool {
		switch part.Kind() {
		case types.EnumKind:
			return len(layout.VirtualMethods(types.ClassOf(part))) > 0
		case types.ObjectKind, types.FuncKind, types.IteratorKind:
			return true
		}
		return layout.Erased(part)
	})
}

var (
	// ignoresItems holds the intrinsics that never look at, or drop, what their arguments hold.
	ignoresItems = words.Set(`list.len tuple.len dict.len set.len frozenset.len list.append list.insert list.extend
		list.add list.mul list.copy list.slice list.reverse id enum_ordinal enum_name type_name class_of
		graph_edges graph_far_end walker_disengaged`)

	// keepsItems holds the other intrinsics that take nothing out of a list, a dict or a set.
	keepsItems = words.Set(`list.contains list.index list.count dict.contains dict.get dict.get.or dict.setdefault
		dict.copy set.contains set.add set.copy str.join text repr format`)
)

// removes reports whether an intrinsic may take a reference out of a container.
func removes(call *ir.Builtin) bool {
	name := call.Func.Intrinsic
	return !ignoresItems[name] && !keepsItems[name] && slices.ContainsFunc(call.Args, func(arg ir.Expr) bool {
		kind := arg.Type().Kind()
		return kind >= types.ListKind && kind <= types.SetKind && slices.ContainsFunc(layout.Parts(arg.Type()), layout.Counted)
	})
}

// FieldsOf returns the field that each argument of a New goes to, if its Init does nothing else.
// The result is nil otherwise.
func (m *Module) FieldsOf(made *ir.New) []*ir.Field {
	init := m.Body(made.Init)
	if init == nil || len(init.Body) != len(init.Params) {
		return nil
	}
	fields := make([]*ir.Field, len(init.Params))
	for _, s := range init.Body {
		assign, ok := s.(*ir.Assign)
		if !ok {
			return nil
		}
		i := slices.Index(init.Params, localOf(assign.Value))
		field, ok := assign.Place.(*ir.Field)
		if i < 0 || fields[i] != nil || !ok || localOf(field.X) != init.Self ||
			slices.ContainsFunc(fields, func(f *ir.Field) bool { return f != nil && f.Var.Name == field.Var.Name }) {
			return nil
		}
		fields[i] = field
	}
	return fields
}

// localOf returns the variable that an expression is, seen through conversions that do nothing, or nil.
func localOf(e ir.Expr) *ir.Local {
	switch e := e.(type) {
	case *ir.LocalRef:
		return e.Var
	case *ir.Convert:
		if layout.Aliases(e.X.Type(), e.T) {
			return localOf(e.X)
		}
	}
	return nil
}

// summarize returns what a statement or an expression can do, with all its parts.
func (m *Module) summarize(node any) *summary {
	if known := m.summary[node]; known != nil {
		return known
	}
	total := &summary{frees: m.FreesItself(node)}
	include := func(part any) {
		s := m.summarize(part)
		total.frees, total.assigns = total.frees || s.frees, append(total.assigns, s.assigns...)
	}
	parts := ir.Parts{
		Expr: func(e *ir.Expr) { include(*e) },
		Stmts: func(list *[]ir.Stmt) {
			for _, s := range *list {
				include(s)
			}
		},
	}
	if s, ok := node.(ir.Stmt); ok {
		total.assigns = slices.DeleteFunc(ir.Bound(s), func(v *ir.Local) bool { return !layout.Counted(v.Type) })
		parts.OfStmt(s)
	} else {
		parts.OfExpr(node.(ir.Expr))
	}
	m.summary[node] = total
	return total
}

// Survives reports whether a reference that is borrowed from e stays good while code runs, which
// is a statement or an expression.
func (m *Module) Survives(e ir.Expr, code any) bool {
	s := m.summarize(code)
	if s.frees && m.OnHeap(e) {
		return false
	}
	return !slices.ContainsFunc(roots(e), func(root *ir.Local) bool { return slices.Contains(s.assigns, root) })
}
