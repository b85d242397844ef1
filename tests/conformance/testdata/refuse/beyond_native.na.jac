"""What needs a scheduler, a browser or Python itself."""

async def later -> int {  # error E5090
    return 1;
}

def twice(f: Callable[[], int]) -> Callable[[], int] {
    return f;
}

def one -> int {
    return 1;
}

obj Clock {
    @twice  # error E5090
    static def now -> int { return 0; }
}

with entry {
    page = <p>text</p>;  # error E5090
    task = flow one();  # error E5090
    print(vars(page));  # error E5090
    print(99999999999999999999);  # error E5090
}
