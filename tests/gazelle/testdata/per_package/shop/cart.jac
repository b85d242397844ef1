import stock;
test "runs" { assert True; }
