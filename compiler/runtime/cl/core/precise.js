// Elementary functions to twice a float's precision, then rounded. Engines are often one unit off in
// the last place, where the C library that Python calls almost always gives the nearest float.

/** A number as the sum of a float and a far smaller one. @typedef {[number, number]} Pair */

/** @type {Pair} */
const LN2 = [0.6931471805599453, 2.3190468138462996e-17];
/** @type {Pair} */
const LN10 = [2.302585092994046, -2.1707562233822494e-16];
const HALF_PI = [1.5707963267948966, 6.123233995736766e-17, -1.4973849048591698e-33];

/** @param {number} a @param {number} b @returns {Pair} */
function exactSum(a, b) {
  const sum = a + b;
  const part = sum - a;
  return [sum, a - (sum - part) + (b - part)];
}

/** @param {number} a @param {number} b @returns {Pair} */
function exactProduct(a, b) {
  const product = a * b;
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return [product, aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh)];
}

/** @param {number} x */
function upperHalf(x) {
  const shifted = x * 134217729;
  return shifted - (shifted - x);
}

/** @param {Pair} a @param {Pair} b */
function plus(a, b) {
  const sum = exactSum(a[0], b[0]);
  return exactSum(sum[0], sum[1] + a[1] + b[1]);
}

/** @param {Pair} a @param {Pair} b */
function times(a, b) {
  const product = exactProduct(a[0], b[0]);
  return exactSum(product[0], product[1] + a[0] * b[1] + a[1] * b[0]);
}

/** @param {Pair} a @param {Pair} b */
function over(a, b) {
  const guess = a[0] / b[0];
  return exactSum(guess, plus(a, times(b, [-guess, 0]))[0] / b[0]);
}

/**
 * Sums 1 + x/d(1) * (1 + x/d(2) * (…)). The far terms need only a float.
 * @param {Pair} x @param {(n: number) => number} divisor @param {number} terms
 */
function series(x, divisor, terms) {
  let tail = 1;
  for (let n = 3 * terms; n > terms; n--) tail = 1 + (tail * x[0]) / divisor(n);
  /** @type {Pair} */
  let sum = [tail, 0];
  for (let n = terms; n > 0; n--) sum = plus([1, 0], over(times(sum, x), [divisor(n), 0]));
  return sum;
}

/** @param {Pair} x at most 650 in size @returns {Pair} */
function exponential(x) {
  const twos = Math.round(x[0] / LN2[0]);
  const sum = series(plus(x, times(LN2, [-twos, 0])), (n) => n, 6);
  const scale = 2 ** twos;
  return [sum[0] * scale, sum[1] * scale];
}

/** Refines the engine's logarithm by a step of Newton's method. @param {number} x */
function logarithm(x) {
  const guess = Math.log(x);
  return plus([guess, 0], plus(times([x, 0], exponential([-guess, 0])), [-1, 0]));
}

/**
 * Reports whether x is positive and far from the ends of the range, where a Pair loses its second half.
 * @param {number} x
 */
function isModerate(x) {
  return x > 1e-280 && x < 1e280;
}

/** @param {number} x */
export function exp(x) {
  return Math.abs(x) < 640 ? exponential([x, 0])[0] : Math.exp(x);
}

/** @param {number} x */
export function log(x) {
  return isModerate(x) ? logarithm(x)[0] : Math.log(x);
}

/** @param {number} x */
export function log2(x) {
  return isModerate(x) ? over(logarithm(x), LN2)[0] : Math.log2(x);
}

/** @param {number} x */
export function log10(x) {
  return isModerate(x) ? over(logarithm(x), LN10)[0] : Math.log10(x);
}

/** C's pow. @param {number} base @param {number} exponent */
export function power(base, exponent) {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  if (exponent === 2) return base * base;
  if (exponent === 0.5 && base > 0) return Math.sqrt(base);
  if (base === 10 && Number.isSafeInteger(exponent) && exponent !== 23) return Number(`1e${exponent}`);
  const rough = base ** exponent;
  if (!isModerate(Math.abs(rough)) || !isModerate(Math.abs(base)) || Math.abs(exponent) > 1e15) return rough;
  if (Number.isInteger(exponent)) return wholePower(base, exponent);
  return exponential(times(logarithm(base), [exponent, 0]))[0];
}

/** @param {number} base @param {number} exponent */
function wholePower(base, exponent) {
  /** @type {Pair[]} */
  let [result, square] = [
    [1, 0],
    [base, 0],
  ];
  for (let n = Math.abs(exponent); n > 0; n = Math.floor(n / 2)) {
    if (n % 2 === 1) result = times(result, square);
    if (n > 1) square = times(square, square);
  }
  return (exponent < 0 ? over([1, 0], result) : result)[0];
}

/** Returns sin(x + quarters * pi/2). @param {number} x @param {number} quarters @returns {Pair} */
function sine(x, quarters) {
  const turns = Math.round(x / HALF_PI[0]);
  const rest = HALF_PI.reduce((sum, part) => plus(sum, exactProduct(-turns, part)), /** @type {Pair} */ ([x, 0]));
  const square = times(rest, [-rest[0], -rest[1]]);
  const quadrant = (turns + quarters) & 3;
  const value =
    quadrant & 1
      ? series(square, (n) => 2 * n * (2 * n - 1), 4)
      : times(
          rest,
          series(square, (n) => 2 * n * (2 * n + 1), 4),
        );
  return quadrant & 2 ? [-value[0], -value[1]] : value;
}

/** @param {number} x */
function isReducible(x) {
  return Math.abs(x) > 1e-9 && Math.abs(x) < 1e9;
}

/** @param {number} x */
export function sin(x) {
  return isReducible(x) ? sine(x, 0)[0] : Math.sin(x);
}

/** @param {number} x */
export function cos(x) {
  return isReducible(x) ? sine(x, 1)[0] : Math.cos(x);
}

/** @param {number} x */
export function tan(x) {
  return isReducible(x) ? over(sine(x, 0), sine(x, 1))[0] : Math.tan(x);
}

/** Refines the engine's angle of the point (x, y). @param {Pair} y @param {Pair} x */
function angle(y, x) {
  const guess = Math.atan2(y[0], x[0]);
  if (!isReducible(guess) || !isModerate(Math.abs(x[0]) + Math.abs(y[0]))) return guess;
  const [s, c] = [sine(guess, 0), sine(guess, 1)];
  return guess + plus(times(y, c), times(x, [-s[0], -s[1]]))[0] / (x[0] * c[0] + y[0] * s[0]);
}

/** @param {Pair} x @returns {Pair} */
function root(x) {
  const guess = Math.sqrt(x[0]);
  return guess > 0 ? exactSum(guess, plus(x, exactProduct(-guess, guess))[0] / (2 * guess)) : [guess, 0];
}

/** @param {number} y @param {number} x */
export function atan2(y, x) {
  return angle([y, 0], [x, 0]);
}

/** @param {number} x */
export function asin(x) {
  return angle([x, 0], root(plus([1, 0], exactProduct(-x, x))));
}

/** @param {number} x */
export function acos(x) {
  return angle(root(plus([1, 0], exactProduct(-x, x))), [x, 0]);
}

/** @param {number[]} coordinates */
export function norm(coordinates) {
  const rough = Math.hypot(...coordinates);
  if (!isModerate(rough * rough)) return rough;
  return root(coordinates.reduce((sum, x) => plus(sum, exactProduct(x, x)), /** @type {Pair} */ ([0, 0])))[0];
}
