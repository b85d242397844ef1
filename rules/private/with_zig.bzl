"""The rules whose targets may or may not have native sources, for those that do; see macros.bzl."""

load(":app.bzl", "app_rule")
load(":cl_bundle.bzl", "cl_bundle_rule")
load(":cl_library.bzl", "cl_library_rule")
load(":sv_binary.bzl", "sv_binary_rule")
load(":sv_library.bzl", "sv_library_rule")
load(":test.bzl", "test_rule")

jac_app = app_rule(native = True)
jac_cl_bundle = cl_bundle_rule(native = True)
jac_cl_library = cl_library_rule(native = True)
jac_sv_binary = sv_binary_rule(native = True)
jac_sv_library = sv_library_rule(native = True)
jac_test = test_rule(native = True)
