package lower

import (
	"strconv"

	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
)

// madeUpKey identifies a symbol that lowering adds. Its name follows from the declarations alone,
// so that a module can refer to another's without seeing its bodies.
type madeUpKey struct {
	module *types.Module
	name   string
}

func (u *unit) nextSerial() string {
	u.serial++
	return strconv.Itoa(u.serial)
}

func (u *unit) decl(name string) types.Decl {
	return types.Decl{Name: name, Module: u.out.Symbol, Space: u.space}
}

func (u *unit) madeUpFunc(name string, result types.Type, params ...types.Type) *types.Func {
	return &types.Func{Decl: u.decl(name), Sig: signatureOf(result, params...)}
}

func signatureOf(result types.Type, params ...types.Type) *types.Signature {
	sig := &types.Signature{Result: result}
	for _, t := range params {
		sig.Params = append(sig.Params, &types.Param{Type: t})
	}
	return sig
}

func (u *unit) defaultSymbol(owner *types.Decl, name string, build func(types.Decl) types.Object) types.Object {
	decl := owner.DefaultDecl(name)
	decl.Space = u.space
	key := madeUpKey{decl.Module, decl.Name}
	if u.madeUp[key] == nil {
		u.madeUp[key] = build(decl)
	}
	return u.madeUp[key]
}

// paramDefault returns the global that holds a parameter's default, which is computed once.
func (u *unit) paramDefault(fn *types.Func, param *types.Param) *types.Var {
	return u.defaultSymbol(&fn.Decl, fn.Name+"."+param.Name, func(decl types.Decl) types.Object {
		return &types.Var{Decl: decl, Kind: types.GlobalVar, Type: param.Type}
	}).(*types.Var)
}

// fieldDefault returns the function that computes a field's default for each new object.
func (u *unit) fieldDefault(field *types.Var) *types.Func {
	return u.defaultSymbol(&field.Decl, field.Name, func(decl types.Decl) types.Object {
		return &types.Func{Decl: decl, Sig: signatureOf(field.Type)}
	}).(*types.Func)
}

// madeUpImport gives an export of a script that the source does not import, under a name of the module's.
func (f *function) madeUpImport(from ir.ForeignImport, item, name string) ir.Expr {
	key := madeUpKey{name: from.Specifier + " " + item}
	if f.madeUp[key] == nil {
		from.Span, from.Names = f.at, []*types.Foreign{{Decl: f.decl(name), From: from.Specifier, Item: item}}
		f.madeUp[key], f.out.Foreign = from.Names[0], append(f.out.Foreign, &from)
	}
	return &ir.ForeignRef{Typed: f.typed(types.Any), Name: f.madeUp[key].(*types.Foreign)}
}
