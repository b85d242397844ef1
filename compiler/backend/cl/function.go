package cl

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// nest is what a function shares with its closures.
type nest struct {
	*scopes
	names       map[*ir.Local]string
	cells       map[*ir.Local]string // through which state is changed
	taken       map[string]bool
	suffixes    suffixes
	temporaries int
}

// function is the state of writing one function.
type function struct {
	*unit
	fn   *ir.Func
	nest *nest

	class    *types.Class // whose instance "this" is; may be nil
	hasSuper bool         // JavaScript's super may be used
	floats   map[*types.TypeParam]code
	changing map[*ir.Local]bool // the state that it, or a function around it, assigns
	jumps    []*jump
}

func (u *unit) newFunction(fn *ir.Func) *function {
	f := &function{unit: u, fn: fn, floats: map[*types.TypeParam]code{}, changing: map[*ir.Local]bool{}}
	f.nest = &nest{scopes: findScopes(fn), names: map[*ir.Local]string{}, cells: map[*ir.Local]string{}, taken: map[string]bool{}, suffixes: suffixes{}}
	if fn.Self != nil {
		f.enterClass(fn.Symbol.Class)
		if use := f.nest.usages[fn.Self]; use == nil || use.writes == 0 && !use.bound {
			f.nest.names[fn.Self] = "this"
		}
	}
	return f
}

func (f *function) enterClass(class *types.Class) {
	f.class, f.hasSuper = class, true
	for _, base := range class.MRO() {
		for _, param := range base.TypeParams {
			f.floats[param] = atom("this.$types?." + typeKey(base, param))
		}
	}
}

// typeKey names a class's type argument in an instance.
func typeKey(class *types.Class, param *types.TypeParam) string { return class.Name + "_" + param.Name }

func (f *function) closure(fn *ir.Func) code {
	inner := *f
	inner.fn, inner.jumps = fn, nil
	inner.floats, inner.changing = maps.Clone(f.floats), maps.Clone(f.changing)
	if isComponent(fn.Symbol) {
		return f.componentValue(inner.value(), fn.Symbol)
	}
	return inner.value()
}

// isComponent reports whether a function takes its parameters as one object of props, as React
// passes them. One whose first parameter is named props gets that object as it is.
func isComponent(fn *types.Func) bool {
	initial, _ := utf8.DecodeRuneInString(fn.Name)
	params := fn.Sig.Params
	return unicode.IsUpper(initial) && fn.Class == nil && fn.Sig.Result.Kind() == types.AnyKind && !fn.Generator &&
		len(params) > 0 && params[0].Name != "props" &&
		!slices.ContainsFunc(params, func(p *types.Param) bool { return p.Kind == syntax.Variadic || p.Name == "" })
}

// componentValue lets a component be called by position through a variable.
func (u *unit) componentValue(value code, fn *types.Func) code {
	var names []code
	for _, param := range fn.Sig.Params {
		names = append(names, quoted(param.Name))
	}
	return u.core("component").call(value, array(names...))
}

// takesRest reports whether a signature ends with *args, which is then JavaScript's rest parameter.
func takesRest(sig *types.Signature) bool {
	return len(sig.Params) > 0 && sig.Params[len(sig.Params)-1].Kind == syntax.Variadic
}

// declaration writes a function or a method. The keyword is "function", "static", "get", "set" or empty.
func (f *function) declaration(keyword, name string) string {
	params, body := f.parts()
	head := name + "(" + params + ") "
	switch generates := f.generatesItself(); {
	case keyword == "function" && generates:
		head = "function* " + head
	case keyword == "function":
		head = "function " + head
	case generates:
		head = "*" + head
	}
	if f.isAsync() && f.fn.Symbol.Generator == f.generatesItself() {
		head = "async " + head
	}
	if keyword != "function" && keyword != "" {
		head = keyword + " " + head
	}
	return head + braced(body)
}

// value writes a function as an expression.
func (f *function) value() code {
	if f.fn.Symbol.Generator {
		f.hasSuper = false
		generator := code{f.declaration("function", ""), levelAssign}
		if f.class != nil {
			return generator.member("bind").call(atom("this"))
		}
		return generator
	}
	params, body := f.parts()
	result := code{"(" + params + ") => " + braced(body), levelAssign}
	if len(body) == 1 && len(f.fn.Body) == 1 && strings.HasPrefix(plain(body[0]), "return ") {
		result = arrow(params, atom(strings.TrimSuffix(strings.Replace(body[0], "return ", "", 1), ";")))
	}
	if f.isAsync() {
		result.text = "async " + result.text
	}
	return result
}

// isAsync is also true of a function that waits without saying so. Nobody waits for it in turn.
func (f *function) isAsync() bool { return f.fn.Symbol.Sig.Async || firstAwait(f.fn) != nil }

