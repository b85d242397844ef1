test "reduces" { assert ratio(4, 6) == "2:3"; }
