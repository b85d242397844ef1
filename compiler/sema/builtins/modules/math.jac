"""Mathematical functions."""

glob pi: float = 3.141592653589793;
glob e: float = 2.718281828459045;
glob tau: float = 6.283185307179586;
glob inf: float;
glob nan: float;

def sqrt(x: float, /) -> float;
def cbrt(x: float, /) -> float;
def exp(x: float, /) -> float;
def exp2(x: float, /) -> float;
def expm1(x: float, /) -> float;
def log(x: float, /) -> float;
@named("base") def log(x: float, base: float, /) -> float;
def log2(x: float, /) -> float;
def log10(x: float, /) -> float;
def log1p(x: float, /) -> float;
def sin(x: float, /) -> float;
def cos(x: float, /) -> float;
def tan(x: float, /) -> float;
def asin(x: float, /) -> float;
def acos(x: float, /) -> float;
def atan(x: float, /) -> float;
def sinh(x: float, /) -> float;
def cosh(x: float, /) -> float;
def tanh(x: float, /) -> float;
def asinh(x: float, /) -> float;
def acosh(x: float, /) -> float;
def atanh(x: float, /) -> float;
def erf(x: float, /) -> float;
def erfc(x: float, /) -> float;
def gamma(x: float, /) -> float;
def lgamma(x: float, /) -> float;
def fabs(x: float, /) -> float;
def degrees(x: float, /) -> float;
def radians(x: float, /) -> float;

def pow(x: float, y: float, /) -> float;
def fmod(x: float, y: float, /) -> float;
def remainder(x: float, y: float, /) -> float;
def copysign(x: float, y: float, /) -> float;
def hypot(x: float, y: float, /) -> float;
@named("many") def hypot(*coordinates: float) -> float;
def atan2(y: float, x: float, /) -> float;
def dist(p: Iterable[float], q: Iterable[float], /) -> float;
def ldexp(x: float, exponent: int, /) -> float;
def frexp(x: float, /) -> tuple[float, int];
def modf(x: float, /) -> tuple[float, float];
def fsum(items: Iterable[float], /) -> float;

@named("int") def floor(x: int, /) -> int;
def floor(x: float, /) -> int;
@named("int") def ceil(x: int, /) -> int;
def ceil(x: float, /) -> int;
@named("int") def trunc(x: int, /) -> int;
def trunc(x: float, /) -> int;

def isnan(x: float, /) -> bool;
def isinf(x: float, /) -> bool;
def isfinite(x: float, /) -> bool;
def isclose(a: float, b: float, *, rel_tol: float = 1e-9, abs_tol: float = 0.0) -> bool;

def gcd(a: int, b: int, /) -> int;
@named("many") def gcd(*integers: int) -> int;
def lcm(a: int, b: int, /) -> int;
@named("many") def lcm(*integers: int) -> int;
def isqrt(n: int, /) -> int;
def factorial(n: int, /) -> int;
def comb(n: int, k: int, /) -> int;
def perm(n: int, k: int | None = None, /) -> int;
def prod(items: Iterable[int], /, *, start: int = 1) -> int;
@named("float") def prod(items: Iterable[float], /, *, start: float = 1.0) -> float;
