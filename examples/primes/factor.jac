"""Prints the prime factors of each argument."""

import sys;
import from primes { factorise }

with entry {
    for argument in sys.argv[1:] {
        print(f"{argument} = {factorise(int(argument))}");
    }
}
