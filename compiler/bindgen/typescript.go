package bindgen

import (
	"strings"

	"rules_jac/compiler/abi"
	"rules_jac/compiler/sema/types"
)

const scriptBasics = `/** An exception that Jac code raised. Its name is that of its class. */
export class JacError extends Error {}

/** An object that lives in the library. It is freed when it is disposed of, or else some time after it is collected. */
declare class JacObject {
  #private;
  dispose(): void;
  [Symbol.dispose](): void;
}
`

const loadTypes = `export interface Options {
  /** The module; the default is the file beside the loader. */
  source?: Source | Promise<Source>;
  imports?: Partial<Imports>;
  /** What takes printed text; the default is the process's stream, or the console. */
  stdout?: (text: string) => void;
  stderr?: (text: string) => void;
}

export type Source = URL | string | Response | BufferSource | WebAssembly.Module;
export type Library = typeof library & { readonly memory: WebAssembly.Memory };
export type { library };

/** Makes an instance of the library, with its own memory and globals. */
export default function load(options?: Options): Promise<Library>;`

// declarations is the state of writing a JavaScript binding's types.
type declarations struct {
	text
	script *script
}

func (s *script) declarations() *declarations {
	d := &declarations{text: text{step: "  "}, script: s}
	d.line("// %s\n/// <reference lib=\"esnext.disposable\" />\n\n%s", notice, scriptBasics)
	d.blockComment(s.root.doc)
	d.line("declare namespace library {")
	d.indented(func() {
		for _, t := range s.types {
			d.named(t)
		}
		d.members(s.root)
	})
	d.line("}\n")
	return d
}

func (s *script) wasmTypes() []byte {
	d := s.declarations()
	d.line("/** The C functions that the program declares. */\nexport interface Imports {")
	for _, f := range s.imports {
		if f.source.Params == nil && f.Result == "#raw" {
			d.line("  %s(...raw: any[]): any;", f.Name)
		} else {
			d.line("  %s%s;", f.Name, d.signature(f.source.Params, f.source.Result, false))
		}
	}
	d.line("}\n\n%s", loadTypes)
	return d.Bytes()
}

func (s *script) nodeTypes() []byte {
	d := s.declarations()
	d.line("export default library;")
	for _, name := range s.root.constants() {
		d.line("export import %s = library.%[1]s;", name)
	}
	return d.Bytes()
}

func (d *declarations) members(m *scriptModule) {
	for _, f := range m.Functions {
		d.blockComment(f.source.Doc)
		d.line("export function %s%s;", f.Name, d.signature(f.source.Params, f.source.Result, true))
	}
	for _, global := range m.Globals {
		d.blockComment(global.source.Doc)
		d.line("export let %s: %s;", global.Name, d.spell(global.source.Type, false))
	}
	for _, inner := range m.Modules {
		d.blockComment(inner.doc)
		d.line("export namespace %s {", inner.Name)
		d.indented(func() {
			for _, name := range inner.typeNames {
				d.line("export import %s = %s;", name, d.spell(d.script.byKey[inner.Types[name]], false))
			}
			d.members(inner)
		})
		d.line("}")
	}
}

// named declares an enum or a class.
func (d *declarations) named(t scriptType) {
	if t.source.Class == nil {
		return
	}
	d.blockComment(t.source.Class.Doc)
	if t.source.Kind == abi.Enum {
		suffix := when(t.source.Scalar == abi.I64, "n")
		d.line("export const %s: { %s };", t.Name, joined(t.Members, func(m [2]string) string { return "readonly " + m[0] + ": " + m[1] + suffix }))
		d.line("export type %s = (typeof %[1]s)[keyof typeof %[1]s];", t.Name)
		return
	}
	base := either(t.Error == "", "JacObject", "JacError")
	if t.Base != "" {
		base = d.spell(t.source.Base, false)
	}
	d.line("export class %s extends %s {", t.Name, base)
	d.indented(func() { d.classBody(t) })
	d.line("}")
}

func (d *declarations) classBody(t scriptType) {
	if d.line("#private;"); t.Construct != nil {
		d.blockComment(t.Construct.source.Doc)
		d.line("constructor(%s);", d.params(t.Construct.source.Params, true))
	} else if t.Error == "" {
		d.line("protected constructor();")
	}
	for _, field := range t.Fields {
		d.blockComment(field.source.Doc)
		d.line("%s%s: %s;", when(field.Set == nil, "readonly "), field.Name, d.spell(field.source.Type, false))
	}
	for _, method := range t.Methods {
		d.blockComment(method.source.Doc)
		d.line("%s%s%s;", when(method.Static, "static "), method.Name, d.signature(method.source.Arguments(), method.source.Result, true))
	}
}

// signature spells a function that JavaScript calls or, if it is not the caller, implements.
func (d *declarations) signature(params []*abi.Param, result *abi.Type, caller bool) string {
	return "(" + d.params(params, caller) + "): " + d.spell(result, !caller)
}

func (d *declarations) params(params []*abi.Param, given bool) string {
	names, least := paramNames(params, scriptKeywords, d.script.style), leastArguments(params)
	return joinedAt(params, func(i int, param *abi.Param) string {
		switch spelling := d.spell(param.Type, given); {
		case i >= least:
			return names[i] + "?: " + spelling
		case param.HasDefault():
			return names[i] + ": " + grouped(spelling) + " | undefined"
		default:
			return names[i] + ": " + spelling
		}
	})
}

// spell returns the type of what JavaScript gives, which is lenient, or of what it gets.
func (d *declarations) spell(t *abi.Type, given bool) string {
	part := func(i int) string { return d.spell(t.Parts[i], given) }
	switch t.Kind {
	case abi.None:
		return "void"
	case abi.Number, abi.Address:
		return scriptNumber(t, given)
	case abi.Str:
		return "string"
	case abi.Bytes:
		return "Uint8Array"
	case abi.Nullable, abi.Optional:
		return grouped(part(0)) + " | null"
	case abi.Array, abi.List, abi.Set:
		if given {
			return "Iterable<" + part(0) + ">"
		} else if t.Kind == abi.Set {
			return "Set<" + part(0) + ">"
		}
		return grouped(part(0)) + "[]"
	case abi.Dict:
		return scriptDict(t, part(0), part(1), given)
	case abi.Tuple:
		return "[" + joinedAt(t.Parts, func(i int, _ *abi.Type) string { return part(i) }) + "]"
	case abi.Iterator:
		return "IterableIterator<" + part(0) + ">"
	case abi.Callback:
		return "(" + d.params(t.Op("call").Params[1:], !given) + ") => " + d.spell(t.Result, given)
	}
	return "library." + d.script.names[t]
}

func scriptNumber(t *abi.Type, given bool) string {
	wide := t.Scalar == abi.I64 || t.Scalar == abi.U64
	switch {
	case t.Scalar == abi.Bool:
		return "boolean"
	case wide && given:
		return "number | bigint"
	case wide && t.Jac != types.Int:
		return "bigint"
	}
	return "number"
}

func scriptDict(t *abi.Type, key, value string, given bool) string {
	record, pairs := "Record<string, "+value+">", "Map<"+key+", "+value+">"
	switch byText := t.Parts[0].Kind == abi.Str; {
	case byText && given:
		return record + " | Readonly" + pairs
	case byText:
		return record
	case given:
		return "Readonly" + pairs
	}
	return pairs
}

// grouped puts a union or a function type in parentheses.
func grouped(spelling string) string {
	if strings.Contains(spelling, " | ") || strings.Contains(spelling, "=>") {
		return "(" + spelling + ")"
	}
	return spelling
}
