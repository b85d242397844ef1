"""The providers of rules_jac."""

JacInfo = provider(
    doc = "What a Jac target gives to those that depend on it. Its depsets are transitive, dependencies first.",
    fields = {
        "assets": "depset of File: scripts, style sheets and other files that client code may import.",
        "cc": "CcInfo: the C libraries and headers that the native code needs.",
        "foreign": "list of File: this target's own sources that are not Jac.",
        "interface": "File: this target's declarations, without bodies or positions.",
        "interfaces": "depset of File: the interface files.",
        "javascript": "depset of File: folders of ES modules.",
        "mods": "depset of JacModInfo: the mods that it and its dependents go through.",
        "npm": "depset of File: the files of npm packages.",
        "objects": "depset of File: folders of object files.",
        "roots": "depset of string: the import roots that `imports` adds.",
        "unit": "struct: what this target was compiled from. Private to rules_jac.",
    },
)

JacModInfo = provider(
    doc = "A compile-time mod.",
    fields = {"descriptor": "File: `mod.descriptor.json`.", "wasm": "File: `mod.wasm`, beside it."},
)

JacNpmInfo = provider(
    doc = "npm packages that client code may import.",
    fields = {"files": "depset of File: each lies below a folder named `node_modules`."},
)
