test "adds" { assert add(1, 1) == 2; }
