package effects

import (
	"slices"
	"strings"
	"testing"

	"rules_jac/compiler/diag"
	"rules_jac/compiler/sema/modules"
	"rules_jac/compiler/syntax"
)

// Each function or walker says by its name what it does.
const program = `
import math;
import time;
import from other { helper, client }
glob count = 0;
node Item { has name: str, tags: list[str] = []; def rename { self.name = ""; } }
obj Row { has name: str; }
obj Stamped { has at: float = time.time(); }
obj Counted { def postinit { helper(); } }

def read_graph -> list[Item] { return [root -->][?:Item]; }
def read_rows -> list[Row] { return sorted([Row(i.name.upper()) for i in read_graph()], key=lambda (r: Row) : r.name); }
def read_totals { total = 0; seen = {}; out = []; for i in read_graph() { total += 1; seen[i.name] = 1; out.append(math.sqrt(count)); } }
def read_recursive(n: int) -> int { return read_recursive(n - 1) if n else len(Item("a").tags); }
walker read_walk {
	has names: list[str] = [], last: str = "";
	can go with Item entry { self.names.append(here.name); self.last = here.name; self.note(); visit [-->]; }
	def note { report self.last; }
}

def write_connect { root ++> Item("a"); }
def write_through { write_connect(); }
def write_field(i: Item) { i.name = ""; }
def write_unpacked(i: Item) { (a, i.name) = (1, ""); }
def write_method(i: Item) { i.rename(); }
def write_alias(i: Item) { tags = []; tags = i.tags; tags.append(""); }
def write_augmented(i: Item) { tags = i.tags; tags += [""]; }
def write_inner(i: Item) { all = [i.tags]; all[0].append(""); }
def write_item(i: Item) { i.tags[0] = ""; }
def write_each { [root -->](=name=""); }
def write_delete(i: Item) { del i; }
def write_global { global count; count = 1; }
def write_clock -> float { return time.time(); }
def write_default -> Stamped { return Stamped(); }
def write_postinit -> Counted { return Counted(); }
def write_import { helper(); }
def write_request { client.get("url"); }
def write_callback(xs: list) { list(map(helper, xs)); }
def write_key(xs: list) { sorted(xs, key=write_field); }
def write_shadowed(len: any) { len(); }
def write_model -> str by llm();
walker write_here { can go with Item entry { here.name = ""; } }
walker write_kept { has tags: list[str] = []; can go with Item entry { self.tags = here.tags; self.tags.append(""); } }
walker write_static { static has seen: list = []; can go with Item entry { self.seen.append(1); } }
walker write_inherited(write_here) {}
`

func readersOf(t *testing.T, text string) []string {
	t.Helper()
	file, diags := syntax.Parse(diag.NewSource("api.jac", text))
	if diags.HasErrors() {
		t.Fatal(diags.Text())
	}
	var elements []modules.Element
	for _, stmt := range file.Body {
		elements = append(elements, modules.Element{Stmt: stmt})
	}
	return Readers(elements)
}

func TestReaders(t *testing.T) {
	want := strings.Fields("read_graph read_recursive read_rows read_totals read_walk")
	if got := readersOf(t, program); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestUnknownNamesMayHideBuiltins(t *testing.T) {
	if got := readersOf(t, "include other;\ndef size(xs: list) -> int { return len(xs); }"); got != nil {
		t.Errorf("got %v, want none", got)
	}
}
