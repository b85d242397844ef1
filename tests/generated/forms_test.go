package generated

// A form is Jac text with holes. «T» is any expression of type T, «=T» a variable of that type and
// «block» a block. «+T» prints nothing and brings a new variable into scope for the rest of the
// form, except in a «^T», which is otherwise like «T». $ repeats the variable last named by «=T» or
// made by «+T». In the forms of a list, E stands for its item type.
//
// Ints are reduced wherever they could grow, and strings and lists are cut, so that every backend
// can hold every value.

const prelude = `
enum Tint { RED, GREEN, BLUE }

obj Shape {
    has size: int = 1,
        name: str = "shape",
        next: Shape | None = None;

    def area -> int { return self.size; }
    def grow(by_: int = 1) -> Shape {
        self.size = (self.size + by_) % 97;
        return self;
    }
}

obj Square(Shape) {
    has marks: list[int] = [];

    override def area -> int { return (super.area() * self.size + len(self.marks)) % 9973; }
}

def traced(n: int) -> int {
    print("traced", n);
    return n;
}

def checked(n: int) -> int {
    if n % 7 == 3 { raise ValueError(f"bad {n}"); }
    return n;
}

def adder(k: int) -> Callable[[int], int] { return lambda (n: int) -> int : (n + k) % 9973; }
def either[T](flag: bool, a: T, b: T) -> T { return a if flag else b; }
def shown(s: Shape | None) -> str { return "-" if s is None else f"{s.name}:{s.area()}"; }
`

const (
	optionalInt = "int | None"
	pair        = "tuple[int, str]"
	table       = "dict[str, int]"
	groups      = "dict[int, list[str]]"
	callback    = "Callable[[int], int]"
)

var listItems = []string{"int", "float", "str", pair, "list[int]"}

// leaves are the forms without holes.
var leaves = map[string][]string{
	"int":       {"0", "1", "2", "3", "7", "(-1)", "(-5)", "12", "100", "9972"},
	"float":     {"0.0", "0.5", "1.0", "(-2.25)", "0.1", "3.0", "1e-7", "123.456", "1e16"},
	"bool":      {"True", "False"},
	"str":       {`""`, `"a"`, `"ab"`, `"Hello, World"`, `"é😀中"`, `" x y "`, `"10"`, `"it's"`, `"a,b,,c"`},
	"Tint":      {"Tint.RED", "Tint.GREEN", "Tint.BLUE"},
	"Shape":     {"Shape()", "Square(size=3)"},
	"set[int]":  {"{1, 2, 3}", "{-4}", "{7, 100, 0}"},
	optionalInt: {"0", "5"},
	pair:        {`(1, "a")`, `(0, "")`},
	table:       {`{"a": 1}`, `{"b": 2, "10": 3, "a": 0}`},
	groups:      {`{1: ["a"]}`, `{3: ["x", "y"], 0: ["z"]}`},
	callback:    {"adder(1)", "traced"},
}

