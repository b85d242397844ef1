package na

import "rules_jac/compiler/sema/types"

// callC calls a function of a C library with borrowed arguments, and returns an owned result.
func (f *function) callC(symbol *types.Func, _ []value) value {
	return f.cannot(symbol.Sig.Result, "calling the C function %s", symbol.Name)
}
