glob ready: list[int] = [1];

test "adds" {
    assert ready[0] + 1 == 2;
}

test "fails" {
    assert ready == [], "not empty";
}

test "raises" {
    ready[5] = 0;
}
