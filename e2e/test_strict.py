"""What compiles but would fail at run time: a warning, or in a strict build an error."""

import re

from harness import BazelTest

BUILD = """
    py_library(name = "python", srcs = ["lib/shipped.py"], imports = ["lib"])
    jac_sv_library(name = "util", srcs = ["util.jac"])
    jac_sv_binary(name = "sound", srcs = ["sound.jac"], deps = [":python", ":util"], strict = True)
    jac_sv_binary(name = "slips", srcs = ["slips.jac"], deps = [":util"])
    jac_sv_library(name = "typed", srcs = ["typed.jac"], strict = True)
    jac_sv_binary(name = "above", srcs = ["above.jac"], deps = [":typed"])
"""
FILES = {
    "lib/shipped.py": "answer = 42",
    "util.jac": "def helper -> int { return 1; }",
    "sound.jac": "import json, shipped;\nimport from util { helper }\nwith entry { print(shipped.answer + helper()); }",
    "slips.jac": 'import colections;\nimport from util { helpr }\nimport shipped;\nglob n: int = "one";',
    "typed.jac": 'glob n: int = "one";',
    "above.jac": "import typed;",
}


class StrictTest(BazelTest):
    def setUp(self):
        super().setUp()
        self.package("validated", BUILD, FILES)

    def diagnostics(self, *args, status):
        output = self.bazel("build", "--keep_going", *args, status=status)
        return sorted(re.findall(r"validated/(\w+\.jac:\d+):\d+: \w+\[(\w+)\]", output))

    def test_missing_modules_and_names_are_warnings(self):
        self.assertEqual(
            self.diagnostics("//validated:slips", "//validated:sound", status=0),
            [("slips.jac:1", "W1100"), ("slips.jac:2", "W1101"), ("slips.jac:3", "W1100")],
        )

    def test_the_flag_makes_them_and_type_errors_fail_the_build(self):
        self.assertEqual(
            self.diagnostics("//validated:slips", "//validated:sound", "--@jac//rules:strict", status=1),
            [
                ("slips.jac:1", "E1100"),
                ("slips.jac:2", "E1101"),
                ("slips.jac:3", "E1100"),
                ("slips.jac:4", "E1001"),
            ],
        )

    def test_a_strict_dependency_fails_the_build_but_no_action_waits_for_it(self):
        self.assertEqual(self.diagnostics("//validated:above", status=1), [("typed.jac:1", "E1001")])
        self.bazel("build", "//validated:above", "--norun_validations")
