package lower

import (
	"slices"
	"strings"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// builtinCall is a call of a built-in, with its arguments still as syntax.
type builtinCall struct {
	*types.Call
	name     string      // the intrinsic's, without an overload's suffix
	receiver syntax.Expr // of a method
	result   types.Type
}

func builtinName(fn *types.Func) string {
	name := strings.Trim(fn.Name, "_")
	if fn.Class != nil {
		return fn.Class.Name + "." + name
	}
	return name
}

// builtinCallOf returns nil unless e calls a built-in that is always in scope.
func (u *unit) builtinCallOf(e syntax.Expr) *builtinCall {
	written, ok := e.(*syntax.Call)
	if !ok || isOptionalCall(written) {
		return nil
	}
	resolved := u.info.Calls[written]
	if resolved == nil || resolved.Func == nil || resolved.Func.Module != builtins.Universe() || resolved.Unbound {
		return nil
	}
	return u.asBuiltinCall(written, resolved)
}

func (u *unit) asBuiltinCall(written *syntax.Call, resolved *types.Call) *builtinCall {
	call := &builtinCall{Call: resolved, name: builtinName(resolved.Func), result: u.typeOf(written)}
	if attr, ok := written.Func.(*syntax.Attr); ok && resolved.Func.HasReceiver() {
		call.receiver = attr.X
	}
	return call
}

func (c *builtinCall) param(name string) int {
	return slices.IndexFunc(c.Sig.Params, func(p *types.Param) bool { return p.Name == name })
}

func (c *builtinCall) all(name string) []*syntax.Arg {
	if i := c.param(name); i >= 0 {
		return c.Args[i]
	}
	return nil
}

func (c *builtinCall) has(name string) bool        { return len(c.all(name)) > 0 }
func (c *builtinCall) one(name string) syntax.Expr { return c.all(name)[0].Value }

// spreads reports whether a starred argument fills a parameter that takes one value.
func (c *builtinCall) spreads() bool {
	for i, filled := range c.Args {
		if len(filled) > 0 && filled[0].Stars > 0 && !c.Sig.Params[i].Collects() {
			return !c.transposes()
		}
	}
	return false
}

// transposes reports whether the call is zip(*rows).
func (c *builtinCall) transposes() bool {
	return c.name == "zip" && len(c.Args) == 1 && c.Args[0][0].Stars == 1 && types.Arg(c.result, 0).Kind() == types.SequenceKind
}

// argument lowers the argument of a parameter, or its default, to the parameter's type.
func (f *function) argument(call *builtinCall, name string) ir.Expr {
	param := call.Sig.Params[call.param(name)]
	if !call.has(name) {
		return f.omitted(call.Func, param)
	}
	return f.convert(f.expr(call.one(name)), param.Type)
}

// expand lowers a call of a built-in that no runtime implements.
func (f *function) expand(call *builtinCall) ir.Expr {
	if call.spreads() {
		return f.cannot("a starred argument to %s", call.Func.Name)
	}
	if call.Unbound {
		return f.cannot("calling %s on its class", call.name)
	}
	if lazy := lazyBuiltin(call.name); lazy != nil {
		return f.inOwnFrame(call.result, func(inner *function) ir.Expr {
			return inner.iteratorFrom(lazy(inner, call), types.Arg(call.result, 0))
		})
	}
	switch call.name {
	case "print":
		return f.print(call)
	case "len":
		return f.lenCall(call.one("x"))
	case "any", "all", "sum", "min", "max", "sorted", "list.sort":
		return f.reduction(call)
	case "iter":
		if f.isLazy(call.one("items")) {
			return f.iterator(call.one("items"))
		}
		return f.iteratorOver(f.expr(call.one("items")))
	case "next":
		return f.next(call)
	case "divmod":
		a := f.hold(f.argument(call, "a"))
		b := f.hold(f.argument(call, "b"))
		return f.tuple(f.binary(syntax.FloorDiv, a, b), f.binary(syntax.Mod, a, b))
	case "pow":
		if call.has("mod") {
			return f.intrinsic("pow_mod", types.Int, f.argument(call, "base"), f.argument(call, "exp"), f.argument(call, "mod"))
		}
		return f.binary(syntax.Pow, f.expr(call.one("base")), f.expr(call.one("exp")))
	case "isinstance", "issubclass", "callable", "hasattr", "getattr", "setattr", "new":
		return f.reflection(call)
	}
	if call.Func.Class == builtins.Class("dict") {
		return f.dictMethod(call)
	}
	return f.conversion(call)
}

func (f *function) lenCall(e syntax.Expr) ir.Expr {
	if dict, _ := f.viewOf(e); dict != nil {
		e = dict
	}
	if class := f.classNamed(e); class != nil && class.Kind() == types.EnumKind {
		return f.integer(len(membersOf(class)))
	}
	return f.length(f.expr(e))
}

func (f *function) next(call *builtinCall) ir.Expr {
	result := f.ref(f.newTemp(call.Sig.Result))
	items := call.one("items")
	if f.typeOf(items).Kind() == types.ObjectKind && !call.has("default") {
		return f.method(f.expr(items), "__next__")
	}
	next := f.source(items).open(f)
	if call.has("default") {
		f.store(result, f.expr(call.one("default")))
	}
	f.block(func(keepDefault func()) {
		done := keepDefault
		if !call.has("default") {
			done = func() { f.raise("StopIteration") }
		}
		f.store(result, next(f, done))
	})
	return result
}

// conversion lowers a call of a built-in class.
func (f *function) conversion(call *builtinCall) ir.Expr {
	switch t := call.Sig.Result; call.name {
	case "int.new", "float.new":
		return f.argument(call, "x")
	case "str.new":
		if !call.has("x") {
			return f.str("")
		}
		return f.text(f.printable(call.one("x")))
	case "bool.new":
		if !call.has("x") {
			return f.boolean(false)
		}
		return f.condition(call.one("x"))
	case "range.new":
		start, stop, step := f.rangeBounds(call)
		return f.construct(t, []ir.Expr{start, stop, step})
	case "list.new", "set.new", "frozenset.new":
		if !call.has("items") {
			return f.make(t)
		}
		if types.Identical(f.typeOf(call.one("items")), t) {
			return f.method(f.expr(call.one("items")), "copy")
		}
		return f.gather(t, f.source(call.one("items")))
	}
	return f.cannot("%s", call.Func.Name)
}

func (f *function) dictMethod(call *builtinCall) ir.Expr {
	switch t := call.Sig.Result; call.name {
	case "dict.new":
		return f.fillDict(f.copy(f.make(t)), call)
	case "dict.update":
		f.fillDict(f.hold(f.expr(call.receiver)), call)
		return f.none()
	case "dict.fromkeys":
		keys := f.hold(f.listFrom(call.one("keys")))
		value := f.none()
		if call.has("value") {
			value = f.hold(f.expr(call.one("value")))
		}
		return f.gather(t, mapped(f.itemsOf(keys), nil, func(f *function, key ir.Expr) ir.Expr { return f.tuple(key, value) }))
	case "dict.get", "dict.pop":
		dict := f.hold(f.expr(call.receiver))
		key := f.hold(f.expr(call.one("key")))
		fallback := f.hold(f.expr(call.one("default")))
		found := f.itemPlace(dict, key).get()
		if call.name == "dict.pop" {
			found = f.method(dict, "pop", key)
		}
		return f.choose(t, f.contains(dict, key), found, fallback)
	}
	f.unsupported(f.at, "keeping the %s() of a dict", call.Func.Name).Help = "copy them with list(…)"
	return f.refused()
}

// fillDict adds what the arguments of dict(…) or update(…) hold.
func (f *function) fillDict(dict ir.Expr, call *builtinCall) ir.Expr {
	for _, arg := range slices.Concat(call.Args...) {
		switch {
		case arg.Name != nil:
			f.add(dict, f.tuple(f.str(arg.Name.ID), f.expr(arg.Value)))
		case call.has("pairs"):
			f.addAll(dict, f.source(arg.Value))
		default:
			f.addAll(dict, f.dictView(f.asDict(f.expr(arg.Value)), "items"))
		}
	}
	return dict
}

// reflection lowers the built-ins that ask about types and members.
func (f *function) reflection(call *builtinCall) ir.Expr {
	switch call.name {
	case "isinstance":
		return f.isInstance(f.expr(call.one("x")), call.one("kind"))
	case "issubclass":
		class, bases := f.classNamed(call.one("x")), f.testedType(call.one("kind"))
		if class == nil || bases == nil {
			return f.cannot("issubclass on classes that are computed")
		}
		return f.boolean(slices.ContainsFunc(types.Members(bases), func(base types.Type) bool {
			return class == types.Bool && base == types.Int || types.IsSubclass(types.ClassOf(class), types.ClassOf(base))
		}))
	case "callable":
		return f.callable(call.one("x"))
	case "new":
		if class := f.classNamed(call.one("kind")); class != nil || f.space == syntax.Native {
			return f.cannot("new except with a JavaScript class")
		}
		return &ir.DynamicNew{Typed: f.typed(types.Any), Callee: f.convert(f.expr(call.one("kind")), types.Any), Args: f.boxed(f.dynamicArguments(call.all("args")))}
	}
	x := f.expr(call.one("x"))
	name, ok := ir.ConstantOf[string](f.expr(call.one("name")))
	switch {
	case !ok:
		return f.cannot("%s with a name that is computed", call.name)
	case call.name == "hasattr":
		return f.hasMember(x, name)
	case call.name == "setattr":
		f.memberPlace(f.hold(x), name).set(f.expr(call.one("value")))
		return f.none()
	case call.has("default"):
		return f.memberOr(x, name, f.expr(call.one("default")))
	}
	return f.memberPlace(x, name).get()
}

func (f *function) callable(e syntax.Expr) ir.Expr {
	if _, isFunc := f.info.Uses[nameOf(e)].(*types.Func); isFunc || f.classNamed(e) != nil {
		return f.boolean(true)
	}
	return f.eachMember(f.expr(e), func(x ir.Expr) ir.Expr {
		if types.IsDynamic(x.Type()) {
			return f.is(x, &types.Signature{Open: true, Result: types.Any})
		}
		return f.after(x, f.boolean(x.Type().Kind() == types.FuncKind || hasMethod(x.Type(), "__call__")))
	})
}
