"""Times a scalar call from server to native code beside the same call through ctypes."""
import ctypes;
import sys;
import timeit;

na def:pub add(a: int, b: int) -> int {
    return a + b;
}

def nanoseconds(function: any) -> float {
    rounds = 200000;
    timer = timeit.Timer("f(20, 22)", globals={"f": function});
    return min(timer.repeat(5, rounds)) / rounds * 1e9;
}

with entry {
    peer = ctypes.CDLL(sys.argv[1]).add;
    peer.argtypes = [ctypes.c_int64, ctypes.c_int64];
    peer.restype = ctypes.c_int64;
    assert add(20, 22) == peer(20, 22) == 42;
    (ours, theirs) = (nanoseconds(add), nanoseconds(peer));
    print(f"Jac {ours:.0f} ns, ctypes {theirs:.0f} ns a call: {ours / theirs:.2f}x");
    sys.exit(ours > theirs / 2);
}
