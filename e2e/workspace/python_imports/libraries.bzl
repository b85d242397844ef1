"""Python libraries in the shapes that rules_python gives them."""

load("@rules_python//python:py_info.bzl", "PyInfo")
load("@rules_python//python:py_library.bzl", "py_library")

_PYTHON_TYPE = "@rules_python//python:toolchain_type"

def _wheels_impl(ctx):
    files, imports = [], []
    for index in range(ctx.attr.count):
        folder = "wheel_{}/site-packages".format(index)
        imports.append("/".join([ctx.workspace_name, ctx.label.package, folder]))
        contents = {"package_{}.py".format(index): "NUMBER = {}\n".format(index)}
        if index in [7, ctx.attr.count - 1]:
            contents["shared_space/part_{}.py".format(index)] = ""
            contents["twice.py"] = "NUMBER = {}\n".format(index)
            contents["wheel_{}-1.0.dist-info/METADATA".format(index)] = "Name: wheel_{}\nVersion: 1.0\n".format(index)
        if index == 7:
            contents["sitecustomize.py"] = "CUSTOMIZED = True\n"
        for path, text in contents.items():
            files.append(ctx.actions.declare_file(folder + "/" + path))
            ctx.actions.write(files[-1], text)
    return [
        DefaultInfo(runfiles = ctx.runfiles(files)),
        PyInfo(imports = depset(imports), transitive_sources = depset([file for file in files if file.extension == "py"])),
    ]

wheels = rule(
    doc = "As many import roots as that many pip repositories have, without the cost of fetching them.",
    implementation = _wheels_impl,
    attrs = {"count": attr.int()},
)

def _compiled_impl(ctx):
    python = ctx.toolchains[_PYTHON_TYPE].py3_runtime
    out = ctx.actions.declare_file(ctx.file.src.basename + "c")
    ctx.actions.run(
        executable = python.interpreter or python.interpreter_path,
        arguments = ["-c", "import py_compile, sys; py_compile.compile(*sys.argv[1:], doraise=True)", ctx.file.src.path, out.path],
        inputs = depset([ctx.file.src], transitive = [python.files or depset()]),
        outputs = [out],
        env = {"SOURCE_DATE_EPOCH": "0"},
    )
    return [DefaultInfo(files = depset([out]), runfiles = ctx.runfiles([out])), PyInfo(transitive_sources = depset())]

_compiled = rule(implementation = _compiled_impl, attrs = {"src": attr.label(allow_single_file = True)}, toolchains = [_PYTHON_TYPE])

def sourceless_library(name, src, precompile):
    """A py_library that omits its source or, if this rules_python cannot precompile, a library of one `.pyc` file."""
    if hasattr(PyInfo(transitive_sources = depset()), "transitive_implicit_pyc_source_files"):
        py_library(name = name, srcs = [src], precompile = precompile, precompile_source_retention = "omit_source")
    else:
        _compiled(name = name, src = src)
