package bindgen

import (
	"encoding/json"
	"fmt"
	"net/url"
	"strconv"

	"rules_jac/compiler/abi"
	"rules_jac/compiler/internal/words"
	"rules_jac/compiler/sema/types"
)

// The JavaScript bindings are support/bridge.mjs and a description of the library, which that reads.

var scriptKeywords = abi.NewNames(words.JavaScript, `then undefined any bigint boolean never number object string symbol unknown library memory
	Array Error Iterable IterableIterator JacError JacObject Map Promise ReadonlyMap Record Set Uint8Array`)

// WasmRunner returns a script that runs a program for wasm32: node SCRIPT MODULE NAME [ARG...]
func WasmRunner() []byte { return []byte(modules("system.mjs", "run.mjs")) }

func generateWasm(library Library) Files {
	s := newScript(library)
	s.line("// %s\n%s", notice, modules("bridge.mjs", "system.mjs", "wasm.mjs"))
	s.describe()
	s.line("export { JacError };\n\nexport default function load(options = {}) {")
	s.line("  return loadWasm(description, %s, options);\n}", beside(library.File))
	declared := s.wasmTypes() // TypeScript looks for those of NAME.mjs only in NAME.d.mts
	return Files{s.Name + ".mjs": s.Bytes(), s.Name + ".d.ts": declared, s.Name + ".d.mts": declared}
}

func generateNode(library Library) Files {
	s := newScript(library)
	s.line("// %s\n%s", notice, modules("bridge.mjs", "node.mjs"))
	s.describe()
	s.line("const library = loadAddon(description, %s);\n\nexport default library;\nexport { JacError };", beside(library.File))
	for i, name := range s.root.constants() {
		s.line("const export%d = library.%s;\nexport { export%[1]d as %[2]s };", i, name)
	}
	return Files{s.Name + ".mjs": s.Bytes(), s.Name + ".d.mts": s.nodeTypes()}
}

func beside(file string) string {
	return fmt.Sprintf("new URL(%s, import.meta.url)", toJSON("./"+url.PathEscape(file)))
}

func toJSON(value any) []byte {
	data, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return data
}

// The parts of a description. What JSON leaves out is for the declarations of types.
type (
	scriptParam struct {
		Type     string `json:"type"`
		Constant *any   `json:"constant,omitempty"`
		Big      string `json:"big,omitempty"`
		Computed string `json:"computed,omitempty"`
	}

	scriptFunction struct {
		Name   string        `json:"name"`
		Symbol string        `json:"symbol"`
		Params []scriptParam `json:"params"`
		Result string        `json:"result"`
		Static bool          `json:"static,omitempty"`
		source *abi.Function
	}

	scriptField struct {
		Name   string          `json:"name"`
		Get    *scriptFunction `json:"get"`
		Set    *scriptFunction `json:"set,omitempty"`
		source *abi.Field
	}

	scriptType struct {
		Key       string            `json:"key"`
		Kind      string            `json:"kind"`
		Name      string            `json:"name,omitempty"`
		Parts     []string          `json:"parts,omitempty"`
		Result    string            `json:"result,omitempty"`
		Ops       map[string]string `json:"ops,omitempty"`
		Members   [][2]string       `json:"members,omitzero"`
		Base      string            `json:"base,omitempty"`
		Error     string            `json:"error,omitempty"`
		Extended  bool              `json:"extended,omitempty"`
		Construct *scriptFunction   `json:"construct,omitempty"`
		Methods   []*scriptFunction `json:"methods,omitempty"`
		Fields    []scriptField     `json:"fields,omitempty"`
		source    *abi.Type
	}

	scriptModule struct {
		Name      string            `json:"name"`
		Functions []*scriptFunction `json:"functions,omitempty"`
		Globals   []scriptField     `json:"globals,omitempty"`
		Types     map[string]string `json:"types,omitempty"`
		Modules   []*scriptModule   `json:"modules,omitempty"`
		doc       string
		typeNames []string // the keys of Types, in order
	}
)

// constants returns the names that never change, and so can be an ES module's exports.
func (m *scriptModule) constants() []string {
	names := m.typeNames[:len(m.typeNames):len(m.typeNames)]
	for _, f := range m.Functions {
		names = append(names, f.Name)
	}
	for _, inner := range m.Modules {
		names = append(names, inner.Name)
	}
	return names
}

// script is the state of writing a JavaScript binding.
type script struct {
	text
	*abi.Surface
	style   func(string) string
	names   map[*abi.Type]string
	byKey   map[string]*abi.Type
	root    *scriptModule
	types   []scriptType
	imports []*scriptFunction
}

