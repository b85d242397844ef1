import sys;

def unused(n: int) -> list[int] { return [n]; }

with entry {
    print(sorted(name for name in sys.modules if name.startswith(("jacrt", "typing", "dataclasses"))));
}

test "is not loaded" {
    root ++> root;
}
