"""Packed binary data."""

class error(Exception) {}

def calcsize(format: str, /) -> int;
def pack(format: str, /, *values: any) -> bytes;
def unpack(format: str, buffer: bytes, /) -> tuple[any, ...];
def unpack_from(format: str, /, buffer: bytes, offset: int = 0) -> tuple[any, ...];
