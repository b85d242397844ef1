"""Sorting `deps` by language, so that no provider holds a whole target."""

load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")
load("@rules_python//python:py_info.bzl", "PyInfo")
load("//rules:providers.bzl", "JacDepsInfo", "JacInfo", "JacModInfo", "JacNpmInfo")
load(":cc_driver.bzl", "CcDriverInfo")
load(":js.bzl", "js_files_of", "npm_info_of")

# What a target in `deps` may give. The attribute cannot insist on them, since it cannot name JsInfo.
_DEP_PROVIDERS = [JacInfo, PyInfo, CcInfo, JacNpmInfo, JacModInfo]

JacPythonInfo = provider(
    doc = "A library's Python without its bridge libraries, for Jac dependents, which link native code statically.",
    fields = {"py_info": "PyInfo.", "runfiles": "runfiles."},
)

def runfiles_of(dep):
    """Returns the runfiles that a target in `deps` gives to a Jac target."""
    return dep[JacPythonInfo].runfiles if JacPythonInfo in dep else dep[DefaultInfo].default_runfiles

def _files(target):
    """A precompiled py_library may have no module among its outputs."""
    sources = getattr(target[PyInfo], "direct_original_sources", None) if PyInfo in target else None
    return depset(transitive = [target[DefaultInfo].files, sources]) if sources else target[DefaultInfo].files

def providers_of(targets, provider):
    """Returns the provider of each target that has it."""
    return [target[provider] for target in targets if provider in target]

def collect_deps(targets, inherited = []):
    """Sorts direct dependencies by language.

    Args:
      targets: a list of Target.
      inherited: more dependencies, as a list of JacDepsInfo.

    Returns:
      A JacDepsInfo.
    """
    foreign = [target for target in targets if JacInfo not in target]
    others = [target for target in targets if not any([provider in target for provider in _DEP_PROVIDERS])]
    for target in others:
        if not js_files_of(target):
            fail("deps holds {}, which is not a Jac, Python, C, JavaScript or npm target, or a mod".format(target.label))
    fields = dict(
        cc = providers_of(foreign, CcInfo),
        cc_drivers = providers_of(foreign, CcDriverInfo),
        files = [_files(target) for target in foreign],
        jac = providers_of(targets, JacInfo),
        js = [js_files_of(target) for target in others],
        mods = providers_of(targets, JacModInfo),
        npm = providers_of(targets, JacNpmInfo) + [npm_info_of(target) for target in others],
        python = [target[JacPythonInfo].py_info if JacPythonInfo in target else target[PyInfo] for target in targets if PyInfo in target],
    )
    return JacDepsInfo(**{
        name: own + [item for deps in inherited for item in getattr(deps, name)]
        for name, own in fields.items()
    })
