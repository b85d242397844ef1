package structure

import (
	"maps"
	"path"
	"slices"
	"strings"
	"testing"
)

// Bazel builds a libc or a runtime again whenever one of the packages of its program is edited.
func TestTheSysrootProgramsHoldNoCompiler(t *testing.T) {
	imports := map[string][]string{}
	for _, s := range sources(t) {
		imports[path.Dir(s.name)] = append(imports[path.Dir(s.name)], s.imports...)
	}
	for program, want := range map[string][]string{
		"cmd/jac-libc":    {"driver/fileutil", "driver/libc", "driver/scratch", "driver/zig"},
		"cmd/jac-sysroot": {"driver/fileutil", "driver/libc", "driver/scratch", "driver/sysroot", "driver/zig", "runtime/na"},
	} {
		closure := map[string]bool{}
		for queue := []string{program}; len(queue) > 0; queue = queue[1:] {
			for _, imported := range imports[queue[0]] {
				if pkg, ours := strings.CutPrefix(imported, prefix); ours && !closure[pkg] {
					closure[pkg], queue = true, append(queue, pkg)
				}
			}
		}
		if got := slices.Sorted(maps.Keys(closure)); !slices.Equal(got, want) {
			t.Errorf("%s holds %q, want %q", program, got, want)
		}
	}
}
