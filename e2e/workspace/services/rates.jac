import os;

def:pub process -> int {
    return os.getpid();
}
