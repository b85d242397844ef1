"""The import path of the reference implementation, for code that already uses it."""
