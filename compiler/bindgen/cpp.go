package bindgen

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"rules_jac/compiler/abi"
)

const cppHeaders = "cstddef cstdint exception functional iterator map optional set stdexcept string tuple type_traits utility vector"

var cppReserved = func() abi.Names {
	names := abi.NewNames("JacError JacIterator JacObject detail final override std to_string")
	maps.Copy(names, abi.CKeywords)
	return names
}()

// cpp is the state of writing a C++ header. The declarations come first, and the definitions after the codecs.
type cpp struct {
	text
	*abi.Surface
	bodies    text
	namespace string
	names     map[*abi.Type]string
}

func generateCpp(library Library) Files {
	c := &cpp{text: text{step: "    "}, Surface: library.Surface, namespace: cppReserved.Escape(library.Prefix)}
	c.line("// %s", notice)
	c.blockComment(c.Root.Doc)
	c.line("#pragma once\n")
	for header := range strings.FieldsSeq(cppHeaders) {
		c.line("#include <%s>", header)
	}
	c.line("\nnamespace %s {\n\nnamespace detail {\nextern \"C\" {", c.namespace)
	c.plainPrototypes(c.Surface)
	c.line("}\n}  // namespace detail\n\n%s", fill(support("support.hpp"), c.Surface))
	top := newScope(cppReserved)
	c.names = claimTypes(c.Surface, top, asIs)
	c.declareTypes()
	c.module(c.Root, top, "")
	c.line("\nnamespace detail {")
	for _, t := range c.Types {
		if t.Error == "" {
			c.line("using Codec%s = %s;", t.Name, c.defineCodec(t))
		}
	}
	c.defineRaise()
	c.line("}  // namespace detail\n%s\n}  // namespace %s", c.bodies.Bytes(), c.namespace)
	return Files{c.Name + ".hpp": c.Bytes()}
}

// declareTypes puts the exceptions last, as their fields need whole classes.
func (c *cpp) declareTypes() {
	for _, t := range c.Types {
		if t.Kind == abi.Object {
			c.line("class %s;", c.names[t])
		}
	}
	for _, pass := range []func(*abi.Type){c.enum, c.class, c.exception} {
		for _, t := range c.Types {
			pass(t)
		}
	}
}

func (c *cpp) spell(t *abi.Type) string {
	switch parts := joined(t.Parts, c.spell); t.Kind {
	case abi.None, abi.Number:
		return abi.SpellScalar(t.Scalar)
	case abi.Str:
		return "std::string"
	case abi.Enum, abi.Object:
		return "::" + c.namespace + "::" + c.names[t]
	case abi.Callback:
		return "std::function<" + c.spell(t.Result) + "(" + parts + ")>"
	default:
		return map[abi.Kind]string{
			abi.Nullable: "std::optional", abi.Optional: "std::optional", abi.Bytes: "std::vector", abi.Array: "std::vector",
			abi.List: "std::vector", abi.Set: "std::set", abi.Dict: "std::map", abi.Tuple: "std::tuple", abi.Iterator: "JacIterator",
		}[t.Kind] + "<" + parts + ">"
	}
}

func cppCodec(t *abi.Type) string {
	switch {
	case t.Kind == abi.None:
		return "detail::Nothing"
	case t.Kind == abi.Number:
		return "detail::Plain<" + abi.SpellScalar(t.Scalar) + ">"
	case t.Kind == abi.Str:
		return "detail::Text"
	case t.Error != "":
		return "detail::Self"
	}
	return "detail::Codec" + t.Name
}

