/* The module math. Its commonest functions are in hot.c. */
#include <math.h>

#include "error.h"
#include "list.h"
#include "number.h"

#define PI 3.14159265358979323846

static COLD void raise_range_error(void) { RAISE(OverflowError, "math range error"); }

/* A result that is not finite is an error, unless the argument explains it. */
INLINE double checked(double x, double result, bool may_overflow) {
    if (LIKELY(isfinite(result)) || isnan(x) || (isinf(x) && isinf(result))) return result;
    if (isinf(result) && may_overflow) raise_range_error();
    else jrt_raise_domain_error();
    return result;
}

#define TOTAL(name) \
    double jac_math_##name(double x) { return name(x); }
#define PARTIAL(name, may_overflow) \
    double jac_math_##name(double x) { return checked(x, name(x), may_overflow); }

TOTAL(cbrt)
TOTAL(atan)
TOTAL(tanh)
TOTAL(asinh)
TOTAL(erf)
TOTAL(erfc)
PARTIAL(exp, true)
PARTIAL(exp2, true)
PARTIAL(expm1, true)
PARTIAL(sinh, true)
PARTIAL(cosh, true)
PARTIAL(log, false)
PARTIAL(log2, false)
PARTIAL(log10, false)
PARTIAL(log1p, false)
PARTIAL(sin, false)
PARTIAL(cos, false)
PARTIAL(tan, false)
PARTIAL(asin, false)
PARTIAL(acos, false)
PARTIAL(acosh, false)
PARTIAL(atanh, false)

static bool is_pole(double x) { return x <= 0 && x == floor(x); }

double jac_math_gamma(double x) {
    enum { LAST_EXACT_FACTORIAL = 23 };
    if (x < 1 || x > LAST_EXACT_FACTORIAL || x != floor(x)) return checked(x, tgamma(x), !is_pole(x));
    double product = 1;
    for (int factor = 2; factor < x; factor++) product *= factor;
    return product;
}

double jac_math_lgamma(double x) { return checked(x, lgamma(x), !is_pole(x)); }
double jac_math_degrees(double x) { return x * (180 / PI); }
double jac_math_radians(double x) { return x * (PI / 180); }
double jac_math_copysign(double x, double y) { return copysign(x, y); }
double jac_math_atan2(double y, double x) { return atan2(y, x); }
double jac_math_fmod(double x, double y) { return checked(isnan(y) ? y : x, fmod(x, y), false); }
double jac_math_remainder(double x, double y) { return checked(isnan(y) ? y : x, remainder(x, y), false); }
double jac_math_pow(double x, double y) {
    return isfinite(x) && isfinite(y) ? checked(x, pow(x, y), x != 0) : pow(x, y);
}

double jac_math_log_base(double x, double base) {
    double numerator = jac_math_log(x), denominator = jac_math_log(base);
    if (denominator == 0 && !jac_pending) jrt_raise_fault(JAC_FAULT_FLOAT_DIVIDE);
    return numerator / denominator;
}

double jac_math_ldexp(double x, int64_t exponent) {
    return checked(x,
                   ldexp(x, exponent > INT16_MAX   ? INT16_MAX
                            : exponent < INT16_MIN ? INT16_MIN
                                                   : (int)exponent),
                   true);
}

jac_object *jac_math_frexp(double x) {
    int exponent = 0;
    double fraction = isfinite(x) ? frexp(x, &exponent) : x;
    return jrt_tuple_of(&jrt_type_float_and_int, (jac_value[]){box_float(fraction), box_int(exponent)});
}

jac_object *jac_math_modf(double x) {
    double whole, fraction = modf(x, &whole);
    return jrt_tuple_of(&jrt_type_float_pair, (jac_value[]){box_float(fraction), box_float(whole)});
}

/* A rounded result, and exactly what the rounding lost. */
typedef struct exact {
    double high, low;
} exact;

static exact exact_sum(double x, double y) {
    double high = x + y, from_y = high - x;
    return (exact){high, (x - (high - from_y)) + (y - from_y)};
}

/* Dekker's product, since not every target has a fused multiply-add. */
static exact exact_square(double x) {
    double scaled = x * (0x1p27 + 1), top = scaled - (scaled - x), bottom = x - top, high = x * x;
    return (exact){high, top * top - high + 2 * top * bottom + bottom * bottom};
}

/* Sums the squares in double precision twice over, and corrects the root by a step of Newton's method. */
static double norm(const double *x, const double *origin, int64_t count) {
    double largest = 0;
    bool any_nan = false;
    for (int64_t i = 0; i < count; i++) {
        double size = fabs(origin ? x[i] - origin[i] : x[i]);
        any_nan |= isnan(size);
        if (size > largest) largest = size;
    }
    if (isinf(largest) || (largest == 0 && !any_nan)) return largest;
    double scale = largest > 0x1p400 ? 0x1p-600 : largest < 0x1p-400 ? 0x1p600 : 1;
    exact total = {0, 0};
    for (int64_t i = 0; i < count; i++) {
        exact square = exact_square((origin ? x[i] - origin[i] : x[i]) * scale),
              sum = exact_sum(total.high, square.high);
        total = (exact){sum.high, total.low + sum.low + square.low};
    }
    double root = sqrt(total.high + total.low);
    exact square = exact_square(root);
    return (root + ((total.high - square.high) + (total.low - square.low)) / (2 * root)) / scale;
}

double jac_math_hypot(double x, double y) { return norm((double[]){x, y}, NULL, 2); }
double jac_math_hypot_many(jac_list *coordinates) { return norm(floats_of(coordinates), NULL, coordinates->length); }

