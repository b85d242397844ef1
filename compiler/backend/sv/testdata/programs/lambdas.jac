"""Lambdas with statements, in every place that a Python def cannot stand."""

import asyncio;

obj Button {
    has on_click: Callable = lambda (n: int) -> int { return n + 1; };
}

def twice(f: Callable) -> Callable {
    return lambda (x: int) -> int { return f(f(x)); };
}

def classify(n: int) -> str {
    if n < 0 {
        return "negative";
    } elif (lambda (k: int) -> bool { return k % 2 == 0; })(n) {
        return "even";
    }
    return "odd";
}

def counter -> Callable {
    count = 0;
    return lambda -> int {
        nonlocal count;
        count += 1;
        return count;
    };
}

with entry {
    print(Button().on_click(1), twice(lambda x: int : x * 3)(2));
    print([classify(n) for n in (-1, 2, 3)]);
    adders = [lambda (x: int) -> int { return x + n; } for n in range(3)];
    print([add(10) for add in adders]);
    curried = lambda a: int : lambda (b: int) -> int { return a * b; };
    print(curried(6)(7));
    tick = counter();
    print(tick(), tick());

    i = 0;
    while (lambda (seen: int = i) -> bool { return seen < 3; })() {
        i += 1;
    }
    print(i);
    print((def answer -> int { return 42; })());
    print(asyncio.run((async def later -> str { return "later"; })()));
    print(f"{(lambda (s: str) -> str { return s.upper(); })('text')}");
}
