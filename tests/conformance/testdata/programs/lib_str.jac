"""The methods of str, on ASCII and on wider text."""

def fails(action: Callable[[], any]) -> None {
    try {
        print("no error:", action());
    } except Exception as e {
        print(type(e).__name__, e);
    }
}

def cases(s: str) -> None {
    print(s.upper(), s.lower(), s.title(), s.capitalize(), s.swapcase(), s.casefold());
}

def classes(s: str) -> None {
    flags = [
        s.isalnum(), s.isalpha(), s.isascii(), s.isdecimal(), s.isdigit(), s.isidentifier(),
        s.islower(), s.isnumeric(), s.isprintable(), s.isspace(), s.istitle(), s.isupper()
    ];
    print(ascii(s), "".join(["x" if flag else "." for flag in flags]));
}

with entry {
    for s in ["hello wORLD", "they're 2nd", "straße", "ΟΔΟΣ ΣΑΣ", ""] {
        cases(s);
    }
    for s in ["", "abc", "Abc Def", "ABC1", "123", "²", "½", "٣", "_x1", " \t\n", "é", "a\0"] {
        classes(s);
    }

    s = "añb,añc,,añ";
    print(s.find("ñ"), s.find("ñ", 2), s.find("ñ", -2), s.find("ñ", 2, 5), s.rfind("añ"), s.rfind("añ", 0, 8));
    print(s.find("", 11), s.find("", 12), s.count("añ"), s.count(""), s.count("ñ", 3, -1), s.index("c"), s.rindex(","));
    print(s.startswith("añ"), s.startswith("añ", 4), s.endswith("c", 0, 7), s.startswith(("x", "a")), s.endswith(("x", "y")));
    print(s.split(","), s.split(",", 1), s.rsplit(",", 1), s.split("añ"));
    print("  a b\tc \n".split(), "  a b c ".split(None, 1), "  a b c ".rsplit(None, 1), "a b".split(maxsplit=0));
    print("a\nb\r\nc\rd\x0be\n".splitlines(), "a\n\nb".splitlines(True));
    print(s.partition(","), s.rpartition(","), s.partition("?"), s.rpartition("?"));
    print(s.replace("añ", "日本"), s.replace(",", "", 2), "añ".replace("", "-"), s.removeprefix("añ"), s.removesuffix("ñ"));
    print(["xñaxñ".strip("ñx"), " a ".lstrip(), " a ".rstrip(), "\u2003a\xa0".strip()]);
    print(["ñ".center(4, "·"), "ab".center(5), "ñ".ljust(3, "*"), "ñ".rjust(3), "-42".zfill(6), "a\tbc\td".expandtabs(4)]);
    print("banana".translate(str.maketrans("an", "oñ", "b")), "ab".translate({97: "xyz"}), "a&b".translate(str.maketrans({"&": "+"})));
    print(repr("it's"), repr('say "hi"'), repr("'\""), repr("\t\n\\\x7f\x80é\u200b"), ascii("é日😀"));

    long = "aé日😀" * 50;
    total = 0;
    for i in range(len(long)) {
        total += ord(long[i]) * i - ord(long[-1 - i]);
    }
    print(len(long), total, long[97:103], long[150:140:-3], long.find("日", 120), long.rfind("é", 0, 77));
    built = "";
    for i in range(120) {
        built += long[i * 7 % 200];
        total += ord(built[i // 2]);
    }
    print(len(built), total, built[-5:]);

    fails(lambda : s.index("?"));
    fails(lambda : s.split(""));
    fails(lambda : s.center(20, "ab"));
    fails(lambda : s[11]);
    fails(lambda : s[::0]);
    fails(lambda : ord("ab"));
    fails(lambda : chr(1114112));
}
