package sv

import (
	"slices"
	"strconv"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// A generator translates one module in one pass. Statements append lines to the program, and
// expressions return their text.
type generator struct {
	compiler *Compiler
	module   *modules.Module
	diags    diag.List

	*program
	indent int
	hoist  *hoistPoint
	scope  *scope

	depth         int // of the syntax tree
	temps         int
	flat          int          // above zero where an expression must stay on one line
	inType        bool         // in an annotation, which is never evaluated
	inTest        bool         // in a test block, whose assertions explain themselves
	filterField   *syntax.Name // the name that stands for a field of a filter's item
	descriptions  map[string]string
	elsewhere     map[string]string // names that only another codespace has, and which
	moduleAliases map[string]string // the module that each imported name stands for
	native        *nativeNames
	typeParams    map[string]bool
	inlineWords   map[string]bool // every word of the inline Python, which may bind any of them
	included      bool            // an include may have bound any name

	// What the stub needs to know about bodies.
	results    map[*syntax.Func]result
	attributes map[*syntax.Block][]string // assigned through self, by the archetype's body
}

// A program is one Python file in the making.
type program struct {
	lines     []line
	sections  []section
	imports   map[string]bool // modules
	ambient   map[string]bool
	typeVars  map[string]bool
	endpoints string // see endpointTable
}

// A line is one logical line of Python. Its text may hold the marks of layout.go.
type line struct {
	text   string
	indent int
	origin diag.Span
}

// A section is a run of lines whose top-level statements come from one file.
type section struct {
	source *diag.Source
	start  int
}

// A hoistPoint is where the functions that a statement's expressions need are defined.
type hoistPoint struct{ index, indent int }

const (
	verbatim = -1 // the indent of a line inside a string of inline Python

	// What CPython's compiler can take.
	maxIndent   = 98
	maxBlocks   = 20
	maxBrackets = 190
	maxChain    = 2000
)

func newGenerator(c *Compiler, m *modules.Module) *generator {
	g := &generator{
		compiler:      c,
		moduleAliases: map[string]string{},
		module:        m,
		scope:         &scope{kind: moduleScope, names: map[string]role{}},
		descriptions:  map[string]string{},
		elsewhere:     map[string]string{},
		native:        newNativeNames(m),
		typeParams:    map[string]bool{},
		inlineWords:   map[string]bool{},
		results:       map[*syntax.Func]result{},
		attributes:    map[*syntax.Block][]string{},
	}
	for _, element := range m.Elements {
		if sem, ok := element.Stmt.(*syntax.Sem); ok {
			g.descriptions[dotted(sem.Target)] = sem.Text.Value
		}
	}
	return g
}

// compileProgram translates top-level elements. Tests run in the namespace of their main program.
func (g *generator) compileProgram(elements []modules.Element, main *program) *program {
	g.program = &program{imports: map[string]bool{}, ambient: map[string]bool{}, typeVars: map[string]bool{}}
	g.indent = 1
	for _, element := range elements {
		source := element.Stmt.Where().Source
		if n := len(g.sections); n == 0 || g.sections[n-1].source != source {
			g.sections = append(g.sections, section{source, len(g.lines)})
		}
		g.bridge(element.Stmt)
		if isServiceImport(g.module, element) {
			g.serviceImport(element.Stmt.(*syntax.Import))
		} else {
			g.stmt(element.Stmt)
		}
	}
	g.bridge(nil)
	g.resolveGlobals(main)
	return g.program
}

func (g *generator) emit(at diag.Located, text string) {
	g.add(line{text, g.indent, at.Where()})
}

func (g *generator) add(l line) {
	if l.indent > maxIndent || len(l.text) > maxBrackets && bracketDepth(l.text) > maxBrackets {
		g.reportTooDeep(l.origin)
	}
	g.lines = append(g.lines, l)
}

// descend counts one more level of a chain of operators or of elifs. The caller counts it off.
func (g *generator) descend(at diag.Located) {
	if g.depth++; g.depth > maxChain {
		g.reportTooDeep(at)
	}
}

func (g *generator) reportTooDeep(at diag.Located) {
	if !slices.ContainsFunc(g.diags, func(d *diag.Diagnostic) bool { return d.Code == codeTooDeep }) {
		g.diags.Add(at, codeTooDeep, "this is nested more deeply than Python allows")
	}
}

// gap leaves an empty line between definitions.
func (g *generator) gap() {
	if n := len(g.lines); n > 0 && g.lines[n-1].text != "" && g.lines[n-1].indent >= g.indent {
		g.lines = append(g.lines, line{indent: g.indent})
	}
}

// suite emits a compound statement's header and, indented, whatever body emits.
func (g *generator) suite(at diag.Located, header string, body func()) {
	g.emit(at, header+":")
	g.indent++
	body()
	if last := g.lines[len(g.lines)-1]; last.indent != verbatim && last.indent < g.indent {
		g.emit(at, "pass")
	}
	g.indent--
}

// guarded runs body inside count more of the loops and handlers that Python keeps track of.
func (g *generator) guarded(at diag.Located, count int, body func()) {
	if g.scope.blocks += count; g.scope.blocks > maxBlocks {
		g.reportTooDeep(at)
	}
	body()
	g.scope.blocks -= count
}

// hoisted moves what body emits in front of the current statement.
func (g *generator) hoisted(body func()) {
	point, lines, indent, flat := g.hoist, g.lines, g.indent, g.flat
	g.lines, g.indent, g.flat = nil, point.indent, 0
	body()
	added := len(g.lines)
	g.lines = slices.Insert(lines, point.index, g.lines...)
	point.index += added
	g.indent, g.flat = indent, flat
}

// temp returns a variable name that is new in the module.
func (g *generator) temp(purpose string) string {
	g.temps++
	return "_" + purpose + "_" + strconv.Itoa(g.temps)
}

// runtime returns the expression for a member of a runtime module, and imports that module.
func (g *generator) runtime(module, member string) string {
	g.imports["jacrt."+module] = true
	return "jacrt." + module + "." + member
}

// invalid reports an error and returns text to stand in for the expression.
func (g *generator) invalid(at diag.Located, code diag.Code, format string, args ...any) string {
	g.diags.Add(at, code, format, args...)
	return "None"
}
