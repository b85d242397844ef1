// The module math.

import { OverflowError, ValueError } from "./errors.js";
import { compose, decompose, floatDiv, math_copysign } from "./float.js";
import { int_new_float, mul, narrow } from "./int.js";
import * as precise from "./precise.js";
import { tuple } from "./values.js";

function domainError() {
  return new ValueError("math domain error");
}

/** Raises where C would set errno. @param {number} result @param {number[]} args */
function checked(result, ...args) {
  if (Number.isFinite(result)) return result;
  if (Number.isNaN(result) && !args.some(Number.isNaN)) throw domainError();
  if (args.every(Number.isFinite)) throw new OverflowError("math range error");
  return result;
}

/** @param {(x: number) => number} f @returns {(x: number) => number} */
function guarded(f) {
  return (x) => checked(f(x), x);
}

/** Guards a function that is infinite only at its poles. @param {(x: number) => number} f */
function withPoles(f) {
  return guarded((x) => {
    const result = f(x);
    return Number.isFinite(x) && !Number.isFinite(result) ? NaN : result;
  });
}

export const math_cbrt = /* @__PURE__ */ guarded(Math.cbrt);
export const math_exp = /* @__PURE__ */ guarded(precise.exp);
export const math_exp2 = /* @__PURE__ */ guarded((x) => precise.power(2, x));
export const math_expm1 = /* @__PURE__ */ guarded(Math.expm1);
export const math_log = /* @__PURE__ */ withPoles(precise.log);
export const math_log2 = /* @__PURE__ */ withPoles(precise.log2);
export const math_log10 = /* @__PURE__ */ withPoles(precise.log10);
export const math_log1p = /* @__PURE__ */ withPoles(Math.log1p);
export const math_sin = /* @__PURE__ */ guarded(precise.sin);
export const math_cos = /* @__PURE__ */ guarded(precise.cos);
export const math_tan = /* @__PURE__ */ guarded(precise.tan);
export const math_asin = /* @__PURE__ */ guarded(precise.asin);
export const math_acos = /* @__PURE__ */ guarded(precise.acos);
export const math_atan = /* @__PURE__ */ guarded((x) => precise.atan2(x, 1));
export const math_sinh = /* @__PURE__ */ guarded(Math.sinh);
export const math_cosh = /* @__PURE__ */ guarded(Math.cosh);
export const math_tanh = /* @__PURE__ */ guarded(Math.tanh);
export const math_asinh = /* @__PURE__ */ guarded(Math.asinh);
export const math_acosh = /* @__PURE__ */ guarded(Math.acosh);
export const math_atanh = /* @__PURE__ */ withPoles(Math.atanh);

/** @param {number} x */
export function math_sqrt(x) {
  if (x < 0) throw domainError();
  return Math.sqrt(x);
}

/** @param {number} x @param {number} base */
export function math_log_base(x, base) {
  return floatDiv(math_log(x), math_log(base));
}

/** @param {number} x */
export function math_degrees(x) {
  return x * (180 / Math.PI);
}

/** @param {number} x */
export function math_radians(x) {
  return x * (Math.PI / 180);
}

/** @param {number} x @param {number} y */
export function math_pow(x, y) {
  if (x === 0 && y < 0 && Number.isFinite(y)) throw domainError();
  return checked(precise.power(x, y), x, y);
}

/** @param {number} x @param {number} y */
export function math_fmod(x, y) {
  return checked(x % y, x, y);
}

/** @param {number} x @param {number} y */
export function math_remainder(x, y) {
  const unit = Math.abs(y);
  const below = math_fmod(Math.abs(x), unit);
  const roundsUp = below > unit - below || (below === unit - below && Math.abs(x) % (2 * unit) > unit);
  return math_copysign(1, x) * (roundsUp ? below - unit : below);
}

/** @param {number} y @param {number} x */
export function math_atan2(y, x) {
  return precise.atan2(y, x);
}

/** @param {number} x @param {number} y */
export function math_hypot(x, y) {
  return precise.norm([x, y]);
}

/** @param {number[]} coordinates */
export function math_hypot_many(coordinates) {
  return precise.norm(coordinates);
}

/** @param {number[]} p @param {number[]} q */
export function math_dist(p, q) {
  if (p.length !== q.length) throw new ValueError("both points must have the same number of dimensions");
  return precise.norm(p.map((x, i) => x - q[i]));
}

