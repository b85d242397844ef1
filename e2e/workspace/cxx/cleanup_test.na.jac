import from cleanup { def cleaned_by_unwinding -> i32; }

test "unwinding runs a cleanup" { assert cleaned_by_unwinding() == 7; }
