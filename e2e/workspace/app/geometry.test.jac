test "a square" {
    assert square_area(3) == 9;
}
