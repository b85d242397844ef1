"""The compile action of the server codespace."""

load("//rules/private:names.bzl", "python_stem", "work_path")
load("//rules/private:unit.bzl", "unit_args", "unit_inputs")
load("//toolchains:jacc.bzl", "run_jacc")

def _place(ctx, source, stem, in_place):
    """Returns where to declare a module's outputs. Only its own package can put them at their import path."""
    prefix = ctx.label.package + "/" if ctx.label.package else ""
    if in_place and source.owner.same_package_label(ctx.label.name) == ctx.label and stem.startswith(prefix):
        return stem.removeprefix(prefix)
    return work_path(ctx, "sv/" + stem)

def emit_python(ctx, unit, in_place):
    """Compiles a unit to Python modules, their stubs and, for a test, their test files.

    Args:
      ctx: the rule's context.
      unit: a UnitInfo.
      in_place: whether `util.jac` gives `util.py` in the package's output folder, as a library's does.
        Programs and tests keep theirs apart, so that they can share sources.

    Returns:
      A dict from logical path to File.
    """
    endings = [".py", ".pyi"] + ([".test.py"] if unit.tests else [])
    modules = {python_stem(stem): source for source, stem in unit.source.stems.items()}
    outputs = {
        stem + ending: ctx.actions.declare_file(_place(ctx, source, stem, in_place) + ending)
        for stem, source in modules.items()
        for ending in endings
    }
    if outputs:
        args = unit_args(ctx, unit)
        for path, file in outputs.items():
            args.add(file, format = "--file=" + path.replace("%", "%%") + ":%s")
        run_jacc(ctx, "python", args, inputs = unit_inputs(unit), outputs = outputs.values(), doing = "Compiling Jac to Python")
    return outputs
