package cl

import (
	"strings"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

func (f *function) element(e *ir.Element) code {
	kind := quoted(e.Tag)
	if e.Component != nil {
		kind = f.handedOver(e.Component)
	} else if e.Tag == "" {
		kind = f.react("Fragment")
	}
	props := null
	if len(e.Props) > 0 {
		props = f.props(e)
	}
	head := f.react("h").text + "(" + kind.text + ", " + props.text
	if len(e.Children) == 0 {
		return atom(head + ")")
	}
	children := make([]code, len(e.Children))
	for i, child := range e.Children {
		children[i] = f.expr(child)
	}
	if line := head + ", " + joined(children) + ")"; fitsLine(line) {
		return atom(line)
	}
	return atom(head + ",\n" + indented(strings.Join(texts(children), ",\n")+",") + "\n)")
}

func (f *function) props(e *ir.Element) code {
	var entries []code
	for _, prop := range e.Props {
		var value code
		if param := declaredProp(e, prop.Name); param != nil && types.Contains(param.Type, isAmbiguous) {
			value = f.converted(f.expr(prop.Value), prop.Value.Type(), param.Type)
		} else {
			value = f.handedOver(prop.Value)
		}
		if prop.Name == "" {
			entries = append(entries, spread(value))
		} else {
			entries = append(entries, entry(prop.Name, value))
		}
	}
	return object(entries...)
}

// cell names what holds the latest value of a state variable and asks for a render when it changes.
func (f *function) cell(v *ir.Local) code {
	if f.nest.cells[v] == "" {
		f.nest.cells[v] = f.localName(f.local(v).text + "State")
	}
	return atom(f.nest.cells[v])
}

func (f *function) declareState(s *ir.DeclareState) string {
	keyword := "const"
	if use := f.nest.usages[s.Var]; use.stateIn != use.home {
		keyword = "var" // it is used outside this block
	}
	hook := f.react("state").call(arrow("", f.expr(s.Initial)))
	return keyword + " [" + f.local(s.Var).text + ", " + f.cell(s.Var).text + "] = " + hook.text + ";"
}

func (f *function) effect(s *ir.Effect) string {
	args := []code{array(f.exprs(s.Watch)...), null, null}
	for i, closure := range []*ir.Closure{s.Enter, s.Leave} {
		if closure != nil {
			args[i+1] = f.expr(closure)
		}
	}
	return f.react("effect").call(withoutTrailingNulls(args)...).text + ";"
}

// declaredProp returns the parameter of a Jac component that takes a prop, or nil.
func declaredProp(e *ir.Element, name string) *types.Param {
	if e.Component == nil {
		return nil
	}
	if sig, ok := e.Component.Type().(*types.Signature); ok {
		for _, param := range sig.Params {
			if param.Name == name {
				return param
			}
		}
	}
	return nil
}
