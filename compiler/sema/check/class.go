package check

import (
	"slices"

	"rules_jac/compiler/internal/words"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

const (
	initName     = "__init__"
	postinitName = "__post_init__"
)

// classState is what the checker keeps of a class that it declares.
type classState struct {
	scope     *scope // of its body
	body      []syntax.Stmt
	dataclass bool // a class that gets a constructor as an obj does
	completed bool
}

func (c *checker) declareArchetype(s *syntax.Archetype) {
	class := &types.Class{Decl: c.headerDecl(&s.Header), Kind: types.ObjectKind, Archetype: s.Kind}
	c.declareClass(s, &s.Header, class, s.Body, func() {
		c.resolveBases(class, s.Bases)
		c.applyClassDecorators(class, s.Decorators)
		if s.From != nil {
			class.Source, class.Target = c.annotation(s.From), c.annotation(s.To)
		}
	})
}

// declareClass declares a class and its members. Its bases are resolved before any member's type.
func (c *checker) declareClass(node syntax.Node, h *syntax.Header, class *types.Class, body *syntax.Block, resolveBases func()) {
	c.add(h.Name, class)
	c.info().Decls[node] = class
	generic := c.scope.child()
	class.TypeParams = c.declareTypeParams(generic, h.TypeParams)
	defer c.enter(generic)()
	c.later(resolveBases)
	state := &classState{scope: generic.child()}
	state.scope.class = class
	c.classes[class] = state
	if body != nil {
		state.body = body.Stmts
	}
	c.scope = state.scope
	c.declareAll(state.body)
	// Twice later is after the bases and the members of every other class.
	c.later(func() { c.later(func() { c.completeClass(class) }) })
}

// inertBases add nothing that the checker must know of.
var inertBases = words.Set("object ABC Generic Obj")

func (c *checker) resolveBases(class *types.Class, bases []syntax.Expr) {
	for _, e := range bases {
		t := c.annotation(e)
		base, isInstance := t.(*types.Instance)
		switch {
		case inertBases[c.baseName(e)]:
		case !isInstance || base.Kind() != types.ObjectKind:
			class.Opaque = true
		case types.IsSubclass(base.Class, class):
			c.fatalf(e, codeBases, "'%s' inherits from itself", class.Name)
		case slices.ContainsFunc(class.Bases, func(b *types.Instance) bool { return b.Class == base.Class }):
			c.errorf(e, codeBases, "'%s' is a base twice", base.Class.Name)
		default:
			class.Bases = append(class.Bases, base)
		}
	}
}

func (c *checker) baseName(e syntax.Expr) string {
	if index, ok := e.(*syntax.Index); ok {
		e = index.X
	}
	return c.specialName(e)
}

func (c *checker) applyClassDecorators(class *types.Class, decorators []syntax.Expr) {
	for _, decorator := range decorators {
		if call, ok := decorator.(*syntax.Call); ok {
			decorator = call.Func
		}
		if c.specialName(decorator) == "dataclass" {
			c.classes[class].dataclass = true
		} else if c.server() && class.Archetype == syntax.ClassKind {
			class.Opaque = true
		}
	}
}

// completeClass adds what depends on the bases: the implicit base, assigned fields and the constructor.
func (c *checker) completeClass(class *types.Class) {
	state := c.classes[class]
	if state == nil || state.completed {
		return
	}
	state.completed = true
	for _, base := range class.Bases {
		c.completeClass(base.Class)
	}
	defer c.enter(state.scope)()
	if slices.ContainsFunc(class.Bases, func(base *types.Instance) bool { return len(base.Class.MRO()) > syntax.MaxNesting }) {
		c.fatalf(class.At, codeTooLarge, "'%s' has more than %d ancestors", class.Name, syntax.MaxNesting)
		class.Bases, class.Opaque = nil, true
	}
	if base := builtins.GraphBase(class.Archetype); base != nil && !types.IsSubclass(class, base) {
		class.Bases = append(class.Bases, base.Self())
	}
	if _, consistent := class.Linearize(); !consistent {
		c.errorf(class.At, codeBases, "the bases of '%s' have no consistent order", class.Name)
	}
	c.promoteAttributes(class, state)
	c.declareAssignedFields(class, state.body)
	if class.Kind == types.ObjectKind && (class.Archetype != syntax.ClassKind || state.dataclass) {
		c.checkFieldOrder(class)
		c.synthesizeInit(class)
	}
}

// promoteAttributes makes a field of each "x: int;" in a class's body, and of "x: int = 0;" in a dataclass.
func (c *checker) promoteAttributes(class *types.Class, state *classState) {
	for _, stmt := range state.body {
		stmts := []syntax.Stmt{stmt}
		if entry, ok := stmt.(*syntax.Entry); ok {
			stmts = entry.Body.Stmts
		}
		for _, stmt := range stmts {
			assign, ok := stmt.(*syntax.Assign)
			if !ok || assign.Type == nil || isClassVar(assign.Type) {
				continue
			}
			isField := assign.Value == nil || state.dataclass || class.Archetype != syntax.ClassKind
			eachName(assign.Targets[0], func(name *syntax.Name) {
				if v, ok := class.Own(name.ID).(*types.Var); ok && isField && class.Kind == types.ObjectKind {
					v.Kind, v.Default = types.FieldVar, types.DefaultOf(assign.Value)
				}
			})
		}
	}
}

// declareAssignedFields declares the fields that only "self.x = …" introduces: in any method of a
// class, and in the constructors of other archetypes.
func (c *checker) declareAssignedFields(class *types.Class, body []syntax.Stmt) {
	if class.IsOpaque() {
		return
	}
	for _, stmt := range body {
		method, ok := stmt.(*syntax.Func)
		if !ok || method.Body == nil {
			continue
		}
		name := method.Name.MemberID()
		if class.Archetype == syntax.ClassKind || name == initName || name == postinitName {
			c.declareFieldsIn(class, method)
		}
	}
}

func (c *checker) declareFieldsIn(class *types.Class, method *syntax.Func) {
	self := "self"
	if p := c.receiverParam(method); p != nil {
		self = p.Name.ID
	}
	var declareIn func(target, annotation syntax.Expr)
	declareIn = func(target, annotation syntax.Expr) {
		for _, item := range targetItems(target) {
			declareIn(item, nil)
		}
		if attr, ok := target.(*syntax.Attr); ok && isName(attr.X, self) && class.Lookup(attr.Name.ID) == nil {
			v := c.newVariable(c.decl(attr.Name), types.FieldVar, nil)
			v.Postinit = true
			class.Members = append(class.Members, v)
			if annotation != nil {
				c.annotate(v, annotation)
			}
		}
	}
	syntax.Inspect(method.Body, func(node syntax.Node) bool {
		if assign, ok := node.(*syntax.Assign); ok {
			for _, target := range assign.Targets {
				declareIn(target, assign.Type)
			}
		}
		_, isClass := node.(*syntax.Archetype)
		return !isClass
	})
}

// checkFieldOrder refuses in native code what the server's constructor could not take.
func (c *checker) checkFieldOrder(class *types.Class) {
	var defaulted *types.Var
	for _, member := range class.Members {
		switch v, ok := member.(*types.Var); {
		case !ok || v.Kind != types.FieldVar || v.Postinit:
		case v.Default != nil:
			defaulted = v
		case defaulted != nil:
			c.nativef(v.At, codeFieldOrder, "'%s' has no default, so it must come before '%s'", v.Name, defaulted.Name)
		}
	}
}

// synthesizeInit gives an archetype without a constructor one that takes its fields.
func (c *checker) synthesizeInit(class *types.Class) {
	if class.Own(initName) != nil {
		return
	}
	sig := fieldSignature(class)
	if inherited, ok := class.Inherited(initName).(*types.Func); ok && !inherited.Synthetic && len(sig.Params) == 0 {
		return
	}
	decl := class.Decl
	decl.Name, decl.Class, decl.Doc = initName, class, ""
	class.Members = append(class.Members, &types.Func{Decl: decl, Sig: sig, Synthetic: true})
}

func fieldSignature(class *types.Class) *types.Signature {
	sig := &types.Signature{Result: types.None}
	for _, field := range class.Fields() {
		if !field.Postinit {
			t := types.MemberType(class.Self(), field)
			sig.Params = append(sig.Params, &types.Param{Name: field.Name, Kind: syntax.Ordinary, Type: t, Default: field.Default})
		}
	}
	return sig
}

// classBody checks the members of a class.
func (c *checker) classBody(node syntax.Node, h *syntax.Header) {
	c.exprs(h.Decorators)
	state := c.classes[c.info().Decls[node].(*types.Class)]
	defer c.enter(state.scope)()
	c.stmts(state.body)
}

// checkOverride reports a method that code which knows only the base class could not call.
func (c *checker) checkOverride(s *syntax.Func, f *types.Func) {
	if !c.native() || f.Class == nil || f.Event != nil || f.Static || f.Name == initName || f.Name == postinitName {
		return
	}
	inherited := f.Class.Inherited(f.Name)
	if inherited == nil {
		return
	}
	owner := inherited.Declaration().Class.Name
	base, ok := inherited.(*types.Func)
	if !ok {
		c.errorf(s.Name, codeOverride, "'%s' is a method here, but not in '%s'", f.Name, owner)
		return
	}
	want := types.MemberType(f.Class.Self(), base).(*types.Signature)
	want = types.Subst(want, types.Bindings(want.TypeParams, nil)).(*types.Signature)
	if !types.Assignable(f.Sig, want) {
		c.errorf(s.Name, codeOverride, "'%s' is %s, but in '%s' it is %s", f.Name, f.Sig, owner, want).
			Help = "an override takes the arguments that the method it replaces takes, and gives what that one gives"
	}
}