func firstAwait(fn *ir.Func) (found *ir.Await) {
	ir.Contains(fn.Body, func(node any) bool {
		if await, ok := node.(*ir.Await); ok && found == nil {
			found = await
		}
		return found != nil
	})
	return found
}

func returnsValue(node any) bool {
	stmt, ok := node.(*ir.Return)
	return ok && stmt.Value != nil && widened(stmt.Value).Type() != types.None
}

// generatesItself is false for a generator that must be an inner function: a generic one takes its
// type arguments when it is called, and an accessor cannot yield.
func (f *function) generatesItself() bool {
	symbol := f.fn.Symbol
	return symbol.Generator && len(symbol.Sig.TypeParams) == 0 && accessorOf(symbol) == ""
}

func (f *function) parts() (params string, body []string) {
	symbol := f.fn.Symbol
	if f.isAsync() && !symbol.Sig.Async && ir.Contains(f.fn.Body, returnsValue) {
		f.unsupported(firstAwait(f.fn), "waiting in a function that returns a value and is not async")
		f.diags[len(f.diags)-1].Help = "a call to the server waits too; in a component, do it in `async can with entry`"
	}
	params = f.parameters()
	var names []code
	for _, param := range symbol.Sig.TypeParams {
		f.floats[param] = atom(f.localName(param.Name))
		names = append(names, f.floats[param])
	}
	if len(names) > 0 {
		body = append(body, "const ["+joined(names)+"] = "+f.core("typeArguments").call().text+";")
	}
	if f.fn.Self != nil && f.nest.names[f.fn.Self] != "this" {
		body = append(body, "let "+f.local(f.fn.Self).text+" = this;")
	}
	if takesRest(symbol.Sig) {
		body = append(body, f.core("tuple").call(f.local(f.fn.Params[len(f.fn.Params)-1])).text+";")
	}
	if symbol.Generator == f.generatesItself() {
		return params, append(body, f.body()...)
	}
	f.hasSuper = false
	inner := "function* () " + braced(f.body())
	if f.isAsync() {
		inner = "async " + inner
	}
	return params, append(body, "return ("+inner+").call(this);")
}

func (f *function) body() []string {
	ir.Inspect(f.fn.Body, func(node any) bool {
		if assign, ok := node.(*ir.Assign); ok {
			if ref, ok := assign.Place.(*ir.LocalRef); ok && ref.Var.State {
				f.changing[ref.Var] = true
			}
		}
		return true
	})
	var names []code
	for _, v := range f.nest.hoisted[f.fn] {
		names = append(names, f.local(v))
	}
	stmts := f.fn.Body
	if n := len(stmts); n > 0 {
		if last, ok := stmts[n-1].(*ir.Return); ok && f.returnsNothing(last) {
			stmts = stmts[:n-1]
		}
	}
	if len(names) == 0 {
		return f.statements(stmts)
	}
	return append([]string{"let " + joined(names) + ";"}, f.statements(stmts)...)
}

// parameters writes the defaults too, which Jac callers fill in but React and other JavaScript do not.
func (f *function) parameters() string {
	symbol := f.fn.Symbol
	var list []code
	for i, param := range symbol.Sig.Params {
		name := f.local(f.fn.Params[i]).text
		rest := i == len(f.fn.Params)-1 && (takesRest(symbol.Sig) || isComponent(symbol) && param.Kind == syntax.Keywords)
		if rest {
			name = "..." + name
		} else if isComponent(symbol) && name != param.Name {
			name = param.Name + ": " + name
		}
		if value, ok := f.parameterDefault(param); ok && !rest {
			name += " = " + value.text
		}
		list = append(list, atom(name))
	}
	if isComponent(symbol) {
		return object(list...).text
	}
	return joined(list)
}

func (f *function) parameterDefault(param *types.Param) (code, bool) {
	symbol := f.fn.Symbol
	switch {
	case param.Kind == syntax.Keywords:
		return object(), true
	case param.Name == "ref" && symbol.Sig.Params[0].Name == "props": // where React keeps it
		return atom(f.local(f.fn.Params[0]).text + "?.ref"), true
	case param.Default == nil:
		return code{}, false
	case param.Default.Constant:
		return f.converted(f.literal(f.fn, param.Default.Value), param.Default.Type(), param.Type), true
	}
	name := symbol.Name + "." + param.Name
	if symbol.Synthetic {
		name = param.Name
	}
	switch computed := f.exports[exportName(symbol.DefaultDecl(name).Name)]; {
	case computed != nil && symbol.Synthetic:
		return f.symbol(computed).call(), true
	case computed != nil && !symbol.Local:
		return f.symbol(computed), true
	case isComponent(symbol):
		f.unsupported(f.fn, "a default that is not a constant in a component inside a function")
	}
	return code{}, false
}
