"""The operating system. Its member path is the module os.path."""

glob name: str;
glob sep: str;
glob linesep: str;
glob environ: dict[str, str];

def getenv(key: str) -> str | None;
@named("or") def getenv(key: str, `default: str) -> str;
def getpid -> int;
def getcwd -> str;
def chdir(path: str) -> None;
def listdir(path: str = ".") -> list[str];
def mkdir(path: str, mode: int = 511) -> None;
def makedirs(name: str, mode: int = 511, exist_ok: bool = False) -> None;
def rmdir(path: str) -> None;
def remove(path: str) -> None;
def unlink(path: str) -> None;
def rename(src: str, dst: str) -> None;
def system(command: str) -> int;
def urandom(size: int, /) -> bytes;
