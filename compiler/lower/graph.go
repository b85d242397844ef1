package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (f *function) graphExpr(e syntax.Expr) ir.Expr {
	list := f.containerType(e, builtins.ListOf(types.Any))
	switch e := e.(type) {
	case *syntax.Connect:
		reached := f.connect(e)
		if isA(reached.Type(), "Node") {
			return f.make(list, f.convert(reached, types.Arg(list, 0)))
		}
		return reached
	case *syntax.Disconnect:
		return f.disconnect(e)
	case *syntax.EdgeRef:
		if e.Edges {
			return f.follow(e, list, edgesOnly)
		}
		return f.follow(e, list, nodesOnly)
	case *syntax.Spawn:
		return f.spawn(e)
	case *syntax.Filtered:
		if e.X == nil {
			return f.cannot("a filter on nothing")
		}
		result := f.copy(f.make(list))
		f.source(e.X).each(f, func(item ir.Expr, _ *ir.Label) {
			item = f.hold(item)
			f.when(f.passes(item, e.Filter), func() { f.add(result, f.convert(item, types.Arg(list, 0))) })
		})
		return result
	}
	return f.assignEach(e.(*syntax.AssignEach))
}

func (f *function) assignEach(e *syntax.AssignEach) ir.Expr {
	items := f.hold(f.expr(e.X))
	set := f.fieldSetter(e.Fields)
	f.itemsOf(items).each(f, func(item ir.Expr, _ *ir.Label) { set(f.hold(item)) })
	return items
}

// fieldSetter evaluates the values of fields, and returns what stores them in an object.
func (f *function) fieldSetter(fields []*syntax.Arg) func(ir.Expr) {
	values := make([]ir.Expr, len(fields))
	for i, field := range fields {
		values[i] = f.hold(f.expr(field.Value))
	}
	return func(object ir.Expr) {
		for i, field := range fields {
			f.memberPlace(object, field.Name.ID).set(values[i])
		}
	}
}

// passes tests an item, which is held, against a filter, which may be nil.
func (f *function) passes(item ir.Expr, filter *syntax.Filter) ir.Expr {
	test := f.boolean(true)
	if filter == nil {
		return test
	}
	if filter.Type != nil {
		test = f.isInstance(item, filter.Type)
		if t := f.testedType(filter.Type); t != nil {
			item = f.narrow(item, t)
		}
	}
	for _, e := range filter.Tests {
		if name := leftmost(e); name != nil {
			f.standIns[name] = f.memberPlace(item, name.ID).get()
		}
		test = f.and(test, f.condition(e))
	}
	return test
}

// leftmost returns the name that a filter's test starts with.
func leftmost(e syntax.Expr) *syntax.Name {
	switch e := e.(type) {
	case *syntax.Name:
		return e
	case *syntax.Compare:
		return leftmost(e.Operands[0])
	case *syntax.Binary:
		return leftmost(e.X)
	case *syntax.Attr:
		return leftmost(e.X)
	case *syntax.Index:
		return leftmost(e.X)
	}
	return nil
}

// nodeOperand evaluates an operand of a graph operator to one node or a list of them.
func (f *function) nodeOperand(e syntax.Expr) ir.Expr {
	if chained, ok := e.(*syntax.Connect); ok {
		return f.connect(chained)
	}
	return f.heldNodes(f.expr(e))
}

func (f *function) heldNodes(x ir.Expr) ir.Expr {
	if !isA(x.Type(), "Node") && x.Type().Kind() != types.ListKind {
		x = f.places(x)
	}
	return f.hold(x)
}

// eachNode runs body on a nodeOperand's nodes.
func (f *function) eachNode(nodes ir.Expr, body func(node ir.Expr)) {
	node := builtinType("Node")
	if nodes.Type().Kind() != types.ListKind {
		body(f.convert(nodes, node))
		return
	}
	f.itemsOf(nodes).each(f, func(item ir.Expr, _ *ir.Label) { body(f.hold(f.convert(item, node))) })
}

// connect emits the links of e, and returns the nodeOperand at which they end.
func (f *function) connect(e *syntax.Connect) ir.Expr {
	defer f.moveTo(e)()
	sources := f.nodeOperand(e.X)
	targets := f.nodeOperand(e.Y)
	if e.Direction == syntax.Incoming {
		sources, targets = targets, sources
	}
	newEdge := func() ir.Expr { return f.newObject(builtinType("GenericEdge")) }
	if e.Edge != nil {
		if class := f.classNamed(e.Edge); class != nil {
			newEdge = func() ir.Expr { return f.newObject(class) }
		} else {
			given := f.hold(f.expr(e.Edge))
			newEdge = func() ir.Expr { return given }
		}
	}
	setFields := f.fieldSetter(e.Fields)
	f.eachNode(sources, func(source ir.Expr) {
		f.eachNode(targets, func(target ir.Expr) {
			edge := f.hold(newEdge())
			setFields(edge)
			undirected := f.boolean(e.Direction == syntax.Both)
			f.eval(f.intrinsic("graph_link", types.None, source, target, f.convert(edge, builtinType("Edge")), undirected))
		})
	})
	return targets
}

