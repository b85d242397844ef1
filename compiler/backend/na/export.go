package na

import (
	"slices"

	"rules_jac/compiler/abi"
	"rules_jac/compiler/backend/na/flow"
	"rules_jac/compiler/backend/na/llvm"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/ir"
	rt "rules_jac/compiler/runtime/na"
	"rules_jac/compiler/sema/types"
)

// NodeEntry is the one symbol that a Node addon exports.
const NodeEntry = "napi_register_module_v1"

// CheckSymbols reports C symbols that two of the modules, which are linked together, both define.
func CheckSymbols(modules []*types.Module) diag.List {
	var diags diag.List
	owners := map[string]*types.Module{}
	for _, module := range modules {
		for _, member := range module.Members {
			d := member.Declaration()
			if !abi.Exported(member) {
				continue
			}
			if owner := owners[d.Name]; owner != nil {
				diags.Add(d.At, abi.CodeSymbolClash, "the modules %s and %s both export the symbol %s", owner.Name, module.Name, d.Name).
					Help = "C has one name space: rename one of them, or drop its :pub"
			}
			owners[d.Name] = module
		}
	}
	return diags
}

// exporter is the state of generating what C sees of a library.
type exporter struct {
	*unit
	surface *abi.Surface
	load    *llvm.Func
	library llvm.Const // a jac_host_library
	mirrors []mirror
}

// Library returns the unit that defines a library's exports, and that runs the top-level code of the
// modules when it is loaded. No module may have been compiled as Sealed.
func Library(modules []*types.Module, surface *abi.Surface, opts Options) []byte {
	e := &exporter{unit: newUnit("library", opts), surface: surface}
	empty := &ir.Module{Init: &ir.Func{Symbol: &types.Func{Decl: types.Decl{Module: &types.Module{}}}}}
	e.flow = flow.Analyze(empty, e.classes, false) // nothing is known of the modules' code
	e.defineMirrors()
	e.defineLoad(modules)
	var table []llvm.Const
	for _, fn := range surface.Functions {
		if fn.Symbol == fn.Runtime && !surface.Script {
			continue // the runtime exports it
		}
		if code := e.defineExport(fn); surface.Script && !e.isWasm() {
			table = append(table, e.nodeExport(fn, code))
		}
	}
	if table != nil {
		e.out.DefineConstant("jac_node_exports", llvm.Hidden, llvm.Array(append(table, llvm.Zero(table[0].Type()))...))
	}
	if e.diags.HasErrors() {
		panic(e.diags.Text()) // the surface has only what can cross
	}
	return e.out.Text()
}

// keepsErrors says whether jac_take_error may be called, which another static library may offer.
func (e *exporter) keepsErrors() llvm.Const {
	return llvm.Bool(e.surface.TakeError != nil || e.surface.Static)
}

func (e *exporter) defineLoad(modules []*types.Module) {
	e.load = e.out.Function(".load", llvm.Void)
	llvm.NeverInline(e.load)
	f := e.define(e.load, llvm.Internal)
	loaded := e.out.DefineVariable("", llvm.Internal, llvm.Int(llvm.I8, 0))
	if !e.isWasm() {
		e.library = e.out.DefineVariable("", llvm.Internal, llvm.Zero(llvm.ArrayOf(int(rt.Constant("JAC_HOST_LIBRARY_SIZE")), llvm.I8)))
	}
	f.When(f.IsZero(f.Load(llvm.I8, loaded, "")), func() {
		f.Store(llvm.Int(llvm.I8, 1), loaded, "")
		f.share()
		f.runtime("jac_enter")
		f.CallAddress(e.starter(modules), llvm.Void)
		e.watchMirrors(f)
		f.runtime("jac_host_leave_load", e.keepsErrors())
	})
	f.Return(nil)
	f.Finish()
	if e.isWasm() {
		e.out.RunOnLoad(e.load)
		return
	}
	f = e.define(e.out.Function(".construct", llvm.Void), llvm.Internal)
	f.runtime("jac_host_add_library", e.library, llvm.AddressOf(e.load))
	f.Return(nil)
	f.Finish()
	e.out.RunOnLoad(f.Func)
}

