# backends: sv na wasm
"""The module struct."""

import struct;

with entry {
    packed = struct.pack("<bHi2xq?f3s", -1, 513, -70000, 2 ** 40, True, 1.5, b"abcd");
    print(packed.hex(), struct.calcsize("<bHi2xq?f3s"), struct.unpack("<bHi2xq?f3s", packed));
    print(struct.pack(">d2H", 0.1, 1, 2), struct.calcsize("bi"), struct.calcsize("=bi"), struct.unpack_from("!H", packed, 1));
    (width, height) = struct.unpack(">II", b"\x00\x00\x01\x00\x00\x00\x00\x02");
    area: int = width * height;
    print(area, struct.unpack("<e", struct.pack("<e", 0.333))[0]);
    try {
        struct.unpack("<i", b"abc");
    } except struct.error as e {
        print(e);
    }
    try {
        struct.pack("<B", 256);
    } except struct.error as e {
        print(e);
    }
}
