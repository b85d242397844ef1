package sv_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rules_jac/compiler/backend/sv"
	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
	"rules_jac/tests/jacctest"
)

// grammar makes programs with little regard for where a construct is allowed. In a template, $S is a
// statement, $E an expression, $N a name and $P a pattern. The first few of each end the recursion.
var grammar = map[byte]struct {
	leaves    int
	templates []string
}{
	'N': {6, []string{"a", "b", "c", "`from", "__p", "_"}},
	'S': {9, []string{
		"$N = $E;", "$E;", "return $E;", "break;", "continue;", "global $N;", "nonlocal $N;", "del $N;", "$N: int;",
		"$N += $E;", "($N, *$N) = $E;", "$N: $E = $E;", "del ($E)[$E];", "skip;", "disengage;", "assert $E == $E;",
		"$S $S", "if $E { $S } elif $E { $S } else { $S }", "while $E { $S } else { $S }", "for $N in $E { $S }",
		"for $N = $E to $N < 3 by $N += $E { $S }", "async for $N in $E { $S }", "with ($E) as $N, $N { $S }",
		"try { $S } except $N as $N { $S } finally { $S }", "switch $E { case 1: $S default: $S }",
		"match $E { case $P: $S case $P if $E: $S }", "def $N($N: $E = $E, $N: int) { $S $S }", "async def $N { $S }",
		"obj $N { has $N: int = $E; def $N { $S } with entry { $S } }", "class $N { with entry { $S } }",
		"walker $N { can with $N entry { $S } }", "visit ($E) else { $S }", "report $E;", "import $N.$N;", "has $N: int = $E;",
		"@$N($E)\ndef $N { $S }", "::py::\n  if 1:\n    x = '''\n'''\n::py::\n",
	}},
	'E': {7, []string{
		"$N", "1", `"q'\n"`, `"s"`, "self", "root", "None",
		"($E + $E)", "($E ** $E)", "(-$E)", "(not $E)", "($E < $E)", "($E if $E else $E)", "($N := $E)", "(await ($E))",
		"(yield $E)", "(yield from $E)", "($E).$N", "($E)?.$N", "($E)?[$E]", "($E)[$E:$E]", "($E)(\n$E,\n$N=$E)", "[\n*($E),\n$E]",
		"{$E: $E}", "[$E for $N in ($E) if ($E)]", "($E for $N in ($E) for $N in ($E))", "[$E async for $N in ($E)]",
		"(lambda $N: int = $E : $E)", "(lambda ($N: int) { $S })", `f"{($E)!r:>{($E)}} '"`, "(flow ($E))", "($E)[?$N > ($E)]",
		"[$N ->:$N:$N == ($E):->]", "($N ++> ($E))", "(<p x={$E}>{if $E { $S <b /> }}</p>)", "($E as int)",
	}},
	'P': {5, []string{"$N", "1", "-1", `"s"`, "$N.$N", "[$P, *$N]", "$P | $P", "[$P as $N]", "{1: $P, **$N}", "a($P, $N=$P)"}},
}

func expand(r *rand.Rand, template string, depth int) string {
	before, after, found := strings.Cut(template, "$")
	if !found {
		return template
	}
	rule := grammar[after[0]]
	choices := rule.templates
	if depth <= 0 || r.IntN(4) == 0 {
		choices = choices[:rule.leaves]
	}
	return before + expand(r, choices[r.IntN(len(choices))], depth-1) + expand(r, after[1:], depth)
}

// compileText compiles a module of one file, and reports whether the file's syntax is valid.
func compileText(text string) (out sv.Output, diags diag.List, valid bool) {
	file, diags := syntax.Parse(diag.NewSource("m.jac", text))
	if diags.HasErrors() || syntax.Validate(file).HasErrors() {
		return out, nil, false
	}
	m := &modules.Module{Name: "m", Files: []*syntax.File{file}}
	for _, stmt := range file.Body {
		m.Elements = append(m.Elements, modules.Element{Stmt: stmt})
	}
	out, diags = sv.NewCompiler(nil).Compile(m)
	return out, diags, true
}

const compileAll = `
import pathlib, sys, warnings
warnings.simplefilter("ignore")
for pair in pathlib.Path(sys.argv[1]).read_text().split("\0"):
    jac, python = pair.split("\1")
    try:
        compile(python, "m.py", "exec")
    except (SyntaxError, ValueError, MemoryError, RecursionError) as error:
        print(f"{jac[:600]}\n{error!r}\n")
`

// requirePythonAccepts checks that each program either gets a located error or becomes valid Python,
// and returns how many became Python.
func requirePythonAccepts(t *testing.T, programs []string) (accepted int) {
	var pairs []string
	for _, text := range programs {
		out, diags, valid := compileText(text)
		for _, d := range diags {
			if d.Source == nil {
				t.Errorf("%s has no place in:\n%s", d.Code, text)
			}
		}
		if valid && !diags.HasErrors() {
			accepted++
			pairs = append(pairs, text+"\x01"+out.Python, text+"\x01"+out.Stub)
		}
	}
	file := filepath.Join(t.TempDir(), "pairs")
	if err := os.WriteFile(file, []byte(strings.Join(pairs, "\x00")), 0o644); err != nil {
		t.Fatal(err)
	}
	if refused := (jacctest.Command{Args: []string{systemPython, "-c", compileAll, file}}).Output(t); refused != "" {
		t.Errorf("Python refuses:\n%.6000s", refused)
	}
	return accepted
}

func TestRandomProgramsCompileOrAreRefused(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	frames := []string{"with entry { $S }", "def f(a: int) { $S $S }", "async def f(a: int) { while a { def g { $S } $S } }"}
	programs := make([]string, 15000)
	for i := range programs {
		programs[i] = expand(r, frames[i%len(frames)], 2+i%2)
	}
	if accepted := requirePythonAccepts(t, programs); accepted < len(programs)/5 {
		t.Errorf("only %d of %d programs compiled", accepted, len(programs))
	}
}

func TestDeepProgramsCompileOrAreRefused(t *testing.T) {
	var programs []string
	for _, nest := range []struct{ left, core, right string }{
		{"if a {", "a();", "}"}, {"while a {", "a();", "}"}, {"with a, a {", "a();", "}"},
		{"try { a(); } except a {", "a();", "}"}, {"try {", "a();", "} except a {} finally {}"},
		{"if a {} else { a();", "a();", "}"}, {"if a {} el", "if a {}", ""},
		{"a(lambda (b: int = 1) {", "a();", "});"},
		{"[", "a", "]"}, {"-", "a", ""}, {"a + ", "a", ""}, {"", "a", ".b()"}, {"", "a", "?.b"}, {"lambda : ", "a", ""},
	} {
		for _, depth := range []int{6, 7, 9, 10, 11, 19, 20, 21, 48, 49, 50, 95, 96, 97, 98, 99, 199, 450, 1900, 4000} {
			text := strings.Repeat(nest.left, depth) + nest.core + strings.Repeat(nest.right, depth)
			programs = append(programs, fmt.Sprintf("# %d of %q\ndef f { %s; }", depth, nest.left+nest.right, text))
		}
	}
	if accepted := requirePythonAccepts(t, programs); accepted < len(programs)/3 {
		t.Errorf("only %d of %d programs compiled", accepted, len(programs))
	}
}
