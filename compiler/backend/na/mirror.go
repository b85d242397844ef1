package na

import (
	"rules_jac/compiler/abi"
	"rules_jac/compiler/backend/na/layout"
	"rules_jac/compiler/backend/na/llvm"
)

// mirror is a C variable that stands for a global. Each call first takes over what C has written to it,
// and in the end brings it up to date.
type mirror struct {
	*abi.Variable
	public, published llvm.Const
	keeper            slot // of what the published pointer refers to
}

func (e *exporter) defineMirrors() {
	for _, v := range e.surface.Variables {
		zero := llvm.Zero(llvm.ArrayOf(e.sizeInC(v.Type.C()), llvm.I8))
		e.mirrors = append(e.mirrors, mirror{
			Variable: v, public: e.out.DefineVariable(v.Symbol, llvm.Public, zero), published: e.out.DefineVariable("", llvm.Internal, zero),
			keeper: slot{address: e.out.DefineVariable("", llvm.Internal, llvm.Null), typ: reference},
		})
	}
}

// forMirrors returns a function, for the runtime, that does something for each mirror.
func (e *exporter) forMirrors(name string, each func(f *function, m mirror)) llvm.Const {
	return e.once(name, func() llvm.Const {
		f := e.define(e.out.Function(name, llvm.Void), llvm.Internal)
		for _, m := range e.mirrors {
			each(f, m)
		}
		f.finishForRuntime()
		return llvm.AddressOf(f.Func)
	})
}

func (e *exporter) watchMirrors(f *function) {
	if e.surface.Static && e.mirrors != nil {
		f.runtime("jac_host_watch_variables", e.library, e.mirrorCollector(), e.mirrorPublisher())
	}
	e.publishMirrors(f)
	f.runtime("jac_at_exit", e.forMirrors(".unpublish", func(g *function, m mirror) { g.replace(m.keeper, value{v: llvm.Null}) }))
}

func (e *exporter) collectMirrors(f *function) {
	if e.surface.Static {
		f.runtime("jac_host_collect_variables")
	} else if e.mirrors != nil {
		f.CallAddress(e.mirrorCollector(), llvm.Void)
		f.checkPending()
	}
}

func (e *exporter) publishMirrors(f *function) {
	if e.surface.Static {
		f.runtime("jac_host_publish_variables")
	} else if e.mirrors != nil {
		f.CallAddress(e.mirrorPublisher(), llvm.Void)
	}
}

func (e *exporter) mirrorCollector() llvm.Const {
	return e.forMirrors(".collect", func(g *function, m mirror) {
		g.When(g.runtime("jac_host_differs", m.public, m.published, i64(g.sizeInC(m.Type.C()))), func() {
			g.storeC(m.Type.C(), g.loadC(m.Type.C(), m.public), m.published)
			g.writeGlobal(m.Var, g.fromC(g.loadC(m.Type.C(), m.public), m.Type))
		})
	})
}

func (e *exporter) mirrorPublisher() llvm.Const {
	return e.forMirrors(".publish", func(g *function, m mirror) {
		g.When(g.isSet(g.lazyGlobal(m.Var)), func() {
			v, keeper := g.toHost(g.read(g.global(m.Var)), m.Type)
			g.storeC(m.Type.C(), v, m.public)
			g.storeC(m.Type.C(), v, m.published)
			if layout.Counted(keeper.typ) {
				g.replace(m.keeper, keeper)
			}
		})
	})
}
