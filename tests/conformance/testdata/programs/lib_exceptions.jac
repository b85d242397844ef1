"""What exceptions hold, and how they print."""

import sys;

class Refused(ValueError) {}

def show(e: BaseException) -> None {
    print(repr(e), "|", str(e), "|", e.args, isinstance(e, Exception), isinstance(e, LookupError), isinstance(e, ValueError));
}

with entry {
    show(ValueError());
    show(KeyError("k"));
    show(IndexError("a", 2));
    show(Refused("why"));
    show(KeyboardInterrupt());
    show(UnicodeError(1.5));
    e = FileNotFoundError(2, "gone");
    print(e, e.errno, e.strerror, e.filename, OSError("plain").errno);
    try {
        sys.exit(3);
    } except Exception {
        print("SystemExit is not an Exception");
    } except SystemExit as stop {
        print("exit", stop.code);
    }
    sys.exit();
    print("not reached");
}
