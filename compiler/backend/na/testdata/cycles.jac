"""Drops three million cycles of each kind, and prints its peak memory in kB."""

obj Peer {
    has other: Peer | None = None,
        friends: list[Peer] = [];
}

node Town {}

def self_aware() -> int {
    def depth(n: int) -> int {
        return 0 if n == 0 else 1 + depth(n - 1);
    }
    return depth(1);
}

with entry {
    for i in range(3000000) {
        a = Peer();
        a.other = Peer(friends=[a]);
        town = Town();
        town ++> Town() ++> town;
        self_aware();
    }
    with open("/proc/self/status") as status {
        print([line.split()[1] for line in status if line.startswith("VmHWM")][0]);
    }
}
