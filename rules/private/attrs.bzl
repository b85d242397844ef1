"""The attributes that the rules share."""

load("//rules:providers.bzl", "JacNpmInfo")
load(":cc_driver.bzl", "cc_driver_aspect")
load(":js.bzl", "js_files_aspect")

PYTHON_TYPE = Label("@rules_python//python:toolchain_type")

# What collect_deps needs to know of C++ and JavaScript targets.
DEPS_ASPECTS = [cc_driver_aspect, js_files_aspect]

def common_attrs(srcs_doc, cfg = "target", aspects = []):
    """Returns the attributes of every rule.

    Args:
      srcs_doc: says which files besides Jac's the rule takes.
      cfg: the configuration of `deps`.
      aspects: those of `deps`.
    """
    return {
        "codespaces": attr.string_list(
            doc = "Every codespace (`sv`, `cl`, `na`) of the sources, when they mark further ones inline.",
        ),
        "data": attr.label_list(doc = "Files that are needed at run time.", allow_files = True),
        "deps": attr.label_list(
            doc = "The Jac, Python, C, npm and rules_js targets that the sources import directly, and mods.",
            aspects = aspects + DEPS_ASPECTS,
            cfg = cfg,
        ),
        "imports": attr.string_list(
            doc = "Import roots to add, relative to this package. Dependents get them too.",
        ),
        "srcs": attr.label_list(doc = "Jac modules with their variant and annex files" + srcs_doc, allow_files = True),
        "strict": attr.bool(
            doc = "Whether an import that nothing provides, and every error of `jacc check`, fails the build. `--@rules_jac//rules:strict` sets it on all targets of the main repository.",
        ),
    }

C_ATTRS = {
    "additional_linker_inputs": attr.label_list(doc = "Files that `linkopts` names with `$(location)`, such as a version script.", allow_files = True),
    "copts": attr.string_list(doc = "Options for clang, for this target's `.c` files."),
    "linkopts": attr.string_list(doc = "A C compiler's flags for whatever links this target, as in `cc_library`."),
}

MAIN_ATTRS = {
    "main": attr.label(
        doc = "The module to start from; it need not be in `srcs`, and may belong to a target in `deps`. By default the only one, `NAME.jac` or `main.jac`.",
        allow_single_file = [".jac"],
    ),
}

OPTIONAL_MAIN_ATTRS = {"main": attr.label(doc = "One more module, as if it were in `srcs`.", allow_single_file = [".jac"])}

BUNDLE_ATTRS = {
    "title": attr.string(doc = "The page's title; by default the target's name."),
    "_react": attr.label(default = "//toolchains:react", providers = [JacNpmInfo]),
}

ENV_ATTRS = {
    "env": attr.string_dict(doc = "Variables for `bazel run` and `bazel test`. `$(rootpath)` and its like may name `data`."),
}

LAUNCHER_ATTRS = {
    "_launcher": attr.label(default = "//rules/private/launcher:launcher.sh.tpl", allow_single_file = True),
    "_launcher_helpers": attr.label(default = "//rules/private/launcher:helpers"),
}

PYTHON_SRCS = ", and `.py` files."
C_SRCS = ", and `.c` and `.h` files."
CLIENT_SRCS = ", and the scripts, style sheets and assets that they import."

def run_environment(ctx):
    """Returns the provider for the `env` attribute."""
    return RunEnvironmentInfo({name: ctx.expand_location(value, ctx.attr.data) for name, value in ctx.attr.env.items()})
