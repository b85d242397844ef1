package cl

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

func (f *function) exprs(list []ir.Expr) []code {
	codes := make([]code, len(list))
	for i, e := range list {
		codes[i] = f.expr(e)
	}
	return codes
}

func (f *function) expr(e ir.Expr) code {
	switch e := e.(type) {
	case *ir.Const:
		return f.literal(e, e.Value)
	case *ir.LocalRef:
		if isPythonOperation(e) {
			return f.core("unbox").call(f.local(e.Var))
		}
		if f.changing[e.Var] {
			return f.cell(e.Var).member("value")
		}
		return f.local(e.Var)
	case *ir.EnumRef:
		return f.symbol(e.Member)
	case *ir.ClassRef:
		return f.unit.class(e.Class)
	case *ir.ForeignRef:
		return f.foreign(e)
	case *ir.Convert:
		return f.convert(e)
	case *ir.Cond:
		return conditional(f.test(e.If), f.expr(e.Then), f.expr(e.Else))
	case *ir.Spread:
		return spread(f.expr(e.X))
	}
	result := f.operation(e)
	result.text = f.mark(e) + result.text
	return result
}

// operation writes the expressions that a stack trace may point at.
func (f *function) operation(e ir.Expr) code {
	switch e := e.(type) {
	case *ir.GlobalRef:
		if ir.OnServer(e.Var) {
			return f.serverOnly(e, &e.Var.Decl)
		}
		if f.unsure[e.Var] {
			return f.core("bound").call(f.symbol(e.Var), quoted(e.Var.Name))
		}
		return f.symbol(e.Var)
	case *ir.FuncRef:
		if ir.OnServer(e.Func) {
			return f.unsupported(e, "the server function %s as a value; call it in an async function", e.Func.Name)
		}
		if isComponent(e.Func) {
			return f.componentValue(f.symbol(e.Func), e.Func)
		}
		return f.symbol(e.Func)
	case *ir.Closure:
		return f.closure(e.Func)
	case *ir.IsMain:
		return infix(f.core("mainModule").call(), "===", quoted(f.source.Symbol.Name))
	case *ir.Field:
		if f.mayBeUnset(e.Var) {
			return f.core("field").call(f.expr(e.X), quoted(memberName(e.Var.Name)))
		}
		return f.expr(e.X).member(memberName(e.Var.Name))
	case *ir.Item:
		return f.item(e)
	case *ir.TupleItem:
		return f.expr(e.X).index(integer(int64(e.Index)))
	case *ir.DynamicMember:
		return f.expr(e.X).member(e.Name)
	case *ir.Unary:
		return f.unary(e)
	case *ir.Binary:
		return f.binary(e)
	case *ir.Compare:
		return f.compare(e, e.Op)
	case *ir.Truth:
		return f.truth(e.X, true)
	case *ir.Is:
		return f.is(e)
	case *ir.Concat:
		return f.template(e.Parts)
	case *ir.Make:
		return f.container(e, f.expr)
	case *ir.Await:
		if inner, twice := e.X.(*ir.Await); twice {
			return f.expr(inner)
		}
		return prefix("await ", f.expr(e.X))
	case *ir.Yield:
		return f.yield(e)
	case *ir.Element:
		return f.element(e)
	}
	return f.call(e)
}

const largestExactInt = 1 << 53

func (u *unit) literal(at diag.Located, value any) code {
	switch value := value.(type) {
	case nil:
		return null
	case bool:
		return atom(strconv.FormatBool(value))
	case int64:
		if value > largestExactInt || value < -largestExactInt {
			return u.unsupported(at, "ints beyond 2**53")
		}
		return integer(value)
	case float64:
		return float(value)
	case string:
		return quoted(value)
	case []byte:
		chars := make([]rune, len(value))
		for i, b := range value {
			chars[i] = rune(b)
		}
		return u.core("bytesOf").call(quoted(string(chars)))
	}
	panic(fmt.Sprintf("the client backend met a constant of type %T", value))
}

func (f *function) item(e *ir.Item) code {
	x, key := f.expr(e.X), f.expr(e.Key)
	switch e.X.Type().Kind() {
	case types.ListKind, types.SequenceKind:
		return f.core("item").call(x, key)
	case types.StrKind:
		return f.core("char").call(x, key)
	case types.BytesKind:
		return f.core("byte").call(x, key)
	case types.DictKind:
		return f.core("dictItem").call(withoutTrailingNulls([]code{x, key, f.floatsOf(e.Key)})...)
	}
	return f.core("anyItem").call(x, key)
}

