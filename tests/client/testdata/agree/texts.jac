"""The methods of str and bytes on random texts."""

import random;

def any_text(longest: int) -> str {
    return "".join(random.choices("aaabB 1,\t\n\r'\"\\éßΣǆ²😀\uffff\x00\x1c\u00a0-", k=random.randint(0, longest)));
}

def any_bound -> int | None {
    return None if random.random() < 0.3 else random.randint(-9, 9);
}

def show(compute: Callable[[], str]) {
    try {
        print(compute());
    } except Exception as e {
        print(type(e).__name__, ascii(str(e)));
    }
}

def on_text(s: str, part: str, low: int | None, high: int | None, n: int) {
    print(ascii((s, part, low, high, n)), [s], len(s), [s[low:high], s[low:high:n or None], s * n], s < part, s >= part, part in s);
    print(s.find(part, low, high), s.rfind(part, low, high), s.count(part, low, high), s.startswith(part, low, high), s.endswith((part, "a"), low, high));
    print([s.strip(), s.lstrip(part), s.rstrip(part), s.replace(part, "$&", n), s.removeprefix(part), s.removesuffix(part)]);
    print(s.split(None, n), s.rsplit(None, n), s.splitlines(n > 0), sorted(s), [s.center(n + 8, "😀"), s.zfill(n + 6), s.expandtabs(n)]);
    print([s.upper(), s.lower(), s.title(), s.capitalize(), s.casefold(), part.swapcase(), s.translate(str.maketrans("a😀", "😀a", ","))]);
    print(part.isalpha(), part.isalnum(), part.isdigit(), part.isdecimal(), part.isnumeric(), part.isspace(), part.isidentifier());
    print(part.islower(), part.isupper(), part.istitle(), part.isprintable(), part.isascii());
    show(lambda -> str : f"{s.split(part, n)} {s.rsplit(part, n)} {s.partition(part)} {s.rpartition(part)}");
    show(lambda -> str : f"{s[n]!r} {s.index(part)} {ord(part)}");
    show(lambda -> str : f"{s.encode('latin-1', 'replace')} {s.encode('ascii')}");
}

def on_bytes(s: bytes, part: bytes, low: int | None, high: int | None, n: int) {
    print(s, s[low:high], s[low:high:n or None], s + part, s < part, s == part, part in s, 97 in s, s.hex(":", n), bytes.fromhex(s.hex()));
    print(s.find(part, low, high), s.count(97), s.strip(), s.replace(part, b"\xff", n), s.split(), s.splitlines(), s.title(), s.upper(), part.isalpha());
    print([s[low:high].decode("utf-8", "replace")], list(s), s.center(n + 8));
    show(lambda -> str : ascii(s[low:high].decode()));
    show(lambda -> str : f"{s[n]} {s.index(part)} {s.partition(part)}");
}

with entry {
    random.seed(11);
    for i in range(1200) {
        s = any_text(50 if i % 20 == 0 else 8);
        part = any_text(2);
        on_text(s, part, any_bound(), any_bound(), random.randint(-3, 4));
        if i % 3 == 0 {
            on_bytes(s.encode(), part.encode(), any_bound(), any_bound(), random.randint(-3, 4));
        }
    }
}
