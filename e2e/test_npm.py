"""Fetching wheels and npm packages from a registry on loopback, and bundling what neighbours install."""

import base64
import json
import os
import shutil
import sys
import threading
import unittest

from harness import REPO, SCRATCH, Workspace, release_override, run, write
from registry import Registry, integrity, pack, package_files

HOME = SCRATCH / "npm-settings"
NO_TOOLS = HOME / "bin"  # a pip and an npm that fail, and leave a mark
LOCKS = ["odd", "second", "peer", "local", "private", "git", "tampered", "cached", "unhashed"]


def basic(credentials):
    return "Basic " + base64.b64encode(credentials.encode()).decode()


def setUpModule():
    global registry, workspace
    registry = Registry()
    unittest.addModuleCleanup(registry.close)
    workspace = Workspace("npm", release_override())
    unittest.addModuleCleanup(workspace.close)
    with (workspace.root / "MODULE.bazel").open("a") as module:
        module.write('use_repo(jac, "jac_wheels")\n')
        for name in LOCKS:
            module.write(
                f'jac.npm(name = "{name}", lock = "//{name}:package-lock.json")\nuse_repo(jac, "{name}")\n'
            )
    script = f"#!/bin/sh\ntouch {HOME}/ran\nexit 1"
    write(NO_TOOLS, dict.fromkeys(["npm", "pip", "pip3"], script))
    write(
        NO_TOOLS,
        {"python3": f'#!/bin/sh\ncase "$*" in *"-m pip"*) exec pip;; esac\nexec {sys.executable} "$@"'},
    )
    for tool in NO_TOOLS.iterdir():
        tool.chmod(0o755)


def lock(name, packages, npmrc=None):
    """Write a project whose dependencies are the top-level packages that are not peers."""
    wanted = {
        key.removeprefix("node_modules/"): "*"
        for key, entry in packages.items()
        if key.startswith("node_modules/")
        and key.count("node_modules") == 1
        and not entry.keys() & {"peer", "optional"}
    }
    files = {
        "BUILD.bazel": "",
        ".npmrc": f"registry={registry.url}/npm" if npmrc is None else npmrc,
        "package.json": json.dumps({"dependencies": wanted}),
        "package-lock.json": json.dumps(
            {"lockfileVersion": 3, "packages": {"": {"dependencies": wanted}, **packages}}
        ),
    }
    write(workspace.root / name, files)


def publish(name, version, *requires, files=None, top="package", below="/npm/"):
    tarball = pack(package_files(name, version, *requires) | (files or {}), top)
    return registry.publish(name, version, tarball, below) | {"dependencies": dict.fromkeys(requires, "*")}


def page(name, imports, deps, more=""):
    """Write a page that prints the default export of each import."""
    lines = [f'import from "{specifier}" {{ default as v{i} }}' for i, specifier in enumerate(imports)]
    lines += ["with entry { print(" + ", ".join(f"v{i}" for i in range(len(imports))) + "); }"]
    lines += ["def:pub app -> JsxElement { return <p/>; }"]
    build = f"""
        load("@jac//rules:defs.bzl", "jac_cl_bundle", "jac_cl_library", "jac_npm_package")
        jac_cl_bundle(name = "page", srcs = ["page.cl.jac"], deps = {deps!r})
        {more}
    """
    write(workspace.root / name, {"BUILD.bazel": build, "page.cl.jac": "\n".join(lines)})


def printed(name, *flags):
    """Build a page and return what it prints before it finds that there is no document to mount in."""
    workspace.bazel("build", f"//{name}:page", *flags)
    [script] = (workspace.root / "bazel-bin" / name / "page").glob("*.js")
    shutil.copyfile(script, SCRATCH / "page.mjs")
    load = "import('./page.mjs').catch(e => { if (!/document/.test(e.message)) throw e; })"
    return run("node", "-e", load).strip()


