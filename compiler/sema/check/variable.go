package check

import (
	"strconv"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// variable is what the checker keeps of a Var.
type variable struct {
	place
	symbol *types.Var
	owner  *function // nil unless one function has it to itself

	parameter bool       // its type is fixed by the signature
	inferred  bool       // it has no annotation, so its type grows with what is assigned to it
	readers   []*unit    // the units that relied on that type
	latest    types.Type // the last of its annotations that was passed, if it has several
	latestAt  diag.Span
	targets   map[syntax.Expr]*types.Info
}

// newVariable makes a variable, of inferred type if t is nil.
func (c *checker) newVariable(decl types.Decl, kind types.VarKind, t types.Type) *types.Var {
	symbol := &types.Var{Decl: decl, Kind: kind, Type: t}
	v := c.variableOf(symbol)
	if t == nil {
		symbol.Type, v.inferred = types.Never, true
		c.inferred = append(c.inferred, v)
	}
	if decl.Class == nil && kind != types.StateVar && !c.rebound[decl.Name] {
		v.owner = c.scope.function
	}
	return symbol
}

func (c *checker) variableOf(symbol *types.Var) *variable {
	v := c.variables[symbol]
	if v == nil {
		v = &variable{symbol: symbol}
		v.variable = v
		c.variables[symbol] = v
	}
	return v
}

// annotate adds an annotation to a variable. One that is annotated twice can hold both types.
func (c *checker) annotate(symbol *types.Var, annotation syntax.Expr) {
	v := c.variableOf(symbol)
	if v.parameter || isName(annotation, "Final") {
		return
	}
	v.inferred = false
	c.later(func() { symbol.Type = types.NewUnion(symbol.Type, c.annotation(annotation)) })
}

// owned reports whether only the current function can assign p.
func (c *checker) owned(p *place) bool {
	return p.variable != nil && p.variable.owner == c.scope.function
}

// startsUnassigned reports whether knowing nothing of p means that it has no value.
func (c *checker) startsUnassigned(p *place) bool { return c.owned(p) && p.variable.inferred }

func (c *checker) sure(p *place) bool {
	return p.fact.t != nil && !p.fact.hunch && (c.owned(p) || p.fact.epoch == c.flow.epoch)
}

// placeOf returns the place that a checked expression reads, or nil.
func (c *checker) placeOf(e syntax.Expr) *place {
	var owner syntax.Expr
	var part string
	switch e := e.(type) {
	case *syntax.Name:
		if symbol, ok := c.info().Uses[e].(*types.Var); ok && e.ID != "super" && c.fieldTests[e] == nil {
			return &c.variableOf(symbol).place
		}
		return nil
	case *syntax.Walrus:
		return c.placeOf(e.Target)
	case *syntax.Attr:
		if symbol, ok := c.info().Uses[e.Name].(*types.Var); ok && symbol.Kind != types.FieldVar {
			return &c.variableOf(symbol).place
		}
		owner, part = e.X, e.Name.ID
	case *syntax.Index:
		owner, part = e.X, keyText(e.Index)
	}
	if part != "" {
		if p := c.placeOf(owner); p != nil {
			return p.part(part)
		}
	}
	return nil
}

// keyText names an index that is a constant or a variable, and gives "" for another.
func keyText(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Name:
		return "[" + e.ID + "]"
	case *syntax.StringLit:
		return strconv.Quote(e.Value)
	}
	if n, ok := constantInt(e); ok {
		return strconv.FormatInt(n, 10)
	}
	return ""
}

// storedType returns all that a variable can hold, and notes that the current unit relies on it.
func (c *checker) storedType(symbol *types.Var) types.Type {
	if v := c.variables[symbol]; v != nil && v.inferred {
		c.grow(v, types.Never)
		if n := len(v.readers); n == 0 || v.readers[n-1] != c.unit {
			v.readers = append(v.readers, c.unit)
		}
	}
	return symbol.Type
}