func (c *cpp) defineCodec(t *abi.Type) string {
	parts, ops := joined(codecParts(t), cppCodec), joined(t.Ops, func(op *abi.Function) string { return op.Symbol })
	switch t.Kind {
	case abi.Enum:
		return "Plain<" + c.spell(t) + ", " + abi.SpellScalar(t.Scalar) + ">"
	case abi.Object:
		return "Instance<" + c.spell(t) + ">"
	case abi.Nullable:
		return "Nullable<" + parts + ">"
	case abi.Bytes:
		return "Array<" + parts + ", " + ops + ">"
	case abi.Tuple:
		return "Parts<" + parts + ">::Tuple<" + ops + ">"
	case abi.Callback:
		return "Parts<" + parts + ">::Callback<" + cppCodec(t.Result) + ", " + ops + ">"
	}
	return abi.Pascal(handleKinds[t.Kind]) + "<" + parts + ", " + ops + ">"
}

func (c *cpp) enum(t *abi.Type) {
	if t.Kind != abi.Enum {
		return
	}
	c.line("")
	c.blockComment(t.Class.Doc)
	c.line("enum class %s : %s {", c.names[t], abi.SpellScalar(t.Scalar))
	names := newScope(cppReserved)
	for i, member := range t.Class.EnumMembers() {
		c.line("    %s = %s,", names.claim(member.Name), cInteger(t.Values[i]))
	}
	c.line("};")
}

// openClass starts a class, and returns the name of its base.
func (c *cpp) openClass(t *abi.Type, base string) string {
	if t.Base != nil {
		base = c.names[t.Base]
	}
	c.line("")
	c.blockComment(t.Class.Doc)
	c.line("class %s : public %s {\npublic:", c.names[t], base)
	return base
}

// memberScope keeps members from hiding the names that their class is declared with.
func (c *cpp) memberScope(t *abi.Type) scope {
	names := newScope(cppReserved)
	for ; t != nil; t = t.Base {
		names.taken[c.names[t]] = true
	}
	return names
}

func (c *cpp) class(t *abi.Type) {
	if t.Kind != abi.Object || t.Error != "" {
		return
	}
	name, base, names := c.names[t], c.openClass(t, "JacObject"), c.memberScope(t)
	c.indented(func() {
		c.line("explicit %s(detail::Adopted owned) noexcept : %s(owned) {}", name, base)
		if t.Constructor != nil {
			c.function(t.Constructor, name+"::", name)
		}
		for _, method := range t.Methods {
			c.function(method, name+"::", names.claim(method.Name))
		}
		c.accessors(t.Fields, name+"::", names)
	})
	c.line("};")
}

func (c *cpp) accessors(fields []*abi.Field, owner string, names scope) {
	for _, field := range fields {
		if c.function(field.Get, owner, names.claim(field.Name)); field.Set != nil {
			c.function(field.Set, owner, names.claim(field.Set.Name))
		}
	}
}

func (c *cpp) exception(t *abi.Type) {
	if t.Error == "" {
		return
	}
	base, names := c.openClass(t, "JacError"), c.memberScope(t)
	names.claim("what")
	names.claim("type")
	params, initializers := []string{base + " jac_base"}, []string{base + "(std::move(jac_base))"}
	for _, field := range t.Fields {
		name := names.claim(field.Name)
		params, initializers = append(params, c.spell(field.Type)+" "+name), append(initializers, fmt.Sprintf("%s(std::move(%[1]s))", name))
	}
	c.indented(func() {
		c.line("explicit %s(%s) : %s {}", c.names[t], strings.Join(params, ", "), strings.Join(initializers, ", "))
		for i, field := range t.Fields {
			c.blockComment(field.Doc)
			c.line("%s;", params[i+1])
		}
	})
	c.line("};")
}

func (c *cpp) defineRaise() {
	var build func(t *abi.Type) string
	build = func(t *abi.Type) string {
		if t == nil {
			return "JacError(type, message)"
		}
		args := []string{build(t.Base)}
		for _, field := range t.Fields {
			args = append(args, cppCall(field.Get, cppCodec(field.Type), "error"))
		}
		return c.spell(t) + "(" + strings.Join(args, ", ") + ")"
	}
	c.line("\ninline void raise([[maybe_unused]] const JacObject &error, const std::string &type, const std::string &message) {")
	for _, t := range c.Types {
		if t.Error != "" {
			c.line("    if (type == %q) throw %s;", t.Name, build(t))
		}
	}
	c.line("    throw %s;\n}", build(nil))
}

