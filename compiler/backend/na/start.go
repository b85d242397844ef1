package na

import (
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/sema/types"
)

// Program returns the unit that starts an executable: it runs the top-level code of main.
func Program(main *types.Module, opts Options) []byte {
	u := newUnit("main", opts)
	f := u.defineMain()
	f.Store(llvm.Int(llvm.I8, 1), u.mainFlag(main), "")
	f.Return(f.runtime("jac_main", f.Param(0), f.Param(1), u.starter([]*types.Module{main})))
	f.Finish()
	return u.out.Text()
}

// TestProgram returns the unit that starts a test binary: it runs the tests of the modules.
func TestProgram(modules []*types.Module, opts Options) []byte {
	u := newUnit("main", opts)
	f := u.defineMain()
	table, count := f.gatherTests(modules)
	f.Return(f.runtime("jac_test_main", f.Param(0), f.Param(1), u.starter(modules), table, count))
	f.Finish()
	return u.out.Text()
}

func (u *unit) defineMain() *function {
	return u.define(u.out.Function("main", llvm.I32, llvm.I32, llvm.Ptr), llvm.Public)
}

// starter returns a function for the runtime that starts each of the modules.
func (u *unit) starter(modules []*types.Module) llvm.Const {
	f := u.define(u.out.Function(".start", llvm.Void), llvm.Internal)
	f.startModules(modules)
	f.finishForRuntime()
	return llvm.AddressOf(f.Func)
}

func (f *function) startModules(modules []*types.Module) {
	for _, module := range modules {
		if !module.Builtin {
			f.invoke(f.startOf(module), types.None)
		}
	}
}

func (u *unit) startOf(module *types.Module) *llvm.Func {
	return u.out.Function(layout.ModuleSymbol(module, "start"), llvm.Ptr)
}

// mainFlag returns the byte that is 1 in the module that the program started from.
func (u *unit) mainFlag(module *types.Module) llvm.Const {
	return u.out.Variable(layout.ModuleSymbol(module, "main"))
}

// defineStart defines the function that, the first time it is called, starts the module's imports and
// runs its top-level code. A module in an import cycle counts as started from the moment it begins.
func (u *unit) defineStart() {
	clear := llvm.Int(llvm.I8, 0)
	u.out.DefineVariable(layout.ModuleSymbol(u.source.Symbol, "main"), llvm.Hidden, clear)
	started := u.out.DefineVariable("", llvm.Internal, clear)
	f := u.define(u.startOf(u.source.Symbol), llvm.Hidden)
	f.When(f.IsZero(f.Load(llvm.I8, started, "")), func() {
		f.Store(llvm.Int(llvm.I8, 1), started, "")
		f.runtime("jac_at_exit", u.globalsReleaser())
		f.startModules(u.source.Imports)
		f.invoke(u.code(u.source.Init), types.None)
	})
	f.finish(types.None)
}

func (u *unit) globalsReleaser() llvm.Const {
	f := u.define(u.out.Function(".stop", llvm.Void), llvm.Internal)
	f.compact = true
	for _, v := range u.source.Globals {
		if layout.Counted(v.Type) {
			f.replace(u.global(v), value{v: llvm.Zero(llvmType(v.Type)), typ: v.Type})
		}
	}
	f.finishForRuntime()
	return llvm.AddressOf(f.Func)
}

// defineTests defines the module's table of jac_test, after a count of 8 bytes.
func (u *unit) defineTests() {
	table := []llvm.Const{llvm.Int(llvm.I64, int64(len(u.source.Tests)))}
	for _, test := range u.source.Tests {
		f := u.define(u.out.Function(test.Func.Symbol.Key()+".run", llvm.Void), llvm.Internal)
		f.invoke(u.code(test.Func), types.None)
		f.finishForRuntime()
		table = append(table, u.out.CString(test.Name), u.out.CString(u.source.Symbol.Name), llvm.AddressOf(f.Func))
	}
	u.out.DefineConstant(layout.ModuleSymbol(u.source.Symbol, "tests"), llvm.Hidden, llvm.Struct(table...))
}

// gatherTests copies the tests of the modules into one table on the stack.
func (f *function) gatherTests(modules []*types.Module) (table, count llvm.Value) {
	test := llvm.StructOf(llvm.Ptr, llvm.Ptr, llvm.Ptr)
	tables := make([]llvm.Const, len(modules))
	starts := []llvm.Value{llvm.Int(llvm.I64, 0)}
	for i, module := range modules {
		tables[i] = f.out.Variable(layout.ModuleSymbol(module, "tests"))
		starts = append(starts, f.Do(llvm.Add, starts[i], f.Load(llvm.I64, tables[i], "")))
	}
	count = starts[len(modules)]
	table = f.SlotsFor(test, count)
	for i, source := range tables {
		size := f.DoInt(llvm.Mul, f.Do(llvm.Sub, starts[i+1], starts[i]), int64(3*f.classes.PointerSize))
		f.Copy(f.Index(test, table, starts[i]), f.At(source, 8), size)
	}
	return table, count
}
