test "runs" { assert True; }
