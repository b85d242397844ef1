"""What open gives."""

"""A file of UTF-8 text."""
class File {
    @property def name -> str;
    @property def mode -> str;
    @property def closed -> bool;
    def __enter__ -> File;
    def __exit__(kind: any, error: any, trace: any) -> None;
    def __iter__ -> Iterator[str];
    def read(size: int = -1, /) -> str;
    def readline -> str;
    def readlines -> list[str];
    def write(text: str, /) -> int;
    def writelines(lines: Iterable[str], /) -> None;
    def seek(offset: int, whence: int = 0, /) -> int;
    def tell -> int;
    def flush -> None;
    def close -> None;
}

"""A file of bytes."""
class BinaryFile {
    @property def name -> str;
    @property def mode -> str;
    @property def closed -> bool;
    def __enter__ -> BinaryFile;
    def __exit__(kind: any, error: any, trace: any) -> None;
    def __iter__ -> Iterator[bytes];
    def read(size: int = -1, /) -> bytes;
    def readline -> bytes;
    def readlines -> list[bytes];
    def write(data: bytes, /) -> int;
    def writelines(lines: Iterable[bytes], /) -> None;
    def seek(offset: int, whence: int = 0, /) -> int;
    def tell -> int;
    def flush -> None;
    def close -> None;
}
