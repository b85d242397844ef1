import from z { def zlibCompileFlags() -> u64; }