// defineExport defines the C function. JavaScript finds one by a name that is not its symbol, so that
// the name may be one that the C library has too.
func (e *exporter) defineExport(fn *abi.Function) *llvm.Func {
	sig := e.cSignature(fn.Result, fn.Types())
	name, linkage := fn.Symbol, llvm.Public
	if e.surface.Script {
		name, linkage = "jac:export "+name, llvm.Hidden
	} else if fn.Shared != "" {
		name, linkage = fn.Shared, llvm.Weak
	}
	f := e.define(e.out.CFunction(name, sig.lowered), linkage)
	if e.isWasm() {
		llvm.ExportAs(f.Func, fn.Symbol)
	}
	f.Call(e.load) // a wasm host need not know of constructors, and one of C's may call in before ours
	if fn.Role == abi.Forward {
		f.returnC(sig, f.runtime(fn.Runtime, f.parameters()...))
		f.Finish()
		return f.Func
	}
	f.serveC(sig, func(args []llvm.Value) llvm.Value {
		e.collectMirrors(f)
		result, keeper := f.toHost(e.perform(f, fn, f.fromCAll(args, fn.Types())), fn.Result)
		if result = f.detached(result, fn.Result); !fn.Result.IsCounted() {
			f.release(keeper)
		}
		return result
	}, func() {
		e.publishMirrors(f)
		f.runtime("jac_host_leave_export", e.keepsErrors())
	})
	return f.Func
}

// perform does what an export is for, with borrowed arguments.
func (e *exporter) perform(f *function, fn *abi.Function, args []value) value {
	switch fn.Role {
	case abi.Plain:
		return f.callFunc(fn.Decl.(*types.Func), args)
	case abi.Method:
		return f.callMethod(fn.Owner.Class, fn.Decl.(*types.Func), args)
	case abi.Construct:
		init, _ := fn.Decl.(*types.Func)
		return f.instantiate(fn.Owner.Jac, init, args)
	case abi.Read:
		return f.readVariable(fn.Decl.(*types.Var), args)
	case abi.Write:
		if v := fn.Decl.(*types.Var); len(args) == 1 {
			f.writeGlobal(v, f.own(args[0]))
		} else {
			f.writeField(args[0], v, f.own(args[1]))
		}
		return f.none()
	case abi.Default:
		return f.defaultOf(fn.Decl.(*types.Func), fn.Index)
	case abi.Describe:
		return value{v: f.runtime("jac_text", args[0].v), typ: types.Str, owned: true}
	case abi.Classify:
		return e.className(f, args[0])
	}
	return e.operate(f, fn, args)
}

// readVariable borrows a global, or a field of the one argument.
func (f *function) readVariable(v *types.Var, args []value) value {
	if len(args) == 0 {
		return f.readGlobal(v)
	}
	return f.readLazy(f.fieldOf(args[0], v), "jac_raise_unset_field", args[0].v, f.out.CString(v.Name))
}

// instantiate makes an object as a call of its class does. init may be nil, and args lacks what is withheld.
func (f *function) instantiate(t types.Type, init *types.Func, args []value) value {
	mark := f.scope
	for i := 0; init != nil && i < len(init.Sig.Params); i++ {
		if abi.Withheld(init, init.Sig.Params[i]) {
			args = slices.Insert(args, i, lend(f.hold(f.defaultOf(init, i))))
		}
	}
	held := f.scope
	object := f.hold(f.allocateCleared(t))
	for _, field := range types.ClassOf(t).UnsetDefaults(init) {
		f.writeField(lend(object), field, f.own(f.fieldDefault(field)))
	}
	if init != nil {
		f.release(f.callFunc(init, slices.Insert(args, 0, lend(object))))
	}
	f.scope = held
	f.releaseTo(mark)
	return object
}

func (f *function) fieldDefault(field *types.Var) value {
	if field.Default.Constant {
		return f.literal(field.Default.Value, field.Type)
	}
	return f.callFunc(&types.Func{Decl: field.DefaultDecl(field.Name), Sig: &types.Signature{Result: field.Type}}, nil)
}

func (f *function) defaultOf(symbol *types.Func, index int) value {
	param := symbol.Sig.Params[index]
	switch {
	case param.Default.Constant:
		return f.literal(param.Default.Value, param.Type)
	case symbol.Synthetic:
		return f.fieldDefault(symbol.Class.Lookup(param.Name).(*types.Var))
	}
	return f.readGlobal(&types.Var{Decl: symbol.DefaultDecl(symbol.Name + "." + param.Name), Type: param.Type})
}

// className tries the classes of the surface, which lists bases first.
func (e *exporter) className(f *function, x value) value {
	found := f.NewJoin(llvm.Ptr)
	for _, t := range slices.Backward(e.surface.Types) {
		if t.Kind == abi.Object && !t.Class.IsBuiltin() {
			f.When(f.isInstance(x, t.Jac), func() { f.Goto(found, f.own(f.literal(t.Name, types.Str)).v) })
		}
	}
	f.Goto(found, f.runtime("jac_host_built_in_class", x.v))
	return value{v: f.Land(found), typ: types.Str, owned: true}
}
