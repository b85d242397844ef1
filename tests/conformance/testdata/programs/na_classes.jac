# backends: sv na wasm
"""Mixins, overrides that change a representation, generic classes and fields without a value."""

obj Named {
    has name: str = "anon";

    def greet() -> str {
        return f"I am {self.name} ({self.kind()})";
    }

    def kind() -> str {
        return "named";
    }
}

obj Counted {
    has count: int = 0,
        history: list[int] = [];

    def bump() -> int {
        self.count += self.step();
        self.history.append(self.count);
        return self.count;
    }

    def step() -> int {
        return 1;
    }
}

obj Loud {
    def shout() -> str {
        return self.word().upper();
    }

    def word() -> str {
        return "hey";
    }
}

obj Robot(Named, Counted, Loud) {
    has power: float = 1.5;

    override def step() -> int {
        return 10;
    }

    override def word() -> str {
        return self.name;
    }

    override def kind() -> str {
        return "robot";
    }
}

node Station(Counted) {
    has code: str = "st";
}

def bump_twice(counter: Counted) -> int {
    counter.bump();
    counter.count += 100;
    return counter.bump();
}

obj Source[T] {
    def next_item() -> T abs;

    def accept(item: T) -> str {
        return f"any {item}";
    }

    def pair() -> list[T] {
        return [self.next_item(), self.next_item()];
    }
}

obj Numbers(Source[int]) {
    has at: int = 0;

    override def next_item() -> int {
        self.at += 1;
        return self.at;
    }

    override def accept(item: int) -> str {
        return f"int {item + 1}";
    }
}

obj Finder {
    def find(key: str) -> int | None {
        return None;
    }
}

obj SureFinder(Finder) {
    override def find(key: str, bonus: int = 5) -> int {
        return len(key) + bonus;
    }
}

obj Stack[T] {
    has items: list[T] = [];

    def push(item: T) {
        self.items.append(item);
    }

    def pop() -> T {
        return self.items.pop();
    }

    def mapped[U](change: Callable[[T], U]) -> list[U] {
        return [change(item) for item in self.items];
    }

    def numbered() -> list[tuple[int, T]] {
        return list(enumerate(self.items));
    }
}

obj Late {
    has size: int,
        label: str,
        other: Late | None;

    def init(full: bool) {
        if full {
            self.size = 3;
            self.label = "full";
            self.other = None;
        }
    }
}

def attempt(read: Callable[[], any]) {
    try {
        print(read());
    } except AttributeError as error {
        print("AttributeError", error);
    }
}

with entry {
    robot = Robot(name="rob");
    print(robot.greet(), robot.shout(), robot.bump(), bump_twice(robot), robot.history, robot.power);
    print(robot, Counted());
    station = Station();
    print(bump_twice(station), bump_twice(Counted()), station.code, station.count);
    louds: list[Loud] = [Loud(), robot];
    print([loud.shout() for loud in louds], [isinstance(loud, Counted) for loud in louds]);

    source: Source[int] = Numbers();
    pair = source.pair();
    pair.append(source.next_item() * 2);
    print(pair, sum(pair), source.accept(4));
    finders: list[Finder] = [Finder(), SureFinder()];
    print([finder.find("abc") for finder in finders]);

    words: Stack[str] = Stack();
    words.push("a" * 2);
    words.push("bcd");
    print(words.mapped(lambda (w: str) -> float : len(w) / 2), words.numbered(), words.numbered()[1][1].upper());
    print(words.pop().upper(), words.items[0].upper(), words);
    words.push("again");
    points: Stack[tuple[int, float]] = Stack(items=[(1, 0.5)]);
    points.push((2, 1.5));
    print(points.pop()[1] + points.items[0][1], points.mapped(lambda (p: tuple[int, float]) -> int : p[0]));

    for full in [True, False] {
        late = Late(full);
        attempt(lambda -> any : late.size);
        attempt(lambda -> any : late.label);
        attempt(lambda -> any : late.other);
    }
}
