package bindgen

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"rules_jac/compiler/abi"
)

const goKeywords = `break case chan const continue default defer else fallthrough for func go goto if import interface map package
	range return select struct switch type var `

// A parameter must not hide what the body of a function uses.
var goParams = abi.NewNames(goKeywords, `C bool byte err error float32 float64 int8 int16 int32 int64 iter j jacChecked jacEnter nil o
	string uint8 uint16 uint32 uint64 unsafe _`)

// A class that others embed would hide a method that has its name.
var goMethods = abi.NewNames("Close Error Release String Unwrap")

// golang is the state of writing a Go package.
type golang struct {
	text
	*abi.Surface
	top   scope
	names map[*abi.Type]string
}

func generateGo(library Library) Files {
	g := &golang{text: text{step: "\t"}, Surface: library.Surface, top: newScope(nil, "C ErrClosed JacError")}
	name := abi.NewNames(goKeywords, "main").Escape(strings.ToLower(abi.Identifier(g.Name)))
	g.line("// %s\n", notice)
	g.doc(g.Root.Doc)
	g.line("package %s\n", name)
	g.preamble(library)
	g.line("import (\n\t\"errors\"\n\t\"fmt\"\n\t\"iter\"\n\t\"runtime\"\n\t\"runtime/cgo\"\n\t\"sync\"\n\t\"sync/atomic\"\n\t\"unsafe\"\n)\n")
	g.WriteString(fill(support("support.go.txt"), g.Surface, "JAC_PREFIX", g.ownPrefix()))
	g.names = claimTypes(g.Surface, g.top, goName)
	for _, t := range g.Types {
		if t.Extended && goMethods[g.names[t]] {
			g.names[t] = g.top.claim(g.names[t])
		}
		g.named(t)
	}
	g.module(g.Root)
	g.exceptions()
	for _, t := range g.Types {
		g.codec(t)
	}
	// The ending keeps a library called x_test or x_linux from meaning something to the go command.
	return Files{g.Name + ".jac.go": g.Bytes()}
}

// ownPrefix starts the C functions that the package defines.
func (g *golang) ownPrefix() string { return "jac_" + g.Prefix }

func (g *golang) preamble(library Library) {
	if g.line("/*"); !library.Linked {
		g.line("#cgo LDFLAGS: ${SRCDIR}/%s\n#cgo !windows LDFLAGS: -Wl,-rpath,${SRCDIR}", library.File)
	}
	g.line("#include <stdbool.h>\n#include <stdint.h>\n")
	g.plainPrototypes(g.Surface)
	g.line("void %s_go_drop(uintptr_t);", g.ownPrefix())
	for _, t := range g.Types {
		if t.Kind == abi.Callback {
			params := joined(t.Parts, func(part *abi.Type) string { return abi.SpellScalar(part.Scalar) })
			g.line("%s %s(%s);", abi.SpellScalar(t.Result.Scalar), g.entry(t), strings.TrimSuffix("uintptr_t, "+params, ", "))
		}
	}
	g.line("*/\nimport \"C\"\n")
}

func (g *golang) entry(t *abi.Type) string { return g.ownPrefix() + "_go_call" + t.Name }

// goName returns an exported name: WordCount for word_count, and MaxSize for MAX_SIZE.
func goName(name string) string {
	if name == strings.ToUpper(name) && strings.ContainsFunc(name[1:], unicode.IsUpper) {
		name = strings.ToLower(name)
	}
	if name = abi.Pascal(name); name == "" || !unicode.IsUpper([]rune(name)[0]) {
		return "X" + name
	}
	return name
}

func (g *golang) doc(doc string) {
	for _, line := range docLines(doc) {
		g.verbatim(strings.TrimSpace("// " + line))
	}
}

