"""What a failing build tells its user."""

from harness import BazelTest


class DiagnosticsTest(BazelTest):
    def failure(self, label):
        output = self.bazel("build", label, status=1)
        self.assertNotRegex(output, r"goroutine |\.go:\d|panic")
        return output

    def test_a_syntax_error_shows_file_line_source_and_caret(self):
        source = {"broken.jac": "with entry {\n    total = 1 + ;\n}"}
        for rule in ["jac_sv_binary", "jac_native_binary", "jac_cl_library"]:
            with self.subTest(rule):
                self.package("syntax", f'{rule}(name = "broken", srcs = ["broken.jac"])', source)
                output = self.failure("//syntax:broken")
                self.assertRegex(output, r"syntax/broken\.jac:2:17: error\[E\d+\]: ")
                lines = output.splitlines()
                at = next(i for i, line in enumerate(lines) if line.endswith("total = 1 + ;"))
                self.assertEqual(lines[at + 1].index("^"), lines[at].index(";"))

    def test_an_indirect_import_names_the_label_to_add(self):
        self.package(
            "strict/low", 'jac_sv_library(name = "low", srcs = ["low.jac"])', {"low.jac": "glob x = 1;"}
        )
        build = """
            jac_sv_library(name = "middle", srcs = ["middle.jac"], deps = ["//strict/low"])
            jac_sv_binary(name = "top", srcs = ["top.jac"], deps = [":middle"%s])
        """
        files = {
            "middle.jac": "import strict.low.low;",
            "top.jac": "import middle;\nimport from strict.low.low { x }\nwith entry { print(x); }",
        }
        self.package("strict", build % "", files)
        self.assertRegex(self.failure("//strict:top"), r"strict/top\.jac:2:\d+: error.*//strict/low\b")
        self.package("strict", build % ', "//strict/low"', files)
        self.assertEqual(self.output("//strict:top"), "1\n")

    def test_a_missing_codespace_prints_the_line_to_add(self):
        build = 'jac_sv_library(name = "mixed", srcs = ["mixed.jac"], %s)'
        files = {"mixed.jac": "def slow() -> int { return 1; }\nna { def fast() -> int { return 2; } }"}
        line = 'codespaces = ["sv", "na"]'
        self.package("spaces", build % "", files)
        output = self.failure("//spaces:mixed")
        self.assertIn("spaces/mixed.jac:2:", output)
        self.assertIn(line, output)
        self.package("spaces", build % line, files)
        self.bazel("build", "//spaces:mixed")

    def test_a_type_error_blocks_native_code_only(self):
        build = """
            jac_sv_binary(name = "sv", srcs = ["typed.jac"])
            jac_native_binary(name = "na", srcs = ["typed.jac"])
        """
        self.package("typed", build, {"typed.jac": 'with entry {\n    n: int = "one";\n    print(n);\n}'})
        self.assertEqual(self.output("//typed:sv"), "one\n")
        self.assertRegex(self.failure("//typed:na"), r"typed/typed\.jac:2:\d+: error")

    def test_an_undeclared_npm_package_is_not_found(self):
        page = (self.workspace.root / "app/page.jac").read_text().replace("geometry", "app.geometry")
        build = 'jac_cl_bundle(name = "page", srcs = ["page.jac"], deps = ["//app:geometry_cl"])'
        self.package("undeclared", build, {"page.jac": page})
        self.assertRegex(self.failure("//undeclared:page"), r"(?i)error.*color-convert")
