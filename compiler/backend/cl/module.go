package cl

import (
	"slices"
	"strings"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/internal/words"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// The exports that the compiler adds.
const (
	settersExport = "$globals" // lets other modules assign the variables, which an import cannot
	testsExport   = "$tests"
)

// unit is the state of compiling one module.
type unit struct {
	source  *ir.Module
	diags   diag.List
	origins []diag.Span

	symbols     map[types.Object]string // what the top level declares or imports from JavaScript
	exports     map[string]types.Object
	topNames    map[string]bool
	topSuffixes suffixes
	localNames  map[string]bool // of every function so far
	hostGlobals map[string]bool

	dependencies                    []*dependency
	shadows                         []string // the declarations of the server's classes
	usesCore, usesReact, usesRemote bool
	usesClassValues                 bool // so an untyped callee may be a class, which JavaScript calls with new

	unsure    map[*types.Var]bool       // module variables that may be read before they have a value
	declaring map[*ir.Assign]*types.Var // the assignments that declare one
	unset     map[*types.Var]bool       // what mayBeUnset has found
}

func newUnit(m *ir.Module) *unit {
	return &unit{
		source: m, symbols: map[types.Object]string{}, exports: map[string]types.Object{},
		topNames: words.Set(settersExport, testsExport), localNames: map[string]bool{}, topSuffixes: suffixes{},
		hostGlobals: map[string]bool{},
		unsure:      map[*types.Var]bool{}, declaring: map[*ir.Assign]*types.Var{}, unset: map[*types.Var]bool{},
	}
}

// unsupported reports what client code cannot do, and stands in for its value.
func (u *unit) unsupported(at diag.Located, format string, args ...any) code {
	u.diags.Add(at, diag.Unsupported, "client code does not support "+format, args...)
	return null
}

func (u *unit) module() string {
	m := u.source
	for _, fn := range m.Functions() {
		flatten(fn)
		u.usesClassValues = u.usesClassValues || mentionsClass(fn)
	}
	u.nameSymbols()
	sections := []string{u.undeclaredGlobals()}
	for _, class := range m.Classes {
		sections = append(sections, u.classDeclaration(class))
	}
	for _, fn := range m.Funcs {
		sections = append(sections, u.mark(fn)+u.exported(fn.Symbol)+u.newFunction(fn).declaration("function", u.symbols[fn.Symbol]))
	}
	sections = append(sections, u.topLevel(), u.setters(), u.tests(), u.renamedExports())
	sections = slices.Insert(sections, 0, strings.Join(u.importStatements(), "\n"), strings.Join(u.shadows, "\n"))
	sections = slices.DeleteFunc(sections, func(section string) bool { return section == "" })
	if len(u.exports) == 0 && len(u.dependencies) == 0 && !u.usesCore {
		sections = append(sections, u.mark(m.Init)+"export {};")
	}
	return strings.Join(sections, "\n\n") + "\n"
}

func mentionsClass(fn *ir.Func) bool {
	return ir.Contains(fn.Body, func(node any) bool {
		closure, isClosure := node.(*ir.Closure)
		_, isClass := node.(*ir.ClassRef)
		return isClass || isClosure && mentionsClass(closure.Func)
	})
}

// topLevel writes the code that runs on import. Its variables share the module's scope.
func (u *unit) topLevel() string {
	f := u.newFunction(u.source.Init)
	text := strings.Join(f.body(), "\n")
	for name := range f.nest.taken {
		u.topNames[name] = true
	}
	return text
}

func (u *unit) declarations() []types.Object {
	var all []types.Object
	for _, class := range u.source.Classes {
		all = append(all, class.Symbol)
	}
	for _, fn := range u.source.Funcs {
		all = append(all, fn.Symbol)
	}
	for _, v := range u.variables() {
		all = append(all, v)
	}
	return all
}

// variables returns the module's variables without the static fields.
func (u *unit) variables() []*types.Var {
	var all []*types.Var
	seen := map[*types.Var]bool{}
	for _, v := range u.source.Globals {
		if v.Class == nil && !seen[v] {
			seen[v], all = true, append(all, v)
		}
	}
	return all
}

func (u *unit) nameSymbols() {
	for _, object := range u.declarations() {
		name := exportName(object.Declaration().Name)
		u.symbols[object], u.exports[name] = u.topName(name), object
	}
	for _, m := range u.source.Imports {
		u.moduleDependency(m)
	}
	for _, foreign := range u.source.Foreign {
		specifier := foreign.Specifier
		if foreign.File {
			specifier = u.relative(specifier)
		}
		from := u.dependOn(specifier, foreign.Span)
		for _, name := range foreign.Names {
			u.symbols[name] = u.imported(from, name.Item, strings.TrimPrefix(name.Name, ".")).text
			if !strings.HasPrefix(name.Name, ".") && u.exports[name.Name] == nil {
				u.exports[name.Name] = name
			}
		}
	}
}

// exported returns the keyword that exports a declaration under its own name, if it can.
func (u *unit) exported(object types.Object) string {
	if u.exports[u.symbols[object]] == object {
		return "export "
	}
	return ""
}

// renamedExports exports what the keyword could not, and the foreign names, which importers may import in turn.
func (u *unit) renamedExports() string {
	var names []string
	for name, object := range u.exports {
		if _, foreign := object.(*types.Foreign); foreign || u.symbols[object] != name {
			names = append(names, renamed(u.symbols[object], name))
		}
	}
	if len(names) == 0 {
		return ""
	}
	slices.Sort(names)
	return "export { " + strings.Join(names, ", ") + " };"
}

// undeclaredGlobals declares the variables that no statement at the top level does. On the way it
// finds those that get their value only after some function may have run.
func (u *unit) undeclaredGlobals() string {
	seen, hasCalled := map[*types.Var]bool{}, false
	declared := map[*types.Var]bool{}
	for _, s := range u.source.Init.Body {
		var assigned *types.Var
		assign, _ := s.(*ir.Assign)
		ir.Inspect([]ir.Stmt{s}, func(node any) bool {
			hasCalled = hasCalled || runsProgramCode(node)
			if ref, ok := node.(*ir.GlobalRef); ok {
				if assign != nil && assign.Place == ir.Expr(ref) && !seen[ref.Var] && u.symbols[ref.Var] != "" {
					assigned = ref.Var
				}
				seen[ref.Var] = true
			}
			return true
		})
		if assigned != nil {
			u.declaring[assign], declared[assigned], u.unsure[assigned] = assigned, true, hasCalled
		}
	}
	var lines []string
	for _, v := range u.variables() {
		if !declared[v] {
			u.unsure[v] = true
			lines = append(lines, u.exported(v)+"let "+u.symbols[v]+";")
		}
	}
	return strings.Join(lines, "\n")
}

func runsProgramCode(node any) bool {
	switch node := node.(type) {
	case *ir.Call, *ir.MethodCall, *ir.ValueCall, *ir.FuncRef, *ir.Closure:
		return true
	case *ir.New:
		return node.Init != nil && node.Init.Intrinsic == ""
	}
	return false
}

func (u *unit) setters() string {
	var setters []code
	for _, v := range u.variables() {
		if v.Kind == types.GlobalVar && !strings.Contains(v.Name, ".") && u.exports[v.Name] == types.Object(v) {
			setters = append(setters, atom("set "+v.Name+"($) { "+u.symbols[v]+" = $; }"))
		}
	}
	if len(setters) == 0 {
		return ""
	}
	return "export const " + settersExport + " = " + object(setters...).text + ";"
}

func (u *unit) tests() string {
	var tests []code
	for _, test := range u.source.Tests {
		tests = append(tests, atom("["+quoted(test.Name).text+", "+u.newFunction(test.Func).value().text+"]"))
	}
	if len(tests) == 0 {
		return ""
	}
	return "export const " + testsExport + " = " + array(tests...).text + ";"
}
