"""Jac calling C: prints the Adler-32 checksum of each argument."""

import sys;
import from adler32 { def adler32(text: str) -> u32; }

with entry {
    for text in sys.argv[1:] {
        print(f"{int(adler32(text)):08x} {text}");
    }
}
