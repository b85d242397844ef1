import sys;
import from helper { count }
import from over_left { bump_twice }

test "a Jac program that sees all of its native code links it into one bridge" {
    assert bump_twice() == 2;
    assert count() == 2;
    assert sys.modules["_jac_native"].__file__.endswith("/static_test/bridge/_jac_native.abi3.so");
}
