"""Sources as editors save them."""

from harness import BazelTest

WORDS = 'def größe(word: str) -> int {\n\treturn len(word + """\n""");\n}'
MAIN = 'import from words { größe }\nwith entry {\n\tprint(größe("naïve"));\n}'


class SourcesTest(BazelTest):
    def test_encodings_line_ends_and_file_names_change_nothing(self):
        sources = '["dé jà/my café.jac", "dé jà/words.jac"], main = "dé jà/my café.jac"'
        build = f"""
            jac_sv_binary(name = "sv", srcs = {sources})
            jac_native_binary(name = "na", srcs = {sources})
            jac_cl_library(name = "cl", srcs = glob(["*/*.jac"]))
            jac_native_library(name = "library", srcs = glob(["*/*.jac"]))
            jac_wasm(name = "wasm", deps = [":library"])
        """
        self.package("saved", build, {})
        folder = self.workspace.root / "saved/dé jà"
        folder.mkdir()
        (folder / "words.jac").write_text(WORDS, encoding="utf-16", newline="\r\n")
        (folder / "my café.jac").write_text(MAIN, encoding="utf-8-sig", newline="\r\n")
        self.bazel("build", "//saved:all")
        self.assertEqual(self.output("//saved:sv"), "6\n")
        self.assertEqual(self.output("//saved:na"), "6\n")

        (folder / "words.jac").write_text(WORDS, encoding="latin-1")
        refusal = self.bazel("build", "//saved:sv", status=1)
        self.assertRegex(refusal, r"words\.jac:1:7: .*encoding is not UTF-8")
