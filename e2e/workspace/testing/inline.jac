import sys;

na {
    def double(n: int) -> int { return 2 * n; }

    test "native" { assert double(2) == 4; }
}

cl {
    test "client" { assert double(3) == 6; }
}

test "server" { assert double(4) == 8 and sys.argv[1:] == ["--for-the-tests"]; }
