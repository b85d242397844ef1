package driver

import (
	"maps"
	"path/filepath"
	"slices"

	"rules_jac/compiler/backend/na"
	"rules_jac/compiler/bindgen"
	"rules_jac/compiler/boundary"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/driver/scratch"
	"rules_jac/compiler/driver/toolchain"
	"rules_jac/compiler/lower"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// The files that hold a program's native code for its other codespaces. The first belongs in a folder
// that Python imports from, and the second at the top of the client's output.
const (
	PythonBridgeFile = "_jac_native.abi3.so"
	ClientBridgeFile = lower.BridgeScript
)

// ClientBridge returns the contents of ClientBridgeFile, from a Bridge that was linked for wasm32.
func ClientBridge(wasm []byte) []byte { return bindgen.ClientBridge(wasm) }

// linkBridge links the modules' objects with the code that offers their declarations: to Python or,
// on wasm32, to the client.
func (a *Artifact) linkBridge(tc *toolchain.Toolchain, link toolchain.Link) error {
	exports := []string{na.PythonEntry}
	switch tc.Target.Format {
	case toolchain.Wasm:
		exports = []string{wasmConstructors}
		link.Flags = append(link.Flags, "--undefined=jac_bridge_operations")
	case toolchain.COFF:
		return Usagef("server code cannot call native code on %s", tc.Target.Name)
	}
	link.Shared, link.Exports, link.Libraries = true, exports, a.libraries(tc.Target)
	return a.withBridgeObjects(tc, link, false, tc.Link)
}

// withBridgeObjects adds the objects that offer the roots' declarations to a link, and performs it.
func (a *Artifact) withBridgeObjects(tc *toolchain.Toolchain, link toolchain.Link, dynamic bool, perform func(toolchain.Link) error) error {
	host := syntax.Server
	if tc.Target.Format == toolchain.Wasm {
		host = syntax.Client
	}
	opts := nativeOptions(tc.Target, toolchain.Mode{Optimize: link.Optimize})
	opts.Dynamic = dynamic
	units, err := a.bridgeUnits(host, opts)
	if err != nil {
		return err
	}
	return scratch.With(func(temp string) error {
		for _, name := range slices.Sorted(maps.Keys(units)) {
			object := filepath.Join(temp, name+".o")
			if err := codegen(tc, link.Mode, units[name], object); err != nil {
				return err
			}
			link.Objects = append(link.Objects, object)
		}
		return perform(link)
	})
}

func (a *Artifact) bridgeUnits(host syntax.Space, opts na.Options) (Files, error) {
	units := Files{}
	var offering, offers []*types.Module
	for _, m := range a.roots {
		if !slices.ContainsFunc(m.Members, func(o types.Object) bool { return o.Declaration().Space == syntax.Native }) {
			continue
		}
		code, diags := lower.Bridge(m, host)
		if code != nil {
			units[code.Symbol.Name], diags = na.Compile(code, opts)
			offering, offers = append(offering, m), append(offers, code.Symbol)
		}
		if err := a.failure(diags); err != nil {
			return nil, err
		}
	}
	units["jac-bridge"] = na.BridgeTable(offering, offers, opts)
	return units, nil
}

// nativeRoots returns the modules whose native code another codespace uses, or is used by.
func (a *analysis) nativeRoots(host syntax.Space) (roots []*modules.Module) {
	for _, m := range a.Modules {
		if a.checked[m.Name].Info == nil {
			continue
		}
		for _, use := range boundary.NativeUses(m, a.checked[m.Name].Info) {
			decl := use.Object.Declaration()
			root := a.checked[decl.Module.Name].Source
			if host == syntax.Client && decl.Space == host {
				root = m // its client code imports the bridge, to offer the function
			} else if use.From != host {
				continue
			}
			if root != nil && !slices.Contains(roots, root) {
				roots = append(roots, root)
			}
		}
	}
	return roots
}

// bridge builds the native code that the server or the client uses, and returns nil if there is none.
func (p *local) bridge(host syntax.Space, target *toolchain.Target) ([]byte, error) {
	if len(p.having(syntax.Native)) == 0 {
		return nil, nil
	}
	roots := p.analyse().nativeRoots(host)
	if roots == nil {
		return nil, nil
	}
	n, err := p.native(Bridge, roots, Options{Target: target, Mode: toolchain.Mode{Optimize: true}})
	if err != nil {
		return nil, err
	}
	n.roots = n.linked // a value may be of a class of any of them
	if target == nil { // it is run here and now
		n.findLibrary = p.librariesBesideSources()
	}
	return n.build(p.host, PythonBridgeFile, nil)
}

// addPythonBridge adds the extension module, if server code uses native code.
func (p *local) addPythonBridge(files Files, target *toolchain.Target) error {
	library, err := p.bridge(syntax.Server, target)
	if library != nil {
		files[PythonBridgeFile] = library
	}
	return err
}

// addClientBridge adds the script that holds the WebAssembly, if client code uses native code.
func (p *local) addClientBridge(files Files) error {
	wasm, err := p.bridge(syntax.Client, toolchain.Wasm32)
	if wasm != nil {
		files[ClientBridgeFile] = ClientBridge(wasm)
	}
	return err
}

// callsWithoutHost refuses native code that calls another codespace in a program that has only its own.
func (a *analysis) callsWithoutHost(units []nativeUnit) (diags diag.List) {
	for _, u := range units {
		for _, use := range boundary.NativeUses(u.source, a.checked[u.source.Name].Info) {
			if _, isFunc := use.Object.(*types.Func); isFunc && use.From == syntax.Native && !use.Imported {
				boundary.RefuseCrossing(&diags, use.Name, use.Object, use.From, "this program has only native code")
			}
		}
	}
	return diags
}
