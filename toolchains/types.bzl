"""The toolchain types; toolchains/BUILD.bazel says what each holds."""

visibility("//...")

COMPILER_TYPE = Label("//toolchains:compiler_type")
NODE_TYPE = Label("//toolchains:node_type")
TARGET_TYPE = Label("//toolchains:target_type")
WASM_TYPE = Label("//toolchains:wasm_type")
ZIG_HOST_TYPE = Label("//toolchains:zig_host_type")
