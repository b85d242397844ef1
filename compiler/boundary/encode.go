package boundary

import (
	"fmt"
	"maps"
	"slices"

	"google.golang.org/protobuf/proto"

	"rules_jac/compiler/boundary/jaci"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
)

// Checked is a module with what the checker made of it.
type Checked struct {
	Source *modules.Module
	Symbol *types.Module
	Info   *types.Info
}

// Encode returns the interface file of a target, whose modules were checked against the Set.
func (s *Set) Encode(label string, all []Checked) []byte {
	e := &encoder{set: s, symbolIDs: map[any]uint32{}, typeIDs: map[types.Type]uint32{}, sameTypes: map[string]uint32{}}
	file := &jaci.File{Version: version, Label: label}
	for _, m := range all {
		file.Modules = append(file.Modules, &jaci.Module{Name: m.Source.Name, Stem: m.Source.Stem, Symbol: e.symbol(m.Symbol)})
		file.Crossings = append(file.Crossings, crossings(m)...)
	}
	for done := 0; done < len(e.queue); done++ {
		e.surface.Symbols = append(e.surface.Symbols, e.describe(e.queue[done]))
	}
	file.Surface = marshal(&e.surface)
	return marshal(file)
}

func marshal(message proto.Message) []byte {
	data, err := proto.MarshalOptions{Deterministic: true}.Marshal(message)
	if err != nil {
		panic(err)
	}
	return data
}

// encoder numbers symbols and types in the order in which it meets them.
type encoder struct {
	set       *Set
	surface   jaci.Surface
	queue     []any
	symbolIDs map[any]uint32
	typeIDs   map[types.Type]uint32
	sameTypes map[string]uint32 // by encoding, so that it does not matter which types the checker shares
}

func (e *encoder) symbol(symbol any) uint32 {
	if e.symbolIDs[symbol] == 0 {
		e.queue = append(e.queue, symbol)
		e.symbolIDs[symbol] = uint32(len(e.queue))
	}
	return e.symbolIDs[symbol]
}

func optionalSymbol[T any](e *encoder, symbol *T) uint32 {
	if symbol == nil {
		return 0
	}
	return e.symbol(symbol)
}

func symbolList[T any](e *encoder, symbols []T) (ids []uint32) {
	for _, symbol := range symbols {
		ids = append(ids, e.symbol(symbol))
	}
	return ids
}

func (e *encoder) describe(symbol any) *jaci.Symbol {
	if origin := e.set.origins[symbol]; origin != nil {
		return &jaci.Symbol{Name: nameOf(symbol), Kind: &jaci.Symbol_Imported{Imported: origin}}
	}
	if p, ok := symbol.(*types.TypeParam); ok {
		return &jaci.Symbol{Name: p.Name, Kind: &jaci.Symbol_TypeParam{TypeParam: &jaci.TypeParam{Bound: e.typ(p.Bound)}}}
	}
	object := symbol.(types.Object)
	decl := object.Declaration()
	if builtin := builtinPath(object); builtin != nil {
		return &jaci.Symbol{Name: decl.Name, Kind: &jaci.Symbol_Builtin{Builtin: builtin}}
	}
	out := &jaci.Symbol{
		Name: decl.Name, Module: optionalSymbol(e, decl.Module), Class: optionalSymbol(e, decl.Class),
		Space: uint32(decl.Space), Access: uint32(decl.Access), Doc: []byte(decl.Doc),
	}
	e.describeKind(object, out)
	return out
}

func nameOf(symbol any) string {
	if p, ok := symbol.(*types.TypeParam); ok {
		return p.Name
	}
	return symbol.(types.Object).Declaration().Name
}

// getterStep leads from a built-in property to its getter, which a walker's typed reports share.
const getterStep = "getter"

// builtinPath returns how to find a built-in object, or nil if it is not one.
func builtinPath(object types.Object) *jaci.Builtin {
	decl := object.Declaration()
	if m, ok := object.(*types.Module); ok && m.Builtin {
		return &jaci.Builtin{Module: m.Name}
	} else if ok || decl.Module == nil || !decl.Module.Builtin {
		return nil
	}
	path := []string{decl.Name}
	for class := decl.Class; class != nil; class = class.Class {
		path = append([]string{class.Name}, path...)
	}
	builtin := &jaci.Builtin{Module: decl.Module.Name, Path: path}
	if property, ok := findBuiltin(builtin).(*types.Property); ok && types.Object(property.Getter) == object {
		builtin.Path = append(builtin.Path, getterStep)
	}
	if findBuiltin(builtin) != object {
		return nil
	}
	return builtin
}

