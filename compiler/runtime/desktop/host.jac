"""The program of a desktop app: a window on a server that runs in the same process.

It is the same for every app, and finds the app in the folder `files` beside it.
"""

import os;
import sys;
import from cpython { start_python }
import from loading { Failure }
import from webview { Desktop, Window, open_desktop }

import from c {
    def realpath(path: str, buffer: c_void) -> str | None;
    def isatty(descriptor: i32) -> i32;
}

def run(desktop: Desktop, files: str) {
    if not os.path.isfile(f"{files}/start.py") {
        raise Failure(f"{files} is missing or incomplete. Copy the program's whole folder, and not the program alone.");
    }
    python = start_python(f"{files}/probe.py", ["-B", "-P", f"{files}/start.py"]);
    python.execute("import runpy, sys; app = runpy.run_path(sys.argv[0])['app']");
    problem = python.evaluate("app.start()");
    if problem {
        raise Failure(problem);
    }
    window = Window(
        url=python.evaluate("app.url"),
        title=python.evaluate("app.config.title"),
        width=int(python.evaluate("app.config.width")),
        height=int(python.evaluate("app.config.height")),
        storage=python.evaluate("app.data / 'webview'"),
        cache=python.evaluate("app.cache")
    );
    python.release_lock();
    desktop.show(window);
    python.take_lock();
    python.execute("app.stop()");
    python.stop();
}

def main -> int {
    program = realpath("/proc/self/exe", 0) or os.path.abspath(sys.argv[0]);
    name = os.path.basename(program);
    desktop: Desktop | None = None;
    try {
        desktop = open_desktop(name);
        run(desktop, os.path.dirname(program) + "/files");
    } except Failure as failure {
        print(f"{name}: {failure}", file=sys.stderr);
        # Someone who clicked an icon sees no terminal.
        if desktop is not None and not isatty(2) {
            desktop.alert(f"{name} cannot start", str(failure));
        }
        return 1;
    }
    return 0;
}

with entry {
    sys.exit(main());
}
