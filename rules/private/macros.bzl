"""Choosing whether a target resolves Zig.

Bazel fetches every toolchain that a rule names. So each rule whose native code is optional is
defined twice under one name, and a macro picks by what the attributes say.
"""

load(":test_runtimes.bzl", "main_in_srcs")
load(":with_zig.bzl", native_app = "jac_app", native_cl_bundle = "jac_cl_bundle", native_cl_library = "jac_cl_library", native_sv_binary = "jac_sv_binary", native_sv_library = "jac_sv_library", native_test = "jac_test")
load(":without_zig.bzl", plain_app = "jac_app", plain_cl_bundle = "jac_cl_bundle", plain_cl_library = "jac_cl_library", plain_sv_binary = "jac_sv_binary", plain_sv_library = "jac_sv_library", plain_test = "jac_test")

def _has_native_sources(attrs):
    # A macro cannot look into a select(), but its text shows every branch.
    return "\"na\"" in str(attrs.get("codespaces")) or ".na." in str([attrs.get("srcs"), attrs.get("main")])

def _by_sources(native_rule, plain_rule):
    def macro(*, name, **attrs):
        (native_rule if _has_native_sources(attrs) else plain_rule)(name = name, **attrs)

    return macro

def jac_app(*, name, **attrs):
    (plain_app if attrs.get("native") == False else native_app)(name = name, **attrs)

jac_cl_bundle = _by_sources(native_cl_bundle, plain_cl_bundle)
jac_cl_library = _by_sources(native_cl_library, plain_cl_library)
jac_sv_binary = _by_sources(native_sv_binary, plain_sv_binary)
jac_sv_library = _by_sources(native_sv_library, plain_sv_library)

def jac_test(*, name, **attrs):
    _by_sources(native_test, plain_test)(name = name, **main_in_srcs(attrs))
