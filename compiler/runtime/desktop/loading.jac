"""C libraries that are opened while the program runs, so that it can say which one is missing."""

import from c {
    def dlopen(file: str, flags: i32) -> int;
    def dlsym(library: c_void, name: str) -> int;
    def dlerror -> str | None;
}

glob RTLD_LAZY: i32 = 1,
     RTLD_GLOBAL: i32 = 0x100;

"""Why the app cannot run, and what its user can do."""
class Failure(Exception) {}

"""Returns the address of each function of a library, or of the libraries that it needs."""
def addresses(file: str, flags: i32, names: list[str]) -> list[int] {
    library = checked(dlopen(file, flags));
    return [checked(dlsym(library, name)) for name in names];
}

def checked(address: int) -> int {
    if address == 0 {
        raise Failure(dlerror() or "it cannot be loaded");
    }
    return address;
}
