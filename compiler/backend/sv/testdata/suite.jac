import sys;
import unittest;

node Mark {}

test "fresh graph one" {
    root ++> Mark();
    assert len([root -->]) == 1;
}

test "fresh graph two" {
    root ++> Mark();
    assert len([root -->]) == 1;
}

test "bad sum" {
    assert 1 + 1 == 3;
}

test "bad key <\x01>" {
    print({}["k"]);
}

test "bad exit" {
    sys.exit(0);
}

@unittest.skip("later")
test "put off" {
    assert False;
}
