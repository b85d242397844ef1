def:pub describe(x: any) -> str { return str(x); }
