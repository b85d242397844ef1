package check

import (
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// declareLibrary declares the functions and structs of a C import.
func (c *checker) declareLibrary(s *syntax.Import) {
	library := c.targetOf(s.From).Name
	c.declareAll(s.Decls)
	for _, decl := range s.Decls {
		switch object := c.info().Decls[decl].(type) {
		case *types.Func:
			object.Library = library
			if f := decl.(*syntax.Func); f.Body != nil {
				c.fatalf(f.Name, codeCBody, "'%s' is defined by the C library, so it cannot have a body", f.Name.ID).
					Help = "end the declaration with ';'"
			}
		case *types.Class:
			if object.Kind == types.ObjectKind {
				object.Kind = types.StructKind
			}
		}
	}
}

func isStructField(object types.Object) bool {
	v, ok := object.(*types.Var)
	return ok && v.Class != nil && v.Class.Kind == types.StructKind
}

// goesToC reports whether the arguments are those of a C function or a C struct.
func (k *callee) goesToC() bool {
	return k.Func != nil && k.Func.Library != "" || k.Construct != nil && k.Construct.Kind() == types.StructKind
}

// isNullFunction reports whether value is the 0 that C takes for no function, where want is one.
func isNullFunction(value syntax.Expr, want types.Type) bool {
	n, ok := constantInt(value)
	return ok && n == 0 && want.Kind() == types.FuncKind
}

// takesAddress reports whether a C function gets the address of a value of type t for a pointer parameter.
func (k *callee) takesAddress(t, param types.Type) bool {
	return k.Func != nil && k.Func.Library != "" && param == types.Int &&
		(t.Kind() == types.StructKind || t == types.Str || t == types.Bytes)
}
