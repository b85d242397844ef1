package interop

import (
	"flag"
	"go/format"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rules_jac/tests/jacctest"
)

const everyLanguage = "c,cpp,python,go,node,wasm"

var update = flag.Bool("update", false, "rewrite the snapshots of the bindings")

// The example's consumers, which Bazel runs, cover the usual shapes. These cover the awkward ones.
func TestAwkwardNamesAndShapes(t *testing.T) {
	built := copyOf(t, "testdata/awkward")
	built.run("jacc bindings -O0 -o . awkward.jac --lang " + everyLanguage)
	for language, use := range map[string]func(f folder){
		"c": func(f folder) {
			f.run("gcc -std=c99 -pedantic -Wall -Wextra -Werror -fsyntax-only c/awkward.h")
			f.run("g++ -Wall -Wextra -Werror -fsyntax-only -x c++ c/awkward.h")
		},
		"cpp": func(f folder) {
			f.run("g++ -std=c++17 -pedantic -Icpp use.cc cpp/libawkward.so -Wl,-rpath,cpp -o use" + strict)
			f.inside(jacctest.UnderValgrind("./use")).Output(f)
		},
		"python": func(f folder) {
			f.write("python/use.py", f.read("use.py"))
			f.run("python python/use.py")
			f.run("mypy --strict python/use.py")
		},
		"go": func(f folder) {
			text := f.read("go/awkward.jac.go")
			formatted, err := format.Source([]byte(text))
			f.must(err)
			jacctest.SameLines(f, text, string(formatted))
			f.write("go/go.mod", "module example.com/awkward\n\ngo 1.23\n")
			f.write("go/use/main.go", f.read("use.go.txt"))
			jacctest.SameLines(f, f.run("go -C go run ./use"), f.read("use.go.out"))
		},
		"javascript": func(f folder) {
			f.run("node use.mjs node")
			f.run("node use.mjs wasm")
			types := filepath.Join(filepath.Dir(os.Getenv("TSC")), "..", "@types")
			f.run("tsc --noEmit --strict --allowJs --checkJs --target es2022 --module nodenext --types node use.mjs --typeRoots " + types)
		},
	} {
		t.Run(language, func(t *testing.T) { use(folder{t, built.root}) })
	}
}

// filesUnder returns the text of each file in a folder.
func filesUnder(f folder, root string) map[string]string {
	files := map[string]string{}
	f.must(fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = folder{f.T, root}.read(name)
		}
		return err
	}))
	return files
}

// A snapshot leaves out the support code, which is the same for every library and is a source file itself.
func TestSnapshots(t *testing.T) {
	f := copyOf(t, "../../examples/bindings")
	f.run("jacc bindings --no-library -o first shop.jac --lang " + everyLanguage)
	f.run("jacc bindings --no-library -o first shop.jac --check --lang " + everyLanguage)
	snapshots, generated := folder{t, "testdata/snapshots"}, filesUnder(f, f.path("first"))
	filled := strings.NewReplacer("JAC_PREFIX", "jac_shop", "JAC_FILE", "libshop.so", "JAC_", "shop_", "\nexport ", "\n")
	for name, text := range generated {
		for file, support := range filesUnder(f, "../../compiler/bindgen/support") {
			lines := strings.SplitAfter(filled.Replace(support), "\n")
			for i, line := range lines {
				if strings.HasPrefix(line, "import ") && strings.Contains(line, `"./`) {
					lines[i] = ""
				}
			}
			text = strings.Replace(text, strings.Join(lines, ""), "<"+file+">\n", 1)
		}
		if name += ".txt"; *update {
			snapshots.write(name, text)
		}
		t.Run(name, func(t *testing.T) { jacctest.SameLines(t, text, snapshots.read(name)) })
	}
	if pinned := len(filesUnder(f, snapshots.root)); pinned != len(generated) {
		t.Errorf("%d files are generated, and %d pinned; run the test with -update", len(generated), pinned)
	}
}

func TestCheckFindsWhatIsStale(t *testing.T) {
	f := newFolder(t, map[string]string{"my-sums.jac": "def:pub add(a: int) -> int { return a + 1; }"})
	const command = "jacc bindings -O0 --lang python --prefix acme -o out my-sums.jac"
	f.fails(command+" --check", 1, "out/my_sums.py is stale")
	f.run(command)
	f.run(command + " --check")
	f.write("out/use.py", "import my_sums; print(my_sums.add(2))")
	jacctest.SameLines(t, f.run("python out/use.py"), "3\n")
	for _, symbol := range elfExports(f, []byte(f.read("out/libmy-sums.so"))) {
		if !strings.HasPrefix(symbol, "acme_") {
			t.Errorf("the library exports %s", symbol)
		}
	}
	f.write("my-sums.jac", "def:pub add(a: int) -> int { return a + 2; }")
	f.fails(command+" --check", 1, "out/libmy-sums.so is stale")
	f.run(command + " --check --no-library")
}