// eachLink runs body on the edges of a hop from origin that pass its filters, with their far ends.
func (f *function) eachLink(origin ir.Expr, hop *syntax.Hop, among ir.Expr, body func(edge, far ir.Expr)) {
	edges := f.intrinsic("graph_edges", builtins.ListOf(builtinType("Edge")), origin, f.integer(int(hop.Direction)))
	f.itemsOf(edges).each(f, func(edge ir.Expr, _ *ir.Label) {
		far := f.copy(f.intrinsic("graph_far_end", builtinType("Node"), edge, origin))
		test := f.and(f.passes(edge, hop.Edge), f.passes(far, hop.Node))
		if among != nil {
			test = f.and(test, f.seq(func() ir.Expr { return f.isAmong(far, among) }))
		}
		f.when(test, func() { body(edge, far) })
	})
}

func (f *function) isAmong(node, nodes ir.Expr) ir.Expr {
	if nodes.Type().Kind() != types.ListKind {
		return f.identity(node, nodes)
	}
	return f.anyItem(f.itemsOf(nodes), func(other ir.Expr) ir.Expr { return f.identity(node, other) })
}

func (f *function) disconnect(e *syntax.Disconnect) ir.Expr {
	origins := f.nodeOperand(e.X)
	targets := f.nodeOperand(e.Y)
	removed := f.copy(f.boolean(false))
	f.eachNode(origins, func(origin ir.Expr) {
		f.eachLink(origin, e.Hop, targets, func(edge, _ ir.Expr) {
			f.eval(f.intrinsic("graph_unlink", types.None, edge))
			f.store(removed, f.boolean(true))
		})
	})
	return removed
}

// finds says what the last hop of an edge reference gives.
type finds func(edge, far ir.Expr) []ir.Expr

func nodesOnly(_, far ir.Expr) []ir.Expr        { return []ir.Expr{far} }
func edgesOnly(edge, _ ir.Expr) []ir.Expr       { return []ir.Expr{edge} }
func edgesAndNodes(edge, far ir.Expr) []ir.Expr { return []ir.Expr{edge, far} }

// follow lowers an edge reference to a new list of type result.
func (f *function) follow(e *syntax.EdgeRef, result types.Type, last finds) ir.Expr {
	if e.Async {
		return f.cannot("async edge references")
	}
	var reached ir.Expr
	if e.Origin == nil {
		reached = f.heldNodes(f.currentPlace())
	} else {
		reached = f.nodeOperand(e.Origin)
	}
	for _, hop := range e.Hops[:len(e.Hops)-1] {
		reached = f.hop(reached, hop, builtins.ListOf(builtinType("Node")), nodesOnly)
	}
	return f.hop(reached, e.Hops[len(e.Hops)-1], result, last)
}

func (f *function) hop(origins ir.Expr, hop *syntax.Hop, result types.Type, found finds) ir.Expr {
	var among ir.Expr
	if hop.Target != nil {
		among = f.nodeOperand(hop.Target)
	}
	list := f.copy(f.make(result))
	f.eachNode(origins, func(origin ir.Expr) {
		f.eachLink(origin, hop, among, func(edge, far ir.Expr) {
			for _, place := range found(edge, far) {
				f.add(list, f.convert(place, types.Arg(result, 0)))
			}
		})
	})
	f.eval(f.intrinsic("graph_drop_repeats", types.None, list))
	return list
}

// destroy is "del" of anything but an item: it takes nodes and edges out of the graph, and unbinds a variable.
func (f *function) destroy(target syntax.Expr) {
	t := f.typeOf(target)
	if t.Kind() == types.ListKind {
		t = types.Arg(t, 0)
	}
	inGraph := false
	for _, member := range types.Members(t) {
		inGraph = inGraph || isA(member, "Node") || isA(member, "Edge") || types.IsDynamic(member)
	}
	x := f.expr(target)
	if inGraph {
		f.itemsOf(f.places(x)).each(f, func(place ir.Expr, _ *ir.Label) {
			isPlace := f.isAny(place, types.NewUnion(builtinType("Node"), builtinType("Edge")))
			f.when(isPlace, func() { f.eval(f.intrinsic("graph_destroy", types.None, place)) })
		})
	}
	switch target.(type) {
	case *syntax.Name:
		if variable, ok := f.placeOf(target, unchanged).get().(*ir.LocalRef); ok {
			f.emit(&unbind{At: f.here(), local: variable.Var})
		} else if !inGraph {
			f.cannot("deleting a module variable that functions use")
		}
	case *syntax.Attr:
		f.cannot("deleting a field")
	}
}
