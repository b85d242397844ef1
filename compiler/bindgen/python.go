package bindgen

import (
	"fmt"
	"strconv"
	"strings"

	"rules_jac/compiler/abi"
	"rules_jac/compiler/internal/words"
	"rules_jac/compiler/sema/types"
)

var (
	pythonParams  = abi.NewNames(words.Python, "self")
	pythonMembers = abi.NewNames(words.Python, "property staticmethod")

	// A name at the top level must not hide a built-in that the support code or an annotation uses.
	pythonGlobals = abi.NewNames(words.Python, `annotations bool bytes dict enumerate float frozenset getattr int isinstance issubclass len
		list memoryview next object property range repr set setattr staticmethod str super tuple type zip BaseException KeyError
		NotImplementedError OverflowError RuntimeError TypeError UnicodeDecodeError UnicodeEncodeError UnicodeError ValueError`)
)

// A class's own close hides the one that releases it, which a with statement still does.
const ownClose = "  # type: ignore[override, unused-ignore]"

// python is the state of writing a Python module. Its classes and functions come first, and the
// codecs and the C functions that they use follow.
type python struct {
	text
	*abi.Surface
	tail   text
	names  map[*abi.Type]string
	public []string
}

func generatePython(library Library) Files {
	p := &python{text: text{step: "    "}, Surface: library.Surface}
	p.line("# %s", notice)
	p.doc(p.Root.Doc)
	p.line("\n%s", strings.TrimSpace(fill(support("support.py"), p.Surface, `"JAC_FILE"`, strconv.Quote(library.File))))
	top := newScope(pythonGlobals)
	p.names = claimTypes(p.Surface, top, public)
	for _, t := range p.Types {
		p.codec(t)
	}
	for _, t := range p.Types {
		if t.Class != nil {
			p.class(t)
		}
	}
	p.topLevel(top)
	p.line("\n\n%s\n__all__ = [%s]", p.tail.Bytes(), joined(p.public, strconv.Quote))
	return Files{abi.Identifier(p.Name) + ".py": p.Bytes()}
}

// public moves the underscores that start a name to its end, where they cannot meet the binding's own names.
func public(name string) string {
	rest := strings.TrimLeft(name, "_")
	if rest == "" || rest[0] <= '9' {
		rest = "x" + rest
	}
	return rest + strings.Repeat("_", len(name)-len(strings.TrimLeft(name, "_")))
}

