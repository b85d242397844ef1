package abi

import (
	"fmt"
	"slices"
	"strings"

	"rules_jac/compiler/sema/types"
)

// Foreign lowers what a C import declares. Its zero value is ready.
type Foreign struct{ structs map[*types.Class]*Type }

// Function returns a C function as a Type of the kind Code.
func (f *Foreign) Function(sig *types.Signature) (*Type, error) { return f.code(sig, f.argument) }

// code lowers a signature, with param for its parameters.
func (f *Foreign) code(sig *types.Signature, param func(types.Type) (*Type, error)) (*Type, error) {
	params, err := fixedParams(sig)
	if err != nil {
		return nil, err
	}
	code := &Type{Kind: Code, Jac: sig, Scalar: Pointer, Parts: make([]*Type, len(params))}
	for i, t := range params {
		if code.Parts[i], err = param(t); err != nil {
			return nil, err
		}
	}
	if code.Result = simple(sig.Result); code.Result == nil {
		code.Result, err = f.received(sig.Result)
	}
	return code, err
}

// argument lowers what Jac can pass to C.
func (f *Foreign) argument(t types.Type) (*Type, error) {
	inner := present(t)
	if inner == nil {
		inner = t
	}
	var item *Type
	switch inner.Kind() {
	case types.BytesKind:
		item = simple(types.U8)
	case types.ListKind:
		if item = simple(types.Arg(inner, 0)); item == nil || item.Kind != Number {
			return nil, fmt.Errorf("C can take a list only of numbers, not %s", t)
		}
	default:
		return f.received(t)
	}
	buffer := &Type{Kind: Borrowed, Jac: inner, Scalar: Pointer, Parts: []*Type{item}}
	if inner != t {
		return nullable(t, buffer), nil
	}
	return buffer, nil
}

// received lowers what can pass either way for the length of a call.
func (f *Foreign) received(t types.Type) (*Type, error) {
	inner := present(t)
	if inner == nil || inner.Kind() != types.StructKind {
		return f.Value(t)
	}
	target, err := f.Value(inner)
	return nullable(t, &Type{Kind: Borrowed, Jac: inner, Scalar: Pointer, Parts: []*Type{target}}), err
}

func nullable(t types.Type, pointer *Type) *Type {
	return &Type{Kind: Nullable, Jac: t, Scalar: Pointer, Parts: []*Type{pointer}}
}

// Value lowers a type that C can keep: that of a struct or of its field.
func (f *Foreign) Value(t types.Type) (*Type, error) {
	if lowered := simple(t); lowered != nil && lowered.Kind != None {
		return lowered, nil
	}
	switch inner := present(t); {
	case t.Kind() == types.StructKind:
		return f.structure(types.ClassOf(t))
	case t.Kind() == types.FuncKind:
		return f.code(t.(*types.Signature), f.received)
	case inner != nil && (inner.Kind() == types.StrKind || inner.Kind() == types.FuncKind):
		pointer, err := f.Value(inner)
		return nullable(t, pointer), err
	}
	return nil, fmt.Errorf("C has no form for %s here", t)
}

func (f *Foreign) structure(class *types.Class) (*Type, error) {
	if known := f.structs[class]; known != nil {
		return known, nil
	}
	fields := class.Fields()
	switch {
	case len(fields) == 0:
		return nil, fmt.Errorf("the struct %s has no fields", class.Name)
	case containsItself(class, nil):
		return nil, fmt.Errorf("the struct %s contains itself", class.Name)
	case f.structs == nil:
		f.structs = map[*types.Class]*Type{}
	}
	// A field's function may take the struct, so that is known before its fields are.
	t := &Type{Kind: Struct, Jac: class.Self(), Class: class, Parts: make([]*Type, len(fields))}
	f.structs[class] = t
	for i, field := range fields {
		var err error
		if t.Parts[i], err = f.Value(field.Type); err != nil {
			f.structs = nil // others may have come to refer to it
			return nil, fmt.Errorf("%w, in %s.%s", err, class.Name, field.Name)
		}
	}
	return t, nil
}

func containsItself(class *types.Class, around []*types.Class) bool {
	return slices.Contains(around, class) || slices.ContainsFunc(class.Fields(), func(field *types.Var) bool {
		return field.Type.Kind() == types.StructKind && containsItself(types.ClassOf(field.Type), append(around, class))
	})
}

// addImports lists the C functions that the modules declare, with Address for a pointer to anything but
// text. One that passes a struct has neither parameters nor a known result: the convention decides them.
func (l *lowerer) addImports(modules []*types.Module) {
	seen := NewNames()
	for _, m := range modules {
		for _, member := range m.Members {
			decl, ok := member.(*types.Func)
			if !ok || decl.Library == "" || seen[decl.Name] {
				continue
			}
			seen[decl.Name] = true
			f := &Function{Symbol: decl.Name, Name: decl.Name, Decl: decl, Result: address("void *")}
			code, err := l.foreign.Function(decl.Sig)
			if err == nil && !slices.ContainsFunc(code.Inner(), func(t *Type) bool { return t.Kind == Struct }) {
				f.Result = forScript(code.Result)
				for i, part := range code.Parts {
					f.Params = append(f.Params, &Param{Name: decl.Sig.Params[i].Name, Type: forScript(part)})
				}
			}
			l.Imports = append(l.Imports, f)
		}
	}
	slices.SortFunc(l.Imports, func(a, b *Function) int { return strings.Compare(a.Name, b.Name) })
}

func forScript(t *Type) *Type {
	switch t = t.Present(); t.Kind {
	case Enum:
		return simple(types.BasicNamed(t.Scalar.String()))
	case Borrowed, Code:
		return address("void *")
	}
	return t
}
