package driver

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/driver/toolchain"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
	"rules_jac/tests/jacctest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// newUnit writes sources to a folder that is unlike their logical paths.
func newUnit(t *testing.T, label string, space syntax.Space, sources map[string]string, deps ...Dep) Unit {
	t.Helper()
	u, folder := Unit{Label: label, Default: space, Deps: deps}, t.TempDir()
	for name, text := range sources {
		if err := WriteFiles(folder, Files{name: []byte(text)}); err != nil {
			t.Fatal(err)
		}
		u.Sources = append(u.Sources, Source{Path: filepath.Join(folder, name), Name: name})
	}
	return u
}

func interfaceOf(t *testing.T, u Unit) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "x.jaci")
	if err := os.WriteFile(path, must(must(u.Load()).Interface()), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

var (
	baseSources = map[string]string{"lib/base.jac": `
		glob made: int = 0;
		def fresh -> list[int] { return [1]; }
		obj Shape { has sides: int = 4, marks: list[int] = fresh(); def area -> float { return 1.5; } }
		obj Box[T] { has item: T; def get -> T { return self.item; } }
		enum Level { LOW, HIGH }
		node Place { has name: str; }`}
	middleSources = map[string]string{"lib/middle.jac": `
		import from base { Shape, Box, Level, Place }
		obj Square(Shape) { has side: float = 2.0; override def area -> float { return self.side ** 2; } }
		def boxed(n: int, *more: int, label: str = "é", extra: list[int] = [2]) -> Box[int] { return Box(n + len(more) + len(label) + extra[0]); }
		def pick(flag: bool) -> Shape | None { return Square() if flag else None; }`}
	topSources = map[string]string{"app/main.jac": `
		import from lib.middle { Square, boxed, pick, Level, Place }
		obj Tall(Square) { override def area -> float { return super.area() * 2; } }
		walker Tour { can see with Place entry { print(here.name); } }
		with entry {
			if shape := pick(True) { print(shape.area(), shape.marks); }
			print(Tall().area(), boxed(1, 2, 3).get(), Level.HIGH.name);
			Place("home") spawn Tour();
		}`}
)

const topPrints = "4.0 [1]\n8.0 6 HIGH\nhome\n"

// threeTargets returns a chain of targets, the top one first.
func threeTargets(t *testing.T, space syntax.Space) []Unit {
	base := newUnit(t, "//lib:base", space, baseSources)
	middle := newUnit(t, "//lib:middle", space, middleSources, Dep{interfaceOf(t, base), true})
	return []Unit{newUnit(t, "//app", space, topSources, Dep{interfaceOf(t, middle), true}, Dep{middle.Deps[0].Path, false}), middle, base}
}

func TestAnInterfaceGivesTheSameOutputAsTheSource(t *testing.T) {
	all := maps.Clone(baseSources)
	maps.Copy(all, middleSources)
	maps.Copy(all, topSources)
	for space, compile := range map[syntax.Space]func(*Program) (Files, error){
		syntax.Server: (*Program).Python,
		syntax.Client: (*Program).JavaScript,
		syntax.Native: func(p *Program) (Files, error) { return p.LLVM(toolchain.Wasm32, toolchain.Mode{Debug: true}, false) },
	} {
		t.Run(space.String(), func(t *testing.T) {
			together, apart := must(compile(must(newUnit(t, "//all", space, all).Load()))), Files{}
			for _, u := range threeTargets(t, space) {
				maps.Copy(apart, must(compile(must(u.Load()))))
			}
			if len(apart) != len(together) || len(apart) < 3 {
				t.Fatalf("%d files, and %d together", len(apart), len(together))
			}
			for name, want := range together {
				jacctest.SameLines(t, string(apart[name]), string(want))
			}
		})
	}
}

func TestTargetsThatWereCompiledApartLink(t *testing.T) {
	units, folder := threeTargets(t, syntax.Native), t.TempDir()
	tc := must((&Host{}).toolchain(must(toolchain.Host())))
	link := toolchain.Link{Output: filepath.Join(folder, "program")}
	for i, u := range units {
		for name, text := range must(must(u.Load()).LLVM(tc.Target, link.Mode, i == 0)) {
			link.Objects = append(link.Objects, filepath.Join(folder, name+".o"))
			if err := codegen(tc, link.Mode, text, filepath.Join(folder, name+".o")); err != nil {
				t.Fatal(err)
			}
		}
	}
	deps := []string{units[0].Deps[0].Path, units[0].Deps[1].Path}
	if err := must(OpenArtifact(Executable, interfaceOf(t, units[0]), deps, "app/main.jac")).Link(tc, link); err != nil {
		t.Fatal(err)
	}
	jacctest.SameLines(t, jacctest.Command{Args: []string{link.Output}}.Output(t), topPrints)
	if _, err := OpenArtifact(Executable, interfaceOf(t, units[0]), deps, "app/other.jac"); !errors.As(err, new(UsageError)) {
		t.Errorf("a main that is no source gave %v", err)
	}
}

func TestAUnitsMistakesSayWhatToAdd(t *testing.T) {
	deps := threeTargets(t, syntax.Server)[0].Deps
	for code, help := range map[string]string{
		"\nimport lib.base;":                `add "//lib:base" to deps`,
		"\nna { def f {} } cl { def g {} }": `codespaces = ["sv", "cl", "na"]`,
	} {
		u := newUnit(t, "//app", syntax.Server, map[string]string{"app/m.jac": code}, deps...)
		if _, err := u.Load(); err == nil || !strings.HasPrefix(err.Error(), u.Sources[0].Path+":2:") || !strings.Contains(err.Error(), help) {
			t.Errorf("got %v", err)
		}
	}
}

func TestAClientNoLongerFitsItsServer(t *testing.T) {
	for signature, fits := range map[string]bool{"(n: int)": true, "(n: str)": false, "(n: int, m: int)": false} {
		api := newUnit(t, "//:api", syntax.Server, map[string]string{"api.jac": "def:pub f" + signature + " -> int { return 1; }"})
		page := newUnit(t, "//:page", syntax.Client, map[string]string{
			"page.jac": "sv import from api { f } async def g { await f(1); }",
		}, Dep{interfaceOf(t, api), true})
		if _, err := must(page.Load()).Interface(); (err == nil) != fits {
			t.Errorf("%s: got %v", signature, err)
		}
	}
}

func TestImportLayers(t *testing.T) {
	var all []*modules.Module
	for _, line := range []string{"main a leaf", "a b", "b c prebuilt", "c a deep", "deep leaf", "leaf leaf", "apart"} {
		words := strings.Fields(line)
		all = append(all, &modules.Module{Name: words[0], Requires: words[1:]})
	}
	var got [][][]string
	for _, layer := range importLayers(all) {
		got = append(got, nil)
		for _, cycle := range layer {
			got[len(got)-1] = append(got[len(got)-1], moduleNames(cycle))
		}
	}
	jacctest.SameLines(t, fmt.Sprint(got), "[[[leaf] [apart]] [[deep]] [[a b c]] [[main]]]")
}

func TestAPanicIsReportedWithoutAStack(t *testing.T) {
	t.Setenv("JACC_TRACE", "")
	p := must(newUnit(t, "//:m", syntax.Server, map[string]string{"m.jac": "glob x = 1;"}).Load())
	for want, command := range map[string]func() error{
		"m.jac:1:1: error[E9001]: internal fault while testing: broken": func() error {
			_, diags := phase(p.Modules, startOf, "testing", func(*modules.Module) (int, diag.List) { panic("broken") })
			return p.failure(diags)
		},
		"jacc: internal fault: runtime error": func() error { return errors.New(p.Modules[1].Name) },
	} {
		var out strings.Builder
		if status := Report(&out, command); status != ExitFault || !strings.Contains(out.String(), want) || strings.Contains(out.String(), ".go:") {
			t.Errorf("status %d:\n%s", status, &out)
		}
	}
}
