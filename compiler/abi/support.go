package abi

import (
	"slices"

	"rules_jac/compiler/sema/types"
)

// Support holds the functions that every library has, and then those that a binding needs; these may be nil.
type Support struct {
	Retain, Release, LastError *Function

	TakeError, Describe, ClassName, Fail, MakeText, TextSize *Function

	MakeBuffer *Function // only for a script
}

func (l *lowerer) forward(name, runtime, doc string, result *Type, params ...*Param) *Function {
	return l.add(l.ownPrefix()+name, &Function{Role: Forward, Name: name, Doc: doc, Runtime: runtime, Params: params, Result: result})
}

func (l *lowerer) addLifetimes() {
	none, handle := simple(types.None), &Param{Name: "handle", Type: address("const void *")}
	release := "jac_release"
	if l.IsBinding() || l.Script {
		release = "jac_host_release"
	}
	l.Retain = l.forward("retain", "jac_retain", "Takes another reference to a handle or a returned text.", none, handle)
	l.Release = l.forward("release", release, "Drops a reference to a handle or a returned text. NULL is fine.", none, handle)
	l.LastError = l.forward("last_error", "jac_last_error",
		"\"Type: message\" if this thread's last call raised, and otherwise NULL. It lasts until the next call.", address("const char *"))
}

func (l *lowerer) addSupport() {
	if !l.IsBinding() && !l.Script && !slices.ContainsFunc(l.Types, func(t *Type) bool { return t.Kind == Callback }) {
		return
	}
	none, text, size := simple(types.None), simple(types.Str), simple(types.Int)
	object := &Param{Name: "object", Type: &Type{Kind: Object, Jac: types.Any, Scalar: Pointer}}
	chars := func(name string) *Param { return &Param{Name: name, Type: address("const char *")} }
	l.TakeError = l.forward("take_error", "jac_host_take_error", "The exception of this thread's last call, or NULL. Release it.", address("void *"))
	l.Describe = l.add(l.ownPrefix()+"describe", &Function{Role: Describe, Name: "describe", Params: []*Param{object}, Result: text,
		Doc: "str(object); of an exception, its message."})
	l.ClassName = l.add(l.ownPrefix()+"class_name", &Function{Role: Classify, Name: "class_name", Params: []*Param{object}, Result: text,
		Doc: "The nearest class of an object that is built in or that this library names."})
	l.Fail = l.forward("fail", "jac_host_fail", "In a callback: raises a built-in exception, by its name, once the callback returns.",
		none, chars("type"), chars("message"))
	l.MakeText = l.forward("make_text", "jac_host_make_text", "A text for a callback to return, or to pass and then release. It may hold NULs.",
		address("char *"), chars("data"), &Param{Name: "size", Type: size})
	l.TextSize = l.forward("text_size", "jac_host_text_size", "The bytes in a returned text, which may hold NULs.", size, chars("text"))
	if l.Script {
		l.MakeBuffer = l.forward("make_buffer", "jac_host_make_buffer", "", address("char *"), &Param{Name: "size", Type: size})
	}
}
