"""A compilation unit: one target's sources and dependencies, as every compile action sees them."""

load("@bazel_skylib//lib:paths.bzl", "paths")
load("@bazel_skylib//rules:common_settings.bzl", "BuildSettingInfo")
load("//rules:providers.bzl", "JacInfo", "JacSourceInfo")
load("//toolchains:jacc.bzl", "action_args")
load(":c.bzl", "expand_linkopts")
load(":deps.bzl", "collect_deps", "providers_of", "runfiles_of")
load(":names.bzl", "CODESPACES", "logical_path", "marked_codespaces", "module_stems", "split_name")

UnitInfo = provider(
    doc = "What one target compiles. It stays inside that target's analysis.",
    fields = {
        "copts": "list of string: for the `.c` files.",
        "deps": "JacDepsInfo.",
        "embedded": "list of JacInfo: dependencies whose sources are compiled again, as this unit's own.",
        "flags": "list of string: more arguments for the compile actions.",
        "foreign": "list of File: the sources that are not Jac.",
        "interfaces": "depset of File: of all dependencies but the embedded ones.",
        "linker_inputs": "list of File: those that `linkopts` names.",
        "linkopts": "list of string: for whatever links this unit.",
        "main": "File or None: the head of the module that starts the program.",
        "main_roots": "list of string: the import roots of the target that has `main`.",
        "mods": "depset of JacModInfo.",
        "roots": "depset of string: its own import roots and its dependencies'.",
        "runfiles": "runfiles: of `data` and `deps`.",
        "source": "JacSourceInfo.",
        "strict": "bool: whether what `jacc check` finds fails the build.",
        "tests": "bool: whether `test` blocks are compiled.",
    },
)

def _import_roots(ctx, imports):
    """Returns the roots that `imports` adds, as paths from the repository's root."""
    roots = [paths.normalize(paths.join(ctx.label.package, root)) for root in imports]
    for root, written in zip(roots, imports):
        if root.split("/")[0] in ["", ".."]:
            fail("imports holds \"{}\", which is outside the repository".format(written))
    return [root for root in roots if root != "."]

def find_main(ctx):
    """Returns the head file of a program's main module.

    Args:
      ctx: the context of a rule that has `main`.

    Returns:
      A File.
    """
    if ctx.file.main and split_name(ctx.file.main.basename).annex:
        fail("main is an impl or test file; name the module that it extends")
    if ctx.file.main:
        return ctx.file.main
    names = {file: split_name(logical_path(file)) for file in ctx.files.srcs if file.extension == "jac"}
    heads = {name.stem: file for file, name in names.items() if not name.annex}
    if len(heads) == 1:
        return heads.values()[0]
    for name in [ctx.label.name, "main"]:
        if paths.join(ctx.label.package, name) in heads:
            return heads[paths.join(ctx.label.package, name)]
    fail("cannot tell which module starts the program; add main = \"FILE.jac\"")

def _source_info(ctx, srcs, default_codespace, codespaces, imports, embedded):
    for codespace in [default_codespace] + codespaces:
        if codespace not in CODESPACES:
            fail("codespaces holds \"{}\"; the codespaces are \"sv\", \"cl\" and \"na\"".format(codespace))
    srcs = depset(srcs + [src for source in embedded for src in source.srcs]).to_list()
    wanted = [default_codespace] + codespaces + marked_codespaces([src.basename for src in srcs])
    wanted += [codespace for source in embedded for codespace in source.codespaces]
    return JacSourceInfo(
        codespaces = [codespace for codespace in CODESPACES if codespace in wanted],
        default_codespace = default_codespace,
        label = ctx.label,
        roots = _import_roots(ctx, imports) + [root for source in embedded for root in source.roots],
        srcs = srcs,
        stems = module_stems(srcs),
    )

