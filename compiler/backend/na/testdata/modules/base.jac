glob trace: list[str] = ["base"],
     limit: int = 3;

enum Level { LOW = 1, HIGH = 2 }

obj Describes {
    def describe() -> str {
        return "<" + self.title() + ">";
    }

    def title() -> str {
        return "untitled";
    }
}

obj Shape {
    has sides: int,
        tags: list[str] = [];

    def area() -> float {
        return 0.0;
    }

    def twice() -> float {
        return 2.0 * self.area();
    }
}

obj Fault(Exception) {
    has code: int;
}

def bounded(n: int) -> int {
    if n > limit {
        raise Fault(code=n);
    }
    return n;
}

def repeated[T](item: T, times: int) -> list[T] {
    return [item for i in range(times)];
}

def bounder() -> Callable[[int], int] {
    return bounded;
}

def ask(thing: any) -> any {
    return thing.secret();
}

with entry:__main__ {
    trace.append("base is main");
}
