// Package generated compares the codespaces on typed programs made from a seed.
package generated

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rules_jac/tests/jacctest"
)

var (
	firstSeed = flag.Int("seed", 0, "the seed of the first case")
	cases     = flag.Int("cases", 60, "how many cases to run")
	keep      = flag.String("keep", "", "a folder to leave the programs in")
)

const casesInProgram = 20

func TestMain(m *testing.M) { jacctest.Main(m) }

func TestCodespacesAgree(t *testing.T) {
	for first := *firstSeed; first < *firstSeed+*cases; first += casesInProgram {
		t.Run(fmt.Sprint(first), func(t *testing.T) {
			t.Parallel()
			folder := *keep
			if folder == "" {
				folder = t.TempDir()
			}
			source := filepath.Join(folder, fmt.Sprintf("cases%d.jac", first))
			text := program(first, min(casesInProgram, *firstSeed+*cases-first))
			if err := os.WriteFile(source, []byte(text), 0o644); err != nil {
				t.Fatal(err)
			}
			want := jacctest.Compiler("run", "--as", "sv", source).Output(t)
			for _, backend := range []string{"na", "wasm", "cl"} {
				t.Run(backend, func(t *testing.T) {
					compare(t, jacctest.Compiler("run", "--as", backend, source).Output(t), want)
				})
			}
		})
	}
}

// compare reports each case that differs.
func compare(t *testing.T, got, want string) {
	gotCases, wantCases := strings.Split(got, "case "), strings.Split(want, "case ")
	if len(gotCases) != len(wantCases) {
		t.Fatalf("%d cases ran, want %d", len(gotCases)-1, len(wantCases)-1)
	}
	for i, wantCase := range wantCases {
		if gotCases[i] != wantCase {
			seed, _, _ := strings.Cut(wantCase, "\n")
			t.Run(seed, func(t *testing.T) { jacctest.SameLines(t, gotCases[i], wantCase) })
		}
	}
}
