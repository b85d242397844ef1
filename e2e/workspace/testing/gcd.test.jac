test "runs natively" {
    try {
        print(gcd(2 ** 62, 2 ** 62) * 4);
        assert False, "only native integers overflow";
    } except OverflowError { }
}
