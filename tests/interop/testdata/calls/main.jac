enum Level { LOW = 10, HIGH = 20 }

import from callee {
    obj Vec {
        has x: f32, y: f32;

        def sum -> float {
            return self.x + self.y;
        }
    }
    obj Line { has start: Vec, end: Vec, shade: u8 = 200; }
    obj Label { has name: str, level: Level; }
    obj Handlers {
        has size: int = 0,
            on_pair: Callable[[i32, i32], i32] = 0,
            on_close: Callable[[Handlers | None], None] | None = None;
    }

    def scaled(v: Vec, factor: f32) -> Vec;
    def nudge(v: Vec | None);
    def nudge_address(v: c_void);
    def nudge_times(v: Vec | None, count: i32);
    def origin(wanted: bool) -> Vec | None;
    def label_length(label: Label) -> i32;
    def default_label -> Label;
    def pick(i: i32) -> str | None;
    def fill(items: list[i32], count: i32);
    def byte_sum(data: bytes, count: i32) -> i32;
    def fold(f: Callable[[i32, i32], i32] | None, count: i32) -> i32;
    def greeted(f: Callable[[str, Vec], str]) -> i32;
    def subtraction -> Callable[[i32, i32], i32];
    def is_subtraction(f: Callable[[i32, i32], i32]) -> bool;
    def install(handlers: Handlers | None);
    def fire(a: i32, b: i32) -> i32;
    def fire_copy(handlers: Handlers) -> i32;
}

obj Body {
    has at: Vec;
}

glob home = Vec(1.0, 2.0);

def moved(v: Vec) -> Vec {
    v.x += 10.0;
    return v;
}

def values {
    a = Vec(1.0, 2.0);
    b = a;
    b.x = 5.0;
    print(a, b, moved(a), a, a == b, a == Vec(1.0, 2.0), scaled(a, 2.0).sum());
    line = Line(a, b);
    other = line;
    line.end.y += 7.0;
    line.shade += 100;
    part = line.start;
    part.x = 9.0;
    print(line, other.end.y, a.x);
    body = Body(a);
    items = [a, a];
    table = {"a": a};
    body.at.x = 3.0;
    items[1].y *= 4.0;
    table["a"].x -= 1.0;
    home.y += 1.0;
    print(body, items, table, home, a);
    read = lambda -> float { return a.x; };
    a.x = 8.0;
    print(read());
    for v in items {
        v.x = 0.0;
    }
    print(items[0].x);
}

def pointers {
    a = Vec(1.0, 2.0);
    b = a;
    line = Line(a, a);
    items = [a, a];
    body = Body(a);
    perhaps: Vec | None = origin(True);
    nudge(a);
    nudge(line.end);
    nudge(items[len(items) - 1]);
    nudge(body.at);
    nudge(home);
    nudge(perhaps);
    nudge(None);
    nudge(moved(b));
    print(a.x, b.x, line.start.x, line.end.x, items[0].x, items[1].x, body.at.x, home.x, perhaps, origin(True), origin(False));
    nudge_address(b);
    nudge_times(b, len([i for i in range(3)]));
    nudge_times(count=len(items), v=items[0]);
    print(b, items[0]);
    numbers: list[i32] = [0, 0, 0, 0];
    fill(numbers, 4);
    print(numbers, byte_sum(b"\x00\x01\xff", 3), pick(1), pick(0));
    label = Label("a" * 3, Level.LOW);
    label.name = label.name + "é";
    print(label_length(label), label.name, default_label().name, default_label().level);
    try {
        Label("a\x00b", Level.LOW);
    } except ValueError as error {
        print(error);
    }
}

def exact(a: i32, b: i32) -> i32 {
    return a + b;
}

def wide(a: int, b: int) -> int {
    return a * 10 + b;
}

def failing(a: i32, b: i32) -> i32 {
    print("called", a, b);
    raise KeyError(int(b));
}

def weighted(weight: int) -> int {
    return fold(lambda (a: i32, b: i32) -> i32 { return i32(a + b * weight); }, 2);
}

def callbacks {
    print(fold(exact, 4), fold(wide, 3), fold(None, 1), sum([weighted(i) for i in range(500)]));
    print(greeted(lambda (name: str, v: Vec) -> str { return f"{name} {v.y}"; }));
    subtract = subtraction();
    print(subtract(7, 2), fold(subtract, 2), is_subtraction(subtract), is_subtraction(exact));
    try {
        fold(failing, 2);
    } except KeyError as error {
        print("raised", error);
    }
}

def closing(handlers: Handlers | None) {
    if handlers is not None {
        print("closing", handlers.size, handlers.on_pair(1, 1));
    }
}

def register(base: int) {
    install(Handlers(24, lambda (a: i32, b: i32) -> i32 { return i32(base + a * b); }, closing));
}

def tables {
    install(Handlers());
    print(fire(1, 2), fire_copy(Handlers(on_pair=wide)));
    register(100);
    print(sum([weighted(i) for i in range(200)]), fire(3, 4));
    try {
        Handlers().on_pair(1, 2);
    } except TypeError as error {
        print(error);
    }
}

with entry {
    values();
    pointers();
    callbacks();
    tables();
}
