import os;

sv import from rates { process }

test "the service runs in a process of its own" {
    assert process() not in [0, os.getpid()];
}