var expressions = map[string][]string{
	"int": {
		"((«int» + «int») % 9973)", "((«int» - «int») % -9973)", "(«int» * «int» % 9973)", "(«int» // «int»)",
		"(«int» % «int»)", "(«int» & «int»)", "(«int» | «int»)", "(«int» ^ «int»)", "(~«int»)", "(-«int»)",
		"(«int» >> («int» % 9))", "((«int» << («int» % 30)) % 9973)", "((«int» % 9) ** («int» % 5))", "abs(«int»)",
		"min(«int», «int»)", "max(«int», «int», «int»)", "len(«str»)", "len(«list[int]»)", "len(«" + table + "»)",
		"(sum(«list[int]») % 9973)", "max(«list[int]», default=0)", "«str».find(«str»)", "«str».count(«str»)",
		"«list[int]».count(«int»)", "«=" + table + "»[«str»]", "«" + table + "».get(«str», «int»)", "«" + pair + "»[0]",
		"«Shape».area()", "«=Shape».size", "«Tint».value", "traced(«int»)", "checked(«int»)", "«" + callback + "»(«int»)",
		"(«" + optionalInt + "» or «int»)", "(«int» and «int»)", "round(«float» % 100.0)", "int(«float» % 100.0)",
		"int(«bool»)", "(ord((«str» + \"z\")[0]) % 9973)", "either(«bool», «int», «int»)", "len(«set[int]»)",
		"(sum(«+int»$ % 5 for $ in «^list[int]») % 9973)",
	},
	"float": {
		"(«float» + «float»)", "(«float» - «int»)", "((«float» * «float») % 1e6)", "((«float» / «float») % 1e6)",
		"(«int» / «int»)", "(«float» // 0.3)", "(«float» % «float»)", "float(«int»)", "abs(«float»)", "(-«float»)",
		"round(«float», «int» % 4)", "min(«float», «float»)", "float(str(«float»))", "sum(«list[float]», 0.0)",
	},
	"bool": {
		"(«int» < «int»)", "(«int» <= «int» < «int»)", "(«float» > «int»)", "(«float» == «float»)", "(«str» < «str»)",
		"(«str» == «str»)", "(«" + pair + "» >= «" + pair + "»)", "(«list[int]» < «list[int]»)", "(not «str»)",
		"(«bool» and «bool»)", "(«bool» or «bool»)", "(«str» in «str»)", "(«int» in «list[int]»)", "(«int» not in «set[int]»)",
		"(«str» in «" + table + "»)", "(«" + table + "» == «" + table + "»)", "(«=" + optionalInt + "» is None)",
		"(«=" + optionalInt + "» == «int»)", "isinstance(«Shape», Square)", "(«=Shape» is «=Shape»)", "(«Tint» == «Tint»)",
		"«str».startswith(«str»)", "«str».isalpha()", "bool(«list[str]»)", "(«set[int]» <= «set[int]»)",
		"`any(«+int»$ > «int» for $ in «^list[int]»)",
	},
	"str": {
		"(«str» + «str»)[:30]", "(«str» * («int» % 3))[-30:]", "«str»[«int»:«int»]", "«str»[::-1]", "«str»[«int» % 3]",
		"«str».upper()[:30]", "«str».title()[:30]", "«str».strip()", "«str».replace(«str», «str»)[:30]", "«str».center(9, \"*\")",
		"«str».join(«list[str]»)[:30]", "str(«int»)", "str(«float»)", "repr(«str»)[:30]", "str(«list[float]»)[:30]",
		`f"{«=int»:>6,}"`, `f"{«=float»:.3f}|{«=float»:g}"[:30]`, `f"{«=str»!r:^9}{«=bool»}"[:30]`, "hex(«int»)",
		"«" + pair + "»[1]", "«Tint».name", "shown(«=Shape».next)", "(«str» or «str»)", "either(«bool», «str», «str»)",
		"(\"%s=%d\" % («str», «int»))[:30]",
	},
	"Tint":  {"Tint(«int» % 4)"},
	"Shape": {"Shape(«int», «str»)", "Square(next=«Shape», marks=«list[int]», size=«int»)", "«Shape».grow(«int»)", "(«=Shape».next or «Shape»)"},
	"set[int]": {
		"set(«list[int]»)", "(«set[int]» | «set[int]»)", "(«set[int]» & «set[int]»)", "(«set[int]» - «set[int]»)",
		"{«+int»$ % 11 for $ in «^list[int]»}",
	},
	optionalInt: {"«int»", "«" + table + "».get(«str»)", "(None if «bool» else «int»)"},
	pair:        {"(«int», «str»)", "max(«" + pair + "», «" + pair + "»)"},
	table: {
		"{«str»: «int», «str»: «int»}", "{«+str»$: «int» for $ in «^list[str]»}", "dict(zip(«list[str]», «list[int]»))",
		"«" + table + "».copy()", "(«" + table + "» | «" + table + "»)",
	},
	groups:   {"{«int»: «list[str]»}"},
	callback: {"adder(«int»)", "either(«bool», «" + callback + "», «" + callback + "»)"},
	"list[int]": {
		"list(range(«int» % 5, «int» % 9))", "list(range(«int» % 9, -2, -3))", "sorted(«set[int]»)",
		"list(«" + table + "».values())", "list(map(«" + callback + "», «list[int]»))",
	},
	"list[str]":          {"«str».split()", "«str».split(\",\")", "list(«str»)[:8]", "sorted(«" + table + "», key=len)", "«=" + groups + "».get(«int», [\"no\"])"},
	"list[" + pair + "]": {"list(enumerate(«list[str]», «int»))", "list(zip(«list[int]», «str»))"},
}

// listExpressions make any list, and anyExpressions a value of any type T.
var (
	listExpressions = []string{
		"[«E», «E», «E»]", "(«list[E]» + «list[E]»)[:8]", "«list[E]»[«int»:«int»]", "«list[E]»[::-2]", "sorted(«list[E]»)",
		"sorted(«list[E]», reverse=«bool»)", "list(reversed(«list[E]»))", "[«+int»«E» for $ in «^list[int]» if «bool»]",
		"([«E»] * («int» % 4))",
	}
	itemExpressions = []string{"«list[T]»[«int» % 2]", "«list[T]»[-1]", "«=list[T]».pop()", "min(«list[T]»)"}
	anyExpressions  = []string{"(«T» if «bool» else «T»)"}
)

var statements = []string{
	"«=int» += «int»; $ %= 9973;", "«=float» -= «float»;", "«=str» += «str»; $ = $[:30];", "(«=int», «=str») = «" + pair + "»;",
	"«=" + table + "»[«str»] = «int»;", "«=" + table + "».pop(«str», 0);", "del «=" + table + "»[«str»];",
	"«=" + groups + "».setdefault(«int» % 4, []).append(«str»);", "«=set[int]».add(«int»);", "«=set[int]».discard(«int»);",
	"«=Shape».next = «Shape»;", "«=Shape».next = None;", "«=Shape».name = «str»;", "«=" + optionalInt + "» = None;",
	"if «bool» «block»", "if «bool» «block» elif «list[int]» «block» else «block»",
	"for «+int»$ in range(«^int» % 4) «block»", "for «+str»$ in «^str»[:4] { if «bool» { continue; } if «bool» «block» }",
	"for «+int»$ in «^list[int]»[:4] { if «bool» { break; } if «bool» «block» } else { print(\"whole\"); }",
	"try «block» except (IndexError, KeyError) as error { print(\"lookup\", error); } finally { print(«str»); }",
	"try «block» except ArithmeticError { print(\"arithmetic\"); } except ValueError { print(\"value\"); } else «block»",
	"if «bool» and «bool» { return «int»; }",
	"«=" + callback + "» = lambda (n: int) -> int : (n + «=int») % 9973;",
}

// listStatements change a list; the guard keeps it short.
var listStatements = []string{
	"if len(«=list[E]») < 8 { $.append(«E»); }", "if len(«=list[E]») < 8 { $.insert(«int», «E»); }", "«=list[E]»[«int» % 3] = «E»;",
	"«=list[E]».sort();", "«=list[E]».reverse();", "del «=list[E]»[«int»:«int»];",
}
