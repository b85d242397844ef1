"""The jac_bindings rule."""

load("@rules_python//python:py_info.bzl", "PyInfo")
load("//rules/private/actions:bindings.bzl", "emit_binding_files")
load("//rules/private/actions:link.bzl", "emit_link")
load("//toolchains:types.bzl", "TARGET_TYPE", "WASM_TYPE")
load(":c.bzl", "shared_cc_info")
load(":cc_driver.bzl", "CC_TYPE")
load(":compile.bzl", "CompiledInfo")
load(":go_package.bzl", "go_package")
load(":names.bzl", "runfiles_path")
load(":native.bzl", "zig_toolchain")
load(":rule.bzl", "jac_rule", "optional")

def _cc_info(ctx, target, library, files):
    return [shared_cc_info(ctx, library, files[0], target.info.cc)]

def _py_info(ctx, _target, _library, files):
    folder = runfiles_path(ctx, files[0].short_path).rpartition("/")[0]
    return [PyInfo(imports = depset([folder]), transitive_sources = depset(files), uses_shared_libraries = True)]

def _language(endings, providers = lambda *_: [], library = None):
    return struct(endings = endings, providers = providers, library = library)

_LANGUAGES = {
    "c": _language([".h"], _cc_info),
    "cpp": _language([".hpp"], _cc_info),
    "go": _language([".jac.go"], _cc_info),
    "node": _language([".mjs", ".d.mts"], library = "{}.node"),
    "python": _language([".py"], _py_info),
    "wasm": _language([".mjs", ".d.ts", ".d.mts"], library = "{}.wasm"),
}

def _identifier(name):
    name = "".join([letter if letter.isalnum() else "_" for letter in name.split("/")[-1].elems()])
    return name if name[0].isalpha() else "lib" + name

def _binding_impl(ctx):
    target, language = ctx.attr.library[CompiledInfo], _LANGUAGES[ctx.attr.language]
    shared_library = target.toolchain.target.shared_library
    if (ctx.attr.language == "wasm") == bool(shared_library):
        fail("a binding for {} needs a {} as its library".format(ctx.attr.language, "jac_wasm" if shared_library else "jac_native_shared"))
    name = _identifier(ctx.attr.module or ctx.attr.library.label.name)
    flags = ["--language=" + ctx.attr.language, "--name=" + name, "--prefix=" + ctx.attr.prefix]

    # The library is linked again, with the binding's symbols. It is named after this target, so
    # that a program can load the plain one too.
    folder = ctx.label.name + "_files/"
    library = ctx.actions.declare_file(folder + (language.library or shared_library).format(_identifier(ctx.label.name)))
    files = [ctx.actions.declare_file(folder + name + ending) for ending in language.endings]
    emit_binding_files(ctx, target, files, flags + ["--out=" + library.basename])
    toolchain = zig_toolchain(ctx, TARGET_TYPE if shared_library else WASM_TYPE)
    runfiles = emit_link(ctx, target, "library", library, flags, toolchain = toolchain).merge(ctx.runfiles(files))
    return [
        DefaultInfo(files = depset(files + [library]), runfiles = runfiles),
        OutputGroupInfo(sources = files),
    ] + language.providers(ctx, target, library, files)

_jac_bindings = jac_rule(
    implementation = _binding_impl,
    attrs = {
        "language": attr.string(mandatory = True, values = _LANGUAGES.keys()),
        "library": attr.label(mandatory = True, providers = [CompiledInfo]),
        "module": attr.string(),
        "prefix": attr.string(),
    },
    fragments = ["cpp"],
    toolchains = [optional(TARGET_TYPE), optional(WASM_TYPE), optional(CC_TYPE)],
)

def jac_bindings(name, library, language, module = "", prefix = "", importpath = "", **kwargs):
    """A native Jac library as a dependency of C, C++, Python, Go or JavaScript targets; see [Bindings](bindings.md).

    Args:
      name: the target's name. Its files are in the folder `NAME_files`.
      library: a `jac_native_shared` or, for `wasm`, a `jac_wasm`.
      language: `c`, `cpp`, `python`, `go`, `node` or `wasm`.
      module: the name that callers include or import. The default is that of the library.
      prefix: what starts each C symbol, and the C++ namespace. The default is the module's name.
      importpath: of the Go package. The default is the target's package and name.
      **kwargs: the attributes that all rules have.
    """
    attributes = dict(kwargs, library = library, language = language, module = module, prefix = prefix)
    if language != "go":
        if importpath:
            fail("only a binding for go has an importpath")
        _jac_bindings(name = name, **attributes)
        return
    private = {"visibility": ["//visibility:private"]}
    _jac_bindings(name = name + "_library", **(attributes | private))
    native.filegroup(name = name + "_sources", srcs = [name + "_library"], output_group = "sources", **(kwargs | private))
    go_package(
        name = name,
        srcs = [name + "_sources"],
        cdeps = [name + "_library"],
        importpath = importpath or (native.package_name() + "/" + name).lstrip("/"),
        **kwargs
    )
