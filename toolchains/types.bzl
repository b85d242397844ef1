"""The toolchain types."""

visibility("//...")

COMPILER_TYPE = Label("//toolchains:compiler_type")
TARGET_TYPE = Label("//toolchains:target_type")
