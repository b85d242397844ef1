"""What needs a scheduler, a browser or Python itself."""

async def later -> int {  # error E5090
    return 1;
}

def twice(f: Callable[[], int]) -> Callable[[], int] {
    return f;
}

@twice  # error E5090
def one -> int {
    return 1;
}

with entry {
    page = <p>text</p>;  # error E5090
    task = flow one();  # error E5090
    print(vars(page));  # error E5090
    print(99999999999999999999);  # error E5090
}
