package lower

import (
	"slices"
	"strings"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// annotationModules are the Python modules that any codespace may import, for use in annotations and bases.
var annotationModules = map[string]bool{
	"__future__": true, "abc": true, "builtins": true, "collections.abc": true, "enum": true, "typing": true,
}

// IsBuiltinModule reports whether client and native code can import a module that nothing but the compiler provides.
func IsBuiltinModule(name string) bool {
	return builtins.Module(name) != nil || annotationModules[name]
}

var nativeModules = []string{"math", "os", "random", "struct", "sys", "time"}

func (f *function) importStmt(s *syntax.Import) {
	switch {
	case s.C:
		f.cImport(s)
	case s.TypeOnly:
	case s.From != nil:
		var bound []*syntax.Name
		for _, item := range s.Items {
			if target, ok := f.module.Submodules[item]; ok {
				f.importModule(target.Name)
			} else {
				bound = append(bound, item.Alias, item.Name)
			}
		}
		// A folder of modules is not one itself.
		if bound != nil || len(s.Items) == 0 || f.module.Imports[s.From].Kind == modules.Jac {
			f.importPath(s.From, bound)
		}
	default:
		for _, path := range s.Modules {
			f.importPath(path, append([]*syntax.Name{path.Alias}, path.Parts...))
		}
	}
}

func (f *function) importPath(path *syntax.ModulePath, bound []*syntax.Name) {
	target := f.module.Imports[path]
	switch {
	case target.Kind == modules.Jac:
		f.importModule(target.Name)
	case target.Kind == modules.Foreign && path.Literal == nil && IsBuiltinModule(target.Name):
	case f.space == syntax.Native:
		d := f.unsupported(path, "importing %s, which is no Jac module here", target.Name)
		d.Help = "it can import Jac modules, C libraries, and " + strings.Join(nativeModules, ", ")
		if d.Suggest(target.Name, nativeModules); f.module.Near[path] != "" {
			d.Help = "did you mean '" + f.module.Near[path] + "'?"
		}
	default:
		foreign := &ir.ForeignImport{Span: path.Span, Specifier: target.Name, File: target.Kind == modules.File}
		for _, name := range bound {
			if object, ok := f.info.Uses[name].(*types.Foreign); ok && !slices.Contains(foreign.Names, object) {
				foreign.Names = append(foreign.Names, object)
			}
		}
		f.out.Foreign = append(f.out.Foreign, foreign)
	}
}

func (f *function) importModule(name string) {
	for _, module := range f.out.Symbol.Imports {
		if module.Name == name {
			f.dependOn(module)
		}
	}
}

// dependOn makes sure that another module is initialised before this one.
func (u *unit) dependOn(module *types.Module) {
	if module != nil && module != u.out.Symbol && !module.Builtin && !slices.Contains(u.out.Imports, module) {
		u.out.Imports = append(u.out.Imports, module)
	}
}

func (f *function) cImport(s *syntax.Import) {
	if f.space != syntax.Native {
		f.unsupported(s, "C libraries")
		return
	}
	for _, decl := range s.Decls {
		switch object := f.info.Decls[decl].(type) {
		case *types.Func:
			f.out.Externs = append(f.out.Externs, object)
		default:
			f.stmt(decl)
		}
	}
}

// reach notes a use of something that a module declares, and reports whether this codespace has it.
func (f *function) reach(object types.Object) bool {
	decl := object.Declaration()
	if decl.Module == nil || decl.Module.Builtin || f.isRemote(object) {
		return true
	}
	if !f.isHere(object) {
		f.unsupported(f.at, "using %s, which is declared in the %s codespace", decl.Name, decl.Space)
		return false
	}
	f.dependOn(decl.Module)
	return true
}
