package bindgen

import (
	"fmt"
	"strings"

	"rules_jac/compiler/abi"
)

// codec writes the methods that put a value into a handle and take one out.
func (g *golang) codec(t *abi.Type) {
	if t.Kind == abi.Enum || t.Error != "" {
		return
	}
	method := func(head string, write func(*abi.Type)) {
		g.line("\nfunc (j *jacCall) %s {", head)
		g.indented(func() { write(t) })
		g.line("}")
	}
	if t.Present().Kind != abi.Iterator {
		method(fmt.Sprintf("put%s(value %s) unsafe.Pointer", t.Name, g.spell(t)), g.putBody)
	}
	method(fmt.Sprintf("take%s(raw unsafe.Pointer) %s", t.Name, g.spell(t)), g.takeBody)
	if t.Kind == abi.Callback {
		g.callbackEntry(t)
	}
}

// lines adds several lines, whose own indentation is with tabs.
func (g *golang) lines(format string, args ...any) {
	for line := range strings.SplitSeq(fmt.Sprintf(format, args...), "\n") {
		g.verbatim(line)
	}
}

func (g *golang) putBody(t *abi.Type) {
	const fill = "raw := %s\nfor %s := range value {\n\t%s\n\tj.check()\n}\nreturn raw"
	made := func(args ...string) string { return cgoCall(t.Op("new"), args...) }
	switch t.Kind {
	case abi.Object:
		g.lines("if value == nil {\n\treturn j.lend(nil)\n}\nreturn j.lend(value.jacReference)")
	case abi.Nullable:
		g.lines("if value == nil {\n\treturn nil\n}\nreturn %s", put(t.Parts[0], either(hasNil(t.Parts[0]), "value", "*value")))
	case abi.Optional:
		g.lines("if value == nil {\n\treturn nil\n}\nreturn %s", made(put(t.Parts[0], "*value")))
	case abi.Bytes, abi.Array:
		g.lines("return %s", made("unsafe.Pointer(unsafe.SliceData(value))", "C.int64_t(len(value))"))
	case abi.List:
		g.lines(fill, made(), "_, item", cgoCall(t.Op("append"), "raw", put(t.Parts[0], "item")))
	case abi.Dict:
		g.lines(fill, made(), "key, item", cgoCall(t.Op("set"), "raw", put(t.Parts[0], "key"), put(t.Parts[1], "item")))
	case abi.Set:
		list := t.Op("keys").Result
		g.lines("var items %s\nfor item := range value {\n\titems = append(items, item)\n}\nreturn %s", g.spell(list), made(put(list, "items")))
	case abi.Tuple:
		g.lines("return %s", made(joinedAt(t.Parts, func(i int, part *abi.Type) string { return put(part, fmt.Sprint("value.V", i)) })))
	case abi.Callback:
		g.lines("return %s", made("C."+g.entry(t), "C.uintptr_t(cgo.NewHandle(value))", "C."+g.ownPrefix()+"_go_drop"))
	}
}

func (g *golang) takeBody(t *abi.Type) {
	const absent = "if raw == nil {\n\treturn nil\n}\n"
	read := func(op string) string { return g.fetch(t.Op(op), "raw") }
	switch spelling := g.spell(t); t.Kind {
	case abi.Object:
		g.lines("value := new(%s)\nvalue.jacReference = jacKeep(raw)\nreturn value", g.names[t])
	case abi.Nullable:
		g.lines(absent+"value := %s\nreturn %svalue", g.take(t.Parts[0], "raw"), when(!hasNil(t.Parts[0]), "&"))
	case abi.Optional:
		g.lines(absent+"value := %s\nreturn &value", read("value"))
	case abi.Bytes, abi.Array:
		g.lines("value := make(%s, %s)\ncopy(value, unsafe.Slice((*%s)(C.%s(raw)), len(value)))\nreturn value",
			spelling, read("length"), g.spell(t.Parts[0]), t.Op("data").Symbol)
	case abi.List:
		g.lines("value := make(%s, %s)\nfor i := range value {\n\tvalue[i] = %s\n}\nreturn value", spelling, read("length"), g.fetch(t.Op("get"), "raw", "C.int64_t(i)"))
	case abi.Dict:
		g.lines("value, items := %s{}, %s\nfor i, key := range %s {\n\tvalue[key] = items[i]\n}\nreturn value", spelling, read("values"), read("keys"))
	case abi.Set:
		g.lines("value := %s{}\nfor _, key := range %s {\n\tvalue[key] = struct{}{}\n}\nreturn value", spelling, read("keys"))
	case abi.Tuple:
		g.lines("return %s{%s}", spelling, joined(t.Ops[1:], func(op *abi.Function) string { return read(op.Name) }))
	case abi.Iterator:
		g.lines("return jacSequence(jacKeep(raw), func(j *jacCall, raw unsafe.Pointer) *%s {\n\tif !%s {\n\t\treturn nil\n\t}\n\titem := %s\n\treturn &item\n})",
			g.spell(t.Parts[0]), read("next"), read("item"))
	case abi.Callback:
		g.line("kept := jacKeep(raw)")
		g.function("return func", t.Op("call"), t.Op("call").Params[1:], "j.lend(kept)")
	}
}

// callbackEntry writes the C function through which the library calls a Go function.
func (g *golang) callbackEntry(t *abi.Type) {
	params := joinedAt(t.Parts, func(i int, part *abi.Type) string { return fmt.Sprintf("raw%d %s", i, cgoType(part)) })
	args := joinedAt(t.Parts, func(i int, part *abi.Type) string { return g.take(part, fmt.Sprint("raw", i)) })
	call := fmt.Sprintf("cgo.Handle(context).Value().(%s)(%s)", g.spell(t), args)
	head := fmt.Sprintf("\n//export %s\nfunc %[1]s(%s)", g.entry(t), strings.TrimSuffix("context C.uintptr_t, "+params, ", "))
	if t.Result.Kind == abi.None {
		g.lines("%s {\n\tjacServe(func(j *jacCall) error {\n\t\treturn %s\n\t})\n}", head, call)
		return
	}
	result := put(t.Result, "value")
	if t.Result.IsCounted() {
		result = "jacRetained(" + result + ")"
	}
	g.lines("%s (result %s) {\n\tjacServe(func(j *jacCall) error {\n\t\tvalue, err := %s", head, cgoType(t.Result), call)
	g.lines("\t\tif err == nil {\n\t\t\tresult = %s\n\t\t}\n\t\treturn err\n\t})\n\treturn result\n}", result)
}
