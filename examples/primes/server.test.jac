import from primes { count_primes, factorise }

test "server code calls native code" {
    assert count_primes(100) == 25;
    assert factorise(12) == "2^2 * 3";
}