/** @param {number} x @param {number} exponent */
export function math_ldexp(x, exponent) {
  if (!Number.isFinite(x)) return x;
  const [mantissa, own] = decompose(x);
  return checked(math_copysign(compose(mantissa, own + exponent), x), x);
}

/** @param {number} x */
export function math_frexp(x) {
  if (x === 0 || !Number.isFinite(x)) return tuple([x, 0]);
  const [mantissa, exponent] = decompose(x);
  const length = mantissa.toString(2).length;
  return tuple([math_copysign(compose(mantissa, -length), x), exponent + length]);
}

/** @param {number} x */
export function math_modf(x) {
  return tuple([math_isinf(x) ? math_copysign(0, x) : x % 1, Math.trunc(x)]);
}

/** Adds exactly, as multiples of the smallest float. @param {number[]} items */
export function math_fsum(items) {
  if (items.includes(Infinity) && items.includes(-Infinity)) throw new ValueError("-inf + inf in fsum");
  if (!items.every(Number.isFinite)) return items.reduce((sum, x) => (Number.isFinite(x) ? sum : sum + x), 0);
  let sum = 0n;
  for (const x of items) {
    const [mantissa, exponent] = decompose(x);
    sum += (x < 0 ? -mantissa : mantissa) << BigInt(exponent + 1074);
  }
  const result = sum < 0n ? -compose(-sum, -1074) : compose(sum, -1074);
  if (!Number.isFinite(result)) throw new OverflowError("intermediate overflow in fsum");
  return result;
}

/** @param {number} x */
export function math_floor(x) {
  return int_new_float(Math.floor(x));
}

/** @param {number} x */
export function math_ceil(x) {
  return int_new_float(Math.ceil(x));
}

/** @param {number} x */
export function math_trunc(x) {
  return int_new_float(x);
}

/** @param {number} x */
export function math_isinf(x) {
  return Math.abs(x) === Infinity;
}

/** @param {number} a @param {number} b */
export function math_isclose(a, b, relative = 1e-9, absolute = 0) {
  if (relative < 0 || absolute < 0) throw new ValueError("tolerances must be non-negative");
  if (a === b || math_isinf(a) || math_isinf(b)) return a === b;
  return Math.abs(a - b) <= Math.max(relative * Math.abs(a), relative * Math.abs(b), absolute);
}

/** @param {number} a @param {number} b @returns {number} */
export function math_gcd(a, b) {
  return b === 0 ? Math.abs(a) : math_gcd(b, a % b);
}

/** @param {number[]} integers */
export function math_gcd_many(integers) {
  return integers.reduce((a, b) => math_gcd(a, b), 0);
}

/** @param {number} a @param {number} b */
export function math_lcm(a, b) {
  return a === 0 || b === 0 ? 0 : Math.abs(mul(a / math_gcd(a, b), b));
}

/** @param {number[]} integers */
export function math_lcm_many(integers) {
  return integers.reduce((a, b) => math_lcm(a, b), 1);
}

/** @param {number} n */
export function math_isqrt(n) {
  if (n < 0) throw new ValueError("isqrt() argument must be nonnegative");
  const root = Math.floor(Math.sqrt(n));
  return root * root > n ? root - 1 : root;
}

/** @param {number} n */
export function math_factorial(n) {
  if (n < 0) throw new ValueError("factorial() not defined for negative values");
  return math_perm(n, n);
}

/** @param {number} n @param {number} k */
function checkChoice(n, k) {
  if (n < 0 || k < 0) throw new ValueError(`${n < 0 ? "n" : "k"} must be a non-negative integer`);
}

/** @param {number} n @param {number | null} [k] @returns {number} */
export function math_perm(n, k) {
  if (k == null) return math_factorial(n);
  checkChoice(n, k);
  let product = k > n ? 0 : 1;
  for (let i = 0; i < k && product > 0; i++) product = mul(product, n - i);
  return product;
}

/** @param {number} n @param {number} k */
export function math_comb(n, k) {
  checkChoice(n, k);
  let ways = k > n ? 0 : 1;
  for (let i = 0; i < Math.min(k, n - k); i++) ways = narrow((BigInt(ways) * BigInt(n - i)) / BigInt(i + 1));
  return ways;
}

/** @param {number[]} items */
export function math_prod(items, start = 1) {
  return items.includes(0) ? 0 : items.reduce((a, b) => mul(a, b), start);
}

/** @param {number[]} items */
export function math_prod_float(items, start = 1) {
  return items.reduce((a, b) => a * b, start);
}
