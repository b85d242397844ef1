package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (f *function) name(e *syntax.Name) ir.Expr {
	object := f.info.Uses[e]
	if object == nil || isAmbient(object) {
		switch e.ID {
		case "root":
			return f.intrinsic("graph_root", builtinType("Root"))
		case "__name__":
			return f.moduleName()
		}
	}
	return f.valueOf(object, e)
}

func isBuiltin(object types.Object) bool {
	module := object.Declaration().Module
	return module == nil || module.Builtin
}

// isAmbient reports whether object is one of Python's names that only the checker knows.
func isAmbient(object types.Object) bool {
	foreign, ok := object.(*types.Foreign)
	return ok && annotationModules[foreign.From]
}

// valueOf gives the value of what a name, or a member of a module or a class, stands for.
func (f *function) valueOf(object types.Object, e syntax.Expr) ir.Expr {
	switch object := object.(type) {
	case *types.Var:
		return f.variable(object)
	case *types.Func:
		return f.funcValue(object)
	case *types.EnumMember:
		f.reach(object.Class)
		return f.enumRef(object)
	case *types.Property:
		if object.Class == nil {
			return f.invoke(nil, object.Getter, object.Getter.Sig, nil)
		}
	case *types.Foreign:
		return f.foreign(object)
	case *types.Module:
		return f.cannot("a module as a value")
	}
	return f.classValue(object, e)
}

func (f *function) foreign(name *types.Foreign) ir.Expr {
	switch {
	case isAmbient(name), name.From == "" && f.space == syntax.Native:
		return f.cannot("%s", name.Name)
	case name.From != "" && !f.reach(name), f.space == syntax.Native: // its import is reported
		return f.refused()
	}
	return &ir.ForeignRef{Typed: f.typed(types.Any), Name: name}
}

func (f *function) variable(object types.Object) ir.Expr {
	v, ok := object.(*types.Var)
	switch {
	case !ok || v.Kind == types.LocalVar || v.Kind == types.StateVar:
	case v.Kind == types.FieldVar:
		if v.Default != nil && v.Default.Constant {
			return f.literal(v.Default.Value)
		}
		return f.cannot("reading the field %s from its class", v.Name)
	case v.Kind == types.EntryVar && v.Module != f.out.Symbol:
		f.unsupported(f.at, "using %s, which another module's entry block assigns", v.Name).Help = "declare it with glob"
		return f.refused()
	case v.Kind == types.EntryVar && !f.globals[v]:
		f.reach(v)
	case isBuiltin(v) && v.Default != nil:
		return f.literal(v.Default.Value)
	default:
		f.reach(v)
		return f.global(v)
	}
	return f.ref(f.local(object))
}

func (f *function) funcValue(fn *types.Func) ir.Expr {
	switch {
	case fn.Local:
		return f.variable(fn)
	case f.isBridged(fn):
		return f.bridgeValue(fn)
	case !f.reach(fn):
		return f.refused()
	case isBuiltin(fn) || fn.HasReceiver():
		return f.cannot("%s as a value where its parameter types are not known", fn.Name)
	case fn.Library != "":
		return f.closure(fn.Sig, func(inner *function, params []ir.Expr) { inner.returnValue(inner.invoke(nil, fn, fn.Sig, params)) })
	}
	return &ir.FuncRef{Typed: f.typed(fn.Sig), Func: fn}
}

// wrapped lowers the lambda that stands for something that can only be called. A method keeps
// the receiver that it was taken from.
func (f *function) wrapped(wrapper *syntax.Lambda) ir.Expr {
	method, ok := wrapper.Value.(*syntax.Call).Func.(*syntax.Attr)
	if !ok || f.isNamespace(method.X) {
		return f.lambda(wrapper)
	}
	return f.withCopies([]ir.Expr{f.expr(method.X)}, f.typeOf(wrapper), func(inner *function, copies []ir.Expr) ir.Expr {
		f.standIns[method.X] = copies[0]
		return inner.lambda(wrapper)
	})
}

// classValue gives a class as a value.
func (f *function) classValue(object types.Object, e syntax.Expr) ir.Expr {
	t, ok := types.TypeOf(object).(*types.ClassType)
	if !ok {
		t, ok = f.typeOf(e).(*types.ClassType)
	}
	if !ok || types.ClassOf(t.Of) == nil {
		return f.cannot("%s as a value", e.Where().Text())
	}
	class := types.ClassOf(t.Of)
	f.reach(class)
	return &ir.ClassRef{Typed: f.typed(types.Any), Class: class}
}

// isNamespace reports whether e names a module or a class, so that it has no value to compute.
func (f *function) isNamespace(e syntax.Expr) bool {
	if index, ok := e.(*syntax.Index); ok {
		return f.typeOf(e).Kind() == types.ClassKind && f.isNamespace(index.X)
	}
	name := nameOf(e)
	if name == nil {
		return false
	}
	switch f.info.Uses[name].(type) {
	case *types.Module, *types.Class, *types.Alias:
		return true
	case nil:
		return isName(e) && f.typeOf(e).Kind() == types.ClassKind
	}
	return f.typeOf(e).Kind() == types.ClassKind && f.info.Uses[name] == types.Object(f.implicit.Self)
}

// classNamed returns the type that e names, or nil if e is anything else.
func (f *function) classNamed(e syntax.Expr) types.Type {
	if t, ok := f.typeOf(e).(*types.ClassType); ok && f.isNamespace(e) {
		return t.Of
	}
	return nil
}

func (f *function) is(x ir.Expr, t types.Type) ir.Expr {
	return &ir.Is{Typed: f.typed(types.Bool), X: x, Test: t}
}

// isAny tests x against each member of t.
func (f *function) isAny(x ir.Expr, t types.Type) ir.Expr {
	return f.seq(func() ir.Expr {
		x, test := f.hold(x), f.boolean(false)
		for _, member := range types.Members(t) {
			if member.Kind() == types.AnyKind {
				return f.boolean(true)
			}
			if class := types.ClassOf(member); class != nil {
				f.reach(class)
			}
			test = f.or(test, f.is(x, member))
		}
		return test
	})
}

// isInstance tests x against a class, a union or a tuple of them.
func (f *function) isInstance(x ir.Expr, kind syntax.Expr) ir.Expr {
	if t := f.testedType(kind); t != nil {
		return f.isAny(x, t)
	}
	if f.space == syntax.Client {
		return f.intrinsic("instance_of", types.Bool, f.convert(x, types.Any), f.convert(f.expr(kind), types.Any))
	}
	defer f.moveTo(kind)()
	return f.cannot("testing against a class that is computed")
}

// testedType returns the union of the types that e names, or nil if it is computed.
func (f *function) testedType(e syntax.Expr) types.Type {
	var parts []syntax.Expr
	switch e := e.(type) {
	case *syntax.NoneLit:
		return types.None
	case *syntax.TupleLit:
		parts = e.Items
	case *syntax.Binary:
		parts = []syntax.Expr{e.X, e.Y}
	default:
		return f.classNamed(e)
	}
	members := make([]types.Type, len(parts))
	for i, part := range parts {
		if members[i] = f.testedType(part); members[i] == nil {
			return nil
		}
	}
	return types.NewUnion(members...)
}
