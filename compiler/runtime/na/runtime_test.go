package na

import (
	"cmp"
	"debug/elf"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"rules_jac/compiler/sema/builtins"
	"rules_jac/compiler/sema/types"
	"rules_jac/tests/jacctest"
)

// rounds is how many random rounds each topic of testdata/differential.py gets.
var rounds = map[string]string{
	"texts": "150", "unicode": "400", "numbers": "400", "formats": "1500", "lists": "150",
	"dicts": "30", "sets": "60", "dynamic": "400", "modules": "200",
}

// buildLibrary compiles the runtime so that undefined behaviour traps.
func buildLibrary(t *testing.T) string {
	library := filepath.Join(t.TempDir(), "runtime.so")
	sources := slices.DeleteFunc(must(filepath.Glob("src/*.c")), func(path string) bool { return path == "src/heap.c" })
	gcc := []string{
		"gcc", "-std=c17", "-shared", "-fPIC", "-Isrc", "-fsanitize=undefined", "-fsanitize-undefined-trap-on-error",
		"-Wl,--no-undefined", "-o", library, "testdata/probe.c",
	}
	jacctest.Command{Args: slices.Concat(gcc, sources, []string{"-lm"})}.Output(t)
	return library
}

func promisedSymbols() []string {
	var names []string
	for name := range functions() {
		names = append(names, name)
	}
	for _, member := range builtins.Universe().Members {
		if class, ok := member.(*types.Class); ok && class.Kind == types.ObjectKind {
			names = append(names, "jac_type_"+class.Name)
		}
	}
	return names
}

func checkSymbols(t *testing.T, library string) {
	file := must(elf.Open(library))
	defer func() { _ = file.Close() }()
	symbols := must(file.DynamicSymbols())
	for _, name := range promisedSymbols() {
		if !slices.ContainsFunc(symbols, func(s elf.Symbol) bool { return s.Name == name && s.Section != elf.SHN_UNDEF }) {
			t.Errorf("%s is not defined", name)
		}
	}
}

func TestRuntime(t *testing.T) {
	library := buildLibrary(t)
	t.Run("symbols", func(t *testing.T) { checkSymbols(t, library) })
	python := cmp.Or(os.Getenv("JACC_PYTHON"), "python3.12")
	for topic, count := range rounds {
		t.Run(topic, func(t *testing.T) {
			t.Parallel()
			result := jacctest.Command{
				Args: []string{python, "-B", "testdata/differential.py", library, "src", topic, count},
				Env:  []string{"JAC_ALLOCATOR=system"},
			}.Run(t)
			if result.Status != 0 {
				t.Errorf("exit status %d\n%s%s", result.Status, result.Stdout, result.Stderr)
			}
		})
	}
}
