package builtins

import (
	"testing"

	"rules_jac/compiler/sema/types"
)

func TestRuntimesCanTellIntrinsicsApart(t *testing.T) {
	seen := map[string]bool{}
	for _, f := range All() {
		if f.Lowered {
			continue
		}
		if seen[f.Intrinsic] {
			t.Errorf("two declarations are named %s; mark one with @named", f.Intrinsic)
		}
		seen[f.Intrinsic] = true
	}
	for _, name := range []string{"list.len", "int.new.str", "abs.float", "os.path.join", "sys.argv", "range.start", "write_out"} {
		if !seen[name] {
			t.Errorf("no intrinsic is named %s", name)
		}
	}
}

func TestProgramsCannotNameIntrinsics(t *testing.T) {
	if Func("write_out") == nil || Lookup("write_out") != nil {
		t.Error("write_out must be known to Func and not to Lookup")
	}
}

func TestModules(t *testing.T) {
	if Module("json") != nil || find(Module("os"), "path") != Module("os.path") {
		t.Error("os.path must be a member of os, and json no built-in module")
	}
	if pi := find(Module("math"), "pi").(*types.Var); pi.Default.Value != 3.141592653589793 {
		t.Errorf("pi is %v", pi.Default.Value)
	}
}

func TestMethodsTakeTheReceiversArguments(t *testing.T) {
	if _, get := types.Member(DictOf(types.Str, types.Float), "get"); get.String() != "Callable[[str], float | None]" {
		t.Errorf("get is %s", get)
	}
}

// BenchmarkLoad measures what every run of the compiler pays before it checks anything.
func BenchmarkLoad(b *testing.B) {
	for b.Loop() {
		load("builtins", "", nil, publicFiles()...)
	}
}
