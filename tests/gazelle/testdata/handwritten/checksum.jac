import from adler { def adler32() -> u32; }
