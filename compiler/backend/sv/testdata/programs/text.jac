"""Literals and f-strings that Python 3.11 cannot write as Jac does."""

"""Ends with a "quote" and holds \\ and \"\"\"
on two lines: "x\""""
def documented {}

with entry {
    d = {"a": 1, "it's": 2, "#": 3};
    xs = [1, 2];
    (w, p) = (8, 2);
    print(f"{d["a"]} {d["it's"]} {d['#']} {{braces}} 'q' \"q\"");
    print(f"{"\n".join(["a", "b"])}|{xs} {xs.pop() and "\t"!r}");
    print(f"{3.14159:{w}.{p}f}|{255:#x}|{5: d}|{-5:=+9}|{"é"!a:>8}|{"\\":*^{w - 3}}");
    print(f"{f"{f"{f'{w}'}"}"} { {1: 2}[1] } {w != p} {w if p else 0:03}");
    print(ascii("\x00\r\u2028\ud800\U0001F600"), b"\xff\"\\\n");
    print(documented.__doc__);
    print(1_000, 0b11, 0o17, 0xFF, 1_0.5e1, (7).bit_length(), -2 ** 2, 2 ** -1, 2 ** 3 ** 2, (2 ** 3) ** 2);
    print(1 - (2 - 3), not (w and 0) == 0, (1 < 2) < 1, (w if p else 1) + 1);
}