double jac_math_dist(jac_list *p, jac_list *q) {
    if (p->length == q->length) return norm(floats_of(p), floats_of(q), p->length);
    RAISE(ValueError, "both points must have the same number of dimensions");
    return 0;
}

/* Shewchuk's expansion: parts that do not overlap, smallest first, whose sum is exact. */
static void add_to_expansion(jac_list *parts, double x) {
    int64_t kept = 0;
    for (int64_t i = 0; i < parts->length; i++) {
        exact sum = exact_sum(x, floats_of(parts)[i]);
        if (sum.low != 0) floats_of(parts)[kept++] = sum.low;
        x = sum.high;
    }
    parts->length = kept;
    if (!isfinite(x)) RAISE(OverflowError, "intermediate overflow in fsum");
    else if (x != 0) push(parts, box_float(x));
}

static double round_expansion(const double *parts, int64_t count) {
    exact sum = {0, 0};
    while (count > 0 && sum.low == 0) sum = exact_sum(sum.high, parts[--count]);
    /* What looked like a tie is not one if smaller parts lie on the same side. */
    double nudged = sum.high + 2 * sum.low;
    bool past_tie = count > 0 && (sum.low < 0) == (parts[count - 1] < 0) && nudged - sum.high == 2 * sum.low;
    return past_tie ? nudged : sum.high;
}

double jac_math_fsum(jac_list *items) {
    jac_list *parts = jac_list_make(items->head.type, 0);
    double special = 0, infinities = 0;
    for (int64_t i = 0; i < items->length && !jac_pending; i++) {
        double item = floats_of(items)[i];
        if (isinf(item)) infinities += item;
        if (isfinite(item)) add_to_expansion(parts, item);
        else special += item;
    }
    if (isnan(infinities) && !jac_pending) RAISE(ValueError, "-inf + inf in fsum");
    double sum = special != 0 ? special : round_expansion(floats_of(parts), parts->length);
    release(parts);
    return sum;
}

int64_t jac_math_floor_int(int64_t x) { return x; }
int64_t jac_math_ceil_int(int64_t x) { return x; }
int64_t jac_math_trunc_int(int64_t x) { return x; }

bool jac_math_isclose(double a, double b, double rel_tol, double abs_tol) {
    if (rel_tol < 0 || abs_tol < 0) RAISE(ValueError, "tolerances must be non-negative");
    if (a == b || isinf(a) || isinf(b)) return a == b;
    double difference = fabs(a - b);
    return difference <= fabs(rel_tol * a) || difference <= fabs(rel_tol * b) || difference <= abs_tol;
}

/* Stein's algorithm. */
static uint64_t greatest_divisor(uint64_t a, uint64_t b) {
    if (a == 0 || b == 0) return a | b;
    int shared = __builtin_ctzll(a | b);
    for (a >>= __builtin_ctzll(a); b;) {
        b >>= __builtin_ctzll(b);
        uint64_t smaller = a < b ? a : b;
        b = (a < b ? b : a) - smaller;
        a = smaller;
    }
    return a << shared;
}

int64_t jac_math_gcd(int64_t a, int64_t b) {
    return jac_abs((int64_t)greatest_divisor(magnitude_of(a), magnitude_of(b)));
}

int64_t jac_math_lcm(int64_t a, int64_t b) {
    int64_t divisor = a && b ? jac_math_gcd(a, b) : 1;
    return jac_abs(jrt_checked_multiply(a / divisor, b));
}

static int64_t fold(const jac_list *items, int64_t start, int64_t (*combine)(int64_t, int64_t)) {
    for (int64_t i = 0; i < items->length; i++) start = combine(start, ints_of(items)[i]);
    return start;
}

int64_t jac_math_gcd_many(jac_list *integers) { return fold(integers, 0, jac_math_gcd); }
int64_t jac_math_lcm_many(jac_list *integers) { return fold(integers, 1, jac_math_lcm); }
int64_t jac_math_prod(jac_list *items, int64_t start) { return fold(items, start, jrt_checked_multiply); }

double jac_math_prod_float(jac_list *items, double start) {
    for (int64_t i = 0; i < items->length; i++) start *= floats_of(items)[i];
    return start;
}

int64_t jac_math_isqrt(int64_t n) {
    if (n < 0) RAISE(ValueError, "isqrt() argument must be nonnegative");
    uint64_t root = n < 0 ? 0 : (uint64_t)sqrt((double)n);
    return (int64_t)(root - (root * root > (uint64_t)n));
}

static int64_t falling_product(int64_t n, int64_t k) {
    int64_t product = k <= n;
    for (int64_t i = 0; i < k && product; i++) product = jrt_checked_multiply(product, n - i);
    return product;
}

int64_t jac_math_factorial(int64_t n) {
    if (n < 0) RAISE(ValueError, "factorial() not defined for negative values");
    return falling_product(n, n);
}

static bool can_choose(int64_t n, int64_t k) {
    if (n < 0 || k < 0) RAISE(ValueError, "%s must be a non-negative integer", n < 0 ? "n" : "k");
    return !jac_pending;
}

int64_t jac_math_perm(int64_t n, JAC_VALUE(k)) {
    if (is_none(BOXED(k))) return jac_math_factorial(n);
    return can_choose(n, (int64_t)k_bits) ? falling_product(n, (int64_t)k_bits) : 0;
}

/* Dividing first means that no step overflows unless the result does. */
int64_t jac_math_comb(int64_t n, int64_t k) {
    if (!can_choose(n, k) || k > n) return 0;
    if (k > n - k) k = n - k;
    int64_t ways = 1;
    for (int64_t i = 1; i <= k && ways; i++) {
        int64_t shared = jac_math_gcd(ways, i);
        ways = jrt_checked_multiply(ways / shared, (n - k + i) / (i / shared));
    }
    return ways;
}
