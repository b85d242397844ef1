"""C in and out: `.c` sources, CcInfo dependencies, and the CcInfo of a shared library."""

load("@bazel_skylib//lib:paths.bzl", "paths")
load("@rules_cc//cc/common:cc_common.bzl", "cc_common")
load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")
load(":cc_driver.bzl", "CC_TYPE")

def _compilation_context(ctx, headers, folders = []):
    repository = ctx.label.workspace_root
    return cc_common.create_compilation_context(
        headers = depset(headers),
        quote_includes = depset([repository or ".", paths.normalize(paths.join(ctx.bin_dir.path, repository))] + folders),
    )

def linking_context(ctx, **kwargs):
    """Returns a linking context with one linker input, made of the arguments."""
    linker_input = cc_common.create_linker_input(owner = ctx.label, **kwargs)
    return cc_common.create_linking_context(linker_inputs = depset([linker_input]))

def expand_linkopts(ctx):
    """Returns the words of a rule's `linkopts`, expanded as a cc_library's are.

    Args:
      ctx: the rule's context.

    Returns:
      A list of string. A lone `$`, as in `$ORIGIN`, stays.
    """
    words = []
    for text in getattr(ctx.attr, "linkopts", []):
        pieces = text.split("$$")
        for name, value in ctx.var.items():
            pieces = [piece.replace("$({})".format(name), value) for piece in pieces]
        pieces = [ctx.expand_location(piece, ctx.attr.additional_linker_inputs) for piece in pieces]
        if any(["$(" in piece for piece in pieces]):
            fail("linkopts holds \"{}\", which names a variable that is not defined".format(text))
        words += ctx.tokenize("$".join(pieces))
    return words

def collect_cc_info(ctx, unit):
    """Merges a unit's headers and link options with those of its dependencies.

    Args:
      ctx: the rule's context.
      unit: a UnitInfo.

    Returns:
      A CcInfo.
    """
    infos = [dep.cc for dep in unit.deps.jac] + unit.deps.cc
    if "na" in unit.source.codespaces:
        infos.insert(0, CcInfo(compilation_context = _compilation_context(ctx, [file for file in unit.foreign if file.extension == "h"])))

    # Every native library flattens its linker inputs, so an empty one would cost each library above it.
    if "na" in unit.source.codespaces and (unit.linkopts or unit.linker_inputs):
        infos.insert(0, CcInfo(linking_context = linking_context(ctx, additional_inputs = depset(unit.linker_inputs), user_link_flags = unit.linkopts)))
    return cc_common.merge_cc_infos(cc_infos = infos)

def shared_cc_info(ctx, library, header, needed):
    """Returns the CcInfo of a shared library.

    Args:
      ctx: the rule's context, with the optional C++ toolchain.
      library: the shared library.
      header: its header, which callers include by its path in the repository or by its name alone.
      needed: the CcInfo that it was linked against, whose shared libraries its callers load too.

    Returns:
      A CcInfo. Bazel cannot describe a library without a C++ toolchain, but then no C rule could link it.
    """
    context = _compilation_context(ctx, [header], [header.dirname])
    if not ctx.toolchains[CC_TYPE]:
        return CcInfo(compilation_context = context)
    toolchain = getattr(ctx.toolchains[CC_TYPE], "cc", ctx.toolchains[CC_TYPE])
    features = cc_common.configure_features(ctx = ctx, cc_toolchain = toolchain)
    libraries = [cc_common.create_library_to_link(
        actions = ctx.actions,
        cc_toolchain = toolchain,
        dynamic_library = library,
        feature_configuration = features,
    )] + [
        other
        for linker_input in needed.linking_context.linker_inputs.to_list()
        for other in linker_input.libraries
        if not (other.static_library or other.pic_static_library)
    ]
    return CcInfo(compilation_context = context, linking_context = linking_context(ctx, libraries = depset(libraries)))
