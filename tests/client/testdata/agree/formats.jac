"""Random format specifications, for format() and for %."""

import math;
import random;

def maybe(choices: list[str]) -> str {
    return random.choice(choices) if random.random() < 0.4 else "";
}

def show(compute: Callable[[], str]) {
    try {
        print(compute());
    } except Exception as e {
        print(type(e).__name__, e);
    }
}

def any_float -> float {
    awkward = [0.0, -0.0, 0.5, 2.5, 1.0, 9.995, 99999.5, 1e16, 1e22, 1e23, 1e-5, 0.0001, 5e-324, -0.0004, math.inf, math.nan];
    return random.choice(awkward) if random.random() < 0.5 else random.uniform(-1.0, 1.0) * 10.0 ** float(random.randint(-8, 12));
}

with entry {
    random.seed(7);
    for i in range(3000) {
        layout = maybe(["<", ">", "^", "=", "*<", "0=", "😀^"]) + maybe(["+", "-", " "]) + maybe(["#", "z", "", ""]) + maybe(["0"]) + maybe(["1", "7", "12", "21"]) + maybe([",", "_"]);
        precision = maybe([".0", ".1", ".2", ".6", ".17", ".30"]);
        real = layout + precision + random.choice(["", "e", "E", "f", "F", "g", "G", "%"]);
        whole = layout + random.choice(["", "", "d", "b", "o", "x", "X", ".2f", "s", ".2"]);
        x = any_float();
        n = random.randint(-1000, 1000) * random.choice([1, 1000, 123456789]);
        show(lambda -> str : f"{real} {x!r} [{format(x, real)}]");
        show(lambda -> str : f"{whole} {n} [{format(n, whole)}]");
        directive = "%" + maybe(["-", "+", " ", "#", "0", "+0", "-0"]) + maybe(["3", "14"]) + precision + random.choice("sdrxXoefgG");
        show(lambda -> str : f"{directive} [{directive % x}]");
        show(lambda -> str : f"{directive} [{directive % n}]");
        if i % 10 == 0 {
            show(lambda -> str : f"{layout} [{format('né😀e', layout + precision)}] [{directive % 'né😀e'}]");
            show(lambda -> str : f"{whole} [{format(True, whole)}]");
        }
    }
    for template in ["{} {}", "{1} {0!r:>8}", "{a}{{}}", "{:{}}", "{0[1]}", "{} {0}", "{0} {}", "{5}", "{b}", "{", "}", "{0", "{!x}"] {
        show(lambda -> str : template.format([1.0, 2.0], 6, a=3.0));
    }
    pair = [1.0, 2.5];
    print("{} {}".format(*pair), "{x}".format(**{"x": 2.0}), "{x}".format_map({"x": 4.0}), "%s %r %c%c %%" % (1.0, "a", 65, "b"));
    print("%(a)s %(b).1f" % {"a": 1.0, "b": 2.0}, "%*d|%s" % (4, 2, [1.0]), "%s" % [1.0]);
    for template in ["%s", "%s %s %s", "%y", "%"] {
        show(lambda -> str : template % (1, 2));
    }
}
