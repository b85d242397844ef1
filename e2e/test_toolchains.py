"""Which tools a build uses, where they run, and how often."""

import json
import re

from harness import REPO, BazelTest, run

SQUARE = {"square.na.jac": "def square(n: int) -> int { return n * n; }"}
PROGRAM = "import from square { square }\nwith entry { print(square(7)); }"
PAGE = "import from square { square }\ndef:pub app -> JsxElement { return <p>{square(7)}</p>; }"


class ToolchainsTest(BazelTest):
    def actions(self, query, *flags):
        """Return the label, mnemonic, execution platform and arguments of each Jac action."""
        flags = [*flags, "--output=jsonproto", "--noinclude_artifacts", "--include_param_files"]
        output = self.bazel("aquery", f'mnemonic("Jac.*", {query})', *flags)
        graph, _ = json.JSONDecoder().raw_decode(output, output.index("{\n"))
        labels = {target["id"]: target["label"] for target in graph["targets"]}
        return [
            (labels[action["targetId"]], action["mnemonic"], action["executionPlatform"], action["arguments"])
            for action in graph["actions"]
        ]

    def test_zig_runs_where_it_fits_and_jacc_on_the_first_platform(self):
        # The first platform has a compiler, and no Zig runs on it.
        build = """
            load("@jac//toolchains:defs.bzl", compiler_toolchain = "jac_compiler_toolchain")
            platform(name = "riscv", constraint_values = ["@platforms//os:linux", "@platforms//cpu:riscv64"])
            compiler_toolchain(name = "jacc", jacc = "riscv-jacc")
            toolchain(
                name = "compiler",
                exec_compatible_with = ["@platforms//cpu:riscv64"],
                toolchain = ":jacc",
                toolchain_type = "@jac//toolchains:compiler_type",
            )
            jac_native_library(name = "square", srcs = ["square.na.jac"])
            jac_sv_binary(name = "server", srcs = ["server.jac"], deps = [":square"])
            jac_sv_binary(name = "inline", srcs = ["server.jac", "square.na.jac"], main = "server.jac")
            jac_cl_bundle(name = "page", srcs = ["page.jac"], deps = [":square"])
            jac_wasm(name = "wasm", srcs = ["square.na.jac"])
            jac_native_binary(name = "pinned", srcs = ["square.na.jac"], exec_compatible_with = ["@platforms//os:linux", HOST_CPU])
        """.replace("HOST_CPU", f'"@platforms//cpu:{run("uname", "-m").strip()}"')
        self.package("placed", build, SQUARE | {"server.jac": PROGRAM, "page.jac": PAGE, "riscv-jacc": ""})
        flags = ["--extra_execution_platforms=//placed:riscv", "--extra_toolchains=//placed:compiler"]
        actions = self.actions("//placed:all", *flags)
        for label, mnemonic, platform, arguments in actions:
            with self.subTest(label=label, mnemonic=mnemonic):
                needs_only_jacc = not any(argument.startswith("--zig=") for argument in arguments)
                on_first = platform.endswith(":riscv")
                self.assertEqual(on_first, needs_only_jacc and label != "//placed:pinned")
                self.assertEqual(arguments[0] == "placed/riscv-jacc", on_first)
        links = {label.partition(":")[2] for label, mnemonic, *_ in actions if mnemonic == "JacLink"}
        self.assertLessEqual({"server", "inline", "page", "wasm", "pinned"}, links)

    def test_a_wrapper_script_with_runfiles_stands_in_for_jacc(self):
        build = """
            load("@jac//toolchains:defs.bzl", compiler_toolchain = "jac_compiler_toolchain")
            load("@rules_shell//shell:sh_binary.bzl", "sh_binary")
            sh_binary(name = "wrapper", srcs = ["wrapper.sh"], data = ["real-jacc"])
            compiler_toolchain(name = "jacc", jacc = ":wrapper")
            toolchain(name = "compiler", toolchain = ":jacc", toolchain_type = "@jac//toolchains:compiler_type")
            jac_sv_binary(name = "hello", srcs = ["hello.jac"])
        """
        script = '#!/bin/sh\necho "wrapped $1 $2" >&2\nexec "${RUNFILES_DIR:-$0.runfiles}/_main/wrapped/real-jacc" "$@"'
        self.package("wrapped", build, {"wrapper.sh": script, "hello.jac": "with entry { print(1); }"})
        folder = self.workspace.root / "wrapped"
        (folder / "wrapper.sh").chmod(0o755)
        run("go", "build", "-o", folder / "real-jacc", "./compiler/cmd/jacc", cwd=REPO)
        toolchain = "--extra_toolchains=//wrapped:compiler"
        self.assertIn("wrapped action python", self.bazel("run", toolchain, "//wrapped:hello"))
        self.assertIn("wrapped check", self.bazel("run", toolchain, "@jac//:jacc", "--", "check", "wrapped"))

    def test_ten_pages_compile_their_hundred_libraries_for_wasm_once(self):
        build = """
            [
                jac_native_library(name = "lib%d" % n, srcs = ["lib%d.jac" % n], deps = ["lib%d" % (n - 1)] if n else [])
                for n in range(100)
            ]
            [
                jac_app(name = "app%d" % n, srcs = ["app.jac"], deps = ["lib99"], native = False)
                for n in range(10)
            ]
        """
        self.package("many", build, {})
        actions = self.actions("deps(//many:all)")
        for wanted in ["JacLlvm", "JacCodegen"]:
            for_wasm = [
                label
                for label, mnemonic, _, flags in actions
                if mnemonic == wanted and "--triple=wasm32" in flags
            ]
            self.assertCountEqual(for_wasm, [f"//many:lib{n}" for n in range(100)])

    def test_code_that_wasm_lacks_stops_only_a_page_that_calls_native_code(self):
        build = """
            jac_native_library(name = "square", srcs = ["square.na.jac"])
            jac_app(name = "quiet", srcs = ["quiet.jac"], deps = [":square"], native = False)
            jac_cl_bundle(name = "page", srcs = ["page.jac"], deps = [":square"])
        """
        files = {
            "square.na.jac": 'def square(n: int) -> int {\n    return n * len(open("table").read());\n}',
            "quiet.jac": "import from square { square }\ndef:pub area -> int { return square(2); }\n"
            "cl def:pub app -> JsxElement { return <p>quiet</p>; }",
            "page.jac": PAGE,
        }
        self.package("deferred", build, files)
        self.bazel("build", "//deferred:quiet")
        self.assertRegex(
            self.bazel("build", "//deferred:page", status=1), r"deferred/square\.na\.jac:2:\d+: error"
        )

    def test_loading_the_rules_loads_no_rule_of_another_language(self):
        self.package("loaded", 'jac_sv_library(name = "loaded")', {})
        files = self.bazel("query", "buildfiles(//loaded)").splitlines()
        self.assertTrue([file for file in files if file.endswith("rules:defs.bzl")])
        others = r"rules_go|gazelle|[:/](py|cc|sh)_(library|binary|test)\b"
        self.assertEqual([file for file in files if re.search(others, file)], [])
