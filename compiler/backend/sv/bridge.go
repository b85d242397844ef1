package sv

import (
	"slices"
	"strings"

	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// bridgedName returns the name of a native function or class, which server code can use, or nil.
func bridgedName(element modules.Element) *syntax.Name {
	if element.Home() != syntax.Native || element.TestOnly {
		return nil
	}
	switch stmt := element.Stmt.(type) {
	case *syntax.Func:
		return stmt.Name
	case *syntax.Archetype:
		return stmt.Name
	case *syntax.Enum:
		return stmt.Name
	}
	return nil
}

// nativeNames is what a module's server code has yet to be given of its native code.
type nativeNames struct {
	all      []*syntax.Name
	attached bool
	waiting  []*syntax.Name // those that its own server code mentions
}

func newNativeNames(m *modules.Module) *nativeNames {
	n := &nativeNames{}
	for _, element := range m.Elements {
		if name := bridgedName(element); name != nil {
			n.all = append(n.all, name)
		}
	}
	if n.all == nil {
		return n
	}
	mentioned := map[string]bool{}
	for _, element := range m.Elements {
		if element.Home() != syntax.Server {
			continue
		}
		for _, own := range declaredNames(element.Stmt) {
			n.all = slices.DeleteFunc(n.all, func(name *syntax.Name) bool { return name.ID == own.ID })
		}
		syntax.Inspect(element.Stmt, func(node syntax.Node) bool {
			if name, ok := node.(*syntax.Name); ok {
				mentioned[name.ID] = true
			}
			return true
		})
	}
	n.waiting = slices.DeleteFunc(slices.Clone(n.all), func(name *syntax.Name) bool { return !mentioned[name.ID] })
	return n
}

// bridge gives server code the module's native names, before a statement or, if that is nil, at the
// end. That runs the top-level native code, so it waits until a statement could need it: the server
// functions that it calls back are defined by then.
func (g *generator) bridge(next syntax.Stmt) {
	n := g.native
	if !n.attached && len(n.all) > 0 {
		if n.attached = true; len(g.sections) == 0 {
			g.sections = append(g.sections, section{n.all[0].Source, 0})
		}
		var names strings.Builder
		for _, name := range n.all {
			names.WriteString(quote(name.ID) + ", ")
		}
		g.emit(n.all[0], "__getattr__ = "+g.runtime("bridge", "attach(")+quote(g.module.Name)+", ("+names.String()+"))")
	}
	switch next.(type) {
	case nil, *syntax.Entry, *syntax.Glob:
	default:
		return
	}
	n.waiting = slices.DeleteFunc(n.waiting, func(name *syntax.Name) bool {
		if next != nil && name.Source == next.Where().Source && name.Start > next.Where().Start {
			return false
		}
		g.bind(name, declaration)
		g.emit(name, identifier(name.ID)+" = "+g.runtime("bridge", "own(__getattr__, ")+quote(name.ID)+")")
		return true
	})
}
