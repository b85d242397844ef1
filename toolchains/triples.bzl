"""The platforms that Jac builds for, and those that it builds on."""

def _target(triple, os, cpu, executable = "{}", shared_library = "lib{}.so"):
    return struct(
        triple = triple,
        constraints = [Label("@platforms//os:" + os), Label("@platforms//cpu:" + cpu)],
        executable = executable,
        shared_library = shared_library,
    )

# By the name in //platforms.
TARGETS = {
    "linux_arm64": _target("aarch64-linux-gnu", "linux", "aarch64"),
    "linux_x86_64": _target("x86_64-linux-gnu", "linux", "x86_64"),
    "macos_arm64": _target("aarch64-macos", "osx", "aarch64", shared_library = "lib{}.dylib"),
    "macos_x86_64": _target("x86_64-macos", "osx", "x86_64", shared_library = "lib{}.dylib"),
    "wasm32": _target("wasm32", "none", "wasm32", executable = None, shared_library = None),
    "windows_x86_64": _target("x86_64-windows-gnu", "windows", "x86_64", executable = "{}.exe", shared_library = "{}.dll"),
}

# The targets that can also run the tools, each with the tag of its Zig wheel. They are in the order of the hashes in
# zig/requirements.txt.
# buildifier: disable=unsorted-dict-items
HOSTS = {
    "linux_x86_64": "py3-none-manylinux_2_12_x86_64.manylinux2010_x86_64.musllinux_1_1_x86_64",
    "linux_arm64": "py3-none-manylinux_2_17_aarch64.manylinux2014_aarch64.musllinux_1_1_aarch64",
    "macos_x86_64": "py3-none-macosx_13_0_x86_64",
    "macos_arm64": "py3-none-macosx_13_0_arm64",
}
