"""The bundle action."""

load("//rules/private:client_bridge.bzl", "client_bridge")
load("//rules/private:js.bzl", "package_folder", "split_at_node_modules")
load("//rules/private:names.bzl", "module_name", "module_stem", "work_path")
load("//rules/private:unit.bzl", "named_path")
load("//toolchains:jacc.bzl", "action_args", "add_folder", "run_jacc")

def _node_modules(file):
    return split_at_node_modules(file.path)[0]

def _npm_deps(target):
    return json.encode({
        "importers": [file.path for file in target.importers],
        "packages": [package_folder(file.path) for file in target.packages],
    })

def _run_bundle(ctx, info, bridge, react, args, out, more_inputs = []):
    args.add_all(bridge.wasm, format_each = "--wasm=%s")
    javascript = depset(order = "postorder", transitive = [info.javascript, bridge.javascript])
    args.add_all(javascript, format_each = "--input=%s", expand_directories = False)
    args.add_all(info.assets, format_each = "--src=%s", map_each = named_path)
    for files in [info.npm, react]:
        args.add_all(files, format_each = "--node-modules=%s", map_each = _node_modules, uniquify = True)
    args.add_all(info.npm_deps, format_each = "--npm-deps=%s", map_each = _npm_deps)
    inputs = depset(bridge.wasm + more_inputs, transitive = [javascript, info.assets, info.npm, react])
    run_jacc(ctx, "bundle", args, inputs = inputs, outputs = [out], doing = "Bundling")

def emit_bundle(ctx, target, react, name, optional = False):
    """Bundles client code for browsers.

    Args:
      ctx: the rule's context.
      target: a CompiledInfo.
      react: depset of the default npm packages, which the target's own take the place of.
      name: of the folder.
      optional: whether a main module without an `app` gives an empty folder instead of an error.

    Returns:
      The folder.
    """
    out = ctx.actions.declare_directory(name)
    args = add_folder(action_args(ctx), "--out", out)
    args.add(module_name(module_stem(target.unit.main), target.unit.main_roots), format = "--main=%s")
    args.add(ctx.attr.title or ctx.label.name, format = "--name=%s")
    if optional:
        args.add("--kind=optional")
    _run_bundle(ctx, target.info, client_bridge(ctx, target), react, args, out)
    return out

def emit_test_bundle(ctx, target, react, plan):
    """Bundles a target's client tests for Node.

    Args:
      ctx: the rule's context.
      target: a CompiledInfo.
      react: as for emit_bundle.
      plan: from emit_test_plan.

    Returns:
      One script, which is empty if there are no client tests.
    """
    out = ctx.actions.declare_file(work_path(ctx, "client_tests.mjs"))
    args = action_args(ctx).add(out, format = "--out=%s").add(plan, format = "--test-plan=%s")
    if ctx.configuration.coverage_enabled:
        args.add("--coverage")
    _run_bundle(ctx, target.info, client_bridge(ctx, target, plan), react, args, out, [plan])
    return out
