"""Unions keep the type of what they hold; members are found without a common base."""

enum Level: int { LOW = 1, HIGH = 10 }
enum Colour { RED = "r", BLUE = "b" }

obj Cat {
    has name: str;
    def speak(times: int) -> str { return "meow" * times; }
}

obj Dog {
    has tricks: int,
        name: str;
    def speak(times: int) -> str { return "woof" * times; }
}

obj Stack[T] {
    has items: list[T] = [];
    def push(item: T) -> None { self.items.append(item); }
    def pop -> T { return self.items.pop(); }
    def peek -> T | None { return self.items[-1] if self.items else None; }
}

def first[T](items: list[T], fallback: T) -> T {
    return items[0] if items else fallback;
}

def size(value: str | list[int] | None) -> int {
    return -1 if value is None else len(value);
}

obj Temperature {
    has degrees: int = 0;
    has doubled: int {
        getter { return self.degrees * 2; }
        setter(value: int) { self.degrees = value // 2; }
    }
}

with entry {
    pets: list[Cat | Dog] = [Cat("tom"), Dog(3, "rex")];
    for pet in pets {
        pet.name += "!";
        print(pet.name, pet.speak(2), hasattr(pet, "tricks"), getattr(pet, "tricks", 0));
    }
    mixed = [1, 2.5, "x", None];
    print(mixed, [m * 2 for m in mixed if m is not None], max(1, 2.5), min(1, 2.5), None in mixed);
    print(size(None), size("abc"), size([1]));
    stack: Stack[int] = Stack();
    print(stack.peek());
    stack.push(4);
    stack.push(5);
    print(stack.pop() + 1, stack.peek(), first(["a"], "z").upper(), first([], 3) + 1);
    nobody: Cat | None = None;
    somebody: Cat | None = Cat("kit");
    print(nobody?.name, somebody?.name, [1]?[5], {"a": 1}?["a"]);
    print(Level.HIGH + 1, Level.LOW < Level.HIGH, Level(10).name, Colour["BLUE"].value, Colour("r"), len(Colour), [c.name for c in Colour]);
    try {
        Colour("g");
    } except ValueError as e {
        print(e);
    }
    t = Temperature();
    t.doubled = 10;
    t.doubled += 4;
    print(t.degrees, t.doubled);
}
