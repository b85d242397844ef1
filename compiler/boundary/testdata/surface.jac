"""Every kind of declaration."""
import base;
import os;
include string;
import from base { Shape, Box, Level as Grade, Pair }
import from math { sqrt, pi }
import from json { dumps }

obj Circle(Shape) {
    has radius: float = 1.5,
        tags: list[str] = [],
        cached: float by postinit;

    has diameter: float {
        getter {
            return self.radius * 2;
        }
        setter(value: float) {
            self.radius = value / 2;
        }
        deleter {
            self.radius = 0.0;
        }
    }

    def postinit {
        self.cached = 0.0;
    }

    override def area -> float {
        return pi * self.radius ** 2;
    }

    class def default -> Circle {
        return Circle();
    }

    obj Inner {
        has flag: bool = True;
    }
}

obj Wrapped(Box[int]) {}

class Untyped(dumps) {}

enum Colour {
    RED,
    GREEN = "g"
}

node Place {
    has level: Grade | None = None;
}

edge Road: Place --> Place {}

walker:pub Tour {
    has reports: list[int] = [];
    can leave with Place exit {}
}

"""Takes every kind of parameter."""
def:priv each[T: Shape](
    a: T, /, b: bytes = b"\x00", *rest: int, c: str = "é\ud800", d: int = -7, e: float = sqrt(2.0), **more: any
) -> Pair[T] {
    return (a, a);
}

async def later(step: Callable[[int], str], anything: Callable[..., None], kind: type[Circle]) -> tuple[int, ...] {
    return (1, 2);
}

@dumps
def count -> Iterator[int] {
    yield 1;
}

def make {
    obj Hidden {}
    def inner {}
    return Hidden();
}

glob:pub limit: int = 3;
glob table = {"a": [1.0]}, system = base;

na {
    import from geometry {
        obj Point {
            has x: f32, y: u8;
        }
        def norm(p: Point) -> f64;
    }

    def:pub twice(x: i32) -> i32 {
        return x * 2;
    }
}

cl def twice(x: int) -> int {
    return x + x;
}

with entry {
    started = True;
}
