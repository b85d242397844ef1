"""A unit: one target's sources and dependencies, as every compile action sees them."""

load("@bazel_skylib//lib:paths.bzl", "paths")
load("//rules:providers.bzl", "JacInfo", "JacModInfo")
load("//toolchains:jacc.bzl", "action_args")
load(":names.bzl", "CODESPACES", "logical_path", "marked_codespaces", "module_stems", "split_name")

def providers_of(targets, provider):
    """Returns the provider of each target that has it."""
    return [target[provider] for target in targets if provider in target]

def _codespaces(ctx, kind, sources):
    for codespace in ctx.attr.codespaces:
        if codespace not in CODESPACES:
            fail("codespaces holds \"{}\"; the codespaces are \"sv\", \"cl\" and \"na\"".format(codespace))
    wanted = [kind] + ctx.attr.codespaces + marked_codespaces([logical_path(source) for source in sources])
    return [codespace for codespace in CODESPACES if codespace in wanted]

def _import_roots(ctx):
    """Returns the roots that `imports` adds, as paths from the repository's root."""
    roots = [paths.normalize(paths.join(ctx.label.package, root)) for root in ctx.attr.imports]
    for root, written in zip(roots, ctx.attr.imports):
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

def new_unit(ctx, kind, *, main = None, tests = False, embedded = [], codespaces = [], flags = []):
    """Describes what a target compiles.

    Args:
      ctx: the rule's context.
      kind: the codespace of unmarked code.
      main: the File of the module that starts the program. It is compiled here unless a dependency has it.
      tests: whether `test` blocks are compiled.
      embedded: the JacInfo of dependencies whose sources this unit compiles again as its own.
      codespaces: those that the rule has without listing them.
      flags: more arguments for its compile actions.

    Returns:
      A struct.
    """
    holders = [dep.unit for dep in providers_of(ctx.attr.deps, JacInfo) if main in dep.unit.stems and not tests]
    files = depset(ctx.files.srcs + ([main] if main else [])).to_list()
    if holders:
        files.remove(main)
    own_sources = [file for file in files if file.extension == "jac"]
    sources = depset(own_sources + [source for info in embedded for source in info.unit.sources]).to_list()
    deps = ctx.attr.deps + [dep for info in embedded for dep in info.unit.deps]
    jac_deps = providers_of(deps, JacInfo)
    interfaces = depset(order = "postorder", transitive = [dep.interfaces for dep in jac_deps])
    replaced = [info.interface for info in embedded]
    if replaced:
        interfaces = depset([file for file in interfaces.to_list() if file not in replaced], order = "postorder")
    inherited = [codespace for info in embedded for codespace in info.unit.codespaces]
    own_roots = _import_roots(ctx) + [root for info in embedded for root in info.unit.own_roots]
    return struct(
        codespaces = [space for space in CODESPACES if space in _codespaces(ctx, kind, sources) + inherited + codespaces],
        deps = deps,
        direct_interfaces = [dep.interface for dep in jac_deps if dep.interface not in replaced],
        embedded = embedded,
        flags = flags,
        folder = "",
        foreign = [file for file in files if file.extension != "jac"],
        interfaces = interfaces,
        jac_deps = jac_deps,
        kind = kind,
        label = ctx.label,
        main = main,
        main_roots = holders[0].own_roots if holders else own_roots,
        mods = depset(providers_of(deps, JacModInfo), transitive = [dep.mods for dep in jac_deps]),
        own_roots = own_roots,
        roots = depset(own_roots, transitive = [dep.roots for dep in jac_deps]),
        sources = sources,
        stems = module_stems(sources),
        tests = tests,
    )

def named_path(file):
    """Spells a file as `LOGICAL_PATH:PATH`; no label holds a colon."""
    return logical_path(file) + ":" + file.path

def _python_module(file):
    return logical_path(file) if file.extension == "py" else None

def _descriptor_path(mod):
    return mod.descriptor.path

def unit_args(ctx, unit):
    """Returns the arguments that describe a unit to an action.

    Args:
      ctx: the rule's context.
      unit: from new_unit.

    Returns:
      An `Args`; the action's inputs are unit_inputs.
    """
    args = action_args(ctx)
    args.add(unit.label, format = "--label=%s")
    args.add(unit.kind, format = "--default=%s")
    args.add_all(unit.codespaces, format_each = "--codespace=%s")
    args.add_all(unit.sources, format_each = "--src=%s", map_each = named_path)
    args.add_all(unit.own_roots, format_each = "--own-root=%s")
    args.add_all(unit.roots, format_each = "--root=%s")
    args.add_all(unit.interfaces, format_each = "--interface=%s")
    args.add_all(unit.direct_interfaces, format_each = "--direct=%s")
    for files in [unit.foreign] + [dep.foreign for dep in unit.jac_deps]:
        args.add_all(files, format_each = "--foreign=%s", map_each = logical_path, expand_directories = False)
    for dep in unit.deps:
        if JacInfo not in dep:
            args.add_all(dep[DefaultInfo].files, format_each = "--foreign=%s", map_each = _python_module, expand_directories = False)
    args.add_all(unit.mods, format_each = "--mod=%s", map_each = _descriptor_path)
    args.add_all(unit.flags)
    if unit.tests:
        args.add("--tests")
    return args

def unit_inputs(unit):
    """Returns what a compile action reads: no dependency's source is among it."""
    mods = [file for mod in unit.mods.to_list() for file in (mod.descriptor, mod.wasm)]
    return depset(unit.sources + mods, transitive = [unit.interfaces])
