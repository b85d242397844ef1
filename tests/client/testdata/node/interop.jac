"""Values cross to and from JavaScript as they are."""

import from "./helper.js" { describe, fail, kinds, later, make_pair, grow }
import from .library { Counter, Shown, total, STEP }
import library;
import from "node:path" { basename }
import math;

obj Point {
    has x: float,
        tags: set[str] = set();
}

async def main {
    print(await later(2.5), await Promise.all([later(n) for n in range(3)]));
    try {
        await later(None).then(lambda { fail(new(RangeError, "too far")); });
    } except Exception as e {
        print("caught", e, e.name);
    }
}

with entry {
    for value in [1, 1.0, "a", [1], (1, 2), {"k": None}, Point(1.0)] {
        print(describe(value));
    }
    print(JSON.stringify({"p": Point(1.0, {"t"}), "ids": {2: "b", 1: "a"}}), basename("/a/b.txt"), Math.max(*[1, 5]));
    sizes: dict[str, list[int | float]] = {"box": [1, 2.0]};
    print(sizes, kinds(sizes));
    pair: tuple[int, str] = make_pair();
    print(pair, pair == (1, "one"));

    untyped: any = JSON.parse('{"items": [], "n": 2.0, "word": " ab "}');
    print(untyped.n, bool(untyped.items), untyped["missing"], -7 % untyped.n, untyped.items + [1], untyped.word[-2]);
    print(untyped.word.strip().upper(), untyped.word.trim().length, untyped.get("none", 5), list(untyped.keys()), "n" in untyped);

    large = {str(n) + "k": n for n in range(100)};
    print(len(large), grow(large), len(large));

    for thrown in [new(globalThis.TypeError, "bad"), "just text"] {
        try {
            fail(thrown);
        } except TypeError as e {
            print("TypeError", e);
        } except Exception as e {
            print("Exception", e);
        }
    }
    try {
        untyped.missing.deeper;
    } except AttributeError as e {
        print(e);
    }

    big = 2 ** 53;
    limits: list[Callable[[], int]] = [
        lambda -> int : big + 1, lambda -> int : -big - 1, lambda -> int : 3 * 3002399751580331, lambda -> int : 3 ** 34,
        lambda -> int : 1 << 54, lambda -> int : big | 1, lambda -> int : int(1e16), lambda -> int : int("9007199254740993"),
        lambda -> int : math.factorial(19)
    ];
    for compute in limits {
        try {
            print(compute());
        } except OverflowError {
            print("overflow", end=" ");
        }
    }
    print(u8(250) + u8(10), i32(2147483647) + i32(1), u32(65537) * u32(4294967295), f32(0.1));

    library.STEP = 10;
    print(Counter().bump(), total(1, 2), Shown(1.0));
    console.log("logged in order");
    main();
}
