package cl

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rules_jac/compiler/sema/builtins"
)

// lacking is every built-in that client code refuses. docs/client.md lists those that programs can name.
const lacking = `
	open open.binary File.name File.mode File.closed File.enter File.exit File.iter File.read File.readline
	File.readlines File.writelines File.seek File.tell File.close BinaryFile.*
	complex.* abs.complex bytearray.* os.* struct.* sys.platform sys.stdin
	math.erf math.erfc math.gamma math.lgamma
	time.time_ns time.process_time time.process_time_ns time.sleep
	bridge_offer bridge_find`

func TestEveryBuiltinIsImplementedOrListed(t *testing.T) {
	patterns, used := strings.Fields(lacking), map[string]bool{}
	for _, fn := range builtins.All() {
		_, isInline := inlined[fn.Intrinsic]
		implemented := fn.Lowered || isInline || exports()[runtimeName(fn)] != nil
		listed := slices.IndexFunc(patterns, func(pattern string) bool {
			matches, _ := filepath.Match(pattern, fn.Intrinsic)
			return matches
		})
		if implemented == (listed >= 0) {
			t.Errorf("%s: implemented is %v, and so is listed as lacking", fn.Intrinsic, implemented)
		} else if listed >= 0 {
			used[patterns[listed]] = true
		}
	}
	for _, pattern := range patterns {
		if !used[pattern] {
			t.Errorf("%s names no built-in that is lacking", pattern)
		}
	}
}

func TestRuntimeHasWhatTheBackendNames(t *testing.T) {
	names := slices.Concat(
		slices.Collect(maps.Values(intOperators)), slices.Collect(maps.Values(wideOperators)),
		slices.Collect(maps.Values(floatOperators)), slices.Collect(maps.Values(typeTests)), slices.Collect(maps.Values(borrowed)),
	)
	files, _ := filepath.Glob("*.go")
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range regexp.MustCompile(`(?:\.core\(|(?:setter|helper) :?= )"(\w+)"`).FindAllSubmatch(source, -1) {
			names = append(names, string(match[1]))
		}
	}
	if !slices.Contains(names, "HashMap") {
		t.Fatal("the search of the sources found too little")
	}
	for _, name := range names {
		if name != "" && exports()[name] == nil {
			t.Errorf("the runtime does not export %s", name)
		}
	}
}