func newScript(library Library) *script {
	s := &script{text: text{step: "  "}, Surface: library.Surface, style: asIs, byKey: map[string]*abi.Type{}}
	if s.IsBinding() {
		s.style = camel
	}
	top := newScope(scriptKeywords)
	s.names = claimTypes(s.Surface, top, asIs)
	for _, t := range s.Types {
		s.types, s.byKey[t.Name] = append(s.types, s.describeType(t)), t
	}
	s.root = s.describeModule(s.Root, top)
	for _, f := range s.Imports {
		s.imports = append(s.imports, s.describeFunction(f, f.Name))
	}
	return s
}

// describe writes the description, with a line for each type and for each function of the top level.
func (s *script) describe() {
	symbols := map[string]string{}
	for _, f := range supportFunctions(s.Surface) {
		symbols[f.Name] = f.Symbol
	}
	s.line("const description = {\n  support: %s,\n  imports: %s,\n  types: [", toJSON(symbols), toJSON(s.imports))
	for _, t := range s.types {
		s.line("    %s,", toJSON(t))
	}
	rest := *s.root
	rest.Functions = nil
	s.line("  ],\n  root: {\n    ...%s,\n    functions: [", toJSON(rest))
	for _, f := range s.root.Functions {
		s.line("      %s,", toJSON(f))
	}
	s.line("    ],\n  },\n};\n")
}

func (s *script) describeType(t *abi.Type) scriptType {
	d := scriptType{Key: t.Name, Kind: handleKinds[t.Kind], Name: s.names[t], Error: t.Error, Extended: t.Extended, Ops: map[string]string{}, source: t}
	for _, part := range codecParts(t) {
		d.Parts = append(d.Parts, codecKey(part))
	}
	for _, op := range t.Ops {
		d.Ops[op.Name] = op.Symbol
	}
	switch {
	case t.Result != nil:
		d.Result = codecKey(t.Result)
	case t.Base != nil:
		d.Base = t.Base.Name
	case t.Kind == abi.Enum:
		d.Parts, d.Members = []string{"#" + t.Scalar.String()}, [][2]string{}
		for i, member := range t.Class.EnumMembers() {
			d.Members = append(d.Members, [2]string{member.Name, strconv.FormatInt(t.Values[i], 10)})
		}
	}
	members, statics := newScope(nil, "constructor then toString"), newScope(nil, "arguments caller length name prototype")
	if t.Error != "" {
		members = newScope(nil, "cause constructor message name stack toString")
	}
	d.Construct, d.Fields = s.describeFunction(t.Constructor, d.Name), s.describeFields(t.Fields, members)
	for _, method := range t.Methods {
		owner := either(method.Role == abi.Method, members, statics)
		described := s.describeFunction(method, owner.claim(s.style(method.Name)))
		described.Static, d.Methods = method.Role != abi.Method, append(d.Methods, described)
	}
	return d
}

func (s *script) describeFields(fields []*abi.Field, names scope) (all []scriptField) {
	for _, field := range fields {
		name := names.claim(s.style(field.Name))
		all = append(all, scriptField{name, s.describeFunction(field.Get, name), s.describeFunction(field.Set, name), field})
	}
	return all
}

func (s *script) describeFunction(f *abi.Function, name string) *scriptFunction {
	if f == nil {
		return nil
	}
	d := &scriptFunction{Name: name, Symbol: f.Symbol, Params: make([]scriptParam, len(f.Params)), Result: codecKey(f.Result), source: f}
	for i, param := range f.Params {
		switch d.Params[i].Type = codecKey(param.Type); {
		case param.Computed != nil:
			d.Params[i].Computed = param.Computed.Symbol
		case param.Constant == nil:
		case param.Constant.Type() == types.Int && !param.Type.Required().Scalar.IsReal():
			d.Params[i].Big = fmt.Sprint(param.Constant.Value)
		default:
			d.Params[i].Constant = &param.Constant.Value
		}
	}
	return d
}

// describeModule lists every enum and class at the top level, and also in the module that declares it.
func (s *script) describeModule(m *abi.Module, names scope) *scriptModule {
	d := &scriptModule{Name: m.Name, Types: map[string]string{}, doc: m.Doc}
	for _, t := range either(m == s.Root, s.Types, m.Types) {
		name := s.names[t]
		if m != s.Root {
			name = names.claim(t.Class.Name)
		}
		if t.Class != nil {
			d.Types[name], d.typeNames = t.Name, append(d.typeNames, name)
		}
	}
	for _, f := range m.Functions {
		d.Functions = append(d.Functions, s.describeFunction(f, names.claim(s.style(f.Name))))
	}
	d.Globals = s.describeFields(m.Globals, names)
	for _, inner := range m.Modules {
		described := s.describeModule(inner, newScope(scriptKeywords))
		described.Name, d.Modules = names.claim(s.style(inner.Name)), append(d.Modules, described)
	}
	return d
}
