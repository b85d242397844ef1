"""Server code under Bazel: modules, runfiles, tracebacks and Python callers."""

import os

from harness import SCRATCH, BazelTest, run, write


class ServerTest(BazelTest):
    def test_a_traceback_names_the_jac_file_and_line(self):
        build = """
            jac_sv_library(name = "lib", srcs = ["lib.jac", "lib.impl.jac"])
            jac_sv_binary(name = "jac", main = "main.jac", deps = [":lib"])
            py_binary(name = "python", srcs = ["python.py"], deps = [":lib"])
        """
        files = {
            "lib.jac": "def ratio(a: int, b: int) -> float;",
            "lib.impl.jac": "# One.\n# Two.\nimpl ratio(a: int, b: int) -> float {\n    return a / b;\n}",
            "main.jac": "import from lib { ratio }\n\nwith entry {\n\n    ratio(1, 0);\n}",
            "python.py": "from tracing.lib import ratio\nratio(1, 0)",
        }
        self.package("tracing", build, files)
        self.bazel("build", "//tracing:all")
        outputs = {name: run(self.bin / "tracing" / name, status=1) for name in ["jac", "python"]}
        for output in outputs.values():
            self.assertRegex(output, r'tracing/lib\.impl\.jac", line 4, in ratio\n +return a / b;')
        self.assertIn('tracing/main.jac", line 5', outputs["jac"])

    def test_imports_adds_a_root_for_dependents(self):
        self.package(
            "vendor",
            'jac_sv_library(name = "units", srcs = glob(["src/**"]), imports = ["src"])',
            {
                "src/units/__init__.jac": "import from .length { INCH }",
                "src/units/length.jac": "glob INCH = 2.54;",
            },
        )
        build = """
            jac_sv_binary(name = "jac", main = "main.jac", deps = ["//vendor:units"])
            py_binary(name = "python", srcs = ["python.py"], deps = ["//vendor:units"])
        """
        files = {
            "main.jac": "import units;\nwith entry { print(units.INCH); }",
            "python.py": "import units\nprint(units.INCH)",
        }
        self.package("rooted", build, files)
        self.assertEqual(self.output("//rooted:jac"), "2.54\n")
        self.assertEqual(self.output("//rooted:python"), "2.54\n")

    def test_a_program_finds_its_data_however_it_is_started(self):
        main = """
            import from pathlib { Path }
            with entry { print((Path(__file__).parent / "word.txt").read_text().strip()); }
        """
        build = """
            jac_sv_binary(name = "reader", main = "main.jac", data = ["word.txt"])
            genrule(name = "tool", outs = ["said.txt"], tools = [":reader"], cmd = "$(execpath :reader) >$@")
        """
        self.package("runfiles", build, {"main.jac": main, "word.txt": "found"})
        self.bazel("build", "//runfiles:all")
        self.assertEqual((self.bin / "runfiles/said.txt").read_text(), "found\n")
        (SCRATCH / "a link").symlink_to(self.bin / "runfiles/reader")
        self.assertEqual(run("./a link"), "found\n")
        self.assertIn("\nfound\n", self.bazel("run", "//runfiles:reader"))

    def test_generated_sources_and_unusual_names(self):
        build = """
            genrule(name = "generate", outs = ["made.jac"], cmd = "echo 'glob ANSWER = 42;' >$@")
            jac_sv_library(name = "made", srcs = [":generate", "données.jac"])
            jac_sv_binary(name = "main", main = "my program.jac", deps = [":made"])
        """
        files = {
            "données.jac": 'glob MOT = "été";',
            "my program.jac": "import made;\nimport données;\nwith entry { print(made.ANSWER, données.MOT); }",
        }
        self.package("3rd-party/v1.0", build, files)
        self.assertEqual(self.output("//3rd-party/v1.0:main"), "42 été\n")

    def test_mypy_checks_python_callers_against_the_stubs(self):
        self.bazel("build", "//app:geometry_sv")
        caller = "from app.geometry import Box, square_area\nn: int = Box(2, 3).area() + square_area(%s)"
        write(SCRATCH, {"good.py": caller % "4", "bad.py": caller % "'4'"})
        runtime = os.path.join(os.path.dirname(__file__), "../compiler/runtime/sv")
        mypy = [os.environ["MYPY"], "--strict", "--explicit-package-bases"]
        env = {"MYPYPATH": f"{self.bin}:{runtime}"}
        run(*mypy, "good.py", env=env)
        self.assertIn('has incompatible type "str"', run(*mypy, "bad.py", env=env, status=1))

    def test_a_python_only_build_needs_neither_zig_nor_npm(self):
        def fetched(label):
            closure = self.bazel("cquery", f"deps({label})")
            return [name for name in ["jac_zig", "jac_react"] if name in closure]

        self.assertEqual(fetched("//app:server + //app:server_test"), [])
        self.assertEqual(fetched("//app:native"), ["jac_zig"])
        self.assertEqual(fetched("//app:page"), ["jac_react"])
