"""Prime numbers, for Jac, C and JavaScript callers."""

"""The prime factors of n, smallest first."""
def factors(n: int) -> list[int] {
    if n < 1 {
        raise ValueError(f"{n} is not positive");
    }
    found: list[int] = [];
    divisor = 2;
    while divisor <= n // divisor {
        if n % divisor == 0 {
            found.append(divisor);
            n //= divisor;
        } else {
            divisor += 1;
        }
    }
    if n > 1 {
        found.append(n);
    }
    return found;
}

def:pub is_prime(n: int) -> bool {
    return n > 1 and len(factors(n)) == 1;
}

"""How many primes lie below limit, by the sieve of Eratosthenes."""
def:pub count_primes(limit: int) -> int {
    composite = [False] * limit;
    count = 0;
    for n in range(2, limit) {
        if not composite[n] {
            count += 1;
            for multiple in range(n * n, limit, n) {
                composite[multiple] = True;
            }
        }
    }
    return count;
}

"""Writes 360 as "2^3 * 3^2 * 5"."""
def:pub factorise(n: int) -> str {
    powers: dict[int, int] = {};
    for prime in factors(n) {
        powers[prime] = powers.get(prime, 0) + 1;
    }
    terms = [f"{prime}^{power}" if power > 1 else str(prime) for (prime, power) in powers.items()];
    return " * ".join(terms) if terms else "1";
}
