import sieve, shared;