func TestWrongCallsOfBindings(t *testing.T) {
	f := newFolder(t, map[string]string{"m.jac": "def:pub one -> int { return 1; }", "bad.jac": "def:pub one -> int { return \"\"; }"})
	f.fails("jacc bindings --lang rust -o out m.jac", 2, "the languages are c, cpp, python, go, node, wasm")
	f.fails("jacc bindings -o out m.jac", 2, "--lang is missing")
	f.fails("jacc bindings --lang c m.jac", 2, "-o is missing")
	f.fails("jacc bindings --lang c --prefix a-b -o out m.jac", 2, "must be a C identifier")
	f.fails("jacc bindings --lang c --prefix jac -o out m.jac", 2, "belongs to the Jac runtime")
	f.fails("jacc bindings --lang go --target wasm32 -o out m.jac", 2, "cannot use a library for wasm32")
	f.fails("jacc bindings --lang c -o out bad.jac", 1, "bad.jac:1:")
	f.fails("jacc abi-diff m.jac", 2, "the old file and the new one")
	f.fails("jacc abi-diff m.jac bad.jac", 1, "bad.jac:1:")
	if _, err := os.Stat(f.path("out")); err == nil {
		t.Error("a failed call wrote its output")
	}
}

func TestWhatALanguageCannotDeliverIsNamed(t *testing.T) {
	f := newFolder(t, map[string]string{
		"m.jac": `import from c { obj Vec { has x: f32; } }
			def:pub by_value(v: Vec) {}
			def:pub keyed -> dict[tuple[int, int], str] { return {}; }
			def:pub drain(items: Iterator[int]) {}
			obj:pub Box { has problem: ValueError | None; }`,
		"loose.jac": "obj:pub Box { has item: any; def get[T](x: T) -> T { return x; } def _fine(x: any) {} }",
	})
	f.run("jacc bindings --no-library --lang c -o out m.jac")
	f.run("gcc -Wall -Werror -fsyntax-only out/m.h")
	for language := range strings.SplitSeq(strings.TrimPrefix(everyLanguage, "c,"), ",") {
		f.fails("jacc bindings -o out m.jac --lang "+language, 1,
			"m.jac:2:12: error[E5090]: m.by_value cannot be called from "+language, "m.keyed", "m.drain", "m.Box.problem")
	}
	f.fails("jacc bindings --lang c -o out loose.jac", 1, "loose.Box.item cannot be exported", "loose.Box.get cannot be exported")
}

func TestABIDiff(t *testing.T) {
	const old = `import from c { obj Vec { has x: f32, y: f32; } }
		enum:pub Size { SMALL, LARGE }
		glob:pub limit: int = 1;
		obj:pub Base {}
		obj:pub Item(Base) { has price: float = 1.0; def cost(count: int) -> float { return 1.0; } }
		def:pub find(name: str, near: Vec, fuzzy: bool = False) -> list[Item] { return []; }
		def hidden(x: int) {}`
	for _, c := range []struct{ from, to, want string }{
		{"return 1.0", "return 2.0", ""},
		{"hidden(x: int)", "hidden(x: str)", ""},
		{"= False", "= True", ""},
		{"def hidden", "def:pub hidden", "compatible: the function hidden was added"},
		{"SMALL, LARGE", "SMALL, LARGE, HUGE", "compatible: the member Size.HUGE was added"},
		{"SMALL, LARGE", "LARGE, SMALL", "breaking: the member Size.SMALL changed from 1 to 2"},
		{"def:pub find", "def find", "breaking: the function find was removed"},
		{"-> list[Item]", "-> list[Base]", "breaking: the function find changed from (name: str, near: Vec, fuzzy: bool) -> list[Item] to"},
		{"name: str", "title: str", "breaking: the function find changed"},
		{" = False", "", "breaking: the default of fuzzy in find was removed"},
		{"x: f32, y: f32", "y: f32, x: f32", "breaking: the type Vec changed"},
		{"limit: int", "limit: i32", "breaking: the global limit changed from int to i32"},
		{"count: int", "count: float", "breaking: the method Item.cost changed"},
		{"price: float = 1.0", "price: float = 1.0, tax: int = 0", "breaking: the constructor of Item changed"},
		{"Item(Base)", "Item", "breaking: the type Item changed from a subclass of Base to a class"},
	} {
		f := newFolder(t, map[string]string{"v1.jac": old, "next/v2.jac": strings.Replace(old, c.from, c.to, 1)})
		got := f.command("jacc abi-diff v1.jac next/v2.jac").Run(t)
		if (got.Status == 1) != strings.HasPrefix(c.want, "breaking") || got.Stderr != "" || !strings.Contains(got.Stdout, c.want) || c.want == "" && got.Stdout != "" {
			t.Errorf("%q to %q: status %d\n%s%s", c.from, c.to, got.Status, got.Stdout, got.Stderr)
		}
	}
}
