package bindgen

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"rules_jac/compiler/abi"
)

const cRules = `A function borrows its arguments. Its caller owns a handle or a "char *" that it returns, and gives
that to JAC_release. Text is UTF-8. A function that raises returns zero; JAC_last_error tells why.
Any thread may call the library, which runs one call at a time.`

// cHeader is the state of writing a C header.
type cHeader struct {
	text
	*abi.Surface
	defined map[*abi.Type]bool
}

func generateC(library Library) Files {
	h := &cHeader{text: text{step: "    "}, Surface: library.Surface, defined: map[*abi.Type]bool{}}
	guard := "JAC_" + strings.ToUpper(abi.Identifier(h.Name+"_"+h.Prefix+h.Digest)) + "H"
	h.line("/* %s */", notice)
	h.blockComment(strings.Join(append(docLines(h.Root.Doc), "", fill(cRules, h.Surface)), "\n"))
	h.line("#ifndef %s\n#define %[1]s\n\n#include <stdbool.h>\n#include <stdint.h>\n", guard)
	h.macros()
	h.line("#ifdef __cplusplus\nextern \"C\" {\n#endif")
	for _, t := range h.Types {
		if t.Symbol != "" && t.Kind != abi.Code {
			h.once("declared", t, func() { h.declare(t) })
		}
	}
	for _, t := range h.Types {
		h.define(t)
	}
	for _, v := range h.Variables {
		h.line("")
		h.blockComment(v.Var.Doc)
		h.line("extern %s%s;", h.importMark(), exported(v.Symbol, v.Symbol, func(name string) string { return declarator(spellC(v.Type, false), name) }))
	}
	h.functions()
	h.line("\n#ifdef __cplusplus\n}\n#endif\n#endif")
	return Files{h.Name + ".h": h.Bytes()}
}

func (h *cHeader) importMark() string {
	if h.Static {
		return ""
	}
	return "JAC_IMPORT "
}

func (h *cHeader) macros() {
	if h.Variables != nil && !h.Static {
		h.line("#ifdef _WIN32\n#define JAC_IMPORT __declspec(dllimport)\n#else\n#define JAC_IMPORT\n#endif\n")
	}
	if h.Static || slices.ContainsFunc(h.Symbols(), func(symbol string) bool { return abi.CKeywords[symbol] }) {
		h.line("#ifdef __APPLE__\n#define JAC_SYMBOL(name) __asm__(\"_\" name)\n#else\n#define JAC_SYMBOL(name) __asm__(name)\n#endif\n")
	}
}

// exported declares a name that is linked by a symbol. One that is a keyword changes, in the source only.
func exported(name, symbol string, declare func(name string) string) string {
	if name = abi.EscapeC(name); name != symbol {
		return declare(name) + " JAC_SYMBOL(" + strconv.Quote(symbol) + ")"
	}
	return declare(symbol)
}

// once keeps what write adds from being repeated by the header of another static library that uses the type.
// The enumerator makes it an error to include two headers whose types share just a name.
func (h *cHeader) once(stage string, t *abi.Type, write func()) {
	if !h.Static {
		write()
		return
	}
	h.line("\n#ifndef JAC_%s_%s\n#define JAC_%[1]s_%[2]s\nenum { jac_%[1]s_twice_%[3]s };", stage, t.Digest(), t.Symbol)
	write()
	h.line("#endif")
}

// declare adds what needs no other type.
func (h *cHeader) declare(t *abi.Type) {
	if h.line(""); t.Class != nil {
		h.blockComment(t.Class.Doc)
	} else {
		h.blockComment(t.Jac.String())
	}
	if t.Kind != abi.Enum {
		h.line("typedef struct %s %[1]s;", t.Symbol)
		return
	}
	h.line("typedef %s %s;", abi.SpellScalar(t.Scalar), t.Symbol)
	for i, member := range t.Class.EnumMembers() {
		h.line("#define %s_%s ((%[1]s)%[3]s)", t.Symbol, member.Name, cInteger(t.Values[i]))
	}
}

func cInteger(n int64) string {
	if n == math.MinInt64 {
		return "INT64_MIN"
	}
	return strconv.FormatInt(n, 10)
}

