test "a module without its source is imported" {
    assert total() == 3;
    assert always.__file__.endswith("/always.pyc");
}
