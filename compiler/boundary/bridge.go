package boundary

import (
	"slices"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// CodeCannotCross marks a use of something that cannot pass between native code and another codespace.
const CodeCannotCross diag.Code = "E5027"

// Obstacle says why a declaration cannot be used across the bridge between native code and a host,
// which is the server or the client. It is empty if it can.
func Obstacle(object types.Object, host syntax.Space) string {
	switch o := object.(type) {
	case *types.Func:
		if o.Library != "" {
			return "it is a C function"
		}
		return signatureObstacle(o, host)
	case *types.Class:
		if host == syntax.Client || o.Kind == types.StructKind {
			return typeObstacle(o.Self(), host)
		}
		return ""
	}
	return "it is a variable, and only functions and classes cross"
}

func signatureObstacle(fn *types.Func, host syntax.Space) string {
	if fn.Sig.Async {
		return "it is async"
	}
	// Only Python binds the arguments of a call itself; compiled code passes them all, by position.
	bound := host == syntax.Server && fn.Space == syntax.Native
	for _, p := range fn.Sig.Params {
		switch {
		case !bound && p.Kind > syntax.Ordinary:
			return "its parameter " + p.Name + " is not passed by position"
		case !bound && p.Default != nil && !p.Default.Constant:
			return "the default of its parameter " + p.Name + " is not a constant"
		}
	}
	return typeObstacle(fn.Sig, host)
}

func typeObstacle(t types.Type, host syntax.Space) string {
	var parts []types.Type
	crosses := true
	switch t := t.(type) {
	case *types.Signature:
		for _, p := range t.Params {
			parts = append(parts, p.Type)
		}
		parts, crosses = append(parts, t.Result), !t.Async
	case *types.Tuple:
		parts = t.Items
	case *types.Union:
		// JavaScript cannot tell 2 from 2.0.
		parts = t.Members
		crosses = host == syntax.Server || !slices.ContainsFunc(parts, types.IsFloat) || !slices.ContainsFunc(parts, types.IsInteger)
	case *types.Instance:
		parts, crosses = t.Args, instanceCrosses(t, host)
	case *types.ClassType, *types.ModuleType:
		crosses = false
	default:
		crosses = host == syntax.Server || t.Kind() != types.AnyKind && t.Kind() != types.ParamKind
	}
	if !crosses {
		return "the type " + t.String() + " cannot cross"
	}
	for _, part := range parts {
		if obstacle := typeObstacle(part, host); obstacle != "" {
			return obstacle
		}
	}
	return ""
}

func instanceCrosses(t *types.Instance, host syntax.Space) bool {
	if host == syntax.Client {
		return t.Kind() >= types.ListKind && t.Kind() <= types.SequenceKind
	}
	return t.Kind() != types.StructKind && (t.Class.IsBuiltin() || t.Class.Space != syntax.Client)
}

// RefuseCrossing reports a use that an obstacle is in the way of.
func RefuseCrossing(diags *diag.List, at diag.Located, object types.Object, from syntax.Space, obstacle string) {
	decl := object.Declaration()
	diags.Add(at, CodeCannotCross, "%s code cannot use the %s declaration '%s': %s", from, decl.Space, decl.Name, obstacle)
}

// NativeUse is a place where one codespace names a declaration of another, and one of the two is native.
type NativeUse struct {
	Name     *syntax.Name
	Object   types.Object
	From     syntax.Space
	Imported bool // it is only named by an import
}

// NativeUses lists where a module's code enters or leaves the native codespace.
func NativeUses(source *modules.Module, info *types.Info) (uses []NativeUse) {
	for _, e := range source.Elements {
		_, isImport := e.Stmt.(*syntax.Import)
		syntax.Inspect(e.Stmt, func(node syntax.Node) bool {
			if name, ok := node.(*syntax.Name); ok && crosses(info.Uses[name], e, nil) {
				if object := info.Uses[name]; e.Home() == syntax.Native || object.Declaration().Space == syntax.Native {
					uses = append(uses, NativeUse{name, object, e.Home(), isImport})
				}
			}
			return true
		})
	}
	return uses
}

// ServerObstacles reports what a module's server code uses of native code but cannot. The other
// codespaces find theirs when they are lowered.
func ServerObstacles(m Checked) (diags diag.List) {
	for _, use := range NativeUses(m.Source, m.Info) {
		if obstacle := Obstacle(use.Object, syntax.Server); use.From == syntax.Server && obstacle != "" && !use.Imported {
			RefuseCrossing(&diags, use.Name, use.Object, use.From, obstacle)
		}
	}
	return diags
}
