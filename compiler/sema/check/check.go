// Package check resolves the names of a module and gives every expression a type.
//
// It declares everything first, and then checks the bodies, each as a unit. What has no annotation
// gets a type that only grows; a unit that saw such a type before it grew is checked again.
package check

import (
	"slices"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// Importer returns the Jac module of a dotted name. Nil means that its failure has been reported.
type Importer func(name string) *types.Module

// Result is a checked module. Diags holds what stops a build; Info.Advice has the rest.
type Result struct {
	Module *types.Module
	Info   *types.Info
	Diags  diag.List
}

// Module checks a module that is in no import cycle.
func Module(m *modules.Module, importer Importer) (*types.Module, *types.Info, diag.List) {
	result := Cycle([]*modules.Module{m}, importer)[0]
	return result.Module, result.Info, result.Diags
}

// Cycle checks modules that import each other. It only reads what the importer returns.
func Cycle(sources []*modules.Module, importer Importer) []Result {
	c := newChecker(importer)
	for _, source := range sources {
		c.declareModule(source)
	}
	c.resolveImports()
	c.completeDeclarations()
	c.checkUnits()
	return c.results()
}

// checker holds the state of one run.
type checker struct {
	importer Importer
	modules  []*module

	// What is being checked.
	scope *scope
	unit  *unit
	flow  flow

	units    []*unit
	pending  []func() // declarations whose types are still to be resolved
	findings *[]finding
	lasting  []finding // from declarations, which are resolved only once

	scopes      map[syntax.Node]*scope
	annotations map[syntax.Expr]types.Type
	classes     map[*types.Class]*classState
	aliases     map[types.Object]func()
	aliasDepth  int                  // of the aliases that are being resolved
	fluent      map[*types.Func]bool // methods that return Self
	rebound     map[string]bool      // named by a global or nonlocal statement
	fieldTests  map[*syntax.Name]types.Type
	wrappers    map[syntax.Expr]*syntax.Lambda
	hunches     map[syntax.Expr]types.Type
	called      map[syntax.Expr]bool // the callees of client code
	backEdges   map[syntax.Node][]*change

	variables map[*types.Var]*variable
	inferred  []*variable
	guesses   guesses
}

// module is the state of one module of the run.
type module struct {
	source *modules.Module
	symbol *types.Module
	info   *types.Info
	spaces [3]*scope
	top    *unit

	// open tells, for each codespace, that an unseen import or inline Python may declare any name.
	open    [3]bool
	imports []*pendingImport
}

// unit is code that is checked as a whole: a module's top level, a function, a class or a test.
type unit struct {
	check    func()
	dirty    bool
	findings []finding
}

func newChecker(importer Importer) *checker {
	c := &checker{
		importer:    importer,
		scopes:      map[syntax.Node]*scope{},
		annotations: map[syntax.Expr]types.Type{},
		classes:     map[*types.Class]*classState{},
		aliases:     map[types.Object]func(){},
		fluent:      map[*types.Func]bool{},
		rebound:     map[string]bool{},
		fieldTests:  map[*syntax.Name]types.Type{},
		wrappers:    map[syntax.Expr]*syntax.Lambda{},
		hunches:     map[syntax.Expr]types.Type{},
		called:      map[syntax.Expr]bool{},
		backEdges:   map[syntax.Node][]*change{},
		variables:   map[*types.Var]*variable{},
		guesses:     guesses{at: map[syntax.Expr]*guess{}, of: map[types.Type]*guess{}},
		unit:        &unit{},
	}
	c.findings = &c.lasting
	return c
}

func newInfo() *types.Info {
	return &types.Info{
		Types:    map[syntax.Expr]types.Type{},
		Uses:     map[*syntax.Name]types.Object{},
		Decls:    map[syntax.Node]types.Object{},
		Bodies:   map[*syntax.Func]types.Implicit{},
		Calls:    map[*syntax.Call]*types.Call{},
		Cases:    map[*syntax.Call][]*types.Call{},
		Updates:  map[*syntax.AugAssign]types.Update{},
		Wrappers: map[syntax.Expr]*syntax.Lambda{},
		Unproven: map[syntax.Expr]bool{},
	}
}

func (c *checker) info() *types.Info { return c.scope.module.info }

func (c *checker) declareModule(source *modules.Module) {
	symbol := &types.Module{Decl: types.Decl{Name: source.Name, Doc: docOf(source.Doc)}, Scope: map[string][]types.Object{}}
	m := &module{source: source, symbol: symbol, info: newInfo()}
	c.modules = append(c.modules, m)
	top := &function{topLevel: true}
	for space := range m.spaces {
		m.spaces[space] = &scope{module: m, space: syntax.Space(space), function: top}
	}
	m.top = c.addUnit(func() { c.topLevel(m) })
	for _, element := range source.Elements {
		c.noteRebound(element.Stmt)
	}
	for _, element := range source.Elements {
		c.scope = m.spaces[element.Home()]
		c.declareElement(element.Stmt)
	}
}

func (c *checker) declareElement(stmt syntax.Stmt) {
	c.declare(stmt)
	if hasBody(stmt) {
		scope := c.scope
		c.addUnit(func() {
			c.scope = scope
			c.declaration(stmt)
		})
	}
}

func hasBody(stmt syntax.Stmt) bool {
	switch stmt.(type) {
	case *syntax.Func, *syntax.Archetype, *syntax.Enum, *syntax.Test:
		return true
	}
	return false
}

func (c *checker) noteRebound(stmt syntax.Stmt) {
	syntax.Inspect(stmt, func(node syntax.Node) bool {
		if outer, ok := node.(*syntax.Outer); ok {
			for _, name := range outer.Names {
				c.rebound[name.ID] = true
			}
		}
		return true
	})
}

func (c *checker) topLevel(m *module) {
	for _, element := range m.source.Elements {
		if !hasBody(element.Stmt) {
			c.scope = m.spaces[element.Home()]
			c.stmt(element.Stmt)
		}
	}
}

// later postpones a part of a declaration until every name around it is known.
func (c *checker) later(complete func()) {
	scope := c.scope
	c.pending = append(c.pending, func() {
		defer c.enter(scope)()
		complete()
	})
}

func (c *checker) completeDeclarations() {
	for len(c.pending) > 0 {
		pending := c.pending
		c.pending = nil
		for _, complete := range pending {
			complete()
		}
	}
}

func (c *checker) addUnit(check func()) *unit {
	u := &unit{check: check, dirty: true}
	c.units = append(c.units, u)
	return u
}

// patience is how many passes may go by before what is still blank becomes any. A pass carries a
// type only one step against the order of the source, and each is linear in the module.
const patience = 12

func (c *checker) checkUnits() {
	isDirty := func(u *unit) bool { return u.dirty }
	for pass := 1; slices.ContainsFunc(c.units, isDirty); pass++ {
		for _, u := range c.units {
			if u.dirty {
				c.checkUnit(u)
			}
		}
		c.refreshInferred()
		if pass >= patience || !slices.ContainsFunc(c.units, isDirty) {
			c.settle()
		}
	}
}

func (c *checker) checkUnit(u *unit) {
	u.dirty, u.findings = false, nil
	c.unit, c.findings = u, &u.findings
	c.flow.goTo(state{})
	u.check()
}

func (c *checker) results() []Result {
	c.finishInferred()
	findings := c.lasting
	for _, u := range c.units {
		findings = append(findings, u.findings...)
	}
	byModule := map[*module][]finding{}
	for _, f := range findings {
		byModule[f.module] = append(byModule[f.module], f)
	}
	results := make([]Result, len(c.modules))
	for i, m := range c.modules {
		var blocking diag.List
		for _, f := range explainUnknown(byModule[m]) {
			if f.blocks {
				blocking = append(blocking, f.Diagnostic)
				continue
			}
			m.info.Advice = append(m.info.Advice, f.Diagnostic)
			if f.absent {
				m.info.Absent = append(m.info.Absent, f.Diagnostic)
			}
		}
		m.info.Advice = m.info.Advice.Sorted()
		results[i] = Result{m.symbol, m.info, blocking.Sorted()}
	}
	return results
}

func docOf(doc *syntax.StringLit) string {
	if doc == nil {
		return ""
	}
	return doc.Value
}
