"""Built-in functions that lowering expands into loops and intrinsics.

A name that is declared twice is overloaded: a call takes the first signature that fits.
"""

@lowered def print(*values: any, sep: str = " ", end: str = "\n", file: File | None = None, flush: bool = False) -> None;
@lowered def len(x: any, /) -> int;
@lowered def isinstance(x: any, kind: any, /) -> bool;
@lowered def issubclass(x: any, kind: any, /) -> bool;
@lowered def callable(x: any, /) -> bool;
@lowered def hasattr(x: any, name: str, /) -> bool;
@lowered def getattr(x: any, name: str, `default: any = ..., /) -> any;
@lowered def setattr(x: any, name: str, value: any, /) -> None;
@lowered def new(kind: any, /, *args: any) -> any;

@lowered def `any[T](items: Iterable[T], /) -> bool;
@lowered def all[T](items: Iterable[T], /) -> bool;
@lowered def sum(items: Iterable[int], /, start: int = 0) -> int;
@lowered def sum(items: Iterable[float], /, start: float = 0.0) -> float;
@lowered def sum[T](items: Iterable[T], /, start: T = ...) -> T;
@lowered def min[T, K](items: Iterable[T], /, *, key: Callable[[T], K] = ...) -> T;
@lowered def min[T, K, D](items: Iterable[T], /, *, key: Callable[[T], K] = ..., `default: D) -> T | D;
@lowered def min[T, K](first: T, second: T, /, *rest: T, key: Callable[[T], K] = ...) -> T;
@lowered def max[T, K](items: Iterable[T], /, *, key: Callable[[T], K] = ...) -> T;
@lowered def max[T, K, D](items: Iterable[T], /, *, key: Callable[[T], K] = ..., `default: D) -> T | D;
@lowered def max[T, K](first: T, second: T, /, *rest: T, key: Callable[[T], K] = ...) -> T;
@lowered def sorted[T, K](items: Iterable[T], /, *, key: Callable[[T], K] = ..., reverse: bool = False) -> list[T];

@lowered def iter[T](items: Iterable[T], /) -> Iterator[T];
@lowered def next[T](items: Iterator[T], /) -> T;
@lowered def next[T, D](items: Iterator[T], `default: D, /) -> T | D;
@lowered def reversed[T](items: Iterable[T], /) -> Iterator[T];
@lowered def enumerate[T](items: Iterable[T], start: int = 0) -> Iterator[tuple[int, T]];
@lowered def filter[T](keep: None, items: Iterable[T], /) -> Iterator[T];
@lowered def filter[T, K](keep: Callable[[T], K], items: Iterable[T], /) -> Iterator[T];
@lowered def map[A, R](f: Callable[[A], R], a: Iterable[A], /) -> Iterator[R];
@lowered def map[A, B, R](f: Callable[[A, B], R], a: Iterable[A], b: Iterable[B], /) -> Iterator[R];
@lowered def zip[A](a: Iterable[A], /) -> Iterator[tuple[A]];
@lowered def zip[A, B](a: Iterable[A], b: Iterable[B], /) -> Iterator[tuple[A, B]];
@lowered def zip[A, B, C](a: Iterable[A], b: Iterable[B], c: Iterable[C], /) -> Iterator[tuple[A, B, C]];
@lowered def zip[A, B, C, D](a: Iterable[A], b: Iterable[B], c: Iterable[C], d: Iterable[D], /) -> Iterator[tuple[A, B, C, D]];

@lowered def divmod(a: int, b: int, /) -> tuple[int, int];
@lowered def divmod(a: float, b: float, /) -> tuple[float, float];
@lowered def pow(base: int, exp: int) -> int;
@lowered def pow(base: float, exp: float) -> float;
@lowered def pow(base: int, exp: int, mod: int) -> int;
