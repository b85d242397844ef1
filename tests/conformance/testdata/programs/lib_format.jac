"""Format specs, str.format and % formatting."""

obj Money {
    has cents: int;

    def __format__(spec: str) -> str {
        return format(self.cents / 100, spec) + "$";
    }
}

enum Level: int { LOW = 1, HIGH = 20 }

enum Suit { HEARTS, SPADES }

def fails(action: Callable[[], any]) -> None {
    try {
        print("no error:", action());
    } except Exception as e {
        print(type(e).__name__, e);
    }
}

with entry {
    for n in [0, 255, -1234567] {
        print([format(n, spec) for spec in ["#x", "#010b", "_b", " d", "=+9", "*^11,", "012,", "#o", "X", ".1f", "e", ".0%"]]);
    }
    for x in [0.0, -0.001, 2.5, 1234567.891, 1e-7, 1e22, float("inf"), float("nan")] {
        print([format(x, spec) for spec in ["", "f", ".0f", "z.1f", ",.2f", "012,.1f", "e", ".2E", "g", "#g", ".3", "10", ".1%", "F"]]);
    }
    print([format("héllo", spec) for spec in ["", "8", ">8", "·^9", ".2", "6.3s"]]);
    width = 8;
    places = 3;
    print(f"{3.14159:{width}.{places}f}|{'a'!r:>{width}}|{True}|{True:>5}|{65:c}|{None}|{[1.5]!s:<8}|");
    print(f"{Money(1250):.2f} {Level.HIGH:04} {Level.LOW} {Suit.SPADES:>14} {Suit.HEARTS!r}");

    print("{} and {}".format("a", 2), "{1}{0}{1}".format("x", "y"), "{{{name:>5}}}".format(name="é"));
    print("{0[1]} {m.cents} {d[k]:.1f} {0!r}".format([7, 8], m=Money(5), d={"k": 2}), "{:{}}|".format(1, 4));
    print("{a}-{b:03}".format_map({"a": 1, "b": 2}));
    print("%d %5d|%-5d|%05d %+d %x %#X %o %.3d" % (1, 2, 3, -4, 5, 255, 255, 8, 7));
    print("%s %r %5s|%-5s|%.2s %c%c %%" % ("é", "é", "a", "b", "xyz", 233, "z"));
    print("%f %.2f %8.1e %g %g %*d" % (1.5, 2.675, 12345.678, 1e-5, 100000.0, 4, 2));
    print("%s" % [1, 2], "%s" % None, "%(a)s=%(b)03d" % {"a": 1, "b": 2}, "%d" % 2.9);

    fails(lambda : format(1.5, "d"));
    fails(lambda : format("a", "+"));
    fails(lambda : format(1, ".2"));
    fails(lambda : format([1], "5"));
    fails(lambda : "{} {}".format(1));
    fails(lambda : "{key}".format(other=1));
    fails(lambda : "{".format());
    fails(lambda : "%d" % "a");
    fails(lambda : "%s %s" % (1, ));
    fails(lambda : "%s" % (1, 2));
}
