"""`bazel coverage` in each codespace, mostly on the targets in e2e/workspace/coverage."""

import re

from harness import BazelTest


class CoverageTest(BazelTest):
    def hits(self, test):
        """Return a test's counts by source and line."""
        lcov = (self.workspace.root / "bazel-testlogs/coverage" / test / "coverage.dat").read_text()
        return {
            source: {int(line): int(count) for line, count in re.findall(r"DA:(\d+),(\d+)", record)}
            for source, record in re.findall(r"SF:coverage/(\S+)(.*?)end_of_record", lcov, re.DOTALL)
        }

    def test_native_client_and_c_lines_reach_the_report(self):
        self.bazel("coverage", "//coverage:all")
        self.assertEqual(
            self.hits("native_test"),
            {
                "sign.jac": {4: 2, 5: 0, 7: 2, 12: 0},  # no Point is made
                "sign.impl.jac": {2: 0},
                "total.jac": {4: 2, 5: 2, 6: 3, 8: 2},
                "clamp.c": {1: 3, 2: 3, 3: 0, 4: 3},
            },
        )
        through_bridge = self.hits("server_test")
        self.assertEqual((through_bridge["total.jac"][6], through_bridge["clamp.c"][3]), (3, 1))
        self.assertEqual(self.hits("client_test"), {"label.jac": {1: 2, 2: 2, 3: 0, 5: 2, 8: 0, 9: 0}})

    def test_the_instrumentation_filter_chooses_the_sources(self):
        self.bazel("coverage", "//coverage:native_test", "--instrumentation_filter=//coverage:total")
        self.assertEqual(set(self.hits("native_test")), {"total.jac"})

    def test_server_coverage_counts_the_lines_of_a_library_and_its_impl_file(self):
        build = """
            jac_sv_library(name = "sign", srcs = ["sign.jac", "sign.impl.jac"])
            jac_test(name = "test", srcs = ["sign.test.jac"], deps = [":sign"])
        """
        files = {
            "sign.jac": """
                # Signs of numbers.
                def sign(n: int) -> int {
                    if n < 0 {
                        return -1;
                    }
                    return 1;
                }
                def unused() -> int;
            """,
            "sign.impl.jac": """
                impl unused() -> int {
                    return 0;
                }
            """,
            "sign.test.jac": 'test "positive" { assert sign(2) == 1 and sign(3) == 1; }',
        }
        self.package("covered", build, files)
        self.bazel("coverage", "//covered:test", "--combined_report=lcov")
        lcov = (self.workspace.root / "bazel-testlogs/covered/test/coverage.dat").read_text()
        combined = (self.workspace.root / "bazel-out/_coverage/_coverage_report.dat").read_text()
        self.assertIn("SF:covered/sign.jac\n", combined)
        hits = {
            source: {int(line): int(count) for line, count in re.findall(r"DA:(\d+),(\d+)", record)}
            for source, record in re.findall(r"SF:(\S+)(.*?)end_of_record", lcov, re.DOTALL)
        }
        self.assertEqual(set(hits), {"covered/sign.jac", "covered/sign.impl.jac"})
        self.assertEqual(
            {line: count for line, count in hits["covered/sign.jac"].items() if line < 8},
            {2: 1, 3: 2, 4: 0, 6: 2},
        )
        self.assertEqual(hits["covered/sign.impl.jac"][2], 0)
