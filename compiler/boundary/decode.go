package boundary

import (
	"errors"
	"fmt"

	"google.golang.org/protobuf/proto"

	"rules_jac/compiler/boundary/jaci"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// decode fills in the interface's symbols, once.
func (i *Interface) decode() error {
	if i.decoding {
		return errors.New("interfaces depend on each other")
	}
	if i.symbols == nil && i.err == nil {
		i.decoding = true
		d := &decoder{set: i.set}
		if err := d.run(i.file); err != nil {
			i.err = fmt.Errorf("cannot use the interface of %s: %w", i.Label(), err)
		} else {
			i.symbols = d.symbols
		}
		i.decoding = false
	}
	return i.err
}

// decoder rebuilds a Surface. It trusts no number: after the first error it gives harmless
// stand-ins, so that it can run to the end of a step.
type decoder struct {
	set     *Set
	symbols []any
	types   []types.Type
	err     error
}

func (d *decoder) fail(format string, args ...any) {
	if d.err == nil {
		d.err = fmt.Errorf(format, args...)
	}
}

func (d *decoder) run(file *jaci.File) error {
	var surface jaci.Surface
	if err := proto.Unmarshal(file.Surface, &surface); err != nil {
		return err
	}
	d.symbols = make([]any, len(surface.Symbols))
	for n, s := range surface.Symbols {
		d.symbols[n] = d.create(s)
	}
	for _, t := range surface.Types {
		d.types = append(d.types, d.buildType(t))
	}
	own := map[any]*jaci.Imported{}
	for n, s := range surface.Symbols {
		if d.err == nil && s.GetImported() == nil && s.GetBuiltin() == nil {
			d.fill(d.symbols[n], s)
			own[d.symbols[n]] = &jaci.Imported{Label: file.Label, Symbol: uint32(n + 1)}
		}
	}
	for _, m := range file.Modules {
		symbolAs[*types.Module](d, m.Symbol)
	}
	if d.err == nil {
		d.verify(own)
	}
	for symbol, origin := range own {
		d.set.origins[symbol] = origin
	}
	return d.err
}

// create finds a symbol that is declared elsewhere, or makes an empty one for others to point at.
func (d *decoder) create(s *jaci.Symbol) any {
	switch kind := s.Kind.(type) {
	case *jaci.Symbol_Imported:
		return d.imported(s.Name, kind.Imported)
	case *jaci.Symbol_Builtin:
		if object := findBuiltin(kind.Builtin); object != nil {
			return object
		}
	case *jaci.Symbol_Namespace:
		return &types.Module{Scope: map[string][]types.Object{}}
	case *jaci.Symbol_Var:
		return &types.Var{}
	case *jaci.Symbol_Func:
		return &types.Func{}
	case *jaci.Symbol_Property:
		return &types.Property{}
	case *jaci.Symbol_ClassBody:
		return &types.Class{}
	case *jaci.Symbol_EnumMember:
		return &types.EnumMember{}
	case *jaci.Symbol_Alias:
		return &types.Alias{}
	case *jaci.Symbol_Foreign:
		return &types.Foreign{}
	case *jaci.Symbol_TypeParam:
		return &types.TypeParam{}
	}
	d.fail("the symbol %q is unknown", s.Name)
	return nil
}

func (d *decoder) imported(name string, from *jaci.Imported) any {
	other := d.set.byLabel[from.GetLabel()]
	if other == nil {
		d.fail("it needs the interface of %s", from.GetLabel())
	} else if err := other.decode(); err != nil {
		d.fail("%w", err)
	} else if n := int(from.GetSymbol()); n < 1 || n > len(other.symbols) || nameOf(other.symbols[n-1]) != name {
		d.fail("it was built against another version of %s", from.GetLabel())
	} else {
		return other.symbols[n-1]
	}
	return nil
}

func findBuiltin(b *jaci.Builtin) types.Object {
	module := builtins.Universe()
	if b.GetModule() != module.Name {
		if module = builtins.Module(b.GetModule()); module == nil {
			return nil
		}
	}
	var object types.Object = module
	for _, name := range b.GetPath() {
		if class, ok := object.(*types.Class); ok {
			object = class.Own(name)
		} else if property, ok := object.(*types.Property); ok && name == getterStep && property.Getter != nil {
			object = property.Getter
		} else if object == types.Object(module) && len(module.Scope[name]) > 0 {
			object = module.Scope[name][0]
		} else {
			return nil
		}
	}
	return object
}

func symbolAs[T any](d *decoder, id uint32) (symbol T) {
	ok := false
	if id >= 1 && int(id) <= len(d.symbols) {
		symbol, ok = d.symbols[id-1].(T)
	}
	if !ok {
		d.fail("symbol %d is missing or of the wrong kind", id)
	}
	return symbol
}

func typeAs[T types.Type](d *decoder, id uint32) (t T) {
	ok := false
	if id >= 1 && int(id) <= len(d.types) {
		t, ok = d.types[id-1].(T)
	}
	if !ok {
		d.fail("type %d is missing or of the wrong kind", id)
	}
	return t
}

func (d *decoder) typ(id uint32) types.Type { return typeAs[types.Type](d, id) }

func optional[T any](d *decoder, id uint32, get func(*decoder, uint32) T) (none T) {
	if id == 0 {
		return none
	}
	return get(d, id)
}

func list[T any](d *decoder, ids []uint32, get func(*decoder, uint32) T) (all []T) {
	for _, id := range ids {
		all = append(all, get(d, id))
	}
	return all
}

// enum converts a number that must not be above the last constant of its type.
func enum[T ~uint8](d *decoder, n uint32, last T) T {
	if n > uint32(last) {
		d.fail("%d is no %T", n, last)
	}
	return T(n)
}

func (d *decoder) fill(symbol any, s *jaci.Symbol) {
	if p, ok := symbol.(*types.TypeParam); ok {
		p.Name, p.Bound = s.Name, optional(d, s.GetTypeParam().GetBound(), (*decoder).typ)
		return
	}
	*symbol.(types.Object).Declaration() = types.Decl{
		Name: s.Name, Module: optional(d, s.Module, symbolAs[*types.Module]), Class: optional(d, s.Class, symbolAs[*types.Class]),
		Space: enum(d, s.Space, syntax.Native), Access: enum(d, s.Access, syntax.Private), Doc: string(s.Doc),
	}
	switch o := symbol.(type) {
	case *types.Module:
		d.fillModule(o, s.GetNamespace())
	case *types.Var:
		v := s.GetVar()
		o.Kind, o.Type, o.Default, o.Postinit = enum(d, v.Kind, types.StateVar), d.typ(v.Type), decodeDefault(v.Default), v.Postinit
	case *types.Func:
		d.fillFunc(o, s.GetFunc())
	case *types.Property:
		p, accessor := s.GetProperty(), symbolAs[*types.Func]
		o.Type, o.Getter = d.typ(p.Type), optional(d, p.Getter, accessor)
		o.Setter, o.Deleter = optional(d, p.Setter, accessor), optional(d, p.Deleter, accessor)
	case *types.Class:
		d.fillClass(o, s.GetClassBody())
	case *types.EnumMember:
		o.Ordinal = int(s.GetEnumMember().Ordinal)
		if value := decodeDefault(s.GetEnumMember().Value); value != nil {
			o.Value = *value
		}
	case *types.Alias:
		o.TypeParams, o.Type = list(d, s.GetAlias().TypeParams, symbolAs[*types.TypeParam]), d.typ(s.GetAlias().Type)
	case *types.Foreign:
		o.From, o.Item = s.GetForeign().From, s.GetForeign().Item
	}
}

func (d *decoder) fillModule(m *types.Module, n *jaci.Namespace) {
	m.Members, m.Imports = list(d, n.Members, symbolAs[types.Object]), list(d, n.Imports, symbolAs[*types.Module])
	m.Open = n.Open
	for _, binding := range n.Scope {
		m.Scope[binding.Name] = list(d, binding.Symbols, symbolAs[types.Object])
	}
}

func (d *decoder) fillFunc(o *types.Func, f *jaci.Func) {
	o.Sig, o.Library = typeAs[*types.Signature](d, f.Signature), f.Library
	o.Static, o.ClassMethod, o.Abstract = f.Static, f.ClassMethod, f.Abstract
	o.Local, o.Generator, o.Synthetic, o.Decorated = f.Local, f.Generator, f.Synthetic, f.Decorated
	if f.Event != nil {
		o.Event = &types.Event{Trigger: d.typ(f.Event.Trigger), Exit: f.Event.Exit}
	}
}

func (d *decoder) fillClass(o *types.Class, c *jaci.Class) {
	o.Kind, o.Archetype, o.Opaque = enum(d, c.Kind, types.StructKind), enum(d, c.Archetype, syntax.WalkerKind), c.Opaque
	o.TypeParams, o.Bases = list(d, c.TypeParams, symbolAs[*types.TypeParam]), list(d, c.Bases, typeAs[*types.Instance])
	o.Members, o.ValueType = list(d, c.Members, symbolAs[types.Object]), optional(d, c.ValueType, (*decoder).typ)
	o.Source, o.Target = optional(d, c.Source, (*decoder).typ), optional(d, c.Target, (*decoder).typ)
	if o.Kind < types.ObjectKind {
		d.fail("the class %q has the kind of a built-in one", o.Name)
	}
}

func decodeDefault(in *jaci.Default) *types.Default {
	if in == nil {
		return nil
	}
	out := &types.Default{Constant: in.Value != nil}
	switch v := in.Value.(type) {
	case *jaci.Default_Bool:
		out.Value = v.Bool
	case *jaci.Default_Int:
		out.Value = v.Int
	case *jaci.Default_Float:
		out.Value = v.Float
	case *jaci.Default_Str:
		out.Value = string(v.Str)
	case *jaci.Default_Bytes:
		out.Value = v.Bytes
	}
	return out
}

var basicTypes = []types.Type{
	types.Invalid, types.Never, types.Any, types.None, types.Bool, types.Int, types.Float, types.Str, types.Bytes,
	types.I8, types.U8, types.I16, types.U16, types.I32, types.U32, types.I64, types.U64, types.F32, types.F64,
}

func (d *decoder) buildType(t *jaci.Type) types.Type {
	switch kind := t.Kind.(type) {
	case *jaci.Type_Basic:
		for _, basic := range basicTypes {
			if basic.String() == kind.Basic {
				return basic
			}
		}
	case *jaci.Type_Instance:
		return &types.Instance{Class: symbolAs[*types.Class](d, kind.Instance.Class), Args: list(d, kind.Instance.Args, (*decoder).typ)}
	case *jaci.Type_Tuple:
		return &types.Tuple{Items: list(d, kind.Tuple.Types, (*decoder).typ)}
	case *jaci.Type_Union:
		if len(kind.Union.Types) >= 2 {
			return &types.Union{Members: list(d, kind.Union.Types, (*decoder).typ)}
		}
	case *jaci.Type_Signature:
		return d.signature(kind.Signature)
	case *jaci.Type_TypeParam:
		return symbolAs[*types.TypeParam](d, kind.TypeParam)
	case *jaci.Type_ClassOf:
		return &types.ClassType{Of: d.typ(kind.ClassOf)}
	case *jaci.Type_Module:
		return &types.ModuleType{Module: symbolAs[*types.Module](d, kind.Module)}
	}
	d.fail("type %d is malformed", len(d.types)+1)
	return types.Invalid
}

func (d *decoder) signature(s *jaci.Signature) *types.Signature {
	out := &types.Signature{TypeParams: list(d, s.TypeParams, symbolAs[*types.TypeParam]), Result: d.typ(s.Result), Async: s.Async, Open: s.Open}
	for _, p := range s.Params {
		out.Params = append(out.Params, &types.Param{
			Name: p.Name, Kind: enum(d, p.Kind, syntax.Keywords), Type: d.typ(p.Type), Default: decodeDefault(p.Default),
		})
	}
	return out
}
