package boundary

import (
	"cmp"
	"slices"
	"strings"

	"rules_jac/compiler/abi"
	"rules_jac/compiler/boundary/jaci"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// The sides of a crossing that are not codespaces.
const (
	sideC      = "c"      // a C library or, on wasm32, the host's env object
	sideHost   = "host"   // whatever loads a shared library or a WebAssembly module
	sidePython = "python" // a Python module
	sideScript = "js"     // an npm package or a script
)

// crossings lists where a module's code leaves its codespace or is offered to a host.
func crossings(m Checked) []*jaci.Crossing {
	var all []*jaci.Crossing
	add := func(from, to, provider string, object types.Object) {
		all = append(all, &jaci.Crossing{
			Module: m.Source.Name, From: from, To: to, Kind: kindOf(object),
			Provider: provider, Name: object.Declaration().Name, Signature: describe(object),
		})
	}
	for _, member := range m.Symbol.Members {
		if f, ok := member.(*types.Func); ok && f.Library != "" {
			add(syntax.Native.String(), sideC, f.Library, f)
		} else if abi.Exported(member) {
			add(sideHost, syntax.Native.String(), m.Source.Name, member)
		}
	}
	remote := remoteObjects(m)
	for _, e := range m.Source.Elements {
		if e.TestOnly {
			continue
		}
		all = append(all, foreignImports(m.Source, e)...)
		syntax.Inspect(e.Stmt, func(node syntax.Node) bool {
			if name, ok := node.(*syntax.Name); ok && crosses(m.Info.Uses[name], e, remote) {
				decl := m.Info.Uses[name].Declaration()
				add(e.Home().String(), decl.Space.String(), decl.Module.Name, m.Info.Uses[name])
			}
			return true
		})
	}
	slices.SortFunc(all, compareCrossings)
	return slices.CompactFunc(all, func(a, b *jaci.Crossing) bool { return compareCrossings(a, b) == 0 })
}

func compareCrossings(a, b *jaci.Crossing) int {
	return cmp.Or(cmp.Compare(a.Module, b.Module), cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To),
		cmp.Compare(a.Provider, b.Provider), cmp.Compare(a.Name, b.Name), cmp.Compare(a.Signature, b.Signature))
}

// remoteObjects returns what a module's "sv import"s name.
func remoteObjects(m Checked) map[types.Object]bool {
	remote := map[types.Object]bool{}
	for _, e := range m.Source.Elements {
		if e.Remote() {
			for _, item := range e.Stmt.(*syntax.Import).Items {
				remote[m.Info.Uses[item.Name]], remote[m.Info.Uses[item.Alias]] = true, true
			}
		}
	}
	return remote
}

// crosses reports whether code in an element leaves its codespace or its process by using the object.
func crosses(object types.Object, e modules.Element, remote map[types.Object]bool) bool {
	switch o := object.(type) {
	case *types.Func:
		if o.Local {
			return false
		}
	case *types.Var:
		if o.Kind != types.GlobalVar {
			return false
		}
	case *types.Class:
	default:
		return false
	}
	decl := object.Declaration()
	return decl.Class == nil && decl.Module != nil && !decl.Module.Builtin && (decl.Space != e.Home() || remote[object])
}

// foreignImports lists the Python modules or the scripts that a top-level import names.
func foreignImports(m *modules.Module, e modules.Element) (all []*jaci.Crossing) {
	stmt, ok := e.Stmt.(*syntax.Import)
	if !ok || e.Space == syntax.Native {
		return nil
	}
	to := sidePython
	if e.Space == syntax.Client {
		to = sideScript
	}
	onlyJac := len(stmt.Items) > 0 && !slices.ContainsFunc(stmt.Items, func(item *syntax.ImportItem) bool {
		_, isJac := m.Submodules[item]
		return !isJac
	})
	for _, path := range append([]*syntax.ModulePath{stmt.From}, stmt.Modules...) {
		if target := m.Imports[path]; path != nil && target.Kind != modules.Jac && !onlyJac {
			all = append(all, &jaci.Crossing{Module: m.Name, From: e.Home().String(), To: to, Kind: "module", Provider: target.Name})
		}
	}
	return all
}

func kindOf(object types.Object) string {
	switch o := object.(type) {
	case *types.Func:
		return "function"
	case *types.Class:
		if o.Archetype == syntax.WalkerKind {
			return "walker"
		}
		return "type"
	}
	return "variable"
}

// describe returns a function's signature, a class's fields or a variable's type, as in Jac.
func describe(object types.Object) string {
	var parts []string
	switch o := object.(type) {
	case *types.Func:
		for _, p := range o.Sig.Params {
			stars := map[syntax.ParamKind]string{syntax.Variadic: "*", syntax.Keywords: "**"}[p.Kind]
			parts = append(parts, stars+p.Name+": "+p.Type.String())
		}
		return "(" + strings.Join(parts, ", ") + ") -> " + o.Sig.Result.String()
	case *types.Class:
		for _, field := range o.Fields() {
			parts = append(parts, field.Name+": "+field.Type.String())
		}
		for _, member := range o.Members {
			if value, ok := member.(*types.EnumMember); ok {
				parts = append(parts, value.Name)
			}
		}
		return "{" + strings.Join(parts, ", ") + "}"
	}
	return types.TypeOf(object).String()
}

// Misfits returns the advice of the checker that must stop a build after all, since it is about
// an import or a call that crosses a boundary: the other side would get what it does not expect.
func Misfits(m Checked) (misfits diag.List) {
	if !m.Info.Advice.HasErrors() {
		return nil
	}
	remote := remoteObjects(m)
	places := map[diag.Span]bool{}
	for _, e := range m.Source.Elements {
		syntax.Inspect(e.Stmt, func(node syntax.Node) bool {
			if _, isItem := node.(*syntax.ImportItem); isItem && e.Remote() {
				places[startOf(node)] = true
			} else if call, ok := node.(*syntax.Call); ok && crosses(m.Info.Uses[calleeName(call)], e, remote) {
				markArguments(places, call)
			}
			return true
		})
	}
	for _, d := range m.Info.Advice {
		if d.IsError() && places[startOf(d)] {
			misfits = append(misfits, d)
		}
	}
	return misfits
}

// markArguments marks the places at which an error about a call itself is reported.
func markArguments(places map[diag.Span]bool, call *syntax.Call) {
	places[startOf(call)], places[startOf(calleeName(call))] = true, true
	for _, arg := range call.Args {
		places[startOf(arg)], places[startOf(arg.Value)] = true, true
	}
}

func startOf(at diag.Located) diag.Span {
	span := at.Where()
	return diag.Span{Source: span.Source, Start: span.Start}
}

func calleeName(call *syntax.Call) *syntax.Name {
	if attr, ok := call.Func.(*syntax.Attr); ok {
		return attr.Name
	}
	name, _ := call.Func.(*syntax.Name)
	return name
}
