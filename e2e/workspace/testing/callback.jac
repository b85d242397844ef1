def base() -> int { return 40; }

na {
    def answer() -> int { return base() + 2; }
}

test "native code calls back" { assert answer() == 42; }
