#!/usr/bin/env node
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";

// Node would resolve a relative import from this file's real place, outside the runfiles.
const { default: load } = await import(pathToFileURL(process.argv[2]).href);
const primes = await load();

assert.equal(primes.is_prime(7919), true);
assert.equal(primes.is_prime(7917), false);
assert.equal(primes.count_primes(1_000_000), 78498);
assert.equal(primes.factorise(360), "2^3 * 3^2 * 5");
assert.throws(() => primes.factorise(0), /0 is not positive/);
