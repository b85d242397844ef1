"""jac_test and Bazel's test protocol, on both codespaces."""

import re
from xml.etree import ElementTree

from harness import BazelTest

TESTS_FAILED = 3
CASES = """
    test "adds small numbers" { assert 1 + 1 == 2; }
    test "adds large numbers" { assert 2 ** 40 + 1 > 2 ** 40; }
    test "compares <wrongly>" { assert 1 > 2, "one is not more"; }
    test "raises" { numbers = [1]; print(numbers[5]); }
"""


class TestingTest(BazelTest):
    def setUp(self):
        super().setUp()
        build = "".join(
            f'jac_test(name = "{space}", srcs = ["cases.jac"], codespaces = ["{space}"])\n'
            f'jac_test(name = "{space}_sharded", srcs = ["cases.jac"], codespaces = ["{space}"], shard_count = 3)\n'
            for space in ["sv", "na"]
        )
        self.package("testing", build, {"cases.jac": CASES})

    def reports(self, name, *flags, status):
        """Run a test and return, for each shard, whether each case passed."""
        self.bazel("test", f"//testing:{name}", *flags, status=status)
        files = sorted((self.workspace.root / "bazel-testlogs/testing" / name).rglob("test.xml"))
        return [
            {
                case.get("name"): case.find("failure") is None and case.find("error") is None
                for case in ElementTree.parse(file).iter("testcase")
            }
            for file in files
        ]

    def test_failures_and_exceptions_fail_the_run_and_reach_the_report(self):
        outcomes = {
            "adds small numbers": True,
            "adds large numbers": True,
            "compares <wrongly>": False,
            "raises": False,
        }
        for space in ["sv", "na"]:
            with self.subTest(space):
                self.assertEqual(self.reports(space, status=TESTS_FAILED), [outcomes])
                log = (self.workspace.root / "bazel-testlogs/testing" / space / "test.log").read_text()
                self.assertIn("one is not more", log)

    def test_a_filter_selects_tests(self):
        for space in ["sv", "na"]:
            with self.subTest(space):
                [report] = self.reports(space, "--test_filter=adds*", status=0)
                self.assertEqual(report, {"adds small numbers": True, "adds large numbers": True})
                self.bazel("test", f"//testing:{space}", "--test_filter=no such test", status=TESTS_FAILED)

    def test_shards_run_each_test_once(self):
        for space in ["sv", "na"]:
            with self.subTest(space):
                shards = self.reports(
                    f"{space}_sharded", "--incompatible_check_sharding_support", status=TESTS_FAILED
                )
                self.assertEqual(sorted(map(len, shards)), [1, 1, 2])
                self.assertEqual(len({name for shard in shards for name in shard}), 4)

    def test_coverage_counts_the_jac_lines_of_a_library_and_its_impl_file(self):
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
