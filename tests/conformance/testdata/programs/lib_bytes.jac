"""bytes, and text to and from it."""

def fails(action: Callable[[], any]) -> None {
    try {
        print("no error:", action());
    } except Exception as e {
        print(type(e).__name__, e);
    }
}

with entry {
    b = "añ 日\n".encode();
    print(b, len(b), b[1], b[-1], b[1:3], b[::-2], list(b), b.decode(), str(b, "utf-8") == b.decode());
    print(bytes(3), bytes([1, 39, 255]), bytes("é", "latin-1"), bytes.fromhex("de ad"), b.hex(), b"\x01\x02\x03".hex(":"));
    print(b"a" + b"b" * 2, b"ab" < b"b", b"ab" == b"ab", 97 in b, b"\n" in b, b"z" in b, bool(b""), ord(b"a"));
    line = b" Key=Val=ue\xff ";
    print(line.strip(), line.upper(), line.title(), line.swapcase(), line.split(b"="), line.split(), line.partition(b"="));
    print(line.find(b"="), line.rfind(b"="), line.count(61), line.startswith(b" K"), line.replace(b"=", b"::", 1));
    print(b",".join([b"a", b"b"]), b"7".zfill(3), b"a".center(4, b"."), b"a\r\nb".splitlines(), b"abc".isalpha(), line.isascii());
    print(b"abc".translate(bytes.maketrans(b"a", b"z"), b"c"), {b"k": 1}[b"k"], sorted([b"b", b"a"]));
    print(b"a\xffb".decode("utf-8", "replace"), b"a\xffb".decode(errors="ignore"), "aé".encode("ascii", "replace"));

    fails(lambda : b"a\xffb".decode());
    fails(lambda : "aé".encode("ascii"));
    fails(lambda : bytes([256]));
    fails(lambda : bytes.fromhex("1g"));
    fails(lambda : b[9]);
    fails(lambda : b.index(b"?"));
}
