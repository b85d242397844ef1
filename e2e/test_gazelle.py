"""The Gazelle extension: what it writes builds, and what people wrote stays."""

import functools
import os
import shutil
from pathlib import Path

from harness import REPO, SCRATCH, BazelTest, run, write

LANGUAGES = """
    package main

    import (
        "github.com/bazelbuild/bazel-gazelle/language"

        jac "rules_jac/rules/gazelle"
    )

    var languages = []language.Language{jac.NewLanguage()}
"""

SHOP = {
    "main.jac": """
        import from cart { total }
        import from shop.money.tax { with_tax }
        with entry { print(with_tax(total([2, 3]))); }
    """,
    "cart.jac": "import stock;\nimport helper;\ndef total(prices: list[int]) -> int;",
    "impl/cart.impl.jac": "impl total(prices: list[int]) -> int { return helper.add(prices); }",
    "cart.test.jac": """
        import from shop.money.tax { with_tax }
        test "adds" { assert with_tax(total([1, 1])) == 4; }
    """,
    "stock.jac": "def restock() { import cart; }",
    "helper.py": "add = sum",
    "money/tax.jac": """
        def:pub with_tax(n: int) -> int { return n * 2; }
        cl import "../look/base.css";
        cl { def:pub symbol() -> str { return "$"; } }
    """,
    "page.cl.jac": """
        import "./look/page.css";
        import from "color-convert" { keyword }
        import from react { useId }
        import from shop.money.tax { symbol }
        def:pub app() -> JsxElement { return <p id={useId()}>{symbol()} {keyword.hex("red")}</p>; }
    """,
    "look/page.css": '@import "./base.css";\np { color: teal; }',
    "look/base.css": "body { margin: 0; }",
    "assets/robots.txt": "User-agent: *",
    "till.jac": """
        cl import from "./look/shade" { shade }
        cl import from .parts.tag { Tag }
        def:pub price() -> int { return 3; }
        cl def:pub app() -> JsxElement { return <p>{shade}<Tag/></p>; }
    """,
    "parts/tag.cl.jac": """
        sv import from ..till { price }
        def:pub Tag() -> JsxElement { return <b onClick={lambda { price(); }}/>; }
    """,
    "look/shade.ts": 'import convert from "color-convert";\nexport const shade: string = convert.keyword.hex("red");',
    "parts/label.cl.jac": """
        import math;
        def:pub cents(price: float) -> int { return math.floor(price * 100.0); }
        test "rounds down" { assert cents(0.125) == 12; }
    """,
    "fast.na.jac": 'with entry { print(6 * 7); }\ntest "multiplies" { assert 6 * 7 == 42; }',
}


@functools.cache
def gazelle_program():
    """Build what gazelle_binary would, without a second build of Go's standard library in Bazel."""
    module = "github.com/bazelbuild/bazel-gazelle"
    source = Path(run("go", "list", "-m", "-f", "{{.Dir}}", module, cwd=REPO).strip()) / "cmd/gazelle"
    folder = SCRATCH / "gazelle"
    write(folder, {"go.mod": f"module {module}/jac\ngo 1.24", "langs.go": LANGUAGES})
    for file in source.glob("*.go"):
        if file.name != "langs.go":
            shutil.copyfile(file, folder / file.name)
    run("go", "work", "init", ".", REPO, cwd=folder)
    run("go", "build", "-o", "gazelle", cwd=folder)
    run("go", "build", "-o", folder / "jacc", "./compiler/cmd/jacc", cwd=REPO)
    return folder / "gazelle"


