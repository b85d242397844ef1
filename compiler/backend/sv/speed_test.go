package sv_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// BenchmarkCompile measures parsing and translation without the file system.
func BenchmarkCompile(b *testing.B) {
	sources, _ := filepath.Glob("../../../tests/conformance/testdata/contract/*.jac")
	var texts []string
	lines := 0
	for _, source := range sources {
		data, err := os.ReadFile(source)
		if err != nil {
			b.Fatal(err)
		}
		texts = append(texts, string(data))
		lines += strings.Count(string(data), "\n")
	}
	for b.Loop() {
		for _, text := range texts {
			compileText(text)
		}
	}
	b.ReportMetric(float64(lines*b.N)/b.Elapsed().Seconds(), "lines/s")
}
