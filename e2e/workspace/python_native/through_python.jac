import from helper { count }
import from over_left { bump_twice }

test "native code behind a py_library shares the modules of the program's" {
    assert bump_twice() == 2;
    assert count() == 2;
}
