package driver

import (
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/evanw/esbuild/pkg/api"

	"rules_jac/compiler/backend/cl"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/driver/toolchain"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// oneFile is a tree that holds only m.jac, with this text.
type oneFile string

func (oneFile) List(folder string) []string { return map[string][]string{".": {"m.jac"}}[folder] }

func (text oneFile) Read(file string) (*diag.Source, diag.List) {
	return diag.Decode(file, []byte(text))
}

func loadText(text string, space syntax.Space) *Program {
	p := &Program{shown: func(logical string) string { return logical }}
	p.Set, p.loading = (&modules.Loader{Tree: oneFile(text), Roots: []string{"."}, Tests: true}).Load([]string{"m.jac"}, space)
	return p
}

// faultIn compiles any text, and says what went wrong other than a diagnostic about the text.
func faultIn(text string, space syntax.Space) string {
	p := loadText(text, space)
	diags := p.examine(Options{Target: toolchain.Wasm32, Mode: toolchain.Mode{Optimize: len(text)%2 == 0, Debug: len(text)%3 == 0}})
	if shown := p.forUser(diags).Text(); Status(diags) == ExitFault {
		return shown
	}
	for _, d := range diags {
		if d.Source == nil {
			return "this has no position: " + d.String()
		}
	}
	if diags.HasErrors() || space != syntax.Client {
		return ""
	}
	script := string(must(p.JavaScript())[cl.Path("m")])
	for _, refusal := range api.Transform(script, api.TransformOptions{}).Errors {
		return "the JavaScript is malformed: " + refusal.Text + "\n" + refusal.Location.LineText
	}
	return ""
}

func samplePrograms(t testing.TB) (texts []string) {
	for _, pattern := range []string{"../../tests/conformance/testdata", "../../tests/client/testdata", "../../examples", "../backend/*/testdata", "../sema/check"} {
		paths := must(filepath.Glob(pattern + "/*/*.jac"))
		if len(paths) == 0 {
			t.Fatalf("there are no programs in %s", pattern)
		}
		for _, path := range paths {
			texts = append(texts, string(must(os.ReadFile(path))))
		}
	}
	return texts
}

// oddities take the place of an expression, an annotation or a statement, for which $ stands.
var (
	oddExpressions = strings.Split("None;0;-1;1.5;True;\"\";b\"a\";...;[];{};();int;str;float;list;any;object;type;self;super;root;here;visitor;print;len;range(2);"+
		"99999999999999999999;[$];($,);{$};{$: $};[*$];{**$};($ | None);list[$];dict[$, $];tuple[$, ...];$();$($);$[0];$[:];$.x;$?.x;(-$);(not $);"+
		"($ or None);($ if $ else 0.5);($ + $);($ == $);($ in $);(w := $);(await $);(yield $);(lambda -> any { return $; });[w for w in $];"+
		"(w for w in [$]);f\"{$}\";str($);sorted($);sum($);list($);max($);isinstance($, $);[$ -->];($ spawn $);($ ++> $);($ |> print);<p a={$}>{$}</p>", ";")
	oddStatements = strings.Split(";|return;|break;|continue;|raise;|disengage;|skip;|$ $|if True { $ }|if False { $ }|while True { $ }|for w in [] { $ }|"+
		"try { $ } finally { $ }|try { $ } except Exception { $ }|def inner { $ }|async def inner { $ }|obj Inner { $ }|with entry { $ }|"+
		"match 1 { case 1: $ }|test \"t\" { $ }|na { $ }|cl { $ }|sv { $ }", "|")
)

// mutate puts parts of a program in place of others of their kind. Unlike a change of bytes, that
// mostly leaves it grammatical.
func mutate(text string, seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 0))
	for range min(seed, 1+seed%2) {
		file, _ := syntax.Parse(diag.NewSource("m.jac", text))
		var expressions, statements []diag.Span
		syntax.Inspect(file, func(node syntax.Node) bool {
			switch node.(type) {
			case syntax.Expr:
				expressions = append(expressions, node.Where())
			case syntax.Stmt:
				statements = append(statements, node.Where())
			}
			return true
		})
		parts, oddities := expressions, oddExpressions
		if random.IntN(3) == 0 {
			parts, oddities = statements, oddStatements
		}
		if len(parts) == 0 {
			break
		}
		at := random.IntN(len(parts))
		// A part that stands near by is the likeliest to have its names in scope.
		old, replacement := parts[at], parts[min(max(0, at+random.IntN(41)-20), len(parts)-1)].Text()
		if random.IntN(2) == 0 {
			replacement = strings.ReplaceAll(oddities[random.IntN(len(oddities))], "$", old.Text())
		}
		text = text[:old.Start] + replacement + text[old.End:]
	}
	return text
}

func requireNoFault(t *testing.T, text string, space syntax.Space) {
	if fault := faultIn(text, space); fault != "" {
		t.Errorf("as %s: %s\nThe program:\n%s", space, fault, text)
	}
}

// FuzzCompile requires that any text compiles or gets a diagnostic, in every codespace.
func FuzzCompile(f *testing.F) {
	f.Setenv("JACC_TRACE", "1")
	for i, text := range samplePrograms(f) {
		f.Add(text, uint64(0), uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, mutation uint64, space uint8) {
		requireNoFault(t, mutate(text, mutation), syntax.Space(space%3))
	})
}

// TestWhatFuzzingFound holds each finding, reduced, with its codespace and the error that it must get, if any.
func TestWhatFuzzingFound(t *testing.T) {
	t.Setenv("JACC_TRACE", "1")
	for _, c := range []struct {
		space      syntax.Space
		want, text string
	}{
		{syntax.Client, "'skip' is outside a function", "with entry { skip; }"},
		{syntax.Client, "has here", `with entry { has name: str = ""; }`},
		{syntax.Client, "statements in the body", "obj A { has xs: list[int]; xs: list[int] = [1]; }"},
		{syntax.Client, "type cannot be found", "sv { def:pub count -> itn { return 1; } } def f { print(count()); }"},
		{syntax.Native, "type cannot be found", "def f(c: complex) { for i in range(2) { z = z * z + c; } }"},
		{syntax.Client, "", "def f(n: int | str) { print(iter(int), iter(n), (a for b in [1] for a in n)); yield from n; }"},
		{syntax.Client, "calling int through a value", "def f { raise int; }"},
		{syntax.Native, "calling str through a value", "def f { convert = str; print(convert(1)); }"},
		{syntax.Client, "", "def f { raise list; }"},
		{syntax.Client, "", "def f(a: complex, e: ValueError) { print(a / e); }"},
	} {
		requireNoFault(t, c.text, c.space)
		if said := loadText(c.text, c.space).examine(Options{Target: toolchain.Wasm32}).Text(); !strings.Contains(said, c.want) {
			t.Errorf("%s\nwant %q, got %s", c.text, c.want, said)
		}
	}
}

var (
	mutants     = flag.Uint64("mutants", 300, "how many programs TestMutatedPrograms tries")
	firstMutant = flag.Uint64("first-mutant", 1, "the seed of the first of them")
)

func TestMutatedPrograms(t *testing.T) {
	t.Setenv("JACC_TRACE", "1")
	texts := samplePrograms(t)
	for seed := *firstMutant; seed < *firstMutant+*mutants; seed++ {
		random := rand.New(rand.NewPCG(seed, 1))
		requireNoFault(t, mutate(texts[random.IntN(len(texts))], seed), syntax.Space(random.IntN(3)))
	}
}