// define adds a struct or the type of a function, after those that it needs.
func (h *cHeader) define(t *abi.Type) {
	if t = t.Present(); h.defined[t] {
		return
	}
	h.defined[t] = true
	for _, inner := range t.Inner() {
		if t.Kind == abi.Struct || inner.Present().Kind == abi.Code {
			h.define(inner)
		}
	}
	if t.Kind == abi.Code || t.Kind == abi.Callback || t.Kind == abi.Struct {
		h.once("defined", t, func() { h.definition(t) })
	}
}

func (h *cHeader) definition(t *abi.Type) {
	params := joined(t.Parts, func(part *abi.Type) string { return spellC(part, false) })
	switch t.Kind {
	case abi.Code:
		h.line("\ntypedef %s;", declarator(spellC(t.Result, false), "(*"+t.Symbol+")("+orVoid(params)+")"))
	case abi.Callback:
		h.line("\n/** It borrows its arguments, and gives up the handle or the %s that it returns. */", h.MakeText.Symbol)
		params = strings.TrimSuffix("void *context, "+params, ", ")
		h.line("typedef %s;", declarator(spellC(t.Result, true), "(*"+t.Op("new").Params[0].Type.Name+")("+params+")"))
	case abi.Struct:
		h.line("\nstruct %s {", t.Symbol)
		for i, field := range t.Class.Fields() {
			h.line("    %s;", declarator(spellC(t.Parts[i], false), abi.EscapeC(field.Name)))
		}
		h.line("};")
	}
}

// functions adds the prototypes: the library's own first, and then those of each handle together.
func (h *cHeader) functions() {
	first := supportFunctions(h.Surface)
	for _, f := range first {
		h.function(f)
	}
	for _, t := range h.Types {
		for i, op := range t.Ops {
			if i == 0 {
				h.line("")
			}
			h.line("%s;", h.prototype(op))
		}
	}
	for _, f := range h.Functions {
		if f.Role != abi.Operation && !slices.Contains(first, f) {
			h.function(f)
		}
	}
}

func (h *cHeader) function(f *abi.Function) {
	h.line("")
	h.blockComment(f.Doc)
	h.line("%s;", h.prototype(f))
}

func (h *cHeader) prototype(f *abi.Function) string {
	names := paramNames(f.Params, abi.CKeywords, func(name string) string {
		if slices.ContainsFunc(f.Params, func(p *abi.Param) bool { return p.Type.Present().Symbol == name }) {
			return name + "_"
		}
		return name
	})
	params := joinedAt(f.Params, func(i int, p *abi.Param) string { return declarator(spellC(p.Type, false), names[i]) })
	return exported(f.Symbol, cmp.Or(f.Shared, f.Symbol), func(name string) string { return declarator(spellC(f.Result, true), name+"("+orVoid(params)+")") })
}

// spellC returns a type's name in C. A text that is owned is not const, so that it can be released.
func spellC(t *abi.Type, owned bool) string {
	switch t = t.Present(); {
	case t.Kind == abi.Address:
		return t.Name
	case t.Kind == abi.Str && owned:
		return "char *"
	case t.Kind == abi.Str:
		return "const char *"
	case t.Kind == abi.Borrowed:
		return spellC(t.Parts[0], false) + " *"
	case t.Symbol == "":
		return abi.SpellScalar(t.Scalar)
	case t.IsHandle():
		return t.Symbol + " *"
	}
	return t.Symbol
}

func declarator(spelling, name string) string {
	switch {
	case strings.Contains(spelling, "(*)"):
		return strings.Replace(spelling, "(*)", "(*"+name+")", 1)
	case strings.HasSuffix(spelling, "*"):
		return spelling + name
	}
	return spelling + " " + name
}

func orVoid(params string) string {
	if params == "" {
		return "void"
	}
	return params
}

// plainPrototypes declares a library's functions for a binding that is compiled against them. Every
// pointer is a void *, but for the context of a callback, which is a number.
func (t *text) plainPrototypes(s *abi.Surface) {
	for _, f := range s.Functions {
		params := joined(f.Params, func(p *abi.Param) string {
			if f.Role == abi.Operation && p.Name == "context" {
				return "uintptr_t"
			}
			return abi.SpellScalar(p.Type.Scalar)
		})
		t.line("%s;", declarator(abi.SpellScalar(f.Result.Scalar), f.Symbol+"("+orVoid(params)+")"))
	}
}