func withoutTrailingNulls(args []code) []code {
	for len(args) > 0 && args[len(args)-1] == null {
		args = args[:len(args)-1]
	}
	return args
}

func (f *function) yield(e *ir.Yield) code {
	switch {
	case e.X == nil:
		return code{"yield null", levelAssign}
	case e.From:
		return code{"yield* " + f.core("items").call(f.expr(e.X)).text, levelAssign}
	}
	return code{"yield " + f.expr(e.X).text, levelAssign}
}

func constantText(e ir.Expr) (string, bool) { return ir.ConstantOf[string](widened(e)) }

// template joins strs.
func (f *function) template(parts []ir.Expr) code {
	if len(parts) == 1 {
		return f.expr(parts[0])
	}
	var out strings.Builder
	for _, part := range parts {
		if text, ok := constantText(part); ok {
			out.WriteString(escaped(text, "`$"))
			continue
		}
		if call, ok := part.(*ir.Builtin); ok && call.Func.Intrinsic == "text" && types.IsInteger(call.Args[0].Type()) {
			part = call.Args[0]
		}
		out.WriteString("${" + f.expr(part).text + "}")
	}
	return atom("`" + out.String() + "`")
}

// container writes a Make whose items write writes.
func (f *function) container(e *ir.Make, write func(ir.Expr) code) code {
	if e.T.Kind() == types.DictKind {
		return f.dict(e, hasPlainKeys(e), write)
	}
	var items []code
	for _, item := range e.Items {
		items = append(items, write(item))
	}
	switch kind := e.T.Kind(); {
	case kind == types.ListKind:
		return array(items...)
	case kind == types.FrozenSetKind:
		return f.core("frozenset_new").call(array(items...))
	case kind != types.SetKind:
		return f.core("tuple").call(array(items...))
	case len(items) == 0:
		return f.core("HashSet").construct()
	case len(items) > 2 && !slices.ContainsFunc(e.Items, isComputed):
		return f.core("constantSet").call(array(items...))
	}
	return f.core("HashSet").construct(array(items...))
}

// isComputed reports whether CPython would leave e to run time.
func isComputed(e ir.Expr) bool {
	return has(e, func(node any) bool {
		switch node := node.(type) {
		case *ir.Eval, *ir.Const, *ir.Convert, *ir.Unary, *ir.Binary:
			return false
		case *ir.Make:
			return node.T.Kind() != types.TupleKind
		}
		return true
	})
}

// hasPlainKeys reports whether a new dict is a plain object: its keys are strs, or untyped and not
// a mixture in which 1 and "1" could meet.
func hasPlainKeys(e *ir.Make) bool {
	key := types.Arg(e.T, 0)
	if !types.IsDynamic(key) {
		return key.Kind() == types.StrKind || key.Kind() == types.NeverKind
	}
	hasText, hasNumber := false, false
	for i := 0; i < len(e.Items); i += 2 {
		t := widened(e.Items[i]).Type()
		hasText, hasNumber = hasText || t == types.Str, hasNumber || types.IsNumber(t)
	}
	return !hasText || !hasNumber
}

func (f *function) dict(e *ir.Make, plainObject bool, write func(ir.Expr) code) code {
	var entries, pairs []code
	for pair := range slices.Chunk(e.Items, 2) {
		key, value := f.expr(pair[0]), write(pair[1])
		pairs = append(pairs, array(key, value))
		// JavaScript would move a key that looks like an index to the front.
		if name, ok := constantText(pair[0]); ok && (name == "" || strings.Trim(name, "0123456789") != "") {
			entries = append(entries, entry(name, value))
		}
	}
	switch {
	case !plainObject && len(pairs) == 0:
		return f.core("HashMap").construct()
	case !plainObject:
		return f.core("HashMap").construct(array(pairs...))
	case len(entries) == len(pairs):
		return object(entries...)
	}
	return f.core("dictOf").call(array(pairs...))
}

// handedOver writes a value that JavaScript code receives. A dict that is made on the spot is then
// a plain object whatever its keys are.
func (f *function) handedOver(e ir.Expr) code {
	switch inner := widened(e).(type) {
	case *ir.Make:
		if inner.T.Kind() == types.DictKind {
			return f.dict(inner, true, f.handedOver)
		}
		return f.container(inner, f.handedOver)
	case *ir.FuncRef:
		if isComponent(inner.Func) && !ir.OnServer(inner.Func) {
			return f.symbol(inner.Func)
		}
	case *ir.Const:
		return f.expr(inner)
	}
	if inner := widened(e); hasBoxesInside(inner.Type()) {
		return f.core("unmarked").call(f.expr(inner))
	}
	return f.converted(f.expr(e), e.Type(), types.Any)
}
