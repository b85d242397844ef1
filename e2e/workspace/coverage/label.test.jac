test "counts" { assert label(2) == "2" and label(3) == "3"; }
