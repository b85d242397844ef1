// Package builtins holds the signatures of the built-in classes, functions and modules, which are
// declared once, in Jac, for every backend. Each file is read on first use.
package builtins

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

//go:embed *.jac modules/*.jac
var files embed.FS

const intrinsicsFile = "intrinsics.jac"

// core holds what programs can name without an import, and what only lowered code can.
type core struct{ public, intrinsics *types.Module }

var loadCore = sync.OnceValue(func() core {
	public := load("builtins", "", nil, publicFiles()...)
	public.Scope["IOError"] = public.Scope["OSError"]
	return core{public, load("intrinsics", "", public, intrinsicsFile)}
})

var moduleLoaders = sync.OnceValue(func() map[string]func() *types.Module {
	loaders := map[string]func() *types.Module{}
	for _, name := range ModuleNames() {
		loaders[name] = sync.OnceValue(func() *types.Module {
			m := load(name, name+".", Universe(), "modules/"+name+".jac")
			for child, loader := range loaders {
				if member, ok := strings.CutPrefix(child, name+"."); ok {
					m.Scope[member] = []types.Object{loader()}
				}
			}
			return m
		})
	}
	return loaders
})

func init() { types.UseBuiltins(Class) }

func publicFiles() []string {
	return slices.DeleteFunc(glob("*.jac"), func(name string) bool { return name == intrinsicsFile })
}

func glob(pattern string) []string {
	names, err := fs.Glob(files, pattern)
	if err != nil {
		panic(err)
	}
	return names
}

// Universe returns the module of the names that need no import.
func Universe() *types.Module { return loadCore().public }

// Intrinsics returns the module of the functions that only lowered code can call.
func Intrinsics() *types.Module { return loadCore().intrinsics }

// Lookup returns what a program means by a built-in name, or nil.
func Lookup(name string) types.Object { return find(Universe(), name) }

func find(m *types.Module, name string) types.Object {
	if m == nil || len(m.Scope[name]) == 0 {
		return nil
	}
	return m.Scope[name][0]
}

// Class returns a built-in class, or nil.
func Class(name string) *types.Class {
	class, _ := Lookup(name).(*types.Class)
	return class
}

// Func returns the first overload of a built-in function or an intrinsic, or nil.
func Func(name string) *types.Func {
	if f, ok := find(Intrinsics(), name).(*types.Func); ok {
		return f
	}
	f, _ := Lookup(name).(*types.Func)
	return f
}

// Module returns a built-in module such as math, or nil.
func Module(name string) *types.Module {
	if loader := moduleLoaders()[name]; loader != nil {
		return loader()
	}
	return nil
}

// ModuleNames returns the names of the built-in modules, sorted.
func ModuleNames() []string {
	var names []string
	for _, file := range glob("modules/*.jac") {
		names = append(names, strings.TrimSuffix(path.Base(file), ".jac"))
	}
	slices.Sort(names)
	return names
}

// All returns every built-in function, method, overload and getter, those of the modules too.
func All() []*types.Func {
	all := appendFuncs(appendFuncs(nil, Universe().Members), Intrinsics().Members)
	for _, name := range ModuleNames() {
		all = appendFuncs(all, Module(name).Members)
	}
	return all
}

func appendFuncs(all []*types.Func, members []types.Object) []*types.Func {
	for _, member := range members {
		switch m := member.(type) {
		case *types.Func:
			all = append(all, m.Overloads...)
		case *types.Property:
			all = append(all, m.Getter)
		case *types.Class:
			all = appendFuncs(all, m.Members)
		}
	}
	return all
}

// InstanceOf returns the type of a built-in class's values.
func InstanceOf(class string, args ...types.Type) *types.Instance {
	return &types.Instance{Class: Class(class), Args: args}
}

// ListOf returns list[item].
func ListOf(item types.Type) *types.Instance { return InstanceOf("list", item) }

// DictOf returns dict[key, value].
func DictOf(key, value types.Type) *types.Instance { return InstanceOf("dict", key, value) }

// SetOf returns set[item].
func SetOf(item types.Type) *types.Instance { return InstanceOf("set", item) }

// SequenceOf returns tuple[item, ...].
func SequenceOf(item types.Type) *types.Instance { return InstanceOf("tuple", item) }

// IteratorOf returns Iterator[item].
func IteratorOf(item types.Type) *types.Instance { return InstanceOf("Iterator", item) }

// ParamType returns the type of the one value that a parameter receives: a tuple for *args, a dict for **kwargs.
func ParamType(param *types.Param) types.Type {
	switch param.Kind {
	case syntax.Variadic:
		return SequenceOf(param.Type)
	case syntax.Keywords:
		return DictOf(types.Str, param.Type)
	}
	return param.Type
}
