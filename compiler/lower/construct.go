package lower

import (
	"maps"
	"slices"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// constructCall lowers a call of a class that has an __init__, or needs none.
func (f *function) constructCall(e *syntax.Call, call *types.Call) ir.Expr {
	var nothing ir.Expr
	args := f.arguments(e, call, &nothing)
	positional := 0
	for _, filled := range call.Args {
		if len(filled) > 0 && filled[0].Name == nil {
			positional++
		}
	}
	return f.initialised(call.Construct, call.Func, call.Sig, args, positional)
}

// construct calls the class of t with arguments by position.
func (f *function) construct(t types.Type, args []ir.Expr) ir.Expr {
	class := types.ClassOf(t)
	switch {
	case invalid(args...) || t.Kind() == types.InvalidKind:
		return f.refused()
	case types.IsFixed(t) && len(args) == 0:
		return f.convert(f.integer(0), t)
	case types.IsInteger(t) && types.IsFixed(t) && len(args) == 1 && !types.IsInteger(args[0].Type()):
		return f.convert(f.construct(types.Int, args), t)
	case types.IsFixed(t) && len(args) == 1:
		return f.convert(args[0], t)
	case t.Kind() == types.EnumKind && len(args) == 1:
		return f.enumByValue(t, args[0])
	case class == nil:
		return f.cannot("calling %s", t)
	}
	if constructor, ok := class.Lookup("__new__").(*types.Func); ok && isBuiltin(constructor) {
		constructor, sig := overloadFor(t, constructor, args)
		return f.invokeExactly(nil, constructor, sig, f.completed(constructor, sig, args))
	}
	return f.newObject(t, args...)
}

// holdsClasses reports whether every value of type t is a class that Jac declares.
func holdsClasses(t types.Type) bool {
	return !slices.ContainsFunc(types.Members(t), func(member types.Type) bool {
		class, ok := member.(*types.ClassType)
		return !ok || types.ClassOf(class.Of) == nil
	})
}

// constructHeld calls the class that a value of type t holds: one that t names, or a subclass that this module can name.
func (f *function) constructHeld(held ir.Expr, t types.Type, args []ir.Expr) ir.Expr {
	for i := range args {
		args[i] = f.hold(args[i])
	}
	held = f.convert(held, types.Any)
	made := types.Map(t, func(class types.Type) types.Type { return class.(*types.ClassType).Of })
	result := f.failure("TypeError", f.concat(f.str("cannot call "), f.text(held), f.str(" through this value")))
	for _, class := range f.classesWithin(made) {
		if _, init := types.Member(class, "__init__"); init != nil && !fits(init.(*types.Signature), args, accepts) {
			continue
		}
		same := f.relation(syntax.Is, held, &ir.ClassRef{Typed: f.typed(types.Any), Class: types.ClassOf(class)})
		result = f.choose(made, same, f.seq(func() ir.Expr { return f.construct(class, args) }), result)
	}
	return result
}

// classesWithin returns the members of t and those of their subclasses that are in scope.
func (f *function) classesWithin(t types.Type) []types.Type {
	found := slices.Clone(types.Members(t))
	for _, module := range []*types.Module{f.out.Symbol, builtins.Universe()} {
		for _, name := range slices.Sorted(maps.Keys(module.Scope)) {
			class, ok := module.Scope[name][0].(*types.Class)
			if ok && class.Kind == types.ObjectKind && types.Assignable(types.Bare(class), t) && (isBuiltin(class) || f.isHere(class)) &&
				!slices.ContainsFunc(found, func(other types.Type) bool { return types.ClassOf(other) == class }) {
				found = append(found, types.Bare(class))
			}
		}
	}
	return found
}

// newObject makes an object with arguments by position.
func (f *function) newObject(t types.Type, args ...ir.Expr) ir.Expr {
	return f.seq(func() ir.Expr {
		member, memberType := types.Member(t, "__init__")
		init, ok := member.(*types.Func)
		if !ok {
			return f.initialised(t, nil, nil, nil, 0)
		}
		sig := instantiated(memberType.(*types.Signature), args)
		return f.initialised(t, init, sig, f.completed(init, sig, args), min(len(args), len(sig.Params)))
	})
}

// initialised makes an object from one argument for each parameter of init, which may be nil.
// The first positional of them were given by position.
func (f *function) initialised(t types.Type, init *types.Func, sig *types.Signature, args []ir.Expr, positional int) ir.Expr {
	class := types.ClassOf(t)
	if !f.reach(class) || invalid(args...) {
		return f.refused()
	}
	if t.Kind() == types.StructKind {
		return &ir.New{Typed: f.typed(t), Args: args}
	}
	exception := builtins.Class("BaseException")
	needsArgs := init != nil && !isBuiltin(init) && types.IsSubclass(class, exception)
	defaulted := class.UnsetDefaults(init)
	if !needsArgs && len(defaulted) == 0 {
		if init != nil && !isBuiltin(init) {
			args = f.passed(init.Sig, args)
		}
		return &ir.New{Typed: f.typed(t), Init: init, Args: args}
	}
	for i := range args {
		args[i] = f.hold(args[i])
	}
	object := f.copy(&ir.New{Typed: f.typed(t)})
	if needsArgs {
		// An exception remembers its positional arguments whatever its __init__ does.
		f.eval(f.apply(object, exception.Lookup("__init__").(*types.Func), args[:positional]))
	}
	for _, field := range defaulted {
		f.memberPlace(object, field.Name).set(f.fieldDefaultValue(field))
	}
	if init != nil {
		f.eval(f.invokeExactly(object, init, sig, args))
	}
	return object
}
