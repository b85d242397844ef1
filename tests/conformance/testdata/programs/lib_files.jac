# backends: sv na
"""Files, and the modules os, sys and time."""

import os;
import sys;
import time;

def fails(action: Callable[[], any]) -> None {
    try {
        print("no error:", action());
    } except Exception as e {
        print(type(e).__name__, e);
    }
}

def text_files(path: str) -> None {
    with open(path, "w") as out {
        print(out.write("añb\r\n"), out.name, out.mode, out.closed);
        out.writelines(["two\n", "three"]);
        print("!", 4, file=out);
        fails(lambda : out.read());
    }
    fails(lambda : out.write("late"));
    with open(path, "a", encoding="utf-8") as out {
        out.write("end");
    }
    with open(path) as f {
        print([f.read(2), f.readline()], f.readlines(), [f.read()]);
        f.seek(0);
        print([line.rstrip() for line in f]);
    }
    print(repr(open(path, newline="").readline()), os.path.getsize(path));
}

def binary_files(path: str) -> None {
    with open(path, "w+b") as f {
        f.write(b"\x00\xff\nabc");
        f.seek(-2, 2);
        print(f.tell(), f.read(1));
        f.write(b"Z");
        f.seek(0);
        print(f.readlines());
    }
    fails(lambda : open(path).read());
    fails(lambda : open(path, "x"));
}

with entry {
    os.makedirs("files/inner");
    text_files(os.path.join("files", "a.txt"));
    binary_files("files/b.bin");
    os.rename("files/b.bin", "files/inner/c.bin");
    print(sorted(os.listdir("files")), os.path.isdir("files"), os.path.isfile("files"), os.path.exists("files/inner/c.bin"));
    fails(lambda : open("files/none"));
    fails(lambda : open("files"));
    fails(lambda : os.mkdir("files"));
    fails(lambda : os.rmdir("files"));
    fails(lambda : os.rename("files/none", "files/other"));
    os.chdir("files");
    print(os.path.basename(os.getcwd()), os.path.abspath("inner/..") == os.getcwd());
    os.remove("a.txt");
    os.unlink("inner/c.bin");
    os.rmdir("inner");
    os.chdir("..");
    os.rmdir("files");

    print(os.path.split("/a//b.tar.gz"), os.path.splitext("a/b.tar.gz"), os.path.normpath("a/./b/../../../c/"), os.path.dirname("/a"));
    os.environ["JAC_SAMPLE"] = "set";
    print(os.getenv("JAC_SAMPLE"), os.getenv("JAC_UNSET"), os.getenv("JAC_UNSET", "fallback"), os.system("test $JAC_SAMPLE = set"));
    sys.stdout.write("written\n");
    print(len(sys.argv), sys.platform, sys.byteorder, sys.maxsize, os.sep, os.getpid() > 0);
    before = time.monotonic();
    time.sleep(0.01);
    print(time.monotonic() - before >= 0.01, time.time() > 1e9, time.perf_counter_ns() > 0);
}
