test "on Python" { assert True; }
cl { test "on Node" { assert True; } }
na { test "natively" { assert True; } }