func (e *encoder) describeKind(object types.Object, out *jaci.Symbol) {
	switch o := object.(type) {
	case *types.Module:
		out.Kind = &jaci.Symbol_Namespace{Namespace: e.namespace(o)}
	case *types.Var:
		out.Kind = &jaci.Symbol_Var{Var: &jaci.Var{
			Kind: uint32(o.Kind), Type: e.typ(o.Type), Default: encodeDefault(o.Default), Postinit: o.Postinit,
		}}
	case *types.Func:
		out.Kind = &jaci.Symbol_Func{Func: e.function(o)}
	case *types.Property:
		out.Kind = &jaci.Symbol_Property{Property: &jaci.Property{
			Type: e.typ(o.Type), Getter: optionalSymbol(e, o.Getter), Setter: optionalSymbol(e, o.Setter), Deleter: optionalSymbol(e, o.Deleter),
		}}
	case *types.Class:
		out.Kind = &jaci.Symbol_ClassBody{ClassBody: &jaci.Class{
			Kind: uint32(o.Kind), Archetype: uint32(o.Archetype), TypeParams: symbolList(e, o.TypeParams),
			Bases: typeList(e, o.Bases), Opaque: o.Opaque, Members: symbolList(e, o.Members), ValueType: e.typ(o.ValueType),
			Source: e.typ(o.Source), Target: e.typ(o.Target),
		}}
	case *types.EnumMember:
		out.Kind = &jaci.Symbol_EnumMember{EnumMember: &jaci.EnumMember{Ordinal: uint32(o.Ordinal), Value: encodeDefault(&o.Value)}}
	case *types.Alias:
		out.Kind = &jaci.Symbol_Alias{Alias: &jaci.Alias{TypeParams: symbolList(e, o.TypeParams), Type: e.typ(o.Type)}}
	case *types.Foreign:
		out.Kind = &jaci.Symbol_Foreign{Foreign: &jaci.Foreign{From: o.From, Item: o.Item}}
	default:
		panic(fmt.Sprintf("an interface cannot hold a %T", object))
	}
}

func (e *encoder) namespace(m *types.Module) *jaci.Namespace {
	out := &jaci.Namespace{Members: symbolList(e, m.Members), Imports: symbolList(e, m.Imports), Open: m.Open}
	for _, name := range slices.Sorted(maps.Keys(m.Scope)) {
		out.Scope = append(out.Scope, &jaci.Binding{Name: name, Symbols: symbolList(e, m.Scope[name])})
	}
	return out
}

func (e *encoder) function(f *types.Func) *jaci.Func {
	out := &jaci.Func{
		Signature: e.typ(f.Sig), Static: f.Static, ClassMethod: f.ClassMethod, Abstract: f.Abstract,
		Local: f.Local, Generator: f.Generator, Library: f.Library, Synthetic: f.Synthetic, Decorated: f.Decorated,
	}
	if f.Event != nil {
		out.Event = &jaci.Event{Trigger: e.typ(f.Event.Trigger), Exit: f.Event.Exit}
	}
	return out
}

func encodeDefault(d *types.Default) *jaci.Default {
	if d == nil {
		return nil
	}
	out := &jaci.Default{}
	if !d.Constant {
		return out
	}
	switch v := d.Value.(type) {
	case nil:
		out.Value = &jaci.Default_None{None: true}
	case bool:
		out.Value = &jaci.Default_Bool{Bool: v}
	case int64:
		out.Value = &jaci.Default_Int{Int: v}
	case float64:
		out.Value = &jaci.Default_Float{Float: v}
	case string:
		out.Value = &jaci.Default_Str{Str: []byte(v)}
	case []byte:
		out.Value = &jaci.Default_Bytes{Bytes: v}
	default:
		panic(fmt.Sprintf("an interface cannot hold a constant %T", v))
	}
	return out
}

func typeList[T types.Type](e *encoder, list []T) (ids []uint32) {
	for _, t := range list {
		ids = append(ids, e.typ(t))
	}
	return ids
}

func (e *encoder) typ(t types.Type) uint32 {
	if t == nil || e.typeIDs[t] != 0 {
		return e.typeIDs[t]
	}
	out := e.describeType(t)
	key := string(marshal(out))
	if e.sameTypes[key] == 0 {
		e.surface.Types = append(e.surface.Types, out)
		e.sameTypes[key] = uint32(len(e.surface.Types))
	}
	e.typeIDs[t] = e.sameTypes[key]
	return e.typeIDs[t]
}

func (e *encoder) describeType(t types.Type) *jaci.Type {
	out := &jaci.Type{}
	switch t := t.(type) {
	case *types.Basic:
		out.Kind = &jaci.Type_Basic{Basic: t.String()}
	case *types.Instance:
		out.Kind = &jaci.Type_Instance{Instance: &jaci.Instance{Class: e.symbol(t.Class), Args: typeList(e, t.Args)}}
	case *types.Tuple:
		out.Kind = &jaci.Type_Tuple{Tuple: &jaci.TypeList{Types: typeList(e, t.Items)}}
	case *types.Union:
		out.Kind = &jaci.Type_Union{Union: &jaci.TypeList{Types: typeList(e, t.Members)}}
	case *types.Signature:
		out.Kind = &jaci.Type_Signature{Signature: e.signature(t)}
	case *types.TypeParam:
		out.Kind = &jaci.Type_TypeParam{TypeParam: e.symbol(t)}
	case *types.ClassType:
		out.Kind = &jaci.Type_ClassOf{ClassOf: e.typ(t.Of)}
	case *types.ModuleType:
		out.Kind = &jaci.Type_Module{Module: e.symbol(t.Module)}
	default:
		panic(fmt.Sprintf("an interface cannot hold a %T", t))
	}
	return out
}

func (e *encoder) signature(s *types.Signature) *jaci.Signature {
	out := &jaci.Signature{TypeParams: symbolList(e, s.TypeParams), Result: e.typ(s.Result), Async: s.Async, Open: s.Open}
	for _, p := range s.Params {
		out.Params = append(out.Params, &jaci.Param{Name: p.Name, Kind: uint32(p.Kind), Type: e.typ(p.Type), Default: encodeDefault(p.Default)})
	}
	return out
}
