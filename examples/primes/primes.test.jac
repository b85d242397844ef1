test "factors multiply back to the number" {
    for n in range(1, 500) {
        product = 1;
        for prime in factors(n) {
            product *= prime;
        }
        assert product == n;
    }
}

test "the sieve agrees with trial division" {
    assert count_primes(1000) == len([n for n in range(1000) if is_prime(n)]);
}

test "powers are collected" {
    assert factorise(360) == "2^3 * 3^2 * 5";
    assert factorise(1) == "1";
}

test "zero has no factors" {
    message = "";
    try {
        factors(0);
    } except ValueError as error {
        message = str(error);
    }
    assert message == "0 is not positive";
}
