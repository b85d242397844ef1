node Item {}

test "adds to the graph" {
    root ++> Item();
    assert len([root -->]) == 1;
}

test "starts from an empty graph" {
    assert len([root -->]) == 0;
}

test "waits" {
    assert await Promise.resolve(2) == 2;
}

test "fails <here>" {
    assert 1 + 1 == 3, "arithmetic";
}
