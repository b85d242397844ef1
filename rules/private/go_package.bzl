"""A cgo package, declared without loading rules_go.

A `load` cannot depend on a macro's arguments, so with `go_library` here everyone who loads defs.bzl
would load rules_go. A dependency is loaded only for the targets that have it, so the rule gets its
implementation from one.
"""

load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")

ImplementationInfo = provider(doc = "The implementation of a rule.", fields = {"function": "takes the rule's context and returns its providers."})

go_package = rule(
    implementation = lambda ctx: ctx.attr._implementation[ImplementationInfo].function(ctx),
    attrs = {
        "cdeps": attr.label_list(providers = [CcInfo]),
        "cgo": attr.bool(default = True),
        "importpath": attr.string(),
        "srcs": attr.label_list(allow_files = True),
        "_implementation": attr.label(default = "//rules/private/go:library"),

        # What go_context reads for cgo, as `go_rule` would add it.
        "_cc_toolchain": attr.label(default = "@bazel_tools//tools/cpp:optional_current_cc_toolchain"),
        "_go_context_data": attr.label(default = "@rules_go//:go_context_data"),
        "_pure_constraint": attr.label(default = "@rules_go//go/toolchain:cgo_off"),
        "_pure_flag": attr.label(default = "@rules_go//go/config:pure"),
        "_xcode_config": attr.label(default = configuration_field(fragment = "apple", name = "xcode_config_label")),
    },
    fragments = ["apple", "cpp"],
    toolchains = ["@rules_go//go:toolchain", config_common.toolchain_type("@bazel_tools//tools/cpp:toolchain_type", mandatory = False)],
)
