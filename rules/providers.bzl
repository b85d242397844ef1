"""The providers of rules_jac."""

JacInfo = provider(
    doc = "What a Jac target gives to those that depend on it. Its depsets are transitive, dependencies first.",
    fields = {
        "assets": "depset of File: scripts, style sheets and other files that client code may import.",
        "cc": "CcInfo: the C libraries and headers that the native code needs.",
        "deps": "JacDepsInfo: what this target's direct dependencies give it.",
        "foreign": "list of File: this target's own sources that are not Jac.",
        "interface": "File: this target's declarations, without bodies or positions.",
        "interfaces": "depset of File: the interface files.",
        "javascript": "depset of File: folders of ES modules.",
        "mods": "depset of JacModInfo: the mods that it and its dependents go through.",
        "native": "JacNativeInfo: what a server or a page needs to call the native code.",
        "npm": "depset of File: the files of npm packages.",
        "npm_deps": "depset of struct: for each target, its `importers`, which are scripts and folders of ES modules, and the `packages` in its `deps`.",
        "objects": "depset of File: folders of object files.",
        "roots": "depset of string: the import roots that `imports` adds.",
        "source": "JacSourceInfo: this target's own Jac sources.",
    },
)

JacSourceInfo = provider(
    doc = "The Jac sources of one target, as `JacInfo.source`.",
    fields = {
        "codespaces": "list of string: every codespace that the sources may have code in.",
        "default_codespace": "string: the codespace of unmarked code.",
        "label": "Label: the target.",
        "roots": "list of string: the import roots that its `imports` adds, from the repository's root.",
        "srcs": "list of File: the `.jac` files.",
        "stems": "dict from File to string: the module that each belongs to, as a path without an ending.",
    },
)

JacDepsInfo = provider(
    doc = "The direct dependencies of one target, by language, as `JacInfo.deps`. A test compiles the target's sources against them again.",
    fields = {
        "cc": "list of CcInfo: of those that are not Jac targets.",
        "cc_drivers": "list of opaque values: how the C++ toolchain of those links.",
        "files": "list of depset of File: the default outputs of those that are not Jac targets.",
        "jac": "list of JacInfo.",
        "js": "list of struct: of JavaScript targets such as rules_js's. `sources` is a depset of their scripts and assets.",
        "mods": "list of JacModInfo.",
        "npm": "list of JacNpmInfo.",
        "python": "list of PyInfo: of Jac and Python targets alike.",
    },
)

JacNativeInfo = provider(
    doc = "The native code of a target and its dependencies, as `JacInfo.native`. Its files are built only for a program that asks for them.",
    fields = {
        "bridge_libraries": "The same code as shared libraries, for a `py_binary`; None if there are none. Its fields are private.",
        "cc_driver": "opaque, or None: how the C++ toolchain of its C and C++ dependencies links.",
        "javascript": "depset of File: folders of the ES modules through which a page imports modules that have no client code.",
        "own_objects": "list of File: those of `JacInfo.objects` that come from this target's Jac sources.",
        "python": "depset of (string, File): the Python modules through which a server imports modules that have no server code, with their paths in the runfiles.",
        "python_roots": "depset of string: the folders of the runfiles that `python` is imported from.",
        "toolchains": "dict from Label to ToolchainInfo: what can link `JacInfo.objects`, by execution platform. Empty without native Jac code.",
        "wasm_objects": "depset of File: folders of object files for wasm32.",
        "wasm_toolchains": "dict from Label to ToolchainInfo: what can link `wasm_objects`, by execution platform.",
    },
)

JacModInfo = provider(
    doc = "A compile-time mod.",
    fields = {"descriptor": "File: `mod.descriptor.json`.", "wasm": "File: `mod.wasm`, beside it."},
)

JacNpmInfo = provider(
    doc = "npm packages that client code may import.",
    fields = {
        "direct": "tuple of File, optional: a file of each package that the target stands for, as against those that these need.",
        "files": "depset of File: each lies below a folder named `node_modules`, or a link there leads to it.",
    },
)