// grow makes room for t in a variable of inferred type.
func (c *checker) grow(v *variable, t types.Type) {
	old := v.symbol.Type
	v.symbol.Type = c.join(old, t)
	if !types.Identical(old, v.symbol.Type) {
		for _, reader := range v.readers {
			reader.dirty = true
		}
		v.readers = nil
	}
}

// readVariable returns the type of e, which reads symbol.
func (c *checker) readVariable(e syntax.Expr, symbol *types.Var) types.Type {
	v := c.variableOf(symbol)
	if v.inferred && (v.fact.t == nil || v.fact.partial) {
		c.flow.unsureReads++
	}
	if c.startsUnassigned(&v.place) && v.fact.t == nil && c.flow.reach == reached && c.flow.recording == 0 && symbol.Kind == types.LocalVar {
		return c.unassigned(e, symbol)
	}
	if v.inferred && c.owned(&v.place) && c.sure(&v.place) {
		delete(c.hunches, e)
		return c.refresh(v.fact.t)
	}
	return c.narrowed(e, &v.place, c.storedType(symbol))
}

// unassigned reports a read of a local variable that no path has assigned.
func (c *checker) unassigned(e syntax.Expr, symbol *types.Var) types.Type {
	d := c.errorf(e, codeUnassigned, "'%s' is read before it is assigned", symbol.Name)
	if outer, ok := c.scope.parent.lookup(symbol.Name).(*types.Var); ok && outer != symbol {
		keyword := "global"
		if outer.Kind == types.LocalVar {
			keyword = "nonlocal"
		}
		d.Help = "to use the outer variable, start the function with '" + keyword + " " + symbol.Name + ";'"
	}
	return c.failed()
}

// narrowed returns the type of e, which reads p, given the type that p has when nothing is known.
func (c *checker) narrowed(e syntax.Expr, p *place, declared types.Type) types.Type {
	delete(c.hunches, e)
	delete(c.info().Unproven, e)
	if p == nil || p.fact.t == nil {
		return declared
	}
	known := c.refresh(p.fact.t)
	_, isItem := e.(*syntax.Index)
	switch {
	case types.Identical(known, declared):
		return declared
	case !c.sure(p) || isItem:
		c.hunches[e] = known
		return declared
	case !c.owned(p):
		c.info().Unproven[e] = true
	}
	return known
}

// insist returns t, the type of e, if it serves. If not, and a test that may be out of date
// suggests a type that does, e gets that one, to be checked when the program runs.
func (c *checker) insist(e syntax.Expr, t types.Type, serves func(types.Type) bool) types.Type {
	if hunch := c.hunches[e]; hunch != nil && !serves(t) && serves(hunch) {
		c.info().Unproven[e] = true
		return c.record(e, hunch)
	}
	return t
}

// present is insist for a value that cannot be None.
func (c *checker) present(e syntax.Expr, t types.Type) types.Type {
	return c.insist(e, t, func(t types.Type) bool { return !types.Has(t, types.None) })
}

// noteTarget gives target the type of its variable, as that turns out in the end.
func (c *checker) noteTarget(v *variable, target syntax.Expr) {
	if v.targets == nil {
		v.targets = map[syntax.Expr]*types.Info{}
	}
	v.targets[target] = c.info()
}

func (c *checker) refreshInferred() {
	for _, v := range c.inferred {
		if v.inferred && len(v.readers) > 0 {
			c.grow(v, types.Never)
		}
	}
	c.refreshGuesses()
}

// settle gives any to whatever no code tells the type of.
func (c *checker) settle() {
	for _, v := range c.inferred {
		if v.inferred && len(v.readers) > 0 && isBlank(v.symbol.Type) {
			c.grow(v, types.Any)
		}
	}
	c.settleGuesses()
	c.refreshInferred()
}

func (c *checker) finishInferred() {
	for _, v := range c.inferred {
		if !v.inferred {
			continue
		}
		v.symbol.Type = blanksAsAny(c.refresh(v.symbol.Type))
		for target, info := range v.targets {
			info.Types[target] = v.symbol.Type
		}
	}
}
