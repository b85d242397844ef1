package abi

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
)

var containers = map[types.Kind]Kind{
	types.ListKind: List, types.SequenceKind: List, types.SetKind: Set, types.FrozenSetKind: Set,
	types.DictKind: Dict, types.IteratorKind: Iterator,
}

// result lowers the type of what a function returns.
func (l *lowerer) result(t types.Type) (*Type, error) {
	if none := simple(t); none != nil && none.Kind == None {
		return none, nil
	}
	return l.value(t)
}

// value lowers the type of an argument, a result or an item. Equal types give one Type.
func (l *lowerer) value(t types.Type) (*Type, error) {
	lowered, err := l.shape(t)
	if err != nil {
		return nil, err
	}
	return l.adopt(lowered), nil
}

func (l *lowerer) shape(t types.Type) (*Type, error) {
	if lowered := simple(t); lowered != nil && lowered.Kind != None {
		return lowered, nil
	}
	switch kind := t.Kind(); {
	case kind == types.StructKind:
		return l.foreign.Value(t)
	case kind == types.BytesKind:
		return &Type{Kind: Bytes, Jac: t, Scalar: Pointer, Parts: []*Type{l.adopt(simple(types.U8))}}, nil
	case kind == types.ObjectKind || kind == types.RangeKind:
		return &Type{Kind: Object, Jac: types.Bare(types.ClassOf(t)), Scalar: Pointer, Class: types.ClassOf(t)}, nil
	case kind == types.FuncKind:
		return l.callback(t.(*types.Signature))
	case kind == types.TupleKind:
		return l.compound(Tuple, t, t.(*types.Tuple).Items...)
	case containers[kind] != None:
		return l.compound(containers[kind], t, t.(*types.Instance).Args...)
	case present(t) != nil:
		return l.compound(Optional, t, present(t))
	}
	return nil, fmt.Errorf("C has no form for %s", t)
}

func (l *lowerer) compound(kind Kind, t types.Type, parts ...types.Type) (*Type, error) {
	lowered := &Type{Kind: kind, Jac: t, Scalar: Pointer, Parts: make([]*Type, len(parts))}
	for i, part := range parts {
		var err error
		if lowered.Parts[i], err = l.value(part); err != nil {
			return nil, err
		}
	}
	switch {
	case kind == List && lowered.Parts[0].Kind == Number:
		lowered.Kind = Array
	case kind == Optional && lowered.Parts[0].Scalar == Pointer:
		lowered.Kind = Nullable
	}
	return lowered, nil
}

func (l *lowerer) callback(sig *types.Signature) (*Type, error) {
	params, err := fixedParams(sig)
	if err != nil {
		return nil, err
	}
	lowered, err := l.compound(Callback, sig, params...)
	if err == nil {
		lowered.Result, err = l.result(sig.Result)
	}
	return lowered, err
}

// spell names a type after its shape, with name for its classes: DictOfStrToListOfPoint.
func spell(t *Type, name func(*Type) string) string {
	var parts strings.Builder
	for i, part := range t.Parts {
		if t.Kind == Dict && i == 1 {
			parts.WriteString("To")
		} else if i > 0 {
			parts.WriteString("And")
		}
		if t.Class == nil {
			parts.WriteString(spell(part, name))
		}
	}
	switch {
	case t.Class != nil:
		return name(t)
	case t.Kind == Nullable || t.Kind == Optional:
		return "Optional" + parts.String()
	case t.Kind == Borrowed:
		return "PointerTo" + parts.String()
	case t.Result != nil:
		word := map[Kind]string{Code: "Function", Callback: "Callback"}[t.Kind]
		if len(t.Parts) > 0 {
			word += "From"
		}
		return word + parts.String() + "To" + spell(t.Result, name)
	case t.Kind == Tuple:
		return "Tuple" + strconv.Itoa(len(t.Parts)) + "Of" + parts.String()
	case t.Kind == Bytes || len(t.Parts) == 0:
		return Pascal(t.Jac.String())
	}
	return Pascal(types.ClassOf(t.Jac).Name) + "Of" + parts.String()
}

