package interop

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// shape is a scalar or a struct, as both languages spell it.
type shape struct {
	jac, c      string
	size, align int
	fields      []*shape
}

var (
	single  = &shape{"f32", "float", 4, 4, nil}
	double  = &shape{"f64", "double", 8, 8, nil}
	str     = &shape{"str", "const char *", 8, 8, nil}
	scalars = []*shape{
		single, double, str, {"bool", "_Bool", 1, 1, nil},
		{"i8", "signed char", 1, 1, nil}, {"u8", "unsigned char", 1, 1, nil}, {"i16", "short", 2, 2, nil},
		{"u16", "unsigned short", 2, 2, nil}, {"i32", "int", 4, 4, nil}, {"u32", "unsigned", 4, 4, nil},
		{"i64", "long long", 8, 8, nil}, {"u64", "unsigned long long", 8, 8, nil},
	}
	palettes = [][]*shape{scalars, scalars, {single}, {double}, {single, double}, scalars[3:6], {single, scalars[8]}}
)

// sample is a value of a shape, as both languages spell it.
type sample struct {
	*shape
	jacValue, cValue string
	parts            []sample
}

// generator writes a C file and a Jac program that call each other through random signatures.
type generator struct {
	*rand.Rand
	structs                 int
	c, externs, jac, checks strings.Builder
}

func pick[T any](g *generator, from []T) T { return from[g.IntN(len(from))] }

// structure makes a struct of at most limit bytes. Small ones, where conventions differ most, are the likeliest.
func (g *generator) structure(palette []*shape, limit, depth int) *shape {
	s := &shape{align: 1}
	for range 1 + g.IntN(pick(g, []int{2, 4, 4, 16})) {
		field := pick(g, palette)
		if depth < 2 && g.IntN(5) == 0 {
			field = g.structure(palette, limit/2, depth+1)
		}
		align := max(s.align, field.align)
		end := roundUp(s.size, field.align) + field.size
		if s.fields == nil || roundUp(end, align) <= limit {
			s.size, s.align, s.fields = end, align, append(s.fields, field)
		}
	}
	g.structs++
	s.jac, s.size = fmt.Sprint("S", g.structs), roundUp(s.size, s.align)
	s.c = "struct " + s.jac
	fmt.Fprintf(&g.c, "%s { %s; };\n", s.c, list(s.fields, "; ", func(i int, f *shape) string { return fmt.Sprint(f.c, " m", i) }))
	fmt.Fprintf(&g.externs, "    obj %s { has %s; }\n", s.jac, list(s.fields, ", ", func(i int, f *shape) string { return fmt.Sprint("m", i, ": ", f.jac) }))
	return s
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

func list[T any](items []T, separator string, spell func(int, T) string) string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = spell(i, item)
	}
	return strings.Join(words, separator)
}

func (g *generator) value(s *shape) sample {
	v := sample{shape: s}
	switch {
	case s.fields != nil:
		for _, field := range s.fields {
			v.parts = append(v.parts, g.value(field))
		}
		v.jacValue = s.jac + "(" + list(v.parts, ", ", func(_ int, p sample) string { return p.jacValue }) + ")"
		v.cValue = "(" + s.c + "){" + list(v.parts, ", ", func(_ int, p sample) string { return p.cValue }) + "}"
	case s == str:
		v.jacValue = fmt.Sprintf(`"%d"`, g.IntN(1000))
		v.cValue = v.jacValue
	case s.jac == "bool":
		truth := g.IntN(2)
		v.jacValue, v.cValue = []string{"False", "True"}[truth], fmt.Sprint(truth)
	default:
		number := fmt.Sprint(int64(g.Uint64()) | 1)
		if s == single || s == double {
			number = fmt.Sprintf("%.2f", float64(g.IntN(8000)-4000)/4)
		}
		v.jacValue, v.cValue = s.jac+"("+number+")", "("+s.c+")"+number
	}
	return v
}

