"""Less common operations on lists, dicts, sets, tuples and ranges, and their errors."""

obj Key {
    has n: int;

    def __eq__(other: any) -> bool {
        return isinstance(other, Key) and other.n == self.n;
    }

    def __hash__ -> int {
        return self.n % 3;
    }

    def __lt__(other: Key) -> bool {
        return self.n < other.n;
    }
}

def fails(action: Callable[[], any]) -> None {
    try {
        print("no error:", action());
    } except Exception as e {
        print(type(e).__name__, e);
    }
}

def grow_while_looping(d: dict[int, int]) -> int {
    for k in d {
        d[k + 100] = 0;
    }
    return 0;
}

with entry {
    words = ["a", "b", "c", "d", "e", "f"];
    words[1:3] = ["x"];
    words[::2] = ["1", "2", "3"];
    words[9:] = words;
    del words[::3];
    del words[-1];
    words *= 2;
    words.extend(words[:1]);
    print(words, words.index("2", 2), words.count("x"));
    print([1, 2] < [1, 2, 0], [[2]] > [[1, 9]], [0.5] * -1, [True, False] + [True]);

    t = tuple([3, 1, 3]);
    print(t + t[:1], t * 2, t[::-1], t.index(1), t.count(3), t < (3, 2), tuple("a"), t[5:]);

    d = {i: i * i for i in range(40)};
    for i in range(0, 40, 2) {
        del d[i];
    }
    for i in range(100, 130) {
        d[i] = d.pop(next(iter(d)));
    }
    print(len(d), list(d)[:3], d.popitem(), d.popitem(), {1: 2} | {1: 3, 0: 0}, dict.fromkeys("ab", 0), dict([(1, "x")]));
    grid = {(x, y): x * y for x in range(3) for y in range(3)};
    print(grid[(2, 2)], (1, 3) in grid, grid.get((0, 5), -1));
    named = {Key(n): str(n) for n in range(10)};
    print(named[Key(7)], Key(12) in named, sorted([Key(3), Key(1), Key(2)]), [Key(4)] == [Key(4)]);

    s = {1, 2, 3};
    s |= {4};
    s -= {1};
    s ^= {4, 5};
    s &= {2, 3, 5, 9};
    s.update([7], );
    print(sorted(s), sorted(s.union([0])), sorted(s.intersection([2, 9])), s.issuperset([2]), s.isdisjoint([8]), s > {2});
    frozen = frozenset([1, 2]);
    print(frozen == frozenset([2, 1]), {frozen: "x"}[frozenset([2, 1])], sorted(frozen | frozenset([0])), frozenset([5]));

    r = range(10, 0, -3);
    print(r, len(r), r[-1], r[1:], 7 in r, 8 in r, r.index(4), r.step, list(r), r == range(10, -1, -3), bool(range(0)));

    empty: list[int] = [];
    fails(lambda : empty.pop());
    fails(lambda : words.pop(99));
    fails(lambda : words.index("?"));
    fails(lambda : words.remove("?"));
    fails(lambda : t.index(9));
    fails(lambda : t[3]);
    fails(lambda : grid[(5, 5)]);
    fails(lambda : {"a": 1}.pop("b"));
    fails(lambda : s.remove(0));
    fails(lambda : r[4]);
    fails(lambda : range(1, 2, len(empty)));
    fails(lambda : grow_while_looping(d));
}
