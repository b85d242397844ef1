package abi

import (
	"math"
	"slices"
	"strings"

	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// function completes f, which has its symbol and any receiver, from a declaration. It is nil if that cannot cross.
func (l *lowerer) function(f *Function, decl *types.Func) *Function {
	params, err := fixedParams(decl.Sig)
	if l.refuse(decl, err) {
		return nil
	}
	if f.Decl, f.Doc = decl, decl.Doc; f.Name == "" {
		f.Name = decl.Name
	}
	if f.Result == nil {
		if f.Result, err = l.result(decl.Sig.Result); l.refuse(decl, err) {
			return nil
		}
	}
	l.Functions = append(l.Functions, f)
	for i, param := range decl.Sig.Params {
		if Withheld(decl, param) {
			continue
		}
		t, err := l.parameter(params[i])
		if l.refuse(decl, err) {
			return nil
		}
		f.Params = append(f.Params, &Param{Name: param.Name, Type: t, KeywordOnly: param.Kind == syntax.KeywordOnly})
		l.addDefault(f, i, param.Default)
	}
	return f
}

// Withheld reports whether a constructor's parameter always has its default, as it is for a private field.
func Withheld(init *types.Func, param *types.Param) bool {
	return init.Synthetic && param.Default != nil && !isOffered(init.Class.Lookup(param.Name))
}

// parameter lowers an argument of an export. A C caller gives a plain function pointer where one will do.
func (l *lowerer) parameter(t types.Type) (*Type, error) {
	if !l.IsBinding() && !l.Script {
		if code, err := l.foreign.Value(t); err == nil && code.Present().Kind == Code {
			return l.adopt(code), nil
		}
	}
	return l.value(t)
}

// addDefault gives the last parameter of f its default.
func (l *lowerer) addDefault(f *Function, index int, given *types.Default) {
	param := f.Params[len(f.Params)-1]
	switch {
	case given == nil || !l.IsBinding() && !l.Script:
	case isLiteral(given, param.Type.Required()):
		param.Constant = given
	default:
		stem := l.ownPrefix() + strings.TrimPrefix(f.Symbol, l.ownPrefix())
		param.Computed = l.add(stem+"_default_"+param.Name, &Function{
			Role: Default, Name: param.Name, Decl: f.Decl, Index: index, Result: param.Type,
		})
	}
}

func isLiteral(given *types.Default, t *Type) bool {
	switch value := given.Value.(type) {
	case nil:
		return given.Constant
	case bool:
		return t.Scalar == Bool
	case int64:
		return t.Jac == types.Int || t.Kind == Number && t.Scalar.IsReal()
	case float64:
		return t.Scalar.IsReal() && !math.IsInf(value, 0)
	case string:
		return t.Kind == Str
	}
	return false
}

func receiver(owner *Type) []*Param {
	if owner == nil {
		return nil
	}
	return []*Param{{Name: "self", Type: owner}}
}

// field exports the accessors of a variable. owner is nil for a global or a static field.
func (l *lowerer) field(stem string, owner *Type, v *types.Var, t *Type) *Field {
	field := &Field{Name: v.Name, Doc: v.Doc, Type: t}
	field.Get = l.add(stem+"get_"+v.Name, &Function{
		Role: Read, Name: "get_" + v.Name, Doc: v.Doc, Owner: owner, Decl: v, Params: receiver(owner), Result: t,
	})
	if owner == nil || owner.Error == "" {
		field.Set = l.add(stem+"set_"+v.Name, &Function{
			Role: Write, Name: "set_" + v.Name, Owner: owner, Decl: v, Result: simple(types.None),
			Params: append(receiver(owner), &Param{Name: "value", Type: t}),
		})
	}
	return field
}

// errorOf returns the name of the nearest built-in exception among a class's ancestors, or "".
func errorOf(class *types.Class) string {
	for _, ancestor := range class.MRO() {
		if ancestor.Module == builtins.Universe() && types.IsSubclass(ancestor, builtins.Class("BaseException")) {
			return ancestor.Name
		}
	}
	return ""
}

// isOffered reports whether a binding has a member of a class.
func isOffered(member types.Object) bool {
	decl := member.Declaration()
	if f, ok := member.(*types.Func); ok && f.Event != nil {
		return false
	}
	return decl.Access <= syntax.Public && !strings.HasPrefix(decl.Name, "_") && !strings.Contains(decl.Name, ".")
}

// addMembers exports what a :pub class has beyond its base.
func (l *lowerer) addMembers(t *Type) {
	if t.Error == "" {
		l.addConstructor(t)
	}
	for _, class := range slices.Backward(t.Class.MRO()) {
		for _, member := range class.Members {
			name := member.Declaration().Name
			if !class.IsBuiltin() && isOffered(member) && t.Class.Lookup(name) == member && !t.inherits(name) {
				l.addMember(t, member)
			}
		}
	}
}

// inherits reports whether a binding's base class has an instance member, which then reaches any override.
func (t *Type) inherits(name string) bool {
	if t.Base == nil || !isPublic(t.Base.Class) {
		return false
	}
	inherited := t.Base.Class.Lookup(name)
	if f, ok := inherited.(*types.Func); ok && (f.Static || f.ClassMethod) {
		return inherited == t.Class.Lookup(name)
	}
	return inherited != nil && isOffered(inherited)
}

func (l *lowerer) addConstructor(t *Type) {
	if t.Class.IsAbstract() {
		return
	}
	f := &Function{Role: Construct, Name: "new", Owner: t, Result: t}
	if init, ok := t.Class.Lookup("__init__").(*types.Func); ok && !init.Class.IsBuiltin() {
		f.Symbol = l.symbols.Claim(t.Symbol + "_new")
		t.Constructor = l.function(f, init)
	} else {
		t.Constructor = l.add(t.Symbol+"_new", f)
	}
}

func (l *lowerer) addMember(t *Type, member types.Object) {
	switch member := member.(type) {
	case *types.Func:
		if t.Error == "" {
			t.Methods = appendSome(t.Methods, l.method(t, member.Name, member))
		}
	case *types.Property:
		field := &Field{Name: member.Name, Doc: member.Doc, Get: l.method(t, "get_"+member.Name, member.Getter)}
		if t.Error == "" {
			field.Set = l.method(t, "set_"+member.Name, member.Setter)
		}
		if field.Get != nil {
			field.Type, t.Fields = field.Get.Result, append(t.Fields, field)
		} else {
			t.Methods = appendSome(t.Methods, field.Set)
		}
	case *types.Var:
		switch lowered, err := l.value(member.Type); {
		case l.refuse(member, err):
		case member.Kind == types.FieldVar:
			t.Fields = append(t.Fields, l.field(t.Symbol+"_", t, member, lowered))
		case t.Error == "":
			static := l.field(t.Symbol+"_", nil, member, lowered)
			t.Methods = append(t.Methods, static.Get, static.Set)
		}
	}
}

func (l *lowerer) method(t *Type, name string, decl *types.Func) *Function {
	if decl == nil {
		return nil
	}
	f := &Function{Symbol: l.symbols.Claim(t.Symbol + "_" + name), Name: name, Owner: t}
	if decl.HasReceiver() {
		f.Role, f.Params = Method, receiver(t)
	}
	return l.function(f, decl)
}
