package lower

import (
	"reflect"
	"slices"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

func (f *function) archetype(decl *syntax.Archetype) {
	if decl.Async && f.space == syntax.Native {
		f.unsupported(decl, "async archetypes")
	}
	symbol := f.info.Decls[decl].(*types.Class)
	if symbol.Opaque {
		f.unsupported(decl.Name, "a base class that is not declared in Jac")
	}
	for _, base := range symbol.Bases {
		if base.Kind() != types.ObjectKind {
			f.unsupported(decl.Name, "inheriting from %s", base)
		}
		f.reach(base.Class)
	}
	f.checkSuperOrder(decl, symbol)
	f.class(decl.Span, symbol, decl.Decorators, decl.Body)
}

// checkSuperOrder refuses a class whose order of bases would send an ancestor's super elsewhere:
// super is resolved where it is written.
func (f *function) checkSuperOrder(decl *syntax.Archetype, class *types.Class) {
	order := class.MRO()
	for i := 1; i < len(order); i++ {
		for _, name := range f.superNames(order[i]) {
			next := slices.IndexFunc(order[i+1:], func(later *types.Class) bool { return later.Own(name) != nil })
			if next >= 0 && order[i+1+next].Own(name) != order[i].Inherited(name) {
				f.unsupported(decl.Name, "this order of bases, in which super.%s in %s would reach %s", name, order[i].Name, order[i+1+next].Name)
			}
		}
	}
}

// superNames returns what the methods of a class may reach through super. Of another module's
// class, that is whatever it overrides.
func (u *unit) superNames(class *types.Class) (names []string) {
	if class.Module != u.out.Symbol {
		for _, member := range class.Members {
			if method, ok := member.(*types.Func); ok && !method.Synthetic && !isBuiltin(method) && class.Inherited(method.Name) != nil {
				names = append(names, method.Name)
			}
		}
	}
	return append(names, u.supers[class]...)
}

// noteSupers records the names that a class's body reaches through super.
func (u *unit) noteSupers(class *types.Class, body *syntax.Block) {
	syntax.Inspect(body, func(node syntax.Node) bool {
		if attr, ok := node.(*syntax.Attr); ok && isSuper(attr.X) {
			u.supers[class] = append(u.supers[class], attr.Name.MemberID())
		}
		return true
	})
}

// class lowers the members of a class where it stands: static fields and defaults are evaluated there.
func (f *function) class(at diag.Span, symbol *types.Class, decorators []syntax.Expr, body *syntax.Block) {
	f.refuseDecorators(decorators, "classes")
	if f.classNames[symbol.Name] {
		f.unsupported(at, "a second class named %s in one module", symbol.Name)
	}
	class := &ir.Class{Span: at, Symbol: symbol}
	f.out.Classes, f.classNames[symbol.Name] = append(f.out.Classes, class), true
	if body != nil {
		f.noteSupers(symbol, body)
		for _, member := range body.Stmts {
			f.classMember(class, member)
		}
	}
	if init, ok := symbol.Own("__init__").(*types.Func); ok && init.Synthetic && symbol.Kind == types.ObjectKind {
		class.Methods = append(class.Methods, f.syntheticInit(init))
	}
	class.Methods = append(class.Methods, f.hooks(symbol)...)
}

func (f *function) classMember(class *ir.Class, member syntax.Stmt) {
	defer f.moveTo(member)()
	switch member := member.(type) {
	case *syntax.Func:
		f.methodDecl(class, member)
	case *syntax.Has:
		for _, field := range member.Fields {
			f.fieldDecl(class, field)
		}
	case *syntax.Archetype, *syntax.Enum, *syntax.InlinePython:
		f.stmt(member)
	case *syntax.EnumMember, *syntax.Sem:
	default:
		if s, ok := member.(*syntax.ExprStmt); !ok || !isString(s.X) {
			f.unsupported(member, "statements in the body of a class").Help = "a field is declared with 'has'"
		}
	}
}

func isString(e syntax.Expr) bool {
	_, ok := e.(*syntax.StringLit)
	return ok
}

func (f *function) methodDecl(class *ir.Class, decl *syntax.Func) {
	symbol := f.info.Decls[decl].(*types.Func)
	if inherited, ok := class.Symbol.Inherited(symbol.Name).(*types.Func); ok && symbol.HasReceiver() && symbol.Name != "__init__" {
		f.checkOverride(decl, symbol, inherited)
	}
	if symbol.Name == "__del__" || symbol.Name == "__getattr__" || symbol.Name == "__setattr__" || symbol.Name == "__new__" {
		f.unsupported(decl.Name, "%s", symbol.Name)
	}
	f.refuseDecorators(decl.Decorators, "methods")
	class.Methods = append(class.Methods, f.declaredFunc(decl, symbol))
}

// checkOverride refuses an override with other defaults: a caller fills them in from the method that it sees.
func (f *function) checkOverride(decl *syntax.Func, method, inherited *types.Func) {
	for i, base := range inherited.Sig.Params {
		if base.Default == nil || i >= len(method.Sig.Params) {
			continue
		}
		if own := method.Sig.Params[i].Default; !reflect.DeepEqual(own, base.Default) || !own.Constant {
			f.unsupported(decl.Name, "an override whose default for %s is not the same constant as in %s", base.Name, inherited.Class.Name)
		}
	}
}

func (f *function) fieldDecl(class *ir.Class, decl *syntax.Field) {
	defer f.moveTo(decl)()
	for _, accessor := range decl.Accessors {
		f.methodDecl(class, accessor)
	}
	field, ok := f.info.Decls[decl].(*types.Var)
	switch {
	case !ok:
	case field.Kind == types.StaticVar:
		f.out.Globals = append(f.out.Globals, field)
		if decl.Default != nil {
			f.store(f.global(field), f.given(f.exprFor(decl.Default, field.Type), field.Type))
		}
	case decl.Default == nil:
	case field.Default != nil && !field.Default.Constant:
		f.out.Funcs = append(f.out.Funcs, f.function(decl.Span, f.fieldDefault(field), nil, func(inner *function) {
			inner.returnValue(inner.flat(inner.given(inner.exprFor(decl.Default, field.Type), field.Type)))
		}))
	case field.Default != nil:
		f.given(f.literal(field.Default.Value), field.Type)
	}
}

// madeUpMethod builds a method that has no source.
func (f *function) madeUpMethod(symbol *types.Func, body func(inner *function, self ir.Expr, params []ir.Expr)) *ir.Func {
	return f.function(f.at, symbol, nil, func(inner *function) {
		inner.fn.Self = &ir.Local{Name: "self", Type: symbol.Class.Self()}
		body(inner, inner.ref(inner.fn.Self), inner.addParams())
	})
}

// syntheticInit stores the constructor's arguments in their fields and runs postinit.
func (f *function) syntheticInit(init *types.Func) *ir.Func {
	return f.madeUpMethod(init, func(inner *function, self ir.Expr, params []ir.Expr) {
		for _, field := range init.Class.Fields() {
			i := slices.IndexFunc(init.Sig.Params, func(p *types.Param) bool { return p.Name == field.Name })
			switch target := inner.memberPlace(self, field.Name); {
			case i >= 0:
				target.set(params[i])
			case field.Default != nil:
				target.set(inner.fieldDefaultValue(field))
			}
		}
		if hasMethod(self.Type(), "__post_init__") {
			inner.eval(inner.method(self, "__post_init__"))
		}
	})
}
