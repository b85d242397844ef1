"""Finds the system's CPython, and runs it in this process."""

import os;
import from loading { Failure, RTLD_GLOBAL, RTLD_LAZY, addresses }

import from c {
    obj Status {
        has kind: i32,
            function: str | None,
            message: str | None,
            exit_code: i32;
    }

    obj Api {
        has default_config: Callable[[int], None] = 0,
            set_arguments: Callable[[int, int, int], Status] = 0,
            initialize: Callable[[int], Status] = 0,
            finalize: Callable[[], i32] = 0,
            release_lock: Callable[[], int] = 0,
            take_lock: Callable[[int], None] = 0,
            module: Callable[[str], int] = 0,
            namespace: Callable[[int], int] = 0,
            run: Callable[[str, i32, int, int, int], int] = 0,
            to_text: Callable[[int], int] = 0,
            utf8: Callable[[int], str | None] = 0,
            print_error: Callable[[], None] = 0;
    }

    def calloc(count: u64, size: u64) -> int;
    def memcpy(target: c_void, source: list[int], size: u64);
    def strdup(text: str) -> int;
    def popen(command: str, mode: str) -> int;
    def fgetc(stream: c_void) -> i32;
    def pclose(stream: c_void) -> i32;
}

# In the order of Api's fields.
glob FUNCTIONS: list[str] = [
    "PyConfig_InitPythonConfig",
    "PyConfig_SetBytesArgv",
    "Py_InitializeFromConfig",
    "Py_FinalizeEx",
    "PyEval_SaveThread",
    "PyEval_RestoreThread",
    "PyImport_AddModule",
    "PyModule_GetDict",
    "PyRun_StringFlags",
    "PyObject_Str",
    "PyUnicode_AsUTF8",
    "PyErr_Print"
];

# A PyConfig's fields differ between versions, so only Python touches them. It has under 500 bytes.
glob CONFIG_BYTES: u64 = 4096;

glob STATEMENTS: i32 = 257,
     EXPRESSION: i32 = 258;

glob CHOICE: str = "JAC_DESKTOP_PYTHON";

obj Python {
    has api: Api,
        thread: int = 0;

    """Starts the interpreter as its program would start with these arguments."""
    def start(arguments: list[str]) {
        config = calloc(1, CONFIG_BYTES);
        self.api.default_config(config);
        argv = calloc(u64(len(arguments)), 8);
        memcpy(argv, [strdup(each) for each in arguments], u64(8 * len(arguments)));
        check(self.api.set_arguments(config, len(arguments), argv));
        check(self.api.initialize(config));
    }

    def execute(code: str) {
        self.run(code, STATEMENTS);
    }

    """Returns `str` of an expression. The few objects that this makes are never released."""
    def evaluate(expression: str) -> str {
        return self.api.utf8(self.api.to_text(self.run(expression, EXPRESSION))) or "";
    }

    def run(code: str, grammar: i32) -> int {
        names = self.api.namespace(self.api.module("__main__"));
        result = self.api.run(code, grammar, names, names, 0);
        if result == 0 {
            self.api.print_error();
            raise Failure("The program's folder is incomplete or damaged. Copy all of it again.");
        }
        return result;
    }

    """Lets Python's threads run until `take_lock`."""
    def release_lock {
        self.thread = self.api.release_lock();
    }

    def take_lock {
        self.api.take_lock(self.thread);
    }

    def stop {
        self.api.finalize();
    }
}

def check(status: Status) {
    if status.kind != 0 {
        raise Failure(f"Python did not start: {status.message}. Unset PYTHONHOME, or set {CHOICE} to another Python.");
    }
}

"""Starts the first Python that can be embedded. `probe` is a script that describes one."""
def start_python(probe: str, arguments: list[str]) -> Python {
    reasons = "";
    for program in candidates() {
        answer = output_of(f"{quoted(program)} -I {quoted(probe)} 2>/dev/null").splitlines();
        try {
            if len(answer) != 2 {
                raise Failure(answer[0] if answer else "it does not run");
            }
            # Extension modules look for Python's functions among the global symbols.
            found = addresses(answer[1], RTLD_LAZY | RTLD_GLOBAL, FUNCTIONS);
        } except Failure as failure {
            reasons += f"\n  {program}: {failure}";
            continue;
        }
        api = Api();
        memcpy(api, found, u64(8 * len(found)));
        python = Python(api);
        # From the program's path come the standard library, a virtual environment and sys.executable.
        python.start([answer[0]] + arguments);
        return python;
    }
    raise Failure(
        "Python 3.11 or later, with its shared library, is missing. Install the packages python3 and libpython3-dev "
        + f"(Debian, Ubuntu) or python3 (Fedora, Arch), or set {CHOICE} to the path of such a Python.{reasons}"
    );
}

def candidates -> list[str] {
    chosen = os.getenv(CHOICE, "");
    if chosen {
        return [chosen];
    }
    folders = [folder for folder in os.getenv("PATH", "/usr/bin").split(":") if os.path.isabs(folder)];
    names = ["python3"] + [f"python3.{minor}" for minor in range(11, 30)];
    return [f"{folder}/{name}" for name in names for folder in folders if os.path.isfile(f"{folder}/{name}")];
}

def quoted(word: str) -> str {
    return "'" + word.replace("'", "'\\''") + "'";
}

def output_of(command: str) -> str {
    stream = popen(command, "r");
    if stream == 0 {
        return "";
    }
    output = bytearray();
    while (byte := fgetc(stream)) >= 0 {
        output.append(byte);
    }
    pclose(stream);
    return output.decode("utf-8", "replace");
}
