package na

import (
	"slices"
	"strings"
	"testing"

	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// clientOnly lists the intrinsics that lowering never uses in native code.
var clientOnly = []string{"instance_of"}

// crossing is the convention at the top of intrinsics.h.
func crossing(t types.Type) Type {
	switch t.Kind() {
	case types.NoneKind, types.NeverKind:
		return Void
	case types.BoolKind:
		return Bool
	case types.IntKind:
		return Int64
	case types.FloatKind:
		return Float
	case types.AnyKind, types.ParamKind:
		return Value
	case types.UnionKind:
		members := t.(*types.Union).Members
		if len(members) == 2 && slices.Contains(members, types.None) && (crossing(members[0]) == Pointer || crossing(members[1]) == Pointer) {
			return Pointer
		}
		return Value
	}
	return Pointer
}

func isGeneric(t types.Type) bool {
	switch t := t.(type) {
	case *types.Instance:
		return t.Kind() != types.IteratorKind && slices.ContainsFunc(t.Args, isGeneric)
	case *types.Tuple:
		return slices.ContainsFunc(t.Items, isGeneric)
	}
	return t.Kind() == types.ParamKind
}

func prototypeOf(f *types.Func) (params []Type, result Type) {
	if f.Class != nil && !f.Static {
		params = append(params, crossing(&types.Instance{Class: f.Class}))
	}
	for _, param := range f.Sig.Params {
		if param.Kind == syntax.Variadic || param.Kind == syntax.Keywords {
			params = append(params, Pointer)
		} else {
			params = append(params, crossing(param.Type))
		}
	}
	result = crossing(f.Sig.Result)
	if result == Value {
		return append(params, Out), Void
	}
	if isGeneric(f.Sig.Result) {
		params = append(params, ResultType)
	}
	return params, result
}

func TestEveryIntrinsicHasItsPrototype(t *testing.T) {
	for _, declared := range builtins.All() {
		if declared.Lowered || slices.Contains(clientOnly, declared.Intrinsic) {
			continue
		}
		found := Intrinsic(declared.Intrinsic)
		params, result := prototypeOf(declared)
		if found == nil {
			t.Errorf("%s has no prototype", declared.Intrinsic)
		} else if !slices.Equal(found.Params, params) || found.Result != result {
			t.Errorf("%s is %v -> %v, want %v -> %v", found.Name, found.Params, found.Result, params, result)
		}
	}
}

func TestMarks(t *testing.T) {
	for name, want := range map[string]string{"str.find": "", "str.index": "raises", "os.getpid": "hosted", "open": "raises hosted"} {
		f := Intrinsic(name)
		if f.Raises != strings.Contains(want, "raises") || f.Hosted != strings.Contains(want, "hosted") {
			t.Errorf("%s is %+v, want %q", name, f, want)
		}
	}
}

func TestConstants(t *testing.T) {
	for name, want := range map[string]int64{"JAC_NONE": 0, "JAC_INT": 2, "JAC_GE": 5, "JAC_BY_VALUE": 4, "JAC_IMMORTAL": 1 << 30} {
		if got := Constant(name); got != want {
			t.Errorf("%s is %d, want %d", name, got, want)
		}
	}
}