def new_unit(
        ctx,
        default_codespace,
        *,
        srcs,
        deps = [],
        data = [],
        codespaces = [],
        imports = [],
        copts = [],
        linkopts = [],
        linker_inputs = [],
        strict = False,
        main = None,
        tests = False,
        embedded = [],
        flags = []):
    """Describes what a target compiles.

    Args:
      ctx: the rule's context.
      default_codespace: that of unmarked code.
      srcs: a list of File.
      deps: a list of Target.
      data: a list of Target.
      codespaces: as the attribute.
      imports: as the attribute.
      copts: as the attribute.
      linkopts: as the attribute, once expanded.
      linker_inputs: the Files that they name.
      strict: as the attribute.
      main: the File of the module that starts the program. It is compiled here unless a dependency has it.
      tests: whether `test` blocks are compiled.
      embedded: the JacInfo of dependencies whose sources this unit compiles again as its own.
      flags: more arguments for its compile actions.

    Returns:
      A UnitInfo.
    """
    holders = [dep.source for dep in providers_of(deps, JacInfo) if main in dep.source.stems and not tests]
    files = depset(srcs + ([main] if main else [])).to_list()
    if holders:
        files.remove(main)
    own = [file for file in files if file.extension == "jac"]
    source = _source_info(ctx, own, default_codespace, codespaces, imports, [info.source for info in embedded])
    direct = collect_deps(deps, inherited = [info.deps for info in embedded])
    interfaces = depset(order = "postorder", transitive = [dep.interfaces for dep in direct.jac])
    data_files = depset(transitive = [target[DefaultInfo].files for target in data])
    return UnitInfo(
        copts = copts,
        deps = direct,
        embedded = embedded,
        flags = flags,
        foreign = [file for file in files if file.extension != "jac"],
        interfaces = without(interfaces, [info.interface for info in embedded]),
        linker_inputs = linker_inputs,
        linkopts = linkopts,
        main = main,
        main_roots = (holders[0] if holders else source).roots,
        mods = depset(direct.mods, transitive = [dep.mods for dep in direct.jac]),
        roots = depset(source.roots, transitive = [dep.roots for dep in direct.jac]),
        runfiles = ctx.runfiles(transitive_files = data_files).merge_all([target[DefaultInfo].default_runfiles for target in data] + [runfiles_of(dep) for dep in deps]),
        source = source,
        strict = strict or (ctx.attr._strict[BuildSettingInfo].value and not ctx.label.repo_name),  # the user cannot mend other modules
        tests = tests,
    )

def unit_from_attrs(ctx, default_codespace, codespaces = [], **kwargs):
    """Calls new_unit for a rule that has common_attrs; `codespaces` are those that it has without listing them."""
    return new_unit(
        ctx,
        default_codespace,
        codespaces = ctx.attr.codespaces + codespaces,
        copts = getattr(ctx.attr, "copts", []),
        data = ctx.attr.data,
        deps = ctx.attr.deps,
        imports = ctx.attr.imports,
        linker_inputs = getattr(ctx.files, "additional_linker_inputs", []),
        linkopts = expand_linkopts(ctx),
        srcs = ctx.files.srcs,
        strict = ctx.attr.strict,
        **kwargs
    )

def without(items, replaced):
    """Takes items out of a postorder depset. Only a test that embeds a library pays for flattening it."""
    return depset([item for item in items.to_list() if item not in replaced], order = "postorder") if replaced else items

def named_path(file):
    """Spells a file as `LOGICAL_PATH:PATH`; no label holds a colon."""
    return logical_path(file) + ":" + file.path

def _python_module(file):
    sourceless = file.extension == "pyc" and not file.dirname.endswith("__pycache__")
    return logical_path(file).removesuffix("c") if file.extension == "py" or sourceless else None

def _descriptor_path(mod):
    return mod.descriptor.path

def unit_args(ctx, unit):
    """Returns the arguments that describe a unit to an action.

    Args:
      ctx: the rule's context.
      unit: a UnitInfo.

    Returns:
      An `Args`; the action's inputs are unit_inputs.
    """
    source, replaced = unit.source, [info.interface for info in unit.embedded]
    args = action_args(ctx)
    args.add(source.label, format = "--label=%s")
    args.add(source.default_codespace, format = "--default=%s")
    args.add_all(source.codespaces, format_each = "--codespace=%s")
    args.add_all(source.srcs, format_each = "--src=%s", map_each = named_path)
    args.add_all(source.roots, format_each = "--own-root=%s")
    args.add_all(unit.roots, format_each = "--root=%s")
    args.add_all(unit.interfaces, format_each = "--interface=%s")
    args.add_all([dep.interface for dep in unit.deps.jac if dep.interface not in replaced], format_each = "--direct=%s")
    for files in [unit.foreign] + [dep.foreign for dep in unit.deps.jac] + [dep.sources for dep in unit.deps.js]:
        args.add_all(files, format_each = "--foreign=%s", map_each = logical_path, expand_directories = False)
    for files in unit.deps.files:
        args.add_all(files, format_each = "--foreign=%s", map_each = _python_module, expand_directories = False)
    args.add_all(unit.mods, format_each = "--mod=%s", map_each = _descriptor_path)
    args.add_all(unit.flags)
    if unit.tests:
        args.add("--tests")
    return args

def unit_inputs(unit):
    """Returns what a compile action reads: no dependency's source is among it."""
    mods = [file for mod in unit.mods.to_list() for file in (mod.descriptor, mod.wasm)]
    return depset(unit.source.srcs + mods, transitive = [unit.interfaces])
