// Package sv compiles the server codespace of a module to Python. It reads only the syntax tree:
// the codespace is gradually typed, so no type changes what is generated.
package sv

import (
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// The endings of a module's files, after its Stem.
const (
	PythonSuffix = ".py"
	StubSuffix   = ".pyi"
	TestsSuffix  = ".test.py"
)

// Output is the text of a module's files.
type Output struct {
	Python string
	Stub   string
	Tests  string // read only by the test runner; empty when the module has no tests
}

// Stem returns the slash path of a module's files from the import root, without an ending.
func Stem(m *modules.Module) string {
	stem := strings.ReplaceAll(m.Name, ".", "/")
	if m.Package {
		return stem + "/__init__"
	}
	return stem
}

// Compiler compiles modules that may import each other. Its Compile is safe for concurrent use.
type Compiler struct {
	elsewhere map[string]map[string]syntax.Space // by module, the names that its server code lacks
}

// NewCompiler returns a compiler that knows which codespace declares each name of the modules.
func NewCompiler(all []*modules.Module) *Compiler {
	c := &Compiler{elsewhere: map[string]map[string]syntax.Space{}}
	for _, m := range all {
		var onServer []*syntax.Name
		for _, element := range m.Elements {
			if element.Home() == syntax.Server {
				for _, stmt := range flatten([]syntax.Stmt{element.Stmt}) {
					onServer = append(onServer, stubNames(stmt)...)
				}
				continue
			}
			if bridgedName(element) != nil {
				continue
			}
			for _, name := range declaredNames(element.Stmt) {
				c.Elsewhere(m.Name, name.ID, element.Home())
			}
		}
		for _, name := range onServer {
			delete(c.elsewhere[m.Name], name.ID)
		}
	}
	return c
}

// Elsewhere records that a module has a name only in a codespace other than the server's.
func (c *Compiler) Elsewhere(module, name string, space syntax.Space) {
	if c.elsewhere[module] == nil {
		c.elsewhere[module] = map[string]syntax.Space{}
	}
	c.elsewhere[module][name] = space
}

// Compile translates the elements of m that belong to the server codespace.
// Its files must have passed syntax.Validate. The output is unusable if there is an error.
func (c *Compiler) Compile(m *modules.Module) (Output, diag.List) {
	g := newGenerator(c, m)
	var code, tests []modules.Element
	for _, element := range m.Elements {
		switch {
		case element.Home() != syntax.Server:
			g.noteElsewhere(element)
		case element.TestOnly:
			tests = append(tests, element)
		default:
			code = append(code, element)
		}
	}

	main := g.compileProgram(code, nil)
	main.endpoints = endpointTable(code)
	var out Output
	if len(tests) > 0 {
		out.Tests = g.render(g.compileProgram(tests, main), nil)
	}
	out.Python = g.render(main, m.Doc)
	out.Stub = g.stub(code)
	return out, g.diags.Sorted()
}