// adopt returns the one Type of the surface that is like t. A new one gets its name and its operations.
func (l *lowerer) adopt(t *Type) *Type {
	key := qualifiedSpelling(t)
	if known := l.known[key]; known != nil {
		return known
	}
	l.known[key] = t
	if t.Class != nil {
		l.nameClass(t)
	}
	for i, part := range t.Parts {
		t.Parts[i] = l.adopt(part)
	}
	if t.Result != nil {
		t.Result = l.adopt(t.Result)
	}
	if t.Class == nil {
		t.Name = l.names.Claim(spell(t, func(named *Type) string { return named.Name }))
		if t.Kind == Code || t.Kind >= Bytes {
			t.Symbol = l.symbols.Claim(l.ownPrefix() + t.Name)
		}
		l.addOperations(t)
	}
	if t.Class != nil || t.Symbol != "" || t.Kind == Nullable {
		l.Types = append(l.Types, t)
	}
	return t
}

// nameClass names an enum, a struct or a class, and finds its base.
func (l *lowerer) nameClass(t *Type) {
	class, home := t.Class, l.homes[t.Class.Module]
	if home == nil {
		home = l.Root
	}
	name := class.Name
	if l.names[name] {
		name = Pascal(class.Module.Name) + name
	}
	t.Name, t.Error = l.names.Claim(name), errorOf(class)
	t.Symbol = l.symbols.Claim(EscapeC(l.wanted(home, class.Name)))
	home.Types = append(home.Types, t)
	if t.Kind != Object {
		return
	}
	for _, ancestor := range class.MRO()[1:] {
		if t.Base == nil && !ancestor.IsBuiltin() && (isPublic(ancestor) || t.Error == "") {
			t.Base, _ = l.value(types.Bare(ancestor)) // every class has a handle
			t.Base.Extended = true
		}
	}
	if l.IsBinding() && isPublic(class) {
		l.pending = append(l.pending, t)
	}
}

func address(spelling string) *Type { return &Type{Kind: Address, Scalar: Pointer, Name: spelling} }

func numbered(stem string, parts []*Type) []*Param {
	params := make([]*Param, len(parts))
	for i, part := range parts {
		params[i] = &Param{Name: stem + strconv.Itoa(i), Type: part}
	}
	return params
}

// addOperations exports what makes and reads a handle.
func (l *lowerer) addOperations(t *Type) {
	if t.Kind < Bytes {
		return
	}
	none, count := simple(types.None), l.adopt(simple(types.Int))
	op := func(name string, result *Type, params ...*Param) *Function {
		f := l.add(t.Symbol+"_"+name, &Function{Role: Operation, Name: name, Owner: t, Params: params, Result: result})
		t.Ops = append(t.Ops, f)
		return f
	}
	named := func(name string, t *Type) *Param { return &Param{Name: name, Type: t} }
	listOf := func(item *Type) *Type {
		list, _ := l.value(builtins.ListOf(item.Jac)) // its item has crossed
		return list
	}
	self := named("self", t)
	switch t.Kind {
	case Bytes, Array:
		items := address("const " + SpellScalar(t.Parts[0].Scalar) + " *")
		op("new", t, named("items", items), named("count", count))
		op("length", count, self)
		op("data", items, self)
	case List:
		op("new", t)
		op("append", none, self, named("item", t.Parts[0]))
		op("length", count, self)
		op("get", t.Parts[0], self, named("index", count))
	case Set:
		op("new", t, named("items", listOf(t.Parts[0])))
		op("keys", listOf(t.Parts[0]), self)
	case Dict:
		op("new", t)
		op("set", none, self, named("key", t.Parts[0]), named("value", t.Parts[1]))
		op("get", t.Parts[1], self, named("key", t.Parts[0]))
		op("keys", listOf(t.Parts[0]), self)
		op("values", listOf(t.Parts[1]), self)
	case Tuple:
		op("new", t, numbered("item", t.Parts)...)
		for i, part := range t.Parts {
			op("item"+strconv.Itoa(i), part, self).Index = i
		}
	case Optional:
		op("new", t, named("value", t.Parts[0]))
		op("value", t.Parts[0], self)
	case Iterator:
		op("next", l.adopt(simple(types.Bool)), self)
		op("item", t.Parts[0], self)
	case Callback:
		if l.Script {
			op("new", t, named("context", address("void *")))
		} else {
			op("new", t, named("call", address(l.symbols.Claim(t.Symbol+"_function"))), named("context", address("void *")),
				named("drop", address("void (*)(void *context)")))
		}
		op("call", t.Result, slices.Insert(numbered("argument", t.Parts), 0, self)...)
	}
}
