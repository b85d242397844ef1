"""Names that Python reserves, and names that Jac supplies."""

import from types { SimpleNamespace }
import from typing { get_type_hints }

def route(`from: str, `in: int = 0) -> str {
    `lambda = `from * 2;
    return f"{`lambda}{`in}";
}

def late(a: int = 1, /, b: int) -> int {
    return a + b;
}

def save(what: str) -> str {
    return "own " + what;
}

def hinted(f: Callable[[int], any]) -> Iterable[str] {
    return [];
}

def depth(root: dict) -> int {
    return len(root);
}

obj Secret {
    has __hidden: int = 1;

    def drop -> tuple {
        before = self?.__hidden;
        self.__extra = 2;
        del self.__extra;
        return (before, hasattr(self, "_Secret__extra"));
    }
}

with entry {
    print(route(`from="a", `in=1), route(**{"from": "b"}));
    n = SimpleNamespace(`class=1);
    n.`def = 2;
    print(vars(n), getattr(n, "def"));
    print(late(b=2), late(3, 4));
    try {
        late(3);
    } except TypeError as e {
        print(e);
    }
    print(save("save"), get_type_hints(hinted), any([0, 1]), depth({1: 2}));
    print(Secret().drop(), u8(260), i8(200), f32(0.1));
}
