package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// concat joins strs, merging constants and inner joins.
func (f *function) concat(parts ...ir.Expr) ir.Expr {
	var flat []ir.Expr
	var add func(ir.Expr)
	add = func(part ir.Expr) {
		if inner, ok := part.(*ir.Concat); ok {
			for _, p := range inner.Parts {
				add(p)
			}
			return
		}
		if text, ok := ir.ConstantOf[string](part); ok {
			if text == "" {
				return
			}
			if n := len(flat); n > 0 {
				if before, ok := ir.ConstantOf[string](flat[n-1]); ok {
					flat[n-1] = f.str(before + text)
					return
				}
			}
		}
		flat = append(flat, part)
	}
	for _, part := range parts {
		add(part)
	}
	switch len(flat) {
	case 0:
		return f.str("")
	case 1:
		return flat[0]
	}
	return &ir.Concat{Typed: f.typed(types.Str), Parts: flat}
}

// text is str(x).
func (f *function) text(x ir.Expr) ir.Expr {
	if x.Type().Kind() == types.StrKind {
		return x
	}
	return f.intrinsic("text", types.Str, x)
}

// printable lowers an expression that is only turned into text. A dict's view has no value, but it has a text.
func (f *function) printable(e syntax.Expr) ir.Expr {
	dict, view := f.viewOf(e)
	if dict == nil {
		return f.expr(e)
	}
	items := f.seq(func() ir.Expr { return f.listFrom(e) })
	return f.concat(f.str("dict_"+view+"("), f.text(items), f.str(")"))
}

func (f *function) fstring(e *syntax.FString) ir.Expr {
	parts := make([]ir.Expr, len(e.Parts))
	for i, part := range e.Parts {
		if field, ok := part.(*syntax.Interpolation); ok {
			parts[i] = f.interpolation(field)
		} else {
			parts[i] = f.str(part.(*syntax.StringLit).Value)
		}
	}
	return f.concat(parts...)
}

func (f *function) interpolation(e *syntax.Interpolation) ir.Expr {
	defer f.moveTo(e)()
	value := f.printable(e.Value)
	switch e.Conversion {
	case 'r':
		value = f.intrinsic("repr", types.Str, value)
	case 'a':
		value = f.intrinsic("ascii", types.Str, value)
	case 's':
		value = f.text(value)
	}
	spec := f.str("")
	if e.Spec != nil {
		spec = f.fstring(e.Spec)
	}
	switch {
	case hasMethod(value.Type(), "__format__"):
		return f.method(value, "__format__", spec)
	case e.Spec == nil:
		return f.text(value)
	}
	return f.intrinsic("format", types.Str, value, spec)
}

func (f *function) print(call *builtinCall) ir.Expr {
	// Every argument is evaluated before any is turned into text.
	args := call.all("values")
	values := make([]ir.Expr, len(args))
	settled := true
	for i, arg := range args {
		if arg.Stars == 0 {
			values[i] = f.printable(arg.Value)
		} else {
			values[i] = f.seq(func() ir.Expr { return f.listFrom(arg.Value) })
		}
		settled = settled && (values[i].Type().Kind() <= types.F64Kind && !types.IsDynamic(values[i].Type()) || i == len(args)-1)
	}
	if !settled || call.has("sep") || call.has("end") || call.has("file") {
		for i := range values {
			values[i] = f.hold(values[i])
		}
	}
	separator, end := f.hold(f.argument(call, "sep")), f.hold(f.argument(call, "end"))
	line := f.concat(f.joined(args, values, separator), end)

	write := func() { f.eval(f.intrinsic("write_out", types.None, line)) }
	flush := func() { f.eval(f.intrinsic("flush_out", types.None)) }
	if call.has("file") {
		file := f.hold(f.convert(f.expr(call.one("file")), builtinType("File")))
		write = func() { f.eval(f.method(file, "write", line)) }
		flush = func() { f.eval(f.method(file, "flush")) }
	}
	write()
	if call.has("flush") {
		f.when(f.condition(call.one("flush")), flush)
	}
	return f.none()
}

// joined puts separator between the texts of values; the value of a starred argument is a list of them.
func (f *function) joined(args []*syntax.Arg, values []ir.Expr, separator ir.Expr) ir.Expr {
	var parts []ir.Expr
	for i, value := range values {
		if args[i].Stars > 0 {
			return f.joinedSpread(args, values, separator)
		}
		if i > 0 {
			parts = append(parts, separator)
		}
		parts = append(parts, f.text(value))
	}
	return f.concat(parts...)
}

func (f *function) joinedSpread(args []*syntax.Arg, values []ir.Expr, separator ir.Expr) ir.Expr {
	texts := f.copy(f.make(builtins.ListOf(types.Str)))
	for i, value := range values {
		if args[i].Stars == 0 {
			f.add(texts, f.text(value))
			continue
		}
		f.itemsOf(value).each(f, func(item ir.Expr, _ *ir.Label) { f.add(texts, f.text(item)) })
	}
	return f.method(separator, "join", texts)
}
