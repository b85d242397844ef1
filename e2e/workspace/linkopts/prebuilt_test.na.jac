import os;
import from twice { def twice(n: i32) -> i32; }

test "an alwayslink archive is linked whole" { assert os.getenv("REGISTERED") == "yes"; }

test "a library without a soname is loaded" { assert twice(21) == 42; }