func (g *golang) spell(t *abi.Type) string {
	part := func(i int) string { return g.spell(t.Parts[i]) }
	switch t.Kind {
	case abi.Number:
		return [...]string{abi.Bool: "bool", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64", "float32", "float64"}[t.Scalar]
	case abi.Str:
		return "string"
	case abi.Enum:
		return g.names[t]
	case abi.Object:
		return "*" + g.names[t]
	case abi.Bytes:
		return "[]byte"
	case abi.Array, abi.List:
		return "[]" + part(0)
	case abi.Set:
		return "map[" + part(0) + "]struct{}"
	case abi.Dict:
		return "map[" + part(0) + "]" + part(1)
	case abi.Tuple:
		return t.Name
	case abi.Iterator:
		return "iter.Seq2[" + part(0) + ", error]"
	case abi.Callback:
		return "func(" + joined(t.Parts, g.spell) + ") " + g.results(t.Result, "", "")
	}
	if hasNil(t.Parts[0]) {
		return part(0)
	}
	return "*" + part(0)
}

// hasNil reports whether Go's nil can stand for None, as it is no value of the type.
func hasNil(t *abi.Type) bool {
	return t.Kind == abi.Object || t.Kind == abi.Callback || t.Kind == abi.Iterator
}

// results spells what a function returns, with names that end in a space, or none.
func (g *golang) results(t *abi.Type, name, errorName string) string {
	switch {
	case t.Kind != abi.None:
		return "(" + name + g.spell(t) + ", " + errorName + "error)"
	case errorName != "":
		return "(" + errorName + "error)"
	}
	return "error"
}

func cgoType(t *abi.Type) string {
	if t.Scalar == abi.Pointer {
		return "unsafe.Pointer"
	}
	return "C." + abi.SpellScalar(t.Scalar)
}

// put spells a Go value as a C value, which the call j holds.
func put(t *abi.Type, value string) string {
	switch {
	case t.Scalar != abi.Pointer:
		return cgoType(t) + "(" + value + ")"
	case t.Kind == abi.Str:
		return "j.putStr(" + value + ")"
	}
	return "j.put" + t.Name + "(" + value + ")"
}

// take spells a C value, which stays as it is, as a Go value.
func (g *golang) take(t *abi.Type, raw string) string {
	switch {
	case t.Scalar != abi.Pointer:
		return g.spell(t) + "(" + raw + ")"
	case t.Kind == abi.Str:
		return "j.takeStr(" + raw + ")"
	}
	return "j.take" + t.Name + "(" + raw + ")"
}

// cgoCall spells a call with C values. The call j holds its result.
func cgoCall(f *abi.Function, args ...string) string {
	call := "C." + f.Symbol + "(" + strings.Join(args, ", ") + ")"
	switch {
	case f.Result.Kind == abi.None:
		return call
	case f.Result.IsCounted():
		return "j.hold(jacChecked(j, " + call + "))"
	}
	return "jacChecked(j, " + call + ")"
}

func (g *golang) fetch(f *abi.Function, args ...string) string {
	return g.take(f.Result, cgoCall(f, args...))
}

// function writes a function or a method from its opening words on. first is the C value of a receiver, or "".
func (g *golang) function(opening string, f *abi.Function, params []*abi.Param, first string) {
	names := paramNames(params, goParams, func(name string) string { return camel(strings.ToLower(name[:1]) + name[1:]) })
	declared := joinedAt(params, func(i int, param *abi.Param) string { return names[i] + " " + g.spell(param.Type) })
	g.line("%s(%s) %s {", opening, declared, g.results(f.Result, "_ ", "err "))
	for i, param := range params {
		names[i] = put(param.Type, names[i])
	}
	if first != "" {
		names = slices.Insert(names, 0, first)
	}
	g.indented(func() {
		g.line("j := jacEnter()")
		g.line("defer j.leave(&err)")
		if f.Result.Kind == abi.None {
			g.line("%s", cgoCall(f, names...))
			g.line("j.check()")
			g.line("return nil")
		} else {
			g.line("return %s, nil", g.fetch(f, names...))
		}
	})
	g.line("}")
}

func (g *golang) topFunction(name string, f *abi.Function) {
	g.line("")
	g.doc(f.Doc)
	g.function("func "+g.top.claim(name), f, f.Params, "")
}

// module writes a module's functions, whose names start with its path.
func (g *golang) module(m *abi.Module) {
	path := abi.Pascal(strings.Join(m.Path, "."))
	for _, f := range m.Functions {
		g.topFunction(path+goName(f.Name), f)
	}
	for _, global := range m.Globals {
		g.topFunction(path+goName(global.Name), global.Get)
		g.topFunction("Set"+path+goName(global.Name), global.Set)
	}
	for _, inner := range m.Modules {
		g.module(inner)
	}
}

// structure declares a struct type, aligned as gofmt would. A field without a type is embedded.
func (g *golang) structure(name string, fields [][2]string) {
	width := 0
	for _, field := range fields {
		if field[1] != "" {
			width = max(width, len([]rune(field[0])))
		}
	}
	g.line("type %s struct {", name)
	for _, field := range fields {
		g.line("\t%s", strings.TrimSpace(fmt.Sprintf("%-*s %s", width, field[0], field[1])))
	}
	g.line("}")
}

// named declares an enum, a class or a tuple.
func (g *golang) named(t *abi.Type) {
	if t.Class != nil {
		g.line("")
		g.doc(t.Class.Doc)
	}
	switch {
	case t.Kind == abi.Enum:
		g.enum(t)
	case t.Error != "":
		g.exception(t)
	case t.Kind == abi.Object:
		g.class(t)
	case t.Kind == abi.Tuple:
		fields := make([][2]string, len(t.Parts))
		for i, part := range t.Parts {
			fields[i] = [2]string{fmt.Sprint("V", i), g.spell(part)}
		}
		g.line("\n// %s is a %s.", g.top.claim(t.Name), t.Jac)
		g.structure(t.Name, fields)
	}
}

func (g *golang) enum(t *abi.Type) {
	g.line("type %s int%d\n", g.names[t], 8*abi.SystemV.SizeOf(t.Scalar))
	for i, member := range t.Class.EnumMembers() {
		g.line("const %s %s = %d", g.top.claim(g.names[t]+goName(member.Name)), g.names[t], t.Values[i])
	}
}

// embedded returns what a class embeds, and a scope for its members.
func (g *golang) embedded(t *abi.Type, root, taken string) (string, scope) {
	names := newScope(nil, taken, root)
	for base := t.Base; base != nil; base = base.Base {
		names.claim(g.names[base])
	}
	if t.Base != nil {
		return g.names[t.Base], names
	}
	return root, names
}

func (g *golang) class(t *abi.Type) {
	base, names := g.embedded(t, "jacObject", "")
	if g.structure(g.names[t], [][2]string{{base}}); t.Constructor != nil {
		g.topFunction("New"+g.names[t], t.Constructor)
	}
	method := func(name string, f *abi.Function) {
		g.line("")
		g.doc(f.Doc)
		g.function(fmt.Sprintf("func (o *%s) %s", g.names[t], names.claim(name)), f, f.Arguments(), put(t, "o"))
	}
	for _, f := range t.Methods {
		if f.Role == abi.Method {
			method(goName(f.Name), f)
		} else {
			g.topFunction(g.names[t]+goName(f.Name), f)
		}
	}
	for _, field := range t.Fields {
		if method(goName(field.Name), field.Get); field.Set != nil {
			method("Set"+goName(field.Name), field.Set)
		}
	}
}

// exception declares an error type, and the method that reads one from a handle.
func (g *golang) exception(t *abi.Type) {
	base, names := g.embedded(t, "JacError", "Error Unwrap")
	fields, values := [][2]string{{base}}, "raised"
	if t.Base != nil {
		values = "j.read" + t.Base.Name + "(handle, raised)"
	}
	for _, field := range t.Fields {
		fields, values = append(fields, [2]string{names.claim(goName(field.Name)), g.spell(field.Type)}), values+", "+g.fetch(field.Get, "handle")
	}
	g.structure(g.names[t], fields)
	g.line("\n// Unwrap returns the error as its base class.\nfunc (e *%s) Unwrap() error { return &e.%s }", g.names[t], base)
	g.line("\nfunc (j *jacCall) read%s(handle unsafe.Pointer, raised JacError) %s {\n\treturn %[2]s{%s}\n}", t.Name, g.names[t], values)
}

func (g *golang) exceptions() {
	g.line("\nfunc (j *jacCall) exception(handle unsafe.Pointer, raised JacError) error {")
	for _, t := range g.Types {
		if t.Error != "" {
			g.line("\tif raised.Type == %q {\n\t\town := j.read%[1]s(handle, raised)\n\t\treturn &own\n\t}", t.Name)
		}
	}
	g.line("\treturn &raised\n}")
}