func cppCall(f *abi.Function, result string, args ...string) string {
	codecs := []string{result}
	for _, param := range f.Params {
		codecs = append(codecs, cppCodec(param.Type))
	}
	return "detail::call<" + strings.Join(codecs, ", ") + ">(" + strings.Join(slices.Insert(args, 0, "detail::"+f.Symbol), ", ") + ")"
}

// function declares and defines a function, and an overload for each default that a call can leave out.
// owner is its class or namespace, with "::", or "".
func (c *cpp) function(f *abi.Function, owner, name string) {
	c.blockComment(f.Doc)
	for count := len(f.Arguments()); count >= leastArguments(f.Arguments()); count-- {
		params, args := c.arguments(f, count)
		result, head, storage := c.spell(f.Result), name+"("+params+")", ""
		switch {
		case f.Role == abi.Construct:
			c.line("%s%s;", when(count == 1, "explicit "), head)
			c.bodies.line("inline %s%s : %s(detail::Adopted{%s}) {}", owner, head, name, cppCall(f, "detail::Pointer", args...))
			continue
		case len(f.Arguments()) < len(f.Params):
			head, args = head+" const", slices.Insert(args, 0, "*this")
		case f.Decl.Declaration().Class != nil:
			storage = "static "
		}
		c.line("%sinline %s %s;", storage, result, head)
		c.bodies.line("inline auto %s%s -> %s { return %s; }", owner, head, result, cppCall(f, cppCodec(f.Result), args...))
	}
}

// arguments declares the first count parameters, and returns an argument for every one.
func (c *cpp) arguments(f *abi.Function, count int) (declared string, args []string) {
	args = paramNames(f.Arguments(), cppReserved, asIs)
	declared = joinedAt(f.Arguments()[:count], func(i int, param *abi.Param) string {
		if param.Type.IsCounted() {
			return "const " + c.spell(param.Type) + " &" + args[i]
		}
		return c.spell(param.Type) + " " + args[i]
	})
	for i, param := range f.Arguments()[count:] {
		if param.Computed != nil {
			args[count+i] = cppCall(param.Computed, cppCodec(param.Type))
		} else {
			args[count+i] = c.spell(param.Type) + "(" + cppLiteral(param.Constant.Value) + ")"
		}
	}
	return declared, args
}

func cppLiteral(value any) string {
	switch value := value.(type) {
	case nil:
		return ""
	case int64:
		return cInteger(value)
	case float64:
		return fmt.Sprintf("%x", value)
	case string:
		var quoted strings.Builder
		for _, b := range []byte(value) {
			if b < ' ' || b > '~' || strings.IndexByte(`"\?`, b) >= 0 {
				fmt.Fprintf(&quoted, `\%03o`, b)
			} else {
				quoted.WriteByte(b)
			}
		}
		return fmt.Sprintf(`std::string("%s", %d)`, &quoted, len(value))
	}
	return fmt.Sprint(value)
}

func (c *cpp) module(m *abi.Module, names scope, owner string) {
	c.line("")
	for _, t := range m.Types {
		if m != c.Root {
			c.line("using %s = %s;", names.claim(t.Class.Name), c.spell(t))
		}
	}
	for _, f := range m.Functions {
		c.function(f, owner, names.claim(f.Name))
	}
	c.accessors(m.Globals, owner, names)
	for _, inner := range m.Modules {
		name := names.claim(inner.Name)
		c.line("")
		c.blockComment(inner.Doc)
		c.line("namespace %s {", name)
		c.module(inner, newScope(cppReserved), owner+name+"::")
		c.line("}  // namespace %s", name)
	}
}
