test "runs" { assert X == 1; }
