test "positive" { assert sign([2]) == 1 and sign([3, 4]) == 1; }