func (p *python) doc(doc string) {
	lines := docLines(strings.NewReplacer(`\`, `\\`, `"""`, `\"\"\"`).Replace(doc))
	if len(lines) == 1 && !strings.HasSuffix(lines[0], `"`) {
		p.line(`"""%s"""`, lines[0])
		return
	}
	for i, line := range lines {
		if i == 0 {
			line = `"""` + line
		}
		p.verbatim(line)
	}
	if lines != nil {
		p.line(`"""`)
	}
}

func pythonCodec(t *abi.Type) string {
	if key, isBasic := strings.CutPrefix(codecKey(t), "#"); isBasic {
		return "_" + key
	}
	return "_codec_" + t.Name
}

var pythonCodecs = map[abi.Kind]string{
	abi.Nullable: "_Nullable", abi.Optional: "_Optional", abi.Bytes: "_Bytes", abi.Array: "_Array", abi.List: "_List",
	abi.Set: "_Set", abi.Dict: "_Dict", abi.Tuple: "_Tuple", abi.Iterator: "_Iterator", abi.Callback: "_Callback",
}

func (p *python) codec(t *abi.Type) {
	var args []string
	switch {
	case t.Error != "":
		return
	case t.Kind == abi.Enum:
		p.tail.line("%s = _Member(%s, _%s.ctype)", pythonCodec(t), p.names[t], t.Scalar)
		return
	case t.Kind == abi.Object:
		p.tail.line("%s = _Instance(%q, %s, %s)", pythonCodec(t), t.Name, p.names[t], pythonLiteral(t.Extended))
		return
	case t.Kind == abi.Array || t.Kind == abi.List || t.Kind == abi.Set:
		args = append(args, types.ClassOf(t.Jac).Name)
	}
	for _, part := range codecParts(t) {
		args = append(args, pythonCodec(part))
	}
	if t.Result != nil {
		args = append(args, "result="+pythonCodec(t.Result))
	}
	for _, op := range t.Ops {
		args = append(args, op.Name+"="+strconv.Quote(op.Symbol))
	}
	p.tail.line("%s = %s(%s)", pythonCodec(t), pythonCodecs[t.Kind], strings.Join(args, ", "))
}

// spell returns the annotation for what Python gives, which is lenient, or for what it gets.
func (p *python) spell(t *abi.Type, given bool) string {
	parts := func(given bool) string {
		return joined(t.Parts, func(part *abi.Type) string { return p.spell(part, given) })
	}
	switch kind := t.Kind; {
	case kind == abi.None:
		return "None"
	case t.Class != nil:
		return p.names[t]
	case kind == abi.Number || kind == abi.Str || kind == abi.Bytes:
		return types.ClassOf(t.Jac).Name
	case kind == abi.Nullable || kind == abi.Optional:
		return parts(given) + " | None"
	case kind == abi.Callback && given && t.Result.Kind == abi.None:
		return "_abc.Callable[[" + parts(false) + "], object]"
	case kind == abi.Callback:
		return "_abc.Callable[[" + parts(!given) + "], " + p.spell(t.Result, given) + "]"
	case kind == abi.Iterator:
		return "_abc.Iterator[" + parts(given) + "]"
	case kind == abi.Dict && given:
		return "_abc.Mapping[" + parts(given) + "]"
	case kind != abi.Tuple && given:
		return "_abc.Iterable[" + parts(given) + "]"
	case t.Jac.Kind() == types.SequenceKind:
		return "tuple[" + parts(given) + ", ...]"
	case len(t.Parts) == 0:
		return "tuple[()]"
	}
	return types.ClassOf(t.Jac).Name + "[" + parts(given) + "]"
}

func pythonLiteral(value any) string {
	switch value := value.(type) {
	case nil:
		return "None"
	case bool:
		return abi.Pascal(strconv.FormatBool(value))
	case string:
		return strconv.Quote(value)
	case float64:
		if text := fmt.Sprint(value); !strings.ContainsAny(text, ".e") {
			return text + ".0"
		}
	}
	return fmt.Sprint(value)
}

// bind declares a C function, and returns its variable.
func (p *python) bind(f *abi.Function) string {
	result, codec := p.spell(f.Result, false), pythonCodec(f.Result)
	if f.Role == abi.Construct {
		result, codec = "int", "_raw"
	}
	for _, param := range f.Params {
		codec += ", " + either(param.Type.Error != "", "_raw", pythonCodec(param.Type))
	}
	p.tail.line("_c_%s: _Function[%s] = _Function(%[1]q, %[3]s)", f.Symbol, result, codec)
	return "_c_" + f.Symbol
}

// function defines a function, or a method if it has self. Only a method of a class passes self on.
func (p *python) function(name string, f *abi.Function, hasSelf bool) {
	var params, args []string
	if hasSelf {
		params = []string{"self"}
	}
	if len(f.Arguments()) < len(f.Params) {
		args = []string{"self"}
	}
	names, byKeyword, defaulted := paramNames(f.Arguments(), pythonParams, public), false, false
	for i, param := range f.Arguments() {
		if !byKeyword && (param.KeywordOnly || defaulted && !param.HasDefault()) {
			params, byKeyword = append(params, "*"), true
		}
		declaration, arg := names[i]+": "+p.spell(param.Type, true), names[i]
		if param.Computed != nil {
			declaration, arg = declaration+" = _DEFAULT", fmt.Sprintf("%s() if %s is _DEFAULT else %[2]s", p.bind(param.Computed), arg)
		} else if param.Constant != nil {
			declaration += " = " + pythonLiteral(param.Constant.Value)
		}
		params, args, defaulted = append(params, declaration), append(args, arg), defaulted || param.HasDefault()
	}
	result, use := p.spell(f.Result, false), "return "
	if f.Role == abi.Construct {
		result, use = "None", "self._handle = "
	} else if f.Result.Kind == abi.None {
		use = ""
	}
	p.line("def %s(%s) -> %s:%s", name, strings.Join(params, ", "), result, when(name == "close", ownClose))
	p.indented(func() {
		p.doc(f.Doc)
		p.line("%s%s(%s)", use, p.bind(f), strings.Join(args, ", "))
	})
}

func (p *python) class(t *abi.Type) {
	base := "_Object"
	switch {
	case t.Kind == abi.Enum:
		base = "_Enum"
	case t.Base != nil:
		base = p.names[t.Base]
	case strings.HasPrefix(t.Error, "Unicode"):
		base = "_builtins.UnicodeError"
	case t.Error != "":
		base = "_builtins." + t.Error
	}
	p.line("\n\nclass %s(%s):", p.names[t], base)
	p.public = append(p.public, p.names[t])
	p.block(t.Class.Doc, func() {
		switch {
		case t.Kind == abi.Enum:
			members := newScope(pythonMembers, "mro name value")
			for i, member := range t.Class.EnumMembers() {
				p.line("%s = %d", members.claim(public(member.Name)), t.Values[i])
			}
		case t.Error != "":
			p.errorFields(t)
		default:
			p.members(t)
		}
	})
}

// block writes the body of a class.
func (p *python) block(doc string, body func()) {
	start := p.Len()
	p.indented(func() {
		p.doc(doc)
		if body(); p.Len() == start {
			p.line("pass")
		}
	})
}

func (p *python) errorFields(t *abi.Type) {
	names, inherited := newScope(pythonMembers, "args"), len(allFields(t.Base))
	getters := joinedAt(allFields(t), func(i int, field *abi.Field) string {
		name := names.claim(field.Name)
		if i >= inherited {
			p.line("%s: %s", name, p.spell(field.Type, false))
			p.bind(field.Get)
		}
		return fmt.Sprintf("%q: _c_%s", name, field.Get.Symbol)
	})
	p.tail.line("_classes[%q], _error_fields[%[1]q] = %s, {%s}", t.Name, p.names[t], getters)
}

func (p *python) members(t *abi.Type) {
	if p.line(""); t.Constructor != nil {
		p.function("__init__", t.Constructor, true)
	} else {
		p.line("def __init__(self) -> None:")
		p.line("    raise TypeError(%q)", "only the library can make a "+p.names[t])
	}
	names := newScope(pythonMembers)
	p.properties(t.Fields, names)
	p.methods(t.Methods, names)
}

func (p *python) methods(all []*abi.Function, names scope) {
	for _, f := range all {
		if p.line(""); f.Role != abi.Method {
			p.line("@staticmethod")
		}
		p.function(names.claim(public(f.Name)), f, f.Role == abi.Method)
	}
}

func (p *python) properties(fields []*abi.Field, names scope) {
	for _, field := range fields {
		name := names.claim(public(field.Name))
		p.line("")
		p.line("@property")
		if p.function(name, field.Get, true); field.Set != nil {
			p.line("")
			p.line("@%s.setter", name)
			p.function(name, field.Set, true)
		}
	}
}

func (p *python) topLevel(names scope) {
	claim := func(name string) string {
		p.public = append(p.public, names.claim(public(name)))
		return p.public[len(p.public)-1]
	}
	for _, f := range p.Root.Functions {
		p.line("\n")
		p.function(claim(f.Name), f, false)
	}
	for _, m := range p.Root.Modules {
		name := claim(m.Name)
		class := p.module(m, name)
		p.line("\n\n%s = %s()", name, class)
	}
	accessors := joined(p.Root.Globals, func(global *abi.Field) string {
		name := claim(global.Name)
		p.line("\n%s: %s", name, p.spell(global.Type, false))
		p.doc(global.Doc)
		return fmt.Sprintf("%s=property(lambda _: %s(), lambda _, value: %s(value))", name, p.bind(global.Get), p.bind(global.Set))
	})
	if accessors != "" {
		p.tail.line("_give_globals(%s)", accessors)
	}
}

// module defines the class of a nested module's one object, which path reaches, and returns its name.
func (p *python) module(m *abi.Module, path string) string {
	names := newScope(pythonMembers)
	var inner []string
	for _, child := range m.Modules {
		name := names.claim(public(child.Name))
		inner = append(inner, fmt.Sprintf("%s = %s()", name, p.module(child, path+"."+name)))
	}
	for _, t := range m.Types {
		p.line("\n_class_%s: _typing.TypeAlias = %s", t.Name, p.names[t])
	}
	class := "_module_" + strings.ReplaceAll(path, ".", "__")
	p.line("\n\nclass %s:", class)
	p.block(m.Doc, func() {
		for _, t := range m.Types {
			p.line("%s: _typing.TypeAlias = _class_%s", names.claim(public(t.Class.Name)), t.Name)
		}
		for _, line := range inner {
			p.line("%s", line)
		}
		p.properties(m.Globals, names)
		p.methods(m.Functions, names)
	})
	p.tail.line("_give_module(%q, %[1]s)", path)
	return class
}
