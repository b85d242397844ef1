"""The Go rules as Gazelle writes them here.

The compiler is a tool, which toolchains build for the execution platform. Its targets are
`manual` so that `bazel build //...` does not build it a second time for the target platform.
"""

load("@rules_go//go:def.bzl", _go_binary = "go_binary", _go_library = "go_library")

def go_library(name, **kwargs):
    _go_library(name = name, tags = ["manual"], **kwargs)

def go_binary(name, **kwargs):
    _go_binary(name = name, pure = "on", tags = ["manual"], **kwargs)