class GazelleTest(BazelTest):
    def gazelle(self, *args):
        path = f"{gazelle_program().parent}:{os.environ['PATH']}"
        return run(gazelle_program(), "-repo_root=.", *args, cwd=self.workspace.root, env={"PATH": path})

    def test_its_output_builds_and_is_stable(self):
        write(self.workspace.root / "shop", SHOP)
        self.assertEqual(self.gazelle("shop"), "")
        self.gazelle("-mode=diff", "shop")
        targets = self.bazel("query", "//shop/...", "--output=label_kind").replace(" rule", "").splitlines()
        self.assertCountEqual(
            [line for line in targets if line.startswith("jac_")],
            [
                "jac_sv_library //shop:cart",
                "jac_test //shop:cart_test",
                "jac_native_library //shop:fast",
                "jac_native_binary //shop:fast_bin",
                "jac_test //shop:fast_test",
                "jac_cl_library //shop:look_base_css",
                "jac_sv_library //shop:main",
                "jac_sv_binary //shop:main_bin",
                "jac_cl_library //shop:page",
                "jac_cl_library //shop:parts_label",
                "jac_test //shop:parts_label_test",
                "jac_cl_bundle //shop:page_bundle",
                "jac_sv_library //shop:till",
                "jac_app //shop:till_app",
                "jac_sv_library //shop/money:tax",
            ],
        )
        self.bazel("test", "//shop/...")
        self.assertEqual(self.output("//shop:main_bin"), "10\n")
        self.assertEqual(self.output("//shop:fast_bin"), "42\n")
        self.assertTrue((self.bin / "shop/page_bundle/static/assets/robots.txt").exists())

    def test_it_updates_targets_and_honours_keep(self):
        build = """
            jac_sv_library(name = "gone", srcs = ["gone.jac"])
            jac_sv_library(name = "globbed", srcs = glob(["g*.jac"]))
            jac_sv_binary(
                name = "tool",
                srcs = ["tool.jac"],
                data = ["notes.txt"],
                deps = [
                    ":gone",
                    "//app:geometry_sv",  # keep
                ],
            )
        """
        files = {
            "good.jac": "glob X = 1;\nna { def f() -> int { return 1; } }",
            "tool.jac": "import good;\ndef show();\nwith entry { show(); }",
            "tool.impl.jac": "impl show() { print(good.X); }",
            "notes.txt": "",
        }
        self.package("kept", build, files)
        self.assertEqual(self.gazelle("kept"), "")
        text = (self.workspace.root / "kept/BUILD.bazel").read_text()
        self.assertNotIn("gone", text)
        for kept in ['glob(["g*.jac"])', '"//app:geometry_sv",  # keep', "notes.txt"]:
            self.assertIn(kept, text)
        self.assertEqual(self.output("//kept:tool"), "1\n")

    def test_mods_bindings_and_apps_build_after_their_sources_change(self):
        build = """
            # gazelle:exclude drafts
            jac_mod(name = "old_mod", srcs = ["answer.jac"], capabilities = ["emit_syntax"])
            jac_sv_binary(name = "ask", srcs = ["ask.jac"], deps = [":old_mod"])
            jac_native_shared(name = "old_shared", srcs = ["sums.jac"])
            jac_bindings(name = "sums_c", language = "c", library = ":old_shared")
            jac_app(name = "site", srcs = ["site.jac"], native = False)
            jac_app(name = "gone", srcs = ["gone.jac"])
            jac_desktop(name = "window", app = ":gone")
        """
        files = {
            "answer.jac": """
                import from jac.mod { Declarations, Emitter, Generator, Syntax }
                import from util.numbers { answer }
                obj:pub Answer(Generator) {
                    def generate(part: Syntax, out: Emitter) {
                        out.add_to_module(part, Declarations(f"with entry {{ print({answer()}); }}"));
                    }
                }
            """,
            "util/numbers.jac": "def:pub answer() -> int { return 42; }",
            "ask.jac": 'with entry { print("asked"); }',
            "sums.jac": "def:pub add(a: int, b: int) -> int { return a + b; }",
            "site.jac": "na def twice(n: int) -> int { return n * 2; }\ndef:pub four() -> int { return twice(2); }",
            "drafts/half.jac": "def half( {",
        }
        self.package("moved", build.replace('name = "old_', 'name = "new_'), files)
        self.assertEqual(
            self.gazelle("moved").splitlines(),
            [
                "gazelle: //moved:ask: replaced //moved:old_mod, which is gone, with //moved:new_mod",
                "gazelle: //moved:sums_c: replaced //moved:old_shared, which is gone, with //moved:new_shared",
                "gazelle: removed //moved:window, as its app //moved:gone is gone",
            ],
        )
        self.bazel("build", "//moved/...")
        self.assertEqual(run(self.bin / "moved/ask"), "asked\n42\n")
