package na

import (
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/sema/types"
)

// PythonEntry is the one symbol that a bridge to the server exports.
const PythonEntry = "PyInit__jac_native"

// BridgeTable returns the unit that lets a host start modules by name. Each module's declarations
// are offered by the module at the same place in offers.
func BridgeTable(modules, offers []*types.Module, opts Options) []byte {
	u := newUnit("bridge", opts)
	var table []llvm.Const
	for i, module := range modules {
		f := u.define(u.out.Function(".start "+module.Name, llvm.Void), llvm.Internal)
		f.startModules(offers[i : i+1])
		f.finishForRuntime()
		table = append(table, u.out.CString(module.Name), llvm.AddressOf(f.Func))
	}
	u.out.DefineConstant("jac_bridge_modules", llvm.Hidden, llvm.Struct(append(table, llvm.Zero(llvm.Ptr), llvm.Zero(llvm.Ptr))...))
	return u.out.Text()
}
