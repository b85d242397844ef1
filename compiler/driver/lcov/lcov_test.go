package lcov_test

import (
	"os"
	"path/filepath"
	"testing"

	"rules_jac/compiler/driver/lcov"
)

// e2e/test_coverage.py has what GCC and Node write.
func TestCountsAreSummedForTheSourcesInTheManifest(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"manifest":  "a.jac\nlib/b.h\n",
		"aliases":   "virtual/b.h:lib/b.h\n",
		"one.dat":   "SF:a.jac\nDA:2,1\nDA:3,0\nLH:1\nLF:2\nend_of_record\nSF:other.jac\nDA:1,1\nend_of_record\n",
		"two.dat":   "SF:a.jac\nFN:2,f\nDA:2,4\nend_of_record\n",
		"llvm.gcov": "file:/proc/self/cwd/virtual/b.h\nfunction:7,3,g\nlcount:7,3\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(folder)
	err := lcov.Action([]string{
		"--coverage_dir=.", "--output_file=out", "--filter_sources=/usr/.+", "--source_file_manifest=manifest", "--sources_to_replace_file=aliases",
	})
	if err != nil {
		t.Fatal(err)
	}
	const want = "SF:a.jac\nFN:2,f\nDA:2,5\nDA:3,0\nLH:1\nLF:2\nend_of_record\nSF:lib/b.h\nDA:7,3\nLH:1\nLF:1\nend_of_record\n"
	if got, err := os.ReadFile("out"); string(got) != want {
		t.Errorf("got %q, %v", got, err)
	}
}