def fetch(*repositories, cache, flags=(), status=0, **env):
    """Fetch repositories afresh, with a repository cache of the test's own and a user's variables."""
    registry.requests.clear()
    env = {"PIP_CONFIG_FILE": os.devnull, "PIP_FIND_LINKS": "", "PIP_EXTRA_INDEX_URL": ""} | env
    env = {f"NPM_CONFIG_{whose}CONFIG": HOME / whose for whose in ["USER", "GLOBAL"]} | env
    return workspace.bazel(
        "fetch",
        "--force",
        *(f"--repo=@{name}" for name in repositories),
        f"--repository_cache={HOME / cache}",
        *(f"--repo_env={name}={value}" for name, value in env.items()),
        *flags,
        status=status,
    )


# Nothing that would have pip or npm try after Bazel.
PLAIN_TLS = dict.fromkeys(
    ["PIP_CERT", "CURL_CA_BUNDLE", "REQUESTS_CA_BUNDLE", "SSL_CERT_FILE", "NODE_EXTRA_CA_CERTS"], ""
)


class NeighboursTest(unittest.TestCase):
    def test_odd_packages_in_a_production_shell(self):
        odd_files = dict.fromkeys(["BUILD", "lib/BUILD.bazel", "WORKSPACE", "a:b", "a\\b", "é ü.txt"], "(")
        odd_files |= {
            "index.js": 'module.exports = require("./lib/x y.js");',
            "lib/x y.js": 'module.exports = "odd";',
        }
        inner = {f"node_modules/inner/{name}": text for name, text in package_files("inner", "1.0.0").items()}
        lock(
            "odd",
            {
                "node_modules/odd": publish("odd", "1.0.0", files=odd_files, top="odd-1.0") | {"dev": True},
                "node_modules/alias": publish("@s/real", "2.0.0") | {"name": "@s/real"},
                "node_modules/carrier": publish("carrier", "1.0.0", "inner", files=inner)
                | {"bundleDependencies": ["inner"]},
                "node_modules/carrier/node_modules/inner": {"version": "1.0.0", "inBundle": True},
                "node_modules/native": publish("native", "1.0.0")
                | {"optionalDependencies": {"here": "*", "aix": "*"}},
                "node_modules/here": publish("here", "1.0.0") | {"optional": True, "os": ["!aix"]},
                "node_modules/aix": publish("aix", "1.0.0", "for-aix") | {"optional": True, "os": ["aix"]},
                "node_modules/for-aix": publish("for-aix", "1.0.0") | {"optional": True},
            },
        )
        page(
            "odd_page",
            ["odd", "alias", "carrier", "here"],
            ["@odd//:odd", "@odd//:alias", "@odd//:carrier", "@odd//:native"],
        )
        shell = ["--repo_env=NODE_ENV=production", "--repo_env=npm_config_omit=dev"]
        self.assertEqual(printed("odd_page", *shell), "odd @s/real2.0.0 carrier1.0.0(inner1.0.0) here1.0.0")
        self.assertEqual([path for path, _, _ in registry.requests if "aix" in path], [])

    def test_two_lock_files_and_a_react_that_came_as_a_peer(self):
        react = {"index.js": 'module.exports = {version: "18.0.0"};'}
        icons = {"index.js": 'module.exports = require("react").version + "," + require("dep");'}
        lock(
            "peer",
            {
                "node_modules/icons": publish("icons", "1.0.0", "dep", files=icons)
                | {"peerDependencies": {"react": "*"}},
                "node_modules/dep": publish("dep", "1.0.0"),
                "node_modules/react": publish("react", "18.0.0", files=react) | {"peer": True},
            },
        )
        lock(
            "second",
            {"node_modules/lib": publish("lib", "1.0.0", "dep"), "node_modules/dep": publish("dep", "2.0.0")},
        )
        library = 'jac_cl_library(name = "part", srcs = ["part.js"], deps = ["@peer"])'
        page("two", ["icons", "lib", "dep", "./part.js"], ["@peer//:icons", "@second", ":part"], library)
        write(workspace.root / "two", {"part.js": 'export { default } from "dep";'})
        default = json.loads((REPO / "toolchains/npm/package.json").read_text())["dependencies"]["react"]
        self.assertEqual(printed("two"), f"{default},dep1.0.0 lib1.0.0(dep2.0.0) dep2.0.0 dep1.0.0")

        page("lone", ["icons"], ["@peer//:icons", "@peer//:react"])
        self.assertIn(
            f"react is 18.0.0, but react-dom is {default}", workspace.bazel("build", "//lone:page", status=1)
        )

    def test_workspaces_and_file_dependencies_as_npm_locks_them(self):
        root = workspace.root / "local"
        for version in ["1.0.0", "2.0.0"]:
            write(root, {"BUILD.bazel": ""})
            (root / f"dep-{version}.tgz").write_bytes(pack(package_files("dep", version)))

        def folder(path, name, needs):
            files = package_files(name, "0.0.0", *needs)
            files["package.json"] = json.dumps({"name": name, "version": "0.0.0", "dependencies": needs})
            write(root / path, files | {"BUILD.bazel": ""})

        folder("packages/ui", "ui", {"dep": "file:../../dep-2.0.0.tgz", "tokens": "*"})
        folder("packages/tokens", "tokens", {"dep": "file:../../dep-1.0.0.tgz"})
        folder("../beside", "beside", {})
        wanted = {"dep": "file:dep-1.0.0.tgz", "beside": "file:../beside"}
        write(root, {"package.json": json.dumps({"workspaces": ["packages/*"], "dependencies": wanted})})
        run("npm", "install", "--package-lock-only", "--offline", "--no-audit", cwd=root)
        page("local_page", ["ui", "dep", "beside"], ["@local//:ui", "@local//:dep", "@local//:beside"])
        self.assertEqual(
            printed("local_page"), "ui0.0.0(dep2.0.0)(tokens0.0.0(dep1.0.0)) dep1.0.0 beside0.0.0"
        )

        write(root, {"packages/tokens/index.js": 'module.exports = "edited";'})
        (root / "dep-1.0.0.tgz").write_bytes(pack(package_files("dep", "1.0.1")))
        self.assertEqual(printed("local_page"), "ui0.0.0(dep2.0.0)(edited) dep1.0.1 beside0.0.0")
        write(
            root,
            {
                "../beside/index.js": 'module.exports = require("./new/file");',
                "../beside/new/file.js": 'module.exports = "new";',
            },
        )
        self.assertEqual(printed("local_page"), "ui0.0.0(dep2.0.0)(edited) dep1.0.1 new")

    def test_a_vendored_pnpm_store(self):
        root = workspace.root / "pnpm/node_modules"
        for name, version, *requires in [("a", "1", "b"), ("b", "1", "c"), ("c", "1"), ("c", "2")]:
            write(
                root / f".pnpm/{name}@{version}/node_modules/{name}", package_files(name, version, *requires)
            )
        for link, entry in {
            "a": "a@1",
            "c": "c@2",
            ".pnpm/a@1/node_modules/b": "b@1",
            ".pnpm/b@1/node_modules/c": "c@1",
        }.items():
            home = root / ".pnpm" / entry / "node_modules" / entry[0]
            (root / link).symlink_to(os.path.relpath(home, (root / link).parent))
        page(
            "pnpm",
            ["a", "c"],
            [":store"],
            'jac_npm_package(name = "store", srcs = glob(["node_modules/**"]))',
        )
        self.assertEqual(printed("pnpm"), "a1(b1(c1)) c2")

    def test_a_git_dependency_comes_through_npm(self):
        source = HOME / "from-git"
        write(source, package_files("from-git", "1.0.0"))
        git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.com"]
        for command in [["init"], ["add", "."], ["commit", "--message=Everything"]]:
            run(*git, *command)
        resolved = f"git+{source.as_uri()}#{run(*git, 'rev-parse', 'HEAD').strip()}"
        lock("git", {"node_modules/from-git": {"version": "1.0.0", "resolved": resolved}})
        page("git_page", ["from-git"], ["@git"])
        self.assertEqual(printed("git_page", "--repo_env=NODE_ENV=production"), "from-git1.0.0")

    def test_a_package_without_a_hash_comes_from_its_own_address(self):
        publish("twin", "1.0.0", files={"index.js": 'module.exports = "public";'})
        publish("twin", "1.0.0", below="/private/")
        lock(
            "unhashed",
            {
                "node_modules/twin": {
                    "version": "1.0.0",
                    "resolved": f"{registry.url}/private/twin/-/twin-1.0.0.tgz",
                }
            },
        )
        page("unhashed_page", ["twin"], ["@unhashed"])
        self.assertEqual(printed("unhashed_page"), "twin1.0.0")

    def test_a_dependency_of_no_known_language_is_refused(self):
        page("unknown", ["a"], [":notes"], 'filegroup(name = "notes", srcs = ["notes.txt"])')
        self.assertIn("which is not a Jac, Python, C,", workspace.bazel("build", "//unknown:page", status=1))


class DownloaderTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        pins = REPO / "toolchains/wheels/requirements.txt"
        download = ["download", "--quiet", "--no-deps", "--only-binary=:all:", "--platform=any", "-r", pins]
        run(
            sys.executable,
            "-m",
            "pip",
            *download,
            "--dest",
            HOME / "distdir",
            env={"PIP_REQUIRE_VIRTUALENV": "0"},
        )
        cls.wheels = sorted(wheel.name for wheel in (HOME / "distdir").iterdir())
        for name in cls.wheels:
            registry.files[f"/pip/files/{name}"] = (HOME / "distdir" / name).read_bytes()
            links = f'<a href="../../files/other-1.whl">other</a><a href="../../files/{name}#egg">{name}</a>'
            registry.files[f"/pip/simple/{name.split('-')[0]}/"] = links.encode()
        cls.tarball = "/npm/@s/cached/-/cached-1.0.0.tgz"
        lock("cached", {"node_modules/@s/cached": publish("@s/cached", "1.0.0")}, npmrc="")
        (HOME / "distdir/s-cached-1.0.0.tgz").write_bytes(registry.files[cls.tarball])

    def downloaded(self):
        """Return the paths that Bazel itself asked for."""
        return sorted(path for path, agent, _ in registry.requests if agent.lower().startswith("bazel"))

    def test_the_cache_and_the_distdir_need_no_tool_and_no_registry(self):
        write(HOME, {"pip.conf": f"[global]\nindex_url =\n  http://me:p%40ss@{registry.host}/pip/simple"})
        registry.secrets["/pip/"] = basic("me:p@ss")
        self.addCleanup(registry.secrets.clear)
        tools = {"PATH": f"{NO_TOOLS}:{os.environ['PATH']}"}
        settings = {"PIP_CONFIG_FILE": HOME / "pip.conf", "NPM_CONFIG_REGISTRY": registry.url + "/npm/"}
        output = fetch("jac_wheels", "cached", cache="warm", PIP_REQUIRE_VIRTUALENV="1", **tools, **settings)
        self.assertEqual(self.downloaded(), [self.tarball, *(f"/pip/files/{name}" for name in self.wheels)])
        self.assertNotRegex(output, "p(@|%40)ss")

        for cache, flags in [("warm", []), ("cold", [f"--distdir={HOME / 'distdir'}"])]:
            fetch("jac_wheels", "cached", cache=cache, flags=flags, **tools)
            self.assertEqual(registry.requests, [])
        vendor = ["--repo=@jac_wheels", "--repo=@cached", f"--vendor_dir={HOME / 'vendor'}"]
        workspace.bazel(
            "vendor", *vendor, f"--repository_cache={HOME / 'warm'}", f"--repo_env=PATH={tools['PATH']}"
        )
        self.assertTrue(list((HOME / "vendor").glob("*cached/tarballs/*/*.tgz")))
        self.assertTrue(list((HOME / "vendor").glob("*jac_wheels/site-packages/uvicorn")))
        self.assertFalse((HOME / "ran").exists())

    def test_the_module_names_the_registries_and_bazel_rewrites_their_urls(self):
        module = workspace.root / "MODULE.bazel"
        self.addCleanup(module.write_text, module.read_text())
        call = f'jac.registries(pip = "{registry.url}/pip/simple", npm = "{registry.url}/moved")\n'
        module.write_text(module.read_text() + call)
        write(HOME, {"rewrite.cfg": f"rewrite {registry.host}/moved/(.*) {registry.host}/npm/$1"})
        flags = [f"--experimental_downloader_config={HOME / 'rewrite.cfg'}"]
        ignored = {
            "PIP_INDEX_URL": registry.url + "/ignored",
            "npm_config_registry": registry.url + "/ignored",
        }
        fetch("jac_wheels", "cached", cache="named", flags=flags, **ignored)
        self.assertEqual(self.downloaded(), [self.tarball, *(f"/pip/files/{name}" for name in self.wheels)])

    def test_scopes_credentials_and_resolved_urls_in_parallel(self):
        other = Registry()
        self.addCleanup(other.close)
        other.files["/any.tgz"] = tarball = pack(package_files("far", "1.0.0"))
        moved = publish("moved", "1.0.0", below="/blobs/")
        dist = {"dist": {"tarball": registry.url + "/blobs/moved/-/moved-1.0.0.tgz"}}
        registry.files["/npm/moved"] = json.dumps({"versions": {"1.0.0": dist}}).encode()
        packages = {
            "node_modules/@corp/a": publish("@corp/a", "1.0.0", below="/corp/"),
            "node_modules/b": publish("b", "1.0.0") | {"resolved": other.url + "/b/-/b-1.0.0.tgz"},
            "node_modules/far": {
                "version": "1.0.0",
                "resolved": other.url + "/any.tgz",
                "integrity": integrity(tarball),
            },
            "node_modules/moved": moved,
        }
        lock(
            "private",
            packages,
            f"@corp:registry={registry.url}/corp/\n//{registry.host}/corp/:_authToken=${{TOKEN}}",
        )
        login = f"//{registry.host}/npm/:"
        write(
            HOME,
            {"npmrc": f'registry = "{registry.url}/npm"\n{login}username=me\n{login}_password="cGFzcw=="'},
        )
        registry.secrets |= {"/corp/": "Bearer token", "/npm/": basic("me:pass")}
        self.addCleanup(registry.secrets.clear)
        both = ["/corp/@corp/a/-/a-1.0.0.tgz", "/npm/b/-/b-1.0.0.tgz"]
        registry.together |= dict.fromkeys(both, threading.Barrier(2, timeout=15))
        fetch("private", cache="private", TOKEN="token", NPM_CONFIG_USERCONFIG=HOME / "npmrc", **PLAIN_TLS)
        self.assertLessEqual({*both, "/blobs/moved/-/moved-1.0.0.tgz"}, set(self.downloaded()))
        self.assertEqual(
            [(path, authorization) for path, _, authorization in other.requests], [("/any.tgz", None)]
        )

    def test_pip_and_npm_try_only_with_settings_that_bazel_lacks(self):
        registry.refuses_bazel = True
        self.addCleanup(setattr, registry, "refuses_bazel", False)
        dist = {"tarball": registry.url + self.tarball}
        versions = {"1.0.0": {"name": "@s/cached", "version": "1.0.0", "dist": dist}}
        registry.files["/npm/@s%2fcached"] = json.dumps({"name": "@s/cached", "versions": versions}).encode()
        settings = PLAIN_TLS | {
            "PIP_INDEX_URL": registry.url + "/pip/simple",
            "PIP_NO_CACHE_DIR": "1",
            "PIP_REQUIRE_VIRTUALENV": "1",
            "npm_config_cache": HOME / "npm-cache",
            "npm_config_registry": registry.url + "/npm",
        }
        lacked = {"PIP_TRUSTED_HOST": "127.0.0.1", "npm_config_strict_ssl": "false"}
        for more in [{}, lacked | {"JAC_BAZEL_DOWNLOADS_ONLY": "1"}]:
            for name, missing in [("jac_wheels", self.wheels[0]), ("cached", "@s/cached@1.0.0")]:
                output = fetch(name, cache="fallback", status=8, **settings, **more)
                self.assertIn("Error in fail: could not download " + missing, output)

        output = fetch("jac_wheels", "cached", cache="fallback", **settings, **lacked)
        self.assertIn("Trying pip, whose settings Bazel does not share: trusted-host", output)
        self.assertIn("Trying npm, whose settings Bazel does not share: strict-ssl", output)

    def test_a_tarball_with_another_hash_is_refused(self):
        lock("tampered", {"node_modules/a": publish("a", "1.0.0") | {"integrity": integrity(b"")}})
        output = fetch("tampered", cache="tampered", status=8, **PLAIN_TLS)
        self.assertIn("Checksum was", output)
        self.assertIn("could not download a@1.0.0", output)
