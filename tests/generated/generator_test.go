package generated

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

type variable struct{ name, typ string }

// generator writes one case: a function that changes a variable of every type and prints them.
type generator struct {
	random *rand.Rand
	locals []variable // can be assigned
	bound  []variable // by loops and comprehensions
	serial int
}

var allTypes = func() []string {
	all := slices.Sorted(maps.Keys(leaves))
	for _, item := range listItems {
		all = append(all, "list["+item+"]")
	}
	return all
}()

func pick[T any](g *generator, choices []T) T { return choices[g.random.IntN(len(choices))] }

// program returns the source of the cases from seed first on. Each depends on its own seed alone.
func program(first, count int) string {
	var text strings.Builder
	text.WriteString(prelude)
	for seed := first; seed < first+count; seed++ {
		g := &generator{random: rand.New(rand.NewPCG(uint64(seed), 0))}
		fmt.Fprintf(&text, "\ndef case%d -> int {\n%s}\n", seed, g.body())
		fmt.Fprintf(&text, "with entry { print(\"case %d\"); print(case%d()); }\n", seed, seed)
	}
	return text.String()
}

func (g *generator) body() string {
	var text strings.Builder
	for _, typ := range allTypes {
		name := g.newName()
		fmt.Fprintf(&text, "    %s: %s = %s;\n", name, typ, g.leaf(typ))
		g.locals = append(g.locals, variable{name, typ})
	}
	for range 6 {
		fmt.Fprintf(&text, "    try { %s } except Exception as error { print(type(error).__name__, error); }\n", g.statement(2))
	}
	for _, local := range g.locals {
		text.WriteString("    " + printing(local.name, local.typ) + "\n")
	}
	return text.String() + "    return 0;\n"
}

// printing prints a value without depending on an address or on the order of a set.
func printing(value, typ string) string {
	switch typ {
	case "Shape":
		value = "shown(" + value + ")"
	case "set[int]":
		value = "sorted(" + value + ")"
	case callback:
		value += "(1)"
	}
	return "print(" + value + ");"
}

func (g *generator) newName() string {
	g.serial++
	return fmt.Sprint("v", g.serial)
}

func itemOf(typ string) (item string, isList bool) {
	item, isList = strings.CutPrefix(typ, "list[")
	return strings.TrimSuffix(item, "]"), isList
}

func (g *generator) leaf(typ string) string {
	if item, isList := itemOf(typ); isList {
		return "[" + g.leaf(item) + ", " + g.leaf(item) + "]"
	}
	return pick(g, leaves[typ])
}

func ofType(variables []variable, typ string) []variable {
	return slices.DeleteFunc(slices.Clone(variables), func(v variable) bool { return v.typ != typ })
}

func (g *generator) expression(typ string, depth int) string {
	if depth == 0 || g.random.IntN(5) == 0 {
		if g.random.IntN(3) == 0 {
			return g.leaf(typ)
		}
		return pick(g, ofType(slices.Concat(g.locals, g.bound), typ)).name
	}
	forms := slices.Concat(expressions[typ], substituted(anyExpressions, "T", typ))
	if item, isList := itemOf(typ); isList {
		forms = append(forms, substituted(listExpressions, "E", item)...)
	}
	if slices.Contains(listItems, typ) {
		forms = append(forms, substituted(itemExpressions, "T", typ)...)
	}
	return g.fill(pick(g, forms), depth-1, 0)
}

func substituted(forms []string, letter, typ string) []string {
	replacer := strings.NewReplacer("«"+letter+"»", "«"+typ+"»", "["+letter+"]»", "["+typ+"]»")
	out := make([]string, len(forms))
	for i, form := range forms {
		out[i] = replacer.Replace(form)
	}
	return out
}

func (g *generator) statement(nesting int) string {
	local := pick(g, g.locals)
	switch g.random.IntN(6) {
	case 0:
		return local.name + " = " + g.expression(local.typ, 3) + ";"
	case 1:
		return printing(g.expression(local.typ, 3), local.typ)
	case 2:
		return g.fill(pick(g, substituted(listStatements, "E", pick(g, listItems))), 2, 0)
	}
	form := pick(g, statements)
	for nesting == 0 && strings.Contains(form, "«block»") {
		form = pick(g, statements)
	}
	return g.fill(form, 2, nesting-1)
}

var hole = regexp.MustCompile(`«[^»]*»|\$`)

func (g *generator) fill(form string, depth, nesting int) string {
	outer, last := g.bound, ""
	defer func() { g.bound = outer }()
	return hole.ReplaceAllStringFunc(form, func(found string) string {
		inside := strings.Trim(found, "«»")
		switch {
		case found == "$":
			return last
		case inside == "block":
			return "{ " + g.statement(nesting) + " " + g.statement(nesting) + " }"
		case inside[0] == '=':
			last = pick(g, ofType(g.locals, inside[1:])).name
			return last
		case inside[0] == '+':
			last = g.newName()
			g.bound = append(slices.Clip(g.bound), variable{last, inside[1:]})
			return ""
		case inside[0] == '^':
			inner := g.bound
			g.bound = outer
			defer func() { g.bound = inner }()
			return "(" + g.expression(inside[1:], depth) + ")"
		}
		return g.expression(inside, depth)
	})
}
