import from jaclang.runtimelib.test { parametrize }

def is_even(n: int) {
    assert n % 2 == 0;
}

with entry {
    parametrize("even", [2, 4], is_even);
}
