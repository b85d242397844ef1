"""The Mersenne Twister. An int seed gives the sequences that it gives in CPython."""

def seed(a: int | None = None) -> None;
def random -> float;
def getrandbits(k: int, /) -> int;
def randint(a: int, b: int) -> int;
def randrange(start: int, stop: int | None = None, step: int = 1) -> int;
def uniform(a: float, b: float) -> float;
def gauss(mu: float = 0.0, sigma: float = 1.0) -> float;
def normalvariate(mu: float = 0.0, sigma: float = 1.0) -> float;
def expovariate(lambd: float = 1.0) -> float;
def choice[T](seq: Iterable[T]) -> T;
def choices[T](population: Iterable[T], *, k: int = 1) -> list[T];
@named("weighted") def choices[T, W](population: Iterable[T], weights: Iterable[W], *, k: int = 1) -> list[T];
def sample[T](population: Iterable[T], k: int) -> list[T];
def shuffle[T](x: list[T]) -> None;
