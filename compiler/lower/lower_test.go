package lower_test

import (
	"strings"
	"testing"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/ir"
	"rules_jac/compiler/lower"
	"rules_jac/compiler/sema/check"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/sema/types"
	"rules_jac/compiler/syntax"
)

// oneFile is a tree that holds main.jac alone.
type oneFile string

func (oneFile) List(folder string) []string {
	if folder == "." {
		return []string{"main.jac"}
	}
	return nil
}

func (text oneFile) Read(file string) (*diag.Source, diag.List) {
	return diag.NewSource(file, string(text)), nil
}

func lowered(t *testing.T, text string, space syntax.Space) (*ir.Module, diag.List) {
	t.Helper()
	loader := modules.Loader{Tree: oneFile(text), Roots: []string{"."}, Tests: true}
	set, diags := loader.Load([]string{"main.jac"}, space)
	if diags.HasErrors() {
		t.Fatal(diags.Text())
	}
	checked, info, diags := check.Module(set.Modules[0], func(string) *types.Module { return nil })
	if diags.HasErrors() {
		t.Fatal(diags.Text())
	}
	return lower.Module(set.Modules[0], checked, info, space)
}

func verified(t *testing.T, text string, space syntax.Space) *ir.Module {
	t.Helper()
	module, diags := lowered(t, text, space)
	if diags.HasErrors() {
		t.Fatal(diags.Text())
	}
	if err := ir.Verify(module); err != nil {
		t.Fatal(err)
	}
	return module
}

func count[T any](fn *ir.Func) (n int) {
	ir.Inspect(fn.Body, func(node any) bool {
		if _, ok := node.(T); ok {
			n++
		}
		return true
	})
	return n
}

func TestLazyBuiltinsFuseIntoTheirConsumer(t *testing.T) {
	module := verified(t, `def f(xs: list[int], d: dict[str, int]) -> int {
		total = sum(x * x for x in xs if x > 0);
		for (i, (a, b)) in enumerate(zip(xs, reversed(xs))) { total += i * a * b; }
		for (k, v) in d.items() { (total, v) = (v, total); }
		return total;
	}`, syntax.Native)
	if fn := module.Funcs[0]; count[*ir.Closure](fn)+count[*ir.Make](fn) != 0 {
		t.Errorf("%d closures and %d containers are made", count[*ir.Closure](fn), count[*ir.Make](fn))
	}
}

func TestOnlyEntryVariablesThatFunctionsUseAreGlobals(t *testing.T) {
	module := verified(t, `def f -> int { return seen; } with entry { seen = 1; own = 2; print(f(), own); }`, syntax.Native)
	if len(module.Globals) != 1 || module.Globals[0].Name != "seen" {
		t.Errorf("globals: %v", module.Globals)
	}
}

func TestOnlyDoubtfulReadsAreGuarded(t *testing.T) {
	for body, guards := range map[string]int{
		"if c { x = 1; } else { x = 2; } return x;":                  0,
		"if c { x = 1; } else { return 0; } return x;":               0,
		"while True { x = 1; if c { break; } } return x;":            0,
		"if c and (x := 1) > 0 { return x; } return 0;":              0,
		"try { x = 1; } finally { print(c); } return x;":             0,
		"if c { x = 1; } return x;":                                  1,
		"for x in range(int(c)) { continue; } return x;":             1,
		"if c or (x := 1) > 0 { return x; } return 0;":               1,
		"while c { if c { break; } x = 1; } return x;":               1,
		"for i in [1] { if c { break; } } else { x = 1; } return x;": 1,
	} {
		module := verified(t, "def f(c: bool) -> int { "+body+" }", syntax.Native)
		if got := count[*ir.Raise](module.Funcs[0]); got != guards {
			t.Errorf("%s: %d guards, want %d", body, got, guards)
		}
	}
}

func TestOnlyVariablesAssignedAfterCaptureAreShared(t *testing.T) {
	module := verified(t, `def f(fixed: int) -> Callable[[], int] {
		before = 1;
		after = 1;
		read = lambda -> int : fixed + before + after;
		after = 2;
		return read;
	}`, syntax.Native)
	for _, local := range append(module.Funcs[0].Params, module.Funcs[0].Locals...) {
		if local.Shared != (local.Name == "after") || local.Captured != (local.Name != "read") {
			t.Errorf("%s: captured %t, shared %t", local.Name, local.Captured, local.Shared)
		}
	}
}

func TestAnIntStoredAsAFloatIsWarnedOf(t *testing.T) {
	_, diags := lowered(t, "import math;\nwith entry { x: float = 1; y: float = 1.0; print(x + 1, math.sqrt(2)); }", syntax.Native)
	if len(diags) != 1 || !strings.HasPrefix(diags[0].String(), "main.jac:2:25: warning[W5091]") {
		t.Errorf("got %s", diags.Text())
	}
}

func TestNativeCodeCompilesTheServerTypesThatItMentions(t *testing.T) {
	const text = `obj Part { has n: int; } obj Whole { has part: Part; } obj Unused { def f { import json; } }
		na { def size(w: Whole) -> int { return w.part.n; } }`
	loader := modules.Loader{Tree: oneFile(text), Roots: []string{"."}}
	set, _ := loader.Load([]string{"main.jac"}, syntax.Server)
	checked, info, _ := check.Module(set.Modules[0], func(string) *types.Module { return nil })
	module, diags := lower.Module(set.Modules[0], checked, info, syntax.Native)
	if diags.HasErrors() || len(module.Classes) != 2 {
		t.Fatalf("got %v\n%s", module, diags.Text())
	}
}
