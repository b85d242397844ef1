"""Operators, containers, calls and contexts that objects define."""

obj Vec {
    has x: int,
        y: int;

    def __add__(other: Vec) -> Vec { return Vec(self.x + other.x, self.y + other.y); }
    def __mul__(k: int) -> Vec { return Vec(self.x * k, self.y * k); }
    def __rmul__(k: int) -> Vec { return self * k; }
    def __neg__ -> Vec { return self * -1; }
    def __eq__(other: any) -> bool { return isinstance(other, Vec) and self.x == other.x and self.y == other.y; }
    def __hash__ -> int { return self.x * 31 + self.y; }
    def __lt__(other: Vec) -> bool { return (self.x, self.y) < (other.x, other.y); }
    def __bool__ -> bool { return self.x != 0 or self.y != 0; }
    def __format__(spec: str) -> str { return f"<{self.x:{spec}}|{self.y:{spec}}>"; }
}

obj Grid {
    has cells: dict[tuple[int, int], str] = {};

    def __getitem__(at: tuple[int, int]) -> str { return self.cells.get(at, "."); }
    def __setitem__(at: tuple[int, int], mark: str) -> None { self.cells[at] = mark; }
    def __delitem__(at: tuple[int, int]) -> None { del self.cells[at]; }
    def __contains__(mark: str) -> bool { return mark in self.cells.values(); }
    def __len__ -> int { return len(self.cells); }
    def __call__(row: int) -> str { return "".join(self[row, c] for c in range(3)); }
}

obj Tally {
    has count: int = 0;

    def __iadd__(n: int) -> Tally {
        self.count += n;
        return self;
    }
}

obj Guard {
    has name: str,
        swallow: bool = False;

    def __enter__ -> str {
        print("enter", self.name);
        return self.name.upper();
    }

    def __exit__(kind: any, error: any, trace: any) -> bool {
        print("exit", self.name, kind is None, error);
        return self.swallow;
    }
}

def guarded -> int {
    with Guard("a") as first, Guard("b") {
        return len(first);
    }
    return -1;
}

with entry {
    v = Vec(1, 2);
    w = v;
    w += Vec(10, 10);
    print(v, w, 3 * v, -v, v == Vec(1, 2), v != w, v > w, bool(Vec(0, 0)), f"{v:02}");
    print(sorted([w, v, -v]), max(v, w), Vec(1, 2) in [w, v], len({v, Vec(1, 2), w}), sum([v, w], Vec(0, 0)));
    grid = Grid();
    print(not grid);
    grid[0, 1] = "x";
    grid[0, 2] += "o";
    print(grid(0), len(grid), "x" in grid, "y" not in grid);
    del grid[0, 1];
    print(grid(0));
    tally = Tally();
    same = tally;
    tally += 4;
    print(same.count, guarded());
    with Guard("outer", True) {
        with Guard("inner") {
            raise ValueError("boom");
        }
    }
    xs = [1];
    alias = xs;
    xs += range(2, 4);
    xs *= 2;
    xs[1:5] = [0];
    del xs[:1];
    print(alias, 2 * "ab", 2 * [0], (1, "a") + (2.5, ), [1] + ["a"], (1, 2, 3)[1:]);
    print(divmod(-7, 2), pow(2, -1), True + True, True & False, -True, 1 == 1.0, [1] == [1.0], "%s-%03d" % ("a", 7));
}
