package builtins

import (
	"fmt"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

var classKinds = map[string]types.Kind{
	"bool": types.BoolKind, "int": types.IntKind, "float": types.FloatKind, "str": types.StrKind,
	"bytes": types.BytesKind, "list": types.ListKind, "dict": types.DictKind, "set": types.SetKind,
	"frozenset": types.FrozenSetKind, "tuple": types.SequenceKind, "range": types.RangeKind,
	"Iterator": types.IteratorKind, "Iterable": types.IterableKind,
}

var graphBases = map[string]syntax.ArchetypeKind{
	"Node": syntax.NodeKind, "Edge": syntax.EdgeKind, "Walker": syntax.WalkerKind,
}

// GraphBase returns the implicit base of a node, an edge or a walker, and nil for other archetypes.
func GraphBase(kind syntax.ArchetypeKind) *types.Class { return Class(graphBaseName(kind)) }

func graphBaseName(kind syntax.ArchetypeKind) string {
	for name, k := range graphBases {
		if k == kind {
			return name
		}
	}
	return ""
}

// loader turns declaration files into a module. They are part of the compiler, so a fault in one panics.
type loader struct {
	module, outer *types.Module
	prefix        string // of the names of intrinsics
}

func load(name, prefix string, outer *types.Module, paths ...string) *types.Module {
	m := &types.Module{Decl: types.Decl{Name: name}, Builtin: true, Scope: map[string][]types.Object{}}
	l := loader{m, outer, prefix}
	var decls []syntax.Stmt
	for _, path := range paths {
		decls = append(decls, parse(path).Body...)
	}
	for _, decl := range decls {
		if class, ok := decl.(*syntax.Archetype); ok {
			l.add(nil, l.class(class))
		}
	}
	for _, decl := range decls {
		l.define(decl)
	}
	return m
}

func parse(path string) *syntax.File {
	data, err := files.ReadFile(path)
	if err != nil {
		panic(err)
	}
	source, _ := diag.Decode(path, data)
	file, diags := syntax.Parse(source)
	if diags.HasErrors() {
		panic(diags.Text())
	}
	return file
}

func (l loader) decl(name string, class *types.Class) types.Decl {
	return types.Decl{Name: name, Module: l.module, Class: class, Access: syntax.Public}
}

// add makes an object a member of class or, if that is nil, of the module.
func (l loader) add(class *types.Class, object types.Object) {
	if class != nil {
		class.Members = append(class.Members, object)
		return
	}
	l.module.Members = append(l.module.Members, object)
	l.module.Scope[object.Declaration().Name] = []types.Object{object}
}

func (l loader) class(decl *syntax.Archetype) *types.Class {
	name := decl.Name.ID
	class := &types.Class{Decl: l.decl(name, nil), Kind: types.ObjectKind, Archetype: decl.Kind}
	if kind, ok := classKinds[name]; ok {
		class.Kind = kind
	}
	if archetype, ok := graphBases[name]; ok {
		class.Archetype = archetype
	}
	class.TypeParams = typeParams(decl.TypeParams)
	return class
}

func typeParams(list []*syntax.TypeParam) []*types.TypeParam {
	var params []*types.TypeParam
	for _, p := range list {
		params = append(params, &types.TypeParam{Name: p.Name.ID})
	}
	return params
}

func (l loader) define(decl syntax.Stmt) {
	switch decl := decl.(type) {
	case *syntax.Archetype:
		class := l.classNamed(decl.Name.ID)
		for _, base := range decl.Bases {
			class.Bases = append(class.Bases, l.typeOf(base, class.TypeParams).(*types.Instance))
		}
		if base := graphBaseName(decl.Kind); base != "" {
			class.Bases = append(class.Bases, l.classNamed(base).Self())
		}
		for _, member := range decl.Body.Stmts {
			l.function(member.(*syntax.Func), class)
		}
	case *syntax.Func:
		l.function(decl, nil)
	case *syntax.Glob:
		for _, v := range decl.Vars {
			l.variable(v.Targets[0].(*syntax.Name).ID, l.typeOf(v.Type, nil), v.Value)
		}
	}
}

// variable declares a constant or, without a value, a property of the module.
func (l loader) variable(name string, t types.Type, value syntax.Expr) {
	decl := l.decl(name, nil)
	if value != nil {
		l.add(nil, &types.Var{Decl: decl, Kind: types.GlobalVar, Type: t, Default: types.DefaultOf(value)})
		return
	}
	getter := &types.Func{Decl: decl, Sig: &types.Signature{Result: t}, Intrinsic: l.prefix + name}
	l.add(nil, &types.Property{Decl: decl, Type: t, Getter: getter})
}

func (l loader) function(decl *syntax.Func, class *types.Class) {
	name := decl.Name.ID
	f := &types.Func{Decl: l.decl(name, class), Static: decl.Static, Intrinsic: l.prefix}
	earlier := find(l.module, name)
	if class != nil {
		f.Intrinsic += class.Name + "."
		earlier = class.Own(name)
	}
	f.Intrinsic += strings.Trim(name, "_")
	f.Sig = l.signature(decl, class)
	isProperty := decorate(f, decl.Decorators)
	switch first, overloaded := earlier.(*types.Func); {
	case isProperty:
		l.add(class, &types.Property{Decl: f.Decl, Type: f.Sig.Result, Getter: f})
	case overloaded:
		first.Overloads = append(first.Overloads, f)
	default:
		f.Overloads = []*types.Func{f}
		l.add(class, f)
	}
}

func decorate(f *types.Func, decorators []syntax.Expr) (isProperty bool) {
	for _, decorator := range decorators {
		switch d := decorator.(type) {
		case *syntax.Name:
			f.Lowered = f.Lowered || d.ID == "lowered"
			isProperty = isProperty || d.ID == "property"
		case *syntax.Call:
			f.Intrinsic += "." + d.Args[0].Value.(*syntax.StringLit).Value
		}
	}
	return isProperty
}

func (l loader) signature(decl *syntax.Func, class *types.Class) *types.Signature {
	sig := &types.Signature{TypeParams: typeParams(decl.TypeParams)}
	visible := sig.TypeParams
	if class != nil {
		visible = append(visible[:len(visible):len(visible)], class.TypeParams...)
	}
	for _, p := range decl.Signature.Params {
		sig.Params = append(sig.Params, &types.Param{
			Name: p.Name.ID, Kind: p.Kind, Type: l.typeOf(p.Type, visible), Default: types.DefaultOf(p.Default),
		})
	}
	sig.Result = l.typeOf(decl.Signature.Result, visible)
	return sig
}

func (l loader) classNamed(name string) *types.Class {
	for _, m := range []*types.Module{l.module, l.outer} {
		if class, ok := find(m, name).(*types.Class); ok {
			return class
		}
	}
	panic("the built-in declarations have no class " + name)
}

func (l loader) typeOf(e syntax.Expr, params []*types.TypeParam) types.Type {
	switch e := e.(type) {
	case *syntax.NoneLit:
		return types.None
	case *syntax.Binary:
		return types.NewUnion(l.typeOf(e.X, params), l.typeOf(e.Y, params))
	case *syntax.Index:
		return l.applied(e.X.(*syntax.Name).ID, TypeArguments(e), params)
	case *syntax.Name:
		for _, p := range params {
			if p.Name == e.ID {
				return p
			}
		}
		if basic := types.BasicNamed(e.ID); basic != nil {
			return basic
		}
		return types.Bare(l.classNamed(e.ID))
	}
	panic(fmt.Sprintf("the built-in declarations use %T as a type", e))
}

func (l loader) applied(name string, args []syntax.Expr, params []*types.TypeParam) types.Type {
	if name == "Callable" {
		sig := &types.Signature{Result: l.typeOf(args[1], params)}
		for _, p := range args[0].(*syntax.ListLit).Items {
			sig.Params = append(sig.Params, &types.Param{Type: l.typeOf(p, params)})
		}
		return sig
	}
	var list []types.Type
	for _, arg := range args {
		if _, ok := arg.(*syntax.EllipsisLit); !ok {
			list = append(list, l.typeOf(arg, params))
		}
	}
	if name == "tuple" && len(list) == len(args) {
		return &types.Tuple{Items: list}
	}
	return &types.Instance{Class: l.classNamed(name), Args: list}
}

// TypeArguments returns the a and b of X[a, b].
func TypeArguments(e *syntax.Index) []syntax.Expr {
	if tuple, ok := e.Index.(*syntax.TupleLit); ok {
		return tuple.Items
	}
	return []syntax.Expr{e.Index}
}
