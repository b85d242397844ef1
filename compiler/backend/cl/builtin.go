package cl

import (
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"sync"

	"rules_jac/compiler/ir"
	runtime "rules_jac/compiler/runtime/cl"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
)

// inline is a built-in that JavaScript has itself: a property or a method of the first argument,
// a function, a value, or with none of them the first argument.
type inline struct {
	property, method, function, value string
	pure                              bool
}

func property(name string) inline { return inline{property: name, pure: true} }
func query(name string) inline    { return inline{method: name, pure: true} }
func mutation(name string) inline { return inline{method: name} }
func global(name string) inline   { return inline{function: name, pure: true} }

var inlined = map[string]inline{
	"list.len": property("length"), "list.add": query("concat"), "list.copy": query("slice"),
	"list.append": mutation("push"), "list.reverse": mutation("reverse"),
	"tuple.len": property("length"), "bytes.len": property("length"),
	"set.len": property("size"), "set.contains": query("has"),
	"set.add": mutation("add"), "set.discard": mutation("delete"), "set.clear": mutation("clear"),
	"frozenset.len": property("size"), "frozenset.contains": query("has"), "frozenset.copy": {pure: true},
	"str.add": query("concat"), "str.contains": query("includes"), "str.lower": query("toLowerCase"), "str.upper": query("toUpperCase"),
	"range.start": property("start"), "range.stop": property("stop"), "range.step": property("step"),
	"range.len": query("__len__"), "range.contains": query("__contains__"), "range.getitem": query("__getitem__"),
	"enum_name": property("name"), "enum_ordinal": property("ordinal"), "Walker.reports": property("reports"),
	"abs": global("Math.abs"), "abs.float": global("Math.abs"), "math.fabs": global("Math.abs"),
	"math.isnan": global("Number.isNaN"), "math.isfinite": global("Number.isFinite"),
	"int.is_integer": global("Number.isInteger"), "float.is_integer": global("Number.isInteger"),
	"int.conjugate": {pure: true}, "float.conjugate": {pure: true},
	"math.floor.int": {pure: true}, "math.ceil.int": {pure: true}, "math.trunc.int": {pure: true},
	"math.inf": {value: "Infinity", pure: true}, "math.nan": {value: "NaN", pure: true},
}

func (i inline) write(args []code) code {
	switch {
	case i.property != "":
		return args[0].member(i.property)
	case i.method != "":
		return args[0].member(i.method).call(args[1:]...)
	case i.function != "":
		return atom(i.function).call(args...)
	case i.value != "":
		return atom(i.value)
	}
	return args[0]
}

// export is the signature of something in the runtime.
type export struct{ params, defaults []string }

var exportPattern = regexp.MustCompile(`^export (?:function\*?|const|class) (\w+)(?:\((.*)\) \{)?`)

// exports reads the runtime's signatures from its source, which is their one definition.
var exports = sync.OnceValue(func() map[string]*export {
	all := map[string]*export{}
	names, _ := fs.Glob(runtime.Files, "core/*.js")
	for _, name := range names {
		source, _ := runtime.Files.ReadFile(name)
		for line := range strings.Lines(string(source)) {
			if !strings.HasPrefix(line, "export ") {
				continue
			}
			if match := exportPattern.FindStringSubmatch(line); match != nil {
				all[match[1]] = parseExport(match[2])
			}
		}
	}
	return all
})

func parseExport(params string) *export {
	e := &export{}
	for param := range strings.SplitSeq(params, ", ") {
		name, value, _ := strings.Cut(param, " = ")
		e.params, e.defaults = append(e.params, name), append(e.defaults, value)
	}
	return e
}

// runtimeName is the export that implements a built-in.
func runtimeName(fn *types.Func) string { return strings.ReplaceAll(fn.Intrinsic, ".", "_") }

// described returns the parameter that is given the type of the one at index, or -1.
func (e *export) described(index int) int {
	if index >= len(e.params) {
		return -1
	}
	return slices.Index(e.params, e.params[index]+"Type")
}

// trimmed leaves out the last arguments where that makes no difference.
func (e *export) trimmed(args []code) []code {
	for n := len(args) - 1; n > 0; n-- {
		fallback := "null"
		if n < len(e.defaults) && e.defaults[n] != "" {
			fallback = e.defaults[n]
		}
		if args[n].text != fallback {
			break
		}
		args = args[:n]
	}
	return args
}

func (f *function) builtin(e *ir.Builtin) code {
	name := e.Func.Intrinsic
	if form, ok := inlined[name]; ok {
		return form.write(f.exprs(e.Args))
	}
	if name == "text" {
		return f.textOf(e.Args[0])
	}
	if line := wholeLine(e); line != nil {
		return f.core("print").call(f.template(line))
	}
	signature := exports()[runtimeName(e.Func)]
	if signature == nil {
		return f.unsupported(e, "%s", strings.TrimSuffix(name, ".binary"))
	}
	return f.core(runtimeName(e.Func)).call(signature.trimmed(f.builtinArguments(e, signature))...)
}

func (f *function) builtinArguments(e *ir.Builtin, signature *export) []code {
	args := slices.Repeat([]code{null}, max(len(e.Args), len(signature.params)))
	used := len(e.Args)
	for i, arg := range e.Args {
		if at := signature.described(i); at >= 0 {
			args[i], args[at] = f.described(arg)
			used = max(used, at+1)
		} else {
			args[i] = f.expr(arg)
		}
	}
	return args[:used]
}

// wholeLine returns the parts of the line that e writes, without its end, or nil if e does something else.
func wholeLine(e *ir.Builtin) []ir.Expr {
	if e.Func.Intrinsic != "write_out" {
		return nil
	}
	parts := e.Args
	if concat, ok := parts[0].(*ir.Concat); ok {
		parts = concat.Parts
	}
	last := len(parts) - 1
	text, _ := constantText(parts[last])
	text, ends := strings.CutSuffix(text, "\n")
	if !ends {
		return nil
	}
	if text == "" && last > 0 {
		return parts[:last]
	}
	return append(parts[:last:last], &ir.Const{Typed: ir.TypedAt(e, types.Str), Value: text})
}

// borrowed names the runtime's functions for the methods that typed code does not need it for.
var borrowed = map[string]string{
	"dict.keys": "keysOf", "dict.values": "dictValueList", "dict.items": "dictItemList",
	"dict.get": "dict_get_or", "dict.pop": "dictPopOr", "list.sort": "", "str.format": "formatWith",
}

// pythonMethods lists, by class, the built-in methods that an untyped value may mean by a name.
func (u *unit) pythonMethods(name string) []code {
	var entries []code
	for _, class := range []string{"str", "list", "dict", "set"} {
		method, ok := builtins.Class(class).Own(name).(*types.Func)
		if !ok || method.Static {
			continue
		}
		helper, special := borrowed[method.Intrinsic]
		form, isInline := inlined[method.Intrinsic]
		switch {
		case special && helper == "", isInline && form.method == name:
		case special:
			entries = append(entries, entry(class, u.core(helper)))
		case isInline:
			params := []code{atom("x"), atom("y")}[:1+len(method.Sig.Params)]
			entries = append(entries, entry(class, arrow(joined(params), form.write(params))))
		default:
			entries = append(entries, entry(class, u.core(runtimeName(method))))
		}
	}
	return entries
}
