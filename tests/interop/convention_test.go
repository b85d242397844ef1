package interop

import (
	"flag"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rules_jac/compiler/driver/toolchain"
	"rules_jac/tests/jacctest"
)

var signatures = flag.Int("signatures", 20, "how many generated C signatures to call on each target")

// batch is how many signatures go into one program.
const batch = 100

func TestGeneratedSignaturesAgreeWithC(t *testing.T) {
	for seed := 0; seed*batch < *signatures; seed++ {
		files, want := generate(seed, min(batch, *signatures-seed*batch))
		for i, target := range runnable {
			level := "-O0"
			if (seed+i)%7 == 0 { // optimising takes far longer
				level = "-O2"
			}
			t.Run(fmt.Sprintf("%d/%s%s", seed, target, level), func(t *testing.T) {
				jacctest.SameLines(t, newFolder(t, files).runProgram(target, level), want)
			})
		}
	}
}

// Programs for macOS and Windows cannot run here, so their calls are compared with what clang declares.
func TestDeclarationsAreThoseOfClang(t *testing.T) {
	count := max(*signatures, 80)
	files, _ := generate(-1, count)
	externs, rest, _ := strings.Cut(files["main.jac"], "\n}\n")
	calls := regexp.MustCompile(`(?m)^def call\d.*?;`).FindAllString(rest, -1)
	files["main.jac"] = externs + "\n}\n" + strings.Join(calls, " }\n") + " }\n"
	for _, target := range toolchain.Targets {
		t.Run(target.Name, func(t *testing.T) {
			f := newFolder(t, files)
			f.run("jacc build --emit ll -O0 -o main.ll main.jac --target " + target.Name)
			theirs := declarations(f.run("zig clang -S -emit-llvm -w -o - callee.c --target=" + target.Triple))
			ours := declarations(f.read("main.ll"))
			if len(ours) != count || len(theirs) != count {
				t.Fatalf("found %d and %d of %d functions", len(ours), len(theirs), count)
			}
			for name, declaration := range ours {
				if !slices.EqualFunc(declaration, theirs[name], travelsAs) {
					t.Errorf("%s:\n ours: %q\nclang: %q", name, declaration, theirs[name])
				}
			}
		})
	}
}

var (
	functionLine = regexp.MustCompile(`(?m)^(?:declare|define) (.*) @(fn\d+)\((.*)\)`)
	structLine   = regexp.MustCompile(`(?m)^(%struct\.\w+) = type \{ (.*) \}`)
	structName   = regexp.MustCompile(`%struct\.\w+`)
	hints        = regexp.MustCompile(`\b(dso_local|hidden|noundef|noalias|dead_on_unwind|dead_on_return|writable|alignstack\(8\)) ?|%\d+`)
	inMemory     = regexp.MustCompile(`(byval|sret)\(%struct\.\w+\)`)
	integer      = regexp.MustCompile(`i8\*|ptr|\bi\d+\b`)
	smallCopy    = regexp.MustCompile(`byval\(\[[1-8] x`)
	copied       = regexp.MustCompile(`(byval|sret)\(\[.*\]\)`)
)

// declarations returns the result and the parameters of each generated function in LLVM IR. An integer or a
// pointer is "int": either takes one register or stack slot, and what that holds is tested by running.
func declarations(ir string) map[string][]string {
	fields := map[string]string{}
	for _, match := range structLine.FindAllStringSubmatch(ir, -1) {
		fields[match[1]] = match[2]
	}
	all := map[string][]string{}
	for _, match := range functionLine.FindAllStringSubmatch(ir, -1) {
		for _, part := range slices.Insert(strings.Split(match[3], ", "), 0, match[1]) {
			part = strings.TrimSpace(inMemory.ReplaceAllString(hints.ReplaceAllString(part, ""), "$1"))
			if structName.MatchString(part) { // floats of one type, which arm64 returns as it would an array
				for structName.MatchString(part) {
					part = structName.ReplaceAllStringFunc(part, func(name string) string { return fields[name] })
				}
				items := strings.Split(part, ", ")
				part = fmt.Sprintf("[%d x %s]", len(items), items[0])
			}
			all[match[2]] = append(all[match[2]], integer.ReplaceAllString(part, "int"))
		}
	}
	return all
}

// travelsAs allows one difference. With no register left, clang passes a struct of one word as an
// integer, which lands on the stack just where a copy does.
func travelsAs(ours, clangs string) bool {
	return copied.ReplaceAllString(ours, "$1") == clangs || smallCopy.MatchString(ours) && clangs == "int"
}
