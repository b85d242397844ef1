import from total { total }

test "through the bridge" { assert total([1, 2, 300]) == 103; }
