test "runs" { assert one() == 1; }