func (g *generator) argument(palette []*shape) sample {
	if g.IntN(2) == 0 {
		return g.value(pick(g, palette))
	}
	return g.value(g.structure(pick(g, palettes), 64, 0))
}

// cTest and jacTest tell whether a variable holds the sample.
func (v sample) cTest(name string) string {
	switch {
	case v.parts != nil:
		return list(v.parts, " && ", func(i int, p sample) string { return p.cTest(fmt.Sprint(name, ".m", i)) })
	case v.shape == str:
		return "!__builtin_strcmp(" + name + ", " + v.cValue + ")"
	}
	return name + " == " + v.cValue
}

func (v sample) jacTest(name string) string {
	if v.parts != nil {
		return list(v.parts, " and ", func(i int, p sample) string { return p.jacTest(fmt.Sprint(name, ".m", i)) })
	}
	return name + " == " + v.jacValue
}

// signature adds a C function that Jac calls and, for every other number, a Jac function that C calls back.
// Each side checks every field that it receives.
func (g *generator) signature(n int) {
	palette := pick(g, palettes)
	result, args := g.argument(scalars), make([]sample, 1+g.IntN(pick(g, []int{3, 8, 16})))
	for i := range args {
		args[i] = g.argument(palette)
	}
	each := func(separator string, spell func(name string, v sample) string) string {
		return list(args, separator, func(i int, v sample) string { return spell(fmt.Sprint("a", i), v) })
	}
	cParams := each(", ", func(name string, v sample) string { return v.c + " " + name })
	jacParams := each(", ", func(name string, v sample) string { return name + ": " + v.jac })
	fmt.Fprintf(&g.c, "%s fn%d(%s) { intact = %s; return %s; }\n",
		result.c, n, cParams, each(" && ", func(name string, v sample) string { return v.cTest(name) }), result.cValue)
	fmt.Fprintf(&g.externs, "    def fn%d(%s) -> %s;\n", n, jacParams, result.jac)
	fmt.Fprintf(&g.jac, "def call%d { r = fn%[1]d(%s); print(\"call %[1]d\", received(), %[3]s); }\n",
		n, each(", ", func(_ string, v sample) string { return v.jacValue }), result.jacTest("r"))
	fmt.Fprintf(&g.checks, "    call%d();\n", n)
	if n%2 == 0 {
		fmt.Fprintf(&g.c, "_Bool back%d(%s (*f)(%s)) { %[2]s r = f(%[4]s); return %s; }\n",
			n, result.c, cParams, each(", ", func(_ string, v sample) string { return v.cValue }), result.cTest("r"))
		fmt.Fprintf(&g.externs, "    def back%d(f: Callable[[%s], %s]) -> bool;\n", n, each(", ", func(_ string, v sample) string { return v.jac }), result.jac)
		fmt.Fprintf(&g.jac, "def callback%d(%s) -> %s { print(\"callback %[1]d\", %[4]s, end=\" \"); return %s; }\n",
			n, jacParams, result.jac, each(" and ", func(name string, v sample) string { return v.jacTest(name) }), result.jacValue)
		fmt.Fprintf(&g.checks, "    print(back%d(callback%[1]d));\n", n)
	}
}

// generate returns the files main.jac and callee.c, and what the program must print.
func generate(seed, count int) (files map[string]string, want string) {
	g := &generator{Rand: rand.New(rand.NewPCG(uint64(seed), 0))}
	g.c.WriteString("static _Bool intact;\n_Bool received(void) { _Bool was = intact; intact = 0; return was; }\n")
	for n := range count {
		g.signature(n)
		if want += fmt.Sprintf("call %d True True\n", n); n%2 == 0 {
			want += fmt.Sprintf("callback %d True True\n", n)
		}
	}
	program := fmt.Sprintf("import from callee {\n    def received -> bool;\n%s}\n%swith entry {\n%s}\n", &g.externs, &g.jac, &g.checks)
	return map[string]string{"main.jac": program, "callee.c": g.c.String()}, want
}
