package lower

import (
	"rules_jac/compiler/ir"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// isRemote reports whether client code reaches object over HTTP: a server function, or a server
// class, of which the client has the data only.
func (u *unit) isRemote(object types.Object) bool {
	return u.space == syntax.Client && ir.OnServer(object)
}

// remoteCall waits for a server function, so that the call has the type that the function declares.
func (f *function) remoteCall(fn *types.Func, sig *types.Signature, args []ir.Expr) ir.Expr {
	call := &ir.Call{Typed: f.typed(types.Any), Func: fn, Args: f.passed(fn.Sig, args)}
	if sig.Async {
		return call
	}
	return f.convert(&ir.Await{Typed: f.typed(fn.Sig.Result), X: call}, sig.Result)
}

func (f *function) leftToServer() ir.Expr { return &ir.ServerDefault{Typed: f.typed(types.Any)} }

// remoteSpawn lowers a spawn whose walker is the server's, or returns nil.
func (f *function) remoteSpawn(x, y ir.Expr) ir.Expr {
	if isA(y.Type(), "Walker") {
		x, y = y, x
	}
	if !isA(x.Type(), "Walker") || !f.isRemote(types.ClassOf(x.Type())) {
		return nil
	}
	return &ir.Await{Typed: f.typed(x.Type()), X: &ir.RemoteSpawn{Typed: f.typed(types.Any), Walker: x, Place: f.convert(y, types.Any)}}
}
