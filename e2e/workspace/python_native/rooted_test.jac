import from unit { one }

test "a native library's import root reaches Python" {
    assert one() == 1;
}
