package lower

import (
	"slices"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func isA(t types.Type, builtin string) bool {
	class := types.ClassOf(t)
	return class != nil && types.IsSubclass(class, builtins.Class(builtin))
}

// abilities returns a class's abilities in the order in which they run: those of its first base
// come first, and one that takes an inherited name takes its position too.
func abilities(class *types.Class) []*types.Func {
	var all []*types.Func
	if len(class.Bases) > 0 {
		all = abilities(class.Bases[0].Class)
	}
	for _, member := range class.Members {
		ability, ok := member.(*types.Func)
		if !ok || ability.Event == nil {
			continue
		}
		if i := slices.IndexFunc(all, func(other *types.Func) bool { return other.Name == ability.Name }); i >= 0 {
			all[i] = ability
		} else {
			all = append(all, ability)
		}
	}
	return all
}

// hooks builds the methods through which a runtime runs a class's abilities.
func (f *function) hooks(class *types.Class) []*ir.Func {
	group := func(exit, typed bool) []*types.Func {
		return slices.DeleteFunc(abilities(class), func(ability *types.Func) bool {
			return ability.Event.Exit != exit || (ability.Event.Trigger.Kind() != types.AnyKind) != typed
		})
	}
	groups := [][]*types.Func{
		append(group(false, false), group(false, true)...),
		append(group(true, true), group(true, false)...),
	}
	if isA(class.Self(), "Walker") {
		groups = [][]*types.Func{group(false, true), group(true, true), group(false, false), group(true, false)}
	}
	var hooks []*ir.Func
	for i, run := range groups {
		if len(run) > 0 {
			name := [...]string{"__on_entry__", "__on_exit__", "__on_start__", "__on_finish__"}[i]
			hooks = append(hooks, f.hook(class, name, run))
		}
	}
	return hooks
}

func (f *function) hook(class *types.Class, name string, run []*types.Func) *ir.Func {
	symbol := f.madeUpFunc(name, types.None, types.Any)
	symbol.Class = class
	return f.madeUpMethod(symbol, func(inner *function, self ir.Expr, params []ir.Expr) {
		other, walker := params[0], self
		if !isA(class.Self(), "Walker") {
			walker = other
		}
		for i, ability := range run {
			inner.when(inner.isAny(other, ability.Event.Trigger), func() {
				counterpart := inner.narrow(other, ability.Sig.Params[0].Type)
				inner.eval(inner.invokeExactly(self, ability, ability.Sig, []ir.Expr{counterpart}))
				if i < len(run)-1 {
					stopped := inner.intrinsic("walker_disengaged", types.Bool, inner.convert(walker, builtinType("Walker")))
					inner.when(stopped, func() { inner.returnValue(inner.none()) })
				}
			})
		}
	})
}

// bindCounterpart makes here or visitor the parameter of an ability.
func (f *function) bindCounterpart() {
	if f.fn.Symbol.Sig.Async {
		f.unsupported(f.at, "async abilities")
	}
	param := f.addParams()[0].(*ir.LocalRef).Var
	if counterpart := f.implicit.Counterpart; counterpart != nil {
		param.Name = counterpart.Name
		f.locals[counterpart] = param
	}
}

func (f *function) counterpart() ir.Expr {
	if f.implicit.Counterpart == nil {
		return f.cannot("this outside an ability")
	}
	return f.ref(f.local(f.implicit.Counterpart))
}

func (f *function) inWalker() bool {
	return f.implicit.Self != nil && isA(f.implicit.Self.Type, "Walker")
}

// walker gives the walker that the current ability is part of or is visited by.
func (f *function) walker() ir.Expr {
	if f.inWalker() {
		return f.convert(f.self(), builtinType("Walker"))
	}
	return f.convert(f.counterpart(), builtinType("Walker"))
}

// currentPlace is where an edge reference without an origin starts.
func (f *function) currentPlace() ir.Expr {
	if f.inWalker() {
		return f.counterpart()
	}
	return f.self()
}

func (f *function) typedBlock(s *syntax.TypedBlock) {
	f.when(f.isInstance(f.counterpart(), s.Type), f.blockOf(s.Body))
}

// places gives a place, a list of places or None as a list.
func (f *function) places(x ir.Expr) ir.Expr {
	list := builtins.ListOf(types.Any)
	return f.eachMember(x, func(x ir.Expr) ir.Expr {
		switch kind := x.Type().Kind(); {
		case kind == types.ListKind:
			return f.convert(x, list)
		case kind == types.NoneKind:
			return f.make(list)
		case !types.IsDynamic(x.Type()):
			return f.make(list, f.convert(x, types.Any))
		}
		x = f.hold(f.convert(x, types.Any))
		return f.choose(list, f.is(x, list), x, f.choose(list, f.is(x, types.None), f.make(list), f.make(list, x)))
	})
}

func (f *function) visit(s *syntax.Visit) {
	var places ir.Expr
	if ref, ok := s.Target.(*syntax.EdgeRef); ok && ref.Edges {
		places = f.seq(func() ir.Expr { return f.follow(ref, builtins.ListOf(types.Any), edgesAndNodes) })
	} else {
		places = f.places(f.expr(s.Target))
	}
	position := f.integer(-1)
	if s.At != nil {
		position = f.convert(f.expr(s.At), types.Int)
	}
	queued := f.intrinsic("walker_visit", types.Bool, f.walker(), places, position)
	if s.Else == nil {
		f.eval(queued)
	} else {
		f.when(f.not(queued), f.blockOf(s.Else))
	}
}

func (f *function) spawn(e *syntax.Spawn) ir.Expr {
	x := f.hold(f.expr(e.X))
	y := f.hold(f.expr(e.Y))
	if remote := f.remoteSpawn(x, y); remote != nil {
		return remote
	}
	start := func(walker, place ir.Expr) ir.Expr {
		return f.after(f.intrinsic("walker_spawn", types.None, f.convert(walker, builtinType("Walker")), f.places(place)), walker)
	}
	switch {
	case isA(x.Type(), "Walker"), types.IsDynamic(x.Type()) && !types.IsDynamic(y.Type()) && !isA(y.Type(), "Walker"):
		return start(x, y)
	case types.IsDynamic(x.Type()) && types.IsDynamic(y.Type()):
		return f.choose(types.Any, f.is(x, builtinType("Walker")), start(x, y), start(y, x))
	}
	return start(y, x)
}
